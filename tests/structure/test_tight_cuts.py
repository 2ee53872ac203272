"""Bricks, braces, cuts and the decomposition, against their definitions."""

import itertools

import networkx as nx
import pytest
from definitions import cut_of, is_barrier, is_separation, is_tight, numbered, odd_components
from hypothesis import given, settings

import brute
import families
import pmlattice as pml
import zoo
from pmlattice.kernels.cuts.finder import CutFinder
from pmlattice.kernels.matching.matcher import Matcher

LADDER = [(0, 1), (1, 2), (3, 4), (4, 5), (0, 3), (1, 4), (2, 5)]


def assert_witness(edges, verdict):
    match verdict.witness:
        case {"colour_classes": (left, right)}:
            assert all((u in left) == (v in right) for u, v in edges)
        case {"odd_cycle": cycle}:
            assert len(set(cycle)) == len(cycle)
            assert len(cycle) % 2
            assert nx.is_path(nx.Graph(edges), [*cycle, cycle[0]])
        case {"shore": shore, "cut": cut, **separator}:
            assert 1 < len(shore) < len(brute.vertices(edges)) - 1
            assert set(cut.edge_ids) == cut_of(edges, shore)
            assert is_tight(edges, shore)
            assert (
                is_barrier(edges, separator["barrier"])
                if "barrier" in separator
                else is_separation(edges, separator["separation"])
            )
        case {"decomposition": tree}:
            assert len(tree.bricks) > 1
        case _:
            assert verdict


def test_invariants_and_verdicts():
    for edges in zoo.covered():
        expected, found = brute.lattice_invariants(edges) | brute.structure_invariants(edges), pml.invariants(edges)
        assert {name: getattr(found, name) for name in expected} == expected
        for test, answer in [
            (pml.is_brick, expected["brick"]),
            (pml.is_brace, expected["brace"]),
            (pml.is_near_brick, expected["bricks"] == 1),
        ]:
            assert test(edges) == answer
            assert_witness(edges, test(edges))


def test_invariants_that_do_not_apply_are_none():
    path, pentagon = pml.invariants(["ab", "bc", "cd"]), pml.invariants(zoo.cycle(5))
    assert (path.inadmissible_edges, path.rank, path.brick, path.braces, path.birkhoff_von_neumann) == (
        1,
        1,
        None,
        None,
        None,
    )
    assert (pentagon.matching_covered, pentagon.rank, pentagon.index, pentagon.inadmissible_edges) == (
        False,
        0,
        None,
        None,
    )
    ladder = pml.invariants(LADDER)
    assert (ladder.matching_covered, ladder.brace, ladder.rank) == (True, False, 3)


def test_invariants_are_lazy(monkeypatch):
    monkeypatch.setattr("pmlattice.measures.invariants.PlainRemovals", None)
    assert pml.invariants(families.complete(20)).rank == 171
    monkeypatch.setattr("pmlattice.measures.invariants.basis", None)
    assert pml.invariants(zoo.K4).brick


@settings(max_examples=250)
@given(zoo.multigraphs(6, 22))
def test_bicritical(edges):
    everything, verdict = set(brute.vertices(edges)), pml.is_bicritical(edges)
    critical = [
        pair for pair in itertools.combinations(everything, 2) if not brute.matchable(edges, everything - set(pair))
    ]
    assert verdict == (not critical and any(u != v for u, v in edges))
    if critical:
        pair, tutte_set = verdict.witness["pair"], verdict.witness["tutte_set"]
        assert len(set(pair)) == 2
        assert odd_components(edges, tutte_set.union(pair)) > len(tutte_set)


@pytest.mark.parametrize("seed", range(10))
def test_a_far_2_separation_is_found(seed):
    """Both sides are larger than the first balls that the search looks in."""
    left, right = families.random_cubic(200, seed), families.delaunay(60 + 20 * seed, seed)
    name = dict(zip(right[0], left[0], strict=True))
    edges = left + [tuple(name.get(v, 1000 + v) for v in edge) for edge in right]
    assert pml.is_brick(left) == (nx.node_connectivity(nx.Graph(left)) == 3)
    if pml.is_bicritical(edges):
        assert pml.is_brick(edges).witness["separation"] == set(left[0])
    assert len(pml.tight_cut_decomposition(edges, admissible=True).bricks) == pml.basis(edges).bricks >= 2


def assert_decomposition(edges, tree):
    assert nx.is_tree(tree.to_networkx())
    everything = frozenset(brute.vertices(edges))
    for number, cut in enumerate(tree.cuts):
        shore, rest = cut.shores
        assert (shore | rest, shore & rest) == (everything, frozenset())
        assert set(cut.edges.edge_ids) == cut_of(edges, shore)
        assert is_tight(edges, shore)
        assert pml.Shore(number, 1) in tree.pieces[cut.pieces[0]].graph.labels
        image = {v: label for label in cut.witness for v in tree.expand(label)}
        shrunk = [(image.get(u, u), image.get(v, v)) for u, v in edges]
        assert (is_separation if cut.kind == "2-separation" else is_barrier)(shrunk, cut.witness)
    for piece in tree.pieces:
        image = {v: label for label in piece.graph.labels for v in tree.expand(label)}
        kept = [i for i, (u, v) in enumerate(edges) if image[u] != image[v]]
        assert (piece.edge_ids, piece.graph.edges()) == (kept, [(image[edges[i][0]], image[edges[i][1]]) for i in kept])
        (simple,) = brute.tight_cut_pieces(numbered(piece.graph.edges()))
        assert piece.kind == ("brace" if nx.is_bipartite(simple) else "brick")
        assert piece.is_petersen == nx.is_isomorphic(simple, nx.petersen_graph())


def test_the_decomposition_is_a_tree_of_bricks_and_braces():
    kinds = set()
    for seed, edges in enumerate([*zoo.covered(), families.many_bricks(4), families.nested_cuts(3), families.grid(4)]):
        tree = pml.tight_cut_decomposition(edges, seed)
        assert_decomposition(edges, tree)
        kinds.update(cut.kind for cut in tree.cuts)
    assert kinds == {"barrier", "2-separation", "bipartite"}


def test_two_spliced_k33_have_a_cut_that_no_maximal_barrier_shows():
    tree = pml.tight_cut_decomposition(pml.splice(zoo.K33, 0, zoo.K33, 0))
    assert [(piece.kind, piece.graph.edge_count) for piece in tree.pieces] == [("brace", 9)] * 2


def test_a_forest_over_the_admissible_edges_and_a_decomposed_contraction():
    tree = pml.tight_cut_decomposition([*zoo.side_by_side(zoo.cycle(6), zoo.K4), ((0, 0), (1, 0))], admissible=True)
    assert (len(tree.bricks), len(tree.braces), len(tree.cuts)) == (1, 2, 1)
    with pytest.raises(pml.NoPerfectMatching):
        pml.tight_cut_decomposition(zoo.cycle(5), admissible=True)
    outer = pml.contractions(zoo.cycle(10), [0, 1, 2])[1].graph
    assert [set().union(*cut.shores) for cut in pml.tight_cut_decomposition(outer).cuts] == [set(outer.labels)] * 2


def test_given_cuts_and_the_facet_theorem():
    """In a near-brick, a cut is separating and defines a facet iff both contractions are near-bricks."""
    robust = 0
    for edges in [edges for edges in zoo.covered() if len(brute.vertices(edges)) in (6, 8)][::2] + [zoo.PETERSEN]:
        matchings, whole, (first, *others) = (
            list(brute.perfect_matchings(edges)),
            brute.lattice_invariants(edges),
            brute.vertices(edges),
        )
        assert whole["rank"] == len(edges) - len(others) + 1 - len(pml.tight_cut_decomposition(edges).bricks)
        for shore in [
            {first, *some} for size in range(1, len(others) - 1) for some in itertools.combinations(others, size)
        ][::3]:
            cut = cut_of(edges, shore)
            once = [matching for matching in matchings if len(matching & cut) == 1]
            separating = len(set().union(*once)) == len(edges)
            sides = [
                brute.lattice_invariants(numbered(side.graph.edges()))
                for side in pml.contractions(edges, shore)
                if separating
            ]
            near_bricks = separating and all(side["bricks"] == 1 for side in sides)
            tight = pml.is_tight_cut(edges, shore)
            assert tight == (once == matchings)
            assert tight or frozenset(tight.witness["matching"].edge_ids) in set(matchings) - set(once)
            assert pml.is_separating_cut(edges, shore) == separating
            assert pml.is_robust_cut(edges, shore) == (near_bricks and not tight)
            if whole["bricks"] == 1:
                assert near_bricks == (separating and len(brute.hermite_form(once, len(edges))) == whole["rank"] - 1)
                robust += near_bricks
    assert robust > 10


def test_splicing_undoes_contraction():
    edges = families.petersen_splices(1)
    for shore in ([0, 1, 2], [3, 5, 7, 9, 11]):
        inner, outer = pml.contractions(edges, shore)
        pairing = [(inner.edge_ids.index(edge), outer.edge_ids.index(edge)) for edge in cut_of(edges, shore)]
        again = pml.splice(inner.graph, pml.Shore(0, 1), outer.graph, pml.Shore(0, 0), pairing)
        assert sorted(map(sorted, again.edges())) == sorted(map(sorted, edges))
    assert nx.is_isomorphic(nx.Graph(list(pml.splice(zoo.K4, 0, zoo.K4, 3).edges())), nx.Graph(zoo.PRISM))


def test_bad_shores_and_splices():
    for call, message in [
        (lambda: pml.contractions(zoo.K4, []), "some of the vertices, but not all"),
        (lambda: pml.is_tight_cut(zoo.K4, [9]), "9 is not a vertex"),
        (lambda: pml.is_tight_cut(zoo.K4, 1), "a collection of vertices"),
        (lambda: pml.splice(zoo.K4, 0, zoo.cycle(4), 0), "different degrees, 3 and 2"),
        (lambda: pml.splice(zoo.K4, 0, zoo.K4, 0, [(0, 0)] * 3), "exactly once"),
        (lambda: pml.splice([(0, 0)], 0, zoo.K4, 0), "has a loop"),
    ]:
        with pytest.raises(pml.InputError, match=message):
            call()


@pytest.mark.parametrize("seed", range(60))
def test_the_suspects_hold_a_vertex_of_every_2_vertex_cut(seed):
    edges = zoo.glued(seed, (zoo.K4, zoo.PRISM, zoo.wheel(5)), count=1 + seed % 4)
    graph, simple = pml.Graph(len(brute.vertices(edges)), edges), nx.Graph(edges)
    suspect = CutFinder(Matcher(graph, seed)).separation_suspects()
    cuts = [
        pair for pair in itertools.combinations(simple, 2) if not nx.is_connected(nx.restricted_view(simple, pair, []))
    ]
    assert cuts
    assert all(suspect[u] or suspect[v] for u, v in cuts)
    assert not CutFinder(Matcher(pml.as_graph(zoo.PETERSEN), seed)).separation_suspects().any()
