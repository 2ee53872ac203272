import itertools
import math
import random
from fractions import Fraction

import flint
import numpy as np
import pytest
from counting_tools import cases, method, product  # noqa: F401

import pmlattice as pml
import zoo
from families import random_cubic
from pmlattice import progress
from pmlattice.kernels.counting.elimination import Elimination
from pmlattice.matchings import counting, kasteleyn, limits, residues
from pmlattice.matchings.level_order import dissection_order
from shapes import shape

WEIGHTS = [[1], [0, 1, 2, 7], [Fraction(1, 3), 0.25, 10**30], [-1, 1], [-2, 0, 1, Fraction(5, 2)]]


def count(name):
    return pml.count_perfect_matchings(pml.named_graph(name))


@pytest.mark.usefixtures("method")
def test_counts_and_probabilities_are_those_of_the_list():
    rng = random.Random(2)
    for edges, matchings in cases():
        for values in WEIGHTS[0], rng.choice(WEIGHTS[1:3]), rng.choice(WEIGHTS[3:]):
            weights = [Fraction(rng.choice(values)) for _ in edges]
            given, products = None if values == [1] else weights, [product(weights, each) for each in matchings]
            total = sum(products)
            assert pml.count_perfect_matchings(edges, given) == total
            if total and min(weights) >= 0:
                shares = [sum(p for p, m in zip(products, matchings, strict=True) if e in m) for e in range(len(edges))]
                assert pml.edge_probabilities(edges, given) == [Fraction(share, total) for share in shares]
            else:
                with pytest.raises(pml.InputError if min(weights) < 0 else pml.NoPerfectMatching):
                    pml.edge_probabilities(edges, given)


def test_closed_forms():
    assert [count(f"aztec:{n}") for n in (1, 2, 9, 30)] == [2 ** (n * (n + 1) // 2) for n in (1, 2, 9, 30)]
    for sides in (1, 1, 1), (1, 5, 2), (4, 2, 3), (15, 11, 20):
        boxes = itertools.product(*map(range, sides))
        assert count("hexagon:{},{},{}".format(*sides)) == math.prod(Fraction(sum(b) + 2, sum(b) + 1) for b in boxes)
    assert [count(f"k{2 * n}") for n in range(11)] == [math.prod(range(1, 2 * n, 2)) for n in range(11)]
    assert [*map(count, ["grid:8x8", "torus:4x4", "c60", "k12,12"])] == [12_988_816, 272, 12_500, math.factorial(12)]
    assert [*map(count, ["hypercube:5", "wheel:2001", "grid:41x41"])] == [589_185, 2001, 0]


@pytest.mark.parametrize("name", ["aztec", "stacked", "wheel", "goldberg", "book"])
def test_the_order_of_nested_dissection(name, monkeypatch):
    graph = shape(name, 300)
    expected = pml.edge_probabilities(graph)
    monkeypatch.setattr(counting, "is_cheap", lambda *_: False)
    monkeypatch.setattr(kasteleyn, "COSTLY", 0)
    assert pml.edge_probabilities(graph) == expected
    monkeypatch.setattr(kasteleyn, "_best_elimination", lambda g, p: Elimination(g, 300, p, dissection_order(g, p)))
    assert pml.edge_probabilities(graph) == expected


def test_a_grid_against_a_dense_determinant():
    """Kasteleyn's signs: every other column of vertical edges is negated."""
    graph, rng = pml.named_graph("grid:16x16"), random.Random(3)
    for values in [1], range(1, 10**6), [-1, 1]:
        weights, matrix = [rng.choice(values) for _ in range(graph.edge_count)], flint.fmpz_mat(128, 128)
        for (u, v), weight in zip(graph.edges(), weights, strict=True):
            black, white = (u, v) if (u + u // 16) % 2 else (v, u)
            matrix[black // 2, white // 2] = -weight if v - u == 16 and u % 2 else weight
        assert abs(pml.count_perfect_matchings(graph, weights)) == abs(int(matrix.det()))


@pytest.mark.parametrize("name", ["planar_cubic", "stacked", "wheel", "biwheel", "book", "diluted_triangular", "halin"])
def test_the_methods_agree(name, monkeypatch):
    graph, rng = shape(name, 500 if "wheel" in name else 120), random.Random(4)
    weights, answers = [rng.randint(1, 10**6) for _ in range(graph.edge_count)], []
    monkeypatch.setattr(kasteleyn, "THREADED", 0)
    for is_cheap in True, False:
        monkeypatch.setattr(counting, "is_cheap", lambda *_, answer=is_cheap: answer)
        answers.append((pml.count_perfect_matchings(graph, weights), pml.edge_probabilities(graph, weights)))
    assert answers[0] == answers[1]
    assert sum(answers[0][1]) == graph.vertex_count // 2


@pytest.mark.parametrize("unlucky", [1, 16, 20])
def test_weights_that_the_primes_divide(unlucky):
    graph, factor = pml.named_graph("aztec:12"), math.prod(itertools.islice(residues.primes_for(2002), unlucky))
    weights = [factor if 0 in edge else 1 for edge in graph.edges()]
    assert pml.count_perfect_matchings(graph, weights) == factor * 2**78
    assert pml.edge_probabilities(graph, weights) == pml.edge_probabilities(graph)
    assert len(pml.random_perfect_matchings(graph, 1, weight=weights)[0]) == 156


def test_a_wide_graph_that_is_not_planar_but_has_pfaffian_pieces():
    """A Heawood graph is spliced in at a vertex of degree 3. Each of its edges is in 8 perfect matchings."""
    edges = pml.named_graph("hexagon:30").edges()[:]
    v = next(v for v in range(2000, 2100) if sum(v in edge for edge in edges) == 3)
    heawood = [(-1 - a, -1 - b) for a, b in pml.named_graph("heawood").edges()]
    loose = [[a + b - x for a, b in part if x in (a, b)] for part, x in ((edges, v), (heawood, -1))]
    spliced = [edge for edge in edges + heawood if not {v, -1} & {*edge}] + [*zip(*loose, strict=True)]
    assert pml.count_perfect_matchings(spliced) == 8 * count("hexagon:30")
    assert pml.is_pfaffian(spliced)


def test_many_parts():
    graph = zoo.side_by_side(*[zoo.K33, zoo.PRISM, zoo.cycle(20), [(0, 1)]] * 40)
    assert pml.count_perfect_matchings(graph) == 48**40
    assert set(pml.edge_probabilities(graph)) == {Fraction(1, k) for k in (1, 2, 3, 4)}


def test_remainders():
    rng = random.Random(5)
    for size in 1, 2, 3, 5, 16, 37:
        primes = [*itertools.islice(residues.primes_for(10**6), size)]
        assert all(flint.fmpz(p).is_prime() and p * p * 10**6 < 2**63 for p in primes)
        half = math.prod(primes) // 2
        numbers = [0, half, -half, rng.randint(-half, half)]
        assert residues.Remainders(primes).integers(np.array([[x % p for p in primes] for x in numbers])) == numbers


def test_limits(monkeypatch):
    with pytest.raises(pml.TooWide, match="wider than 63"):
        count("k200")
    for function in pml.count_perfect_matchings, pml.edge_probabilities:
        for name in "grid:40", "torus:8":
            with pytest.raises(pml.Undecided, match="time limit"):
                function(pml.named_graph(name), time_limit=0)
    monkeypatch.setattr(limits, "MAX_BYTES", 10**5)
    with pytest.raises(pml.TooWide, match=r"has width \d\d"):
        pml.count_perfect_matchings(random_cubic(100, 1))
    with pytest.raises(pml.TooLarge, match="sparse Pfaffian"):
        count("grid:40")


def test_progress_is_reported():
    stages = set()
    with progress.watch(lambda stage, *_: stages.add(stage)):
        count("grid:30"), count("torus:8")
    assert stages >= {"taking the Pfaffian", "counting by dynamic programming"}


def test_the_empty_graph_and_the_invariants():
    empty = pml.Graph(0, [])
    assert (pml.count_perfect_matchings(empty), pml.edge_probabilities(empty)) == (1, [])
    assert list(pml.perfect_matchings(empty)) == list(pml.perfect_matchings(empty, weight=[])) == [[]]
    assert pml.random_perfect_matchings(empty, 1) == [[]] and pml.is_pfaffian(empty)
    found = [pml.invariants(pml.named_graph(name)) for name in ("heawood", "petersen", "k5")]
    assert [(each.perfect_matchings, each.pfaffian) for each in found] == [(24, True), (6, False), (0, True)]
