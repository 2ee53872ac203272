# cython: boundscheck=False, wraparound=False
"""The ear ascent: the order in which ears are tried, and how hard. It decides the speed, and never the truth.

An edge at H is *fresh*, and gets a cheap try; then another, once H has grown around it. Then it *waits* until no
cheap work is left, and gets a fair search. If that fails it is *stuck*: sweeps try it again with rising effort, and
at last it is forced in by a cycle with several ears.
"""

import cython
from cython.cimports.libc.math import sqrt
from cython.cimports.pmlattice.kernels.buffers import IntList, filled
from cython.cimports.pmlattice.kernels.ears.ascent import FRESH, SECOND, STUCK, UNSEEN, WAITING, WOKEN
from cython.cimports.pmlattice.kernels.ears.finder import EarFinder
from cython.cimports.pmlattice.kernels.ears.recorder import Recorder
from cython.cimports.pmlattice.kernels.matching.pruner import Pruner
from cython.cimports.pmlattice.kernels.matching.search import FOUND, SPENT, UNLIMITED

LEAST_BUDGET = cython.declare(cython.int, 64)  # work is counted in arcs scanned
PATIENCE = cython.declare(cython.int, 8)


class Ascent:
    def __init__(self, pruner: Pruner, recorder: Recorder) -> None:
        self.net, self.pruner, self.recorder, self.finder = recorder.net, pruner, recorder, EarFinder(recorder)
        self.state, self.troubled = filled(self.net.edge_count, UNSEEN), filled(self.net.vertex_count, False)
        self.fresh, self.waiting, self.woken, self.stuck = IntList(), IntList(), IntList(), IntList()

    def climb(self, hasty: cython.bint) -> bool:
        """From a perfect matching, delete the inadmissible edges and cover the others. If `hasty`, give up after a bad
        start and return False."""
        self.net.stage = "adding ears"
        self.pruner.prune_relaxation()
        finished: cython.bint = True
        root: cython.int
        with cython.nogil:
            for root in range(self.net.vertex_count):
                if not self.net.holds(root):
                    self.recorder.start_component(root)
                    finished = self.grow_component(hasty)
                    if not finished:
                        break
                    self.recorder.end_component()
        return finished

    def grow_component(self, hasty: cython.bint) -> cython.bint:
        self.fresh.size = self.waiting.size = self.enlisted = self.finder.routes.size = 0
        self.effort = 1
        self.enlist()
        next_fresh: cython.int = 0
        next_waiting: cython.int = 0
        size_at_sweep: cython.int = 0
        while True:
            if hasty and self.recorder.cycles.starts.size == 256 and self.net.edge_count > 4096:
                if self.began_badly():
                    return False
                hasty = False
            if self.woken.size:
                edge: cython.int = self.woken.pop()
                self.try_cheaply(edge, LEAST_BUDGET)
                self.state.items[edge] = WAITING  # it has kept its place in the line
            elif next_fresh < self.fresh.size:
                next_fresh += 1
                self.try_fresh(self.fresh.items[next_fresh - 1])
            elif next_waiting < self.waiting.size:
                next_waiting += 1
                self.insist(self.waiting.items[next_waiting - 1])
            elif not self.stuck.size:
                return True
            elif (size_at_sweep < self.recorder.parents.size or self.cut_short) and self.is_thrifty():
                self.sweep(size_at_sweep < self.recorder.parents.size)
                size_at_sweep = self.recorder.parents.size
            else:
                self.force(self.stuck.pop())

    def take(self, stay: cython.bint) -> cython.int:
        """Record the cycle in `path`. Ears near a long cycle tend to need the same detour, and have short ones if the
        ascent *stays* at the flipped matching. That keeps a wheel, or a cycle with every edge doubled, linear."""
        self.typical_length += (self.net.path.size - self.typical_length) / 256
        self.recorder.record(stay)
        self.enlist()
        if stay:
            self.wake_nearby()

    def enlist(self) -> cython.int:
        """Put in line the edges at the vertices that have just joined H."""
        half: cython.int
        a: cython.int
        while self.enlisted < self.recorder.base.size:
            for half in range(
                2 * self.recorder.base.items[self.enlisted], 2 * self.recorder.base.items[self.enlisted] + 2
            ):
                v: cython.int = self.net.end(half)
                for a in range(self.net.vertex[v].middle, self.net.vertex[v].stop):
                    if self.state.items[self.net.arc[a].half >> 1] == UNSEEN:
                        self.state.items[self.net.arc[a].half >> 1] = FRESH
                        self.fresh.push(self.net.arc[a].half >> 1)
            self.enlisted += 1

    def try_fresh(self, edge: cython.int) -> cython.int:
        self.net.done += self.state.items[edge] == FRESH and self.net.done < self.net.edge_count
        if self.spreads_trouble(edge):
            self.waiting.push(edge)
            self.state.items[edge] = UNSEEN  # it is fresh again when its other end joins H
        elif self.state.items[edge] == FRESH:
            if not self.try_cheaply(edge, self.cheap_budget() // 2):
                self.state.items[edge] = SECOND
                self.fresh.push(edge)
        elif not (self.try_cheaply(edge, self.cheap_budget()) or self.press(edge)):
            self.put_off(edge)

    def try_cheaply(self, edge: cython.int, budget: cython.longlong) -> cython.bint:
        """True if the edge needs no more work."""
        if not self.is_open(edge):
            return True
        self.choose_routes()
        began: cython.longlong = self.net.work
        if self.finder.find_ear(edge, budget, PATIENCE) != FOUND:
            return False
        if not self.finder.route_steps:
            self.typical_cost += (self.net.work - began - self.typical_cost) / 16
        self.take(self.state.items[edge] == WOKEN or (self.is_long() and not self.finder.route_steps))
        return True

    def press(self, edge: cython.int) -> cython.bint:
        """Spend up to a fifth of the work on dearer tries, the dearer the more of them have just failed."""
        began: cython.longlong = self.net.work
        if 5 * self.pressed > self.net.work - self.wasted:
            return False
        self.finder.route_steps = 0
        budget: cython.longlong = self.cheap_budget() * (4 + self.pressure * self.pressure)
        found: cython.bint = self.finder.find_ear(edge, budget, 4 * PATIENCE) == FOUND
        self.pressed += self.net.work - began
        self.pressure = self.pressure // 2 if found else min(self.pressure + 1, 1000)
        if found:
            self.take(self.is_long())
        return found

    def put_off(self, edge: cython.int) -> cython.int:
        self.waiting.push(edge)
        self.state.items[edge] = WAITING
        self.troubled.items[self.net.end(2 * edge)] = self.troubled.items[self.net.end(2 * edge + 1)] = True

    def insist(self, edge: cython.int) -> cython.int:
        """Add the edge's ear, or delete the edge as inadmissible, or call it stuck."""
        if not self.is_open(edge):
            return 0
        self.choose_routes()
        if self.finder.route_steps and self.finder.find_ear(edge, LEAST_BUDGET, PATIENCE) == FOUND:
            return self.take(False)
        began: cython.longlong = self.net.work
        self.finder.route_steps = 0
        if not self.pruner.admit(edge):
            return 0
        self.typical_cost += (min(self.net.work - began, self.cheap_budget()) - self.typical_cost) / 16
        budget: cython.longlong = self.cheap_budget()
        fair: cython.longlong = 4 * (self.net.work - began)  # a single ear seldom costs far more than any cycle
        outcome: cython.int = FOUND if self.finder.ear_count() == 1 else SPENT
        while outcome == SPENT and budget // self.effort < fair and (budget < fair or self.is_thrifty()):
            budget *= 4
            outcome = self.finder.find_ear(edge, budget, budget)
        if outcome == FOUND:
            return self.take(self.is_long())
        self.wasted += self.net.work - began
        self.cut_short |= outcome == SPENT
        self.state.items[edge] = STUCK
        self.stuck.push(edge)

    def sweep(self, gained: cython.bint) -> cython.int:
        """A stuck ear often comes free once its neighbours are in, so the effort rises only if nothing was gained."""
        if not gained:
            self.effort = min(8 * self.effort, UNLIMITED)
        self.cut_short = False
        while self.stuck.size:
            self.put_off(self.stuck.pop())

    def force(self, edge: cython.int) -> cython.int:
        """Take any cycle through a stuck edge, with however many ears."""
        if self.is_open(edge):
            if self.finder.find_ear(edge, 4 * self.cheap_budget(), 8 * PATIENCE) != FOUND:
                self.net.cycle_through(edge, UNLIMITED, False)
            self.take(False)

    def wake_nearby(self) -> cython.int:
        """Try next the waiting edges within two steps of the cycle, and the edges there to a hub on it."""
        self.net.new_stamp()
        i: cython.int
        for i in range(2 * self.net.path.size):
            self.net.stack.push(self.net.end(2 * self.net.path.items[i >> 1] + (i & 1)))
            self.net.vertex[self.net.stack.items[i]].mark = self.net.stamp
        first: cython.int = 0
        distance: cython.int
        for distance in range(3):
            last: cython.int = self.net.stack.size
            for i in range(first, last):
                if not self.is_hub(self.net.stack.items[i]):
                    self.wake_at(self.net.stack.items[i], distance < 2)
            first = last
        self.net.stack.size = 0

    def wake_at(self, v: cython.int, spread: cython.bint) -> cython.int:
        a: cython.int
        for a in range(self.net.vertex[v].start, self.net.vertex[v].stop):
            w: cython.int = self.net.arc[a].to
            state: cython.int = self.state.items[self.net.arc[a].half >> 1]
            spoke: cython.bint = self.net.vertex[w].mark == self.net.stamp and self.is_hub(w)
            if a >= self.net.vertex[v].middle and (state == WAITING or (spoke and FRESH <= state <= SECOND)):
                self.state.items[self.net.arc[a].half >> 1] = WOKEN
                self.woken.push(self.net.arc[a].half >> 1)
            if spread and self.net.vertex[w].mark != self.net.stamp:
                self.net.vertex[w].mark = self.net.stamp
                self.net.stack.push(w)

    def choose_routes(self) -> cython.int:
        """Where searches are dear, try the routes first; but now and then search, to keep the average true."""
        self.finder.route_steps = 0
        if self.typical_cost > 160 and self.net.random_below(32):
            self.finder.route_steps = cython.cast(cython.int, min(self.typical_cost / 6, 100))
            self.finder.routes.survey(
                self.net, self.random_vertex(), self.recorder.base.size + self.recorder.cycles.starts.size
            )

    def random_vertex(self) -> cython.int:
        half: cython.int = self.net.random_below(2 * self.recorder.base.size)
        return self.net.end(2 * self.recorder.base.items[half >> 1] + (half & 1))

    def began_badly(self) -> cython.bint:
        """If the double ear was spent behind a tight cut of H, the rest stays bipartite and half of all ears will be
        stuck. That shows early, as a barrier that holds many random pairs."""
        in_barrier: cython.int = 0
        _pair: cython.int
        for _pair in range(0 if self.recorder.bipartite else 48):
            u: cython.int = self.random_vertex()
            v: cython.int = self.random_vertex()
            self.net.begin()
            in_barrier += u != v and self.net.path_between(u, v, UNLIMITED, True) != FOUND
        return in_barrier >= 5

    def spreads_trouble(self, edge: cython.int) -> cython.bint:
        """Whether the edge would extend a part of H in which ears had to wait.

        A part that H entered by a narrow neck stays bipartite, and half its ears are stuck. Held back while it is
        small, it is cheap to mend when the rest of H arrives.
        """
        u: cython.int = self.net.end(2 * edge)
        v: cython.int = self.net.end(2 * edge + 1)
        if self.recorder.bipartite or self.net.holds(u) == self.net.holds(v):
            return False
        u = self.recorder.source.items[u if self.net.holds(u) else v]
        return self.troubled.items[u] or self.troubled.items[self.recorder.source.items[u]]

    def cheap_budget(self) -> cython.longlong:
        """A few times what an ear usually costs; but two trees in an expander meet after O(√m) steps."""
        return LEAST_BUDGET + 8 * cython.cast(cython.longlong, min(self.typical_cost, 2 * sqrt(self.net.edge_count)))

    def is_thrifty(self) -> cython.bint:
        """Whether more effort is still affordable. Where it keeps failing, the graph has many bricks."""
        useful: cython.longlong = self.net.work - self.wasted - self.pressed
        return self.wasted < useful + 16 * cython.cast(cython.longlong, self.net.edge_count) + 50_000

    def is_long(self) -> cython.bint:
        return self.net.path.size > 8 + 3 * min(self.typical_length, 40)

    def is_open(self, edge: cython.int) -> cython.bint:
        return not self.net.is_adopted(edge) and not self.net.is_deleted(edge)

    def is_hub(self, v: cython.int) -> cython.bint:
        return self.net.degree(v) > 16
