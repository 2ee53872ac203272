"""A wrong argument gets one clear message, from every function alike."""

import networkx as nx
import numpy as np
import pytest

import pmlattice as pml
import zoo

GRAPH = pml.as_graph(zoo.K4)


@pytest.mark.parametrize("function", [pml.basis, pml.ears, pml.tight_cut_decomposition])
def test_seeds(function):
    assert repr(function(GRAPH, seed=np.int64(1))) == repr(function(GRAPH, seed=1))
    for seed in ("x", None, 1.5):
        with pytest.raises(pml.InputError, match="seed must be an integer"):
            function(GRAPH, seed=seed)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: pml.invariants(GRAPH, time_limit=-1), "time limit"),
        (lambda: pml.invariants(GRAPH, time_limit="soon"), "time limit"),
        (lambda: pml.perfect_matching(GRAPH, through=3), "a list of edges"),
        (lambda: pml.perfect_matching(GRAPH, through=(0, 2)), "one edge or two"),
        (lambda: pml.verify_obstruction(GRAPH, 1, None), "needs a Basis"),
        (lambda: pml.splice(GRAPH, 0, GRAPH, 0, [0, 1, 2]), "must list pairs"),
        (lambda: pml.basis([GRAPH, GRAPH]), "pass one graph"),
        (lambda: GRAPH.edges([6]), "below 6"),
        (lambda: GRAPH.edges([-1]), "not negative"),
        (lambda: GRAPH.vertices(["a"]), "an integer"),
    ],
)
def test_messages(call, message):
    with pytest.raises(pml.InputError, match=message):
        call()


def test_sorted_edges_keep_their_ids():
    edges = GRAPH.edges({4, 1, 5})
    edges.sort(reverse=True)
    assert (edges, edges.edge_ids) == ([(2, 3), (1, 3), (0, 2)], [5, 4, 1])
    edges.reverse()
    assert GRAPH.edges(edges.edge_ids) == edges


def test_attributes_survive_the_trip_to_networkx():
    graph = pml.as_graph(nx.Graph([(0, 1, {"weight": 7}), (1, 2)]))
    assert list(graph.to_networkx().edges(keys=True, data=True)) == [(0, 1, 0, {"weight": 7}), (1, 2, 1, {})]


def test_an_ear_equals_itself():
    ears = pml.ears(GRAPH)
    assert [ears.index(ear) for ear in ears] == [0, 1, 2]
