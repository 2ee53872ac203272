# cython: boundscheck=False, wraparound=False
"""Find the *sides* of 2-vertex cuts in one sweep, in near linear time, and cut them off.

A search that always takes the vertex with the most visited neighbours seldom enters a side before it has both vertices
of the cut. So add the vertices one by one in the reverse of that order. A side is then a component with just two
neighbours to come, and it is enough to know each component's last three.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, filled
from cython.cimports.pmlattice.kernels.cuts.splitter import Splitter
from cython.cimports.pmlattice.kernels.graphs.network import Network

from pmlattice.kernels.graphs.orders import most_adjacent_order

WORK = cython.declare(cython.longlong, 16)  # arcs for each edge. Only parallel ones at a hub can use them up


def count_sides(net: Network, roots: cython.const[cython.int][::1]) -> int:
    """But for those that look like subdivided edges."""
    sides: IntList = _Components(net, roots).sides()
    count: cython.int = 0
    i: cython.int
    for i in range(0, sides.size, 4):
        count += net.degree(sides.items[i + 2]) > 2
    return count


def cut_off_sides(splitter: Splitter, roots: cython.const[cython.int][::1]) -> None:
    """In the pieces of these vertices. A side is cut off before any that holds it."""
    net: Network = splitter.net
    sides: IntList = _Components(net, roots).sides()
    limit: cython.longlong = net.work + WORK * net.edge_count
    stand_in: IntList = IntList()  # a cut may take the one of less degree with it
    i: cython.int
    with cython.nogil:
        for i in range(net.vertex_count):
            stand_in.push(i)
        for i in range(0, sides.size, 4):
            v: cython.p_int = stand_in.items + sides.items[i]
            w: cython.p_int = stand_in.items + sides.items[i + 1]
            if net.degree(v[0]) > net.degree(w[0]):
                v, w = w, v
            if net.work < limit:
                v[0] = splitter.at_pair(v[0], w[0], stand_in.items[sides.items[i + 2]], sides.items[i + 3])


@cython.final
@cython.cclass
class _Components:
    """Vertices go by their places in the order, and a component by its last one."""

    net: Network
    order: cython.const[cython.int][::1]
    place: IntList
    parent: IntList
    size: IntList
    last: IntList  # three for each component, the latest first; or −1

    def __init__(self, net: Network, roots: cython.const[cython.int][::1]) -> None:
        self.net, self.order = net, most_adjacent_order(net, roots)[::-1].copy()
        count: cython.int = self.order.shape[0]
        self.place, self.parent = filled(net.vertex_count, 0), IntList()
        self.size, self.last = filled(count, 1), filled(3 * count, -1)
        i: cython.int
        for i in range(count):
            self.place.items[self.order[i]] = i
            self.parent.push(i)

    @cython.cfunc
    def sides(self) -> IntList:
        """For each: the two vertices, a seed, and its size."""
        sides: IntList = IntList()
        i: cython.int
        with cython.nogil:
            for i in range(self.order.shape[0]):
                self.add(i)
                last: cython.p_int = self.last.items + 3 * i
                if last[1] >= 0 > last[2] and self.size.items[i] > 1:
                    sides.push(self.order[last[0]])
                    sides.push(self.order[last[1]])
                    sides.push(self.order[i])
                    sides.push(self.size.items[i])
        return sides

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def add(self, i: cython.int) -> cython.int:
        parent: cython.p_int = self.parent.items
        a: cython.int
        k: cython.int
        self.net.spend(self.net.degree(self.order[i]))
        for a in range(self.net.vertex[self.order[i]].start, self.net.vertex[self.order[i]].stop):
            j: cython.int = self.place.items[self.net.arc[a].to]
            self.note(i, j)
            while parent[j] != j:
                parent[j], j = parent[parent[j]], parent[parent[j]]
            if j < i:
                parent[j] = i
                self.size.items[i] = self.size.items[i] + self.size.items[j]
                for k in range(3 * j, 3 * j + 3):
                    self.note(i, self.last.items[k])

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def note(self, i: cython.int, neighbour: cython.int) -> cython.int:
        last: cython.p_int = self.last.items + 3 * i
        k: cython.int
        if neighbour > i and neighbour != last[0] and neighbour != last[1]:
            for k in range(3):
                last[k], neighbour = max(last[k], neighbour), min(last[k], neighbour)
