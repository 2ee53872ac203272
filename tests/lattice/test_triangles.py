"""Contracting triangles, made to run on small graphs and judged by listing their triangles and matchings."""

import itertools
import random

import networkx as nx
import numpy as np
import pytest

import brute
import pmlattice as pml
from composites import composite
from families import Cubic
from pmlattice.certify.members import Members
from pmlattice.certify.peeling import peel
from pmlattice.kernels.cuts.triangles import list_triangles
from pmlattice.kernels.graphs.network import Network
from pmlattice.kernels.graphs.union_find import component_labels
from pmlattice.lattice.solver import attempt, shortcut
from pmlattice.lattice.solver.shortcut import Shortcut
from pmlattice.lattice.solver.triangles import Triangles
from pmlattice.structure.ascent import Climber
from shapes import shape
from shapes.classic import wheel
from shapes.parts import partly_truncated
from zoo import K4, K33, PETERSEN, PRISM, side_by_side


@pytest.fixture
def outcomes(monkeypatch):
    """Every ascent pauses at once. For each contraction, whether it gave a solution."""
    seen, solution = [], Shortcut.solution

    def watched(*arguments):
        seen.append((found := solution(*arguments)) is not None)
        return found

    monkeypatch.setattr(attempt, "LARGE", 0)
    monkeypatch.setattr(shortcut, "SMALL", 0)
    monkeypatch.setattr(Climber, "is_slow", lambda self: False)
    monkeypatch.setattr(Climber, "pauses", lambda self: iter([1]))
    monkeypatch.setattr(Climber, "share_reached", lambda self: 1)
    monkeypatch.setattr(Shortcut, "solution", watched)
    return seen


def with_triangles(edges, one_in, seed):
    return pml.as_graph(partly_truncated(list(edges), one_in, random.Random(seed)))


@pytest.mark.parametrize("seed", range(10))
def test_the_list_has_the_cubic_triangles_with_three_neighbours(seed):
    graph = composite(200, seed)
    whole, ends = nx.MultiGraph(graph.ends.tolist()), graph.ends.ravel()
    cubic = whole.subgraph(v for v, degree in whole.degree if degree == 3)
    triangles = [set(clique) for clique in nx.enumerate_all_cliques(nx.Graph(cubic)) if len(clique) == 3]
    found = list_triangles(Network(graph))
    assert sorted(map(sorted, ends[found[:, 0]].tolist())) == sorted(
        sorted(corners) for corners in triangles if len(nx.node_boundary(whole, corners)) == 3
    )
    for outer, inner in found:
        for corner, opposite in zip(ends[outer], graph.ends[inner >> 1], strict=True):
            assert {corner, *opposite} == set(ends[outer])


def test_the_members_are_a_basis(outcomes):
    for seed, edges in itertools.product(range(8), (K4, K33, PETERSEN, PRISM, nx.cubical_graph().edges)):
        graph = with_triangles(edges, 2, seed)
        basis = pml.basis(graph, seed=seed)
        assert brute.is_basis([frozenset(basis.edge_ids(i)) for i in range(len(basis))], graph.ends.tolist())
        assert pml.verify(graph, basis)
    assert sum(outcomes) >= 20


def test_a_petersen_brick_that_only_the_contraction_has_is_noticed(outcomes):
    graph = with_triangles(PETERSEN, 1, 0)
    assert pml.verify(graph, basis := pml.basis(graph)) and basis.petersen_bricks == 0
    assert outcomes == [False]


def test_in_a_bipartite_contraction_the_first_member_opens_two(outcomes):
    graph = with_triangles(K33, 1, 0)
    assert pml.verify(graph, pml.basis(graph))
    assert outcomes == [True]


def test_the_proof_comes_back_or_the_ascent_goes_on(outcomes):
    for seed in range(80):
        graph = with_triangles(composite(100, seed).ends.tolist(), 8, seed)
        assert pml.verify(graph, pml.basis(graph, seed=seed))
    assert min(outcomes.count(True), outcomes.count(False)) >= 5


@pytest.mark.parametrize("name", ["truncated_wheel", "truncated_staircase"])
def test_the_flips_are_short_and_the_hints_leave_nothing_to_eliminate(name, outcomes):
    flips, certificate = pml.basis(graph := shape(name, 6000))._solution[:2]
    members = Members(graph, flips)
    members.check()
    assert outcomes == [True] and len(flips.rows.items) < 20 * graph.edge_count
    assert not peel(flips.rows, members.signs(), graph.edge_count, certificate.hints).core


def test_each_member_is_a_flip_of_one_in_its_own_component(outcomes):
    """The bases of the pieces of a split graph are found together, and are then told apart."""
    edges = side_by_side(*(shape("truncated_wheel", 300, seed).ends.tolist() for seed in (1, 2)))
    flips = pml.basis(graph := pml.as_graph(edges))._solution.flips
    owners = component_labels(graph)[graph.ends[flips.rows.items[flips.rows.starts[:-1]], 0]]
    assert outcomes == [True] and ((flips.parents <= 0) | (owners[flips.parents] == owners)).all()


@pytest.mark.parametrize("seed", range(1, 4))
def test_one_search_hands_the_spare_crossing_of_a_near_barrier_to_many(seed, outcomes):
    basis = pml.basis(graph := shape("broken_barrier", 4000, seed))
    assert outcomes == [True] and pml.verify(graph, basis)
    assert np.bincount(basis._solution.flips.parents[-900:]).max() > 200


@pytest.mark.parametrize("piece", [PRISM, PETERSEN])
def test_small_shores_become_triangles_first(piece, outcomes, monkeypatch):
    monkeypatch.setattr(shortcut, "SMALL", 20)
    graph = Cubic(wheel(400, random.Random(0)), random.Random(0))
    for v in [v for v, edges in graph.incident.items() if len(edges) == 3][::10]:
        graph.splice(v, piece)
    assert pml.verify(graph.edges, pml.basis(graph.edges)) and outcomes == [True, True]


@pytest.mark.parametrize("seed", range(3))
def test_a_gleaning_round_a_long_ring_does_not_end_the_opening(seed, monkeypatch):
    outcomes, composed = [], Triangles.composed
    monkeypatch.setattr(Triangles, "composed", lambda *both: outcomes.append(composed(*both)) or outcomes[-1])
    graph = shape("truncated_wheel", 60_000, seed)
    assert pml.verify(graph, pml.basis(graph, seed=seed))
    assert outcomes and all(outcomes)
