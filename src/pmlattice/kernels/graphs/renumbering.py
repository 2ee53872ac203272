# cython: boundscheck=False, wraparound=False
"""Renumber a graph breadth first, so that neighbours lie close in memory for all later work.

Only this pass pays for the caller's order, with a cache miss at every step; so it keeps the leanest adjacency.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, filled, prefetch

from pmlattice import progress
from pmlattice.graph import Graph, Ints

AHEAD = cython.declare(cython.int, 8)  # steps between the request for some memory and its use


def breadth_first_copy(graph: Graph, first: cython.int) -> tuple[Ints, Ints, Ints]:
    """The new ends of all edges but loops, the old number of each new vertex, and the old id of each new edge."""
    size: cython.int = graph.vertex_count
    start: IntList = filled(size + 2, 0)
    arcs: IntList = filled(4 * graph.edge_count, 0)  # (neighbour, edge), by vertex
    place: IntList = filled(size, -1)
    order: IntList = IntList()
    ends: IntList = IntList()
    ids: IntList = IntList()
    old_ends: cython.const[cython.int][::1] = graph.ends.ravel()
    root: cython.int = first
    i: cython.int
    a: cython.int
    with cython.nogil:
        _sort_arcs(old_ends, start, arcs)
        for i in range(size):
            if i == order.size:
                while place.items[root] >= 0:
                    root = (root + 1) % size
                place.items[root] = i
                order.push(root)
            _look_ahead(order, i, start.items, arcs.items, place.items)
            for a in range(start.items[order.items[i]], start.items[order.items[i] + 1]):
                w: cython.int = arcs.items[2 * a]
                if place.items[w] < 0:
                    place.items[w] = order.size
                    order.push(w)
                if place.items[w] > i:
                    ends.push(i)
                    ends.push(place.items[w])
                    ids.push(arcs.items[2 * a + 1])
                _pulse(a)
    return ends.array().reshape(-1, 2), order.array(), ids.array()


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _look_ahead(
    queue: IntList, i: cython.int, start: cython.p_int, arcs: cython.p_int, place: cython.p_int
) -> cython.int:
    """A vertex costs three misses in a row. Each is begun some steps before the next."""
    a: cython.int
    if i + 3 * AHEAD < queue.size:
        prefetch(start + queue.items[i + 3 * AHEAD])
        prefetch(arcs + 2 * start[queue.items[i + 2 * AHEAD]])
        prefetch(arcs + 2 * start[queue.items[i + 2 * AHEAD] + 1])
        for a in range(start[queue.items[i + AHEAD]], start[queue.items[i + AHEAD] + 1]):
            prefetch(place + arcs[2 * a])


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
