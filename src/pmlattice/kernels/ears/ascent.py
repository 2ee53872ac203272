# cython: boundscheck=False, wraparound=False
"""The ear ascent: the order in which ears are tried, and how hard. It decides the speed, and never the truth.

An edge at H is *fresh*, and gets a cheap try; then another, once H has grown around it. Then it *waits*, at levels of
rising budget, until its ear is found, or is shown to be *stuck* behind a barrier of H. A stuck edge is forced in, by a
cycle with several ears, when no other work is left or when large barriers have cost as much as a debt would.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, filled
from cython.cimports.pmlattice.kernels.ears.agenda import Agenda
from cython.cimports.pmlattice.kernels.ears.allowance import Allowance
from cython.cimports.pmlattice.kernels.ears.finder import PATIENCE, EarFinder
from cython.cimports.pmlattice.kernels.ears.gleaner import Gleaner
from cython.cimports.pmlattice.kernels.ears.recorder import Recorder
from cython.cimports.pmlattice.kernels.ears.tries import Tries
from cython.cimports.pmlattice.kernels.ears.waker import FRESH, SECOND, STUCK, UNSEEN, WAITING, WOKEN, Waker
from cython.cimports.pmlattice.kernels.graphs.foresight import foresee_edges
from cython.cimports.pmlattice.kernels.matching.pruner import Pruner
from cython.cimports.pmlattice.kernels.matching.search import EXHAUSTED, FOUND, SPENT, UNLIMITED
from cython.cimports.pmlattice.kernels.matching.strong import is_one_block

# Work is counted in arcs scanned.
LEVEL_BUDGET = cython.declare(cython.int, 512)  # at the first level of waiting; each has 4 times the last
FAR_LEVEL = cython.declare(cython.int, 2)  # from here on an edge's obstacle is far, and any detour may remove it
DEBT_COST = cython.declare(cython.int, 10_000)  # about what it takes to pay or excuse one
LEAST_TRAPPED = cython.declare(cython.int, 16)  # a few dear tries may be the way to a long ear that frees the rest
SWEEP_BUDGET = cython.declare(cython.int, 1024)  # for a forced cycle that does not go round a ring
SWEEP_CREDIT = cython.declare(cython.int, 4000)  # a sweep goes on while a fifth of its edges have one
MOST_EARS = cython.declare(cython.int, 32)  # a cycle with more is not forced while other work is left
SHEDDING = cython.declare(cython.int, 4)  # times the cost of a forced cycle may go into one with fewer ears,
LEAST_SHEDDING = cython.declare(cython.int, 256)  # and this much anyway
TRAP_COST = cython.declare(cython.int, 8)  # of finding a trap again, for each of its vertices
RUN_OF_MISSES = cython.declare(cython.int, 256)  # after so many fresh edges fail, a waiting one gets a turn
SHORT_CYCLE = cython.declare(cython.int, 2)  # gained edges; after a longer one, the ascent stays
LONG_CYCLE = cython.declare(cython.int, 64)  # after a longer one, edges wake all along it and not just near the ear
ROUTED_LEVEL = cython.declare(cython.int, 3)  # up to here a search may need to leave a thin part to reach a route


class Ascent:
    def __init__(self, pruner: Pruner, recorder: Recorder, effort: cython.longlong, stays: cython.bint) -> None:
        """`effort` multiplies the work that may be wasted before edges are forced. Unless it `stays`, all members
        are flips of the base."""
        self.net, self.pruner, self.recorder, self.finder = recorder.net, pruner, recorder, EarFinder(recorder)
        self.tries, self.waker, self.waiting = Tries(self.finder), Waker(self.net), Agenda(self.net.edge_count)
        self.state, self.troubled = self.waker.state.items, filled(self.net.vertex_count, False)
        self.fresh, self.chords, self.odd, self.hard, self.far = (IntList() for _ in range(5))
        self.gleaner, self.stays = Gleaner(self.finder, self.waker), stays
        self.allowance = Allowance(self.net.edge_count, effort)
        if not is_one_block(self.net):
            self.pruner.prune_relaxation()

    def stuck_share(self) -> float:
        """The edges that were last seen stuck, for each member so far."""
        return float((self.waker.state.array() == STUCK).sum() / max(self.recorder.parents.size, 1))

    def climb(self, per_edge: cython.longlong = -1, per_edge_reached: cython.longlong = 0) -> bool:
        """From a perfect matching, delete the inadmissible edges and cover the others.

        With limits on its work, it stops past their sum and returns False. Another call goes on from there.
        """
        self.net.stage = "adding ears"
        grace: cython.longlong = self.net.work + per_edge * self.net.edge_count if per_edge >= 0 else -1
        with cython.nogil:
            while self.root < self.net.vertex_count:
                if not self.net.holds(self.root):
                    _start_component(self)
                if not _grow_component(self, grace, per_edge_reached):
                    break
                self.recorder.end_component()
                while self.root < self.net.vertex_count and self.net.holds(self.root):
                    self.root += 1
        return self.root == self.net.vertex_count


@cython.cfunc
@cython.nogil
def _start_component(ascent: Ascent) -> cython.int:
    ascent.recorder.start_component(ascent.root)
    ascent.fresh.size = ascent.served = ascent.enlisted = 0
    ascent.finder.routes.reset()
    _enlist(ascent)


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _grow_component(ascent: Ascent, grace: cython.longlong, rate: cython.longlong) -> cython.bint:
    """False if it stops for being slow. With no `grace` it never does."""
    while grace < 0 or ascent.net.work <= grace + rate * ascent.net.done:
        if ascent.waker.woken.size:
            _try_woken(ascent)
        elif ascent.chords.size:
            _try_chord(ascent, ascent.chords.pop())
        elif not _try_next(ascent):
            return True
    return False


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(-1)
def _try_next(ascent: Ascent) -> cython.bint:
    """False if no edge is left."""
    if ascent.finder.routes.home >= 0:
        _go_home(ascent)
    busy: cython.bint = ascent.served < ascent.fresh.size
    level: cython.int = -1 if busy and ascent.misses < RUN_OF_MISSES else ascent.waiting.next_level()
    if level >= 0:
        ascent.misses = 0
        _try_waiting(ascent, ascent.waiting.pop(level), level)
    elif busy:
        foresee_edges(ascent.net, ascent.fresh.items + ascent.served, ascent.fresh.size - ascent.served)
        ascent.served += 1
        _try_fresh(ascent, ascent.fresh.items[ascent.served - 1])
    return level >= 0 or busy or _force_one(ascent)


@cython.cfunc
@cython.nogil
def _try_chord(ascent: Ascent, edge: cython.int) -> cython.int:
    """At once, and out of turn: the matching has just been flipped along the ear that brought in its end."""
    if _is_open(ascent, edge) and ascent.finder.is_plain(edge) and ascent.tries.first(edge):
        _take(ascent, False)


@cython.cfunc
@cython.nogil
def _try_woken(ascent: Ascent) -> cython.int:
    """At the member that woke the edge. So a cascade is a depth-first search, and goes on past its dead ends."""
    member: cython.int = ascent.waker.woken.pop()
    edge: cython.int = ascent.waker.woken.pop()
    if ascent.state[edge] != WOKEN:  # it was woken again, and has had its try
        return 0
    ascent.state[edge] = WAITING  # it has kept its place in line
    if _is_open(ascent, edge):
        if not ascent.finder.routes.are_open():
            ascent.recorder.go_back(max(member, ascent.finder.routes.home))
        began: cython.longlong = ascent.net.work
        found: cython.bint = ascent.finder.find_ear(edge, ascent.waker.budget(), PATIENCE) == FOUND
        ascent.waker.note(ascent.net.work - began, found)
        if found:
            ascent.allowance.note_cascade()
            _take(ascent, True)
        elif ascent.waiting.level.items[edge] >= FAR_LEVEL:
            _put_off(ascent, edge, 0)


@cython.cfunc
@cython.nogil
def _try_fresh(ascent: Ascent, edge: cython.int) -> cython.int:
    state: cython.int = ascent.state[edge]
    ascent.net.done += state == FRESH and ascent.net.done < ascent.net.edge_count
    if not _is_open(ascent, edge) or state == STUCK:
        return 0
    if state == WAITING or _spreads_trouble(ascent, edge):
        return _put_off(ascent, edge, state != WAITING)
    if state == SECOND and not ascent.tries.may_repeat():
        return _put_off(ascent, edge, 0)
    found: cython.bint = ascent.tries.first(edge) if state == FRESH else ascent.tries.second(edge)
    ascent.waker.note_fresh(found)
    if found:
        return _take(ascent, False)
    ascent.misses += 1
    if state == FRESH and ascent.misses < RUN_OF_MISSES:
        ascent.state[edge] = SECOND
        return ascent.fresh.push(edge)
    _put_off(ascent, edge, 0)
    ascent.troubled.items[ascent.net.end(2 * edge)] = ascent.troubled.items[ascent.net.end(2 * edge + 1)] = True


@cython.cfunc
@cython.nogil
def _try_waiting(ascent: Ascent, edge: cython.int, level: cython.int) -> cython.int:
    if not _is_open(ascent, edge):
        return 0
    if not ascent.allowance.covers(level >= FAR_LEVEL):
        ascent.hard.push(level)
        return ascent.hard.push(edge)
    began: cython.longlong = ascent.net.work
    outcome: cython.int = _decide(ascent, edge, level)
    ascent.waiting.misses[level] = ascent.waiting.misses[level] + 1 if outcome == SPENT else 0
    cost: cython.longlong = ascent.net.work - began
    ascent.allowance.note_search(cost, outcome == FOUND)
    if outcome == FOUND:
        _take(ascent, True)
        return _glean(ascent, edge, cost)
    if outcome == SPENT:
        return _put_off(ascent, edge, level + 1)
    ascent.state[edge] = STUCK
    if level and not ascent.recorder.bipartite:
        _count_trapped(ascent, edge, cost)


@cython.cfunc
@cython.nogil
def _count_trapped(ascent: Ascent, edge: cython.int, work: cython.longlong) -> cython.int:
    """Behind a tight cut H stays bipartite, and half of its ears stuck, until one is forced. Do not wait too long."""
    ascent.trapped += min(work, DEBT_COST // LEAST_TRAPPED)
    if ascent.trapped > ascent.allowance.effort * DEBT_COST and _is_open(ascent, edge):
        began: cython.longlong = ascent.net.work
        found: cython.bint = _admit(ascent, edge, _forcing_budget(ascent))
        ascent.trapped = 0
        if found and ascent.finder.ear_count() > MOST_EARS:
            ascent.trapped = began - ascent.net.work
        elif found:
            _take(ascent, True)


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _decide(ascent: Ascent, edge: cython.int, level: cython.int) -> cython.int:
    """EXHAUSTED if the edge is stuck, or has been deleted."""
    budget: cython.longlong = cython.cast(cython.longlong, LEVEL_BUDGET) << 2 * level
    outcome: cython.int = SPENT
    if ascent.recorder.bipartite or (ascent.finder.routes.are_open() and level <= ROUTED_LEVEL):
        outcome = ascent.finder.find_ear(edge, budget, budget // PATIENCE)
    if ascent.recorder.bipartite and outcome == EXHAUSTED:
        ascent.odd.push(edge)
    if not ascent.recorder.bipartite and outcome != FOUND:
        outcome = ascent.finder.decide(edge, budget)
    if outcome == SPENT and level and not ascent.finder.explored:  # the edge may lead to another component
        outcome = ascent.pruner.admit(edge, budget)
        outcome = SPENT if outcome == FOUND and ascent.finder.ear_count() > 1 else outcome
    elif outcome == EXHAUSTED and ascent.recorder.bipartite and level >= FAR_LEVEL:
        ascent.pruner.admit(edge, budget)  # a large barrier may rule out many more
    return outcome


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _force_one(ascent: Ascent) -> cython.bint:
    """Start with the largest obstacles, which tend to hold the smaller ones in place. False if no edge is left."""
    if ascent.hard.size and ascent.allowance.rises():
        _try_again(ascent)
    elif ascent.hard.size:
        edge: cython.int = ascent.hard.pop()
        ascent.hard.pop()
        ascent.allowance.concede(max(_force(ascent, edge, _forcing_budget(ascent)) - 1, 0))
    elif (edge := ascent.odd.pop() if ascent.odd.size else ascent.finder.traps.largest_catch()) >= 0:
        _force(ascent, edge, _forcing_budget(ascent))
    elif ascent.far_served < ascent.far.size:
        ascent.far_served += 1
        _force_far(ascent, ascent.far.items[ascent.far_served - 1])
    else:
        return False
    return True


@cython.cfunc
@cython.nogil
def _try_again(ascent: Ascent) -> cython.int:
    while ascent.hard.size:
        edge: cython.int = ascent.hard.pop()
        level: cython.int = ascent.hard.pop()
        if ascent.state[edge] == WAITING:
            _put_off(ascent, edge, level)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _forcing_budget(ascent: Ascent) -> cython.longlong:
    """Once it swings, all that short cycles can do comes before the next long one."""
    return SWEEP_BUDGET if ascent.allowance.is_swinging() else UNLIMITED


@cython.cfunc
@cython.nogil
def _force_far(ascent: Ascent, edge: cython.int) -> cython.int:
    """After a long cycle, sweep on with short searches while those pay."""
    began: cython.longlong = ascent.net.work
    if ascent.sweep <= 0:
        _force(ascent, edge, UNLIMITED)
        ascent.sweep = ascent.net.work - began
    else:
        ascent.sweep += SWEEP_CREDIT if _force(ascent, edge, SWEEP_BUDGET) else began - ascent.net.work


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _force(ascent: Ascent, edge: cython.int, budget: cython.longlong) -> cython.int:
    """Returns the number of ears added. If the budget does not decide the edge, it is *far*."""
    if not _is_open(ascent, edge):
        return 0
    single: cython.bint = ascent.state[edge] != STUCK or ascent.recorder.bipartite
    if (single and ascent.finder.find_ear(edge, LEVEL_BUDGET, PATIENCE) == FOUND) or _admit(ascent, edge, budget):
        ears: cython.int = ascent.finder.ear_count()
        _take(ascent, True)
        return ears
    if _is_open(ascent, edge):
        ascent.far.push(edge)
        ascent.state[edge] = WAITING
    return 0


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _admit(ascent: Ascent, edge: cython.int, budget: cython.longlong) -> cython.bint:
    """Put in `path` a cycle through the edge with few ears. If there is none, delete the edge."""
    began: cython.longlong = ascent.net.work
    if ascent.pruner.admit(edge, budget) != FOUND:
        return False
    ascent.finder.shed_ears(edge, LEAST_SHEDDING + SHEDDING * (ascent.net.work - began))
    return True


@cython.cfunc
@cython.nogil
def _take(ascent: Ascent, overdue: cython.bint) -> cython.int:
    """Record the cycle in `path`, and *stay* at the flipped matching: the ears nearby tend to need the same detour.

    That keeps a wheel or a frozen region linear. It spoils the routes, so those wait for the way back.
    """
    routes: cython.bint = ascent.finder.routes.are_open()
    if routes and overdue:
        ascent.finder.routes.home = ascent.recorder.current
    away: cython.bint = ascent.finder.routes.home >= 0
    length: cython.int = ascent.net.path.size
    stay: cython.bint = ascent.stays and (overdue or (length > SHORT_CYCLE and not routes))
    ascent.allowance.note_cycle(length)
    ascent.recorder.record(stay)
    ascent.misses = 0
    _enlist(ascent)
    _spring_traps(ascent)
    if stay and length > LONG_CYCLE and not away:
        ascent.waker.wake_near(ascent.net.path, ascent.recorder.current)
    if stay and overdue:
        ascent.waker.wake_near(ascent.recorder.adopted, ascent.recorder.current)
    if not away:
        _weigh_routes(ascent)
    ascent.last_ear = ascent.net.work


@cython.cfunc
@cython.nogil
def _glean(ascent: Ascent, edge: cython.int, cost: cython.longlong) -> cython.int:
    if ascent.stays and ascent.gleaner.plant(edge, cost):
        while ascent.gleaner.next_ear():
            ascent.recorder.record(False)
            _enlist(ascent)
            _spring_traps(ascent)
        ascent.last_ear = ascent.net.work


@cython.cfunc
@cython.nogil
def _go_home(ascent: Ascent) -> cython.int:
    ascent.recorder.go_back(ascent.finder.routes.home)
    ascent.finder.routes.home = -1
    _weigh_routes(ascent)


@cython.cfunc
@cython.nogil
def _weigh_routes(ascent: Ascent) -> cython.int:
    if ascent.finder.routes.may_pay(ascent.net.work - ascent.last_ear):
        ascent.finder.routes.survey(ascent.recorder.base, ascent.recorder.parents.size - ascent.recorder.first)


@cython.cfunc
@cython.nogil
def _enlist(ascent: Ascent) -> cython.int:
    """Put in line the edges at the vertices that have just joined H. One that was waiting is now a whole ear."""
    a: cython.int
    while ascent.enlisted < 2 * ascent.recorder.base.size:
        v: cython.int = ascent.recorder.vertex(ascent.enlisted)
        for a in range(ascent.net.vertex[v].middle, ascent.net.vertex[v].stop):
            edge: cython.int = ascent.net.arc[a].half >> 1
            if ascent.state[edge] in (UNSEEN, WAITING, STUCK):
                ascent.state[edge] = FRESH
                ascent.fresh.push(edge)
            if ascent.net.holds(ascent.net.arc[a].to):
                ascent.chords.push(edge)
        ascent.enlisted += 1


@cython.cfunc
@cython.nogil
def _spring_traps(ascent: Ascent) -> cython.int:
    """The edges of a broken trap wait at the level that would find it again; those at the break are woken anyway."""
    i: cython.int
    for i in range(2 * ascent.recorder.adopted.size if ascent.finder.traps.caught.size else 0):
        ascent.finder.traps.touch(ascent.net.end(2 * ascent.recorder.adopted.items[i >> 1] + (i & 1)))
    while ascent.odd.size and not ascent.recorder.bipartite:
        _release(ascent, ascent.odd.pop(), 0)
    while ascent.finder.traps.freed.size:
        size: cython.longlong = ascent.finder.traps.freed.pop()
        level: cython.int = 0
        while (TRAP_COST * size) >> 2 * level > LEVEL_BUDGET:
            level += 1
        _release(ascent, ascent.finder.traps.freed.pop(), level)


@cython.cfunc
@cython.nogil
def _release(ascent: Ascent, edge: cython.int, level: cython.int) -> cython.int:
    if ascent.state[edge] == STUCK:
        _put_off(ascent, edge, level)


@cython.cfunc
@cython.nogil
def _put_off(ascent: Ascent, edge: cython.int, level: cython.int) -> cython.int:
    ascent.state[edge] = WAITING
    ascent.waiting.push(edge, level)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _spreads_trouble(ascent: Ascent, edge: cython.int) -> cython.bint:
    """Whether the edge would extend a part of H in which ears had to wait.

    A part that H entered by a narrow neck stays bipartite, and half its ears are stuck. Held back while it is small,
    it is cheap to mend when the rest of H arrives.
    """
    u: cython.int = ascent.net.end(2 * edge)
    v: cython.int = ascent.net.end(2 * edge + 1)
    if ascent.recorder.bipartite or ascent.net.holds(u) == ascent.net.holds(v):
        return False
    u = ascent.recorder.source.items[u if ascent.net.holds(u) else v]
    return ascent.troubled.items[u] or ascent.troubled.items[ascent.recorder.source.items[u]]


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _is_open(ascent: Ascent, edge: cython.int) -> cython.bint:
    return not ascent.net.is_adopted(edge) and not ascent.net.is_deleted(edge)
