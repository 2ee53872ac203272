# cython: boundscheck=False, wraparound=False
"""Edmonds' search for alternating paths, with blossoms as Gabow (1976) labels them.

Labels expire by epoch, so a search costs what it visits and not n. A path is kept as the set of its unmatched
edges: flipping it needs no more.
"""

import cython
from cython.cimports.libc.limits import INT_MAX
from cython.cimports.pmlattice.kernels.buffers import IntList, filled
from cython.cimports.pmlattice.kernels.graphs.network import Network, Vertex
from cython.cimports.pmlattice.kernels.matching.search import (
    BLOCKED,
    BRIDGED,
    EVEN,
    EXHAUSTED,
    FOUND,
    INNER,
    SPENT,
    UNLIMITED,
    Queue,
)

from pmlattice.graph import Graph

ARCS_PER_TURN = cython.declare(cython.int, 16)  # so that a vertex of high degree does not hold up the other tree


class Search(Network):
    """A forest of alternating trees. The tree of `second_root` has its own queue, so two can grow in turns."""

    def __init__(self, graph: Graph, seed: int = 0, spare: cython.int = 1) -> None:
        Network.__init__(self, graph, seed, spare)
        self.stage = "searching"
        self.room, self.path, self.stack = filled(2 * self.capacity, 0), IntList(), IntList()
        self.queue[0].items, self.queue[1].items = self.room.items, self.room.items + self.capacity

    def begin(self) -> cython.int:
        """Forget the last search."""
        v: cython.int
        if self.epoch > INT_MAX - 8:
            self.epoch = 0
            for v in range(self.capacity):
                self.vertex[v].label = 0
        self.epoch += 4
        self.second_root, self.path.size = -1, 0
        _empty(cython.address(self.queue[0]))
        _empty(cython.address(self.queue[1]))
        self.spend(0)

    def plant(self, root: cython.int, second: cython.bint) -> cython.int:
        """Start a tree at a vertex that is exposed, or whose mate the search will not enter."""
        if second:
            self.second_root = root
            _empty(cython.address(self.queue[1]))
        self.vertex[root].base = root
        _make_outer(self, root, EVEN, root, -1, -1)

    def base_of(self, v: cython.int) -> cython.int:
        return _base_of(self.vertex, v)

    def consider(self, v: cython.int, w: cython.int, edge: cython.int) -> cython.bint:
        """Follow an edge from the outer vertex v. True if it joins two trees; it is then the `meeting`."""
        return _consider(self, v, w, edge)

    def advance(self, side: cython.int, inside: cython.bint) -> cython.bint:
        """Scan a few arcs at the head of a queue that is not empty. True at a meeting; a next call resumes there."""
        return _advance(self, cython.address(self.queue[side]), inside)

    def is_closed(self, side: cython.int) -> cython.bint:
        """Whether this tree is Hungarian: its outer vertices see only their own blossoms and its inner vertices."""
        return self.queue[side].head == self.queue[side].tail and not self.queue[side].touched

    def connect(self, budget: cython.longlong, inside: cython.bint) -> cython.int:
        """Grow two trees in turns until they meet, along the subgraph's edges only if `inside`.

        Two balls of half the radius are far smaller than one, and a "no" costs twice the smaller tree.
        """
        limit: cython.longlong = self.work + budget
        side: cython.int
        while self.work <= limit or budget >= UNLIMITED:
            if self.work >= self.next_pulse:
                self.spend(0)
            for side in range(2):
                queue: cython.pointer[Queue] = cython.address(self.queue[side])
                if queue.head < queue.tail:
                    if _advance(self, queue, inside):
                        self.trace_meeting()
                        return FOUND
                elif not queue.touched or self.queue[1 - side].head == self.queue[1 - side].tail:
                    return EXHAUSTED
        return SPENT

    def trace(self, v: cython.int) -> cython.int:
        """Add to `path` the even alternating path from an outer vertex to its root."""
        self.stack.push(v)
        self.stack.push(self.vertex[v].tree)
        while self.stack.size:
            goal: cython.int = self.stack.pop()
            v = self.stack.pop()
            while v != goal:
                self.path.push(self.vertex[v].via)
                if self.kind(v) == BRIDGED:  # down to the bridge first, by the reverse of a path up from it
                    self.stack.push(self.vertex[v].near)
                    self.stack.push(self.vertex[v].mate)
                v = self.vertex[v].far

    def trace_meeting(self) -> cython.int:
        self.path.push(self.meeting)
        self.trace(self.meeting_near)
        self.trace(self.meeting_far)

    def flip(self) -> cython.int:
        i: cython.int
        for i in range(self.path.size):
            self.match(self.path.items[i])

    def cycle_through(self, edge: cython.int, budget: cython.longlong, inside: cython.bint) -> cython.int:
        """Look for an alternating cycle through an unmatched edge; the matching is perfect. It goes to `path`."""
        self.begin()
        self.path.push(edge)
        return self.path_between(self.ends.items[2 * edge], self.ends.items[2 * edge + 1], budget, inside)

    def path_between(self, u: cython.int, v: cython.int, budget: cython.longlong, inside: cython.bint) -> cython.int:
        """Look for an alternating path with matched edges at both ends. It exists iff G − u − v is matchable."""
        if self.vertex[u].mate == v:
            return FOUND
        self.set_kind(u, BLOCKED)
        self.set_kind(v, BLOCKED)
        self.plant(self.vertex[u].mate, False)
        self.plant(self.vertex[v].mate, True)
        return self.connect(budget, inside)

    def is_in_barrier(self, v: cython.int) -> cython.bint:
        """The matching is perfect. The maximal barrier is v and the inner vertices of the search of G − v. Were it
        more than v, then v would have neighbours in two components, so the search ends once one blossom holds all."""
        root: cython.int = self.vertex[v].mate
        a: cython.int
        self.done = min(self.done + (self.vertex[v].stop - self.vertex[v].start + 1) // 2, self.edge_count)
        self.begin()
        self.set_kind(v, BLOCKED)
        self.plant(root, False)
        for a in range(self.vertex[v].start, self.vertex[v].stop):
            while self.kind(self.arc[a].to) <= INNER or self.base_of(self.arc[a].to) != root:
                if self.queue[0].head == self.queue[0].tail:
                    return True
                self.advance(0, False)
        return False

    def list_inner(self, side: cython.int, inner: IntList) -> cython.int:
        """Append the inner vertices of a queue's trees."""
        i: cython.int
        for i in range(self.queue[side].tail):
            mate: cython.int = self.vertex[self.queue[side].items[i]].mate
            if mate >= 0 and self.kind(mate) == INNER:
                inner.push(mate)


@cython.cfunc
@cython.nogil
def _empty(queue: cython.pointer[Queue]) -> cython.int:
    queue.head = queue.tail = queue.scanned = 0
    queue.touched = False


@cython.cfunc
@cython.inline
@cython.nogil
def _advance(search: Search, queue: cython.pointer[Queue], inside: cython.bint) -> cython.bint:
    v: cython.int = queue.items[queue.head]
    start: cython.int = search.vertex[v].start + queue.scanned
    stop: cython.int = search.vertex[v].middle if inside else search.vertex[v].stop
    limit: cython.int = min(stop, start + ARCS_PER_TURN)
    search.work += 1 + limit - start
    a: cython.int
    for a in range(start, limit):
        if _consider(search, v, search.arc[a].to, search.arc[a].half >> 1):
            queue.scanned += a + 1 - start
            return True
    queue.scanned = 0 if limit == stop else queue.scanned + ARCS_PER_TURN
    queue.head += limit == stop
    return False


@cython.cfunc
@cython.inline
@cython.nogil
def _consider(search: Search, v: cython.int, w: cython.int, edge: cython.int) -> cython.bint:
    far: cython.pointer[Vertex] = search.vertex + w
    kind: cython.int = far.label - search.epoch
    tree: cython.int = search.vertex[v].tree
    if kind < 0:
        far.label, far.tree = search.epoch + INNER, tree
        search.vertex[far.mate].base = far.mate
        _make_outer(search, far.mate, EVEN, tree, edge, v)
    elif kind == INNER:
        if far.tree != tree:
            search.queue[cython.cast(cython.int, tree == search.second_root)].touched = True
    elif kind != BLOCKED:
        if far.tree != tree:
            search.meeting, search.meeting_near, search.meeting_far = edge, v, w
            return True
        _shrink(search, v, w, edge)
    return False


@cython.cfunc
@cython.inline
@cython.nogil
def _make_outer(
    search: Search, v: cython.int, kind: cython.int, tree: cython.int, via: cython.int, far: cython.int
) -> cython.int:
    vertex: cython.pointer[Vertex] = search.vertex + v
    vertex.label, vertex.tree, vertex.via, vertex.far = search.epoch + kind, tree, via, far
    queue: cython.pointer[Queue] = cython.address(search.queue[cython.cast(cython.int, tree == search.second_root)])
    queue.items[queue.tail] = v
    queue.tail += 1


@cython.cfunc
@cython.inline
@cython.nogil
def _base_of(vertex: cython.pointer[Vertex], v: cython.int) -> cython.int:
    while vertex[v].base != v:
        vertex[v].base = vertex[vertex[v].base].base
        v = vertex[v].base
    return v


@cython.cfunc
@cython.nogil
def _shrink(search: Search, v: cython.int, w: cython.int, edge: cython.int) -> cython.int:
    """Close the blossom that an edge between two outer vertices of one tree makes."""
    vertex: cython.pointer[Vertex] = search.vertex
    a: cython.int = _base_of(vertex, v)
    b: cython.int = _base_of(vertex, w)
    if a == b:
        return 0
    stamp: cython.int = search.new_stamp()
    while a < 0 or vertex[a].mark != stamp:  # climb from both ends in turns, to the lowest common base
        if a >= 0:
            vertex[a].mark = stamp
            a = _base_of(vertex, vertex[a].far) if vertex[a].far >= 0 else -1
        a, b = b, a
    _absorb(search, v, w, edge, a)
    _absorb(search, w, v, edge, a)


@cython.cfunc
@cython.nogil
def _absorb(search: Search, near: cython.int, far: cython.int, bridge: cython.int, top: cython.int) -> cython.int:
    """Merge into the blossom of `top` all that lies between it and one end of the bridge."""
    vertex: cython.pointer[Vertex] = search.vertex
    base: cython.int = _base_of(vertex, near)
    while base != top:
        inner: cython.int = vertex[base].mate
        vertex[base].base = vertex[inner].base = top
        vertex[inner].near = near
        _make_outer(search, inner, BRIDGED, vertex[top].tree, bridge, far)
        base = _base_of(vertex, vertex[base].far)
