"""Admissible edges in graphs so large that a search must hop, against the inverse of a random Tutte matrix."""

import random

import flint
import numpy as np
import pytest

import families
import pmlattice as pml
import zoo
from pmlattice.certify.barriers import edges_left
from pmlattice.kernels.matching.pruner import Pruner
from pmlattice.structure.pieces import maximised, where

PRIME = 2**61 - 1


def admissible_by_algebra(graph, rng):
    """G − u − v is matchable just when the inverse is not 0 at (u, v) (Rabin and Vazirani 1989)."""
    tutte = flint.nmod_mat(graph.vertex_count, graph.vertex_count, PRIME)
    for u, v in graph.ends.tolist():
        value = rng.randrange(PRIME)
        tutte[u, v] += value
        tutte[v, u] -= value
    inverse = tutte.inv()
    return {edge for edge, (u, v) in enumerate(graph.ends.tolist()) if inverse[u, v] != 0}


def with_pockets(edges, rng):
    """Small barriers, each with odd cycles behind it and an edge inside, and the bulk as its last odd component."""
    vertices = sorted(set().union(*edges))
    for pocket in range(8):
        barrier = [(pocket, "barrier", i) for i in range(rng.randrange(2, 5))]
        u, v = edges.pop(rng.randrange(len(edges)))
        edges += [(u, barrier[0]), (barrier[-1], (pocket, "neck")), ((pocket, "neck"), v), (barrier[0], barrier[1])]
        edges.append((rng.choice(barrier), rng.choice(vertices)))
        for i in range(1, len(barrier)):
            ring = [(pocket, i, j) for j in range(rng.choice((1, 3, 5)))]
            edges += [(ring[j - 1], ring[j]) for j in range(len(ring)) if j or len(ring) > 1]
            edges += [(barrier[i - 1], ring[0]), (barrier[i], ring[-1])]
    return edges


@pytest.mark.parametrize("seed", range(24))
def test_admissible_edges_are_those_of_the_tutte_matrix(seed):
    rng = random.Random(seed)
    bulk = [families.random_cubic(160, seed), families.triangular_grid(12, seed), zoo.sparse(seed, 160, 170)][seed % 3]
    graph = pml.as_graph(with_pockets([tuple(edge) for edge in bulk], rng))
    expected, basis = admissible_by_algebra(graph, rng), pml.basis(graph, seed=seed)
    assert len(expected) <= graph.edge_count - 8
    assert set(pml.admissible_edges(graph).edge_ids) == expected
    assert set(pml.lattice_conditions(basis).zero_edges.edge_ids) == set(range(graph.edge_count)) - expected
    assert pml.verify(graph, basis)


def test_each_barrier_deletes_the_same_edges_in_the_solver_and_in_the_checker():
    for seed in range(100):
        rng, n = random.Random(seed), 8 + 2 * (seed % 16)
        graph = pml.as_graph(
            [(v, v + 1) for v in range(0, n, 2)] + [rng.sample(range(n), 2) for _ in range(3 * n // 4)]
        )
        net, _ = maximised(graph, seed=seed)
        pruner = Pruner(net)
        for edge in np.setdiff1d(np.arange(graph.edge_count, dtype=np.int32), net.matching()):
            pruner.rule_out(np.array([edge]))
            assert where(~edges_left(graph, pruner.witnesses())).tolist() == net.deleted().tolist()
