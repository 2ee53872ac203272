# cython: boundscheck=False, wraparound=False
"""Edmonds' search for alternating paths, with blossoms as Gabow (1976) labels them.

Labels expire by epoch, so a search costs what it visits and not n. A path is kept as the set of its unmatched
edges: flipping it needs no more.
"""

import cython
from cython.cimports.libc.limits import INT_MAX
from cython.cimports.libc.stdlib import free
from cython.cimports.libc.string import memcpy
from cython.cimports.pmlattice.kernels.buffers import IntList, filled, resized
from cython.cimports.pmlattice.kernels.graphs.foresight import foresee_vertices
from cython.cimports.pmlattice.kernels.graphs.network import Arc, Network, Vertex
from cython.cimports.pmlattice.kernels.matching.search import (
    BLOCKED,
    BRIDGED,
    EVEN,
    EXHAUSTED,
    FOUND,
    INNER,
    SPENT,
    STALLED,
    UNLIMITED,
    Hub,
    Queue,
)

from pmlattice.graph import Graph

WIDE = cython.declare(cython.int, 16)  # vertices in line; a search with fewer stays within the cache
ARCS_PER_TURN = cython.declare(cython.int, 12)  # a vertex with more is a hub, and must not hold up the search
HUB_ARCS_PER_TURN = cython.declare(cython.int, 4)  # about what a turn costs elsewhere


class Search(Network):
    """A forest of alternating trees. The tree of `second_root` has its own queue, so two can grow in turns."""

    def __init__(self, graph: Graph, seed: int = 0, spare: cython.int = 1) -> None:
        Network.__init__(self, graph, seed, spare)
        self.stage = "searching"
        self.room, self.path, self.stack = filled(2 * self.capacity, 0), IntList(), IntList()
        self.passed = IntList()
        self.queue[0].items, self.queue[1].items = self.room.items, self.room.items + self.capacity
        self.hub = cython.cast(cython.pointer[Hub], resized(cython.NULL, self.capacity * cython.sizeof(Hub)))

    def __dealloc__(self) -> None:
        free(self.hub)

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
        side: cython.int = self.vertex[v].tree == self.second_root
        return _consider(self, cython.address(self.queue[side]), v, Arc(w, 2 * edge))

    def advance(self, side: cython.int, inside: cython.bint) -> cython.bint:
        """Scan a few arcs at the head of a queue that is not empty. True at a meeting; a next call resumes there."""
        _look_ahead(self, self.queue + side)
        return _advance(self, self.queue + side, inside)

    def is_closed(self, side: cython.int) -> cython.bint:
        """Whether this tree is Hungarian: its outer vertices see only their own blossoms and its inner vertices."""
        return not self.is_growing(side) and not self.queue[side].touched

    def connect(self, budget: cython.longlong, inside: cython.bint) -> cython.int:
        """Grow two trees in turns until they meet, along the subgraph's edges only if `inside`.

        Two balls of half the radius are far smaller than one, and a "no" costs twice the smaller tree.
        """
        return self.race(budget, inside, -1)

    def race(self, budget: cython.longlong, inside: cython.bint, grace: cython.longlong) -> cython.int:
        """As `connect`. With a `grace` of 0 or more, a tree that grows alone may double the work and add that much."""
        began: cython.longlong = self.work
        limit: cython.longlong = self.work + budget
        stall: cython.longlong = -1
        side: cython.int
        while self.work <= limit or budget >= UNLIMITED:
            if self.work >= self.next_pulse:
                self.spend(0)
            for side in range(2):
                queue: cython.pointer[Queue] = cython.address(self.queue[side])
                if self.is_growing(side):
                    _look_ahead(self, queue)
                    if _advance(self, queue, inside):
                        self.trace_meeting()
                        return FOUND
                elif not queue.touched or not self.is_growing(1 - side):
                    return EXHAUSTED
                elif stall < 0:
                    stall = 2 * self.work - began + grace
                elif grace >= 0 and self.work > stall:
                    return STALLED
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

    def write_cycle(self, edges: IntList) -> cython.int:
        """Append the cycle in `path`: the edges that a flip gains, then the as many that it loses."""
        size: cython.int = self.path.size
        edges.reserve(cython.cast(cython.Py_ssize_t, edges.size) + 2 * size + 1)
        gained: cython.p_int = edges.items + edges.size
        lost: cython.p_int = gained + size
        i: cython.int
        half: cython.int
        if self.routed:
            memcpy(gained, self.path.items, self.routed * cython.sizeof(cython.int))
            memcpy(lost, self.passed.items, self.passed.size * cython.sizeof(cython.int))
            lost += self.passed.size
        for i in range(self.routed, size):
            gained[i] = self.path.items[i]
            for half in range(2 * gained[i], 2 * gained[i] + 2):
                v: cython.int = self.end(half)
                lost[0] = self.vertex[v].matched  # written at both its ends and kept at one, which saves a branch
                lost += v < self.vertex[v].mate
        edges.size, self.routed = edges.size + 2 * size, 0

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

    def search_without(self, v: cython.int, budget: cython.longlong) -> cython.int:
        """The matching is perfect. If the search of G − v is EXHAUSTED, v and the inner vertices are a maximal barrier.

        Were that more than v, then v would have neighbours in two components. So FOUND, that one blossom holds them
        all, means that v is in no barrier but itself.
        """
        root: cython.int = self.vertex[v].mate
        limit: cython.longlong = self.work + budget
        a: cython.int
        self.begin()
        self.set_kind(v, BLOCKED)
        self.plant(root, False)
        for a in range(self.vertex[v].start, self.vertex[v].stop):
            while self.kind(self.arc[a].to) <= INNER or self.base_of(self.arc[a].to) != root:
                if not self.is_growing(0):
                    return EXHAUSTED
                if self.work > limit and budget < UNLIMITED:
                    return SPENT
                self.advance(0, False)
        return FOUND

    def is_in_barrier(self, v: cython.int) -> cython.bint:
        self.done = min(self.done + (self.degree(v) + 1) // 2, self.edge_count)
        return self.search_without(v, UNLIMITED) == EXHAUSTED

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
    queue.touched, queue.hub, queue.hubs_turn = False, -1, False


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _look_ahead(search: Search, queue: cython.pointer[Queue]) -> cython.int:
    foresee_vertices(search, queue.items + queue.head, queue.tail - queue.head - WIDE)


@cython.cfunc
@cython.inline
@cython.nogil
def _advance(search: Search, queue: cython.pointer[Queue], inside: cython.bint) -> cython.bint:
    if queue.hub >= 0:
        queue.hubs_turn = not queue.hubs_turn
        if queue.hubs_turn or queue.head == queue.tail:
            return _advance_hub(search, queue, inside)
    v: cython.int = queue.items[queue.head]
    start: cython.int = search.vertex[v].start + queue.scanned
    stop: cython.int = search.vertex[v].middle if inside else search.vertex[v].stop
    limit: cython.int = min(stop, start + ARCS_PER_TURN)
    search.work += 1 + limit - start
    mate: cython.int = search.vertex[v].mate if search.vertex[v].far >= 0 else -1  # a root's mate is not its own
    a: cython.int
    for a in range(start, limit):
        if search.arc[a].to != mate and _consider(search, queue, v, search.arc[a]):
            queue.scanned += a + 1 - start
            return True
    queue.scanned = 0
    queue.head += 1
    if limit < stop:
        search.hub[v] = Hub(limit, search.hub[queue.hub].following if queue.hub >= 0 else v)
        if queue.hub >= 0:
            search.hub[queue.hub].following = v
        queue.hub = v
    return False


@cython.cfunc
@cython.nogil
def _advance_hub(search: Search, queue: cython.pointer[Queue], inside: cython.bint) -> cython.bint:
    """Hubs share half of the work. A short cycle through one is mostly found from its neighbour's side."""
    v: cython.int = search.hub[queue.hub].following
    hub: cython.pointer[Hub] = search.hub + v
    stop: cython.int = search.vertex[v].middle if inside else search.vertex[v].stop
    limit: cython.int = min(stop, hub.arc + HUB_ARCS_PER_TURN)
    search.work += 1 + limit - hub.arc
    while hub.arc < limit:
        hub.arc += 1
        if _consider(search, queue, v, search.arc[hub.arc - 1]):
            return True
    if limit < stop:
        queue.hub = v
    elif queue.hub == v:
        queue.hub = -1
    else:
        search.hub[queue.hub].following = hub.following
    return False


@cython.cfunc
@cython.inline
@cython.nogil
def _consider(search: Search, queue: cython.pointer[Queue], v: cython.int, arc: Arc) -> cython.bint:
    """The commonest cases are kept short, so that the compiler inlines them."""
    far: cython.pointer[Vertex] = search.vertex + arc.to
    epoch: cython.int = search.epoch
    if far.label >= epoch:
        return far.label != epoch + BLOCKED and _revisit(search, queue, v, arc)
    tree: cython.int = search.vertex[v].tree
    w: cython.int = far.mate
    outer: cython.pointer[Vertex] = search.vertex + w
    far.label, far.tree = epoch + INNER, tree
    outer.label, outer.tree, outer.base, outer.via, outer.far = epoch + EVEN, tree, w, arc.half >> 1, v
    queue.items[queue.tail] = w
    queue.tail += 1
    return False


@cython.cfunc
@cython.inline
@cython.nogil
def _revisit(search: Search, queue: cython.pointer[Queue], v: cython.int, arc: Arc) -> cython.bint:
    foreign: cython.bint = search.vertex[arc.to].tree != search.vertex[v].tree
    if search.kind(arc.to) == INNER:
        queue.touched |= foreign
        return False
    if foreign:
        search.meeting, search.meeting_near, search.meeting_far = arc.half >> 1, v, arc.to
    elif search.vertex[arc.to].base != search.vertex[v].base:
        _shrink(search, v, arc.to, arc.half >> 1)
    return foreign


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
    vertex[v].base, vertex[w].base = a, b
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
