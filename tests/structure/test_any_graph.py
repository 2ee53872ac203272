"""Factor-critical graphs, forced edges, Dulmage–Mendelsohn and planarity, against definitions, SciPy and networkx."""

import itertools
import random
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from definitions import odd_components
from hypothesis import given, settings
from scipy import sparse
from scipy.sparse import csgraph

import brute
import families
import pmlattice as pml
import zoo


def assert_odd_ears(edges, witness):
    reached, used = {witness["root"]}, Counter()
    for ear in witness["ears"]:
        assert len(ear) % 2 == 0 and {ear[0], ear[-1]} <= reached
        assert len(set(ear[1:-1]) - reached) == len(ear) - 2
        reached.update(ear)
        used.update(map(frozenset, itertools.pairwise(ear)))
    assert used == Counter(map(frozenset, edges))


@settings(max_examples=200)
@given(zoo.multigraphs(8, 20))
def test_factor_critical(edges):
    edges = [(u % 7, v % 7) for u, v in edges] if len(edges) % 5 else edges
    everything, verdict = set(brute.vertices(edges)), pml.is_factor_critical(edges)
    assert verdict == all(brute.matchable(edges, everything - {v}) for v in everything)
    if verdict:
        assert_odd_ears(edges, verdict.witness)
    else:
        tutte_set = verdict.witness["tutte_set"]
        assert odd_components(edges, tutte_set | {verdict.witness["vertex"]}) > len(tutte_set)


def test_a_brick_without_a_vertex_is_factor_critical():
    for brick in (families.petersen_splices(30), families.random_cubic(500), families.flower_snark(41)):
        edges = [edge for edge in brick if 0 not in edge]
        assert_odd_ears(edges, pml.is_factor_critical(edges).witness)
    assert pml.is_factor_critical(pml.Graph(1, [])).witness == {"root": 0, "ears": []}
    assert not pml.is_factor_critical([])


@settings(max_examples=150)
@given(zoo.multigraphs(8, 12))
def test_forced_edges_and_the_invariants_of_any_graph(edges):
    matchings, found = list(brute.perfect_matchings(edges)), pml.invariants(edges)
    assert (found.bipartite, found.bicritical) == (nx.is_bipartite(nx.Graph(edges)), bool(pml.is_bicritical(edges)))
    if matchings:
        forced = sorted(frozenset.intersection(*matchings))
        assert (pml.forced_edges(edges).edge_ids, found.forced_edges) == (forced, len(forced))
    else:
        assert found.forced_edges is None
        with pytest.raises(pml.NoPerfectMatching):
            pml.forced_edges(edges)


def test_the_invariants_of_covered_graphs():
    for edges in zoo.covered():
        found = pml.invariants(edges)
        assert (found.near_brick, found.bicritical) == (pml.is_near_brick(edges), pml.is_bicritical(edges))
        assert (found.b_invariant_edges, found.forced_edges) == (len(pml.b_invariant_edges(edges)), len(edges) == 1)


def test_planarity():
    assert sum(pml.invariants(graph).planar for graph in zoo.geng(7)) == 822  # OEIS A005470
    answers = set()
    for rng in map(random.Random, range(150)):
        mesh = families.delaunay(n := rng.randint(8, 50), rng.randrange(99))
        edges = rng.sample(mesh, rng.randint(n, len(mesh))) + [(rng.randrange(n), rng.randrange(n)) for _ in range(2)]
        edges += rng.sample(edges, 5)
        answers.add(answer := pml.invariants(edges).planar)
        assert answer == nx.is_planar(nx.Graph(edges))
    assert answers == {True, False}


@pytest.mark.parametrize("seed", range(60))
def test_dulmage_mendelsohn_against_scipy(seed):
    rng = np.random.default_rng(seed)
    shape = rng.integers(1, 30, 2) if seed % 2 else (25, 25)
    dense = (rng.random(shape) < 0.05) | (np.eye(*shape, dtype=bool) & (rng.random(shape) < 0.9))
    parts = pml.dulmage_mendelsohn_decomposition(pml.as_graph(sparse.csr_matrix(dense), bipartite=True))
    rank = csgraph.structural_rank(sparse.csr_matrix(dense))
    assert len(parts.matching) == rank

    def numbers(labels):
        return sorted(int(label[1:]) for label in labels)

    for matrix, missed in ((dense, parts.tall.rows), (dense.T, parts.wide.columns)):
        ranks = (csgraph.structural_rank(sparse.csr_matrix(np.delete(matrix, i, axis=0))) for i in range(len(matrix)))
        assert numbers(missed) == [i for i, left in enumerate(ranks) if left == rank]
    order = [parts.wide, *parts.blocks, parts.tall]
    place = {label: k for k, block in enumerate(order) for label in block.rows | block.columns}
    assert len(place) == sum(shape) == sum(len(block.rows) + len(block.columns) for block in order)
    assert all(place[f"r{i}"] <= place[f"c{j}"] for i, j in np.argwhere(dense))
    assert all(place[row] == place[column] for row, column in parts.matching)
    pairs = [(int(r[1:]), int(c[1:])) for r, c in parts.matching if 0 < place[r] < len(order) - 1]
    rows, columns = np.array(pairs, dtype=int).reshape(-1, 2).T
    count, labels = csgraph.connected_components(sparse.csr_matrix(dense[rows][:, columns]), connection="strong")
    assert sorted(numbers(block.rows) for block in parts.blocks) == sorted(
        sorted(rows[labels == k]) for k in range(count)
    )


def test_the_sides_of_a_bipartite_graph():
    star = [(0, 1), (0, 2)]
    assert pml.dulmage_mendelsohn_decomposition(star).wide == ({0}, {1, 2})
    assert pml.dulmage_mendelsohn_decomposition(star, rows=[1, 2]).tall == ({1, 2}, {0})
    assert pml.dulmage_mendelsohn_decomposition([]).blocks == []
    for edges, rows, message, witness in [
        (zoo.cycle(3), None, "needs a bipartite graph", "odd_cycle"),
        ([(0, 1), (1, 1)], None, "odd cycle through 1", "odd_cycle"),
        (star, [1], r"the edge \(0, 2\) joins two columns", "edge"),
    ]:
        with pytest.raises(pml.UnsuitableGraph, match=message) as refusal:
            pml.dulmage_mendelsohn_decomposition(edges, rows)
        assert witness in refusal.value.verdict.witness
