# cython: boundscheck=False, wraparound=False
"""All the arithmetic of the search: the duals as they move with one clock, and what happens next.

Costs are doubled, so that the duals are integers. A vertex's potential includes the duals of the blossoms around it:
an edge between two nodes has the slack cost − potential − potential. A head stores its potential less rate × time,
and any other vertex the difference from its head, so moving the clock costs nothing.

Each edge that is getting tight has an end whose `due` is no later, and that end has an entry in the agenda. An entry
that has come too early makes its vertex look again. So slowing a node down needs no scan, and the agenda stays small.
"""

from typing import Any

import cython
import numpy as np
from cython.cimports.libc.limits import LLONG_MAX
from cython.cimports.pmlattice.kernels.weights.agenda import Agenda, Entry
from cython.cimports.pmlattice.kernels.weights.duals import LEAVE, NOTHING, OPEN, PLANT
from cython.cimports.pmlattice.kernels.weights.nest import (
    EXPOSED,
    FREE,
    INNER,
    OUTER,
    Arc,
    Nest,
    Node,
    Part,
    intercept,
    left_out,
)
from cython.cimports.pmlattice.kernels.weights.shortlists import Shortlists

MAX_COST = 1 << 58
LIMIT = cython.declare(cython.longlong, 2 * MAX_COST)  # on all that is stored; no sum has more than 15 such terms
HUB_DEGREE = cython.declare(cython.int, 32)
GOLDEN = cython.declare(cython.ulonglong, 0x9E3779B97F4A7C15)  # 2^64 / φ, which scatters a counter


class Duals:
    """What the forest asks of its numbers, of whatever size."""

    def start(self) -> cython.int:
        """Link the nest, and find feasible potentials and a matching of tight edges."""

    def plan(self, root: cython.int) -> cython.int:
        """Announce PLANT for when the time has the parity of the root's potential. Then all outer vertices have
        that parity, and the slack between two of them is even."""

    def set_rate(self, head: cython.int, rate: cython.int) -> cython.int:
        """The caller must `watch` the border of a node whose rate rises."""

    def watch(self, v: cython.int) -> cython.int:
        """Put the edges of a vertex that is not inner on the agenda. False only if none leaves its node."""

    def next_event(self) -> cython.int:
        """Move the clock to the next event: a tight half-edge from an outer node to one that is not inner, or a
        kind of event at the node `subject`."""

    def clear(self) -> cython.int:
        """No tree is left: empty the agenda."""

    def wrapped(self, head: cython.int) -> cython.int:
        """Follow `Nest.wrap` of free nodes."""

    def unwrapped(self, head: cython.int) -> cython.int:
        """Follow `Nest.unwrap` of a free node."""

    def potentials(self) -> object:
        """Once no blossom is left: an array of each vertex's potential."""

    def value(self, head: cython.int) -> object:
        """The dual of a free blossom."""


class MachineDuals(Duals):
    """In 64 bits, for costs up to MAX_COST. A number that outgrows LIMIT raises OverflowError.

    An outermost blossom's dual is its head's potential less `birth`; further in, `birth` is the dual itself.
    """

    def __init__(self, nest: Nest, costs: Any, perfect: cython.bint) -> None:
        self.nest, self.costs, self.perfect, self.agenda = nest, costs, perfect, Agenda()
        self.birth = np.empty(nest.vertex_count // 2 + 1, np.int64)
        self.shortlists = Shortlists(nest)

    def start(self) -> cython.int:
        """Each vertex takes half of its cheapest edge. Only when those edges are used up do the exposed take more."""
        node: cython.pointer[Node] = self.nest.node
        v: cython.int
        a: cython.int
        self.nest.link(cython.address(self.costs[0]))
        for v in range(self.nest.vertex_count):
            least: cython.longlong = LIMIT if self.perfect else 0
            for a in range(node[v].start, node[v].stop):
                least = min(least, self.nest.arc[a].cost)
            node[v].dual, node[v].due = least >> 1, LLONG_MAX
            self.nest.spend(1 + node[v].stop - node[v].start)
        for v in range(self.nest.vertex_count):
            if node[v].mate == EXPOSED:
                _match_tight(self.nest, v)
        for v in range(self.nest.vertex_count):
            if node[v].mate == EXPOSED:
                least = LIMIT if self.perfect else 0
                for a in range(node[v].start, node[v].stop):
                    least = min(least, self.nest.arc[a].cost - node[self.nest.arc[a].to].dual)
                node[v].dual = _checked(least)
                if not _match_tight(self.nest, v) and not self.perfect and least == 0:
                    node[v].mate = left_out(v)

    def plan(self, root: cython.int) -> cython.int:
        self.agenda.push(self.nest.node[root].dual & 1, root, PLANT)

    def set_rate(self, head: cython.int, rate: cython.int) -> cython.int:
        node: cython.pointer[Node] = self.nest.node + head
        node.dual = _checked(node.dual + (node.rate - rate) * self.agenda.now)
        node.rate = rate
        if rate == INNER and node.part != head:
            self.agenda.push(_opening_time(self, head), head, OPEN)
        elif rate == OUTER and not self.perfect:
            self.agenda.push(_leaving_time(self, head), head, LEAVE)

    def watch(self, v: cython.int) -> cython.int:
        node: cython.pointer[Node] = self.nest.node + v
        stop: cython.int = node.stop
        if stop - node.start >= HUB_DEGREE:
            stop = self.shortlists.stop(v, self.agenda.now)
        is_free: cython.bint = self.nest.node[node.head].rate == FREE
        leaves: cython.bint = _watch_free(self, v, stop) if is_free else _watch_outer(self, v, stop)
        if stop == node.stop:
            return leaves
        if self.shortlists.of[v].horizon < node.due:
            node.due = self.shortlists.of[v].horizon
            self.agenda.push(node.due, v, self.nest.arc[stop].half)
        return True

    def next_event(self) -> cython.int:
        node: cython.pointer[Node] = self.nest.node
        entry = cython.declare(Entry)
        if self.subject < 0:  # the last event was an edge, and its end has others
            _look_again(self, ~self.subject)
        while self.agenda.pop(cython.address(entry)):
            _checked(entry.time)
            v: cython.int = entry.vertex
            if entry.what < 0:
                if _is_on_time(self, v, entry.what):
                    self.subject = v
                    return entry.what
            elif node[v].due == entry.time:
                node[v].due = LLONG_MAX
                if _is_tight(self, v, entry.what):
                    self.subject = ~v
                    return entry.what ^ (node[node[v].head].rate != OUTER)
                _look_again(self, v)
        self.subject = 0
        return NOTHING

    def clear(self) -> cython.int:
        self.subject = 0
        self.shortlists.search += 1
        entry: cython.pointer[Entry] = self.agenda.discard()
        while entry:
            self.nest.node[entry.vertex].due = LLONG_MAX
            entry = self.agenda.discard()

    def wrapped(self, head: cython.int) -> cython.int:
        node: cython.pointer[Node] = self.nest.node
        blossom: cython.pointer[Part] = self.nest.part + node[head].part
        i: cython.int
        for i in range(self.nest.cycle.size):
            child: cython.pointer[Part] = self.nest.part + self.nest.cycle.items[i]
            _toggle_birth(self, self.nest.cycle.items[i])
            if child.head != head:
                node[child.head].dual = _checked(node[child.head].dual - node[head].dual)
                _shift_members(node, child, node[child.head].dual)
        for i in range(self.nest.cycle.size):
            v: cython.int = self.nest.part[self.nest.cycle.items[i]].highest
            if intercept(node, v) > intercept(node, blossom.highest):
                blossom.highest = v
        self.birth[node[head].part - self.nest.vertex_count] = node[head].dual

    def unwrapped(self, head: cython.int) -> cython.int:
        node: cython.pointer[Node] = self.nest.node
        i: cython.int
        for i in range(self.nest.cycle.size):
            child: cython.pointer[Part] = self.nest.part + self.nest.cycle.items[i]
            if child.head != head:
                _shift_members(node, child, -node[child.head].dual)
                node[child.head].dual = _checked(node[child.head].dual + node[head].dual)
            _toggle_birth(self, self.nest.cycle.items[i])

    def potentials(self) -> object:
        result = np.empty(self.nest.vertex_count, np.int64)
        view: cython.longlong[::1] = result
        v: cython.int
        for v in range(self.nest.vertex_count):
            view[v] = self.nest.node[v].dual
        return result

    def value(self, head: cython.int) -> object:
        return _opening_time(self, head)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(-0x7FFF_FFFF_FFFF_FFFF, check=False)
def _checked(number: cython.longlong) -> cython.longlong:
    if not -LIMIT <= number <= LIMIT:
        with cython.gil:
            raise OverflowError
    return number


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _opening_time(duals: MachineDuals, head: cython.int) -> cython.longlong:
    return duals.nest.node[head].dual - duals.birth[duals.nest.node[head].part - duals.nest.vertex_count]


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _leaving_time(duals: MachineDuals, head: cython.int) -> cython.longlong:
    return -intercept(duals.nest.node, duals.nest.highest(head))


@cython.cfunc
@cython.nogil
def _watch_free(duals: MachineDuals, v: cython.int, stop: cython.int) -> cython.int:
    """No edge comes sooner than a tight one. A hub starts at an arbitrary arc: were ties taken in order, it could
    fall to each tree just before that is felled, and be read again each time."""
    node: cython.pointer[Node] = duals.nest.node
    own: cython.longlong = intercept(node, v)
    soonest: cython.longlong = node[v].due
    best: cython.pointer[Arc] = cython.NULL
    leaves: cython.bint = False
    left: cython.int = stop - node[v].start
    a: cython.int = node[v].start
    if left >= HUB_DEGREE:
        a += (cython.cast(cython.ulonglong, duals.nest.work) * GOLDEN >> 32) * left >> 32
    while left and not (leaves and soonest == duals.agenda.now):
        arc: cython.pointer[Arc] = duals.nest.arc + a
        head: cython.int = node[arc.to].head
        leaves |= head != node[v].head
        if node[head].rate == OUTER:
            time: cython.longlong = arc.cost - own - intercept(node, arc.to)
            if time < soonest:
                soonest, best = time, arc
        a = a + 1 if a + 1 < stop else node[v].start
        left -= 1
    if best:
        _announce(duals, soonest, v, best.half, node[best.to].head, node[v].head)
    duals.nest.spend(1 + stop - node[v].start - left)
    return leaves


@cython.cfunc
@cython.nogil
def _watch_outer(duals: MachineDuals, v: cython.int, stop: cython.int) -> cython.int:
    """An edge is left to its free end, or else to the end of lower degree: that end may have to look again."""
    node: cython.pointer[Node] = duals.nest.node
    head: cython.int = node[v].head
    degree: cython.int = node[v].stop - node[v].start
    own: cython.longlong = intercept(node, v)
    soonest: cython.longlong = node[v].due
    best: cython.pointer[Arc] = cython.NULL
    leaves: cython.bint = False
    a: cython.int
    for a in range(node[v].start, stop):
        arc: cython.pointer[Arc] = duals.nest.arc + a
        end: cython.pointer[Node] = node + arc.to
        if end.head == head:
            continue
        leaves = True
        rate: cython.int = node[end.head].rate
        if rate == INNER:
            continue
        time: cython.longlong = (arc.cost - own - intercept(node, arc.to)) >> rate  # two outer ends halve it
        if rate == FREE or end.stop - end.start < degree:
            if time < end.due:
                _announce(duals, time, arc.to, arc.half ^ 1, head, end.head)
        elif time < soonest:
            soonest, best = time, arc
    if best:
        _announce(duals, soonest, v, best.half, head, node[best.to].head)
    duals.nest.spend(1 + stop - node[v].start)
    return leaves


@cython.cfunc
@cython.inline
@cython.nogil
def _announce(
    duals: MachineDuals, time: cython.longlong, v: cython.int, half: cython.int, outer: cython.int, other: cython.int
) -> cython.int:
    """An edge between two nodes that augments now goes ahead of those that would only grow the trees."""
    node: cython.pointer[Node] = duals.nest.node
    node[v].due = time
    if time == duals.agenda.now and duals.nest.ends_path(other, node[outer].tree):
        return duals.agenda.push_first(v, half)
    return duals.agenda.push(time, v, half)


@cython.cfunc
@cython.inline
@cython.nogil
def _look_again(duals: MachineDuals, v: cython.int) -> cython.int:
    if duals.nest.node[duals.nest.node[v].head].rate != INNER:
        duals.watch(v)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _is_tight(duals: MachineDuals, v: cython.int, half: cython.int) -> cython.bint:
    node: cython.pointer[Node] = duals.nest.node
    w: cython.int = duals.nest.ends[half ^ 1]
    speed: cython.int = node[node[v].head].rate + node[node[w].head].rate
    if speed <= 0 or node[v].head == node[w].head:
        return False
    return 2 * duals.costs[half >> 1] == intercept(node, v) + intercept(node, w) + speed * duals.agenda.now


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _is_on_time(duals: MachineDuals, v: cython.int, kind: cython.int) -> cython.bint:
    node: cython.pointer[Node] = duals.nest.node + v
    if kind == PLANT or node.head != v:
        return kind == PLANT
    if kind == OPEN:
        return node.rate == INNER and node.part != v and _opening_time(duals, v) == duals.agenda.now
    return node.rate == OUTER and _leaving_time(duals, v) == duals.agenda.now


@cython.cfunc
@cython.nogil
def _toggle_birth(duals: MachineDuals, part: cython.int) -> cython.int:
    i: cython.int = part - duals.nest.vertex_count
    if i >= 0:
        duals.birth[i] = _checked(duals.nest.node[duals.nest.part[part].head].dual - duals.birth[i])


@cython.cfunc
@cython.nogil
def _shift_members(node: cython.pointer[Node], part: cython.pointer[Part], shift: cython.longlong) -> cython.int:
    v: cython.int = part.head
    for _ in range(part.size - 1):
        v = node[v].next_member
        node[v].dual = _checked(node[v].dual + shift)


@cython.cfunc
@cython.nogil
def _match_tight(nest: Nest, v: cython.int) -> cython.int:
    """Match an exposed vertex to another by a tight edge, if it has one."""
    node: cython.pointer[Node] = nest.node
    a: cython.int
    nest.spend(1 + node[v].stop - node[v].start)
    for a in range(node[v].start, node[v].stop):
        w: cython.int = nest.arc[a].to
        if nest.arc[a].cost == node[v].dual + node[w].dual and node[w].mate < 0:
            node[v].mate, node[w].mate = nest.arc[a].half, nest.arc[a].half ^ 1
            return True
    return False
