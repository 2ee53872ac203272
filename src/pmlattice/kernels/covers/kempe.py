# cython: boundscheck=False, wraparound=False
"""Look for a colouring of the edges of a k-regular multigraph with k colours, that is, for k perfect matchings.

An uncoloured edge uv has a colour a free at u and a colour b free at v. Swapping a and b on the Kempe chain from v
frees a there too, unless the chain ends at u. Then the gap walks on at random. In a bipartite graph that never happens
(König 1916). A failure proves nothing.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList
from cython.cimports.pmlattice.kernels.words import random_below

from pmlattice import progress
from pmlattice.graph import Graph, Ints

PULSE = cython.declare(cython.int, 1 << 18)  # steps
SHIFTS = cython.declare(cython.int, 3)  # one failure in so many does not move the gap, but swaps another chain at it


class Kempe:
    """It numbers the copies of the edges, and `names` has the edge of each. `gaps` are the uncoloured ones, and `held`
    has at colours · v + c the copy of colour c at v, or −1."""

    def __cinit__(self) -> None:
        self.ends, self.names, self.gaps, self.held = IntList(), IntList(), IntList(), IntList()

    def colouring(
        self, graph: Graph, times: cython.int[::1], colours: cython.int, steps: cython.longlong
    ) -> Ints | None:
        """A row of edge ids for each colour, if so many steps find it. At each vertex, `times` sums to `colours`."""
        ends: cython.const[cython.int][:, ::1] = graph.ends
        first: cython.p_int = cython.cast(cython.p_int, cython.address(ends[0, 0]))
        edges: IntList = IntList()
        self.load(graph.vertex_count, first, cython.address(times[0]), len(times), colours)
        with cython.nogil:
            if self.run(steps):
                self.write(colours, edges)
        return edges.array().reshape(colours, -1) if edges.size else None

    def load(
        self, order: cython.int, ends: cython.p_int, times: cython.p_int, size: cython.int, colours: cython.int
    ) -> cython.int:
        self.ends.size = self.names.size = self.gaps.size = self.held.size = 0
        self.colours, self.steps, self.random_state = colours, 0, 0
        self.held.fill(order * colours, -1)
        edge: cython.int
        for edge in range(size):
            for _ in range(times[edge]):
                self.gaps.push(self.names.size)
                self.names.push(edge)
                self.ends.push(ends[2 * edge])
                self.ends.push(ends[2 * edge + 1])

    def run(self, steps: cython.longlong) -> cython.int:
        """Returns whether every edge has a colour."""
        next_pulse: cython.longlong = PULSE
        while self.gaps.size and self.steps < steps:
            self.attempt(self.below(self.gaps.size))
            if self.steps >= next_pulse:
                next_pulse = self.steps + PULSE
                with cython.gil:
                    progress.pulse("colouring edges", self.names.size - self.gaps.size, self.names.size)
        return not self.gaps.size

    def write(self, colours: cython.int, edges: IntList) -> cython.int:
        """Append the edges of the first colours."""
        colour: cython.int
        v: cython.int
        for colour in range(colours):
            for v in range(self.held.size // self.colours):
                copy: cython.int = self.held.items[self.colours * v + colour]
                if self.ends.items[2 * copy] == v:
                    edges.push(self.names.items[copy])

    def attempt(self, gap: cython.int) -> cython.void:
        edge: cython.int = self.gaps.items[gap]
        u: cython.int = self.ends.items[2 * edge + self.below(2)]
        v: cython.int = self.other(edge, u)
        a: cython.int = self.free_at(u)
        if self.held.items[self.colours * v + a] >= 0:
            b: cython.int = self.free_at(v)
            if self.swap(v, a, b) == u:  # b is now free at u, and a at v
                if self.below(SHIFTS):
                    self.gaps.items[gap] = self.held.items[self.colours * v + b]
                    self.paint(self.gaps.items[gap], b, -1)
                    self.paint(edge, b, edge)
                else:
                    self.swap(u, self.below(self.colours), b)
                return
        self.paint(edge, a, edge)
        self.gaps.items[gap] = self.gaps.items[self.gaps.size - 1]
        self.gaps.size -= 1

    def swap(self, v: cython.int, colour: cython.int, free: cython.int) -> cython.int:
        """Swap two colours along the chain from v, where the second is free. Returns the chain's other end."""
        while True:
            held: cython.p_int = self.held.items + self.colours * v
            edge: cython.int = held[colour]
            held[colour], held[free] = held[free], edge
            self.steps += 1
            if edge < 0:
                return v
            v, colour, free = self.other(edge, v), free, colour

    def free_at(self, v: cython.int) -> cython.int:
        colour: cython.int = self.below(self.colours)
        self.steps += 1
        while self.held.items[self.colours * v + colour] >= 0:
            colour = (colour or self.colours) - 1
            self.steps += 1
        return colour

    def paint(self, edge: cython.int, colour: cython.int, entry: cython.int) -> cython.void:
        self.held.items[self.colours * self.ends.items[2 * edge] + colour] = entry
        self.held.items[self.colours * self.ends.items[2 * edge + 1] + colour] = entry

    def below(self, bound: cython.int) -> cython.int:
        return random_below(cython.address(self.random_state), bound)
