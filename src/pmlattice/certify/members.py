# cython: wraparound=False, show_performance_hints=False
"""Check that every member is a perfect matching."""

import cython
import numpy as np
from numpy.typing import NDArray

from pmlattice import progress
from pmlattice.certify.flaw import Flaw
from pmlattice.graph import Graph, Mask
from pmlattice.witness import Flips


@cython.final
@cython.cclass
class Members:
    """The differences between members and their parents, as rows of ±1.

    With the base they generate what the members do. The base adds one to their rank and nothing to their index, for
    it alone has a sum at a vertex, and that sum is 1.
    """

    ends: cython.const[cython.int][:, ::1]
    parents: cython.const[cython.int][::1]
    starts: cython.const[cython.int][::1]
    items: cython.const[cython.int][::1]
    sign: cython.schar[::1]
    matched: cython.int[::1]
    seen_in: cython.int[::1]  # the last member whose row had each edge

    def __init__(self, graph: Graph, flips: Flips) -> None:
        """Every parent comes before its child, and every edge id exists."""
        self.ends, self.parents, self.starts, self.items = (
            graph.ends,
            flips.parents,
            flips.rows.starts,
            flips.rows.items,
        )
        self.sign = np.zeros(len(flips.rows.items), dtype=np.int8)
        self.matched = np.full(graph.vertex_count, -1, dtype=np.int32)
        self.seen_in = np.full(graph.edge_count, -1, dtype=np.int32)

    def check(self) -> None:
        """Visit the members depth first, with one matching that each flip changes and its undoing restores."""
        count: cython.int = self.parents.shape[0]
        child: cython.int[::1] = np.full(count, -1, dtype=np.int32)
        sibling: cython.int[::1] = np.full(count, -1, dtype=np.int32)
        member: cython.int
        visited: cython.int = 1
        with cython.nogil:
            for member in range(count - 1, 0, -1):
                sibling[member], child[self.parents[member]] = child[self.parents[member]], member
            member = 0
            sound: cython.bint = self.apply(0)
            while sound and (member or child[0] >= 0):
                if child[member] < 0:
                    self.undo(member)
                    member = self.parents[member]
                    continue
                following: cython.int = child[member]
                child[member], member = sibling[following], following
                sound = self.apply(member)
                visited += 1
                if visited & 0xFFF == 0:
                    with cython.gil:
                        progress.pulse("checking the members", visited, count)
        if not sound:
            raise Flaw(f"member {member} is not a perfect matching")

    def used(self) -> Mask:
        """After `check`: the edges that lie in some member."""
        return np.asarray(self.seen_in) >= 0

    def signs(self) -> NDArray[np.int8]:
        """After `check`: for each entry of the rows, 1 if the member gains the edge and −1 if it loses it."""
        return np.asarray(self.sign)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def apply(self, member: cython.int) -> cython.bint:
        """Drop the row's matched edges and add its others. They must cover just the vertices that are then bare."""
        bare: cython.int = 0 if member else self.matched.shape[0]
        i: cython.int
        for i in range(self.starts[member], self.starts[member + 1]):
            edge: cython.int = self.items[i]
            if self.seen_in[edge] == member:
                return False
            self.seen_in[edge] = member
            self.sign[i] = -1 if self.matched[self.ends[edge, 0]] == edge else 1
            bare -= 2 * self.sign[i]
            if self.sign[i] < 0:
                self.cover(edge, -1)
        for i in range(self.starts[member], self.starts[member + 1]):
            if self.sign[i] > 0:
                u: cython.int = self.ends[self.items[i], 0]
                v: cython.int = self.ends[self.items[i], 1]
                if u == v or self.matched[u] >= 0 or self.matched[v] >= 0:
                    return False
                self.cover(self.items[i], self.items[i])
        return bare == 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def undo(self, member: cython.int) -> cython.int:
        i: cython.int
        for i in range(self.starts[member], self.starts[member + 1]):
            if self.sign[i] < 0:
                self.cover(self.items[i], self.items[i])

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def cover(self, edge: cython.int, value: cython.int) -> cython.int:
        self.matched[self.ends[edge, 0]] = value
        self.matched[self.ends[edge, 1]] = value
