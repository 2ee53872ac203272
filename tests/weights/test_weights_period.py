"""Periods and parities, against all perfect matchings."""

import math
import random
from fractions import Fraction

import pytest
import weight_samples as samples

import pmlattice as pml
import zoo


def gcd(numbers):
    unit = math.lcm(*(Fraction(number).denominator for number in numbers))
    return Fraction(math.gcd(*(int(number * unit) for number in numbers)), unit)


@pytest.mark.parametrize("kind", ["ties", "fractions", "near 64 bits", "huge"])
def test_the_period_and_its_witnesses(kind):
    for seed, (graph, matchings) in enumerate(samples.graphs()):
        weight = samples.weights(kind, graph, seed)
        totals = [samples.total(weight, matching) for matching in matchings]
        period = gcd([total - totals[0] for total in totals])
        assert pml.weight_period(graph, weight) == period
        if matchings:
            found = pml.weight_class(graph, weight)
            assert (found.period, found.residue) == (period, totals[0] % period if period else totals[0])
            assert all(frozenset(matching.edge_ids) in matchings for matching in found.matchings)
            assert found.weights == [samples.total(weight, matching.edge_ids) for matching in found.matchings]
            assert gcd([total - found.weights[0] for total in found.weights]) == period


def test_parity():
    answers = set()
    for seed, (graph, matchings) in enumerate(samples.graphs()):
        marked = set(random.Random(seed).sample(range(graph.edge_count), graph.edge_count // 2))
        for remainder, parity in enumerate(["even", "odd"]):
            fitting = [matching for matching in matchings if len(matching & marked) % 2 == remainder]
            verdict = pml.parity_matching(graph, marked, parity)
            assert verdict == bool(fitting)
            answers.update(verdict.witness)
            if verdict:
                assert frozenset(verdict.witness["matching"].edge_ids) in fitting
            elif matchings:
                assert pml.verify(graph, verdict.witness["basis"])
    assert answers == {"matching", "basis", "tutte_set"}


def test_only_the_lattice_sees_petersens_parity():
    """No equation of the polytope forces a 5-cycle to be met in 0 or 2 edges."""
    found, pentagon = pml.basis(zoo.PETERSEN), pml.lattice_conditions(zoo.PETERSEN).parity_cycles[0]
    assert pml.weight_period(found, dict.fromkeys(pentagon, 1)) == 2
    assert not pml.parity_matching(found, pentagon)


def test_the_borders():
    empty = pml.Graph(0, [])
    assert pml.weight_class(empty)[:4] == (0, 0, [[]], [0])
    assert pml.parity_matching(empty, [], "even") and not pml.parity_matching(empty, [], "odd")
    with pytest.raises(pml.NoPerfectMatching):
        pml.weight_class(zoo.cycle(3), 1)
    with pytest.raises(pml.InputError, match="'odd' or 'even'"):
        pml.parity_matching(zoo.SQUARE, [0], 1)
