# cython: boundscheck=False, wraparound=False
"""The working copy of a graph: adjacency, a matching, a growing subgraph and deleted edges, all changed in O(1)."""

import cython
from cython.cimports.libc.limits import INT_MAX
from cython.cimports.libc.stdlib import free
from cython.cimports.libc.string import memset
from cython.cimports.pmlattice.kernels.buffers import IntList, filled, resized
from cython.cimports.pmlattice.kernels.graphs.network import Arc, Vertex

from pmlattice import progress
from pmlattice.graph import Graph, Ints, trusted

WORK_PER_PULSE = cython.declare(cython.int, 1 << 19)  # a few milliseconds


class Network:
    """Loops are deleted from the start: no matching has one."""

    def __init__(self, graph: Graph, seed: int = 0, spare: cython.int = 1) -> None:
        """Leave room for `spare` more vertices."""
        ends: cython.const[cython.int][:, ::1] = graph.ends
        self.vertex_count, self.edge_count = graph.vertex_count, ends.shape[0]
        self.capacity = self.vertex_count + spare
        self.random_state = seed & 0xFFFF_FFFF_FFFF_FFFF
        self.stage, self.next_pulse = "reading the graph", WORK_PER_PULSE
        self.ends, self.slot = filled(2 * self.edge_count, 0), filled(2 * self.edge_count, INT_MAX)
        self.vertex = cython.cast(cython.pointer[Vertex], resized(cython.NULL, self.capacity * cython.sizeof(Vertex)))
        self.arc = cython.cast(cython.pointer[Arc], resized(cython.NULL, self.ends.size * cython.sizeof(Arc)))
        memset(self.vertex, 0, self.capacity * cython.sizeof(Vertex))
        half: cython.int
        for half in range(self.ends.size):
            self.ends.items[half] = ends[half >> 1, half & 1]
        with cython.nogil:
            self.link()

    def __dealloc__(self) -> None:
        free(self.vertex)
        free(self.arc)

    def link(self) -> cython.int:
        """Sort the half-edges of `ends` by vertex, and start with no matching."""
        ends: cython.p_int = self.ends.items
        vertex: cython.pointer[Vertex] = self.vertex
        half: cython.int
        v: cython.int
        for v in range(self.capacity):
            vertex[v].stop = 0
        for half in range(self.ends.size):
            vertex[ends[half]].stop += ends[half] != ends[half ^ 1]
            if half & 0xFFF == 0xFFF:
                self.spend(0x400)
        place: cython.int = 0
        for v in range(self.capacity):
            degree: cython.int = vertex[v].stop
            vertex[v].start = vertex[v].middle = vertex[v].stop = place
            vertex[v].mate = -1
            place += degree
        self.has_loop = place < self.ends.size
        for half in range(self.ends.size):
            if ends[half] != ends[half ^ 1]:
                place = vertex[ends[half]].stop
                vertex[ends[half]].stop += 1
                self.arc[place].to, self.arc[place].half = ends[half ^ 1], half
                self.slot.items[half] = place
            if half & 0xFFF == 0xFFF:
                self.spend(0x400)

    def graph(self) -> Graph:
        """With the deleted edges."""
        return trusted(self.vertex_count, self.ends.array().reshape(-1, 2))

    def matching(self) -> Ints:
        """The edges of the current matching."""
        edges: IntList = IntList()
        v: cython.int
        for v in range(self.vertex_count):
            if v < self.vertex[v].mate:
                edges.push(self.vertex[v].matched)
        return edges.array()

    def match_all(self, edges: cython.const[cython.int][::1]) -> None:
        """Put these edges in the matching, as `match` does."""
        i: cython.int
        for i in range(edges.shape[0]):
            self.match(edges[i])

    def deleted(self) -> Ints:
        edges: IntList = IntList()
        edge: cython.int
        for edge in range(self.edge_count):
            if self.is_deleted(edge):
                edges.push(edge)
        return edges.array()

    def delete_all(self, edges: cython.const[cython.int][::1]) -> None:
        """Delete those of these edges that are still there; the matching loses them too."""
        i: cython.int
        for i in range(edges.shape[0]):
            u: cython.int = self.ends.items[2 * edges[i]]
            if self.vertex[u].mate >= 0 and self.vertex[u].matched == edges[i]:
                self.vertex[self.vertex[u].mate].mate = -1
                self.vertex[u].mate = -1
            if not self.is_deleted(edges[i]):
                self.delete(edges[i])

    def adopt(self, edge: cython.int) -> cython.int:
        """Add a live edge to the subgraph."""
        half: cython.int
        for half in range(2 * edge, 2 * edge + 2):
            self.move(half, self.vertex[self.ends.items[half]].middle)
            self.vertex[self.ends.items[half]].middle += 1

    def delete(self, edge: cython.int) -> cython.int:
        """Delete a live edge that is not in the subgraph. The last arc at each end takes its place."""
        half: cython.int
        for half in range(2 * edge, 2 * edge + 2):
            self.vertex[self.ends.items[half]].stop -= 1
            self.move(half, self.vertex[self.ends.items[half]].stop)

    def restore(self, edge: cython.int) -> cython.int:
        """Undo the latest `delete`: the edge's arcs lie just past the stops."""
        self.vertex[self.end(2 * edge)].stop += 1
        self.vertex[self.end(2 * edge + 1)].stop += 1

    def move(self, half: cython.int, place: cython.int) -> cython.int:
        old: cython.int = self.slot.items[half]
        self.arc[old], self.arc[place] = self.arc[place], self.arc[old]
        self.slot.items[self.arc[old].half] = old
        self.slot.items[half] = place

    def new_stamp(self) -> cython.int:
        """A value that no vertex's mark has: it clears all marks in O(1)."""
        v: cython.int
        if self.stamp == INT_MAX:
            self.stamp = 0
            for v in range(self.capacity):
                self.vertex[v].mark = 0
        self.stamp += 1
        return self.stamp

    def random_below(self, bound: cython.int) -> cython.int:
        """SplitMix64 (Steele, Lea and Flood 2014): the same stream on every platform."""
        self.random_state += cython.cast(cython.ulonglong, 0x9E3779B97F4A7C15)
        bits: cython.ulonglong = self.random_state
        bits = (bits ^ (bits >> 30)) * cython.cast(cython.ulonglong, 0xBF58476D1CE4E5B9)
        bits = (bits ^ (bits >> 27)) * cython.cast(cython.ulonglong, 0x94D049BB133111EB)
        return ((bits >> 32) * bound) >> 32

    def pulse(self) -> cython.int:
        self.next_pulse = self.work + WORK_PER_PULSE
        with cython.gil:
            progress.pulse(self.stage, self.done, self.edge_count)
