# cython: boundscheck=False, wraparound=False
"""A ball that grows around a vertex, and costs what it holds, however large the hubs on its rim are."""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, filled
from cython.cimports.pmlattice.kernels.cuts.ball import HUB, INSIDE, RIM
from cython.cimports.pmlattice.kernels.graphs.network import Network

HUB_DEGREE = cython.declare(cython.int, 16)  # past it a vertex on the rim shows only its first arcs


class Ball:
    """A vertex is in it if it has the network's stamp."""

    def __init__(self, net: Network) -> None:
        self.net, self.place = net, filled(net.capacity, 0)
        self.vertices, self.kind, self.put_off, self.first, self.links = (IntList() for _ in range(5))

    def start(self, centre: cython.int) -> cython.int:
        """With the centre and its neighbours, but for those that have the stamp already."""
        self.vertices.size = self.kind.size = self.put_off.size = self.hubs = 0
        self.front = 1
        _add(self, centre)
        _expand(self, 0)

    def grow(self, arcs: cython.longlong) -> cython.int:
        """Go on breadth first for about this many arcs. A hub with more waits for a later call."""
        limit: cython.longlong = self.net.work + arcs
        count: cython.int = self.put_off.size
        self.put_off.size = 0
        i: cython.int
        for i in range(count):
            _expand_within(self, self.put_off.items[i], limit)
        while self.net.work < limit and self.front < self.vertices.size:
            _expand_within(self, self.front, limit)
            self.front += 1

    def link_hubs(self) -> cython.int:
        """List the neighbours that the hubs have in the ball. An edge between two is seen only if it is among the
        first at one of them."""
        self.first.size = self.links.size = 0
        self.first.fill(self.vertices.size if self.hubs else 0, -1)
        i: cython.int
        a: cython.int
        for i in range(1, self.first.size):
            v: cython.int = self.vertices.items[i]
            is_hub: cython.bint = self.kind.items[i] == HUB
            start: cython.int = self.net.vertex[v].start
            for a in range(start, start + HUB_DEGREE if is_hub else self.net.vertex[v].stop):
                j: cython.int = self.place_of(self.net.arc[a].to)
                if self.kind.items[j] == HUB:
                    _link(self, j, i)
                    if is_hub:
                        _link(self, i, j)


@cython.cfunc
@cython.inline
@cython.nogil
def _add(ball: Ball, v: cython.int) -> cython.int:
    is_hub: cython.bint = ball.net.degree(v) > HUB_DEGREE
    ball.net.vertex[v].mark, ball.place.items[v] = ball.net.stamp, ball.vertices.size
    ball.vertices.push(v)
    ball.kind.push(HUB if is_hub else RIM)
    ball.hubs += is_hub


@cython.cfunc
@cython.nogil
def _expand_within(ball: Ball, place: cython.int, limit: cython.longlong) -> cython.int:
    if ball.kind.items[place] == HUB and ball.net.work + ball.net.degree(ball.vertices.items[place]) > limit:
        return ball.put_off.push(place)
    _expand(ball, place)


@cython.cfunc
@cython.nogil
def _expand(ball: Ball, place: cython.int) -> cython.int:
    v: cython.int = ball.vertices.items[place]
    ball.hubs -= ball.kind.items[place] == HUB
    ball.kind.items[place] = INSIDE
    ball.net.work += ball.net.degree(v)
    a: cython.int
    for a in range(ball.net.vertex[v].start, ball.net.vertex[v].stop):
        if ball.net.vertex[ball.net.arc[a].to].mark != ball.net.stamp:
            _add(ball, ball.net.arc[a].to)


@cython.cfunc
@cython.nogil
def _link(ball: Ball, hub: cython.int, neighbour: cython.int) -> cython.int:
    ball.links.push(neighbour)
    ball.links.push(ball.first.items[hub])
    ball.first.items[hub] = ball.links.size - 2
