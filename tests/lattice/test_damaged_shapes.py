"""The benchmark's shapes with random damage, large enough for all of the solver to run, judged by the checker."""

import itertools
from random import Random

import pytest

import pmlattice as pml
from shapes import ALL_SHAPES, numbered, shape
from shapes.parts import partly_truncated


def diluted(graph, rng, one_in=6):
    kept = set(pml.perfect_matching(graph).edge_ids)
    return [ends for edge, ends in enumerate(graph.ends.tolist()) if edge in kept or rng.randrange(one_in)]


def crossed(graph, rng):
    return graph.ends.tolist() + [rng.sample(range(graph.vertex_count), 2) for _ in range(5)]


def truncated(graph, rng):
    return partly_truncated(graph.ends.tolist(), 10, rng)


def bisubdivided(graph, rng):
    edges, fresh = [], itertools.count(graph.vertex_count)
    for u, v in graph.ends.tolist():
        inner = [] if rng.randrange(30) else itertools.islice(fresh, rng.choice([2, 2, 6]))
        edges += itertools.pairwise([u, *inner, v])
    return edges


@pytest.mark.parametrize("name", ALL_SHAPES)
def test_a_damaged_shape_passes_the_checker(name):
    whole = shape(name, 1200)
    for seed, damage in enumerate([diluted, crossed, truncated, bisubdivided]):
        graph = numbered(damage(whole, Random(seed)))
        basis = pml.basis(graph, seed=seed)
        assert basis.matchable
        assert pml.verify(graph, basis)
    assert len(basis) == len(pml.basis(whole))  # bisubdivision keeps the lattice


@pytest.mark.parametrize("seed", range(4))
def test_nested_barriers_among_hubs_are_accepted(seed):
    graph = pml.as_graph(diluted(shape("stacked", 4000, seed), Random(seed), 5))
    assert pml.verify(graph, pml.basis(graph, seed=seed))
