"""Hints change how the checker counts, and never what it finds."""

import functools
import random

import flint
import pytest

import brute
import families
import pmlattice as pml
import zoo
from pmlattice import progress
from pmlattice.certify import peeling
from pmlattice.certify.checker import check
from pmlattice.certify.flaw import Flaw
from pmlattice.certify.members import Members
from pmlattice.graph import ints
from pmlattice.witness import NO_HINTS, Certificate, Flips, Hints, Rows

K8 = families.complete(8)
LARGEST = 2**31 - 1


@functools.cache
def lists_by_index():
    """21 matchings of K8 for each index from 1 to 4, and under 0 a dependent list."""
    matchings, rng, found = list(brute.perfect_matchings(K8)), random.Random(0), {}
    chosen = matchings[::5]
    while not found.keys() >= set(range(5)):
        changed = [*rng.sample(chosen, 20), rng.choice(matchings)]
        form = brute.hermite_form(changed, len(K8))
        if len(set().union(*changed)) == len(K8):
            found.setdefault(brute.index_in_span(form) if len(form) == 21 else 0, changed)
        if len(form) >= len(brute.hermite_form(chosen, len(K8))):
            chosen = changed
    return found


def case(index, petersen):
    """Beside a Petersen graph, whose own pivot 2 is due."""
    chosen = lists_by_index()[index]
    if not petersen:
        return pml.Graph(8, K8), chosen
    others = [{edge + len(K8) for edge in matching} for matching in brute.perfect_matchings(zoo.PETERSEN)]
    both = [matching | others[0] for matching in chosen] + [chosen[0] | matching for matching in others[1:]]
    return pml.Graph(18, [*K8, *((u + 8, v + 8) for u, v in zoo.PETERSEN)]), both


def flips_of(matchings):
    rows = [sorted(matchings[0]), *(sorted(matchings[0] ^ other) for other in matchings[1:])]
    return Flips(ints([-1] + [0] * (len(rows) - 1)), Rows.of(rows))


def best_weights(matchings, size):
    """Weightings under which the flips are triangular, with the least pivots: their product is the index."""
    flips = [[(edge in other) - (edge in matchings[0]) for other in matchings[1:]] for edge in range(size)]
    form = flint.fmpz_mat([row + [int(i == j) for j in range(size)] for i, row in enumerate(flips)]).hnf().tolist()
    return [[int(weight) for weight in row[-size:]] for row in form if any(row[:-size])]


def hints_of(weightings):
    edges = Rows.of(range(len(weights)) for weights in weightings)
    return Hints(edges, ints([weight for weights in weightings for weight in weights]))


def forgeries(best, rng):
    size = len(best[0])
    yield NO_HINTS
    yield hints_of(best)
    yield hints_of([[], *best, *best, []])
    for factor in 2, -2, 3, 4:
        yield hints_of([[factor * weight for weight in weights] for weights in best])
    for _ in range(8):
        factors = rng.choices([0, 1, -1, 2], [1, 8, 8, 2], k=len(best))
        yield hints_of([[factor * weight for weight in weights] for factor, weights in zip(factors, best, strict=True)])
        yield hints_of([rng.choices([0, 1, -1, 2, LARGEST, -LARGEST], k=size) for _ in range(20)] + best[5:])
    for row in best[-3:]:  # each edge five times over, so that the sums pass 2^32 and are right below it
        weights = [weight * times for times in (2**30, 2**30, 2**30, 2**30, 1) for weight in map(unit, row)]
        yield Hints(Rows.of([list(range(size)) * 5]), ints(weights))


def unit(weight):
    return (weight > 0) - (weight < 0)


def answer(graph, flips, hints):
    try:
        return 2 ** len(check(graph, flips, Certificate(hints=hints)).petersen_pieces)
    except Flaw as flaw:
        return str(flaw)


@pytest.mark.parametrize("petersen", [False, True])
@pytest.mark.parametrize("index", range(5))
def test_no_hint_changes_the_answer(index, petersen):
    graph, matchings = case(index, petersen)
    rank = len(brute.hermite_form(matchings, graph.edge_count))
    expected = {0: f"the matchings are linearly dependent: {len(matchings)} of them have rank {rank}", 1: 1 + petersen}
    expected = expected.get(index, f"the matchings generate a sublattice of index {index} in the matching lattice")
    for hints in forgeries(best_weights(matchings, graph.edge_count), random.Random(index)):
        assert answer(graph, flips_of(matchings), hints) == expected


def peeled(graph, matchings, hints):
    members = Members(graph, flips := flips_of(matchings))
    members.check()
    return peeling.peel(flips.rows, members.signs(), graph.edge_count, hints)


def test_good_hints_are_used_until_they_fill_in_too_much(monkeypatch):
    graph, matchings = case(1, petersen=False)
    hints = hints_of(best_weights(matchings, graph.edge_count))
    assert not peeled(graph, matchings, hints).core
    assert (core := peeled(graph, matchings, NO_HINTS).core)
    monkeypatch.setattr(peeling, "HINT_FILL", 0)
    monkeypatch.setattr(peeling, "LEAST_FILL", 0)
    assert peeled(graph, matchings, hints).core == core
    assert answer(graph, flips_of(matchings), hints) == 1


@pytest.mark.parametrize(
    ("edges", "weights", "flaw"),
    [
        ([[0, 1]], [1], "one weight for each"),
        ([], [1], "one weight for each"),
        ([[28]], [1], "an edge that the graph does not"),
        ([[0], [-1]], [1, 1], "an edge that the graph does not"),
    ],
)
def test_malformed_hints_are_named(edges, weights, flaw):
    graph, matchings = case(1, petersen=False)
    assert flaw in answer(graph, flips_of(matchings), Hints(Rows.of(edges), ints(weights)))


def test_one_huge_hint_lets_ctrl_c_through():
    graph, matchings = case(1, petersen=False)
    edges = ints(list(range(graph.edge_count)) * 10_000)

    def interrupt(stage, done, total):
        if stage == "weighing the hints":
            raise KeyboardInterrupt

    with progress.watch(interrupt), pytest.raises(KeyboardInterrupt):
        peeled(graph, matchings, Hints(Rows.of([edges]), edges))
