# cython: boundscheck=False, wraparound=False
"""The left-right planarity test of de Fraysseix and Rosenstiehl, in linear time, without the embedding.

A graph is planar exactly when the back edges of a depth-first tree can be put left and right so that none cross. The
open ones wait on a stack in *conflict pairs*: two intervals that must lie on opposite sides. An interval is a list of
back edges, from the one that returns highest to the lowest.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, filled
from cython.cimports.pmlattice.kernels.graphs.network import Network

from pmlattice.graph import Graph

Interval = cython.struct(high=cython.int, low=cython.int)  # `high` is −1 if it is empty


def is_planar(graph: Graph) -> bool:
    """Loops and parallel edges make no difference."""
    test: _Test = _Test(graph)
    roots: IntList = IntList()
    v: cython.int
    for v in range(graph.vertex_count):
        if test.height.items[v] < 0:
            roots.push(v)
            _orient(test, v)
    _sort_by_nesting(test)
    while roots.size and _can_be_sided(test, roots.items[roots.size - 1]):
        roots.pop()
    return not roots.size


@cython.final
@cython.cclass
class _Test:
    """An edge is known by the half that leaves its tail."""

    net: Network
    height: IntList  # these three by vertex
    parent: IntList  # the tree edge into it, or −1
    first: IntList  # the next edge to take
    following: IntList  # these five by edge
    low: IntList  # the least height that it returns to, or −1 if it points the other way
    second_low: IntList
    lower: IntList  # the next in its interval
    bottom: IntList  # the size of the stack when it was entered
    stack: IntList

    def __init__(self, graph: Graph) -> None:
        self.net, n, halves = Network(graph), graph.vertex_count, 2 * graph.edge_count
        self.net.stage, self.stack = "testing planarity", IntList()
        self.height, self.parent, self.first = filled(n, -1), filled(n, -1), filled(n, -1)
        self.following, self.low, self.second_low = filled(halves, -1), filled(halves, -1), filled(halves, -1)
        self.lower, self.bottom = filled(halves, -1), filled(halves, 0)


@cython.cfunc
def _orient(test: _Test, v: cython.int) -> cython.int:
    """Depth first. It uses up the arcs of the network."""
    test.height.items[v] = 0
    while test.net.degree(v) or test.parent.items[v] >= 0:
        edge: cython.int = test.parent.items[v]
        if not test.net.degree(v):
            v = test.net.end(edge)
            _hand_up(test, edge, test.parent.items[v])
            continue
        test.net.spend(1)
        test.net.vertex[v].stop -= 1
        edge = test.net.arc[test.net.vertex[v].stop].half
        w: cython.int = test.net.end(edge ^ 1)
        if test.height.items[w] < 0:
            test.low.items[edge] = test.second_low.items[edge] = test.height.items[v]
            test.parent.items[w], test.height.items[w], v = edge, test.height.items[v] + 1, w
        elif test.height.items[w] < test.height.items[v] - 1:
            test.low.items[edge], test.second_low.items[edge] = test.height.items[w], test.height.items[v]
            _hand_up(test, edge, test.parent.items[v])
    return 0


@cython.cfunc
def _hand_up(test: _Test, edge: cython.int, parent: cython.int) -> cython.int:
    low: cython.p_int = test.low.items
    second: cython.p_int = test.second_low.items
    if parent >= 0:
        runner_up: cython.int = max(low[edge], low[parent]) if low[edge] != low[parent] else second[edge]
        second[parent], low[parent] = min(second[parent], second[edge], runner_up), min(low[parent], low[edge])
    return 0


@cython.cfunc
def _sort_by_nesting(test: _Test) -> cython.int:
    """List the edges at each tail by their low points; on a tie, first those that return to just one ancestor."""
    bucket: IntList = filled(2 * test.net.vertex_count, -1)
    edge: cython.int
    depth: cython.int
    for edge in range(test.low.size):
        if test.low.items[edge] >= 0:
            depth = 2 * test.low.items[edge] + (test.second_low.items[edge] < test.height.items[test.net.end(edge)])
            test.following.items[edge], bucket.items[depth] = bucket.items[depth], edge
    for depth in range(bucket.size - 1, -1, -1):
        while bucket.items[depth] >= 0:
            edge = bucket.items[depth]
            bucket.items[depth] = test.following.items[edge]
            test.following.items[edge] = test.first.items[test.net.end(edge)]
            test.first.items[test.net.end(edge)] = edge
    return 0


@cython.cfunc
@cython.exceptval(-1)
def _can_be_sided(test: _Test, v: cython.int) -> cython.bint:
    """Depth first again, in that order."""
    edge: cython.int = test.first.items[v]
    while edge >= 0 or test.parent.items[v] >= 0:
        test.net.spend(1)
        if edge < 0:
            edge = test.parent.items[v]
            v = test.net.end(edge)
            _close_returns(test, test.height.items[v])
        else:
            test.bottom.items[edge] = test.stack.size
            if test.parent.items[test.net.end(edge ^ 1)] == edge:
                v = test.net.end(edge ^ 1)
                edge = test.first.items[v]
                continue
            _push(test, Interval(-1, -1), Interval(edge, edge))
        returns: cython.bint = test.low.items[edge] < test.height.items[v]
        if returns and edge != test.first.items[v] and not _constrain(test, edge, test.parent.items[v]):
            return False
        edge = test.following.items[edge]
    return True


@cython.cfunc
@cython.exceptval(-1)
def _constrain(test: _Test, edge: cython.int, parent: cython.int) -> cython.bint:
    """The edge's returns go to one side, and those of earlier edges that end above its low point to the other."""
    left: Interval = Interval(-1, -1)
    right: Interval = Interval(-1, -1)
    while test.stack.size > test.bottom.items[edge]:
        pair: cython.pointer[Interval] = _top(test)
        if pair[0].high >= 0 and pair[1].high >= 0:
            return False
        side: cython.int = pair[1].high >= 0
        if test.low.items[pair[side].low] > test.low.items[parent]:
            right = _joined(test, right, pair[side])
        test.stack.size -= 4
    while test.stack.size:
        pair = _top(test)
        side = _is_above(test, pair[1].high, test.low.items[edge])
        if not _is_above(test, pair[side].high, test.low.items[edge]):
            break
        if _is_above(test, pair[1 - side].high, test.low.items[edge]):
            return False
        left, right = _joined(test, left, pair[side]), _joined(test, right, pair[1 - side])
        test.stack.size -= 4
    if left.high >= 0 or right.high >= 0:
        _push(test, left, right)
    return True


@cython.cfunc
def _close_returns(test: _Test, height: cython.int) -> cython.int:
    """Drop the back edges that end at this height."""
    side: cython.int
    while test.stack.size:
        pair: cython.pointer[Interval] = _top(test)
        for side in range(2):
            while _is_above(test, pair[side].high, height - 1):
                pair[side].high = test.lower.items[pair[side].high]
        if pair[0].high >= 0 or pair[1].high >= 0:
            break
        test.stack.size -= 4
    return 0


@cython.cfunc
@cython.exceptval(check=False)
def _is_above(test: _Test, edge: cython.int, height: cython.int) -> cython.bint:
    return edge >= 0 and test.low.items[edge] > height


@cython.cfunc
@cython.exceptval(check=False)
def _joined(test: _Test, upper: Interval, lower: Interval) -> Interval:
    if upper.high < 0 or lower.high < 0:
        return lower if upper.high < 0 else upper
    test.lower.items[upper.low] = lower.high
    return Interval(upper.high, lower.low)


@cython.cfunc
@cython.exceptval(check=False)
def _top(test: _Test) -> cython.pointer[Interval]:
    return cython.cast(cython.pointer[Interval], test.stack.items + test.stack.size - 4)


@cython.cfunc
def _push(test: _Test, left: Interval, right: Interval) -> cython.int:
    test.stack.fill(test.stack.size + 4, -1)
    _top(test)[0], _top(test)[1] = left, right
    return 0
