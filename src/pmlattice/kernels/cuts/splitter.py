# cython: boundscheck=False, wraparound=False
"""Find barriers and 2-separations at a vertex, and split a graph along a cut, in place.

Every component is matching covered and a perfect matching is in place. Each test stops as soon as the
neighbourhood of the vertex settles it, so on a mesh it is local; at worst it costs O(m) of the component.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, RowList, filled, resized
from cython.cimports.pmlattice.kernels.cuts.separation import SeparationFinder
from cython.cimports.pmlattice.kernels.cuts.suspects import separation_suspects
from cython.cimports.pmlattice.kernels.graphs.network import Arc
from cython.cimports.pmlattice.kernels.matching.pruner import Pruner
from cython.cimports.pmlattice.kernels.matching.search import BLOCKED, INNER

from pmlattice.graph import Graph, Ints, trusted
from pmlattice.witness import Rows


@cython.final
@cython.cclass
class Splitter(Pruner):
    origin: IntList  # the edge of the first graph that each edge is a copy of
    separations: SeparationFinder
    arc_capacity: cython.Py_ssize_t

    def __init__(self, graph: Graph, seed: int = 0) -> None:
        Pruner.__init__(self, graph, seed, graph.vertex_count + 2)  # fewer than n / 2 cuts, two vertices each
        self.origin, self.arc_capacity = IntList(), self.ends.size
        self.separations = SeparationFinder(self)
        self.stage = "finding tight cuts"
        edge: cython.int
        for edge in range(self.edge_count):
            self.origin.push(edge)

    def graph(self) -> Graph:
        """The disjoint union of all pieces so far. An uncut edge keeps its id."""
        return trusted(self.vertex_count, self.ends.array().reshape(-1, 2))

    def origins(self) -> Ints:
        return self.origin.array()

    def barrier_at(self, v: cython.int) -> Ints | None:
        """The maximal barrier that holds v, unless it is v alone."""
        with cython.nogil:
            found: cython.bint = self.is_in_barrier(v)
        return self.inner_with(v) if found else None

    def first_in_barrier(self) -> int | None:
        """The first vertex for which `barrier_at` finds one."""
        v: cython.int = 0
        with cython.nogil:
            while v < self.vertex_count and not self.is_in_barrier(v):
                v += 1
        return v if v < self.vertex_count else None

    def first_in_separation(self) -> int | None:
        """A vertex for which `separation_at` finds one, if there is any."""
        v: cython.int = self.separations.first()
        return v if v >= 0 else None

    def separation_suspects(self) -> Ints:
        """1 for some vertices, among them one of every 2-separation."""
        return separation_suspects(self).array()

    def large_components(self) -> Rows:
        """Right after `barrier_at`: the components that the barrier leaves, single vertices aside."""
        outer: cython.p_int = self.queue[0].items
        count: cython.int = self.queue[0].tail
        following: IntList = filled(count, -1)  # links each blossom's vertices, from its base, which comes first
        components: RowList = RowList()
        i: cython.int
        j: cython.int
        for i in range(count):
            base: cython.int = self.base_of(outer[i])
            if base == outer[i]:
                self.vertex[base].near = i
            else:
                following.items[self.vertex[base].near] = i
                self.vertex[base].near = i
        for i in range(count):
            if self.vertex[outer[i]].base == outer[i] and following.items[i] >= 0:
                j = i
                while j >= 0:
                    components.items.push(outer[j])
                    j = following.items[j]
                components.end_row()
        return components.rows()

    def separation_at(self, v: cython.int) -> tuple[int, Ints] | None:
        """A vertex w and a component K of G − v − w that is not the only one, if there are such."""
        with cython.nogil:
            w: cython.int = self.separations.partner_of(v)
        return None if w < 0 else (w, self.separations.component_of_seed(v, w))

    def bipartite_barrier_at(self, v: cython.int) -> tuple[Ints, Ints] | None:
        """In a bipartite component: a barrier through v or its mate that leaves one component of 3 or more
        vertices, and the single vertices that it also leaves.

        With the matching contracted, this asks if the digraph stays strongly connected without v: one neighbour
        must reach all the others, and be reached by them.
        """
        mate: cython.int = self.vertex[v].mate
        a: cython.int = self.vertex[v].start
        while a < self.vertex[v].stop and self.arc[a].to == mate:
            a += 1
        if a == self.vertex[v].stop:
            return None
        if not self.reaches_neighbours(v, self.arc[a].to):
            return self.inner_with(v), self.outer()
        if not self.reaches_neighbours(mate, self.vertex[self.arc[a].to].mate):
            return self.inner_with(mate), self.outer()
        return None

    @cython.cfunc
    def reaches_neighbours(self, v: cython.int, root: cython.int) -> cython.bint:
        """Whether the search from `root`, without v and its mate, reaches every neighbour of those two."""
        side: cython.int
        a: cython.int
        with cython.nogil:
            self.begin()
            self.set_kind(v, BLOCKED)
            self.set_kind(self.vertex[v].mate, BLOCKED)
            self.plant(root, False)
            self.set_kind(self.vertex[root].mate, INNER)
            self.vertex[self.vertex[root].mate].tree = root
            for side in range(2):
                u: cython.int = self.vertex[v].mate if side else v
                for a in range(self.vertex[u].start, self.vertex[u].stop):
                    while self.kind(self.arc[a].to) < 0:
                        if self.queue[0].head == self.queue[0].tail:
                            return False
                        self.advance(0, False)
        return True

    @cython.cfunc
    def inner_with(self, v: cython.int) -> object:
        barrier: IntList = filled(1, v)
        self.list_inner(0, barrier)
        return barrier.array()

    def cut(self, shore: cython.const[cython.int][::1]) -> Ints:
        """Replace a component by its two contractions, at the cost of the shore. Returns the cut's origins.

        Of the two new vertices, the first stands for the shore and the second for the rest. A matching that meets
        the cut once stays perfect.
        """
        stamp: cython.int = self.new_stamp()
        leaving: IntList = IntList()
        i: cython.int
        a: cython.int
        for i in range(shore.shape[0]):
            self.vertex[shore[i]].mark = stamp
        for i in range(shore.shape[0]):
            for a in range(self.vertex[shore[i]].start, self.vertex[shore[i]].stop):
                if self.vertex[self.arc[a].to].mark != stamp:
                    leaving.push(self.arc[a].half)
        x: cython.int = self.add_twins(leaving.size)
        for i in range(leaving.size):
            self.sever(leaving.items[i], x, i)
            leaving.items[i] = self.origin.items[leaving.items[i] >> 1]
        return leaving.array()

    @cython.cfunc
    def add_twins(self, degree: cython.int) -> cython.int:
        """Add two vertices with room for their arcs, and return the first."""
        first: cython.int = self.ends.size
        self.ends.fill(first + 2 * degree, 0)
        self.slot.fill(first + 2 * degree, 0)
        if self.ends.size > self.arc_capacity:
            self.arc = cython.cast(cython.pointer[Arc], resized(self.arc, self.ends.capacity * cython.sizeof(Arc)))
            self.arc_capacity = self.ends.capacity
        v: cython.int
        for v in range(self.vertex_count, self.vertex_count + 2):
            self.vertex[v].start = self.vertex[v].middle = first
            first += degree
            self.vertex[v].stop = first
        self.vertex_count += 2
        return self.vertex_count - 2

    @cython.cfunc
    def sever(self, half: cython.int, x: cython.int, position: cython.int) -> cython.int:
        """Move this half of a cut edge to x, and join its old vertex to x + 1 by a copy."""
        edge: cython.int = half >> 1
        copy: cython.int = self.edge_count
        inside: cython.int = self.ends.items[half]
        outside: cython.int = self.ends.items[half ^ 1]
        self.edge_count += 1
        self.origin.push(self.origin.items[edge])
        self.attach(2 * copy + (half & 1), inside, x + 1, self.slot.items[half])
        self.attach(2 * copy + 1 - (half & 1), x + 1, inside, self.vertex[x + 1].start + position)
        self.attach(half, x, outside, self.vertex[x].start + position)
        self.arc[self.slot.items[half ^ 1]].to = x
        if self.vertex[inside].mate >= 0 and self.vertex[inside].matched == edge:
            self.match(edge)
            self.match(copy)
        return 0

    @cython.cfunc
    def attach(self, half: cython.int, v: cython.int, to: cython.int, place: cython.int) -> cython.int:
        self.ends.items[half], self.slot.items[half] = v, place
        self.arc[place].to, self.arc[place].half = to, half
        return 0
