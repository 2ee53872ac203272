# cython: boundscheck=False, wraparound=False
"""Renumber a graph breadth first, so that neighbours lie close in memory for all later work.

Only this pass pays for the caller's order, with a cache miss at every step; so it keeps the leanest adjacency.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, filled, prefetch

from pmlattice import progress
from pmlattice.graph import Graph, Ints

AHEAD = cython.declare(cython.int, 8)  # steps between the request for some memory and its use
NEIGHBOURS = cython.declare(cython.int, 6)  # that are asked for, whatever the degree: the loop is then predictable


def breadth_first_copy(graph: Graph, first: cython.int) -> tuple[Ints, Ints, Ints]:
    """The new ends of all edges but loops, the old number of each new vertex, and the old id of each new edge."""
    size: cython.int = graph.vertex_count
    start: IntList = filled(size + 2, 0)
    arcs: IntList = _room(4 * graph.edge_count)  # (neighbour, edge), by vertex
    place: IntList = filled(size, -1)
    order: IntList = _room(size + 1)
    ends: IntList = _room(2 * graph.edge_count + 2)
    ids: IntList = _room(graph.edge_count + 1)
    old_ends: cython.const[cython.int][::1] = graph.ends.ravel()
    root: cython.int = first
    reached: cython.int = 0
    count: cython.int = 0
    i: cython.int
    a: cython.int
    with cython.nogil:
        _sort_arcs(old_ends, start, arcs)
        for i in range(size):
            if i == reached:
                while place.items[root] >= 0:
                    root = (root + 1) % size
                place.items[root], order.items[i], reached = i, root, i + 1
            _look_ahead(order.items + i, reached - i, start.items, arcs.items, place.items)
            for a in range(start.items[order.items[i]], start.items[order.items[i] + 1]):
                w: cython.int = arcs.items[2 * a]
                is_new: cython.bint = place.items[w] < 0
                number: cython.int = place.items[w] + is_new * (reached + 1)
                place.items[w], order.items[reached] = number, w  # all is written, and kept if due: that saves branches
                ends.items[2 * count], ends.items[2 * count + 1], ids.items[count] = i, number, arcs.items[2 * a + 1]
                reached, count = reached + is_new, count + (number > i)
                _pulse(a)
    order.size, ends.size, ids.size = size, 2 * count, count
    return ends.array().reshape(-1, 2), order.array(), ids.array()


@cython.cfunc
def _room(size: cython.Py_ssize_t) -> IntList:
    room: IntList = IntList()
    room.reserve(size)
    return room


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _look_ahead(
    queue: cython.p_int, size: cython.int, start: cython.p_int, arcs: cython.p_int, place: cython.p_int
) -> cython.int:
    """A vertex costs three misses in a row. Each is begun some steps before the next."""
    i: cython.int
    if size > 3 * AHEAD:
        prefetch(start + queue[3 * AHEAD])
        prefetch(arcs + 2 * start[queue[2 * AHEAD]])
        prefetch(arcs + 2 * start[queue[2 * AHEAD] + 1])
        for i in range(NEIGHBOURS):
            prefetch(place + arcs[2 * min(start[queue[AHEAD]] + i, start[queue[AHEAD] + 1] - 1)])


@cython.cfunc
@cython.nogil
def _sort_arcs(ends: cython.const[cython.int][::1], start: IntList, arcs: IntList) -> cython.int:
    """A counting sort. The counts stand two places late, and filling moves each to where its run starts."""
    i: cython.int
    for i in range(ends.shape[0]):
        start.items[ends[i] + 2] += 1
        _pulse(i)
    for i in range(2, start.size):
        start.items[i] += start.items[i - 1]
    for i in range(ends.shape[0]):
        if i + 4 * AHEAD < ends.shape[0]:
            prefetch(start.items + ends[i + 4 * AHEAD] + 1)
            prefetch(arcs.items + 2 * start.items[ends[i + 2 * AHEAD] + 1])
        a: cython.int = start.items[ends[i] + 1]
        start.items[ends[i] + 1] += 1
        arcs.items[2 * a], arcs.items[2 * a + 1] = ends[i ^ 1], i >> 1
        _pulse(i)


@cython.cfunc
@cython.inline
@cython.nogil
def _pulse(step: cython.int) -> cython.int:
    if step & 0x7FFFF == 0x7FFFF:
        with cython.gil:
            progress.pulse("reading the graph", 0, 0)
    return 0
