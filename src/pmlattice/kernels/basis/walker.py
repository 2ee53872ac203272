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
class Walker(Matcher):
    """It proposes cycles, and flips them when told to."""

    def take(self, gained: list[int]) -> None:
        """Flip a cycle. To flip it back, take the edges that it lost."""
        for edge in gained:
            self.match(edge)

    def cycle_near(self, anchor: cython.int, spread: cython.int, budget: cython.longlong) -> Cycle:
        """A short cycle through an edge about `spread` steps from the anchor; empty if it costs over `budget`.

        Every other time one more matched edge nearby must stay, or the cycle would always take the easy way back.
        """
        edge: cython.int = self.stroll(anchor, spread)
        u: cython.int = self.ends.items[2 * edge]
        v: cython.int = self.ends.items[2 * edge + 1]
        if self.vertex[u].matched == edge:
            return [], []
        if self.cycle_through(edge, -1, False) != FOUND:
            kept: cython.int = self.ends.items[2 * self.stroll(anchor, spread)]
            if self.random_below(2) and self.kind(kept) < 0:
                self.set_kind(kept, BLOCKED)
                self.set_kind(self.vertex[kept].mate, BLOCKED)
            with cython.nogil:
                found: cython.bint = self.connect(budget, False) == FOUND
            if not found:
                return [], []
        gained, lost = [], []
        i: cython.int
        for i in range(self.path.size):
            u, v = self.ends.items[2 * self.path.items[i]], self.ends.items[2 * self.path.items[i] + 1]
            gained.append(self.path.items[i])
            if u < self.vertex[u].mate:
                lost.append(self.vertex[u].matched)
            if v < self.vertex[v].mate:
                lost.append(self.vertex[v].matched)
        return gained, lost

    def cycles_to_random_matching(self) -> list[Cycle]:
        """The disjoint cycles that lead to a perfect matching drawn afresh."""
        old: IntList = filled(self.vertex_count, 0)
        v: cython.int
        for v in range(self.vertex_count):
            old.items[v], self.vertex[v].mate = self.vertex[v].matched, -1
        self.maximise()
        cycles = []
        for v in range(self.vertex_count):
            gained, lost = [], []
            while self.vertex[v].matched != old.items[v]:  # restores the old matching as it goes round
                mate: cython.int = self.vertex[v].mate
                gained.append(self.vertex[v].matched)
                lost.append(old.items[mate])
                self.vertex[v].matched, self.vertex[mate].matched = old.items[v], old.items[mate]
                v = self.other(old.items[mate], mate)
            if gained:
                cycles.append((gained, lost))
        for v in range(self.vertex_count):
            self.match(old.items[v])
        return cycles

    @cython.cfunc
    def stroll(self, edge: cython.int, steps: cython.int) -> cython.int:
        v: cython.int = self.ends.items[2 * edge + self.random_below(2)]
        while steps > 0:
            a: cython.int = self.vertex[v].start + self.random_below(self.vertex[v].stop - self.vertex[v].start)
            v, edge = self.arc[a].to, self.arc[a].half >> 1
            steps -= 1
        return edge
