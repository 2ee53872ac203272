# cython: boundscheck=False, wraparound=False
"""Linear equations over GF(2) that say which edges to reverse, so that given perfect matchings get one sign.

Two perfect matchings have the same sign exactly when their difference has an even number of *evenly oriented* cycles,
those with an even number of edges pointing each way (Kasteleyn 1963). Reversing one edge of it changes that parity.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, RowList, filled

from pmlattice import progress
from pmlattice.graph import Graph, Ints


@cython.final
@cython.cclass
class Equations:
    """In echelon form. Unknowns are numbered as their edges first occur, and a row's pivot is its last unknown. Most
    members of a basis bring a new edge, so most rows need no elimination."""

    ends: cython.const[cython.int][:, ::1]
    at: IntList  # by vertex, the XOR of the half-edges of a difference; 0 between calls
    unknown: IntList  # by edge, or −1
    owner: IntList  # by unknown, the row with that pivot, or −1
    work: IntList  # by unknown; 0 between calls
    rows: RowList  # each starts with its pivot
    sources: RowList  # the earlier rows that were added to it
    sides: IntList

    def __init__(self, graph: Graph) -> None:
        self.ends, self.at, self.unknown = graph.ends, filled(graph.vertex_count, 0), filled(graph.edge_count, -1)
        self.owner, self.work, self.sides = IntList(), filled(graph.edge_count, 0), IntList()
        self.rows, self.sources = RowList(), RowList()

    def parity(self, cycles: cython.const[cython.int][::1]) -> cython.int:
        """Of the evenly oriented ones among these disjoint even cycles, as the graph lists the ends of their edges."""
        at: cython.p_int = self.at.items
        parity: cython.int = 0
        i: cython.int
        for i in range(cycles.shape[0]):
            at[self.ends[cycles[i], 0]] ^= 2 * cycles[i]
            at[self.ends[cycles[i], 1]] ^= 2 * cycles[i] + 1
        for i in range(cycles.shape[0]):
            half: cython.int = 2 * cycles[i]
            v: cython.int = self.ends[cycles[i], 1]
            parity ^= at[v] != 0
            while at[v]:
                half, at[v] = at[v] ^ half ^ 1, 0
                parity ^= half & 1
                v = self.ends[half >> 1, 1 - (half & 1)]
        return parity

    def add(self, cycles: cython.const[cython.int][::1]) -> bool:
        """Ask that two matchings with this difference have one sign. False if that contradicts the earlier rows."""
        side: cython.int = self.parity(cycles)
        work: cython.p_int = self.work.items
        known: cython.int = self.owner.size
        i: cython.int
        for i in range(cycles.shape[0]):
            if self.unknown.items[cycles[i]] < 0:
                self.unknown.items[cycles[i]] = self.owner.size
                self.owner.push(-1)
        pivot: cython.int = self.owner.size - 1
        if self.owner.size > known:
            self.rows.items.push(pivot)
            for i in range(cycles.shape[0]):
                if self.unknown.items[cycles[i]] != pivot:
                    self.rows.items.push(self.unknown.items[cycles[i]])
            return self.close(pivot, side)
        for i in range(cycles.shape[0]):
            work[self.unknown.items[cycles[i]]] = 1
        while pivot >= 0 and not (work[pivot] and self.owner.items[pivot] < 0):
            if work[pivot]:
                row: cython.int = self.owner.items[pivot]
                side ^= self.sides.items[row]
                self.sources.items.push(row)
                for i in range(self.rows.starts.items[row], self.rows.starts.items[row + 1]):
                    work[self.rows.items.items[i]] ^= 1
            pivot -= 1
        for i in range(pivot, -1, -1):
            if work[i]:
                work[i] = 0
                self.rows.items.push(i)
        progress.pulse("orienting the edges", self.sides.size, 0)
        return self.close(pivot, side)

    @cython.cfunc
    def close(self, pivot: cython.int, side: cython.int) -> cython.bint:
        if pivot >= 0:
            self.owner.items[pivot] = self.sides.size
        self.sides.push(side)
        self.rows.end_row()
        self.sources.end_row()
        return pivot >= 0 or not side

    def contradiction(self) -> Ints:
        """After `add` said no: the numbers of the equations that sum to 0 = 1."""
        used: IntList = filled(self.sides.size, 0)
        used.items[used.size - 1] = 1
        row: cython.int
        i: cython.int
        for row in range(used.size - 1, -1, -1):
            if used.items[row]:
                for i in range(self.sources.starts.items[row], self.sources.starts.items[row + 1]):
                    used.items[self.sources.items.items[i]] ^= 1
        return used.array().nonzero()[0]

    def solution(self) -> Ints:
        """For each edge, 1 if it is to be reversed."""
        value: IntList = filled(self.owner.size + 1, 0)  # shifted by one, for the edges that never occur
        result: IntList = IntList()
        x: cython.int
        i: cython.int
        for x in range(self.owner.size):
            row: cython.int = self.owner.items[x]
            if row >= 0:
                value.items[x + 1] = self.sides.items[row]
                for i in range(self.rows.starts.items[row] + 1, self.rows.starts.items[row + 1]):
                    value.items[x + 1] ^= value.items[self.rows.items.items[i] + 1]
        for i in range(self.unknown.size):
            result.push(value.items[self.unknown.items[i] + 1])
        return result.array()
