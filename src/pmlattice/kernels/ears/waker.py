# cython: boundscheck=False, wraparound=False
"""After an ear is added, bring forward the waiting edges near it: one success often sets off a whole cascade."""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, filled
from cython.cimports.pmlattice.kernels.ears.waker import FRESH, SECOND, UNSEEN, WAITING, WAKING, WOKEN
from cython.cimports.pmlattice.kernels.matching.matcher import Matcher

# Work is counted in arcs scanned.
SHARE = cython.declare(cython.int, 5)  # at most 1/5 of all work may go to waking in vain
FUTILE = cython.declare(cython.int, 20)  # past one part in so many, cascades hardly ever start
CREDIT = cython.declare(cython.int, 1000)  # what a success saves: about one try at the first level of waiting
REACH = cython.declare(cython.int, 32)  # vertices looked at, and a few more for each edge given
REACH_PER_EDGE = cython.declare(cython.int, 6)
WOKEN_COUNT = cython.declare(cython.int, 4)  # edges woken, and one more for every few given; with fewer, cascades die
EDGES_PER_WOKEN = cython.declare(cython.int, 4)
APEX_SHARE = cython.declare(cython.int, 16)  # an apex sees one vertex in so many. Around it more edges are woken,
APEX_COUNT = cython.declare(cython.int, 12)  # since those to other apexes fail, and would crowd out its own
LEAST_BUDGET = cython.declare(cython.int, 32)  # a try gets this and a few times the usual cost of a success,
TIMES_USUAL = cython.declare(cython.int, 3)
MOST_BUDGET = cython.declare(cython.int, 192)  # but less than a fresh edge's two tries
MEMORY = cython.declare(cython.int, 4)  # successes, over which that cost is averaged
LEAST_LUCK = cython.declare(cython.double, 0.25)  # where fewer fresh edges succeed, they are woken too
LUCK_MEMORY = cython.declare(cython.int, 256)  # tries, over which that share is averaged
HUB_DEGREE = cython.declare(cython.int, 16)  # past it a vertex is near everything, and is not passed through


class Waker:
    def __init__(self, net: Matcher) -> None:
        self.net, self.state, self.typical_cost = net, filled(net.edge_count, UNSEEN), MOST_BUDGET
        self.luck = 1
        self.woken, self.ball, self.found = IntList(), IntList(), IntList()

    def wake_near(self, edges: IntList, member: cython.int) -> cython.int:
        """Stack up in `woken` a few edges, each with the member at which to try it. The nearest to these are on top,
        even if they are in it already."""
        if SHARE * self.wasted > self.net.work:
            return 0
        stamp: cython.int = self.net.new_stamp()
        i: cython.int
        count: cython.int = WOKEN_COUNT
        self.ball.size = 0
        for i in range(2 * edges.size):
            self.ball.push(self.net.end(2 * edges.items[i >> 1] + (i & 1)))
            self.net.vertex[self.ball.items[i]].mark = stamp
            if self.net.degree(self.ball.items[i]) > max(HUB_DEGREE, self.net.vertex_count // APEX_SHARE):
                count = APEX_COUNT
        began: cython.longlong = self.net.work
        reach: cython.int = REACH + REACH_PER_EDGE * edges.size
        i = 0
        while i < min(self.ball.size, reach) and self.found.size < count + edges.size // EDGES_PER_WOKEN:
            if self.net.degree(self.ball.items[i]) <= HUB_DEGREE:
                _wake_at(self, self.ball.items[i])
            i += 1
        self.wasted += self.net.work - began
        while self.found.size:
            self.state.items[self.found.items[self.found.size - 1]] = WOKEN
            self.woken.push(self.found.pop())
            self.woken.push(member)

    def is_futile(self) -> cython.bint:
        return FUTILE * self.wasted > self.net.work

    def budget(self) -> cython.longlong:
        return min(LEAST_BUDGET + TIMES_USUAL * self.typical_cost, MOST_BUDGET)

    def note(self, cost: cython.longlong, success: cython.bint) -> cython.int:
        """Take in how the try of a woken edge went."""
        self.wasted = max(self.wasted + (-CREDIT if success else cost), 0)
        if success:
            self.typical_cost += (cost - self.typical_cost) // MEMORY

    def note_fresh(self, success: cython.bint) -> cython.int:
        self.luck += (success - self.luck) / LUCK_MEMORY


@cython.cfunc
@cython.nogil
def _wake_at(waker: Waker, v: cython.int) -> cython.int:
    """An edge to a hub is cheap only while the hub is matched nearby, so it does not wait for its turn."""
    a: cython.int
    waker.net.work += waker.net.degree(v)
    for a in range(waker.net.vertex[v].start, waker.net.vertex[v].stop):
        w: cython.int = waker.net.arc[a].to
        seen: cython.bint = waker.net.vertex[w].mark == waker.net.stamp
        if a >= waker.net.vertex[v].middle:
            edge: cython.int = waker.net.arc[a].half >> 1
            state: cython.int = waker.state.items[edge]
            due: cython.bint = waker.luck < LEAST_LUCK or (seen and waker.net.degree(w) > HUB_DEGREE)
            if state in (WAITING, WOKEN) or (due and state in (FRESH, SECOND)):
                waker.state.items[edge] = WAKING
                waker.found.push(edge)
        if not seen:
            waker.net.vertex[w].mark = waker.net.stamp
            waker.ball.push(w)
