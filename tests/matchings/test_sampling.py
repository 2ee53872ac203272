import random
from collections import Counter

import pytest
from counting_tools import cases, method, product  # noqa: F401
from scipy.stats import chisquare

import pmlattice as pml
import zoo
from pmlattice.kernels.counting.tables import Tables
from pmlattice.matchings import dissection
from pmlattice.matchings.narrow import planned
from shapes import shape


def test_each_matching_has_as_many_ranks_as_it_weighs():
    rng = random.Random(1)
    for edges, matchings in cases():
        weights = [1 + (rng.random() < 0.2) for _ in edges]
        tables = Tables(planned(pml.as_graph(edges)).elimination, weights, 10**9, True)
        ranked = Counter(tuple(sorted(tables.matching(rank))) for rank in range(tables.total))
        assert ranked == {tuple(each): product(weights, each) for each in matchings}


@pytest.mark.parametrize("edges", [pml.named_graph("cube").edges()[:], [*zoo.PRISM, (0, 1), (2, 2)]])
def test_chi_squared(edges, method):  # noqa: F811
    size, weights = 500 if method == "pfaffian" else 20_000, [1 + (edge % 3 == 0) for edge in range(len(edges))]
    seen = Counter(tuple(each.edge_ids) for each in pml.random_perfect_matchings(edges, size, 1, weights))
    masses = {tuple(each.edge_ids): product(weights, each.edge_ids) for each in pml.perfect_matchings(edges)}
    assert seen.keys() == masses.keys()
    expected = [size * mass / sum(masses.values()) for mass in masses.values()]
    assert chisquare([seen[each] for each in masses], expected).pvalue > 0.001


@pytest.mark.parametrize(("name", "room"), [("aztec", 1 << 28), ("planar_cubic", 1 << 28), ("goldberg", 50_000)])
def test_a_large_sample_is_a_perfect_matching(name, room, monkeypatch):
    """On the way, the sampler checks that the exact probabilities at each vertex sum to 1."""
    monkeypatch.setattr(dissection, "UPDATE_BYTES", room)
    graph = shape(name, 1000)
    first, second = pml.random_perfect_matchings(graph, 2, weight=[1 + e % 5 for e in range(graph.edge_count)])
    assert first != second
    assert sorted(v for edge in first for v in edge) == list(graph.labels)


def test_seeds():
    graph = pml.named_graph("grid:6")
    runs = [pml.random_perfect_matchings(graph, count, seed) for count, seed in [(5, 1), (3, 1), (5, -1), (0, 1)]]
    assert runs[0][:3] == runs[1] and runs[0] != runs[2] and runs[3] == []


def test_refusals():
    for count in -1, 1.5, "2", 10**12, 10**5000:
        with pytest.raises(pml.InputError, match="samples"):
            pml.random_perfect_matchings(zoo.SQUARE, count)
    with pytest.raises(pml.InputError, match=r"edge 2, \(2, 3\), has a negative weight"):
        pml.random_perfect_matchings(zoo.SQUARE, 1, weight=[1, 1, -1, 1])
    with pytest.raises(pml.NoPerfectMatching, match="weight 0"):
        pml.random_perfect_matchings(zoo.SQUARE, 1, weight=[0, 0, 1, 1])
    with pytest.raises(pml.NoPerfectMatching) as caught:
        pml.random_perfect_matchings([(0, 1), (0, 2), (0, 3)], 1)
    assert caught.value.verdict.witness == {"tutte_set": {0}}
