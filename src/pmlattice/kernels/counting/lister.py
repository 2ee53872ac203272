# cython: boundscheck=False, wraparound=False
"""List the perfect matchings by backtracking, with one perfect matching always in place to show the way.

A level fixes the matched edge at one vertex. When all matchings with that edge are listed it is deleted, and one
search either finds the vertex another edge or closes the level. So no branch is empty: the delay is at most n/2
searches, and the memory is a stack of deleted edges.
"""

from array import array
from typing import Any

import cython
from cython.cimports.cpython.list import PyList_Append
from cython.cimports.pmlattice.kernels.buffers import IntList, filled
from cython.cimports.pmlattice.kernels.matching.matcher import Matcher
from cython.cimports.pmlattice.kernels.matching.search import FOUND, UNLIMITED

from pmlattice.graph import Edges, Graph, Ints

DENSE = cython.declare(cython.int, 8)  # edges per vertex; past it, sorting the matched edges beats a scan of all

_new_list = cython.declare(object, list.__new__)


@cython.final
@cython.cclass
class Lister:
    """An iterator. `net` has a perfect matching in place, and the levels take the vertices in the given order."""

    net: Matcher
    graph: object
    pairs: list[Any]  # by edge, shared by all the results
    order: IntList
    deleted: IntList
    levels: IntList  # for each: its place in the order, and the size of `deleted` when it opened and before it fixed
    chosen: IntList
    started: cython.bint

    def __init__(self, graph: Graph, net: Matcher, order: Ints) -> None:
        self.graph, self.net, self.pairs = graph, net, graph.edges()[:]
        self.order, self.deleted, self.levels = IntList(), IntList(), IntList()
        self.chosen = filled(graph.vertex_count // 2 + 1, 0)
        net.stage = "listing perfect matchings"
        for v in order.tolist():
            self.order.push(v)

    def __iter__(self) -> "Lister":
        return self

    def __next__(self) -> Edges:
        if not self.started:
            self.started = True
            self.descend(0)
            return self.spelled()
        while self.levels.size:
            level: cython.p_int = self.levels.items + self.levels.size - 3
            self.restore(level[2])
            v: cython.int = self.order.items[level[0]]
            if self.rematch(v):
                level[2] = self.deleted.size
                self.isolate(v)
                self.descend(level[0] + 1)
                return self.spelled()
            self.restore(level[1])
            self.levels.size -= 3
        raise StopIteration

    @cython.cfunc
    def descend(self, first: cython.int) -> cython.int:
        """Open a level at each vertex, from this place on, whose edge is not plainly forced."""
        place: cython.int
        for place in range(first, self.order.size):
            v: cython.int = self.order.items[place]
            if self.net.degree(v) > 1:
                if self.net.degree(self.net.mate(v)) > 1:
                    self.levels.push(place)
                    self.levels.push(self.deleted.size)
                    self.levels.push(self.deleted.size)
                self.isolate(v)
        return 0

    @cython.cfunc
    def isolate(self, v: cython.int) -> cython.int:
        """Delete the edges that touch the matched edge at v."""
        a: cython.int
        for _ in range(2):
            for a in range(self.net.vertex[v].stop - 1, self.net.vertex[v].start - 1, -1):
                edge: cython.int = self.net.arc[a].half >> 1
                if edge != self.net.vertex[v].matched:
                    self.net.delete(edge)
                    self.deleted.push(edge)
            v = self.net.mate(v)
        return 0

    @cython.cfunc
    def restore(self, size: cython.int) -> cython.int:
        while self.deleted.size > size:
            self.net.restore(self.deleted.pop())
        return 0

    @cython.cfunc
    @cython.exceptval(-1)
    def rematch(self, v: cython.int) -> cython.bint:
        """Delete the matched edge at v, and mend the matching if that can be done."""
        if self.net.degree(v) == 1 or self.net.degree(self.net.mate(v)) == 1:
            return False
        self.net.begin()
        self.net.delete(self.net.vertex[v].matched)
        self.deleted.push(self.net.vertex[v].matched)
        self.net.plant(v, False)
        self.net.plant(self.net.mate(v), True)
        if self.net.connect(UNLIMITED, False) != FOUND:
            return False
        self.net.flip()
        return True

    @cython.cfunc
    def spelled(self) -> object:
        """What `graph.edges` gives for the matching, without making a pair or an integer."""
        chosen: cython.p_int = self.chosen.items
        size: cython.int = 0
        i: cython.int
        if self.net.edge_count > DENSE * self.net.vertex_count:
            for i in sorted(self.net.matching().tolist()):
                chosen[size] = i
                size += 1
        else:
            for i in range(self.net.edge_count):
                chosen[size] = i
                size += self.net.is_matched(i)
        edges = _new_list(Edges)
        for i in range(size):
            PyList_Append(edges, self.pairs[chosen[i]])
        edges._graph, edges._ids = self.graph, array("i", cython.cast(cython.p_char, chosen)[: 4 * size])
        return edges
