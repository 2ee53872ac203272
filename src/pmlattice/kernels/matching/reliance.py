# cython: boundscheck=False, wraparound=False
"""Find the edges of simple bricks that are *needed*: some edge outside their class depends on them.

A round starts from a perfect matching, and its *targets* are open edges outside it. Each other edge is put into the
matching by a cycle. That fails to show it independent of a target only if the target is then matched too; so the
target is taken out by a second cycle, and an edge that this loses gets a search of its own.

Where cycles are long it is quicker to test one edge at a time. Without it, the ends of an edge that depends on it
lie in a barrier, and that barrier has a vertex on any path between its own ends.
"""

import cython
import numpy as np
from cython.cimports.pmlattice.kernels.buffers import IntList, filled
from cython.cimports.pmlattice.kernels.graphs.detour import detour
from cython.cimports.pmlattice.kernels.graphs.orders import depth_first_order
from cython.cimports.pmlattice.kernels.matching.matcher import Matcher
from cython.cimports.pmlattice.kernels.matching.pairs import PairSearch
from cython.cimports.pmlattice.kernels.matching.search import EVEN, EXHAUSTED, FOUND, UNLIMITED

from pmlattice.graph import Graph, Ints, Mask

FIRST_EFFORT = cython.declare(cython.int, 1024)  # arcs for a search: enough for a cycle that is just long
LONG_CYCLE = cython.declare(cython.int, 16)  # gained edges; after a longer one the round stays, as an ascent does,
FEW_TARGETS = cython.declare(cython.int, 2)  # if no more than these are matched, for each is taken out at every step
TRIAL = cython.declare(cython.int, 8)  # a round may run ahead of its budget by one part in so many

SETTLED = cython.declare(cython.int, 0)  # the states of an edge
OPEN = cython.declare(cython.int, 1)
TARGET = cython.declare(cython.int, 2)
NEEDED = cython.declare(cython.int, 3)


@cython.final
@cython.cclass
class Reliance:
    net: Matcher
    pairs: PairSearch
    classes: cython.const[cython.int][::1]
    samples: cython.ulonglong[::1]  # for each edge, a bit for each of some random perfect matchings that holds it
    state: IntList
    order: IntList
    served_by: IntList  # for each edge, the edge whose cycle first matched it in this round, or −1
    served: IntList  # by the present cycle
    matched_targets: IntList
    held: IntList  # the targets that are matched between two steps
    lost: IntList  # the matched edges that flips have taken away, in order

    def __init__(self, graph: Graph, classes: Ints, questions: cython.const[cython.int][::1]) -> None:
        """Edges with one number in `classes` depend on each other. Only the `questions` will be answered."""
        self.net, self.classes, self.state = Matcher(graph), classes, filled(graph.edge_count, SETTLED)
        self.net.maximise()
        self.pairs, self.net.stage = PairSearch(self.net), "finding dependent edges"
        self.served, self.matched_targets, self.held, self.lost = IntList(), IntList(), IntList(), IntList()
        self.samples = np.zeros(graph.edge_count, dtype=np.uint64)
        self.order = _depth_first_edges(self.net)
        i: cython.int
        for i in range(questions.shape[0]):
            self.state.items[questions[i]] = OPEN
        for i in range(self.net.vertex_count):
            if self.net.degree(i) == 3:
                _settle_triangles(self, i)

    def open_edges(self) -> Mask:
        return self.state.array() == OPEN

    def needed(self) -> Ints:
        return (self.state.array() == NEEDED).nonzero()[0]

    def note_sample(self, matching: cython.const[cython.int][::1], bit: cython.int) -> None:
        """A perfect matching with one edge and without another saves the search for that pair."""
        i: cython.int
        for i in range(matching.shape[0]):
            self.samples[matching[i]] |= cython.cast(cython.ulonglong, 1) << bit

    def settle_each(self, edges: cython.const[cython.int][::1]) -> int:
        """One at a time. Returns the work."""
        began: cython.longlong = self.net.work
        i: cython.int
        with cython.nogil:
            for i in range(edges.shape[0]):
                self.net.done = edges[i]
                self.state.items[edges[i]] = NEEDED if _is_needed(self, edges[i]) else SETTLED
        return self.net.work - began

    def settle_outside(self, matching: cython.const[cython.int][::1], budget: cython.longlong) -> bool:
        """One round. False if it was given up, as on course to overrun the budget."""
        self.net.match_all(matching)
        self.served_by, self.held.size, self.net.done = filled(self.net.edge_count, -1), 0, 0
        edge: cython.int
        for edge in range(self.net.edge_count):
            if self.net.is_matched(edge):
                self.served_by.items[edge] = edge
                self.net.done += 1
            elif self.state.items[edge] == OPEN:
                self.state.items[edge] = TARGET
        with cython.nogil:
            finished: cython.bint = _serve_all(self, budget)
        for edge in range(self.net.edge_count):
            if self.state.items[edge] == TARGET:
                self.state.items[edge] = SETTLED if finished else OPEN
        return finished


@cython.cfunc
def _depth_first_edges(net: Matcher) -> IntList:
    """Each at its end of less degree, so that one edge lies near the last even around a hub."""
    order: IntList = IntList()
    vertices: IntList = depth_first_order(net)
    i: cython.int
    a: cython.int
    for i in range(vertices.size):
        v: cython.int = vertices.items[i]
        for a in range(net.vertex[v].start, net.vertex[v].stop):
            if net.degree(v) <= net.degree(net.arc[a].to):
                order.push(net.arc[a].half >> 1)
    return order


@cython.cfunc
def _settle_triangles(work: Reliance, v: cython.int) -> cython.int:
    """An edge between two of the three neighbours depends on the edge to the third."""
    start: cython.int = work.net.vertex[v].start
    i: cython.int
    a: cython.int
    for i in range(3):
        edge: cython.int = work.net.arc[start + i].half >> 1
        u: cython.int = work.net.arc[start + (i + 1) % 3].to
        w: cython.int = work.net.arc[start + (i + 2) % 3].to
        if work.net.degree(u) > work.net.degree(w):
            u, w = w, u
        work.net.spend(work.net.degree(u))
        for a in range(work.net.vertex[u].start, work.net.vertex[u].stop if work.state.items[edge] == OPEN else 0):
            if work.net.arc[a].to == w and work.classes[work.net.arc[a].half >> 1] != work.classes[edge]:
                work.state.items[edge] = NEEDED
    return 0


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _serve_all(work: Reliance, budget: cython.longlong) -> cython.bint:
    """In sweeps with rising effort. Each starts with a cycle of any length, after which others may be short."""
    limit: cython.longlong = work.net.work + budget // TRIAL
    effort: cython.longlong = FIRST_EFFORT
    i: cython.int
    while work.net.done < work.net.edge_count:
        before: cython.int = work.net.done
        for i in range(work.order.size):
            edge: cython.int = work.order.items[i]
            if work.net.work > limit + budget // work.net.edge_count * work.net.done:
                return False
            allowed: cython.longlong = effort if work.net.done > before else UNLIMITED
            if work.served_by.items[edge] < 0 and work.pairs.through(edge, allowed) == FOUND:
                _serve(work, edge)
        effort *= 4
    return True


@cython.cfunc
@cython.nogil
def _serve(work: Reliance, edge: cython.int) -> cython.int:
    """Its cycle is in `path`."""
    length: cython.int = work.net.path.size
    work.served.size = work.matched_targets.size = 0
    i: cython.int
    for i in range(length):
        gained: cython.int = work.net.path.items[i]
        if work.served_by.items[gained] < 0:
            work.served_by.items[gained] = edge
            work.served.push(gained)
            work.net.done += 1
        if work.state.items[gained] == TARGET:
            work.matched_targets.push(gained)
    _flip(work)
    for i in range(work.held.size):
        if work.net.is_matched(work.held.items[i]):
            work.matched_targets.push(work.held.items[i])
    for i in range(work.matched_targets.size):
        target: cython.int = work.matched_targets.items[i]
        if work.state.items[target] == TARGET and not _samples_suffice(work, target):
            _take_out(work, target, edge)
    if (length > LONG_CYCLE or work.held.size) and work.matched_targets.size <= FEW_TARGETS:
        work.held.size = work.lost.size = 0
        work.held.extend(work.matched_targets)
    _undo(work, 0)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _may_depend(work: Reliance, edge: cython.int, target: cython.int) -> cython.bint:
    return work.classes[edge] != work.classes[target] and not work.samples[edge] & ~work.samples[target]


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _samples_suffice(work: Reliance, target: cython.int) -> cython.bint:
    i: cython.int = 0
    while i < work.served.size and not _may_depend(work, work.served.items[i], target):
        i += 1
    return i == work.served.size


@cython.cfunc
@cython.nogil
def _take_out(work: Reliance, target: cython.int, edge: cython.int) -> cython.int:
    """Decide if what the edge's cycle served can do without the target."""
    before: cython.int = work.lost.size
    work.net.delete(target)
    _unmatch(work, target)
    i: cython.int
    for i in range(before, work.lost.size):
        lost: cython.int = work.lost.items[i]
        doubtful: cython.bint = work.served_by.items[lost] == edge and _may_depend(work, lost, target)
        if doubtful and work.pairs.through(lost, UNLIMITED) != FOUND:
            work.state.items[target] = NEEDED
            break
    work.net.restore(target)
    _undo(work, before)


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _is_needed(work: Reliance, edge: cython.int) -> cython.bint:
    work.net.delete(edge)
    if work.net.is_matched(edge):
        _unmatch(work, edge)
        work.lost.size = 0
    detour(work.net, work.net.end(2 * edge), work.net.end(2 * edge + 1), work.served)
    needed: cython.bint = False
    while work.served.size and not needed:
        v: cython.int = work.served.pop()
        needed = work.net.search_without(v, UNLIMITED) == EXHAUSTED and _rules_out_another(work, v, edge)
    work.net.restore(edge)
    return needed


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _rules_out_another(work: Reliance, v: cython.int, edge: cython.int) -> cython.bint:
    """Whether the barrier just found at v has an edge of another class that leads to no odd component."""
    work.net.stack.push(v)
    work.net.list_inner(0, work.net.stack)
    found: cython.bint = False
    a: cython.int
    while work.net.stack.size:
        v = work.net.stack.pop()
        for a in range(work.net.vertex[v].start, work.net.vertex[v].stop):
            if work.net.kind(work.net.arc[a].to) < EVEN:
                found |= work.classes[work.net.arc[a].half >> 1] != work.classes[edge]
    return found


@cython.cfunc
@cython.nogil
def _unmatch(work: Reliance, edge: cython.int) -> cython.int:
    """Flip a cycle through a matched edge that has been deleted."""
    work.net.begin()
    work.net.plant(work.net.end(2 * edge), False)
    work.net.plant(work.net.end(2 * edge + 1), True)
    work.net.connect(UNLIMITED, False)
    _flip(work)


@cython.cfunc
@cython.nogil
def _flip(work: Reliance) -> cython.int:
    i: cython.int
    for i in range(2 * work.net.path.size):
        v: cython.int = work.net.end(2 * work.net.path.items[i >> 1] + (i & 1))
        if v < work.net.mate(v):
            work.lost.push(work.net.vertex[v].matched)
    work.net.flip()


@cython.cfunc
@cython.nogil
def _undo(work: Reliance, size: cython.int) -> cython.int:
    while work.lost.size > size:
        work.net.match(work.lost.pop())
