"""Thin graphs, long enough for barriers to nest and for an ascent to swing. Their proofs and bases must stay small."""

import itertools

import pytest
from test_large_paths import peeling_of

import pmlattice as pml
from shapes import numbered, shape

TRIANGLE = [(0, 1), (1, 2), (0, 2)]


def cells(count, inner, onward, closed):
    size = 1 + max(map(max, inner))
    links = itertools.pairwise([*range(count), 0] if closed else range(count))
    edges = [(size * i + u, size * i + v) for i in range(count) for u, v in inner]
    return numbered(edges + [(size * i + u, size * j + v) for i, j in links for u, v in onward])


@pytest.mark.parametrize("seed", range(3))
def test_a_ladder_of_triangles_loses_just_its_diagonals(seed):
    graph = shape("triangle_ladder", 12_000, seed)
    basis = pml.basis(graph, seed=seed)
    assert (basis.inadmissible_edges, basis.rank, basis.bricks) == (5999, 6000, 0)
    assert len(pml.admissible_edges(graph)) == graph.edge_count - 5999
    assert pml.verify(graph, basis)


@pytest.mark.parametrize(
    ("inner", "onward"),
    [
        (TRIANGLE, [(2, 0), (0, 1)]),
        (TRIANGLE, [(2, 0), (2, 2), (1, 2)]),
        ([(4, 2), (0, 3), (1, 0), (3, 4)], [(2, 1), (0, 2), (4, 0)]),
        ([(2, 3), (4, 2), (4, 0), (2, 5), (3, 0), (3, 1)], [(5, 5), (1, 0), (1, 4)]),
    ],
)
def test_nested_barriers_do_not_name_one_another(inner, onward):
    graph = cells(6000, inner, onward, closed=False)
    basis = pml.basis(graph)
    assert basis.inadmissible_edges > 2900
    assert len(basis._solution.certificate.barriers.vertices.items) < 20 * graph.vertex_count
    assert pml.verify(graph, basis)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize(
    ("inner", "onward"),
    [
        (TRIANGLE, [(1, 2), (2, 0)]),
        (TRIANGLE, [(0, 2), (0, 0), (1, 0)]),
        (list(itertools.combinations(range(5), 2)), [(0, 2), (1, 3)]),
        ([(4, 2), (2, 3), (0, 3), (1, 0), (4, 5), (0, 5)], [(1, 5), (4, 2), (1, 3)]),
    ],
)
def test_few_flips_go_round_a_ring(inner, onward, seed):
    graph = cells(3000, inner, onward, closed=True)
    basis = pml.basis(graph, seed=seed)
    assert basis.rank == graph.edge_count - graph.vertex_count + 1
    assert len(basis._solution.flips.rows.items) < 60 * basis.rank
    assert not peeling_of(basis).core
    assert pml.verify(graph, basis)
