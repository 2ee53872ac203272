# cython: boundscheck=False, wraparound=False
"""Find an alternating cycle that leaves the subgraph H by one ear, or by the two that make it non-bipartite.

H is matching covered, and the matching is perfect on H and on the rest. The search has two stages: outside H, from
the given edge to the places where the ear can land; then inside H, from all of those at once back to the start.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, filled
from cython.cimports.pmlattice.kernels.ears.routes import Routes
from cython.cimports.pmlattice.kernels.matching.pruner import Pruner
from cython.cimports.pmlattice.kernels.matching.search import BLOCKED, EXHAUSTED, FOUND, SPENT

from pmlattice.graph import Graph


class EarFinder(Pruner):
    """While H is `bipartite`, `colour` is its 2-colouring. If `route_steps` is not 0, the routes are tried first."""

    def __init__(self, graph: Graph, seed: int = 0) -> None:
        Pruner.__init__(self, graph, seed)
        self.colour, self.landings, self.ear = filled(self.vertex_count, 0), IntList(), IntList()
        self.routes = Routes()

    def holds(self, v: cython.int) -> cython.bint:
        return self.vertex[v].middle > self.vertex[v].start

    def ear_count(self) -> cython.int:
        """The number of ears that the cycle in `path` has outside H."""
        feet: cython.int = 0
        i: cython.int
        for i in range(self.path.size):
            edge: cython.int = self.path.items[i]
            if not self.is_adopted(edge):
                feet += self.holds(self.ends.items[2 * edge]) + self.holds(self.ends.items[2 * edge + 1])
        return feet // 2

    def find_ear(self, edge: cython.int, budget: cython.longlong, patience: cython.longlong) -> cython.int:
        """Put in `path` a cycle whose ear starts with `edge`. EXHAUSTED means that no single ear does.

        Each search may cost `budget`; the first stage goes on for `patience` even when it has a landing.
        """
        half: cython.int = 2 * edge + (not self.holds(self.ends.items[2 * edge]))
        if _explore(self, half, budget, patience):
            return _close(self, half, budget)
        return FOUND if _close(self, half, budget) == FOUND else SPENT


@cython.cfunc
@cython.nogil
def _explore(finder: EarFinder, half: cython.int, budget: cython.longlong, patience: cython.longlong) -> cython.bint:
    """List in `landings` the half-edges that can end the ear, by their ends outside H. True if that is all."""
    start: cython.int = finder.ends.items[half]
    x: cython.int = finder.ends.items[half ^ 1]
    finder.begin()
    finder.landings.size = 0
    if finder.holds(x):
        finder.landings.push(half)
        return True
    finder.set_kind(x, BLOCKED)
    finder.plant(finder.vertex[x].mate, False)
    began: cython.longlong = finder.work
    useful: cython.bint = False
    a: cython.int
    while finder.queue[0].head < finder.queue[0].tail:
        if finder.work - began > (patience if useful else budget):
            return False
        v: cython.int = finder.queue[0].items[finder.queue[0].head]
        finder.queue[0].head += 1
        finder.work += 1 + finder.vertex[v].stop - finder.vertex[v].start
        for a in range(finder.vertex[v].start, finder.vertex[v].stop):
            w: cython.int = finder.arc[a].to
            if not finder.holds(w):
                finder.consider(v, w, finder.arc[a].half >> 1)
            elif w != start:
                finder.landings.push(finder.arc[a].half)
                useful |= not _is_odd(finder, start, w)
    return True


@cython.cfunc
@cython.nogil
def _is_odd(finder: EarFinder, start: cython.int, end: cython.int) -> cython.bint:
    """Whether an ear with these ends would close the first odd cycle of H. It cannot be added alone."""
    return finder.bipartite and finder.colour.items[start] == finder.colour.items[end]


@cython.cfunc
@cython.nogil
def _close(finder: EarFinder, half: cython.int, budget: cython.longlong) -> cython.int:
    """Try the double ear while it is cheap, and in any case when no single ear is left to try."""
    start: cython.int = finder.ends.items[half]
    odd: cython.int = -1
    single: cython.bint = False
    i: cython.int
    for i in range(finder.landings.size - 1, -1, -1):
        if _is_odd(finder, start, finder.ends.items[finder.landings.items[i] ^ 1]):
            odd = finder.landings.items[i]
        else:
            single = True
    if odd >= 0 and (not single or 4 * finder.double_ear_work < finder.work):
        began: cython.longlong = finder.work
        outcome: cython.int = _close_double(finder, half, odd, budget)
        finder.double_ear_work += finder.work - began
        if outcome == FOUND or not single:
            return outcome
        _explore(finder, half, budget, budget)  # the double ear's search wiped the first stage
    if single and finder.route_steps and _close_by_routes(finder, half):
        return FOUND
    return _close_single(finder, half, budget) if single else EXHAUSTED


@cython.cfunc
@cython.nogil
def _close_single(finder: EarFinder, half: cython.int, budget: cython.longlong) -> cython.int:
    """Inside H, connect the mate of the ear's start to a spare vertex that is joined to every landing."""
    start: cython.int = finder.ends.items[half]
    finder.queue[0].head = finder.queue[0].tail = 0  # the first stage's labels stay, for its path
    finder.set_kind(start, BLOCKED)
    finder.plant(finder.vertex[start].mate, False)
    finder.plant(finder.vertex_count, True)
    finder.queue[1].head = 1
    i: cython.int
    for i in range(finder.landings.size):
        landing: cython.int = finder.landings.items[i]
        end: cython.int = finder.ends.items[landing ^ 1]
        if not _is_odd(finder, start, end) and finder.consider(finder.vertex_count, end, landing >> 1):
            finder.trace_meeting()
            break
    outcome: cython.int = FOUND if finder.path.size else finder.connect(budget, True)
    if outcome == FOUND:
        i = 0
        while finder.is_adopted(finder.path.items[i]):
            i += 1
        edge: cython.int = finder.path.items[i]
        _trace_ear(finder, half, 2 * edge + finder.holds(finder.ends.items[2 * edge]))
    return outcome


@cython.cfunc
@cython.nogil
def _close_by_routes(finder: EarFinder, half: cython.int) -> cython.bint:
    landing: cython.int = finder.landings.items[0]
    if not finder.routes.connect(finder, finder.ends.items[half], finder.ends.items[landing ^ 1], finder.route_steps):
        return False
    finder.path.push(landing >> 1)
    _trace_ear(finder, half, landing)
    return True


@cython.cfunc
@cython.nogil
def _trace_ear(finder: EarFinder, half: cython.int, landing: cython.int) -> cython.int:
    """Add to `path` the ear from its first half-edge up to, but without, its landing."""
    if landing >> 1 != half >> 1:
        finder.path.push(half >> 1)
        finder.trace(finder.ends.items[landing])


@cython.cfunc
@cython.nogil
def _close_double(finder: EarFinder, half: cython.int, landing: cython.int, budget: cython.longlong) -> cython.int:
    """Close an odd ear by any path of the graph. That path has an odd ear too; take it if it has no other."""
    finder.path.push(landing >> 1)
    _trace_ear(finder, half, landing)
    finder.ear.size = 0
    while finder.path.size:
        finder.ear.push(finder.path.pop())
    finder.begin()
    while finder.ear.size:
        edge: cython.int = finder.ear.pop()
        finder.path.push(edge)
        finder.set_kind(finder.ends.items[2 * edge], BLOCKED)
        finder.set_kind(finder.ends.items[2 * edge + 1], BLOCKED)
    finder.plant(finder.vertex[finder.ends.items[half]].mate, False)
    finder.plant(finder.vertex[finder.ends.items[landing ^ 1]].mate, True)
    outcome: cython.int = finder.connect(budget, False)
    return EXHAUSTED if outcome == FOUND and finder.ear_count() > 2 else outcome
