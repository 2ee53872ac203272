# cython: wraparound=False, show_performance_hints=False
"""Replay the barriers, and so find the edges that they leave.

Barriers can nest, so that a component of each holds one of the last. Only edges at a barrier are deleted; so a flooded
component stays connected and odd until a later barrier has a vertex in it. Till then it is a *lump*, and a flood
crosses it in one step.
"""

import cython
import numpy as np

from pmlattice import progress
from pmlattice.certify.flaw import Flaw
from pmlattice.graph import Graph, Mask
from pmlattice.witness import Separators


def edges_left(graph: Graph, barriers: Separators) -> Mask:
    """Loops are never left. Raises `Flaw`."""
    kept = graph.ends[:, 0] != graph.ends[:, 1]
    if len(barriers.vertices) != len(barriers.seeds):
        raise Flaw("not every barrier has its seeds")
    if len(barriers.vertices):
        _Parts(graph, kept, len(barriers.seeds.items)).replay(barriers)
    return kept


@cython.final
@cython.cclass
class _Parts:
    """A part is a vertex or a lump. Lumps are numbered on from the vertices."""

    vertex_count: cython.int
    count: cython.int
    ends: cython.const[cython.int][::1]
    kept: cython.uchar[::1]
    head: cython.int[::1]  # each part's first half-edge out
    following: cython.int[:, ::1]  # the next at the same vertex, and at the same lump
    above: cython.int[::1]  # toward the largest lump around each part
    is_broken: cython.uchar[::1]
    removed_by: cython.int[::1]  # for each vertex, the latest barrier that has it
    number: cython.int  # of the barrier in hand
    stack: cython.int[::1]

    def __init__(self, graph: Graph, kept: Mask, lumps: int) -> None:
        self.vertex_count = self.count = graph.vertex_count
        self.ends, self.kept = graph.ends.ravel(), kept.view(np.uint8)
        self.head, self.removed_by, self.stack = np.full((3, self.count + lumps), -1, dtype=np.int32)
        self.above, self.is_broken = np.arange(len(self.head), dtype=np.int32), np.zeros(len(self.head), np.uint8)
        self.following = np.empty((2, 2 * graph.edge_count), dtype=np.int32)
        half: cython.int
        for half in range(self.ends.shape[0]):
            self.following[0, half], self.head[self.ends[half]] = self.head[self.ends[half]], half

    def replay(self, witnesses: Separators) -> None:
        starts: cython.const[cython.int][::1] = witnesses.vertices.starts
        vertices: cython.const[cython.int][::1] = witnesses.vertices.items
        seed_starts: cython.const[cython.int][::1] = witnesses.seeds.starts
        seeds: cython.const[cython.int][::1] = witnesses.seeds.items
        i: cython.int = 0
        try:
            for i in range(starts.shape[0] - 1):
                if i % 16 == 0:
                    progress.pulse("checking the witnesses", i, starts.shape[0] - 1)
                self.number = i
                self.apply(vertices[starts[i] : starts[i + 1]], seeds[seed_starts[i] : seed_starts[i + 1]])
        except Flaw as flaw:
            raise Flaw(f"barrier {i} is false: {flaw}") from None

    @cython.cfunc
    def apply(self, barrier: cython.const[cython.int][::1], seeds: cython.const[cython.int][::1]) -> cython.int:
        """Delete the edges that a barrier rules out.

        Each odd component needs an edge to the barrier. If the seeds name as many as it has vertices, it has no
        edge to spare. If they name one fewer, the other vertices are odd in number and take the last.
        """
        first: cython.int = self.count
        i: cython.int
        for i in range(barrier.shape[0]):
            self.remove(self.named(barrier[i]))
        for i in range(seeds.shape[0]):
            part: cython.int = self.part_of(self.named(seeds[i]))
            if self.removed_by[seeds[i]] == self.number or part >= first or not self.flood(part):
                raise Flaw(f"its seed {seeds[i]} does not name a further odd component")
        if seeds.shape[0] < barrier.shape[0] - 1:
            raise Flaw(f"it has {barrier.shape[0]} vertices, but names only {seeds.shape[0]} odd components")
        for i in range(barrier.shape[0]):
            self.delete_at(barrier[i], first if seeds.shape[0] >= barrier.shape[0] else 0)
        return 0

    @cython.cfunc
    def remove(self, v: cython.int) -> cython.int:
        if self.removed_by[v] == self.number:
            raise Flaw(f"it lists vertex {v} twice")
        self.removed_by[v], self.is_broken[self.part_of(v)] = self.number, True
        return 0

    @cython.cfunc
    def flood(self, seed: cython.int) -> cython.bint:
        """Make a lump of this part's component. True if it is odd, as every part is."""
        lump: cython.int = self.count
        self.count += 1
        self.stack[0], self.above[seed] = seed, lump
        size: cython.int = 1
        done: cython.int = 0
        while done < size:
            kind: cython.int = self.stack[done] >= self.vertex_count
            half: cython.int = self.head[self.stack[done]]
            done += 1
            while half >= 0:
                following: cython.int = self.following[kind, half]
                far: cython.int = self.ends[half ^ 1]
                if self.kept[half >> 1] and self.removed_by[far] == self.number:
                    self.following[1, half], self.head[lump] = self.head[lump], half
                elif self.kept[half >> 1] and (far := self.part_of(far)) != lump:
                    self.stack[size], self.above[far] = far, lump
                    size += 1
                half = following
        return size & 1

    @cython.cfunc
    def delete_at(self, v: cython.int, least: cython.int) -> cython.int:
        """Delete its edges into the barrier and to the parts below `least`, and list only the others."""
        half: cython.int = self.head[v]
        self.head[v] = -1
        while half >= 0:
            following: cython.int = self.following[0, half]
            far: cython.int = self.ends[half ^ 1]
            if self.removed_by[far] == self.number or (least and self.part_of(far) < least):
                self.kept[half >> 1] = False
            elif self.kept[half >> 1]:
                self.following[0, half], self.head[v] = self.head[v], half
            half = following
        return 0

    @cython.cfunc
    def part_of(self, v: cython.int) -> cython.int:
        """The largest lump around a vertex; but the vertex itself if that is broken."""
        part: cython.int = v
        while self.above[part] != part:
            self.above[part] = self.above[self.above[part]]
            part = self.above[part]
        return v if self.is_broken[part] else part

    @cython.cfunc
    def named(self, v: cython.int) -> cython.int:
        if not 0 <= v < self.vertex_count:
            raise Flaw(f"there is no vertex {v}")
        return v
