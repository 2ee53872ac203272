# cython: boundscheck=False, wraparound=False
"""Breadth-first search: components, 2-colourings and odd cycles."""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, filled
from cython.cimports.pmlattice.kernels.graphs.network import Network

from pmlattice.graph import Ints


@cython.final
@cython.cclass
class Traversal:
    """One search of a network's live edges. Components are numbered by their least vertices."""

    network: Network
    queue: IntList
    place: IntList
    label: IntList
    parity: IntList
    odd: IntList
    odd_edge: cython.int

    def __init__(self, network: Network) -> None:
        size: cython.int = network.vertex_count
        self.network, self.queue, self.odd, self.odd_edge = network, IntList(), IntList(), -1
        self.place, self.label, self.parity = filled(size, -1), filled(size, 0), filled(size, 0)
        i: cython.int
        with cython.nogil:
            for i in range(size):
                if self.place.items[i] < 0:
                    self.flood(i)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def flood(self, root: cython.int) -> cython.int:
        head: cython.int = self.queue.size
        odd: cython.bint = False
        self.place.items[root] = head
        self.queue.push(root)
        a: cython.int
        while head < self.queue.size:
            v: cython.int = self.queue.items[head]
            head += 1
            self.label.items[v] = self.odd.size
            self.network.spend(self.network.vertex[v].stop - self.network.vertex[v].start)
            for a in range(self.network.vertex[v].start, self.network.vertex[v].stop):
                w: cython.int = self.network.arc[a].to
                if self.place.items[w] < 0:
                    self.place.items[w], self.parity.items[w] = self.queue.size, 1 - self.parity.items[v]
                    self.queue.push(w)
                elif self.parity.items[w] == self.parity.items[v] and not odd:
                    odd, self.odd_edge = True, self.network.arc[a].half >> 1
        self.odd.push(odd)

    def component_count(self) -> int:
        return self.odd.size

    def components(self) -> Ints:
        """Each vertex's component."""
        return self.label.array()

    def order(self) -> Ints:
        """The vertices as it reached them."""
        return self.queue.array()

    def non_bipartite(self) -> Ints:
        """For each component, 1 if it has an odd cycle."""
        return self.odd.array()

    def has_odd_cycle(self) -> bool:
        return self.odd_edge >= 0

    def odd_cycle(self) -> Ints:
        """Its vertices in order. An edge joins two vertices of one layer: climb from both until they meet."""
        left: IntList = filled(1, self.network.ends.items[2 * self.odd_edge])
        right: IntList = filled(1, self.network.ends.items[2 * self.odd_edge + 1])
        while left.items[left.size - 1] != right.items[right.size - 1]:
            left.push(self.parent(left.items[left.size - 1]))
            right.push(self.parent(right.items[right.size - 1]))
        left.pop()
        while right.size:
            left.push(right.pop())
        return left.array()

    @cython.cfunc
    def parent(self, v: cython.int) -> cython.int:
        first: cython.int = self.place.items[v]
        a: cython.int
        for a in range(self.network.vertex[v].start, self.network.vertex[v].stop):
            first = min(first, self.place.items[self.network.arc[a].to])
        return self.queue.items[first]

    def colours(self) -> Ints:
        return self.parity.array()
