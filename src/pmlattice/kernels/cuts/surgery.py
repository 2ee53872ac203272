# cython: boundscheck=False, wraparound=False
"""Split a network in two, in place, at the cost of the edges that move. A perfect matching stays perfect."""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, filled, resized
from cython.cimports.pmlattice.kernels.graphs.network import Arc, Vertex
from cython.cimports.pmlattice.kernels.matching.matcher import Matcher


class Surgery:
    """The i-th marker is its own origin, with the number `real_edges` + i."""

    def __init__(self, net: Matcher) -> None:
        self.net, self.real_edges = net, net.edge_count
        self.origin, self.twin, self.markers = IntList(), filled(net.ends.size, -1), IntList()
        self.arc_count = self.arc_capacity = net.ends.size
        edge: cython.int
        for edge in range(net.edge_count):
            self.origin.push(edge)

    def contract(self, leaving: IntList) -> cython.int:
        """Make the two contractions of a cut, given its half-edges on one shore. The first new vertex stands for that
        shore and the second for the rest; each cut edge gets a copy."""
        x: cython.int = _add_vertex(self, leaving.size)
        _add_vertex(self, leaving.size)
        i: cython.int
        for i in range(leaving.size):
            half: cython.int = leaving.items[i]
            inside: cython.int = self.net.end(half)
            copy: cython.int = 2 * _add_edge(self, self.origin.items[half >> 1]) + (half & 1)
            _attach(self, copy, inside, x + 1, self.net.slot.items[half])
            _attach(self, copy ^ 1, x + 1, inside, self.net.vertex[x + 1].start + i)
            _move(self, half, x, i)
            if self.twin.items[half] >= 0:
                _pair(self, copy, self.twin.items[half])
            _pair(self, half, copy ^ 1)
            if self.net.mate(inside) >= 0 and self.net.vertex[inside].matched == half >> 1:
                self.net.match(half >> 1)
                self.net.match(copy >> 1)

    def truncate(self, leaving: IntList) -> cython.int:
        """As `contract` for three edges, but with a triangle of markers for each of the two new vertices.

        The new edges are the three copies, the triangle that stands for the shore, and the other. The i-th edge of
        a triangle is opposite the i-th of the cut.
        """
        x: cython.int = self.net.vertex_count
        i: cython.int
        while self.net.vertex_count < x + 6:
            corner: cython.pointer[Vertex] = self.net.vertex + _add_vertex(self, 3)
            corner.stop -= 2
        for i in range(3):
            half: cython.int = leaving.items[i]
            matched: cython.bint = self.net.is_matched(half >> 1)
            inside: cython.int = self.net.end(half)
            copy: cython.int = 2 * _add_edge(self, self.origin.items[half >> 1])
            _attach(self, copy, inside, x + 3 + i, self.net.slot.items[half])
            _attach(self, copy ^ 1, x + 3 + i, inside, self.net.vertex[x + 3 + i].start)
            _move(self, half, x + i, 0)
            if matched:
                self.net.match(half >> 1)
                self.net.match(copy >> 1)
        for i in range(6):
            u: cython.int = x + i - i % 3 + (i + 1) % 3
            v: cython.int = x + i - i % 3 + (i + 2) % 3
            _add_marker(self, u, v, self.net.mate(u) < 0 and self.net.mate(v) < 0)

    def detach(self, u: cython.int, star: IntList, v: cython.int, other_star: IntList) -> cython.int:
        """Give an even component of G − u − v its own copies of u and v, given their half-edges into it.

        Each side gets a *marker* edge uv, for all the ways in which the other side can match both. Up to parallel
        edges these are the contractions of the tight cut, whose copies could be most of the edges at a hub.
        """
        inward: cython.bint = False
        x: cython.int = _add_vertex(self, star.size + 1)
        _add_vertex(self, other_star.size + 1)
        i: cython.int
        for i in range(star.size):
            inward |= self.net.vertex[u].matched == star.items[i] >> 1
        _take_star(self, u, star, x)
        _take_star(self, v, other_star, x + 1)
        _add_marker(self, x, x + 1, not inward)
        _add_marker(self, u, v, inward)


@cython.cfunc
@cython.nogil
def _take_star(surgery: Surgery, v: cython.int, star: IntList, x: cython.int) -> cython.int:
    """Both vertices are left with a spare arc past their stops."""
    vertex: cython.pointer[Vertex] = surgery.net.vertex
    i: cython.int
    for i in range(star.size):
        vertex[v].stop -= 1
        surgery.net.move(star.items[i], vertex[v].stop)
        _move(surgery, star.items[i], x, i)
        if vertex[v].matched == star.items[i] >> 1:
            surgery.net.match(star.items[i] >> 1)
    vertex[x].stop -= 1


@cython.cfunc
@cython.nogil
def _add_marker(surgery: Surgery, u: cython.int, v: cython.int, matched: cython.bint) -> cython.int:
    vertex: cython.pointer[Vertex] = surgery.net.vertex
    edge: cython.int = _add_edge(surgery, surgery.real_edges + surgery.markers.size)
    surgery.markers.push(edge)
    _attach(surgery, 2 * edge, u, v, vertex[u].stop)
    _attach(surgery, 2 * edge + 1, v, u, vertex[v].stop)
    vertex[u].stop += 1
    vertex[v].stop += 1
    if matched:
        surgery.net.match(edge)


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _add_vertex(surgery: Surgery, degree: cython.int) -> cython.int:
    if surgery.arc_count + degree > surgery.arc_capacity:
        surgery.arc_capacity = (surgery.arc_count + degree) * 3 // 2
        arcs: cython.p_void = resized(surgery.net.arc, surgery.arc_capacity * cython.sizeof(Arc))
        surgery.net.arc = cython.cast(cython.pointer[Arc], arcs)
    v: cython.int = surgery.net.vertex_count
    if v == surgery.net.capacity:
        with cython.gil:
            raise AssertionError("more cuts than a graph of this size has")
    surgery.net.vertex[v].start = surgery.net.vertex[v].middle = surgery.arc_count
    surgery.arc_count += degree
    surgery.net.vertex[v].stop, surgery.net.vertex_count = surgery.arc_count, v + 1
    return v


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _add_edge(surgery: Surgery, origin: cython.int) -> cython.int:
    surgery.origin.push(origin)
    surgery.net.edge_count = surgery.origin.size
    surgery.net.ends.fill(2 * surgery.origin.size, 0)
    surgery.net.slot.fill(2 * surgery.origin.size, 0)
    surgery.twin.fill(2 * surgery.origin.size, -1)
    return surgery.origin.size - 1


@cython.cfunc
@cython.nogil
def _move(surgery: Surgery, half: cython.int, x: cython.int, position: cython.int) -> cython.int:
    _attach(surgery, half, x, surgery.net.end(half ^ 1), surgery.net.vertex[x].start + position)
    surgery.net.arc[surgery.net.slot.items[half ^ 1]].to = x


@cython.cfunc
@cython.nogil
def _attach(surgery: Surgery, half: cython.int, v: cython.int, to: cython.int, place: cython.int) -> cython.int:
    surgery.net.ends.items[half], surgery.net.slot.items[half] = v, place
    surgery.net.arc[place].to, surgery.net.arc[place].half = to, half


@cython.cfunc
@cython.nogil
def _pair(surgery: Surgery, half: cython.int, other: cython.int) -> cython.int:
    surgery.twin.items[half], surgery.twin.items[other] = other, half
