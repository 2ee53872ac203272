# cython: boundscheck=False, wraparound=False
"""A random walk on the perfect matchings of a matching covered graph, one alternating cycle at a time."""

from typing import TypeAlias

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, filled
from cython.cimports.pmlattice.kernels.matching.matcher import Matcher
from cython.cimports.pmlattice.kernels.matching.search import BLOCKED, FOUND

Cycle: TypeAlias = tuple[list[int], list[int]]  # the edges that a flip gains, and those that it loses


@cython.final
@cython.cclass
class Walker:
    """It proposes cycles, and flips them when told to."""

    net: Matcher

    def __init__(self, net: Matcher) -> None:
        self.net = net

    def take(self, gained: list[int]) -> None:
        """Flip a cycle. To flip it back, take the edges that it lost."""
        for edge in gained:
            self.net.match(edge)

    def cycle_near(self, anchor: cython.int, spread: cython.int, budget: cython.longlong) -> Cycle:
        """A short cycle through an edge about `spread` steps from the anchor; empty if it costs over `budget`.

        Every other time one more matched edge nearby must stay, or the cycle would always take the easy way back.
        """
        edge: cython.int = self.stroll(anchor, spread)
        u: cython.int = self.net.end(2 * edge)
        v: cython.int = self.net.end(2 * edge + 1)
        if self.net.vertex[u].matched == edge:
            return [], []
        if self.net.cycle_through(edge, -1, False) != FOUND:
            kept: cython.int = self.net.end(2 * self.stroll(anchor, spread))
            if self.net.random_below(2) and self.net.kind(kept) < 0:
                self.net.set_kind(kept, BLOCKED)
                self.net.set_kind(self.net.mate(kept), BLOCKED)
            with cython.nogil:
                found: cython.bint = self.net.connect(budget, False) == FOUND
            if not found:
                return [], []
        gained, lost = [], []
        i: cython.int
        for i in range(self.net.path.size):
            u, v = self.net.end(2 * self.net.path.items[i]), self.net.end(2 * self.net.path.items[i] + 1)
            gained.append(self.net.path.items[i])
            if u < self.net.mate(u):
                lost.append(self.net.vertex[u].matched)
            if v < self.net.mate(v):
                lost.append(self.net.vertex[v].matched)
        return gained, lost

    def cycles_to_random_matching(self) -> list[Cycle]:
        """The disjoint cycles that lead to a perfect matching drawn afresh."""
        old: IntList = filled(self.net.vertex_count, 0)
        v: cython.int
        for v in range(self.net.vertex_count):
            old.items[v], self.net.vertex[v].mate = self.net.vertex[v].matched, -1
        self.net.maximise()
        cycles = []
        for v in range(self.net.vertex_count):
            gained, lost = [], []
            while self.net.vertex[v].matched != old.items[v]:  # restores the old matching as it goes round
                mate: cython.int = self.net.mate(v)
                gained.append(self.net.vertex[v].matched)
                lost.append(old.items[mate])
                self.net.vertex[v].matched, self.net.vertex[mate].matched = old.items[v], old.items[mate]
                v = self.net.other(old.items[mate], mate)
            if gained:
                cycles.append((gained, lost))
        for v in range(self.net.vertex_count):
            self.net.match(old.items[v])
        return cycles

    @cython.cfunc
    def stroll(self, edge: cython.int, steps: cython.int) -> cython.int:
        v: cython.int = self.net.end(2 * edge + self.net.random_below(2))
        while steps > 0:
            a: cython.int = self.net.vertex[v].start + self.net.random_below(self.net.degree(v))
            v, edge = self.net.arc[a].to, self.net.arc[a].half >> 1
            steps -= 1
        return edge
