# cython: boundscheck=False, wraparound=False
"""Find an alternating cycle that leaves the subgraph H by one ear, or by the two that make it non-bipartite.

H is matching covered, and the matching is perfect on H and on the rest. The search has two stages: outside H, from
the given edge to the places where the ear can land; then inside H, from all of those at once back to the start.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList
from cython.cimports.pmlattice.kernels.ears.recorder import Recorder
from cython.cimports.pmlattice.kernels.ears.routes import Routes
from cython.cimports.pmlattice.kernels.ears.traps import Traps
from cython.cimports.pmlattice.kernels.matching.pairs import PairSearch
from cython.cimports.pmlattice.kernels.matching.search import BLOCKED, EXHAUSTED, FOUND, SPENT, STALLED, Queue

PATIENCE_SHARE = cython.declare(cython.int, 8)  # `decide` looks for further landings with 1/8 of its budget
DOUBLE_EAR_SHARE = cython.declare(cython.int, 4)  # at most 1/4 of the work goes to a double ear that could wait
NEAR = cython.declare(cython.int, 4)  # the first vertices of a tree, at which a forced cycle may leave H again


class EarFinder:
    def __init__(self, recorder: Recorder) -> None:
        self.net, self.recorder = recorder.net, recorder
        self.routes, self.landings, self.kept = Routes(self.net), IntList(), IntList()
        self.pairs, self.traps, self.causes = PairSearch(self.net), Traps(self.net.vertex_count), IntList()

    def ear_count(self) -> cython.int:
        """The number of ears that the cycle in `path` has outside H."""
        feet: cython.int = 0
        i: cython.int
        for i in range(self.net.path.size):
            edge: cython.int = self.net.path.items[i]
            if not self.net.is_adopted(edge):
                feet += self.net.holds(self.net.end(2 * edge)) + self.net.holds(self.net.end(2 * edge + 1))
        return feet // 2

    def is_plain(self, edge: cython.int) -> cython.bint:
        """Whether a `PlainSearch` suits the edge. That knows neither routes nor double ears."""
        u: cython.int = self.net.end(2 * edge)
        v: cython.int = self.net.end(2 * edge + 1)
        return not self.routes.are_open() and not (_is_odd(self, u, v) and self.net.holds(u) and self.net.holds(v))

    def find_ear(self, edge: cython.int, budget: cython.longlong, patience: cython.longlong) -> cython.int:
        """Put in `path` a cycle whose ear starts with `edge`. EXHAUSTED means that no single ear does.

        Each search may cost `budget`; the first stage goes on for `patience` even when it has a landing.
        """
        half: cython.int = 2 * edge + (not self.net.holds(self.net.end(2 * edge)))
        self.explored = _explore(self, half, budget, patience)
        if self.explored:
            return _close(self, half, budget)
        return FOUND if _close(self, half, budget) == FOUND else SPENT

    def decide(self, edge: cython.int, budget: cython.longlong) -> cython.int:
        """As `find_ear`, once H is not bipartite. It tries one landing at a time, so that a "no" is cheap, and then
        leaves the edge in the traps that say why."""
        half: cython.int = 2 * edge + (not self.net.holds(self.net.end(2 * edge)))
        limit: cython.longlong = self.net.work + budget
        self.explored = _explore(self, half, budget, budget // PATIENCE_SHARE)
        self.causes.size = 0
        if self.explored:  # new landings come only when H enters the region explored
            self.causes.push(self.traps.add(self.net.queue[0].items, self.net.queue[0].tail))
        i: cython.int
        for i in range(self.landings.size):
            landing: cython.int = self.landings.items[i]
            outcome: cython.int = _join(self, self.net.end(half), self.net.end(landing ^ 1), limit - self.net.work)
            if outcome == FOUND:
                self.kept.size = 0
                self.kept.extend(self.net.path)
                _explore(self, half, budget, budget // PATIENCE_SHARE)  # its labels were wiped
                self.net.path.push(landing >> 1)
                _trace_ear(self, half, landing)
                self.net.path.extend(self.kept)
            if outcome != EXHAUSTED:
                return outcome
        if not self.explored:
            return SPENT
        for i in range(self.causes.size):
            self.traps.hold(edge, self.causes.items[i])
        return EXHAUSTED

    def shed_ears(self, edge: cython.int, budget: cython.longlong) -> cython.int:
        """Trade the cycle in `path` for one through this edge with fewer ears, if that is found.

        Ears far apart make debts that only long cycles pay, and those spread to all later ears.
        """
        count: cython.int = self.ear_count()
        if count > 2:
            self.kept.size = 0
            self.kept.extend(self.net.path)
            if not _leave_nearby(self, edge, budget) or self.ear_count() >= count:
                self.net.path.size = 0
                self.net.path.extend(self.kept)


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _leave_nearby(finder: EarFinder, edge: cython.int, budget: cython.longlong) -> cython.bint:
    """Put in `path` a cycle through the edge whose ears all begin near it."""
    limit: cython.longlong = finder.net.work + budget
    finder.net.cycle_through(edge, -1, False)  # with no budget, it only plants the trees
    side: cython.int = 0
    while finder.net.work < limit and not finder.net.is_closed(0) and not finder.net.is_closed(1):
        side = 1 - side if finder.net.is_growing(1 - side) else side
        if not finder.net.is_growing(side):
            return False
        queue: cython.pointer[Queue] = cython.address(finder.net.queue[side])
        outside: cython.bint = queue.head < queue.tail and not finder.net.holds(queue.items[queue.head])
        finder.net.spend(0)
        if finder.net.advance(side, queue.head >= NEAR and not outside):
            finder.net.trace_meeting()
            return True
    return False


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _join(finder: EarFinder, u: cython.int, v: cython.int, budget: cython.longlong) -> cython.int:
    """Find a path in H between the ends of an ear, or add a trap that has both to the `causes`."""
    trap: cython.int = finder.traps.shared_by(u, v)
    if trap < 0:
        outcome: cython.int = finder.pairs.between(u, v, budget, True)
        if outcome != EXHAUSTED:
            return outcome
        trap = finder.traps.add(finder.pairs.outer.items, finder.pairs.outer.size)
        finder.traps.label(finder.pairs.barrier, trap)
    if not finder.causes.size or finder.causes.items[finder.causes.size - 1] != trap:
        finder.causes.push(trap)
    return EXHAUSTED


@cython.cfunc
@cython.nogil
def _explore(finder: EarFinder, half: cython.int, budget: cython.longlong, patience: cython.longlong) -> cython.bint:
    """List in `landings` the half-edges that can end the ear, by their ends outside H. True if that is all."""
    start: cython.int = finder.net.end(half)
    x: cython.int = finder.net.end(half ^ 1)
    finder.net.begin()
    finder.landings.size = 0
    if finder.net.holds(x):
        finder.landings.push(half)
        return True
    finder.net.set_kind(x, BLOCKED)
    finder.net.plant(finder.net.mate(x), False)
    began: cython.longlong = finder.net.work
    queue: cython.pointer[Queue] = cython.address(finder.net.queue[0])
    useful: cython.bint = False
    a: cython.int
    while queue.head < queue.tail:
        if finder.net.work - began > (patience if useful else budget):
            return False
        v: cython.int = queue.items[queue.head]
        queue.head += 1
        finder.net.work += 1 + finder.net.degree(v)
        for a in range(finder.net.vertex[v].start, finder.net.vertex[v].stop):
            w: cython.int = finder.net.arc[a].to
            if not finder.net.holds(w):
                finder.net.consider(v, w, finder.net.arc[a].half >> 1)
            elif w != start:
                finder.landings.push(finder.net.arc[a].half)
                useful |= not _is_odd(finder, start, w)
    return True


@cython.cfunc
@cython.nogil
def _is_odd(finder: EarFinder, start: cython.int, end: cython.int) -> cython.bint:
    """Whether an ear with these ends would close the first odd cycle of H. It cannot be added alone."""
    return finder.recorder.bipartite and finder.recorder.colour.items[start] == finder.recorder.colour.items[end]


@cython.cfunc
@cython.nogil
def _close(finder: EarFinder, half: cython.int, budget: cython.longlong) -> cython.int:
    """Try the double ear while it is cheap, and in any case when no single ear is left to try."""
    start: cython.int = finder.net.end(half)
    odd: cython.int = -1
    single: cython.bint = False
    i: cython.int
    for i in range(finder.landings.size - 1, -1, -1):
        if _is_odd(finder, start, finder.net.end(finder.landings.items[i] ^ 1)):
            odd = finder.landings.items[i]
        else:
            single = True
    if odd >= 0 and (not single or DOUBLE_EAR_SHARE * finder.double_ear_work < finder.net.work):
        began: cython.longlong = finder.net.work
        outcome: cython.int = _close_double(finder, half, odd, budget)
        finder.double_ear_work += finder.net.work - began
        if outcome == FOUND or not single:
            return outcome
        _explore(finder, half, budget, budget)  # the double ear's search wiped the first stage
    return _close_single(finder, half, budget) if single else EXHAUSTED


@cython.cfunc
@cython.nogil
def _close_single(finder: EarFinder, half: cython.int, budget: cython.longlong) -> cython.int:
    """Inside H, connect the mate of the ear's start to a spare vertex that is joined to every landing."""
    start: cython.int = finder.net.end(half)
    finder.net.queue[0].head = finder.net.queue[0].tail = 0  # the first stage's labels stay, for its path
    finder.net.set_kind(start, BLOCKED)
    finder.net.plant(finder.net.mate(start), False)
    finder.net.plant(finder.net.vertex_count, True)
    finder.net.queue[1].head = 1
    i: cython.int
    for i in range(finder.landings.size):
        landing: cython.int = finder.landings.items[i]
        end: cython.int = finder.net.end(landing ^ 1)
        if not _is_odd(finder, start, end) and finder.net.consider(finder.net.vertex_count, end, landing >> 1):
            finder.net.trace_meeting()
            break
    outcome: cython.int = FOUND
    if not finder.net.path.size and finder.routes.are_open():
        outcome = finder.routes.connect(start, budget)
    elif not finder.net.path.size:
        outcome = finder.net.race(budget, True, 0)
        outcome = SPENT if outcome == STALLED else outcome  # mostly the ear is stuck, and `decide` will show that
    if outcome == FOUND:
        i = finder.net.routed
        while finder.net.is_adopted(finder.net.path.items[i]):
            i += 1
        edge: cython.int = finder.net.path.items[i]
        _trace_ear(finder, half, 2 * edge + finder.net.holds(finder.net.end(2 * edge)))
    return outcome


@cython.cfunc
@cython.nogil
def _trace_ear(finder: EarFinder, half: cython.int, landing: cython.int) -> cython.int:
    """Add to `path` the ear from its first half-edge up to, but without, its landing."""
    if landing >> 1 != half >> 1:
        finder.net.path.push(half >> 1)
        finder.net.trace(finder.net.end(landing))


@cython.cfunc
@cython.nogil
def _close_double(finder: EarFinder, half: cython.int, landing: cython.int, budget: cython.longlong) -> cython.int:
    """Close an odd ear by any path of the graph. That path has an odd ear too; take it if it has no other."""
    finder.net.path.push(landing >> 1)
    _trace_ear(finder, half, landing)
    finder.kept.size = 0
    while finder.net.path.size:
        finder.kept.push(finder.net.path.pop())
    finder.net.begin()
    while finder.kept.size:
        edge: cython.int = finder.kept.pop()
        finder.net.path.push(edge)
        finder.net.set_kind(finder.net.end(2 * edge), BLOCKED)
        finder.net.set_kind(finder.net.end(2 * edge + 1), BLOCKED)
    finder.net.plant(finder.net.mate(finder.net.end(half)), False)
    finder.net.plant(finder.net.mate(finder.net.end(landing ^ 1)), True)
    outcome: cython.int = finder.net.connect(budget, False)
    return EXHAUSTED if outcome == FOUND and finder.ear_count() > 2 else outcome
