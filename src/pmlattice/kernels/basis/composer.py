# cython: boundscheck=False, wraparound=False
"""Compose the bases of all pieces of a split graph into one (§2.4 of the paper), in a single pass.

Root the tree of pieces at the largest. For each edge e of a cut, the first member with e on the far side, ŷ(e),
completes every member with e on the near side. Every other far member y with e is joined to the first near member
with e. That makes |B1| + |B2| − |C| members, and each differs from an earlier one by a difference within one piece,
carried on through the cuts that it crosses.

A pair of markers is a cut with two edges, in effect: exactly one of the two is matched.
"""

import cython
from cython.cimports.pmlattice.kernels.basis.memo import Memo
from cython.cimports.pmlattice.kernels.buffers import IntList, RowList, filled

from pmlattice import progress
from pmlattice.graph import Graph, Ints
from pmlattice.witness import Flips

ROOT = cython.declare(cython.int, -1)
UNKNOWN = cython.declare(cython.int, -2)
MARKER = cython.declare(cython.int, -3)
DONE = cython.declare(cython.int, -2)
PULSE_ENTRIES = cython.declare(cython.int, 1 << 14)  # about a millisecond's worth


@cython.final
@cython.cclass
class Composer:
    """`pieces` is the split graph, and `origin` maps its edges to those of the whole, which has `real` edges."""

    real: cython.int
    ends: cython.const[cython.int][::1]
    origin: cython.const[cython.int][::1]
    twin: cython.const[cython.int][::1]  # for a half-edge at a shore's vertex, the copy of it across the cut; or −1
    partner: IntList  # each marker's other one; −1 for other edges
    next_marker: IntList  # these two list the markers of each piece, by its base
    first_marker: IntList
    parents: cython.const[cython.int][::1]
    starts: cython.const[cython.int][::1]
    items: cython.const[cython.int][::1]
    first: IntList  # the first member that holds each edge
    changer: IntList  # the first that differs in it from the base
    base: IntList  # the base of each member's piece
    up: IntList  # by base: the vertex that stands for the side of the root, or ROOT, MARKER or UNKNOWN
    up_marker: IntList  # by base: the marker that does so
    port: IntList  # each member's half-edge at that vertex, or whether it has that marker
    placed: IntList  # each member's number in the result
    odd: IntList
    pending: IntList
    touched: IntList
    tasks: IntList  # pairs of members; one that is under way is followed by where its output began, and DONE
    new_parents: IntList
    new_rows: RowList
    memo: Memo
    pulsed: cython.int  # the entries written by the last pulse

    def __init__(self, flips: Flips, pieces: Graph, real: cython.int, origin: Ints, joints: tuple[Ints, Ints]) -> None:
        self.real, self.ends, self.origin, self.twin = real, pieces.ends.ravel(), origin, joints[0]
        self.parents, self.starts, self.items = flips.parents, flips.rows.starts, flips.rows.items
        count: cython.int = self.parents.shape[0]
        self.base, self.port, self.placed = filled(count, 0), filled(count, 0), filled(count, 0)
        self.up, self.up_marker, self.first_marker = filled(count, UNKNOWN), filled(count, -1), filled(count, -1)
        count = pieces.edge_count
        self.first, self.changer, self.odd = filled(count, -1), filled(count, -1), filled(count, False)
        self.partner, self.next_marker = filled(count, -1), filled(count, -1)
        self.pending, self.touched, self.tasks = filled(pieces.vertex_count, -1), IntList(), IntList()
        self.new_parents, self.new_rows = filled(1, -1), RowList()
        self.memo = Memo(self.new_rows.items, self.base.size)
        self.index_members()
        self.index_markers(joints[1])

    @cython.cfunc
    def index_members(self) -> cython.int:
        member: cython.int
        i: cython.int
        for member in range(self.parents.shape[0]):
            self.base.items[member] = member if self.parents[member] < 0 else self.base.items[self.parents[member]]
            for i in range(self.starts[member], self.starts[member + 1]):
                if self.first.items[self.items[i]] < 0:
                    self.first.items[self.items[i]] = member
                if self.changer.items[self.items[i]] < 0 and self.parents[member] >= 0:
                    self.changer.items[self.items[i]] = member
        return 0

    @cython.cfunc
    def index_markers(self, markers: cython.const[cython.int][::1]) -> cython.int:
        i: cython.int
        for i in range(markers.shape[0]):
            if self.first.items[markers[i]] < 0:  # its component is not being composed
                continue
            base: cython.int = self.base.items[self.first.items[markers[i]]]
            self.partner.items[markers[i]] = markers[i ^ 1]
            self.next_marker.items[markers[i]], self.first_marker.items[base] = (
                self.first_marker.items[base],
                markers[i],
            )
        return 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def first_with(self, marker: cython.int, matched: cython.bint) -> cython.int:
        """The first member in which a marker is matched, or is not."""
        base: cython.int = self.base.items[self.first.items[marker]]
        return base if (self.first.items[marker] == base) == matched else self.changer.items[marker]

    def composed(self, bases_by_size: cython.const[cython.int][::1]) -> Flips:
        order: IntList = IntList()
        i: cython.int
        with cython.nogil:
            for i in range(bases_by_size.shape[0]):
                if self.up.items[bases_by_size[i]] == UNKNOWN:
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
        self.up.items[root] = ROOT
        i: cython.int
        half: cython.int
        while head < order.size:
            base: cython.int = order.items[head]
            head += 1
            for i in range(self.starts[base], self.starts[base + 1]):
                for half in range(2 * self.items[i], 2 * self.items[i] + 2):
                    if self.twin[half] >= 0 and self.ends[half] != self.up.items[base]:
                        order.push(self.base.items[self.first.items[self.twin[half] >> 1]])
                        self.up.items[order.items[order.size - 1]] = self.ends[self.twin[half]]
            marker: cython.int = self.first_marker.items[base]
            while marker >= 0:
                if marker != self.up_marker.items[base]:
                    child: cython.int = self.base.items[self.first.items[self.partner.items[marker]]]
                    order.push(child)
                    self.up.items[child], self.up_marker.items[child] = MARKER, self.partner.items[marker]
                marker = self.next_marker.items[marker]

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def place(self, member: cython.int) -> cython.int:
        parent: cython.int = self.parents[member]
        up: cython.int = self.up.items[self.base.items[member]]
        marker: cython.int = self.up_marker.items[self.base.items[member]]
        if up != ROOT:
            inherited: cython.int = self.port.items[parent] if parent >= 0 else -1
            if up == MARKER:
                port: cython.int = (inherited > 0) != self.has_edge(member, marker)
                first: cython.int = self.first_with(marker, port)
                across: cython.int = self.first_with(self.partner.items[marker], not port)
            else:
                port = self.port_of(member, up, inherited)
                first, across = self.first.items[port >> 1], self.first.items[self.twin[port] >> 1]
            self.port.items[member] = port
            if first == member:
                self.placed.items[member] = self.placed.items[across]
                return 0
            if port != inherited:
                parent = first
        elif parent < 0:
            return 0
        self.placed.items[member] = self.new_parents.size
        self.new_parents.push(self.placed.items[parent])
        self.write_difference(member, parent)
        self.new_rows.end_row()
        if self.new_rows.items.size - self.pulsed > PULSE_ENTRIES:
            self.pulsed = self.new_rows.items.size
            with cython.gil:
                progress.pulse("composing bases", self.new_parents.size, self.base.size)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def has_edge(self, member: cython.int, edge: cython.int) -> cython.bint:
        i: cython.int = self.starts[member]
        while i < self.starts[member + 1] and self.items[i] != edge:
            i += 1
        return i < self.starts[member + 1]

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
        self.write_in_piece(a, b)
        while self.tasks.size:
            b = self.tasks.pop()
            a = self.tasks.pop()
            if b == DONE:
                b = self.tasks.pop()
                self.memo.note(self.tasks.pop(), b, a)
            elif not self.memo.repeat(a, b):
                self.tasks.size += 2  # the pair goes back
                self.tasks.push(self.new_rows.items.size)
                self.tasks.push(DONE)
                self.write_in_piece(a, b)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def write_in_piece(self, a: cython.int, b: cython.int) -> cython.int:
        """What lies below is left to `tasks`."""
        whole: cython.bint = b < 0
        base: cython.int = self.base.items[a]
        while a != b:
            if a < b:
                a, b = b, a
            self.toggle(a)
            a = self.parents[a]
        marker: cython.int = self.first_marker.items[base] if whole else -1
        while marker >= 0:
            if marker != self.up_marker.items[base]:
                self.tasks.push(self.first_with(self.partner.items[marker], not self.odd.items[marker]))
                self.tasks.push(-1)
            marker = self.next_marker.items[marker]
        while self.touched.size:
            edge: cython.int = self.touched.pop()
            if self.odd.items[edge]:
                self.odd.items[edge] = False
                self.write_edge(edge, base, whole)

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
    def write_edge(self, edge: cython.int, base: cython.int, whole: cython.bint) -> cython.int:
        """Only the copy nearest the root is written. A difference meets a shore in two edges, a matching in one."""
        up: cython.int = self.up.items[base]
        if self.ends[2 * edge] != up and self.ends[2 * edge + 1] != up and self.origin[edge] < self.real:
            self.new_rows.items.push(self.origin[edge])
        if self.partner.items[edge] >= 0 and edge != self.up_marker.items[base] and not whole:
            self.tasks.push(self.first_with(self.partner.items[edge], True))
            self.tasks.push(self.first_with(self.partner.items[edge], False))
        half: cython.int
        for half in range(2 * edge, 2 * edge + 2):
            v: cython.int = self.ends[half]
            if self.twin[half] >= 0 and v != up:
                completion: cython.int = self.first.items[self.twin[half] >> 1]
                if whole or self.pending.items[v] >= 0:
                    self.tasks.push(completion)
                    self.tasks.push(self.pending.items[v])
                    self.pending.items[v] = -1
                else:
                    self.pending.items[v] = completion
