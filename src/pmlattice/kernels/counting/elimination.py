# cython: boundscheck=False, wraparound=False
"""Eliminate the vertices one after another, and note which later ones each is joined to by then: its *column*.

A vertex that goes alone joins all its neighbours; the columns are then the bags of a tree decomposition. A matched
pair joins the neighbours of one end to those of the other; the columns are then the pattern of a sparse Pfaffian, in
which a bipartite graph stays bipartite. Unless an order is given, the least degree goes first (Markowitz 1957). The
graph is kept in full, which costs about as much as the arithmetic for a few batches of primes.
"""

from typing import Any

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, filled
from cython.cimports.pmlattice.kernels.graphs.network import Network

from pmlattice.graph import Graph, Ints
from pmlattice.witness import Rows

HUB_FACTOR = cython.declare(cython.int, 10)  # a vertex of degree over this times √n waits to the end, as in AMD


class Elimination:
    """Columns and rows are numbered by place in the order, and sorted. It stops at a column longer than `widest`."""

    def __init__(self, graph: Graph, widest: cython.int, pairs: Ints | None = None, order: Ints | None = None) -> None:
        """`pairs` is a perfect matching; the ends of each get the places 2k and 2k + 1."""
        self.net, self.place = Network(graph), filled(graph.vertex_count, -1)
        self.order, self.starts, self.rows = IntList(), filled(1, 0), IntList()
        self.net.stage, self.width = "ordering the vertices", 0
        v: cython.int
        for v in range(self.net.vertex_count):
            self.net.vertex[v].mate = v
        if pairs is not None:
            self.net.match_all(pairs)
        rest: _Rest = _Rest(self.net, order is None)
        given: list[Any] = [] if order is None else order.tolist()
        while self.order.size < self.net.vertex_count and self.width <= widest:
            v = rest.least() if order is None else given[self.order.size]
            _eliminate(self, rest, v if v >= 0 else rest.hubs.items[rest.hubs.size - 1])
        self.is_complete = self.width <= widest
        if self.is_complete:
            for v in range(self.rows.size):
                self.rows.items[v] = self.place.items[self.rows.items[v]]
            self.row_starts, self.columns = _transposed(self.starts, self.rows)
            self.starts, self.rows = _transposed(self.row_starts, self.columns)

    def places(self) -> Ints:
        return self.place.array()

    def pattern(self) -> Rows:
        return Rows(self.starts.array(), self.rows.array())

    def forecast(self) -> tuple[float, float]:
        """Upper bounds on the products and on the largest table of dynamic programming. The vertices went alone."""
        waiting: list[Any] = [1.0] * self.order.size
        work: cython.double = 0
        largest: cython.double = 1
        j: cython.int
        a: cython.int
        for j in range(self.order.size):
            v: cython.int = self.order.items[j]
            choices: cython.int = 1
            for a in range(self.net.vertex[v].start, self.net.vertex[v].stop):
                choices += self.place.items[self.net.arc[a].to] > j
            size: cython.double = cython.cast(cython.double, waiting[j]) * choices
            work += size
            size = min(size, _states(self, j, 0))
            if self.starts.items[j] < self.starts.items[j + 1]:
                parent: cython.int = self.rows.items[self.starts.items[j]]
                size *= cython.cast(cython.double, waiting[parent])
                work += size
                waiting[parent] = size = min(size, _states(self, parent, 1))
            largest = max(largest, size)
        return work, largest


@cython.cfunc
def _states(plan: Elimination, j: cython.int, more: cython.int) -> cython.double:
    """The subsets, of one parity, of column j and `more` vertices."""
    return 2.0 ** max(plan.starts.items[j + 1] - plan.starts.items[j] + more - 1, 0)


@cython.final
@cython.cclass
class _Rest:
    """The graph that is left. Hubs keep no neighbours: in the end they count as a clique."""

    net: Network
    near: list[Any]  # an IntList by vertex; None for a hub, and once it is gone
    hubs: IntList
    top: IntList  # by degree, the latest entry of `entries`
    entries: IntList  # pairs: a vertex, and the entry below it. One whose degree has changed since is stale
    lowest: cython.int

    def __init__(self, net: Network, spare_hubs: cython.bint) -> None:
        self.net, self.near, self.hubs = net, [None] * net.vertex_count, IntList()
        self.top, self.entries = filled(2 * net.vertex_count + 1, -1), IntList()
        most: cython.double = HUB_FACTOR * cython.cast(cython.double, net.vertex_count) ** 0.5
        v: cython.int
        a: cython.int
        for v in range(net.vertex_count):
            if spare_hubs and max(net.degree(v), net.degree(net.mate(v))) > most:
                self.hubs.push(v)
                continue
            near: IntList = IntList()
            stamp: cython.int = net.new_stamp()
            for a in range(net.vertex[v].start, net.vertex[v].stop):
                if net.vertex[net.arc[a].to].mark != stamp:
                    net.vertex[net.arc[a].to].mark = stamp
                    near.push(net.arc[a].to)
            self.near[v] = near
            net.spend(net.degree(v))
        for v in range(net.vertex_count):
            self.enter(v)

    @cython.cfunc
    def degree(self, v: cython.int) -> cython.int:
        return cython.cast(IntList, self.near[v]).size + cython.cast(IntList, self.near[self.net.mate(v)]).size

    @cython.cfunc
    def enter(self, v: cython.int) -> cython.int:
        if self.near[v] is not None:
            degree: cython.int = self.degree(v)
            self.entries.push(v)
            self.entries.push(self.top.items[degree])
            self.top.items[degree], self.lowest = self.entries.size - 2, min(self.lowest, degree)
        return 0

    @cython.cfunc
    @cython.exceptval(check=False)
    def least(self) -> cython.int:
        """A vertex of least degree, or −1 if only hubs are left."""
        while self.lowest < self.top.size:
            entry: cython.int = self.top.items[self.lowest]
            if entry < 0:
                self.lowest += 1
                continue
            v: cython.int = self.entries.items[entry]
            self.top.items[self.lowest] = self.entries.items[entry + 1]
            if self.near[v] is not None and self.degree(v) == self.lowest:
                return v
        return -1

    @cython.cfunc
    def join(self, v: cython.int, others: cython.p_int, count: cython.int, place: cython.p_int) -> cython.int:
        """v loses the neighbours that have a place, and gains the others."""
        near: IntList = self.near[v]
        if near is None:
            return 0
        stamp: cython.int = self.net.new_stamp()
        size: cython.int = 0
        i: cython.int
        self.net.vertex[v].mark = stamp
        for i in range(near.size):
            near.items[size] = near.items[i]
            self.net.vertex[near.items[i]].mark = stamp
            size += place[near.items[i]] < 0
        near.size = size
        for i in range(count):
            if self.net.vertex[others[i]].mark != stamp and place[others[i]] < 0:
                near.push(others[i])
        return self.net.spend(size + count)


@cython.cfunc
def _eliminate(plan: Elimination, rest: _Rest, v: cython.int) -> cython.int:
    """Eliminate v, and its mate."""
    first: cython.int = plan.order.size
    i: cython.int
    j: cython.int
    while plan.place.items[v] < 0:
        plan.place.items[v] = plan.order.size
        plan.order.push(v)
        near: IntList = rest.hubs if rest.near[v] is None else rest.near[v]
        for i in range(near.size):
            if plan.place.items[near.items[i]] < 0:
                plan.rows.push(near.items[i])
        plan.width = max(plan.width, plan.rows.size - plan.starts.items[plan.starts.size - 1])
        plan.starts.push(plan.rows.size)
        rest.near[v], v = None, plan.net.mate(v)
    while rest.hubs.size and plan.place.items[rest.hubs.items[rest.hubs.size - 1]] >= 0:
        rest.hubs.pop()
    starts: cython.p_int = plan.starts.items
    for j in range(first, plan.order.size):
        other: cython.int = first + plan.order.size - 1 - j
        for i in range(starts[j], starts[j + 1]):
            count: cython.int = starts[other + 1] - starts[other]
            rest.join(plan.rows.items[i], plan.rows.items + starts[other], count, plan.place.items)
    for i in range(starts[first], plan.rows.size):
        rest.enter(plan.rows.items[i])
    return 0


@cython.cfunc
def _transposed(starts: IntList, items: IntList) -> tuple[Any, ...]:
    """Of a square pattern. The new lists are sorted."""
    new_starts: IntList = filled(starts.size + 1, 0)
    new_items: IntList = filled(items.size, 0)
    i: cython.int
    j: cython.int
    for i in range(items.size):
        new_starts.items[items.items[i] + 2] += 1
    for j in range(1, new_starts.size):
        new_starts.items[j] += new_starts.items[j - 1]
    for j in range(starts.size - 1):
        for i in range(starts.items[j], starts.items[j + 1]):
            new_items.items[new_starts.items[items.items[i] + 1]] = j
            new_starts.items[items.items[i] + 1] += 1
    new_starts.pop()
    return new_starts, new_items


def sweep(graph: Graph, widest: cython.int, seed: int) -> tuple[Ints, float]:
    """A random order that grows one region and keeps its frontier short, and the sum of 2^frontier over its steps.

    That is infinite, and the order cut short, if the frontier passes `widest`.
    """
    net: Network = Network(graph, seed)
    net.stage = "looking for a narrow order"
    order: IntList = IntList()
    frontier: IntList = IntList()
    seen: IntList = filled(net.vertex_count, 0)  # 1 once reached, and 2 more for each neighbour that is
    noise: cython.int = 1 + net.random_below(12)  # 1 takes the oldest of equals, which suits lattices
    start: cython.int = net.random_below(net.vertex_count)
    cost: cython.double = 0
    i: cython.int
    while order.size < net.vertex_count and frontier.size <= widest:
        if not frontier.size:
            while seen.items[start] & 1:
                start = (start + 1) % net.vertex_count
            _reach(net, start, seen.items, frontier)
        best: cython.int = _best_step(net, seen.items, frontier, noise)
        v: cython.int = frontier.items[best]
        for i in range(best + 1, frontier.size):
            frontier.items[i - 1] = frontier.items[i]
        frontier.pop()
        order.push(v)
        for i in range(net.vertex[v].start, net.vertex[v].stop):
            _reach(net, net.arc[i].to, seen.items, frontier)
        cost += 2.0**frontier.size
    return order.array(), cost if frontier.size <= widest else float("inf")


@cython.cfunc
def _reach(net: Network, v: cython.int, seen: cython.p_int, frontier: IntList) -> cython.int:
    a: cython.int
    if not seen[v] & 1:
        seen[v] += 1
        frontier.push(v)
        for a in range(net.vertex[v].start, net.vertex[v].stop):
            seen[net.arc[a].to] += 2
    return 0


@cython.cfunc
def _best_step(net: Network, seen: cython.p_int, frontier: IntList, noise: cython.int) -> cython.int:
    """The place in the frontier of a vertex with few new neighbours, which in turn have many that were reached."""
    best: cython.int = 0
    least: cython.longlong = 1 << 30
    i: cython.int
    a: cython.int
    for i in range(frontier.size):
        v: cython.int = frontier.items[i]
        if seen[v] >> 1 == net.degree(v):
            return i
        score: cython.longlong = net.random_below(noise)
        for a in range(net.vertex[v].start, net.vertex[v].stop):
            if not seen[net.arc[a].to] & 1:
                score += 32 - 8 * (seen[net.arc[a].to] >> 1) // net.degree(net.arc[a].to) * 2
        if score < least:
            best, least = i, score
        net.spend(net.degree(v))
    return best
