"""`nonnegative_combination`."""

import random
from collections import Counter
from fractions import Fraction

import pytest
from cover_tools import ENGINES, cubic_graphs, is_sum, use_engine

import brute
import pmlattice as pml
import zoo
from pmlattice.covers import sums


def kind(graph, vector):
    """ "yes" or the kind of "no", once the witness is seen to be one."""
    graph, verdict = pml.as_graph(graph), pml.nonnegative_combination(graph, vector)
    vector, witness = [vector] * graph.edge_count if isinstance(vector, int) else vector, verdict.witness
    if verdict:
        total = [0] * graph.edge_count
        for times, matching in witness["terms"]:
            assert (
                type(times) is int
                and times > 0
                and Counter(v for edge in matching for v in edge) == Counter(graph.labels)
            )
            for edge in matching.edge_ids:
                total[edge] += times
        assert total == vector
    elif witness["kind"] == "lattice":
        assert pml.verify_obstruction(pml.basis(graph), vector, witness["obstruction"])
    elif witness["kind"] == "odd cut":
        cut = [e for e, (u, v) in enumerate(graph.edges()) if (u in witness["vertices"]) != (v in witness["vertices"])]
        assert len(witness["vertices"]) % 2 and cut == witness["edges"].edge_ids
        assert (
            sum(vector[e] for e in cut) == witness["value"] < witness["total"] == 2 * sum(vector) // graph.vertex_count
        )
    return "yes" if verdict else witness["kind"]


def samples():
    """Sums of matchings with some taken away again; and Petersen's all-ones vector with matchings added."""
    rng = random.Random(5)
    for edges in [*zoo.covered()[::6], *(zoo.sparse(seed, 8, 9) for seed in range(10)), *[zoo.PRISM] * 12]:
        matchings = [*brute.perfect_matchings(edges)]
        terms = [(times, rng.choice(matchings)) for times in [1, 1, 2, 1, rng.choice([-1, 1, -2])]]
        yield edges, [sum(times * (e in each) for times, each in terms) for e in range(len(edges))]
    yield from ((edges, [1] * len(edges)) for edges in cubic_graphs()[:14])
    for extra in ([(0, 2)], [(0, 2), (1, 3)], [(0, 1), (5, 6)]):
        edges = zoo.PETERSEN + extra
        matchings = [*brute.perfect_matchings(edges)]
        for _ in range(8):
            terms = [(1, each) for each in rng.choices(matchings, k=2)] + [(-1, rng.choice(matchings))]
            yield edges, [(e < 15) + sum(times * (e in each) for times, each in terms) for e in range(len(edges))]
    yield zoo.PRISM, [2] * 6 + [1] * 3


@pytest.mark.parametrize("engine", [*ENGINES, "branching"])
def test_against_the_definition(monkeypatch, engine):
    use_engine(monkeypatch, "listed" if engine == "branching" else engine)
    monkeypatch.setattr(sums, "LIGHT", 1 if engine == "branching" else sums.LIGHT)
    found = [kind(edges, vector) for edges, vector in samples()]
    assert [each == "yes" for each in found] == [is_sum(edges, vector) for edges, vector in samples()]
    assert set(found) == {"yes", "negative edge", "lattice", "odd cut", "search"}


@pytest.mark.parametrize("name", ["petersen", "flower_snark:7", "grid:6x6", "k8"])
@pytest.mark.parametrize("most", [30, 10**40])
def test_heavy_vectors(name, most):
    graph, rng = pml.named_graph(name), random.Random(most)
    terms = [(rng.randrange(most), each.edge_ids) for each in pml.random_perfect_matchings(graph, 20)]
    assert kind(graph, [sum(times * (e in ids) for times, ids in terms) for e in range(graph.edge_count)]) == "yes"


def test_heavy_constants_on_several_components_and_parallel_edges():
    edges = zoo.side_by_side(pml.named_graph("flower_snark:5").edges(), zoo.K33, [(0, 1)] * 3, zoo.K4)
    assert [kind(edges, k) for k in (0, 1, 2, 3, 10**30 + 1)] == ["yes", "search", "yes", "yes", "yes"]
    assert [kind("petersen", k) for k in (1, 2, 10**30 + 1)] == ["lattice", "yes", "lattice"]


def test_a_heavy_no_by_the_lattice_of_the_support():
    vector = [1001] * 15 + [0]
    assert kind([*zoo.PETERSEN, (0, 2)], vector) == "search"


def test_edge_cases():
    assert kind([], 1) == kind("cycle:5", 0) == kind([(0, 1), (1, 1)], [3, 0]) == "yes"
    assert kind("cycle:5", 1) == kind([(0, 1), (1, 1)], [3, 1]) == kind("k4", [Fraction(1, 2)] * 6) == "lattice"
    weighted = pml.Graph(2, [(0, 1)] * 2, edge_data={"weight": [2, 3]})
    assert [(times, edges.edge_ids) for times, edges in pml.nonnegative_combination(weighted).witness["terms"]] == [
        (3, [1]),
        (2, [0]),
    ]


def test_the_time_limit_is_for_the_search_alone():
    assert pml.nonnegative_combination("petersen", 1, time_limit=0).witness["kind"] == "lattice"
    with pytest.raises(pml.Undecided):
        pml.nonnegative_combination("petersen", 2, time_limit=0)
