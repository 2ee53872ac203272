# cython: boundscheck=False, wraparound=False
"""Find barriers that nest, as along a ladder of triangles, in near linear time in all.

A search costs a barrier's small side, which holds all the barriers within. So go through a copy of the graph from its
far ends inward, and shrink each component that a barrier names. It is factor-critical, so no other edge's fate changes.

It shrinks to a triangle of twins, and not to a point. No search ends with a twin in its barrier, and so each barrier is
one of the graph too. The checker crosses a shrunk component in one step.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, RowList, resized
from cython.cimports.pmlattice.kernels.graphs.network import Arc, Vertex
from cython.cimports.pmlattice.kernels.matching.matcher import Matcher
from cython.cimports.pmlattice.kernels.matching.nested import SHORT_CYCLE
from cython.cimports.pmlattice.kernels.matching.pairs import PairSearch
from cython.cimports.pmlattice.kernels.matching.search import EXHAUSTED, FOUND, UNLIMITED

from pmlattice.kernels.graphs.traversal import Traversal

CREDIT = cython.declare(cython.int, 2000)  # arcs that a barrier earns: what the edges up to the next one may cost
SPARE = cython.declare(cython.int, 4)  # vertices for each spare one. Without any, a single component stays a point


class NestedBarriers:
    """Each has one seed fewer than it has vertices, and lies in the graph that the earlier ones leave."""

    def __init__(self, whole: Matcher, used: IntList) -> None:
        """The matching is perfect. `used` tells which edges are known to be admissible, and will tell more."""
        self.net, self.used = Matcher(whole.graph(), 0, 2 + whole.vertex_count // SPARE), used
        self.net.delete_all(whole.deleted())
        self.net.match_all(whole.matching())
        self.net.stage, self.net.done = whole.stage, whole.done
        self.pairs, self.barriers, self.seeds = PairSearch(self.net), RowList(), RowList()
        self.room, self.name, self.free, self.component, self.rim = (IntList() for _ in range(5))
        self.arc_count = self.arc_capacity = self.net.ends.size
        v: cython.int
        for v in range(self.net.capacity):
            self.room.push(self.net.vertex[v].stop)
            self.name.push(v)
            if v >= self.net.vertex_count:
                self.free.push(v)

    def search(self, allowance: cython.longlong) -> cython.int:
        """Until it has wasted so many arcs."""
        order: cython.const[cython.int][::1] = Traversal(self.net).order()
        self.limit = self.net.work + allowance
        i: cython.int
        with cython.nogil:
            for i in range(order.shape[0] - 1, -1, -1):
                while self.net.work < self.limit and _rules_out_at(self, order[i]):
                    self.limit += CREDIT


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _rules_out_at(nest: NestedBarriers, v: cython.int) -> cython.bint:
    """Decide the edges at v, up to the first that is inadmissible."""
    a: cython.int
    for a in range(nest.net.vertex[v].start, nest.net.vertex[v].stop):
        edge: cython.int = nest.net.arc[a].half >> 1
        if edge < nest.used.size and not nest.used.items[edge] and nest.net.arc[a].to != nest.net.mate(v):
            outcome: cython.int = nest.pairs.through(edge, min(nest.limit - nest.net.work, UNLIMITED))
            if outcome == EXHAUSTED:
                _keep_barrier(nest)
            if outcome != FOUND:
                return outcome == EXHAUSTED
            _use_cycle(nest)
    return False


@cython.cfunc
@cython.nogil
def _use_cycle(nest: NestedBarriers) -> cython.int:
    i: cython.int
    for i in range(nest.net.path.size):
        if nest.net.path.items[i] < nest.used.size:
            nest.used.items[nest.net.path.items[i]] = True
    if nest.net.path.size > SHORT_CYCLE:
        nest.net.flip()


@cython.cfunc
@cython.nogil
def _keep_barrier(nest: NestedBarriers) -> cython.int:
    barrier: cython.p_int = nest.pairs.barrier.items
    size: cython.int = nest.pairs.barrier.size
    nest.barriers.items.extend_from(barrier, size)
    nest.barriers.end_row()
    stamp: cython.int = nest.net.new_stamp()
    i: cython.int
    for i in range(size):
        nest.net.vertex[barrier[i]].mark = stamp
    for i in range(size):
        _part_from_marked(nest, barrier[i], stamp)
    for i in range(size - 1):
        nest.seeds.items.push(nest.name.items[nest.pairs.seeds.items[i]])
        _flood(nest, nest.pairs.seeds.items[i], stamp)
        if nest.component.size + nest.free.size >= 3:
            _shrink(nest, stamp)
    nest.seeds.end_row()


@cython.cfunc
@cython.nogil
def _part_from_marked(nest: NestedBarriers, v: cython.int, stamp: cython.int) -> cython.int:
    a: cython.int
    for a in range(nest.net.vertex[v].stop - 1, nest.net.vertex[v].start - 1, -1):
        if nest.net.vertex[nest.net.arc[a].to].mark == stamp:
            nest.net.delete(nest.net.arc[a].half >> 1)


@cython.cfunc
@cython.nogil
def _flood(nest: NestedBarriers, seed: cython.int, barrier: cython.int) -> cython.int:
    """Fill `component` and `rim`, its neighbours, which are marked as the barrier's."""
    vertex: cython.pointer[Vertex] = nest.net.vertex
    stamp: cython.int = nest.net.new_stamp()
    nest.component.size, nest.rim.size, vertex[seed].mark = 0, 0, stamp
    nest.component.push(seed)
    i: cython.int = 0
    a: cython.int
    while i < nest.component.size:
        for a in range(vertex[nest.component.items[i]].start, vertex[nest.component.items[i]].stop):
            w: cython.int = nest.net.arc[a].to
            if vertex[w].mark == barrier:
                nest.rim.push(w)
            elif vertex[w].mark != stamp:
                nest.component.push(w)
            vertex[w].mark = stamp
        i += 1
    for i in range(nest.rim.size):
        vertex[nest.rim.items[i]].mark = barrier


@cython.cfunc
@cython.nogil
def _shrink(nest: NestedBarriers, barrier: cython.int) -> cython.int:
    vertex: cython.pointer[Vertex] = nest.net.vertex
    twins = cython.declare(cython.int[3])
    matched: cython.int = -1
    i: cython.int
    for i in range(nest.component.size):
        v: cython.int = nest.component.items[i]
        matched = vertex[v].mate if vertex[vertex[v].mate].mark == barrier else matched
        _part_from_marked(nest, v, barrier)
        vertex[v].stop = vertex[v].start
    nest.free.extend(nest.component)
    for i in range(3):
        twins[i] = nest.free.pop()
        nest.name.items[twins[i]] = nest.name.items[nest.component.items[0]]
    for i in range(3):
        _add_edge(nest, twins[i], twins[(i + 1) % 3], i == 1)
    for i in range(3 * nest.rim.size):
        _add_edge(nest, twins[i % 3], nest.rim.items[i // 3], i % 3 == 0 and nest.rim.items[i // 3] == matched)


@cython.cfunc
@cython.nogil
def _add_edge(nest: NestedBarriers, u: cython.int, v: cython.int, is_matched: cython.bint) -> cython.int:
    _add_half(nest, u, v)
    _add_half(nest, v, u)
    if is_matched:
        nest.net.match(nest.net.ends.size // 2 - 1)


@cython.cfunc
@cython.nogil
def _add_half(nest: NestedBarriers, v: cython.int, to: cython.int) -> cython.int:
    vertex: cython.pointer[Vertex] = nest.net.vertex + v
    if vertex.stop == nest.room.items[v]:
        _double_room(nest, v)
    nest.net.arc[vertex.stop] = Arc(to, nest.net.ends.size)
    nest.net.ends.push(v)
    nest.net.slot.push(vertex.stop)
    vertex.stop += 1


@cython.cfunc
@cython.nogil
def _double_room(nest: NestedBarriers, v: cython.int) -> cython.int:
    """Move its arcs to the end of all."""
    vertex: cython.pointer[Vertex] = nest.net.vertex + v
    start: cython.int = nest.arc_count
    nest.arc_count += 2 * nest.net.degree(v) + 2
    if nest.arc_count > nest.arc_capacity:
        nest.arc_capacity = nest.arc_count * 3 // 2
        nest.net.arc = cython.cast(cython.pointer[Arc], resized(nest.net.arc, nest.arc_capacity * cython.sizeof(Arc)))
    i: cython.int
    for i in range(nest.net.degree(v)):
        nest.net.arc[start + i] = nest.net.arc[vertex.start + i]
        nest.net.slot.items[nest.net.arc[start + i].half] = start + i
    vertex.start, vertex.middle, vertex.stop = start, start, start + nest.net.degree(v)
    nest.room.items[v] = nest.arc_count
