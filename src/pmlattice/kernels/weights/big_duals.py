# cython: boundscheck=False, wraparound=False
"""The duals in Python's integers, for costs of any size. It is `MachineDuals` without the tuning."""

from heapq import heappop, heappush
from typing import Any

import cython
import numpy as np
from cython.cimports.pmlattice.kernels.weights.duals import LEAVE, NOTHING, OPEN, PLANT, Duals
from cython.cimports.pmlattice.kernels.weights.nest import EXPOSED, FREE, INNER, OUTER, Arc, Nest, Node, Part, left_out


class BigDuals(Duals):
    """The agenda is a heap of `times`, and the `events` of each time in the order of arrival. An event is a half-edge,
    or a kind and a node in one negative number."""

    def __init__(self, nest: Nest, costs: list[int], perfect: cython.bint) -> None:
        self.nest, self.perfect = nest, perfect
        self.costs = [2 * cost for cost in costs]
        self.dual, self.due = [0] * nest.vertex_count, [None] * nest.vertex_count
        self.birth = [0] * (nest.vertex_count // 2 + 1)
        self.now = 0
        self.times: list[int] = []
        self.events: dict[int, list[int]] = {}
        self.present: list[int] = []

    def start(self) -> cython.int:
        self.nest.link(cython.NULL)
        with cython.gil:
            _start(self)

    def plan(self, root: cython.int) -> cython.int:
        with cython.gil:
            _push(self, self.dual[root] & 1, _event(root, PLANT))

    def set_rate(self, head: cython.int, rate: cython.int) -> cython.int:
        node: cython.pointer[Node] = self.nest.node + head
        with cython.gil:
            self.dual[head] += (node.rate - rate) * self.now
            node.rate = rate
            if rate == INNER and node.part != head:
                _push(self, self.value(head), _event(head, OPEN))
            elif rate == OUTER and not self.perfect:
                _push(self, -_intercept(self, self.nest.highest(head)), _event(head, LEAVE))

    def watch(self, v: cython.int) -> cython.int:
        with cython.gil:
            return _watch(self, v)

    def next_event(self) -> cython.int:
        with cython.gil:
            return _next_event(self)

    def clear(self) -> cython.int:
        with cython.gil:
            for events in (self.present, *self.events.values()):
                for event in events:
                    if event >= 0:
                        self.due[self.nest.ends[event]] = None
            self.now, self.times, self.events, self.present = 0, [], {}, []
            self.subject = self.served = 0

    def wrapped(self, head: cython.int) -> cython.int:
        blossom: cython.pointer[Part] = self.nest.part + self.nest.node[head].part
        i: cython.int
        with cython.gil:
            for i in range(self.nest.cycle.size):
                child: cython.pointer[Part] = self.nest.part + self.nest.cycle.items[i]
                _toggle_birth(self, self.nest.cycle.items[i])
                if child.head != head:
                    self.dual[child.head] -= self.dual[head]
                    _shift_members(self, child, self.dual[child.head])
            for i in range(self.nest.cycle.size):
                v: cython.int = self.nest.part[self.nest.cycle.items[i]].highest
                if _intercept(self, v) > _intercept(self, blossom.highest):
                    blossom.highest = v
            self.birth[self.nest.node[head].part - self.nest.vertex_count] = self.dual[head]

    def unwrapped(self, head: cython.int) -> cython.int:
        i: cython.int
        with cython.gil:
            for i in range(self.nest.cycle.size):
                child: cython.pointer[Part] = self.nest.part + self.nest.cycle.items[i]
                if child.head != head:
                    _shift_members(self, child, -self.dual[child.head])
                    self.dual[child.head] += self.dual[head]
                _toggle_birth(self, self.nest.cycle.items[i])

    def potentials(self) -> object:
        return np.array(self.dual, dtype=object)

    def value(self, head: cython.int) -> Any:
        return self.dual[head] - self.birth[self.nest.node[head].part - self.nest.vertex_count]


@cython.cfunc
def _start(duals: BigDuals) -> cython.int:
    """As in `MachineDuals.start`, with one pass less."""
    node: cython.pointer[Node] = duals.nest.node
    v: cython.int
    a: cython.int
    for v in range(duals.nest.vertex_count):
        duals.dual[v] = _room(duals, v, False) >> 1
    for v in range(duals.nest.vertex_count):
        if node[v].mate != EXPOSED:
            continue
        own = duals.dual[v] = _room(duals, v, True)
        if not duals.perfect and not own:
            node[v].mate = left_out(v)
        for a in range(node[v].start, node[v].stop):
            arc: cython.pointer[Arc] = duals.nest.arc + a
            if node[arc.to].mate < 0 and duals.costs[arc.half >> 1] == own + duals.dual[arc.to]:
                node[v].mate, node[arc.to].mate = arc.half, arc.half ^ 1
                break


@cython.cfunc
def _room(duals: BigDuals, v: cython.int, shared: cython.bint) -> Any:
    """The greatest potential that a vertex can have beside its neighbours', or beside 0 if not `shared`."""
    least: Any = None if duals.perfect else 0
    a: cython.int
    for a in range(duals.nest.node[v].start, duals.nest.node[v].stop):
        room = duals.costs[duals.nest.arc[a].half >> 1]
        if shared:
            room -= duals.dual[duals.nest.arc[a].to]
        if least is None or room < least:
            least = room
    duals.nest.spend(16 * (1 + duals.nest.node[v].stop - duals.nest.node[v].start))
    return least or 0


@cython.cfunc
@cython.exceptval(check=False)
def _event(head: cython.int, kind: cython.int) -> cython.int:
    return ~(8 * head - kind)


@cython.cfunc
def _push(duals: BigDuals, time: Any, event: cython.int) -> cython.int:
    if duals.present and time == duals.now:
        duals.present.append(event)
    elif (events := duals.events.get(time)) is not None:
        events.append(event)
    else:
        duals.events[time] = [event]
        heappush(duals.times, time)


@cython.cfunc
def _intercept(duals: BigDuals, v: cython.int) -> Any:
    head: cython.int = duals.nest.node[v].head
    return duals.dual[v] if head == v else duals.dual[v] + duals.dual[head]


@cython.cfunc
def _watch(duals: BigDuals, v: cython.int) -> cython.int:
    node: cython.pointer[Node] = duals.nest.node
    rate: cython.int = node[node[v].head].rate
    degree: cython.int = node[v].stop - node[v].start
    own, soonest = _intercept(duals, v), duals.due[v]
    best: cython.int = -1
    leaves: cython.bint = False
    a: cython.int
    for a in range(node[v].start, node[v].stop):
        arc: cython.pointer[Arc] = duals.nest.arc + a
        end: cython.pointer[Node] = node + arc.to
        speed: cython.int = rate + node[end.head].rate
        leaves |= end.head != node[v].head
        if end.head == node[v].head or speed <= 0:
            continue
        time = duals.costs[arc.half >> 1] - own - _intercept(duals, arc.to)
        if speed == 2:
            time >>= 1
        if node[end.head].rate == FREE or (speed == 2 and end.stop - end.start < degree):
            if duals.due[arc.to] is None or time < duals.due[arc.to]:
                duals.due[arc.to] = time
                _push(duals, time, arc.half ^ 1)
        elif soonest is None or time < soonest:
            soonest, best = time, arc.half
    if best >= 0:
        duals.due[v] = soonest
        _push(duals, soonest, best)
    duals.nest.spend(16 * (1 + degree))
    return leaves


@cython.cfunc
@cython.exceptval(-1)
def _next_event(duals: BigDuals) -> cython.int:
    node: cython.pointer[Node] = duals.nest.node
    v: cython.int = ~duals.subject
    if v >= 0 and node[node[v].head].rate != INNER:
        _watch(duals, v)
    while duals.served < len(duals.present) or duals.times:
        if duals.served == len(duals.present):
            duals.now = heappop(duals.times)
            duals.present, duals.served = duals.events.pop(duals.now), 0
        event: cython.int = duals.present[duals.served]
        duals.served += 1
        if event < 0:
            duals.subject = ~event >> 3
            if _is_on_time(duals, duals.subject, -(~event & 7)):
                return -(~event & 7)
            continue
        v = duals.nest.ends[event]
        if duals.due[v] == duals.now:
            duals.due[v], duals.subject = None, ~v
            if _is_tight(duals, event):
                return event ^ (node[node[v].head].rate != OUTER)
            if node[node[v].head].rate != INNER:
                _watch(duals, v)
    duals.subject = 0
    return NOTHING


@cython.cfunc
def _is_tight(duals: BigDuals, half: cython.int) -> cython.bint:
    near: cython.int = duals.nest.near(half)
    far: cython.int = duals.nest.far(half)
    speed: cython.int = duals.nest.node[near].rate + duals.nest.node[far].rate
    if speed <= 0 or near == far:
        return False
    ends = _intercept(duals, duals.nest.ends[half]) + _intercept(duals, duals.nest.ends[half ^ 1])
    return duals.costs[half >> 1] == ends + speed * duals.now


@cython.cfunc
def _is_on_time(duals: BigDuals, v: cython.int, kind: cython.int) -> cython.bint:
    node: cython.pointer[Node] = duals.nest.node + v
    if kind == PLANT or node.head != v:
        return kind == PLANT
    if kind == OPEN:
        return node.rate == INNER and node.part != v and duals.value(v) == duals.now
    return node.rate == OUTER and -_intercept(duals, duals.nest.highest(v)) == duals.now


@cython.cfunc
def _toggle_birth(duals: BigDuals, part: cython.int) -> cython.int:
    i: cython.int = part - duals.nest.vertex_count
    if i >= 0:
        duals.birth[i] = duals.dual[duals.nest.part[part].head] - duals.birth[i]


@cython.cfunc
def _shift_members(duals: BigDuals, part: cython.pointer[Part], shift: Any) -> cython.int:
    v: cython.int = part.head
    for _ in range(part.size - 1):
        v = duals.nest.node[v].next_member
        duals.dual[v] += shift
