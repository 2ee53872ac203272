# cython: boundscheck=True, wraparound=False
"""Check the claims about a batch of small graphs. It reads their graph6 lines for itself.

The claims follow one another in one array. Each is: where it ends; where its graph's line starts; its kind; and then
what `small_basis` describes, or for a `Question` the value and the edge ids of the matchings.
"""

import cython
import numpy as np
from cython.cimports.pmlattice.certify.covers import CoverChecker
from cython.cimports.pmlattice.certify.small_basis import SmallBasisChecker

from pmlattice.certify.flaw import Flaw
from pmlattice.certify.small_basis import TooWideForWords
from pmlattice.graph import Graph, Ints
from pmlattice.witness import BASIS_CLAIM

MAX_ORDER = cython.declare(cython.int, 62)
BASIS = cython.declare(cython.int, BASIS_CLAIM)


@cython.final
@cython.cclass
class BatchChecker:
    """A check returns, by place, the cause for each graph with a false claim; or None for one that is too wide."""

    ends: cython.int[:, ::1]
    bases: SmallBasisChecker
    covers: CoverChecker

    def __init__(self) -> None:
        ends = np.empty((MAX_ORDER * (MAX_ORDER - 1) // 2 + 1, 2), np.int32)
        self.ends, self.bases, self.covers = ends, SmallBasisChecker(ends), CoverChecker(MAX_ORDER, ends)

    def check_graph(self, graph: Graph, claims: Ints) -> dict[int, str | None]:
        """The graph is simple, if a basis is claimed."""
        ends: cython.const[cython.int][:, ::1] = graph.ends
        edge: cython.int
        for edge in range(ends.shape[0]):
            self.ends[edge, 0], self.ends[edge, 1] = ends[edge, 0], ends[edge, 1]
        self.resize(graph.vertex_count, ends.shape[0])
        return self.check_lines(b"", claims)

    def check_lines(
        self, block: cython.const[cython.uchar][::1], claims: cython.const[cython.int][::1]
    ) -> dict[int, str | None]:
        """With an empty block, the claims are about the graph that is in place."""
        flaws: dict[int, str | None] = {}
        at: cython.int = 0
        while at < claims.shape[0]:
            stop: cython.int = claims[at]
            if not at + 4 <= stop <= claims.shape[0]:
                raise Flaw("the claims are malformed")
            try:
                if block.shape[0]:
                    self.read(block, claims[at + 1])
                if claims[at + 2] == BASIS:
                    self.bases.judge(claims[at + 3 : stop])
                else:
                    self.covers.judge(claims[at + 2], claims[at + 3], claims[at + 4 : stop])
            except Flaw as flaw:
                flaws[claims[at + 1]] = str(flaw)
            except TooWideForWords:
                flaws.setdefault(claims[at + 1], None)
            at = stop
        return flaws

    @cython.cfunc
    @cython.exceptval(-1)
    def read(self, block: cython.const[cython.uchar][::1], at: cython.int) -> cython.int:
        order: cython.int = block[at] - 63
        if not 0 < order <= MAX_ORDER:
            raise Flaw("the claim is not about a small graph")
        size: cython.int = 0
        mask: cython.int = 0
        six: cython.int = 0
        u: cython.int
        v: cython.int
        for v in range(order):
            for u in range(v):
                if not mask:
                    at += 1
                    six, mask = block[at] - 63, 32
                self.ends[size, 0], self.ends[size, 1] = u, v
                size, mask = size + (six & mask != 0), mask >> 1
        return self.resize(order, size)

    @cython.cfunc
    @cython.exceptval(check=False)
    def resize(self, order: cython.int, size: cython.int) -> cython.int:
        self.bases.order = self.covers.order = order
        self.bases.size = self.covers.size = size
        return 0
