"""The compiled search for a cheapest perfect matching."""

import random

import numpy as np
import pytest

import brute
import pmlattice as pml
import zoo
from pmlattice.kernels.weights import cheapest


@pytest.mark.parametrize("top", [1, 3, 1000])
def test_the_cheapest_of_all_perfect_matchings(top):
    for seed in range(60):
        edges, rng = zoo.sparse(seed, 10, 14), random.Random(seed)
        costs = np.array([rng.randint(-top, top) for _ in edges])
        matchings = list(brute.perfect_matchings(edges))
        found = cheapest(pml.as_graph(edges), costs)
        assert frozenset(found.tolist()) in matchings
        assert costs[found].sum() == min(costs[list(matching)].sum() for matching in matchings)


def test_no_perfect_matching():
    with pytest.raises(ValueError, match="no perfect matching"):
        cheapest(pml.as_graph(zoo.side_by_side(zoo.cycle(3), zoo.cycle(5))), np.arange(8))
