"""The compiled way for small graphs must change nothing."""

import random

import networkx as nx
import pytest
from census_tools import K4, PETERSEN, census, random_lines, saved, without_shortcut

import pmlattice as pml
import snarks
import zoo
from pmlattice.census import batch, local
from pmlattice.census.expression import Condition
from pmlattice.census.query import Query
from pmlattice.census.shortcut import Shortcut
from pmlattice.census.work import count_and_digest, fingerprint
from pmlattice.formats import batches, to_graph6, to_sparse6
from pmlattice.kernels.batches.profile import Name
from pmlattice.kernels.batches.scanner import CLOSER_LOOK, UNREAD
from pmlattice.measures.invariants import LATTICE

GRADES = ("vertices", "edges", "brick", "bipartite", "near_brick", *LATTICE)
COVERS = ("perfect_matching_index", "oddness", "colouring_defect", "berge_fulkerson", "fan_raspaud")


def simple(edges):
    graph = nx.convert_node_labels_to_integers(nx.Graph(edges))
    graph.remove_edges_from(list(nx.selfloop_edges(graph)))
    return pml.as_graph(graph)


def larger_graphs():
    """Up to the largest order: cubic ones, with edges added and removed, and pairs that share two vertices."""
    rng = random.Random(3)
    for order in [*rng.choices(range(8, 62, 2), k=60), 62]:
        graph = nx.random_regular_graph(3, order, rng)
        graph.add_edges_from(rng.sample(range(order), 2) for _ in range(rng.choice([0, 1, order])))
        graph.remove_edges_from(rng.sample(list(graph.edges), rng.choice([0, 0, 1, 5])))
        yield graph
    yield from (nx.compose(nx.complete_graph(k), nx.complete_graph(range(k - 2, 2 * k - 2))) for k in (4, 6, 32))
    yield from (nx.complete_graph(62), nx.complete_graph(61), nx.disjoint_union(*[nx.complete_graph(4)] * 2))


def lattice_graphs():
    """Up to 20 vertices, with every kind of witness: Tutte sets, barriers, both tight cuts, two Petersen bricks."""
    graphs = [zoo.splice(seed, count=1 + seed % 2, extra_edges=seed % 3) for seed in range(80)]
    graphs += [zoo.glued(seed, count=1 + seed % 4) for seed in range(80)]
    graphs += [zoo.sparse(seed, 12 + seed % 5 * 2, 8 + seed % 30)[seed % 4 :] for seed in range(150)]
    graphs += [zoo.side_by_side(zoo.PETERSEN, zoo.PETERSEN), nx.complete_graph(14), nx.complete_bipartite_graph(9, 11)]
    small = [graph for order in range(1, 7) for graph in zoo.geng(order)] + zoo.geng(8, "0/12")
    return small + [graph for graph in map(simple, graphs) if graph.vertex_count <= 20]


def scanned(graphs, columns, certify=False):
    """The values that the lines get, or None for a closer look. One working copy holds the graphs in turn."""
    shortcut = Shortcut(Query("", True, columns, "text", 60, certify), Condition("true"))
    block, start, found = b"\n".join(map(to_graph6, graphs)), 0, []
    while start < len(block):
        leaves, starts, flaws = shortcut.scan(block, start)
        assert not flaws and UNREAD not in leaves
        found += [None if leaf == CLOSER_LOOK else shortcut.answers[leaf].values for leaf in leaves]
        start = starts[-1]
    assert [(shortcut.answer(graph) or (None, None))[1] for graph in graphs[::7]] == found[::7]
    return found


def spelled(graphs, columns):
    """As text, in which 1 is not True."""
    return [repr(tuple(getattr(found, name) for name in columns)) for found in map(pml.invariants, graphs)]


def test_every_compiled_invariant_is_tested():
    assert {name.name.lower() for name in Name} == {*GRADES, *COVERS}


@pytest.mark.parametrize("columns", [GRADES, GRADES[::-1]])
def test_grades_agree_with_the_invariants(columns):
    graphs = [*zoo.geng(5), *zoo.geng(6), *zoo.geng("-d3", 8), *map(pml.as_graph, larger_graphs())]
    graphs += [simple(zoo.glued(seed, count=5)) for seed in range(40)]
    graphs += [simple(zoo.splice(seed, count=5, extra_edges=seed % 3)) for seed in range(40)]
    graphs += [simple(zoo.sparse(seed, 40, 20 + seed)) for seed in range(40)]
    random.Random(0).shuffle(graphs)
    assert [*map(repr, scanned(graphs, columns))] == spelled(graphs, columns)


def test_the_lattice_agrees_with_the_invariants_and_each_basis_is_confirmed():
    graphs, columns = lattice_graphs(), (*LATTICE[::-1], "near_brick", "brick")
    found = scanned(graphs, columns, certify=True)
    assert [*map(repr, found)] == spelled(graphs, columns) and found == scanned(graphs, columns)
    assert {values[0] for values in found} == {None, 0, 1, 2} and max(values[1] or 0 for values in found) > 3


def test_covers_agree_with_the_invariants():
    graphs = [*zoo.geng(6), *zoo.geng("-d3", "-D3", 12), simple(snarks.treelike(4)), pml.named_graph("c60")]
    graphs += [simple(snarks.dot_products(order, seed)) for order in (10, 18, 34, 50) for seed in range(3)]
    for name in COVERS:
        found = scanned(graphs, (name,))
        assert found.count(None) <= 2
        assert all(
            values is None or repr(values) == text for values, text in zip(found, spelled(graphs, [name]), strict=True)
        )


def test_multigraphs_agree_with_the_invariants():
    graphs = [zoo.sparse(seed, 4 + seed % 12 * 2, 3 + seed % 25)[seed % 5 == 0 :] for seed in range(200)]
    graphs += [*zoo.covered()[::3], [(0, 0)], [(0, 1)] * 3, [(0, 0), (0, 1), (1, 1)], zoo.SQUARE + zoo.SQUARE[::2]]
    graphs, columns = [*map(pml.as_graph, graphs)], (*GRADES, *COVERS[1:])
    shortcut = Shortcut(Query("", True, columns, "text", 60), Condition("true"))
    assert [repr(shortcut.answer(graph).values) for graph in graphs] == spelled(graphs, columns)


@pytest.mark.parametrize("line", [b"\n", b"?", b"C", b"C~~", b"C!", b"C\xff", b"C~ name", b":An", b"&C]|w", b"~??~"])
def test_any_other_line_is_left_to_the_reader(line):
    assert Shortcut(Query("", True, (), "text", 1), Condition("true")).scan(line, 0).leaves.tolist() == [UNREAD]


ODD_LINES = (b"?", b"@", b"", b"# note", b"A_", b"A!", K4 + b" named", b" " + K4, b":An", b":A_", b"D\\{", PETERSEN)


@pytest.mark.parametrize(
    "options",
    [
        ("--where", "brick == false or edges < 7"),
        ("--where", "not brick", "--csv", "--columns", "edges,matchable"),
        ("--where", "matching_covered and rank > 3", "--json", "--certify"),
        ("--json",),
        ("--where", "rank < 2 or braces", "--csv", "--columns", "index,perfect_matching_index"),
        ("--by", "vertices,matchable,matching_covered,brick,oddness"),
    ],
)
def test_the_output_is_that_of_a_closer_look(tmp_path, monkeypatch, options):
    path = saved(tmp_path, *random_lines(120), *ODD_LINES, to_sparse6(zoo.PRISM), to_graph6("c60"), K4)
    found = census(path, *options, "-j", 1)
    monkeypatch.setattr(local, "SLICE", 0)  # so that blocks are handed back in parts
    assert found == census(path, *options, "-j", 1)
    without_shortcut(monkeypatch)
    assert found == census(path, *options, "-j", 1) and found.out.count("\n") > 5


def test_a_block_has_the_fingerprints_of_its_records(tmp_path):
    for lines in (random_lines(120), [K4, b"", b"", PETERSEN], [K4, *ODD_LINES]):
        for work in batches(saved(tmp_path, *lines), format="graph6", size=300):
            assert count_and_digest(work) == (len([*work]), sum(map(fingerprint, work)))


def test_only_graphs_that_the_shortcut_leaves_open_are_examined(tmp_path, monkeypatch):
    real, examined = batch.invariants, []
    monkeypatch.setattr(batch, "invariants", lambda graph, **limit: examined.append(graph) or real(graph, **limit))
    path = saved(tmp_path, K4, b"Cl", PETERSEN, to_sparse6("cube"))
    assert census(path, "--where", "brick and removable_edges", "-j", 1).out == "IheA@GUAo\n"
    assert [graph.vertex_count for graph in examined] == [4, 10]
