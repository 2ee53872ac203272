# cython: boundscheck=False, wraparound=False
"""Contract triangles of cubic vertices in place, and open them again one by one, each with a matching that leaves it
by all three edges.

A contracted triangle keeps its numbers. The first corner takes the three outer edges, and the two others are left with
the edge between them and a loop each.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, RowList, filled
from cython.cimports.pmlattice.kernels.graphs.depth_first import depth_first_order
from cython.cimports.pmlattice.kernels.matching.matcher import Matcher
from cython.cimports.pmlattice.kernels.matching.pairs import PairSearch
from cython.cimports.pmlattice.kernels.matching.search import EXHAUSTED, FOUND, SPENT, UNLIMITED

from pmlattice.graph import Ints
from pmlattice.witness import Rows

# Work is counted in arcs scanned.
LEAST_BUDGET = cython.declare(cython.int, 64)  # a first try gets this,
TIMES_USUAL = cython.declare(cython.int, 4)  # and a few times the median cost of a success,
DRIFT = cython.declare(cython.double, 1.1)  # which each success moves by this factor
WINDOW = cython.declare(cython.int, 4)  # triangles in line that get a first try: one is likely of the right kind
WASTE = cython.declare(cython.longlong, 100)  # what failures may cost for each edge: a few changes of kind,
LEAST_WASTE = cython.declare(cython.int, 100_000)  # and anyway,
CREDIT = cython.declare(cython.int, 4000)  # and for each success; with dearer ones the ascent does as well


def list_triangles(net: Matcher) -> Ints:
    """Those with three different neighbours, which makes them disjoint, and mostly each near the one before.

    For each, the half-edges that leave its corners, and half-edges opposite those, at the first corner if they meet it.
    """
    order: IntList = depth_first_order(net)
    found: IntList = IntList()
    i: cython.int
    outer: cython.int
    with cython.nogil:
        for i in range(order.size):
            for outer in range(3 if net.degree(order.items[i]) == 3 else 0):
                _note_triangle(net, order.items[i], outer, found)
    return found.array().reshape(-1, 2, 3)


@cython.cfunc
@cython.nogil
def _note_triangle(net: Matcher, a: cython.int, outer: cython.int, found: IntList) -> cython.int:
    """If a is its least corner, and leaves it by this arc."""
    first: cython.int = net.vertex[a].start
    ab: cython.int = net.arc[first + (outer + 1) % 3].half
    ac: cython.int = net.arc[first + (outer + 2) % 3].half
    b: cython.int = net.end(ab ^ 1)
    c: cython.int = net.end(ac ^ 1)
    if min(b, c) < a or b == c or net.degree(b) != 3 or net.degree(c) != 3:
        return 0
    row = cython.declare(cython.int[6])
    row[0], row[1], row[2] = net.arc[first + outer].half, _leaving(net, b, a, c), _leaving(net, c, a, b)
    row[3], row[4], row[5] = -1, ac, ab
    if min(row[1], row[2]) < 0:
        return 0
    x: cython.int = net.end(row[0] ^ 1)
    y: cython.int = net.end(row[1] ^ 1)
    z: cython.int = net.end(row[2] ^ 1)
    i: cython.int
    for i in range(net.vertex[b].start, net.vertex[b].stop):
        row[3] = net.arc[i].half if net.arc[i].to == c else row[3]
    for i in range(6 if row[3] >= 0 and x != y != z != x else 0):
        found.push(row[i])


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _leaving(net: Matcher, v: cython.int, u: cython.int, w: cython.int) -> cython.int:
    """A half-edge from v to neither u nor w, or −1."""
    a: cython.int
    for a in range(net.vertex[v].start, net.vertex[v].stop):
        if net.arc[a].to != u and net.arc[a].to != w:
            return net.arc[a].half
    return -1


@cython.final
@cython.cclass
class Opener:
    """It contracts these rows of `list_triangles` at once."""

    net: Matcher
    pairs: PairSearch
    outer: cython.const[cython.int][:, :]
    inner: cython.const[cython.int][:, :]
    closed_at: IntList  # by vertex: the closed triangle that it stands for, or −1
    since: IntList  # by triangle: how many cycles were found while it was closed
    cycles: RowList
    usual: cython.double  # the cost of a success
    spare: cython.longlong

    def __init__(self, net: Matcher, triangles: Ints) -> None:
        self.net, self.pairs, self.outer, self.inner = net, PairSearch(net), triangles[:, 0], triangles[:, 1]
        self.closed_at, self.since = filled(net.vertex_count, -1), filled(len(triangles), len(triangles))
        self.cycles, self.usual, self.spare = RowList(), LEAST_BUDGET, WASTE * net.edge_count + LEAST_WASTE
        triangle: cython.int
        for triangle in range(self.since.size):
            self.closed_at.items[net.end(self.outer[triangle, 0])] = triangle
            self.switch(triangle)

    def open_all(self, matching: Ints) -> tuple[Rows, Ints] | None:
        """From a perfect matching of the contracted graph: the cycles, each a flip of the one before, and `since`.

        None if that is too dear. A cycle is short if its triangle is near the last, and of the same kind. So the next
        few in line get tries of rising effort, and those that are passed over go to the back.
        """
        self.net.match_all(matching)
        self.net.stage = "opening triangles"
        line: IntList = IntList()
        triangle: cython.int
        for triangle in range(self.since.size):
            line.push(triangle)
        head: cython.int = 0
        place: cython.int
        i: cython.int
        with cython.nogil:
            while head < line.size and (place := self.settle_next(line, head)) < line.size:
                for i in range(head, place):
                    line.push(line.items[i])
                head = place + 1
        return (self.cycles.rows(), self.since.array()) if head == line.size else None

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def settle_next(self, line: IntList, head: cython.int) -> cython.int:
        """Open or refuse one of the first in line, and return its place; or give up, and return the end."""
        effort: cython.longlong = 1
        window: cython.int = WINDOW
        place: cython.int
        while self.spare > 0:
            for place in range(head, min(line.size, head + window)):
                triangle: cython.int = line.items[place]
                if self.closed_at.items[self.net.end(self.outer[triangle, 0])] < 0:
                    return place
                outcome: cython.int = self.try_to_open(triangle, effort)
                if outcome == EXHAUSTED:
                    self.unlock(triangle)
                if outcome != SPENT:
                    return place
            effort, window = 2 * effort, window + 1
        return line.size

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def unlock(self, triangle: cython.int) -> cython.int:
        """A triangle in the barrier that forbids this one may take up the surplus. Open it, with a cycle or without."""
        i: cython.int
        for i in range(self.pairs.barrier.size):
            key: cython.int = self.closed_at.items[self.pairs.barrier.items[i]]
            if key >= 0 and key != triangle:
                if self.try_to_open(key, UNLIMITED) != FOUND:
                    self.open(key)
                return self.try_to_open(triangle, UNLIMITED)
        return EXHAUSTED

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def try_to_open(self, triangle: cython.int, effort: cython.longlong) -> cython.int:
        """Join the two neighbours that are not its mate. That path cannot pass it: its other edges lead to them."""
        used: cython.int = self.used_corner(triangle)
        one: cython.int = self.outer[triangle, (used + 1) % 3]
        other: cython.int = self.outer[triangle, (used + 2) % 3]
        if (shared := self.shared_neighbour(triangle)) >= 0:
            self.pairs.barrier.size = 0
            self.pairs.barrier.push(shared)
            return EXHAUSTED
        began: cython.longlong = self.net.work
        budget: cython.longlong = effort * cython.cast(cython.longlong, LEAST_BUDGET + TIMES_USUAL * self.usual)
        outcome: cython.int = self.pairs.between(self.net.end(one ^ 1), self.net.end(other ^ 1), budget, False)
        if outcome != FOUND:
            self.spare -= 1 + self.net.work - began
            return outcome
        self.usual *= DRIFT if 1 + self.net.work - began > self.usual else 1 / DRIFT
        self.spare += CREDIT
        self.open(triangle)
        self.net.path.push(one >> 1)
        self.net.path.push(other >> 1)
        self.net.write_cycle(self.cycles.items)
        self.net.flip()
        self.cycles.end_row()
        return FOUND

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def shared_neighbour(self, triangle: cython.int) -> cython.int:
        """One that two of its edges lead to, which is another closed triangle; or −1."""
        corner: cython.int
        for corner in range(3):
            v: cython.int = self.net.end(self.outer[triangle, corner] ^ 1)
            if v == self.net.end(self.outer[triangle, (corner + 1) % 3] ^ 1):
                return v
        return -1

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def used_corner(self, triangle: cython.int) -> cython.int:
        corner: cython.int = 0
        while not self.net.is_matched(self.outer[triangle, corner] >> 1):
            corner += 1
        return corner

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def open(self, triangle: cython.int) -> cython.int:
        used: cython.int = self.used_corner(triangle)
        self.closed_at.items[self.net.end(self.outer[triangle, 0])] = -1
        self.since.items[triangle] = self.cycles.starts.size - 1
        self.switch(triangle)
        self.net.match(self.outer[triangle, used] >> 1)
        self.net.match(self.inner[triangle, used] >> 1)
        return 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def switch(self, triangle: cython.int) -> cython.int:
        """Contract it, or open it: two outer edges trade ends with the two inner ones at the first corner."""
        corner: cython.int
        for corner in range(1, 3):
            half: cython.int = self.outer[triangle, corner]
            other: cython.int = self.inner[triangle, 3 - corner]
            self.net.move(half, self.net.slot.items[other])
            self.net.ends.items[half], self.net.ends.items[other] = self.net.end(other), self.net.end(half)
            self.net.arc[self.net.slot.items[half ^ 1]].to = self.net.end(half)
            self.net.arc[self.net.slot.items[other ^ 1]].to = self.net.end(other)
        return 0
