"""Retracts, removable ears, thin edges and generation sequences, against their definitions."""

import itertools

import networkx as nx
import pytest

import brute
import families
import pmlattice as pml
import zoo
from pmlattice.theory.generation import _strictly_thin_edge


def plain_retract(edges):
    """Its edges, by their ids."""
    left = dict(enumerate(edges))
    while len(vertices := brute.vertices(left.values())) > 2:
        stars = ([i for i in left if v in left[i]] for v in vertices)
        if not (star := next((star for star in stars if len(star) == 2), None)):
            break
        merged = {*left.pop(star[0]), *left.pop(star[1])}
        left = {i: tuple(min(merged) if v in merged else v for v in edge) for i, edge in left.items()}
    return list(left.values())


def is_simple(edges):
    return len(set(map(frozenset, edges))) == len(edges)


def prism(k):
    return nx.circular_ladder_graph(k)


def biwheel(n):
    return nx.Graph(zoo.cycle(n - 2) + [(v, n - 2 + v % 2) for v in range(n - 2)])


def truncated_biwheel(n):
    """A path whose vertices are joined to two hubs in turn, and its ends to both."""
    spokes = [(v, n - 2 + v % 2) for v in range(n - 2)] + [(0, n - 1), (n - 3, n - 2)]
    return nx.Graph([*itertools.pairwise(range(n - 2)), *spokes])


def staircase(n):
    ladder = [(v, v + 1) for v in range(0, n - 2, 2)] + [(v, v + 2) for v in range(n - 4)]
    return nx.Graph([*ladder, (n - 2, 0), (n - 2, 1), (n - 1, n - 4), (n - 1, n - 3), (n - 2, n - 1)])


def basic(n):
    """The basic bricks and braces on n vertices, with their names."""
    ladders = [("prism", prism(n // 2)), ("Möbius ladder", nx.circulant_graph(n, [1, n // 2]))]
    larger = [("staircase", staircase(n)), ("truncated biwheel", truncated_biwheel(n))] if n >= 8 else []
    larger += [("biwheel", biwheel(n))] * (n >= 10) + [("Petersen", nx.petersen_graph())] * (n == 10)
    return [("wheel", nx.wheel_graph(n)), *ladders * (n >= 6), *larger]


def bricks_and_braces(*arguments):
    return [graph for graph in zoo.geng("-C", "-d3", *arguments) if pml.is_brick(graph) or pml.is_brace(graph)]


def test_retracts():
    for edges in zoo.covered():
        found = pml.retract(edges)
        assert nx.is_isomorphic(nx.MultiGraph(found.graph.to_networkx()), nx.MultiGraph(plain_retract(edges)))
        image = {v: label for label, vertices in found.merged.items() for v in vertices}
        assert found.graph.edges() == [tuple(image.get(v, v) for v in edges[i]) for i in found.edge_ids]


def test_a_bicontraction_keeps_the_number_of_perfect_matchings():
    for edges in zoo.small():
        for v in (v for v, degree in nx.Graph(edges).degree if degree == 2):
            graph = pml.bicontract(edges, v).graph
            assert (graph.vertex_count, graph.edge_count) == (len(brute.vertices(edges)) - 2, len(edges) - 2)
            if len(brute.vertices(pairs := list(graph.edges()))) == graph.vertex_count:
                assert len([*brute.perfect_matchings(pairs)]) == len([*brute.perfect_matchings(edges)])


def test_removable_ears():
    def leaves_covered(edges, gone):
        return bool(pml.is_matching_covered([edge for i, edge in enumerate(edges) if i not in gone]))

    for edges in (edges for edges in zoo.covered() if len(edges) > len(brute.vertices(edges))):
        graph, linked = nx.MultiGraph(edges), nx.empty_graph(len(edges))
        linked.add_edges_from(
            tuple(i for i, edge in enumerate(edges) if v in edge) for v, degree in graph.degree if degree == 2
        )
        paths = [frozenset(path) for path in nx.connected_components(linked) if len(path) % 2]
        singles = {path for path in paths if leaves_covered(edges, path)}
        pairs = (a | b for a, b in itertools.combinations(set(paths) - singles, 2))
        found = pml.removable_ears(edges)
        assert {frozenset(ear.edges.edge_ids) for ear in found if not ear.is_double} == singles
        doubles = {pair for pair in pairs if leaves_covered(edges, pair)}
        assert {frozenset(ear.edges.edge_ids) for ear in found if ear.is_double} == doubles
        assert all(nx.is_path(graph, path) for ear in found for path in ear.paths)
    assert [len(ear.edges) for ear in pml.removable_ears(zoo.cycle(6))] == [5, 5]
    assert pml.removable_ears([(0, 1)]) == []


def test_thin_edges():
    graphs = [*bricks_and_braces(6), *bricks_and_braces(8, "12:14")[::2], *bricks_and_braces("-b", 10)[::3]]
    for edges in [list(graph.edges()) for graph in graphs] + [zoo.PETERSEN + zoo.PETERSEN[:1], zoo.SQUARE * 2]:
        test = pml.is_brace if pml.is_brace(edges) else pml.is_brick
        retracts = {i: plain_retract(edges[:i] + edges[i + 1 :]) for i in pml.removable_edges(edges).edge_ids}
        thin = [i for i, rest in retracts.items() if test(rest)]
        assert pml.thin_edges(edges).edge_ids == thin
        if is_simple(edges):
            assert pml.thin_edges(edges, strictly=True).edge_ids == [i for i in thin if is_simple(retracts[i])]


@pytest.mark.parametrize("arguments", [(4,), (6,), (8,), ("-D3", 10), ("-b", 10)])
def test_just_the_basic_families_have_no_strictly_thin_edge(arguments):
    graphs = bricks_and_braces(*arguments)
    found = [graph for graph in graphs if _strictly_thin_edge(graph, graph.ends[:, 0].argsort()) is None]
    fits = {"-D3": lambda member: member.size() == 15, "-b": nx.is_bipartite}.get(arguments[0], bool)
    expected = [(name, member) for name, member in basic(arguments[-1]) if fits(member)]
    assert len(found) == len(expected)
    for name, member in expected:
        [graph] = [graph for graph in found if nx.is_isomorphic(nx.Graph(graph.to_networkx()), member)]
        assert [step.family for step in pml.generation_sequence(graph)] == [name]
        assert pml.thin_edges(graph, strictly=True) == []


@pytest.mark.parametrize(
    "edges",
    [
        *(families.random_cubic(n, 3) for n in (16, 40, 150)),
        families.complete(8),
        families.petersen_splices(2),
        list(nx.hypercube_graph(4).edges),
        [(i, 20 + (i + step) % 20) for i in range(20) for step in (0, 1, 5)],
    ],
    ids=len,
)
def test_each_step_adds_an_edge_to_an_expansion(edges):
    first, *_, last = steps = pml.generation_sequence(edges, seed=len(edges))
    test = pml.is_brace if pml.is_brace(edges) else pml.is_brick
    assert last.graph == pml.as_graph(edges) and (first.edge, first.expansion) == (None, {})
    assert nx.is_isomorphic(nx.Graph(first.graph.to_networkx()), dict(basic(first.graph.vertex_count))[first.family])
    for before, step in itertools.pairwise(steps):
        assert test(step.graph) and is_simple(step.graph.edges()) and not step.family
        added = [step.edge, *(pair for path in step.expansion.values() for pair in itertools.pairwise(path))]
        assert sorted(map(len, step.expansion.values())) in ([], [3], [3, 3], [5])
        assert {v for path in step.expansion.values() for v in path[1::2]} <= set(step.edge)
        kept = set(map(frozenset, step.graph.edges())) - set(map(frozenset, added))
        image = {v: label for label, path in step.expansion.items() for v in path}
        assert len(kept) == before.graph.edge_count == step.graph.edge_count - len(added)
        assert {frozenset(image.get(v, v) for v in edge) for edge in kept} == set(map(frozenset, before.graph.edges()))


def test_the_smallest_braces():
    assert [step.family for edges in ([(0, 1)], zoo.SQUARE) for step in pml.generation_sequence(edges)] == [
        "edge",
        "square",
    ]


@pytest.mark.parametrize(
    ("call", "message", "key"),
    [
        (lambda: pml.generation_sequence(zoo.cycle(6)), "simple brick or brace, but a barrier", "barrier"),
        (lambda: pml.generation_sequence(zoo.K4 + [(1, 0)]), r"the edge \(0, 1\) twice", "parallel"),
        (lambda: pml.thin_edges(families.k4_chain(2)), "a brick or brace, but a 2-separation", "separation"),
        (lambda: pml.thin_edges(zoo.cycle(5)), "no perfect matching", "tutte_set"),
        (lambda: pml.bicontract(zoo.K4, 0), "0 has 3 edges and 3 neighbours", "edges"),
        (lambda: pml.bicontract([(0, 1), (0, 1)], 0), "0 has 2 edges and 1 neighbour", "edges"),
    ],
)
def test_an_unsuitable_graph_is_refused_with_a_witness(call, message, key):
    with pytest.raises(pml.UnsuitableGraph, match=message) as refusal:
        call()
    assert key in refusal.value.verdict.witness


def test_the_limit_of_a_sequence():
    with pytest.raises(pml.TooLarge, match="limit of 10,000"):
        pml.generation_sequence(families.complete(144))
