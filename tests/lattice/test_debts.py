"""The parts that pay or excuse the debts of a large graph, each against its definition."""

import numpy as np
import pytest

import pmlattice as pml
from composites import composite
from pmlattice.kernels.weights import optimum
from pmlattice.lattice.solver import debts, odd_sets
from pmlattice.lattice.solver.cut_search import CutSearch, allowance
from pmlattice.structure.ascent import Climber
from shapes import shape


def vectors(flips, edge_count):
    members = np.zeros((len(flips.parents), edge_count), dtype=np.int8)
    for member, (parent, row) in enumerate(zip(flips.parents, flips.rows, strict=True)):
        members[member] = members[parent] if parent >= 0 else 0
        members[member, row] ^= 1
    return members


def paid(graph, seed):
    climb = Climber(graph, seed).finish()
    owing = debts.Debts(climb, 4)
    before = owing.owed()
    owing.search(debts.PASSES[-1])
    return climb.local.graph, owing, before


@pytest.mark.parametrize("seed", [0, 2, 3, 5])
def test_toggles_fetch_the_spare_crossing_of_a_near_barrier(seed):
    graph, owing, before = paid(shape("broken_barrier", 3000, seed), seed)
    members = vectors(owing._members(), graph.edge_count)
    assert owing.owed() < 10 and before > 100
    assert all((np.bincount(graph.ends[member == 1].ravel()) == 1).all() for member in members)
    assert np.linalg.matrix_rank(members) == len(members)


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
    matching, bricks = pml.perfect_matching(graph).edge_ids, pml.basis(graph).bricks
    for seed in range(20):
        search = CutSearch(graph, np.array(matching, dtype=np.int32), seed, marks=True)
        search.sample(allowance(graph.edge_count, 2))
        assert search.brick_count() > 0.99 * bricks
