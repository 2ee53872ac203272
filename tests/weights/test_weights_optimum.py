"""The best matchings, against brute force, networkx and SciPy."""

import copy
import itertools
import pickle
import random
import re
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
import weight_samples as samples
from scipy.optimize import linear_sum_assignment

import families
import pmlattice as pml
import zoo
from pmlattice import progress
from pmlattice.inputs import weights
from pmlattice.kernels.weights import cheapest
from pmlattice.kernels.weights.duals import MAX_COST, MachineDuals
from pmlattice.kernels.weights.nest import Nest
from pmlattice.kernels.weights.solver import solve

SOLVERS = [pml.min_weight_perfect_matching, pml.max_weight_perfect_matching, pml.max_weight_matching]


def checked(solver, graph, weight):
    best = solver(graph, weight)
    assert (verdict := pml.verify_optimum(graph, weight, best)), verdict
    return best


@pytest.mark.parametrize("kind", samples.KINDS)
def test_against_brute_force(kind):
    for seed, (graph, matchings) in enumerate(samples.graphs()):
        weight = samples.weights(kind, graph, seed)
        if graph.vertex_count <= 10:
            assert checked(pml.max_weight_matching, graph, weight).weight == samples.heaviest_matching(graph, weight)
        for solver, extreme in zip(SOLVERS, (min, max) if matchings else (), strict=False):
            best = checked(solver, graph, weight)
            assert frozenset(best.edge_ids) in matchings and best == graph.edges(best.edge_ids)
            assert best.weight == extreme(samples.total(weight, matching) for matching in matchings)


@pytest.mark.parametrize("solver", SOLVERS[:2])
@pytest.mark.parametrize("weight", [1, 10**30])
def test_without_a_perfect_matching_there_is_a_tutte_set(solver, weight):
    for graph in (graph for graph, matchings in samples.graphs() if not matchings):
        with pytest.raises(pml.NoPerfectMatching) as refusal:
            solver(graph, weight)
        rest, tutte_set = graph.to_networkx(), refusal.value.verdict.witness["tutte_set"]
        rest.remove_nodes_from(tutte_set)
        assert sum(len(part) % 2 for part in nx.connected_components(rest)) > len(tutte_set)


@pytest.mark.parametrize("top", [3, 10**6])
def test_against_networkx(top):
    for seed in range(4):
        graph, rng = nx.Graph(families.delaunay(60, seed)), random.Random(seed)
        nx.set_edge_attributes(graph, {edge: rng.randint(-top // 3, top) for edge in graph.edges}, "weight")
        for solver, perfect in ((pml.max_weight_matching, False), (pml.max_weight_perfect_matching, True)):
            theirs = nx.max_weight_matching(graph, maxcardinality=perfect)
            assert solver(graph).weight == sum(graph.edges[edge]["weight"] for edge in theirs)


@pytest.mark.parametrize("top", [3, 10**9])
def test_against_scipys_assignment(top):
    matrix = np.random.default_rng(top).integers(1, top + 1, (70, 70))
    for solver, maximise in zip(SOLVERS, (False, True, True), strict=True):
        best = checked(solver, pml.as_graph(matrix, bipartite=True), "weight")
        assert best.weight == matrix[linear_sum_assignment(matrix, maximise)].sum()


@pytest.mark.parametrize("top", [1, 3, 1000, 10**25])
def test_the_checker_accepts_larger_answers(top):
    """These are large enough for trees to be felled, and for blossoms to nest and open."""
    rng = random.Random(top)
    for edges in (families.delaunay(1500), families.random_cubic(2000), zoo.wheel(999), zoo.sparse(1, 1000, 1500)):
        graph, weight = pml.as_graph(edges), [rng.randint(1, top) for _ in edges]
        for solver in SOLVERS[::2]:
            checked(solver, graph, weight)


@pytest.mark.parametrize("top", [10, 1000, 2**27])
@pytest.mark.parametrize("sides", [False, True])
def test_hubs_that_all_want_the_same_neighbours(top, sides):
    """They are read so often that they keep shortlists. By rearrangement, the least sum pairs small with large."""
    values = np.random.default_rng(top).integers(1, top, 120)
    pairs = itertools.product(range(60), range(60, 120)) if sides else itertools.combinations(range(120), 2)
    graph = pml.Graph(120, [*pairs])
    costs = values[graph.ends].prod(axis=1)
    left, right = np.sort(values.reshape(2, 60)) if sides else np.sort(values).reshape(2, 60)
    assert checked(pml.min_weight_perfect_matching, graph, costs).weight == left @ right[::-1]
    checked(pml.max_weight_matching, graph, top**2 // 4 - costs)


def test_shortlists_do_not_keep_a_hopeless_search_going():
    graph = pml.Graph(122, [(u, v) for u, v in itertools.combinations(range(122), 2) if u % 2 == v % 2])
    costs = np.random.default_rng(1).integers(1, 1000, 122)[graph.ends].prod(axis=1)
    assert solve(MachineDuals(Nest(graph), costs, True), True) is None


def test_a_renumbered_graph_answers_in_its_own_numbers(monkeypatch):
    monkeypatch.setattr("pmlattice.kernels.weights.MIN_SCATTERED", 1)
    for seed, (graph, matchings) in enumerate(samples.graphs()[::2]):
        for solver in SOLVERS[0 if matchings else 2 :: 2]:
            checked(solver, graph, samples.weights("signed", graph, seed))


def test_a_deep_nest_is_stored_in_linear_space():
    """Each pair of vertices closes a triangle with the nest so far, and the way out is dear."""
    depth = 6000
    triangles = [edge for v in range(1, 2 * depth, 2) for edge in [(v, v + 1), (v - 1, v), (v - 1, v + 1)]]
    weight = [cost for k in range(1, depth + 1) for cost in (0, k, k)] + [10**9]
    best = checked(pml.min_weight_perfect_matching, [*triangles, (2 * depth, "out")], weight)
    parents = [odd_set.parent for odd_set in best.dual.odd_sets]
    assert len(parents) > 2000 and parents == [None, *range(len(parents) - 1)]
    assert sum(len(odd_set.vertices) for odd_set in best.dual.odd_sets) == len(best.dual.members(0))
    assert best.dual.members(-1) == {0, 1, 2}


def test_duals_that_outgrow_64_bits_are_found_in_pythons_integers():
    """Each weight fits, but the potentials climb along the path."""
    graph, costs = pml.as_graph(zoo.cycle(100)[:-1]), np.array([MAX_COST, -MAX_COST] * 50)[:-1]
    with pytest.raises(OverflowError):
        solve(MachineDuals(Nest(graph), costs, True), True)
    best = checked(pml.min_weight_perfect_matching, graph, costs)
    assert best.weight == 50 * MAX_COST and max(map(abs, best.dual.potentials.values())) > 2**63


@pytest.mark.parametrize("kind", [np.int8, np.int64, np.uint64])
def test_the_ends_of_a_machine_type(kind):
    low, high = np.iinfo(kind).min, np.iinfo(kind).max
    weight = np.array([low, high, low, high], dtype=kind)
    assert [checked(solver, zoo.SQUARE, weight).weight for solver in SOLVERS] == [2 * low, 2 * high, 2 * high]


def test_decimals_count_as_written_and_floats_as_stored():
    written = ["0.1", "0.3", "0.2", "0"]
    tie = [solver(zoo.SQUARE, [*map(Decimal, written)]).weight for solver in SOLVERS]
    assert tie == [Fraction(3, 10)] * 3
    assert pml.min_weight_perfect_matching(zoo.SQUARE, np.array(written, dtype=float)).weight == Fraction(0.3)
    assert type(pml.max_weight_matching(zoo.SQUARE, 0.5).weight) is int


@pytest.mark.parametrize("solver", [*SOLVERS, pml.weight_period, pml.convex_combination])
@pytest.mark.parametrize("value", [None, float("nan"), float("-inf"), Decimal("Infinity"), "heavy"])
def test_a_bad_weight_names_its_edge(solver, value):
    graph = pml.Graph(4, zoo.SQUARE, labels="abcd", edge_data={"weight": [1.0, value, 1.0, 1.0]})
    for arguments in ((), (graph.edge_data["weight"],), ({("b", "c"): value},)):
        with pytest.raises(pml.InputError, match=re.escape("('b', 'c')")):
            solver(graph, *arguments)


@pytest.mark.parametrize("kind", [list, np.array, np.float32])
def test_floats_are_scaled_exactly(kind):
    extremes = [] if kind is np.float32 else [5e-324, -1.7e308]
    pool = [0.0, -0.0, 1.0, -2.5, 0.1, 2.0**61, -(2.0**62), 2.0**63, 3 * 2.0**-60, *extremes]
    for pair in itertools.product(pool, repeat=2):
        numerators, denominator = weights.scaled(pml.Graph(2, [(0, 1)] * 2), kind(pair))
        assert [Fraction(top, denominator) for top in numerators.tolist()] == [Fraction(float(x)) for x in kind(pair)]


def test_too_many_denominators_are_refused(monkeypatch):
    monkeypatch.setattr(weights, "MAX_BITS", 40)
    with pytest.raises(pml.TooLarge, match="common denominator"):
        pml.max_weight_matching(zoo.SQUARE, [Fraction(1, prime) for prime in (11, 13, 17, 19)])


def test_graphs_without_edges():
    assert [checked(solver, pml.Graph(0, []), "weight").weight for solver in SOLVERS] == [0, 0, 0]
    assert checked(pml.max_weight_matching, pml.Graph(3, [(0, 0)]), [5]) == []
    with pytest.raises(pml.NoPerfectMatching):
        pml.min_weight_perfect_matching(pml.Graph(2, [(0, 0), (1, 1)]), 1)
    with pytest.raises(ValueError, match="no perfect matching"):
        cheapest(pml.Graph(2, []), np.arange(0))


@pytest.mark.parametrize("made", [copy.copy, copy.deepcopy, lambda best: pickle.loads(pickle.dumps(best))])
def test_a_copy_keeps_its_proof(made):
    best = made(pml.min_weight_perfect_matching(zoo.PRISM, [0] * 6 + [5, 6, 7]))
    assert best.weight == 5 and pml.verify_optimum(zoo.PRISM, [0] * 6 + [5, 6, 7], best)


@pytest.mark.parametrize("scale", [1, 10**30])
def test_ctrl_c_stops_the_search(scale):
    def interrupt(stage, done, total):
        if done:
            raise KeyboardInterrupt

    side = 250 if scale == 1 else 50
    graph = pml.named_graph(f"grid:{side}x{side}")
    weight = [scale * value for value in np.random.default_rng(1).integers(1000, size=graph.edge_count).tolist()]
    with progress.watch(interrupt), pytest.raises(KeyboardInterrupt):
        pml.min_weight_perfect_matching(graph, weight)
