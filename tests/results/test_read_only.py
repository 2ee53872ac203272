"""Results never change, and threads may share them. An `Edges` is the caller's, and keeps its ids in step."""

import copy
import pickle
import random
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from operator import delitem, iadd, imul, setitem

import numpy as np
import pytest

import families
import pmlattice as pml
import zoo

STAR = pml.as_graph([(0, 1), (0, 2), (0, 3)])
GRAPH = pml.as_graph(families.k4_chain(3))
DOUBLED = pml.as_graph([(0, 1), (1, 2), (0, 1), (2, 3), (3, 0), (0, 1)])


def results():
    tree, ears = pml.tight_cut_decomposition(GRAPH), pml.ears(GRAPH)
    lazy = pml.basis(GRAPH), pml.invariants(GRAPH)
    return [GRAPH, *lazy, tree, tree.cuts[0], tree.pieces[0], ears, ears[1], pml.is_brick(GRAPH), pml.Shore(0, 1)]


@pytest.mark.parametrize("made", [lambda result: result, copy.copy, lambda result: pickle.loads(pickle.dumps(result))])
def test_no_attribute_can_be_set_or_deleted(made):
    for result in map(made, results()):
        for name in (name for name in dir(result) if not name.startswith("_")):
            with pytest.raises(AttributeError):
                setattr(result, name, STAR)
            with pytest.raises(AttributeError):
                delattr(result, name)
            assert getattr(result, name) is not STAR


def test_a_result_cannot_be_made_again():
    with pytest.raises(AttributeError):
        GRAPH.__init__(2, [(0, 1)])
    with pytest.raises(AttributeError):
        pml.invariants(GRAPH).__init__(STAR, None)


@pytest.mark.parametrize("made", [lambda result: result, lambda result: pickle.loads(pickle.dumps(result))])
def test_what_a_result_keeps_cannot_be_changed(made):
    graph = made(pml.Graph(4, zoo.K4, positions=np.eye(4, 2), edge_data={"weight": [1] * 6}))
    tree, steps = made(pml.tight_cut_decomposition(GRAPH)), made(pml.basis(graph, "polyhedral")).steps
    for kept in (tree.pieces, tree.cuts, tree.pieces[0].edge_ids, steps, graph.edge_data["weight"], graph.edge_data):
        with pytest.raises(TypeError, match="change a copy"):
            kept.clear()
        kept.copy().clear()
        assert kept
    for array in (graph.ends, graph.positions, *(edges for step in steps for edges in step.sets.values())):
        with pytest.raises(ValueError):
            array.setflags(write=True)
    tree.cuts[0].edges.clear()
    assert len(tree.cuts[0].edges) == len(tree.cuts[0].edges.edge_ids) > 0


def test_a_graph_shares_nothing_with_its_arguments():
    ends, data = np.array([(0, 1)], dtype=np.int32), {"weight": [1], "cost": np.ones(1)}
    graph = pml.Graph(2, ends, edge_data=data)
    ends[0, 0] = data["weight"][0] = data["cost"][0] = 9
    assert (graph.edges(), graph.edge_data) == ([(0, 1)], {"weight": [1], "cost": [1]})


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: pml.Graph(4.5, [(0, 4), (1, 2), (2, 3)]), "must be an integer, not 4.5"),
        (lambda: pml.Graph(float("nan"), []), "must be an integer"),
        (lambda: pml.Graph("4", []), "must be an integer"),
        (lambda: pml.Graph(10**5000, []), "more than the limit"),
        (lambda: pml.Graph(-(10**5000), []), "about 5,000 digits"),
        (lambda: pml.Graph(2, np.broadcast_to([0, 1], (10**12, 2))), "more than the limit"),
        (lambda: pml.Graph(4, [(0, 1), (2,)]), "pairs of integers"),
        (lambda: pml.Graph(2, [], labels=[[], []]), "hashable"),
        (lambda: pml.Graph(2, [], positions="ab"), "positions"),
        (lambda: pml.Graph(2, [(0, 1)], edge_data={"weight": 1}), "edge_data"),
        (lambda: pml.TightCutDecomposition(STAR, np.arange(3, dtype=np.int32), 0), "no perfect matching"),
        (lambda: pml.TightCutDecomposition(["ab", "bc", "cd"], range(3), 0), "every edge"),
        (lambda: pml.TightCutDecomposition(STAR, [7], 0), "edge id"),
        (lambda: pml.EarDecomposition(GRAPH, [0], 0), "each edge's ear"),
        (lambda: pml.Basis(STAR, "auto", 0, None, None), "not made by hand"),
        (lambda: pml.Edges([(0, 1)], [0, 1]), "2 edge ids for 1 pair"),
    ],
)
def test_ill_fitting_parts_are_refused(make, message):
    with pytest.raises(pml.InputError, match=message):
        make()


def test_fitting_parts_are_still_taken():
    assert pml.Graph(8 / 2, zoo.K4) == pml.Graph(np.int8(4), zoo.K4) == pml.as_graph(zoo.K4)
    assert len(pml.TightCutDecomposition(GRAPH, np.arange(GRAPH.edge_count), 0).bricks) == 3


@pytest.mark.parametrize(
    ("change", "ids"),
    [
        (lambda edges: edges.pop(0), [1, 2, 3, 4, 5]),
        (lambda edges: edges.remove((0, 1)), [1, 2, 3, 4, 5]),
        (lambda edges: edges.clear(), []),
        (lambda edges: edges.sort(), [0, 2, 5, 1, 3, 4]),
        (lambda edges: edges.sort(key=max, reverse=True), [3, 4, 1, 0, 2, 5]),
        (lambda edges: edges.reverse(), [5, 4, 3, 2, 1, 0]),
        (lambda edges: delitem(edges, slice(1, 5)), [0, 5]),
        (lambda edges: setitem(edges, slice(None), edges[2::3]), [2, 5]),
        (lambda edges: edges.insert(0, edges.pop()), [5, 0, 1, 2, 3, 4]),
        (lambda edges: imul(edges, 2), [0, 1, 2, 3, 4, 5] * 2),
        (lambda edges: iadd(edges, DOUBLED.edges([2])), [0, 1, 2, 3, 4, 5, 2]),
        (lambda edges: edges.edge_ids.clear(), [0, 1, 2, 3, 4, 5]),
    ],
)
def test_pairs_and_ids_stay_in_step(change, ids):
    for edges in (DOUBLED.edges(), pml.Edges(DOUBLED.edges(), range(6))):
        change(edges)
        for same in (edges, copy.copy(edges), pickle.loads(pickle.dumps(edges))):
            assert (same.edge_ids, same) == (ids, DOUBLED.edges(ids))


def test_a_shuffle_keeps_parallel_edges_apart():
    edges, ids = DOUBLED.edges(), list(range(6))
    random.Random(1).shuffle(edges)
    random.Random(1).shuffle(ids)
    assert edges.edge_ids == ids


def test_an_added_pair_has_the_id_of_the_one_edge_that_it_names():
    edges = DOUBLED.edges([0])
    edges += [(3, 2), (0, 1), (0, 2), 7]
    assert edges.edge_ids == [0, 3, None, None, None]
    with pytest.raises(pml.InputError, match="parallel"):
        pml.perfect_matching(DOUBLED, edges)


def at_once(read, threads=4):
    start, interval = threading.Barrier(threads), sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(threads) as pool:
            return list(pool.map(lambda number: (start.wait(), read(number))[1], range(threads)))
    finally:
        sys.setswitchinterval(interval)


def test_threads_share_invariants():
    graph = pml.as_graph(families.random_cubic(2000, 1))
    assert pml.is_brick(graph)
    for _ in range(3):
        found = pml.invariants(graph)
        assert found.matching_covered
        assert at_once(lambda k, found=found: found.brace if k == 3 else found.brick) == [True, True, True, False]


def test_threads_share_a_basis_a_tree_and_ears():
    def reader():
        graph = pml.as_graph(families.many_bricks(20))
        basis, tree, ears = pml.basis(graph), pml.tight_cut_decomposition(graph), pml.ears(graph)
        members = [random.Random(k).choices(range(len(basis)), k=100) for k in range(4)]
        return lambda k: (
            [basis.edge_ids(member) for member in members[k]],
            [step.summary() for step in basis.steps],
            pml.express(basis, dict.fromkeys(basis.edge_ids(k), 1)),
            [cut.shores for cut in tree.cuts],
            ears[-k].matching,
        )

    assert at_once(reader()) == [*map(reader(), range(4))]
