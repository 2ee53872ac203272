# cython: boundscheck=False, wraparound=False
"""A simple graph with a perfect matching, in which a cut costs the degrees in its shore but the largest.

Parallel edges merge as they arise, and the vertex of that degree stays where it is to stand for the shore. So nested
cuts cost O(m log n), even where they have n² edges in all. Vertices change places, and keep their *names*: the k-th cut
adds n + 2k for its shore, and n + 2k + 1 for the rest.
"""

import cython
from cython.cimports.libc.stdlib import free
from cython.cimports.pmlattice.kernels.buffers import IntList, filled, resized
from cython.cimports.pmlattice.kernels.pieces.simple_graph import Half, Place

from pmlattice import progress
from pmlattice.graph import Graph, Ints
from pmlattice.kernels.graphs.renumbering import breadth_first_copy

WORK_PER_PULSE = cython.declare(cython.int, 1 << 18)  # a few milliseconds


class SimpleGraph:
    def __init__(self, graph: Graph, matching: cython.const[cython.int][::1], seed: int = 0) -> None:
        """The graph is not empty. The seed chooses the vertex in the first place."""
        local, order, edge_ids = breadth_first_copy(graph, seed % graph.vertex_count)
        ends: cython.const[cython.int][:, ::1] = local
        names: cython.const[cython.int][::1] = order
        origins: cython.const[cython.int][::1] = edge_ids
        self.capacity, self.spare = 2 * graph.vertex_count, -1  # fewer than n / 2 cuts, two vertices each
        self.vertex = cython.cast(cython.pointer[Place], resized(cython.NULL, self.capacity * cython.sizeof(Place)))
        self.shift = 64 - graph.edge_count.bit_length()
        self.bucket, self.place_of = filled(1 << 64 - self.shift, -1), filled(self.capacity, -1)
        i: cython.int
        with cython.nogil:
            for i in range(names.shape[0]):
                _add_vertex(self, names[i])
            for i in range(ends.shape[0]):
                self.join(ends[i, 0], ends[i, 1], origins[i])
        ends = graph.ends
        for i in range(matching.shape[0]):
            _match(self, self.place_of.items[ends[matching[i], 0]], self.place_of.items[ends[matching[i], 1]])

    def __dealloc__(self) -> None:
        free(self.half)
        free(self.vertex)

    def edges(self) -> Ints:
        """A row (name, name, origin) for each. The origin is the one edge that it is a copy of, or −1 for several."""
        rows: IntList = IntList()
        v: cython.int
        for v in range(self.vertex_count):
            half: cython.int = self.vertex[v].first
            while half >= 0:
                if v < self.half[half].to:
                    rows.push(self.vertex[v].name)
                    rows.push(self.vertex[self.half[half].to].name)
                    rows.push(self.origin(half))
                half = self.half[half].following
        return rows.array().reshape(-1, 3)

    def join(self, u: cython.int, v: cython.int, origin: cython.int) -> cython.int:
        """Add the edge uv, or merge it with the one that is there."""
        u, v = min(u, v), max(u, v)
        bucket: cython.p_int = _bucket(self, u, v)
        half: cython.int = bucket[0]
        while half >= 0:
            if self.half[half].to == v and self.half[half + 1].to == u:
                self.half[half + 1].chain = -1
                return 0
            half = self.half[half].chain
        half = _new_edge(self)
        self.half[half].chain, self.half[half + 1].chain, bucket[0] = bucket[0], origin, half
        _link(self, half, u, v)
        _link(self, half + 1, v, u)
        return self.spend(1)

    def part(self, half: cython.int) -> cython.int:
        """Remove its edge."""
        half &= ~1
        link: cython.p_int = _bucket(self, self.half[half + 1].to, self.half[half].to)
        while link[0] != half:
            link = cython.address(self.half[link[0]].chain)
        link[0] = self.half[half].chain
        self.half[half].chain, self.spare = self.spare, half
        _unlink(self, half)
        _unlink(self, half + 1)
        return 0

    def contract(self, shore: IntList, is_rest: cython.bint) -> cython.int:
        """Replace a component by the two contractions of a tight cut. With `is_rest` the new names trade places.

        The last place is then that of the vertex which stands, in the shore's piece, for the other side.
        """
        stamp: cython.int = self.new_stamp()
        hub: cython.int = shore.items[0]
        i: cython.int
        for i in range(shore.size):
            self.vertex[shore.items[i]].mark = stamp
            if self.vertex[shore.items[i]].degree > self.vertex[hub].degree:
                hub = shore.items[i]
        name: cython.int = self.vertex_count
        heir: cython.int = _add_vertex(self, self.vertex[hub].name)
        outside: cython.int = _add_vertex(self, name + 1 - is_rest)
        self.vertex[hub].name, self.place_of.items[name + is_rest] = name + is_rest, hub
        _rematch(self, shore, hub, heir, outside)
        _copy_hub_exits(self, hub, heir, outside)
        for i in range(shore.size):
            if shore.items[i] != hub:
                _move_edges(self, shore.items[i], hub, heir, outside)
        return 0

    def spend(self, work: cython.int) -> cython.int:
        self.work += work
        if self.work >= WORK_PER_PULSE:
            self.work = 0
            with cython.gil:
                progress.pulse("finding tight cuts", 0, 0)
        return 0


@cython.cfunc
@cython.nogil
def _rematch(graph: SimpleGraph, shore: IntList, hub: cython.int, heir: cython.int, outside: cython.int) -> cython.int:
    """The one matched edge in the cut becomes two."""
    i: cython.int = 0
    while graph.vertex[graph.mate(shore.items[i])].mark == graph.stamp:
        i += 1
    inner: cython.int = shore.items[i]
    outer: cython.int = graph.mate(inner)
    if inner != hub:
        _match(graph, heir, graph.mate(hub))
    _match(graph, heir if inner == hub else inner, outside)
    _match(graph, hub, outer)


@cython.cfunc
@cython.nogil
def _copy_hub_exits(graph: SimpleGraph, hub: cython.int, heir: cython.int, outside: cython.int) -> cython.int:
    """Its edges out of the marked shore are all parallel in the shore's piece, so two tell as much as all."""
    exits: cython.int = 0
    half: cython.int = graph.vertex[hub].first
    while half >= 0 and exits < 2:
        if graph.vertex[graph.half[half].to].mark != graph.stamp:
            graph.join(heir, outside, graph.origin(half))
            exits += 1
        half = graph.half[half].following
    return 0


@cython.cfunc
@cython.nogil
def _move_edges(
    graph: SimpleGraph, v: cython.int, hub: cython.int, heir: cython.int, outside: cython.int
) -> cython.int:
    """Sever v from the hub and from all outside the marked shore."""
    half: cython.int = graph.vertex[v].first
    while half >= 0:  # new edges come first, so they are not met
        w: cython.int = graph.half[half].to
        following: cython.int = graph.half[half].following
        origin: cython.int = graph.origin(half)
        if w == hub:
            graph.part(half)
            graph.join(v, heir, origin)
        elif graph.vertex[w].mark != graph.stamp:
            graph.part(half)
            graph.join(hub, w, origin)
            graph.join(v, outside, origin)
        half = following
    return 0


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _match(graph: SimpleGraph, u: cython.int, v: cython.int) -> cython.void:
    graph.vertex[u].mate, graph.vertex[v].mate = v, u


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _add_vertex(graph: SimpleGraph, name: cython.int) -> cython.int:
    v: cython.int = graph.vertex_count
    graph.vertex[v], graph.place_of.items[name], graph.vertex_count = Place(-1, 0, -1, name, 0), v, v + 1
    return v


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _bucket(graph: SimpleGraph, u: cython.int, v: cython.int) -> cython.p_int:
    """Multiplicative hashing, by the golden ratio."""
    key: cython.ulonglong = cython.cast(cython.ulonglong, u) << 32 | cython.cast(cython.ulonglong, v)
    return graph.bucket.items + (key * cython.cast(cython.ulonglong, 0x9E3779B97F4A7C15) >> graph.shift)


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _new_edge(graph: SimpleGraph) -> cython.int:
    half: cython.int = graph.spare
    if half >= 0:
        graph.spare = graph.half[half].chain
        return half
    if graph.half_count == graph.half_capacity:
        graph.half_capacity += graph.half_capacity // 4 * 2 + graph.bucket.size
        graph.half = cython.cast(cython.pointer[Half], resized(graph.half, graph.half_capacity * cython.sizeof(Half)))
    graph.half_count += 2
    return graph.half_count - 2


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _link(graph: SimpleGraph, half: cython.int, v: cython.int, to: cython.int) -> cython.void:
    first: cython.int = graph.vertex[v].first
    graph.half[half].to, graph.half[half].following, graph.half[half].previous = to, first, -1
    if first >= 0:
        graph.half[first].previous = half
    graph.vertex[v].first = half
    graph.vertex[v].degree += 1


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _unlink(graph: SimpleGraph, half: cython.int) -> cython.void:
    own: Half = graph.half[half]
    v: cython.int = graph.half[half ^ 1].to
    if own.previous >= 0:
        graph.half[own.previous].following = own.following
    else:
        graph.vertex[v].first = own.following
    if own.following >= 0:
        graph.half[own.following].previous = own.previous
    graph.vertex[v].degree -= 1
