"""Read tight cuts off the dual of a cheapest matching.

If all perfect matchings cost the same, all are optimal, and so each meets the cut of every odd set of the dual just
once. The debts that cannot be paid are such costs, and a generic sum of them needs a set for each brick but one.
"""

import random

import numpy as np
from numpy.typing import NDArray

from pmlattice.graph import Ints, ints
from pmlattice.kernels.weights.solution import Solution
from pmlattice.lattice.solver.shores import Shores
from pmlattice.structure.pieces import Piece, where
from pmlattice.witness import Flips

SCRAMBLE = 0x9E3779B97F4A7C15  # odd, so that it has an inverse modulo 2^64
UNSCRAMBLE = pow(SCRAMBLE, -1, 1 << 64)


def drift(flips: Flips, edge_count: int) -> NDArray[np.int64]:
    """A generic sum of the differences between members. Its terms are small enough to add up exactly.

    Each flip lists the edges that it gains, and then those that it loses.
    """
    factors = np.frombuffer(random.Random(0).randbytes(2 * len(flips.parents)), "<u2") * (flips.parents >= 0)
    gained = flips.rows.sizes // 2
    halves = np.column_stack((gained, flips.rows.sizes - gained)).ravel()
    terms = np.outer(factors, (1.0, -1.0)).ravel().repeat(halves)
    return np.bincount(flips.rows.items, terms, edge_count).astype(np.int64)


def likely_shores(part: Piece, dual: Solution, matching: Ints, members: NDArray[np.int64], vertex_count: int) -> Shores:
    """The odd sets that a perfect matching and the members, given by their `drift`, all leave just once.

    They are in the numbers of the whole. Sets of value below n / 2 only come from the wish to stay near.
    """
    edges, stops = _leaving_edges(dual, part.graph.ends, matching)
    valuable = np.array([value >= part.graph.vertex_count // 2 for value in dual.values], np.bool_)
    sets = where((edges < part.graph.edge_count) & valuable & (_inside(dual, stops, part.graph.ends, members) == 0))
    places = np.full(vertex_count, -1, dtype=np.int32)
    places[part.vertex_ids] = dual.homes
    return Shores(places, sets, stops[sets], part.edge_ids[edges[sets]])


def _leaving_edges(dual: Solution, ends: Ints, matching: Ints) -> tuple[NDArray[np.uint64], Ints]:
    """For each set, its one matched edge to the outside, or else a huge number; and the first set after those in it.

    The labels of the edges inside a set cancel. By a rare chance those of three edges pass for that of one.
    """
    labels = np.zeros(len(dual.parents) + 1, dtype=np.uint64)  # the last is for what lies in no set
    own = matching.astype(np.uint64) * np.uint64(SCRAMBLE)
    np.bitwise_xor.at(labels, dual.homes[ends[matching]].ravel(), own.repeat(2))
    sums, stops = labels.tolist(), list(range(1, len(labels) + 1))
    for number, parent in reversed(list(enumerate(dual.parents.tolist()))):
        sums[parent] ^= sums[number]
        stops[parent] = max(stops[parent], stops[number])
    return np.array(sums[:-1], dtype=np.uint64) * np.uint64(UNSCRAMBLE), ints(stops[:-1])


def _inside(dual: Solution, stops: Ints, ends: Ints, weights: NDArray[np.int64]) -> NDArray[np.int64]:
    """The weight of the edges inside each set.

    In depth-first order, the least set around two sets p < q is the least parent of those after p, up to q.
    """
    low, high = np.sort(dual.homes[ends], axis=1).T
    around, apart, least, width = low.copy(), where((low >= 0) & (low < high)), dual.parents, 1
    while len(apart):  # least[i] is the least of `width` parents from i on
        is_near = high[apart] - low[apart] < 2 * width
        near, apart = apart[is_near], apart[~is_near]
        around[near] = np.minimum(least[low[near] + 1], least[high[near] + 1 - width])
        least, width = np.minimum(least[:-width], least[width:]), 2 * width
    before = np.bincount(around + 1, weights, len(stops) + 1).astype(np.int64).cumsum()
    return before[stops] - before[:-1]
