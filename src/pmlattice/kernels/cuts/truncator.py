# cython: boundscheck=False, wraparound=False
"""Split a graph at its necks, and give each side a triangle in place of the other.

A perfect matching takes one edge of a neck, or all three. If both sides can be matched in each of these four
*states*, then each is to the other just what a triangle would be.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, filled
from cython.cimports.pmlattice.kernels.cuts.surgery import Surgery
from cython.cimports.pmlattice.kernels.matching.matcher import Matcher
from cython.cimports.pmlattice.kernels.matching.search import BLOCKED, FOUND, SPENT, UNLIMITED

from pmlattice.graph import Ints

GROWTH = cython.declare(cython.int, 2)  # at least, from a shore to the next: a flip may run down through them all
RETRY_SHARE = cython.declare(cython.int, 4)  # a shore that failed is flooded again when it has grown by a quarter
BUDGET = cython.declare(cython.int, 16)  # arcs for a test, for each vertex of the shore,
LEAST_BUDGET = cython.declare(cython.int, 128)  # and anyway
PURSUIT = cython.declare(cython.int, 16)  # for each edge of the graph: what all tests may spend past their budgets


@cython.final
@cython.cclass
class Truncator:
    """The network has a perfect matching in place, and room for two more vertices for each that it has.

    In an expander a test is dear and says yes. So if it is `trusting`, and the first dear ones do, it assumes the rest.
    """

    net: Matcher
    surgery: Surgery
    trusting: cython.bint
    least: cython.int  # vertices of a shore, with triangles for those within it
    spare: cython.longlong
    due: IntList  # by vertex: the least size of a shore that may hold it
    leaving: IntList
    shore: IntList
    taken: IntList

    def __init__(self, net: Matcher, trusting: cython.bint, least: cython.int) -> None:
        self.net, self.surgery, self.trusting, self.least = net, Surgery(net), trusting, least
        self.due, self.leaving, self.shore = filled(net.capacity, 0), filled(3, 0), IntList()
        self.taken, self.spare = IntList(), PURSUIT * cython.cast(cython.longlong, net.edge_count)
        net.stage = "splitting at cuts of three edges"

    def split(self, necks: cython.const[cython.int][:, ::1]) -> tuple[Ints, Ints]:
        """Try the rows of `list_necks`. Returns what each edge is a copy of, and the half-edges of the necks taken."""
        row: cython.int
        i: cython.int
        with cython.nogil:
            for row in range(necks.shape[0]):
                for i in range(3):
                    self.leaving.items[i] = necks[row, i + 1]
                self.try_neck(necks[row, 0])
        return self.surgery.origin.array(), self.taken.array().reshape(-1, 3)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def try_neck(self, size: cython.int) -> cython.int:
        """`size` counts the shore as it was. Smaller ones within it have become triangles."""
        due: cython.int = self.flood(size)
        i: cython.int
        if due <= size and self.shore.size < self.least:
            return 0
        if due <= size and self.is_neck() and self.has_all_states():
            for i in range(self.net.vertex_count, self.net.vertex_count + 3):
                self.due.items[i] = min(GROWTH * cython.cast(cython.longlong, size), UNLIMITED)
            self.taken.extend(self.leaving)
            self.surgery.truncate(self.leaving)
            due = UNLIMITED
        for i in range(self.shore.size):
            self.due.items[self.shore.items[i]] = max(due, size + self.shore.size // RETRY_SHARE)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def flood(self, size: cython.int) -> cython.int:
        """List the shore, and return 0; or stop at a vertex that is not due, and return when it is."""
        stamp: cython.int = self.net.new_stamp()
        cut: cython.p_int = self.leaving.items
        self.shore.size = 0
        self.shore.push(self.net.end(cut[0]))
        self.net.vertex[self.shore.items[0]].mark = stamp
        done: cython.int = 0
        a: cython.int
        while done < self.shore.size:
            v: cython.int = self.shore.items[done]
            if self.due.items[v] > size or done == size:
                self.shore.size = done
                return max(self.due.items[v], size + 1)
            done += 1
            self.net.spend(self.net.degree(v))
            for a in range(self.net.vertex[v].start, self.net.vertex[v].stop):
                half: cython.int = self.net.arc[a].half
                if self.net.vertex[self.net.arc[a].to].mark != stamp and half not in (cut[0], cut[1], cut[2]):
                    self.net.vertex[self.net.arc[a].to].mark = stamp
                    self.shore.push(self.net.arc[a].to)
        return 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def is_neck(self) -> cython.bint:
        """Whether the shore is odd, and the three edges leave it and share no end."""
        i: cython.int
        side: cython.int
        for i in range(3):
            for side in range(2):
                v: cython.int = self.port(i, side)
                if (self.net.vertex[v].mark == self.net.stamp) == side or v == self.port((i + 1) % 3, side):
                    return False
        return self.shore.size % 2

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def has_all_states(self) -> cython.bint:
        """A state is the set of matched edges, as bits."""
        now: cython.int = 0
        i: cython.int
        side: cython.int
        for i in range(3):
            now |= self.net.is_matched(self.leaving.items[i] >> 1) << i
        for side in range(2):
            for i in range(4):
                state: cython.int = 1 << i - 1 if i else 7
                if state != now and not self.can_change(side, now, state):
                    return False
        return True

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def can_change(self, side: cython.int, now: cython.int, state: cython.int) -> cython.bint:
        """Two states differ in two edges, so it takes one alternating path on each side."""
        roots = cython.declare(cython.int[2])
        count: cython.int = 0
        i: cython.int
        self.net.begin()
        for i in range(3):
            v: cython.int = self.port(i, side)
            self.net.set_kind(self.port(i, 1 - side), BLOCKED)
            if state >> i & 1:
                self.net.set_kind(v, BLOCKED)
            if (now ^ state) >> i & 1:
                roots[count], count = self.net.mate(v) if state >> i & 1 else v, count + 1
        if self.net.kind(roots[0]) == BLOCKED:  # the two ends are matched to each other
            return True
        self.net.plant(roots[0], False)
        self.net.plant(roots[1], True)
        budget: cython.longlong = LEAST_BUDGET + BUDGET * cython.cast(cython.longlong, self.shore.size)
        outcome: cython.int = self.net.race(budget, False, LEAST_BUDGET)
        if outcome == SPENT and self.spare > 0:
            began: cython.longlong = self.net.work
            outcome = self.net.race(UNLIMITED, False, budget)
            self.spare -= self.net.work - began
            self.trusting &= outcome == FOUND
        if outcome == SPENT:
            return self.trusting and self.net.is_growing(0) and self.net.is_growing(1)
        return outcome == FOUND

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def port(self, i: cython.int, side: cython.int) -> cython.int:
        """An end of the i-th edge. Side 0 is the shore."""
        return self.net.end(self.leaving.items[i] ^ side)
