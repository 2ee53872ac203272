# cython: boundscheck=False, wraparound=False
"""Begin the base matching of an ascent, in a graph with hubs.

H holds each vertex with its mate. If a hub's mate lies deep in some corner, no short cycle passes the hub until H has
grown there. So peel the graph by least degree and pair the vertices as they come off: hubs get hubs.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, filled
from cython.cimports.pmlattice.kernels.matching.matcher import Matcher

SKEW = cython.declare(cython.double, 2)  # with hubs, the mean square degree is so many times the squared mean


def pair_by_depth(net: Matcher) -> None:
    """Nothing is matched yet. Without hubs that stays so, since a random matching has more short cycles."""
    squares: cython.double = 0
    v: cython.int
    for v in range(net.vertex_count):
        squares += cython.cast(cython.double, net.degree(v)) ** 2
    if squares * net.vertex_count <= SKEW * (2.0 * net.edge_count) ** 2:
        return
    order: IntList = filled(net.vertex_count, 0)
    place: IntList = filled(net.vertex_count, 0)
    _peel(net, order.items, place.items)
    with cython.nogil:
        for v in range(net.vertex_count):
            if net.mate(order.items[v]) < 0:
                _take_earliest(net, order.items[v], place.items)


@cython.cfunc
def _peel(net: Matcher, order: cython.p_int, place: cython.p_int) -> cython.int:
    """The smallest-last order, in O(m) by buckets (Batagelj and Zaveršnik 2003)."""
    degree: IntList = IntList()
    bucket: IntList = IntList()  # where each degree starts in the order
    v: cython.int
    i: cython.int
    a: cython.int
    for v in range(net.vertex_count):
        degree.push(net.degree(v))
        bucket.fill(net.degree(v) + 1, 0)
        bucket.items[net.degree(v)] += 1
    for i in range(1, bucket.size):
        bucket.items[i] += bucket.items[i - 1]
    for v in range(net.vertex_count):
        bucket.items[net.degree(v)] -= 1
        place[v], order[bucket.items[net.degree(v)]] = bucket.items[net.degree(v)], v
    with cython.nogil:
        for i in range(net.vertex_count):
            v = order[i]
            net.spend(net.degree(v))
            for a in range(net.vertex[v].start, net.vertex[v].stop):
                w: cython.int = net.arc[a].to
                if degree.items[w] > degree.items[v]:
                    first: cython.int = bucket.items[degree.items[w]]
                    order[place[w]], place[order[first]] = order[first], place[w]
                    order[first], place[w] = w, first
                    bucket.items[degree.items[w]] += 1
                    degree.items[w] -= 1


@cython.cfunc
@cython.nogil
def _take_earliest(net: Matcher, v: cython.int, place: cython.p_int) -> cython.int:
    best: cython.int = -1
    a: cython.int
    for a in range(net.vertex[v].start, net.vertex[v].stop):
        if net.mate(net.arc[a].to) < 0 and (best < 0 or place[net.arc[a].to] < place[net.arc[best].to]):
            best = a
    if best >= 0:
        net.match(net.arc[best].half >> 1)
