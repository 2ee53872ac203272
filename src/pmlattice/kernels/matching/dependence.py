# cython: boundscheck=False, wraparound=False
"""For each edge f of a matching covered graph, the edges that lie in no perfect matching without f.

Keep one alternating cycle through every edge. Take f out of the matching, by its own cycle if need be. A kept cycle
that shares no vertex with that change still shows its edge admissible, so only the few that do are searched again.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, RowList, filled
from cython.cimports.pmlattice.kernels.matching.matcher import Matcher
from cython.cimports.pmlattice.kernels.matching.search import FOUND, UNLIMITED

from pmlattice.graph import Graph
from pmlattice.witness import Rows


@cython.final
@cython.cclass
class Dependence:
    net: Matcher
    cycle_of: IntList  # for each edge, a kept cycle that holds it
    vouched: RowList  # for each kept cycle, the unmatched edges that it is kept for
    cycles: RowList  # its unmatched edges
    visit: IntList  # each vertex's latest entry in `visits`
    visits: IntList  # (cycle, earlier entry of the same vertex)
    cycle_seen: IntList  # these two hold the last f for which a cycle or an edge was dealt with
    edge_seen: IntList
    change: IntList  # the matched edges that the change lost
    result: RowList

    def __init__(self, graph: Graph) -> None:
        self.net = Matcher(graph)
        self.net.maximise()
        self.net.stage = "finding dependent edges"
        self.cycle_of, self.edge_seen = filled(self.net.edge_count, -1), filled(self.net.edge_count, -1)
        self.visit, self.cycle_seen = filled(self.net.vertex_count, -1), filled(self.net.edge_count, -1)
        self.vouched, self.cycles, self.result = RowList(), RowList(), RowList()
        self.visits, self.change = IntList(), IntList()

    def dependants(self) -> Rows:
        edge: cython.int
        with cython.nogil:
            for edge in range(self.net.edge_count):
                if self.cycle_of.items[edge] < 0 and not self.net.is_matched(edge):
                    self.keep_cycle(edge)
            for edge in range(self.net.edge_count):
                if self.net.edge_count > 1:
                    self.examine(edge)
                self.result.end_row()
                self.net.done += 1
        return self.result.rows()

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def keep_cycle(self, edge: cython.int) -> cython.int:
        number: cython.int = self.cycles.starts.size - 1
        self.net.cycle_through(edge, UNLIMITED, False)
        i: cython.int
        half: cython.int
        for i in range(self.net.path.size):
            edge = self.net.path.items[i]
            self.cycles.items.push(edge)
            if self.cycle_of.items[edge] < 0:
                self.cycle_of.items[edge] = number
                self.vouched.items.push(edge)
            for half in range(2 * edge, 2 * edge + 2):
                v: cython.int = self.net.end(half)
                self.cycle_of.items[self.net.vertex[v].matched] = number
                self.visits.push(number)
                self.visits.push(self.visit.items[v])
                self.visit.items[v] = self.visits.size - 2
        self.cycles.end_row()
        self.vouched.end_row()

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def examine(self, f: cython.int) -> cython.int:
        own: cython.int = self.cycle_of.items[f]
        i: cython.int
        self.change.size = 0
        if self.net.is_matched(f):
            for i in range(2 * self.cycles.starts.items[own], 2 * self.cycles.starts.items[own + 1]):
                self.change.push(self.net.vertex[self.net.end(2 * self.cycles.items.items[i >> 1] + (i & 1))].matched)
            for i in range(self.cycles.starts.items[own], self.cycles.starts.items[own + 1]):
                self.net.match(self.cycles.items.items[i])
        self.net.delete(f)
        self.edge_seen.items[f] = f
        self.retry_cycles_at(self.net.end(2 * f), f)
        for i in range(self.change.size):
            self.retry(self.change.items[i], f)
            self.retry_cycles_at(self.net.end(2 * self.change.items[i]), f)
        self.net.restore(f)
        for i in range(self.change.size):
            self.net.match(self.change.items[i])

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def retry_cycles_at(self, v: cython.int, f: cython.int) -> cython.int:
        entry: cython.int = self.visit.items[v]
        i: cython.int
        while entry >= 0:
            cycle: cython.int = self.visits.items[entry]
            entry = self.visits.items[entry + 1]
            if self.cycle_seen.items[cycle] != f and (self.change.size or self.cycle_holds(cycle, f)):
                self.cycle_seen.items[cycle] = f
                for i in range(self.vouched.starts.items[cycle], self.vouched.starts.items[cycle + 1]):
                    self.retry(self.vouched.items.items[i], f)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def cycle_holds(self, cycle: cython.int, edge: cython.int) -> cython.bint:
        i: cython.int = self.cycles.starts.items[cycle]
        while i < self.cycles.starts.items[cycle + 1] and self.cycles.items.items[i] != edge:
            i += 1
        return i < self.cycles.starts.items[cycle + 1]

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def retry(self, edge: cython.int, f: cython.int) -> cython.int:
        i: cython.int
        if self.edge_seen.items[edge] != f and not self.net.is_matched(edge):
            self.edge_seen.items[edge] = f
            if self.net.cycle_through(edge, UNLIMITED, False) != FOUND:
                return self.result.items.push(edge)
            for i in range(self.net.path.size):
                self.edge_seen.items[self.net.path.items[i]] = f
