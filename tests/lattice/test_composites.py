"""The benchmark's random composites and shapes, judged by the checker, and the smallest by brute force."""

import itertools

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import brute
import pmlattice as pml
from composites import composite
from shapes import ALL_SHAPES, SMALLEST, shape

MOST_MATCHINGS = 600


def assert_basis_of_all_matchings(graph, basis, matchings):
    members = [frozenset(basis.edge_ids(i)) for i in range(len(basis))]
    form = brute.hermite_form(matchings, graph.edge_count)
    assert set(members) <= set(matchings)
    assert len(members) == len(form)
    assert brute.hermite_form(members, graph.edge_count) == form


def check(graph, method="auto", seed=0):
    """The checker judges every basis, and brute force those of graphs with few matchings. Says whether it did."""
    basis = pml.basis(graph, method, seed)
    assert len(basis) > 0
    assert pml.verify(graph, basis)
    matchings = list(itertools.islice(brute.perfect_matchings(graph.ends.tolist()), MOST_MATCHINGS))
    if len(matchings) < MOST_MATCHINGS:
        assert_basis_of_all_matchings(graph, basis, matchings)
    return len(matchings) < MOST_MATCHINGS


@pytest.mark.parametrize(("method", "count"), [("auto", 150), ("polyhedral", 30)])
def test_small_composites_against_brute_force(method, count):
    listed = [check(composite(4 + 2 * (seed % 11), seed), method, seed) for seed in range(count)]
    assert sum(listed) > 0.9 * count


@settings(max_examples=20)
@given(st.integers(15, 300), st.integers(0, 10**6))
def test_larger_composites_pass_the_checker(half, seed):
    graph = composite(2 * half, seed)
    basis = pml.basis(graph, seed=seed)
    assert (graph.vertex_count, basis.matchable) == (2 * half, True)
    assert pml.verify(graph, basis)


@pytest.mark.parametrize("name", ALL_SHAPES)
def test_shapes_pass_the_checker(name):
    for n in SMALLEST, 10 * SMALLEST:
        graph = shape(name, n, seed=n)
        basis = pml.basis(graph)
        assert n / 2 <= graph.vertex_count <= 2 * n
        assert basis.matchable
        assert pml.verify(graph, basis)
