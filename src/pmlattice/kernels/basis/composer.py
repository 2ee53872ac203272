# cython: boundscheck=False, wraparound=False
"""Compose the bases of all pieces of a split graph into one (§2.4 of the paper), in a single pass.

Root the tree of pieces at the largest. For each edge e of a cut, the first member with e on the far side, ŷ(e),
completes every member with e on the near side. Every other far member y with e is joined to the first near member
with e. That makes |B1| + |B2| − |C| members, and each differs from an earlier one by a difference within one piece,
carried on through the cuts that it crosses.
"""

import cython
import numpy as np
from cython.cimports.pmlattice.kernels.buffers import IntList, RowList, filled

from pmlattice import progress
from pmlattice.graph import Graph, Ints, ints
from pmlattice.witness import Flips


@cython.final
@cython.cclass
class Composer:
    """`pieces` is the split graph. Its vertices from `real` on stand for shores, in pairs; `origin` maps its edges
    to those of the whole."""

    real: cython.int
    ends: cython.const[cython.int][::1]
    origin: cython.const[cython.int][::1]
    twin: cython.int[::1]  # for a half-edge at a shore's vertex, the copy of it across the cut
    parents: cython.const[cython.int][::1]
    starts: cython.const[cython.int][::1]
    items: cython.const[cython.int][::1]
    first: IntList  # the first member that holds each edge
    base: IntList  # the base of each member's piece
    up: IntList  # by base: the vertex that stands for the side of the root, −1 at a root, −2 until known
    port: IntList  # each member's half-edge at that vertex
    placed: IntList  # each member's number in the result
    odd: IntList
    pending: IntList
    touched: IntList
    tasks: IntList
    new_parents: IntList
    new_rows: RowList

    def __init__(self, flips: Flips, pieces: Graph, real: cython.int, origin: Ints) -> None:
        ends = pieces.ends.ravel()
        self.real, self.ends, self.origin, self.twin = real, ends, origin, _twins(ends, real, origin)
        self.parents, self.starts, self.items = flips.parents, flips.rows.starts, flips.rows.items
        count: cython.int = self.parents.shape[0]
        self.first, self.odd = filled(pieces.edge_count, -1), filled(pieces.edge_count, False)
        self.base, self.up, self.port, self.placed = (
            filled(count, 0),
            filled(count, -2),
            filled(count, 0),
            filled(count, 0),
        )
        self.pending, self.touched, self.tasks = filled(pieces.vertex_count, -1), IntList(), IntList()
        self.new_parents, self.new_rows = filled(1, -1), RowList()
        member: cython.int
        i: cython.int
        for member in range(count):
            self.base.items[member] = member if self.parents[member] < 0 else self.base.items[self.parents[member]]
            for i in range(self.starts[member], self.starts[member + 1]):
                if self.first.items[self.items[i]] < 0:
                    self.first.items[self.items[i]] = member

    def composed(self, bases_by_size: cython.const[cython.int][::1]) -> Flips:
        order: IntList = IntList()
        i: cython.int
        with cython.nogil:
            for i in range(bases_by_size.shape[0]):
                if self.up.items[bases_by_size[i]] == -2:
                    self.root_tree(bases_by_size[i], order)
                    self.write_difference(bases_by_size[i], -1)
            self.new_rows.end_row()
            for i in range(order.size):
                member: cython.int = order.items[i]
                while member < self.base.size and self.base.items[member] == order.items[i]:
                    self.place(member)
                    member += 1
        return Flips(self.new_parents.array(), self.new_rows.rows())

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def root_tree(self, root: cython.int, order: IntList) -> cython.int:
        """List the pieces of a tree from the root down. A base meets every vertex of its piece."""
        head: cython.int = order.size
        order.push(root)
        self.up.items[root] = -1
        i: cython.int
        half: cython.int
        while head < order.size:
            base: cython.int = order.items[head]
            head += 1
            for i in range(self.starts[base], self.starts[base + 1]):
                for half in range(2 * self.items[i], 2 * self.items[i] + 2):
                    if self.ends[half] >= self.real and self.ends[half] != self.up.items[base]:
                        order.push(self.base.items[self.first.items[self.twin[half] >> 1]])
                        self.up.items[order.items[order.size - 1]] = self.ends[self.twin[half]]

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def place(self, member: cython.int) -> cython.int:
        parent: cython.int = self.parents[member]
        up: cython.int = self.up.items[self.base.items[member]]
        if up >= 0:
            inherited: cython.int = self.port.items[parent] if parent >= 0 else -1
            port: cython.int = self.port_of(member, up, inherited)
            self.port.items[member] = port
            if self.first.items[port >> 1] == member:
                self.placed.items[member] = self.placed.items[self.first.items[self.twin[port] >> 1]]
                return 0
            if port != inherited:
                parent = self.first.items[port >> 1]
        elif parent < 0:
            return 0
        self.placed.items[member] = self.new_parents.size
        self.new_parents.push(self.placed.items[parent])
        self.write_difference(member, parent)
        self.new_rows.end_row()
        if member & 0x3FF == 0:
            with cython.gil:
                progress.pulse("composing bases", self.new_parents.size, self.base.size)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def port_of(self, member: cython.int, up: cython.int, inherited: cython.int) -> cython.int:
        i: cython.int
        half: cython.int
        for i in range(self.starts[member], self.starts[member + 1]):
            for half in range(2 * self.items[i], 2 * self.items[i] + 2):
                if self.ends[half] == up and half != inherited:
                    return half
        return inherited

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def write_difference(self, a: cython.int, b: cython.int) -> cython.int:
        """Append a Δ b, for two members of one piece, and what it changes in the pieces below. −1 is the empty set."""
        self.tasks.push(a)
        self.tasks.push(b)
        while self.tasks.size:
            b = self.tasks.pop()
            a = self.tasks.pop()
            whole: cython.bint = b < 0
            up: cython.int = self.up.items[self.base.items[a]]
            while a != b:
                if a < b:
                    a, b = b, a
                self.toggle(a)
                a = self.parents[a]
            while self.touched.size:
                edge: cython.int = self.touched.pop()
                if self.odd.items[edge]:
                    self.odd.items[edge] = False
                    self.write_edge(edge, up, whole)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def toggle(self, member: cython.int) -> cython.int:
        i: cython.int
        for i in range(self.starts[member + 1] - 1, self.starts[member] - 1, -1):
            self.odd.items[self.items[i]] = not self.odd.items[self.items[i]]
            self.touched.push(self.items[i])

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def write_edge(self, edge: cython.int, up: cython.int, whole: cython.bint) -> cython.int:
        """Only the copy nearest the root is written. A difference meets a shore in two edges, a matching in one."""
        if self.ends[2 * edge] != up and self.ends[2 * edge + 1] != up:
            self.new_rows.items.push(self.origin[edge])
        half: cython.int
        for half in range(2 * edge, 2 * edge + 2):
            v: cython.int = self.ends[half]
            if v >= self.real and v != up:
                completion: cython.int = self.first.items[self.twin[half] >> 1]
                if whole or self.pending.items[v] >= 0:
                    self.tasks.push(completion)
                    self.tasks.push(self.pending.items[v])
                    self.pending.items[v] = -1
                else:
                    self.pending.items[v] = completion


def _twins(ends: Ints, real: int, origin: Ints) -> Ints:
    """The two vertices of a cut have copies of the same edges: sorted by cut and origin, twins are neighbours."""
    halves = ints(np.flatnonzero(ends >= real))
    twin = np.empty(len(ends) if len(halves) else 0, dtype=np.int32)
    if len(halves):
        halves = halves[np.lexsort((origin[halves >> 1], (ends[halves] - real) >> 1))]
        twin[halves[::2]], twin[halves[1::2]] = halves[1::2], halves[::2]
    return twin
