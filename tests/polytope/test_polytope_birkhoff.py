import math
import random
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
from polytope_samples import PRISM, multigraphs, relaxed_vertices

import brute
import families
import pmlattice as pml
from pmlattice.errors import InputError, Undecided
from pmlattice.inputs.named import named_graph
from pmlattice.polytope import birkhoff
from pmlattice.polytope.birkhoff import is_birkhoff_von_neumann


class Stalled:
    """An exact search that gets nowhere, so that the later stages have to answer."""

    def __init__(self, network):
        pass

    def advance(self, work):
        return False


@pytest.fixture(autouse=True)
def patient(monkeypatch):
    """So that no answer depends on the speed of the machine."""
    monkeypatch.setattr(birkhoff, "GRACE", math.inf)


@pytest.fixture
def in_process(monkeypatch):
    monkeypatch.setattr(birkhoff, "in_child_process", lambda stage, function, graph: function(graph))


@pytest.fixture
def no_search(monkeypatch):
    monkeypatch.setattr(birkhoff, "OddCycleSearch", Stalled)
    monkeypatch.setattr(birkhoff, "SAMPLES", 0)
    monkeypatch.setattr(birkhoff, "SLICES", 1)


def assert_witness(graph, verdict, cycle_count=2):
    graph = pml.as_graph(graph)
    cycles, matching, point = (verdict.witness[key] for key in ("cycles", "matching", "point"))
    assert cycle_count in (None, len(cycles)) and cycles and all(len(cycle) % 2 for cycle in cycles)
    covered = [v for part in (*cycles, *matching) for v in part]
    assert len(covered) == graph.vertex_count and set(covered) == set(graph.labels)
    halves = [frozenset(pair) for pair, x in zip(graph.edges(), point, strict=True) if x == Fraction(1, 2)]
    around = [frozenset((cycle[i - 1], v)) for cycle in cycles for i, v in enumerate(cycle)]
    assert len(halves) == len(around) and set(halves) == set(around)
    assert matching.edge_ids == [edge for edge, x in enumerate(point) if x == 1]


def check_against_enumeration(graphs):
    answers = []
    for graph in graphs:
        corners, verdict = relaxed_vertices(graph), is_birkhoff_von_neumann(graph)
        integral = [Fraction(1, 2) not in corner for corner in corners]
        assert verdict == all(integral)
        if not verdict:
            assert_witness(graph, verdict, 2 if any(integral) else None)
        answers.append(verdict)
    assert min(answers.count(True), answers.count(False)) > len(answers) // 10
    return answers


def test_multigraphs():
    check_against_enumeration(multigraphs(400, seed=5))


def test_cubic_graphs_by_the_definition():
    for seed in range(24):
        edges = families.random_cubic(8 + 2 * (seed % 4), seed)
        assert is_birkhoff_von_neumann(edges) == brute.is_birkhoff_von_neumann(edges)


@pytest.mark.usefixtures("no_search", "in_process")
def test_the_reductions_and_the_solver_alone():
    cubic = [pml.as_graph(families.random_cubic(8 + 2 * (seed % 3), seed)) for seed in range(24)]
    answers = check_against_enumeration([*multigraphs(150, seed=6, orders=[6, 8, 10]), *cubic])
    assert any("HiGHS" in verdict.reason for verdict in answers)


@pytest.mark.usefixtures("no_search")
def test_structure_decides_with_no_time_at_all():
    assert is_birkhoff_von_neumann(families.grid(10), time_limit=0)
    for edges in (families.k4_chain(5), families.many_bricks(6), ["ab", "bc", "ca", "cx", "xy", "yz", "zx"]):
        assert_witness(edges, is_birkhoff_von_neumann(edges, time_limit=0))
    with pytest.raises(Undecided):
        is_birkhoff_von_neumann(PRISM, time_limit=0)
    two_components = [*PRISM, *families.k4_chain(2)]
    assert_witness(two_components, is_birkhoff_von_neumann(two_components, time_limit=0))


@pytest.mark.usefixtures("no_search", "in_process")
def test_the_solver_is_not_believed_without_a_check(monkeypatch):
    monkeypatch.setattr(birkhoff, "closed_odd_shore", lambda graph: np.arange(graph.vertex_count) < 3)
    with pytest.raises(Undecided, match="exact check"):
        is_birkhoff_von_neumann(named_graph("wagner"))


@pytest.mark.usefixtures("no_search")
def test_the_solver_answers_from_its_own_process():
    assert "HiGHS" in is_birkhoff_von_neumann(named_graph("wagner"), time_limit=None).reason
    assert_witness(PRISM, is_birkhoff_von_neumann(PRISM, time_limit=None))


@pytest.mark.usefixtures("no_search")
def test_a_solver_out_of_time_is_undecided():
    with pytest.raises(Undecided, match="time limit"):
        is_birkhoff_von_neumann(named_graph("mobius:2000"), time_limit=1)


def test_the_polynomial_steps_heed_the_limit_too(monkeypatch):
    monkeypatch.setattr(birkhoff, "GRACE", 0)
    monkeypatch.setattr(birkhoff, "OddCycleSearch", Stalled)
    with pytest.raises(Undecided, match="time limit"):
        is_birkhoff_von_neumann(families.grid(10), time_limit=0)


def test_many_odd_cycles_become_two():
    rng = random.Random(7)
    for _ in range(40):
        sizes = [rng.choice([3, 3, 5, 7]) for _ in range(2 * rng.randint(2, 6))] + [2] * rng.randint(0, 12)
        rings = [[(k, i) for i in range(size)] for k, size in enumerate(sizes)]
        edges = [(ring[i - 1], ring[i]) for ring in rings for i in range(len(ring))]
        order = rng.sample([v for ring in rings for v in ring], sum(sizes))
        graph = pml.as_graph([*edges, *zip(order[::2], order[1::2], strict=True)])
        point = (np.arange(graph.edge_count) < len(edges)).astype(np.int32)
        assert_witness(graph, birkhoff._refuted(graph, point, np.flatnonzero(point == 0)))


@pytest.mark.parametrize("name", ["mobius:60", "wheel:301", "grid:60x60", "complete:4"])
def test_large_graphs_that_are(name):
    verdict = is_birkhoff_von_neumann(named_graph(name))
    assert verdict and "HiGHS" not in verdict.reason


@pytest.mark.parametrize("family", [families.random_cubic, families.delaunay, families.nested_cuts, families.k4_chain])
def test_large_graphs_that_are_not(family):
    edges = family(600)
    assert_witness(edges, is_birkhoff_von_neumann(edges, time_limit=0))


def test_small_graphs_load_no_solver():
    script = (
        "import sys; from pmlattice.inputs.named import named_graph as g; from pmlattice.polytope.birkhoff import *\n"
        "print([bool(is_birkhoff_von_neumann(g(name))) for name in ('wagner', 'petersen')], 'highspy' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[True, False] False"


def test_the_empty_graph_and_bad_limits():
    assert is_birkhoff_von_neumann([], time_limit=None)
    for limit in (-1, float("nan"), "soon"):
        with pytest.raises(InputError, match="time limit"):
            is_birkhoff_von_neumann(PRISM, time_limit=limit)
