"""The shortcut for small graph6 lines must change nothing."""

import random

import networkx as nx
import pytest
from census_tools import K4, PETERSEN, census, random_lines, saved

import pmlattice as pml
import zoo
from pmlattice.census import batch
from pmlattice.formats import Record, to_graph6
from pmlattice.kernels.cuts.grader import GRADES, Grader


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


def test_grades_agree_with_the_invariants():
    small = [graph for order in range(1, 8) for graph in zoo.geng(order)] + zoo.geng("-d3", 8)
    graphs, grader, seen = [*small, *map(pml.as_graph, larger_graphs())], Grader(), set()
    random.Random(0).shuffle(graphs)  # one working copy holds them all in turn
    for graph in graphs:
        found = pml.invariants(graph)
        grade = sum(bool(getattr(found, name)) for name in GRADES)
        seen.add((grade, found.vertices > 8))
        for depth in range(4):
            assert grader.grade(to_graph6(graph), depth) == (found.vertices, found.edges, min(grade, depth))
    assert len(seen) == 8


@pytest.mark.parametrize("line", [b"", b"?", b"C", b"C~~", b"C!", b"C\xff", b"C~ name", b":An", b"&C]|w", b"~??~"])
def test_any_other_line_is_left_to_the_reader(line):
    assert Grader().grade(line, 3) is None


@pytest.mark.parametrize(
    "options",
    [
        ("--where", "brick == false or edges < 7"),
        ("--where", "not brick", "--csv", "--columns", "edges,matchable"),
        ("--where", "matching_covered and rank > 3", "--json"),
        ("--by", "vertices,matchable,matching_covered,brick"),
    ],
)
def test_the_output_is_that_of_a_closer_look(tmp_path, monkeypatch, options):
    path = saved(tmp_path, *random_lines(120), b"?", b"@", b"A_", b"A!", K4 + b" named", b":An", PETERSEN)
    found = census(path, *options, "-j", 1)
    monkeypatch.setattr(Record, "graph6", lambda _: b"")
    assert found == census(path, *options, "-j", 1) and found.out.count("\n") > 5


def test_only_graphs_that_the_grade_leaves_open_are_examined(tmp_path, monkeypatch):
    real, examined = batch.invariants, []
    monkeypatch.setattr(batch, "invariants", lambda graph, **limit: examined.append(graph) or real(graph, **limit))
    assert census(saved(tmp_path, K4, b"Cl", PETERSEN), "--where", "brick and rank > 3", "-j", 1).out == "IheA@GUAo\n"
    assert [graph.vertex_count for graph in examined] == [4, 10]
