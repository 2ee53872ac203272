# cython: boundscheck=False, wraparound=False
"""Maximum matchings, and the Gallai–Edmonds sets that prove them maximum."""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, filled
from cython.cimports.pmlattice.kernels.matching.search import Search

from pmlattice.graph import Ints

WINDOW = cython.declare(cython.int, 2048)  # vertices are shuffled only so far, which keeps their work in the cache


class Matcher(Search):
    def maximise(self) -> int:
        """Extend the matching to a maximum one, and count the vertices left exposed. O(nm α), mostly near O(m)."""
        self.stage = "finding a perfect matching"
        self.match_greedily()
        with cython.nogil:
            while self.augment():
                pass
        exposed: cython.int = 0
        v: cython.int
        for v in range(self.vertex_count):
            exposed += self.vertex[v].mate < 0
        return exposed

    def outer(self) -> Ints:
        """After `maximise`: the set D, the vertices that some maximum matching misses."""
        outer: IntList = IntList()
        i: cython.int
        for i in range(self.queue[0].tail):
            outer.push(self.queue[0].items[i])
        return outer.array()

    def inner(self) -> Ints:
        """After `maximise`: the set A, the other neighbours of D. It is a Tutte set if D is not empty."""
        inner: IntList = IntList()
        self.list_inner(0, inner)
        return inner.array()

    def match_greedily(self) -> cython.int:
        """Karp and Sipser's rule: a vertex with one free neighbour takes it; failing that, a random vertex chooses.

        Disorder pays later: a regular pattern such as brickwork has no short alternating cycles.
        """
        free: IntList = filled(self.vertex_count, 0)  # each exposed vertex's arcs to exposed vertices; else at most 0
        order: IntList = IntList()
        v: cython.int
        a: cython.int
        with cython.nogil:
            for v in range(self.vertex_count):
                if self.vertex[v].mate < 0:
                    free.items[v] += self.degree(v)
                    order.push(v)
                    a = order.size - 1 - self.random_below(min(order.size, WINDOW))
                    order.items[order.size - 1], order.items[a] = order.items[a], v
                else:
                    for a in range(self.vertex[v].start, self.vertex[v].stop):
                        free.items[self.arc[a].to] -= 1
            for v in range(self.vertex_count):
                if free.items[v] == 1:
                    self.stack.push(v)
            while order.size:
                v = self.stack.pop() if self.stack.size else order.pop()
                if free.items[v] > 0:
                    _take_neighbour(self, v, free.items)
            self.stack.size = 0

    def augment(self) -> cython.int:
        """Grow a tree from every exposed vertex, and augment where two unused ones meet. Returns how often."""
        v: cython.int
        self.begin()
        for v in range(self.vertex_count):
            if self.vertex[v].mate < 0:
                self.plant(v, False)
        count: cython.int = 0
        while self.is_growing(0):
            self.spend(0)
            if self.queue[0].head < self.queue[0].tail and _is_used(self, self.queue[0].items[self.queue[0].head]):
                self.queue[0].head, self.queue[0].scanned = self.queue[0].head + 1, 0
            elif self.queue[0].hub >= 0 and _is_used(self, self.hub[self.queue[0].hub].following):
                _drop_next_hub(self)
            elif self.advance(0, False) and not (_is_used(self, self.meeting_near) or _is_used(self, self.meeting_far)):
                self.path.size = 0
                self.trace_meeting()
                self.flip()
                count += 1
        return count


@cython.cfunc
@cython.nogil
def _drop_next_hub(matcher: Matcher) -> cython.int:
    """Its tree has been flipped, so the mates there no longer lead up, and no blossom may be shrunk in it."""
    last: cython.int = matcher.queue[0].hub
    dropped: cython.int = matcher.hub[last].following
    matcher.hub[last].following = matcher.hub[dropped].following
    matcher.queue[0].hub = -1 if dropped == last else last


@cython.cfunc
@cython.nogil
def _is_used(matcher: Matcher, v: cython.int) -> cython.bint:
    return matcher.vertex[matcher.vertex[v].tree].mate >= 0


@cython.cfunc
@cython.nogil
def _take_neighbour(matcher: Matcher, v: cython.int, free: cython.p_int) -> cython.int:
    choice: cython.int = matcher.random_below(free[v])
    a: cython.int = matcher.vertex[v].start - 1
    while choice >= 0:
        a += 1
        choice -= free[matcher.arc[a].to] > 0
    matcher.match(matcher.arc[a].half >> 1)
    free[v] = free[matcher.arc[a].to] = 0
    _withdraw(matcher, v, free)
    _withdraw(matcher, matcher.arc[a].to, free)


@cython.cfunc
@cython.nogil
def _withdraw(matcher: Matcher, v: cython.int, free: cython.p_int) -> cython.int:
    a: cython.int
    for a in range(matcher.vertex[v].start, matcher.vertex[v].stop):
        free[matcher.arc[a].to] -= 1
        if free[matcher.arc[a].to] == 1:
            matcher.stack.push(matcher.arc[a].to)
    matcher.spend(matcher.vertex[v].stop - matcher.vertex[v].start)
