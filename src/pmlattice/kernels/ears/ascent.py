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
from cython.cimports.pmlattice.kernels.ears.recorder import Recorder
from cython.cimports.pmlattice.kernels.matching.search import FOUND, SPENT, UNLIMITED

from pmlattice.graph import Graph

LEAST_BUDGET = cython.declare(cython.int, 64)  # work is counted in arcs scanned
PATIENCE = cython.declare(cython.int, 8)


class Ascent(Recorder):
    def __init__(self, graph: Graph, seed: int = 0) -> None:
        Recorder.__init__(self, graph, seed)
        self.state, self.troubled = filled(self.edge_count, UNSEEN), filled(self.vertex_count, False)
        self.fresh, self.waiting, self.woken, self.stuck = IntList(), IntList(), IntList(), IntList()

    def climb(self, hasty: cython.bint) -> bool:
        """From a perfect matching, delete the inadmissible edges and cover the others. If `hasty`, give up after a bad
        start and return False."""
        self.stage = "adding ears"
        self.prune_relaxation()
        finished: cython.bint = True
        root: cython.int
        with cython.nogil:
            for root in range(self.vertex_count):
                if not self.holds(root):
                    self.start_component(root)
                    finished = self.grow_component(hasty)
                    if not finished:
                        break
                    self.end_component()
        return finished

    def grow_component(self, hasty: cython.bint) -> cython.bint:
        self.fresh.size = self.waiting.size = self.enlisted = self.routes.size = 0
        self.effort = 1
        self.enlist()
        next_fresh: cython.int = 0
        next_waiting: cython.int = 0
        size_at_sweep: cython.int = 0
        while True:
            if hasty and self.cycles.starts.size == 256 and self.edge_count > 4096:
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
            elif (size_at_sweep < self.parents.size or self.cut_short) and self.is_thrifty():
                self.sweep(size_at_sweep < self.parents.size)
                size_at_sweep = self.parents.size
            else:
                self.force(self.stuck.pop())

    def take(self, stay: cython.bint) -> cython.int:
        """Record the cycle in `path`. Ears near a long cycle tend to need the same detour, and have short ones if the
        ascent *stays* at the flipped matching. That keeps a wheel, or a cycle with every edge doubled, linear."""
        self.typical_length += (self.path.size - self.typical_length) / 256
        self.record(stay)
        self.enlist()
        if stay:
            self.wake_nearby()

    def enlist(self) -> cython.int:
        """Put in line the edges at the vertices that have just joined H."""
        half: cython.int
        a: cython.int
        while self.enlisted < self.base.size:
            for half in range(2 * self.base.items[self.enlisted], 2 * self.base.items[self.enlisted] + 2):
                v: cython.int = self.ends.items[half]
                for a in range(self.vertex[v].middle, self.vertex[v].stop):
                    if self.state.items[self.arc[a].half >> 1] == UNSEEN:
                        self.state.items[self.arc[a].half >> 1] = FRESH
                        self.fresh.push(self.arc[a].half >> 1)
            self.enlisted += 1

    def try_fresh(self, edge: cython.int) -> cython.int:
        self.done += self.state.items[edge] == FRESH and self.done < self.edge_count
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
        began: cython.longlong = self.work
        if self.find_ear(edge, budget, PATIENCE) != FOUND:
            return False
        if not self.route_steps:
            self.typical_cost += (self.work - began - self.typical_cost) / 16
        self.take(self.state.items[edge] == WOKEN or (self.is_long() and not self.route_steps))
        return True

    def press(self, edge: cython.int) -> cython.bint:
        """Spend up to a fifth of the work on dearer tries, the dearer the more of them have just failed."""
        began: cython.longlong = self.work
        if 5 * self.pressed > self.work - self.wasted:
            return False
        self.route_steps = 0
        budget: cython.longlong = self.cheap_budget() * (4 + self.pressure * self.pressure)
        found: cython.bint = self.find_ear(edge, budget, 4 * PATIENCE) == FOUND
        self.pressed += self.work - began
        self.pressure = self.pressure // 2 if found else min(self.pressure + 1, 1000)
        if found:
            self.take(self.is_long())
        return found

    def put_off(self, edge: cython.int) -> cython.int:
        self.waiting.push(edge)
        self.state.items[edge] = WAITING
        self.troubled.items[self.ends.items[2 * edge]] = self.troubled.items[self.ends.items[2 * edge + 1]] = True

    def insist(self, edge: cython.int) -> cython.int:
        """Add the edge's ear, or delete the edge as inadmissible, or call it stuck."""
        if not self.is_open(edge):
            return 0
        self.choose_routes()
        if self.route_steps and self.find_ear(edge, LEAST_BUDGET, PATIENCE) == FOUND:
            return self.take(False)
        began: cython.longlong = self.work
        self.route_steps = 0
        if not self.admit(edge):
            return 0
        self.typical_cost += (min(self.work - began, self.cheap_budget()) - self.typical_cost) / 16
        budget: cython.longlong = self.cheap_budget()
        fair: cython.longlong = 4 * (self.work - began)  # a single ear seldom costs far more than any cycle
        outcome: cython.int = FOUND if self.ear_count() == 1 else SPENT
        while outcome == SPENT and budget // self.effort < fair and (budget < fair or self.is_thrifty()):
            budget *= 4
            outcome = self.find_ear(edge, budget, budget)
        if outcome == FOUND:
            return self.take(self.is_long())
        self.wasted += self.work - began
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
            if self.find_ear(edge, 4 * self.cheap_budget(), 8 * PATIENCE) != FOUND:
                self.cycle_through(edge, UNLIMITED, False)
            self.take(False)

    def wake_nearby(self) -> cython.int:
        """Try next the waiting edges within two steps of the cycle, and the edges there to a hub on it."""
        self.new_stamp()
        i: cython.int
        for i in range(2 * self.path.size):
            self.stack.push(self.ends.items[2 * self.path.items[i >> 1] + (i & 1)])
            self.vertex[self.stack.items[i]].mark = self.stamp
        first: cython.int = 0
        distance: cython.int
        for distance in range(3):
            last: cython.int = self.stack.size
            for i in range(first, last):
                if not self.is_hub(self.stack.items[i]):
                    self.wake_at(self.stack.items[i], distance < 2)
            first = last
        self.stack.size = 0

    def wake_at(self, v: cython.int, spread: cython.bint) -> cython.int:
        a: cython.int
        for a in range(self.vertex[v].start, self.vertex[v].stop):
            w: cython.int = self.arc[a].to
            state: cython.int = self.state.items[self.arc[a].half >> 1]
            spoke: cython.bint = self.vertex[w].mark == self.stamp and self.is_hub(w)
            if a >= self.vertex[v].middle and (state == WAITING or (spoke and FRESH <= state <= SECOND)):
                self.state.items[self.arc[a].half >> 1] = WOKEN
                self.woken.push(self.arc[a].half >> 1)
            if spread and self.vertex[w].mark != self.stamp:
                self.vertex[w].mark = self.stamp
                self.stack.push(w)

    def choose_routes(self) -> cython.int:
        """Where searches are dear, try the routes first; but now and then search, to keep the average true."""
        self.route_steps = 0
        if self.typical_cost > 160 and self.random_below(32):
            self.route_steps = cython.cast(cython.int, min(self.typical_cost / 6, 100))
            self.routes.survey(self, self.random_vertex(), self.base.size + self.cycles.starts.size)

    def random_vertex(self) -> cython.int:
        half: cython.int = self.random_below(2 * self.base.size)
        return self.ends.items[2 * self.base.items[half >> 1] + (half & 1)]

    def began_badly(self) -> cython.bint:
        """If the double ear was spent behind a tight cut of H, the rest stays bipartite and half of all ears will be
        stuck. That shows early, as a barrier that holds many random pairs."""
        in_barrier: cython.int = 0
        _pair: cython.int
        for _pair in range(0 if self.bipartite else 48):
            u: cython.int = self.random_vertex()
            v: cython.int = self.random_vertex()
            self.begin()
            in_barrier += u != v and self.path_between(u, v, UNLIMITED, True) != FOUND
        return in_barrier >= 5

    def spreads_trouble(self, edge: cython.int) -> cython.bint:
        """Whether the edge would extend a part of H in which ears had to wait.

        A part that H entered by a narrow neck stays bipartite, and half its ears are stuck. Held back while it is
        small, it is cheap to mend when the rest of H arrives.
        """
        u: cython.int = self.ends.items[2 * edge]
        v: cython.int = self.ends.items[2 * edge + 1]
        if self.bipartite or self.holds(u) == self.holds(v):
            return False
        u = self.source.items[u if self.holds(u) else v]
        return self.troubled.items[u] or self.troubled.items[self.source.items[u]]

    def cheap_budget(self) -> cython.longlong:
        """A few times what an ear usually costs; but two trees in an expander meet after O(√m) steps."""
        return LEAST_BUDGET + 8 * cython.cast(cython.longlong, min(self.typical_cost, 2 * sqrt(self.edge_count)))

    def is_thrifty(self) -> cython.bint:
        """Whether more effort is still affordable. Where it keeps failing, the graph has many bricks."""
        useful: cython.longlong = self.work - self.wasted - self.pressed
        return self.wasted < useful + 16 * cython.cast(cython.longlong, self.edge_count) + 50_000

    def is_long(self) -> cython.bint:
        return self.path.size > 8 + 3 * min(self.typical_length, 40)

    def is_open(self, edge: cython.int) -> cython.bint:
        return not self.is_adopted(edge) and not self.is_deleted(edge)

    def is_hub(self, v: cython.int) -> cython.bint:
        return self.vertex[v].stop - self.vertex[v].start > 16
