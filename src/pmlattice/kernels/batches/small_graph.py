# cython: boundscheck=False, wraparound=False
"""A graph in which a set of vertices is one word. `near` has the neighbours of each, other than itself."""

import cython
from cython.cimports.pmlattice.kernels.batches.small_graph import MAX_ORDER, MAX_SIZE
from cython.cimports.pmlattice.kernels.words import Word, bit, lowest


class SmallGraph:
    """It holds one graph after another. `pairs` has the two ends for each bit of a graph6 line."""

    def __init__(self) -> None:
        pairs = (end for v in range(MAX_ORDER) for u in range(v) for end in (u, v))
        for place, end in enumerate(pairs):
            self.pairs[place] = end

    def read(self, text: cython.p_const_uchar, length: cython.Py_ssize_t) -> cython.bint:
        """False for anything but sound graph6 of 1 to MAX_ORDER vertices."""
        self.order, self.size = text[0] - 63, 0
        bits: cython.int = self.order * (self.order - 1) // 2
        if not 0 < self.order <= MAX_ORDER or length != 1 + (bits + 5) // 6:
            return False
        ends: cython.p_int = self.ends
        at: cython.int
        place: cython.int
        for at in range(1, length):
            six: cython.int = text[at] - 63
            if not 0 <= six < 64:
                return False
            if six:
                for place in range(6 * at - 6, min(6 * at, bits)):
                    ends[0], ends[1] = self.pairs[2 * place], self.pairs[2 * place + 1]  # kept for a 1: no branch
                    ends += 2 * (six >> (6 * at - 1 - place) & 1)
        self.size = (ends - cython.address(self.ends[0])) // 2
        self.link()
        return True

    def take(self, order: cython.int, ends: cython.const[cython.int][:, ::1]) -> cython.bint:
        """False unless it has 1 to MAX_ORDER vertices, and at most MAX_SIZE edges."""
        if not 0 < order <= MAX_ORDER or ends.shape[0] > MAX_SIZE:
            return False
        self.order, self.size = order, ends.shape[0]
        edge: cython.int
        for edge in range(self.size):
            self.ends[2 * edge], self.ends[2 * edge + 1] = ends[edge, 0], ends[edge, 1]
        self.link()
        return True

    def link(self) -> cython.void:
        repeated: Word = 0
        loops: Word = 0
        i: cython.int
        for i in range(self.order):
            self.near[i] = 0
        for i in range(2 * self.size):
            repeated |= self.near[self.ends[i]] & bit(self.ends[i ^ 1])
            self.near[self.ends[i]] |= bit(self.ends[i ^ 1])
        for i in range(self.order if repeated else 0):
            loops |= self.near[i] & bit(i)
            self.near[i] &= ~bit(i)
        self.is_simple, self.has_loop = not repeated, loops != 0

    def is_connected(self) -> cython.bint:
        return component(self.near, bit(self.order) - 1) == bit(self.order) - 1


def component(near: cython.pointer(Word), inside: Word) -> Word:
    """That of the lowest vertex, in the subgraph on these vertices."""
    reached: Word = inside & (~inside + 1)
    waiting: Word = reached
    while waiting and reached != inside:
        new: Word = near[lowest(waiting)] & inside & ~reached
        waiting, reached = waiting & (waiting - 1) | new, reached | new
    return reached


def is_bipartite(near: cython.pointer(Word), vertices: Word) -> cython.bint:
    """Whether no level of a breadth-first search holds an edge. The vertices are a component."""
    level: Word = bit(lowest(vertices))
    while level:
        vertices &= ~level
        beyond: Word = 0
        rest: Word = level
        while rest:
            beyond |= near[lowest(rest)]
            rest &= rest - 1
        if beyond & level:
            return False
        level = beyond & vertices
    return True
