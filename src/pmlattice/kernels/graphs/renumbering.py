# cython: boundscheck=False, wraparound=False
"""Renumber a graph breadth first, so that neighbours lie close in memory for all later work.

The search does not go on through a hub, which would put all its neighbours in one layer, in no useful order. They only
start new searches.

Only this pass pays for the caller's order, with a cache miss at every step; so it keeps the leanest adjacency.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, filled, prefetch

from pmlattice import progress
from pmlattice.graph import Graph, Ints

AHEAD = cython.declare(cython.int, 8)  # steps between the request for some memory and its use
NEIGHBOURS = cython.declare(cython.int, 6)  # that are asked for, whatever the degree: the loop is then predictable
HUB_DEGREE = cython.declare(cython.int, 32)  # a hub has more arcs than these,
TIMES_MEAN = cython.declare(cython.int, 4)  # and so many times the mean degree
UNREACHED = cython.declare(cython.int, 0x7FFFFFFF)


def breadth_first_copy(graph: Graph, first: cython.int) -> tuple[Ints, Ints, Ints]:
    """The new ends of all edges but loops, the old number of each new vertex, and the old id of each new edge."""
    copy: _Copy = _Copy(graph, first)
    i: cython.int
    with cython.nogil:
        for i in range(copy.place.size):
            if i == copy.order.size:
                copy.add_root()
            _look_ahead(copy.order.items + i, copy.order.size - i, copy.start.items, copy.arcs.items, copy.place.items)
            copy.scan(i)
    copy.ends.size = 2 * copy.ids.size
    return copy.ends.view().reshape(-1, 2), copy.order.view(), copy.ids.view()


@cython.final
@cython.cclass
class _Copy:
    start: IntList
    arcs: IntList  # (neighbour, edge), by vertex
    place: IntList
    order: IntList
    ends: IntList
    ids: IntList
    roots: IntList  # a vertex that goes round all, and then the neighbours of the hubs so far
    hub_degree: cython.int

    def __init__(self, graph: Graph, first: cython.int) -> None:
        size, count = graph.vertex_count, graph.edge_count
        self.start, self.place, self.roots = filled(size + 2, 0), filled(size, UNREACHED), filled(1, first)
        self.arcs, self.order = _room(4 * count), _room(size + 1)
        self.ends, self.ids = _room(2 * count + 2), _room(count + 1)
        self.hub_degree = HUB_DEGREE + TIMES_MEAN * 2 * count // max(size, 1)
        ends: cython.const[cython.int][::1] = graph.ends.ravel()
        with cython.nogil:
            _sort_arcs(ends, self.start, self.arcs)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def add_root(self) -> cython.int:
        while self.place.items[self.roots.items[self.roots.size - 1]] != UNREACHED:
            if self.roots.size > 1:
                self.roots.size -= 1
            else:
                self.roots.items[0] = (self.roots.items[0] + 1) % self.place.size
        self.place.items[self.roots.items[self.roots.size - 1]] = self.order.size
        self.order.push(self.roots.items[self.roots.size - 1])

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(-1)
    def scan(self, i: cython.int) -> cython.int:
        """Copy the edges from the i-th vertex to earlier ones. All is written, and kept if due: that saves branches."""
        own: cython.p_int = self.start.items + self.order.items[i]
        is_hub: cython.bint = own[1] - own[0] > self.hub_degree
        reached: cython.int = self.order.size
        count: cython.int = self.ids.size
        a: cython.int
        for a in range(own[0], own[1]):
            w: cython.int = self.arcs.items[2 * a]
            number: cython.int = self.place.items[w]
            self.ends.items[2 * count], self.ends.items[2 * count + 1] = number, i
            self.ids.items[count], count = self.arcs.items[2 * a + 1], count + (number < i)
            if not is_hub:
                self.place.items[w], self.order.items[reached] = min(number, reached), w
                reached += number == UNREACHED
            elif number == UNREACHED:
                self.roots.push(w)
            _pulse(a)
        self.order.size, self.ids.size = reached, count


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
        prefetch(start.items + ends[min(i + 8 * AHEAD, ends.shape[0] - 1)] + 2)
        start.items[ends[i] + 2] += 1
        _pulse(i)
    for i in range(2, start.size):
        start.items[i] += start.items[i - 1]
    for i in range(ends.shape[0]):
        if i + 8 * AHEAD < ends.shape[0]:
            prefetch(start.items + ends[i + 8 * AHEAD] + 1)
            prefetch(arcs.items + 2 * start.items[ends[i + 4 * AHEAD] + 1])
        a: cython.int = start.items[ends[i] + 1]
        start.items[ends[i] + 1] += 1
        arcs.items[2 * a], arcs.items[2 * a + 1] = ends[i ^ 1], i >> 1
        _pulse(i)


@cython.cfunc
@cython.inline
@cython.nogil
def _pulse(step: cython.int) -> cython.int:
    return _report() if step & 0x7FFFF == 0x7FFFF else 0


@cython.cfunc
@cython.nogil
def _report() -> cython.int:
    """Apart from `_pulse`, which is then small enough to be inlined."""
    with cython.gil:
        progress.pulse("reading the graph", 0, 0)
