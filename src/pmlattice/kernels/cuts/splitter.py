# cython: boundscheck=False, wraparound=False
"""Split a graph along a cut, in place."""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, resized
from cython.cimports.pmlattice.kernels.graphs.network import Arc
from cython.cimports.pmlattice.kernels.matching.matcher import Matcher

from pmlattice.graph import Graph, Ints


@cython.final
@cython.cclass
class Splitter:
    net = cython.declare(Matcher, visibility="readonly")
    origin: IntList  # the edge of the first graph that each edge is a copy of
    arc_capacity: cython.Py_ssize_t

    def __init__(self, graph: Graph, seed: int = 0) -> None:
        self.net = Matcher(graph, seed, graph.vertex_count + 2)  # fewer than n / 2 cuts, two vertices each
        self.origin, self.arc_capacity = IntList(), self.net.ends.size
        edge: cython.int
        for edge in range(self.net.edge_count):
            self.origin.push(edge)

    def graph(self) -> Graph:
        """The disjoint union of all pieces so far. An uncut edge keeps its id."""
        return self.net.graph()

    def origins(self) -> Ints:
        return self.origin.array()

    def cut(self, shore: cython.const[cython.int][::1]) -> Ints:
        """Replace a component by its two contractions, at the cost of the shore. Returns the cut's origins.

        Of the two new vertices, the first stands for the shore and the second for the rest. A matching that meets
        the cut once stays perfect.
        """
        stamp: cython.int = self.net.new_stamp()
        leaving: IntList = IntList()
        i: cython.int
        a: cython.int
        for i in range(shore.shape[0]):
            self.net.vertex[shore[i]].mark = stamp
        for i in range(shore.shape[0]):
            for a in range(self.net.vertex[shore[i]].start, self.net.vertex[shore[i]].stop):
                if self.net.vertex[self.net.arc[a].to].mark != stamp:
                    leaving.push(self.net.arc[a].half)
        x: cython.int = self.add_twins(leaving.size)
        for i in range(leaving.size):
            self.sever(leaving.items[i], x, i)
            leaving.items[i] = self.origin.items[leaving.items[i] >> 1]
        return leaving.array()

    @cython.cfunc
    def add_twins(self, degree: cython.int) -> cython.int:
        """Add two vertices with room for their arcs, and return the first."""
        first: cython.int = self.net.ends.size
        self.net.ends.fill(first + 2 * degree, 0)
        self.net.slot.fill(first + 2 * degree, 0)
        if self.net.ends.size > self.arc_capacity:
            self.net.arc = cython.cast(
                cython.pointer[Arc], resized(self.net.arc, self.net.ends.capacity * cython.sizeof(Arc))
            )
            self.arc_capacity = self.net.ends.capacity
        v: cython.int
        for v in range(self.net.vertex_count, self.net.vertex_count + 2):
            self.net.vertex[v].start = self.net.vertex[v].middle = first
            first += degree
            self.net.vertex[v].stop = first
        self.net.vertex_count += 2
        return self.net.vertex_count - 2

    @cython.cfunc
    def sever(self, half: cython.int, x: cython.int, position: cython.int) -> cython.int:
        """Move this half of a cut edge to x, and join its old vertex to x + 1 by a copy."""
        edge: cython.int = half >> 1
        copy: cython.int = self.net.edge_count
        inside: cython.int = self.net.end(half)
        outside: cython.int = self.net.end(half ^ 1)
        self.net.edge_count += 1
        self.origin.push(self.origin.items[edge])
        self.attach(2 * copy + (half & 1), inside, x + 1, self.net.slot.items[half])
        self.attach(2 * copy + 1 - (half & 1), x + 1, inside, self.net.vertex[x + 1].start + position)
        self.attach(half, x, outside, self.net.vertex[x].start + position)
        self.net.arc[self.net.slot.items[half ^ 1]].to = x
        if self.net.mate(inside) >= 0 and self.net.vertex[inside].matched == edge:
            self.net.match(edge)
            self.net.match(copy)
        return 0

    @cython.cfunc
    def attach(self, half: cython.int, v: cython.int, to: cython.int, place: cython.int) -> cython.int:
        self.net.ends.items[half], self.net.slot.items[half] = v, place
        self.net.arc[place].to, self.net.arc[place].half = to, half
        return 0
