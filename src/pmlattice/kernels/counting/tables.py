# cython: boundscheck=False, wraparound=False
"""Dynamic programming along an elimination, in Python's integers.

The table of a vertex covers it and all below it in the elimination tree. A state is the set of later vertices that
this uses up, as a bit mask, and its value is the weight of all the ways. Only states that occur are stored, and one
operation makes every table: the product of two, over the pairs of disjoint states.

If the products are recorded they form a circuit. Its first nodes are the edges, the next is the number 1, and every
other is a sum of *gates*, each the product of two earlier nodes.
"""

import sys
from typing import Any

import cython
from cython.cimports.libc.stdlib import free
from cython.cimports.pmlattice.kernels.buffers import IntList, filled, resized
from cython.cimports.pmlattice.kernels.counting.elimination import Elimination

from pmlattice import progress

WIDEST = 63  # a state has a bit for each vertex of a column, and one for the vertex itself
WORK_PER_PULSE = cython.declare(cython.int, 1 << 12)  # under a millisecond, unless the numbers are long
STATE_BYTES = cython.declare(cython.int, 40)  # its mask, its share of the index and its place in a list, with slack
GATE_BYTES = cython.declare(cython.int, 24)

_ONE = cython.declare(object, 1)


class Overflow(Exception):
    """The tables have outgrown their memory."""


@cython.final
@cython.cclass
class _Table:
    states: cython.p_ulonglong
    values: list[Any]
    index: IntList  # open addressing, at most half full
    shift: cython.int
    first: cython.int  # the node of its first state

    def __dealloc__(self) -> None:
        free(self.states)

    @cython.cfunc
    def grow(self) -> cython.int:
        self.shift -= 1
        self.index = filled(1 << (64 - self.shift), -1)
        self.states = cython.cast(cython.p_ulonglong, resized(self.states, 4 * self.index.size))
        i: cython.int
        for i in range(len(self.values)):
            self.index.items[self.find(self.states[i])] = i
        return 0

    @cython.cfunc
    @cython.exceptval(check=False)
    def find(self, state: cython.ulonglong) -> cython.int:
        """The cell of the index that has this state, or is free for it."""
        cell: cython.int = (state * cython.cast(cython.ulonglong, 0x9E3779B97F4A7C15)) >> self.shift
        while self.index.items[cell] >= 0 and self.states[self.index.items[cell]] != state:
            cell = (cell + 1) & (self.index.size - 1)
        return cell

    @cython.cfunc
    def size_in_bytes(self) -> cython.longlong:
        count: cython.longlong = len(self.values)
        return count * (STATE_BYTES + sys.getsizeof(self.values[count - 1])) if count else 0


@cython.final
@cython.cclass
class Tables:
    """`total` is the sum over the perfect matchings of the products of their weights. It may raise `Overflow`."""

    total = cython.declare(object, visibility="readonly")
    plan: Elimination
    values: list[Any]  # by node; empty unless the circuit is recorded
    latest: IntList  # by node, its last gate
    gates: IntList  # triples: two nodes, and the gate before it in the same sum
    root: cython.int
    room: cython.longlong  # bytes
    work: cython.int
    done: cython.int

    def __init__(self, plan: Elimination, weights: list[Any], room: cython.longlong, record: cython.bint) -> None:
        self.plan, self.room, self.values = plan, room, [*weights, 1] if record else []
        self.latest, self.gates = filled(len(weights) + 1 if record else 0, -1), IntList()
        size: cython.int = plan.order.size
        bits: IntList = _bits(plan)
        unit: _Table = self.new_table()
        self.add(unit, 0, _ONE, len(weights), len(weights))
        waiting: list[Any] = [self.closed(unit)] * (size + 1)  # of its children's tables; last, of the roots'
        j: cython.int
        for j in range(size):
            self.done = j
            bit: cython.ulonglong = cython.cast(cython.ulonglong, 1) << bits.items[j]
            table: _Table = self.product(waiting[j], self.star(j, bits.items, weights), bit)
            self.hold(waiting, j, unit)
            parent: cython.int = size
            if plan.starts.items[j] < plan.starts.items[j + 1]:
                parent = plan.rows.items[plan.starts.items[j]]
            self.hold(waiting, parent, table if waiting[parent] is unit else self.product(table, waiting[parent], 0))
        table = waiting[size]
        self.total, self.root = sum(table.values), table.first

    @cython.cfunc
    def new_table(self) -> _Table:
        table: _Table = _Table.__new__(_Table)
        table.values, table.shift, table.first = [], 61, self.latest.size
        table.grow()
        return table

    @cython.cfunc
    def closed(self, table: _Table) -> _Table:
        table.index = None
        if self.values:
            self.values.extend(table.values)
            self.room -= table.size_in_bytes()
        return table

    @cython.cfunc
    def hold(self, waiting: list[Any], j: cython.int, table: _Table) -> cython.int:
        if not self.values:
            self.room += cython.cast(_Table, waiting[j]).size_in_bytes() - table.size_in_bytes()
        waiting[j] = table
        return 0

    @cython.cfunc
    def add(self, table: _Table, state: cython.ulonglong, value: object, a: cython.int, b: cython.int) -> cython.int:
        """The value is the product of the nodes a and b."""
        cell: cython.int = table.find(state)
        i: cython.int = table.index.items[cell]
        if i >= 0:
            table.values[i] += value
        else:
            i = table.index.items[cell] = len(table.values)
            table.states[i] = state
            table.values.append(value)
            if 2 * (i + 1) == table.index.size:
                table.grow()
        if self.values:
            self.latest.fill(table.first + i + 1, -1)
            self.gates.push(a)
            self.gates.push(b)
            self.gates.push(self.latest.items[table.first + i])
            self.latest.items[table.first + i] = self.gates.size - 3
            self.room -= GATE_BYTES
        return 0

    @cython.cfunc
    def star(self, j: cython.int, bits: cython.p_int, weights: list[Any]) -> _Table:
        """The vertex at place j takes no edge, or one to a later vertex."""
        table: _Table = self.new_table()
        one: cython.ulonglong = 1
        v: cython.int = self.plan.order.items[j]
        a: cython.int
        self.add(table, 0, _ONE, len(weights), len(weights))
        for a in range(self.plan.net.vertex[v].start, self.plan.net.vertex[v].stop):
            i: cython.int = self.plan.place.items[self.plan.net.arc[a].to]
            edge: cython.int = self.plan.net.arc[a].half >> 1
            if i > j:
                self.add(table, one << bits[j] | one << bits[i], weights[edge], edge, len(weights))
        return self.closed(table)

    @cython.cfunc
    def product(self, left: _Table, right: _Table, bit: cython.ulonglong) -> _Table:
        """Only the states with this bit count, and they lose it."""
        table: _Table = self.new_table()
        a: cython.int
        b: cython.int
        for a in range(len(left.values)):
            for b in range(len(right.values)):
                state: cython.ulonglong = left.states[a] | right.states[b]
                if not left.states[a] & right.states[b] and state & bit == bit:
                    value = left.values[a] if right.values[b] is _ONE else left.values[a] * right.values[b]
                    self.add(table, state ^ bit, value, left.first + a, right.first + b)
            self.work += len(right.values)
            if self.work > WORK_PER_PULSE:
                self.work = 0
                progress.pulse("counting by dynamic programming", self.done, self.plan.order.size)
                if table.size_in_bytes() > self.room:
                    raise Overflow
        return self.closed(table)

    def through_edges(self) -> list[int]:
        """For each edge, the weight of the perfect matchings that hold it: the circuit, differentiated backward."""
        slopes: list[Any] = [0] * len(self.values)
        if self.total:
            slopes[self.root] = 1
        node: cython.int
        for node in range(len(self.values) - 1, self.plan.net.edge_count, -1):
            slope = slopes.pop()
            gate: cython.int = self.latest.items[node] if slope else -1
            while gate >= 0:
                a: cython.int = self.gates.items[gate]
                b: cython.int = self.gates.items[gate + 1]
                slopes[a] += slope * self.values[b]
                slopes[b] += slope * self.values[a]
                gate = self.gates.items[gate + 2]
            if node & 0xFFF == 0:
                progress.pulse("finding the probabilities", len(self.values) - node, len(self.values))
        return [slopes[node] * self.values[node] for node in range(self.plan.net.edge_count)]

    def matching(self, rank: object) -> list[int]:
        """The weights are positive. Of the ranks from 0 to `total` − 1, each matching has as many as it weighs."""
        edges: list[Any] = []
        stack: list[Any] = [(self.root, rank)]
        node: cython.int
        while stack:
            node, rank = stack.pop()
            if node < self.plan.net.edge_count:
                edges.append(node)
            gate: cython.int = self.latest.items[node]
            while gate >= 0:
                right = self.values[self.gates.items[gate + 1]]
                share = self.values[self.gates.items[gate]] * right
                if rank < share:
                    stack.extend(zip((self.gates.items[gate], self.gates.items[gate + 1]), divmod(rank, right)))  # noqa: B905
                    break
                rank -= share
                gate = self.gates.items[gate + 2]
        return edges


@cython.cfunc
def _bits(plan: Elimination) -> IntList:
    """For each place a bit that none in its column has. Columns are cliques, so the bits within one differ too."""
    bits: IntList = filled(plan.order.size, 0)
    i: cython.int
    j: cython.int
    for j in range(plan.order.size - 1, -1, -1):
        taken: cython.ulonglong = 0
        for i in range(plan.starts.items[j], plan.starts.items[j + 1]):
            taken |= cython.cast(cython.ulonglong, 1) << bits.items[plan.rows.items[i]]
        while taken >> bits.items[j] & 1:
            bits.items[j] += 1
    return bits
