"""Points as lotteries."""

import random
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import weight_samples as samples

import families
import pmlattice as pml
import zoo
from pmlattice.polytope import mixture

THIRD = Fraction(1, 3)


@pytest.fixture(params=["patient", "polynomial"])
def _either_way(request, monkeypatch):
    if request.param == "polynomial":
        monkeypatch.setattr(mixture, "RETREATS_PER_EDGE", 0)


def check_lottery(graph, point):
    lottery, drawn = pml.convex_combination(graph, point), [0] * graph.edge_count
    for share, matching in lottery:
        assert share > 0 and sorted(graph.ends[matching.edge_ids].ravel()) == [*range(graph.vertex_count)]
        for edge in matching.edge_ids:
            drawn[edge] += share
    assert drawn == point and sum(share for share, _ in lottery) == 1
    support = pml.Graph(graph.vertex_count, graph.ends[np.flatnonzero(point)])
    assert len(lottery) <= pml.polytope_dimension(support) + 1


def mixed(graph, matchings, rng, top):
    shares = [rng.randint(1, top) for _ in matchings]
    counts = [sum(s for s, m in zip(shares, matchings, strict=True) if edge in m) for edge in range(graph.edge_count)]
    return [Fraction(count, sum(shares)) for count in counts]


@pytest.mark.usefixtures("_either_way")
@pytest.mark.parametrize("top", [3, 10**30])
def test_mixtures_are_taken_apart(top):
    rng = random.Random(top)
    for graph, matchings in samples.graphs():
        if matchings:
            check_lottery(graph, mixed(graph, rng.sample(matchings, rng.randint(1, len(matchings))), rng, top))


@pytest.mark.usefixtures("_either_way")
def test_cubic_graphs_with_many_odd_cuts():
    spliced = [zoo.splice(seed, count=6) for seed in range(8)]
    for edges in [zoo.PETERSEN, families.flower_snark(7), families.random_cubic(100), *spliced]:
        check_lottery(pml.as_graph(edges), [THIRD] * len(edges))


def test_a_third_on_a_large_cubic_graph():
    check_lottery(pml.as_graph(families.random_cubic(1000, 4)), [THIRD] * 1500)


@pytest.mark.usefixtures("_either_way")
def test_outside_there_is_a_violated_inequality():
    """On the line from the centre to two odd cycles at ½, the polytope ends where the rungs sum to 1."""
    for rim in (3, 5, 9):
        rings = zoo.cycle(rim) + [(u + rim, v + rim) for u, v in zoo.cycle(rim)]
        graph = pml.as_graph(rings + [(v, v + rim) for v in range(rim)])
        rung = Fraction(1, rim)
        check_lottery(graph, [(1 - rung) / 2] * 2 * rim + [rung] * rim)
        for less in (rung - Fraction(1, 10**20), Fraction(0)):
            with pytest.raises(pml.NotInPolytope, match="the cut around an odd set") as refusal:
                pml.convex_combination(graph, [(1 - less) / 2] * 2 * rim + [less] * rim)
            assert refusal.value.verdict.witness["value"] == rim * less


@pytest.mark.parametrize(
    ("edges", "point", "kind"),
    [
        (zoo.SQUARE, [2, -1, 2, -1], "negative edge"),
        (zoo.SQUARE, 1, "vertex sum"),
        (zoo.cycle(3), Fraction(1, 2), "odd cut"),
        (zoo.side_by_side(zoo.cycle(3), zoo.cycle(3)), Fraction(1, 2), "odd cut"),
    ],
)
def test_other_points_outside(edges, point, kind):
    with pytest.raises(pml.NotInPolytope) as refusal:
        pml.convex_combination(edges, point)
    assert refusal.value.verdict.witness["kind"] == kind


def test_birkhoffs_decomposition():
    rng = np.random.default_rng(1)
    counts = sum(int(rng.integers(1, 50)) * np.eye(12, dtype=int)[rng.permutation(12)] for _ in range(200))
    graph = pml.as_graph(counts * Fraction(1, int(counts[0].sum())), bipartite=True)
    check_lottery(graph, list(graph.edge_data["weight"]))
    assert len(pml.convex_combination(graph)) <= 11**2 + 1


def test_the_empty_graph_and_the_limit(monkeypatch):
    assert pml.convex_combination(pml.Graph(0, []), []) == [(1, [])]
    monkeypatch.setattr(mixture, "MAX_ENTRIES", 12)
    with pytest.raises(pml.TooLarge, match="limit of 12 edges"):
        pml.convex_combination(zoo.PETERSEN, THIRD)


def test_a_small_matrix_of_decimals_and_of_floats():
    written = [["0.1", "0.9"], ["0.9", "0.1"]]
    lottery = pml.convex_combination(pml.as_graph([[*map(Decimal, row)] for row in written], bipartite=True))
    assert [share for share, _ in lottery] == [Fraction(9, 10), Fraction(1, 10)]
    with pytest.raises(pml.NotInPolytope, match="use Fraction or Decimal"):
        pml.convex_combination(pml.as_graph(np.array(written, dtype=float), bipartite=True))
