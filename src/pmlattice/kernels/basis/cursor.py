# cython: boundscheck=False, wraparound=False
"""Spell out the members of a basis that is stored as flips."""

import cython
import numpy as np
from cython.cimports.pmlattice.kernels.buffers import IntList, filled

from pmlattice.graph import Graph, Ints
from pmlattice.witness import Flips


@cython.final
@cython.cclass
class Cursor:
    """One member in full. Moving to another costs the flips between them. It keeps the GIL, so threads can share it."""

    ends: cython.const[cython.int][:, ::1]
    parents: cython.const[cython.int][::1]
    starts: cython.const[cython.int][::1]
    items: cython.const[cython.int][::1]
    matched: IntList  # each vertex's edge, as the XOR of the edges toggled at it
    at: cython.int

    def __init__(self, graph: Graph, flips: Flips) -> None:
        self.ends, self.parents, self.starts, self.items = (
            graph.ends,
            flips.parents,
            flips.rows.starts,
            flips.rows.items,
        )
        self.matched, self.at = filled(graph.vertex_count, 0), -1

    def member(self, index: cython.int) -> Ints:
        """Its edge ids, sorted."""
        self.move(index)
        edges: IntList = IntList()
        v: cython.int
        for v in range(self.matched.size):
            if self.ends[self.matched.items[v], 0] == v:
                edges.push(self.matched.items[v])
        return np.sort(edges.array())

    def signs(self) -> Ints:
        """For each entry of the rows, 1 if the member gains the edge and −1 if it loses it. Linear, by preorder."""
        count: cython.int = self.parents.shape[0]
        size: IntList = filled(count, 1)
        free: IntList = filled(count, 1)  # the next place in the preorder for a child of each member
        preorder: IntList = filled(count, 0)
        signs: IntList = filled(self.items.shape[0], 1)
        member: cython.int
        i: cython.int
        for member in range(count - 1, 0, -1):
            if self.parents[member] >= 0:
                size.items[self.parents[member]] += size.items[member]
        for member in range(count):
            place: cython.int = member  # a base comes right before its piece's members
            if self.parents[member] >= 0:
                place = free.items[self.parents[member]]
                free.items[self.parents[member]] += size.items[member]
            preorder.items[place], free.items[member] = member, place + 1
        for place in range(count):
            member = preorder.items[place]
            self.move(member)
            for i in range(self.starts[member], self.starts[member + 1]):
                if self.matched.items[self.ends[self.items[i], 0]] != self.items[i]:
                    signs.items[i] = -1
        return signs.array()

    @cython.cfunc
    def move(self, goal: cython.int) -> cython.int:
        a: cython.int = self.at
        b: cython.int = goal
        i: cython.int
        while a != b:
            if a < b:
                a, b = b, a
            for i in range(self.starts[a], self.starts[a + 1]):
                self.matched.items[self.ends[self.items[i], 0]] ^= self.items[i]
                self.matched.items[self.ends[self.items[i], 1]] ^= self.items[i]
            a = self.parents[a]
        self.at = goal
        return 0
