"""Matchings, admissible edges and barriers against brute force, and the published counts."""

import itertools
import random

import networkx as nx
import pytest
from definitions import is_barrier, odd_components
from hypothesis import given, settings

import brute
import pmlattice as pml
import zoo
from pmlattice.kernels.graphs.union_find import component_labels


@settings(max_examples=200)
@given(zoo.multigraphs())
def test_matchings_through_given_edges(edges):
    matchings = set(brute.perfect_matchings(edges))
    assert set(pml.admissible_edges(edges).edge_ids) == set().union(*matchings)
    assert set(pml.inadmissible_edges(edges).edge_ids) == set(range(len(edges))).difference(*matchings)
    for through in itertools.chain(
        [()], zip(range(len(edges))), zip(range(len(edges)), range(1, len(edges)), strict=False)
    ):
        ends = [v for edge in through for v in edges[edge]]
        if len(set(ends)) < len(ends):
            with pytest.raises(pml.InputError, match="not a matching"):
                pml.is_matchable(edges, list(through))
        elif verdict := pml.is_matchable(edges, list(through)):
            assert set(through) <= set(verdict.witness["matching"].edge_ids) in matchings
        else:
            tutte_set = verdict.witness["tutte_set"]
            assert odd_components(edges, tutte_set.union(ends)) > len(tutte_set)


def test_no_perfect_matching_carries_its_witness():
    with pytest.raises(pml.NoPerfectMatching, match="no perfect matching holds") as refusal:
        pml.perfect_matching(["ab", "bc", "cd"], through=["cb"])
    assert refusal.value.verdict.witness == {"tutte_set": set()}


@pytest.mark.parametrize("seed", range(25))
def test_gallai_edmonds(seed):
    graph = nx.gnm_random_graph(20 + seed, 18 + 2 * seed, seed)
    parts, size = pml.gallai_edmonds_decomposition(graph), len(nx.max_weight_matching(graph))
    assert nx.is_matching(graph, set(parts.matching))
    assert len(parts.matching) == size == (len(graph) - len(parts.odd_components) + len(parts.A)) / 2
    assert {
        v for v in graph if len(nx.max_weight_matching(nx.restricted_view(graph, [v], []).copy())) == size
    } == parts.D
    assert (nx.node_boundary(graph, parts.D), set(graph) - parts.D - parts.A) == (parts.A, parts.C)
    assert sorted(map(sorted, parts.odd_components)) == sorted(
        map(sorted, nx.connected_components(graph.subgraph(parts.D)))
    )


@settings(max_examples=300)
@given(zoo.multigraphs(6, 14) | zoo.multigraphs())
def test_matching_covered_with_a_witness_for_every_no(edges):
    verdict = pml.is_matching_covered(edges)
    assert verdict == brute.is_matching_covered(edges)
    match verdict.witness:
        case {"tutte_set": vertices}:
            assert odd_components(edges, vertices) > len(vertices)
        case {"component": vertices}:
            assert vertices in list(nx.connected_components(nx.Graph(edges)))[:-1]
        case {"edge": edge, "barrier": barrier}:
            assert set(edge) <= barrier
            assert is_barrier(edges, barrier)
        case {"edge": (u, v), "edge_id": edge}:
            assert (u, u) == (u, v) == edges[edge]
        case _:
            assert verdict


def test_admissible_edges_at_vertices_of_high_degree():
    hubs = [(hub, v) for hub in (0, 2) for v in range(4, 80)]
    for seed in range(8):
        edges = zoo.sparse(seed, 80, 20) + hubs
        expected = [i for i, (u, v) in enumerate(edges) if u == v or not pml.is_matchable(edges, [i])]
        assert pml.inadmissible_edges(edges).edge_ids == expected


def test_the_canonical_partition():
    for edges in zoo.covered():
        everything = set(brute.vertices(edges))
        classes = {
            u: {v for v in everything if v == u or not brute.matchable(edges, everything - {u, v})} for u in everything
        }
        assert sorted(map(sorted, pml.canonical_partition(edges))) == sorted(
            map(sorted, set(map(frozenset, classes.values())))
        )
        assert {v: pml.maximal_barrier(edges, v) for v in everything} == classes


def test_a_graph_that_is_not_matching_covered_is_refused_with_the_witness():
    functions = [
        pml.canonical_partition,
        pml.tight_cut_decomposition,
        pml.ears,
        pml.removable_edges,
        pml.b_invariant_edges,
    ]
    for function in functions:
        with pytest.raises(pml.NotMatchingCovered, match=r"the edge \('b', 'c'\) lies in no") as refusal:
            function(["ab", "bc", "cd"])
        assert refusal.value.verdict.witness["barrier"] == {"b", "c"}
    with pytest.raises(pml.NotMatchingCovered, match="empty"):
        pml.ears([])
    with pytest.raises(pml.InputError, match="'z' is not a vertex"):
        pml.maximal_barrier(["ab"], "z")


@pytest.mark.parametrize(("order", "count"), [(2, 1), (4, 5), (6, 95), (8, 10297)])
def test_connected_graphs_with_a_perfect_matching(order, count):
    """OEIS A218463."""
    assert sum(pml.invariants(graph).matchable for graph in zoo.geng("-c", order)) == count


@pytest.mark.parametrize(("order", "count"), [(4, 1), (6, 2), (8, 5), (10, 18), (12, 81), (14, 480)])
def test_matching_covered_cubic_graphs(order, count):
    """The 2-connected ones: OEIS A204198 plus A204199."""
    assert sum(bool(pml.is_matching_covered(graph)) for graph in zoo.geng("-c", "-d3", "-D3", order)) == count


@pytest.mark.parametrize("seed", range(20))
def test_components_are_numbered_by_their_least_vertices(seed):
    graph = nx.gnm_random_graph(30, 2 * seed, seed)
    edges = random.Random(seed).sample([*graph.edges, (3, 3)], 2 * seed + 1)
    number = {v: k for k, part in enumerate(sorted(nx.connected_components(graph), key=min)) for v in part}
    assert component_labels(pml.Graph(30, edges)).tolist() == [number[v] for v in range(30)]
