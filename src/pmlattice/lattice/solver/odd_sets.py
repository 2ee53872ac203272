"""Read tight cuts off the dual of a cheapest matching.

If all perfect matchings cost the same, all are optimal, and so each meets the cut of every odd set of the dual just
once. The debts that cannot be paid are such costs, and a generic sum of them needs a set for each brick but one.
"""

from typing import NamedTuple

import numpy as np

from pmlattice.graph import Ints, ints
from pmlattice.kernels.weights.solution import Solution
from pmlattice.structure.pieces import Piece, where

SCRAMBLE = 0x9E3779B97F4A7C15  # odd, so that it has an inverse modulo 2^64
UNSCRAMBLE = pow(SCRAMBLE, -1, 1 << 64)


class Shores(NamedTuple):
    """Vertex sets whose cuts may be tight. The i-th holds the v with starts[i] ≤ places[v] < stops[i]."""

    places: Ints
    starts: Ints
    stops: Ints
    edges: Ints  # one of each cut


def likely_shores(part: Piece, dual: Solution, least: int, matching: Ints, vertex_count: int) -> Shores:
    """The odd sets of the `least` value or more that a perfect matching leaves just once, in the numbers of the whole.

    The labels of the edges inside a set cancel. By a rare chance those of three edges pass for that of one.
    """
    labels = np.zeros(len(dual.parents) + 1, dtype=np.uint64)  # the last is for what lies in no set
    own = matching.astype(np.uint64) * np.uint64(SCRAMBLE)
    np.bitwise_xor.at(labels, dual.homes[part.graph.ends[matching]].ravel(), own.repeat(2))
    sums, stops = labels.tolist(), list(range(1, len(labels) + 1))
    for number, parent in reversed(list(enumerate(dual.parents.tolist()))):
        sums[parent] ^= sums[number]
        stops[parent] = max(stops[parent], stops[number])
    edges = np.array(sums[:-1], dtype=np.uint64) * np.uint64(UNSCRAMBLE)
    sets = where((edges < part.graph.edge_count) & np.array([value >= least for value in dual.values], np.bool_))
    places = np.full(vertex_count, -1, dtype=np.int32)
    places[part.vertex_ids] = dual.homes
    return Shores(places, sets, ints(stops)[sets], part.edge_ids[edges[sets]])
