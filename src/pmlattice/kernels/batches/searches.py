# cython: boundscheck=False, wraparound=False
"""What `Subsets` looks up, found by blossom searches, for a graph that is too large for a table."""

import cython
import numpy as np
from cython.cimports.pmlattice.kernels.batches.small_graph import MAX_ORDER
from cython.cimports.pmlattice.kernels.cuts.separation import SeparationFinder
from cython.cimports.pmlattice.kernels.matching.matcher import Matcher
from cython.cimports.pmlattice.kernels.matching.search import EVEN
from cython.cimports.pmlattice.kernels.words import Word, bit, lowest

from pmlattice.graph import ints, trusted


class Searches:
    """One working copy holds each graph in turn, with its vertices under their `number`."""

    def __init__(self) -> None:
        self.net = Matcher(trusted(MAX_ORDER, ints(np.column_stack(np.triu_indices(MAX_ORDER, 1)))))
        self.separations = SeparationFinder(self.net)

    def match(self, near: cython.pointer(Word), vertices: Word) -> cython.int:
        """Take the graph on these vertices, an even number. Returns whether it has a perfect matching."""
        order: cython.int = 0
        self.vertices, self.net.ends.size = vertices, 0
        while vertices:
            v: cython.int = lowest(vertices)
            self.number[v] = order
            below: Word = near[v] & (bit(v) - 1)
            while below:
                self.net.ends.push(self.number[lowest(below)])
                self.net.ends.push(order)
                below &= below - 1
            vertices, order = vertices & (vertices - 1), order + 1
        self.net.vertex_count, self.net.edge_count, self.net.done = order, self.net.ends.size // 2, 0
        self.net.link()
        gain: cython.int = 1
        while order and gain:
            gain = self.net.augment()
            order -= 2 * gain
        return not order

    def mates(self, v: cython.int) -> Word:
        """The vertices u for which G − u − v has a perfect matching: the outer ones in the search of G − v."""
        found: Word = self.vertices ^ bit(v)
        rest: Word = found if self.net.is_in_barrier(self.number[v]) else 0
        while rest:
            if self.net.kind(self.number[lowest(rest)]) < EVEN:
                found ^= bit(lowest(rest))
            rest &= rest - 1
        return found

    def has_separation(self) -> cython.int:
        """Whether two vertices disconnect the graph, which is bicritical."""
        return self.separations.first() >= 0
