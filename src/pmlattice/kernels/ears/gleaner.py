# cython: boundscheck=False, wraparound=False
"""After a dear ear, find many more with one search.

Its cycle has fetched something from afar, such as the one spare crossing of a near barrier, and the waiting edges tend
to need the same. So two trees grow from the ear itself. Their paths leave H only by waiting edges, and never return.
Then each new edge between the two closes a cycle with one ear, and adding that ear spoils none of the others.
"""

import cython
from cython.cimports.pmlattice.kernels.ears.finder import EarFinder
from cython.cimports.pmlattice.kernels.ears.waker import WAITING, WOKEN, Waker
from cython.cimports.pmlattice.kernels.matching.search import EVEN, Queue

# Work is counted in arcs scanned.
DEAR = cython.declare(cython.int, 4096)  # a cheaper ear has fetched nothing from afar
REACH = cython.declare(cython.int, 4)  # times the ear's cost, for the trees
CREDIT = cython.declare(cython.int, 2048)  # and for each ear that they find
LONGEST = cython.declare(cython.int, 256)  # gained edges; longer cycles would swell the basis
SHARE = cython.declare(cython.int, 16)  # at most one part in so many of all work may go to gleaning in vain


class Gleaner:
    def __init__(self, finder: EarFinder, waker: Waker) -> None:
        self.net, self.finder, self.waker = finder.net, finder, waker

    def plant(self, edge: cython.int, cost: cython.longlong) -> cython.bint:
        """At a matched edge whose ear has cost so much. False if that is not worth it.

        Where woken edges succeed, as in a frozen region, their cycles are far shorter than these would be.
        """
        if cost < DEAR or not self.waker.is_futile() or SHARE * self.wasted > self.net.work:
            return False
        self.net.begin()
        self.net.plant(self.net.end(2 * edge), False)
        self.net.plant(self.net.end(2 * edge + 1), True)
        self.limit = self.net.work + REACH * cost
        return True

    def next_ear(self) -> cython.bint:
        """Put in `path` a cycle with one ear. The matching must not change between calls."""
        began: cython.longlong = self.net.work
        found: cython.bint = False
        while not found and self.net.work < self.limit and (self.net.is_growing(0) or self.net.is_growing(1)):
            self.side = 1 - self.side
            found = self.net.is_growing(self.side) and _advance(self, self.net.queue + self.side)
        self.limit, self.count = self.limit + CREDIT * found, self.count + found
        self.wasted = max(0, self.wasted + self.net.work - began - CREDIT * found)
        return found


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _advance(gleaner: Gleaner, queue: cython.pointer[Queue]) -> cython.bint:
    """Scan the vertex at the head, up to the next ear."""
    v: cython.int = queue.items[queue.head]
    while queue.scanned < gleaner.net.degree(v):
        a: cython.int = gleaner.net.vertex[v].start + queue.scanned
        queue.scanned += 1
        gleaner.net.spend(1)
        edge: cython.int = gleaner.net.arc[a].half >> 1
        meets: cython.bint = _may_follow(gleaner, v, a) and gleaner.net.consider(v, gleaner.net.arc[a].to, edge)
        if meets and not gleaner.net.is_adopted(edge) and _has_one_ear(gleaner):
            return True
    queue.head, queue.scanned = queue.head + 1, 0
    return False


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _may_follow(gleaner: Gleaner, v: cython.int, a: cython.int) -> cython.bint:
    """An edge outside H leads into H only to meet the other tree."""
    w: cython.int = gleaner.net.arc[a].to
    if w == gleaner.net.mate(v) or a < gleaner.net.vertex[v].middle:
        return w != gleaner.net.mate(v)
    if gleaner.net.holds(v) and gleaner.waker.state.items[gleaner.net.arc[a].half >> 1] not in (WAITING, WOKEN):
        return False
    if not gleaner.net.holds(w):
        return True
    return gleaner.net.kind(w) >= EVEN and gleaner.net.vertex[w].tree != gleaner.net.vertex[v].tree


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _has_one_ear(gleaner: Gleaner) -> cython.bint:
    """Trace the meeting's cycle. It may have more, if it runs backwards through a blossom that left H."""
    gleaner.net.path.size = 0
    gleaner.net.trace_meeting()
    gleaner.net.work += gleaner.net.path.size
    if gleaner.net.path.size > LONGEST:  # the later ones are longer still
        gleaner.limit = 0
    return gleaner.net.path.size <= LONGEST and gleaner.finder.ear_count() == 1
