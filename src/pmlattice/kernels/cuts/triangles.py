# cython: boundscheck=False, wraparound=False
"""List the triangles of cubic vertices."""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList
from cython.cimports.pmlattice.kernels.graphs.network import Network
from cython.cimports.pmlattice.kernels.graphs.orders import depth_first_order

from pmlattice.graph import Ints


def list_triangles(net: Network) -> Ints:
    """Those with three different neighbours, which makes them disjoint, and mostly each near the one before.

    For each, the half-edges that leave its corners, and half-edges opposite those, at the first corner if they meet it.
    """
    order: IntList = depth_first_order(net)
    found: IntList = IntList()
    i: cython.int
    outer: cython.int
    with cython.nogil:
        for i in range(order.size):
            for outer in range(3 if net.degree(order.items[i]) == 3 else 0):
                _note_triangle(net, order.items[i], outer, found)
    return found.array().reshape(-1, 2, 3)


@cython.cfunc
@cython.nogil
def _note_triangle(net: Network, a: cython.int, outer: cython.int, found: IntList) -> cython.int:
    """If a is its least corner, and leaves it by this arc."""
    first: cython.int = net.vertex[a].start
    ab: cython.int = net.arc[first + (outer + 1) % 3].half
    ac: cython.int = net.arc[first + (outer + 2) % 3].half
    b: cython.int = net.end(ab ^ 1)
    c: cython.int = net.end(ac ^ 1)
    if min(b, c) < a or b == c or net.degree(b) != 3 or net.degree(c) != 3:
        return 0
    row = cython.declare(cython.int[6])
    row[0], row[1], row[2] = net.arc[first + outer].half, _leaving(net, b, a, c), _leaving(net, c, a, b)
    row[3], row[4], row[5] = -1, ac, ab
    if min(row[1], row[2]) < 0:
        return 0
    x: cython.int = net.end(row[0] ^ 1)
    y: cython.int = net.end(row[1] ^ 1)
    z: cython.int = net.end(row[2] ^ 1)
    i: cython.int
    for i in range(net.vertex[b].start, net.vertex[b].stop):
        row[3] = net.arc[i].half if net.arc[i].to == c else row[3]
    for i in range(6 if row[3] >= 0 and x != y != z != x else 0):
        found.push(row[i])


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _leaving(net: Network, v: cython.int, u: cython.int, w: cython.int) -> cython.int:
    """A half-edge from v to neither u nor w, or −1."""
    a: cython.int
    for a in range(net.vertex[v].start, net.vertex[v].stop):
        if net.arc[a].to != u and net.arc[a].to != w:
            return net.arc[a].half
    return -1
