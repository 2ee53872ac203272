"""The parts that pay or excuse the debts of a large graph, each against its definition."""

import numpy as np
import pytest

import pmlattice as pml
from composites import composite
from families import k4_chain
from pmlattice.kernels.cuts.necks import list_necks
from pmlattice.kernels.weights import optimum
from pmlattice.lattice.solver import debts, odd_sets
from pmlattice.lattice.solver.cut_search import LOCAL, NO_LIMIT, CutSearch, allowance
from pmlattice.structure.ascent import Climber
from shapes import shape


def vectors(flips, edge_count):
    members = np.zeros((len(flips.parents), edge_count), dtype=np.int8)
    for member, (parent, row) in enumerate(zip(flips.parents, flips.rows, strict=True)):
        members[member] = members[parent] if parent >= 0 else 0
        members[member, row] ^= 1
    return members


def paid(graph, seed):
    climb = Climber(graph, seed, effort=0).finish()
    owing = debts.Debts(climb, 4)
    before = owing.owed()
    owing.search(debts.PASSES[-1])
    return climb.local.graph, owing, before


def test_toggles_fetch_the_spare_crossing_of_a_near_barrier():
    counts = []
    for seed in range(8):
        graph, owing, before = paid(shape("broken_barrier", 1200, seed), seed)
        members = vectors(owing._members(), graph.edge_count)
        assert all((np.bincount(graph.ends[member == 1].ravel()) == 1).all() for member in members)
        assert np.linalg.matrix_rank(members) == len(members)
        counts.append((before, owing.owed()))
    assert sum(before > 20 and left < 10 for before, left in counts) > 4


@pytest.mark.parametrize("seed", range(8))
def test_every_flip_lists_what_it_gains_first(seed):
    graph, owing, _ = paid(composite(1000, seed), seed)
    flips = owing._members()
    members = vectors(flips, graph.edge_count)
    for member, parent, row in zip(members, flips.parents, flips.rows, strict=True):
        assert parent < 0 or member[row].tolist() == [1] * (len(row) // 2) + [0] * (len(row) // 2)
    drift = odd_sets.drift(flips, graph.edge_count)
    assert drift.any() and not np.bincount(graph.ends.ravel(), drift.repeat(2)).any()


@pytest.mark.parametrize("seed", range(6))
def test_the_weight_inside_each_odd_set(seed):
    graph, rng = shape("klee", 400, seed), np.random.default_rng(seed)
    dual = optimum(graph, rng.integers(0, 1000, graph.edge_count))
    weights, (_, stops) = rng.integers(-99, 99, graph.edge_count), odd_sets._leaving_edges(dual, graph.ends, dual.edges)
    sets = [set() for _ in dual.parents]
    for vertex, home in enumerate(dual.homes):
        while home >= 0:
            sets[home].add(vertex)
            home = dual.parents[home]
    expected = [sum(w for w, ends in zip(weights, graph.ends.tolist(), strict=True) if s >= set(ends)) for s in sets]
    assert (dual.parents >= 0).sum() > 5
    assert odd_sets._inside(dual, stops, graph.ends, weights).tolist() == expected


def test_a_sample_does_not_miss_a_barrier_that_has_a_quarter_of_the_vertices():
    graph = shape("triangle_barrier", 20_000, 1)
    bricks = pml.basis(graph).bricks
    for seed in range(20):
        search = searched(graph, seed)
        sample(search)
        assert search.brick_count() > 0.99 * bricks


def sample(search):
    search.sample(allowance(search.graph.edge_count, 2), list_necks(search.graph, 5, 0))


def searched(graph, seed=0):
    return CutSearch(graph, np.array(pml.perfect_matching(graph).edge_ids, dtype=np.int32), seed, marks=True)


@pytest.mark.parametrize("seed", range(4))
def test_an_edge_inside_a_barrier_is_not_taken_for_a_cut_edge(seed):
    """Early cuts are made before such edges are deleted."""
    grid = shape("diluted_triangular", 4000, seed)
    search = searched(grid, seed)
    sample(search)
    pieces = search.splitter.graph()
    assert grid.vertex_count < pieces.vertex_count < 2 * grid.vertex_count
    assert (pieces.ends[:, 0] != pieces.ends[:, 1]).all()


def test_a_small_side_of_an_expander_is_cut_off_by_short_tests():
    """Without either of its two vertices, their neighbours in the expander are far apart."""
    n = 20_000
    edges = shape("bipartite_cubic", n, 1).ends.tolist()
    for first in range(n, n + 200, 4):
        u, v = edges.pop(0)
        a, b, c, d = range(first, first + 4)
        edges += [(u, a), (a, c), (a, d), (c, d), (b, c), (b, d), (b, v)]
    search = searched(graph := pml.Graph(n + 200, edges), 0)
    ends = graph.ends[-350:].ravel()
    search._test_vertices(ends[ends < n], LOCAL, NO_LIMIT)
    assert search.brick_count() == 50


@pytest.mark.parametrize("seed", range(3))
def test_a_sample_splits_a_long_chain(seed):
    search = searched(pml.as_graph(k4_chain(3000)), seed)
    sample(search)
    assert search.brick_count() == 3000


@pytest.mark.parametrize("seed", range(3))
def test_gleaned_members_are_perfect_matchings_with_one_new_ear(seed):
    climber = Climber(shape("broken_barrier", 6000, seed), seed)
    gleaner, climb = climber._ascent.gleaner, climber.finish()
    graph, members = climb.local.graph, vectors(climb.flips, climb.local.graph.edge_count)
    assert all((np.bincount(graph.ends[member == 1].ravel()) == 1).all() for member in members)
    first = members.argmax(axis=0)  # the first member to have each edge
    assert first[climb.feet.items].tolist() == np.arange(len(members)).repeat(climb.feet.sizes).tolist()
    assert gleaner.count > 100
