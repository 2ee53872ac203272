# cython: boundscheck=False, wraparound=False
"""Find the barriers and 2-separations at a vertex.

Every component is matching covered and a perfect matching is in place. Each test stops as soon as the
neighbourhood of the vertex settles it, so on a mesh it is local; at worst it costs O(m) of the component.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, RowList, filled
from cython.cimports.pmlattice.kernels.cuts.separation import SeparationFinder
from cython.cimports.pmlattice.kernels.cuts.suspects import separation_suspects
from cython.cimports.pmlattice.kernels.matching.matcher import Matcher
from cython.cimports.pmlattice.kernels.matching.search import BLOCKED, INNER

from pmlattice.graph import Ints
from pmlattice.witness import Rows


@cython.final
@cython.cclass
class CutFinder:
    net = cython.declare(Matcher, visibility="readonly")
    separations: SeparationFinder

    def __init__(self, net: Matcher) -> None:
        self.net, self.separations = net, SeparationFinder(net)
        net.stage = "finding tight cuts"

    def barrier_at(self, v: cython.int) -> Ints | None:
        """The maximal barrier that holds v, unless it is v alone."""
        with cython.nogil:
            found: cython.bint = self.net.is_in_barrier(v)
        return self.inner_with(v) if found else None

    def first_in_barrier(self) -> int | None:
        """The first vertex for which `barrier_at` finds one."""
        v: cython.int = 0
        with cython.nogil:
            while v < self.net.vertex_count and not self.net.is_in_barrier(v):
                v += 1
        return v if v < self.net.vertex_count else None

    def first_in_separation(self) -> int | None:
        """A vertex for which `separation_at` finds one, if there is any."""
        v: cython.int = self.separations.first()
        return v if v >= 0 else None

    def separation_suspects(self) -> Ints:
        """1 for some vertices, among them one of every 2-separation."""
        return separation_suspects(self.net).array()

    def large_components(self) -> Rows:
        """Right after `barrier_at`: the components that the barrier leaves, single vertices aside."""
        outer: cython.p_int = self.net.queue[0].items
        count: cython.int = self.net.queue[0].tail
        following: IntList = filled(count, -1)  # links each blossom's vertices, from its base, which comes first
        components: RowList = RowList()
        i: cython.int
        j: cython.int
        for i in range(count):
            base: cython.int = self.net.base_of(outer[i])
            if base == outer[i]:
                self.net.vertex[base].near = i
            else:
                following.items[self.net.vertex[base].near] = i
                self.net.vertex[base].near = i
        for i in range(count):
            if self.net.vertex[outer[i]].base == outer[i] and following.items[i] >= 0:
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
        mate: cython.int = self.net.mate(v)
        a: cython.int = self.net.vertex[v].start
        while a < self.net.vertex[v].stop and self.net.arc[a].to == mate:
            a += 1
        if a == self.net.vertex[v].stop:
            return None
        if not self.reaches_neighbours(v, self.net.arc[a].to):
            return self.inner_with(v), self.net.outer()
        if not self.reaches_neighbours(mate, self.net.mate(self.net.arc[a].to)):
            return self.inner_with(mate), self.net.outer()
        return None

    @cython.cfunc
    def reaches_neighbours(self, v: cython.int, root: cython.int) -> cython.bint:
        """Whether the search from `root`, without v and its mate, reaches every neighbour of those two."""
        side: cython.int
        a: cython.int
        with cython.nogil:
            self.net.begin()
            self.net.set_kind(v, BLOCKED)
            self.net.set_kind(self.net.mate(v), BLOCKED)
            self.net.plant(root, False)
            self.net.set_kind(self.net.mate(root), INNER)
            self.net.vertex[self.net.mate(root)].tree = root
            for side in range(2):
                u: cython.int = self.net.mate(v) if side else v
                for a in range(self.net.vertex[u].start, self.net.vertex[u].stop):
                    while self.net.kind(self.net.arc[a].to) < 0:
                        if not self.net.is_growing(0):
                            return False
                        self.net.advance(0, False)
        return True

    @cython.cfunc
    def inner_with(self, v: cython.int) -> object:
        barrier: IntList = filled(1, v)
        self.net.list_inner(0, barrier)
        return barrier.array()
