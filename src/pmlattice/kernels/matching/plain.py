# cython: boundscheck=False, wraparound=False
"""A search without blossoms, for the short alternating paths that answer most questions. Its "no" proves nothing.

Edmonds' search spends much of its time on branches that cannot be predicted. Here each matched edge is entered once,
and the queues hold arcs and not vertices. So the whole search is one loop, which branches only to end.
"""

import cython
from cython.cimports.libc.limits import INT_MAX
from cython.cimports.pmlattice.kernels.graphs.network import Arc, Vertex
from cython.cimports.pmlattice.kernels.matching.matcher import Matcher
from cython.cimports.pmlattice.kernels.matching.plain import MOST_ARCS, MOST_STEPS, WIDTH


class PlainSearch:
    """The matching is perfect. It shares its labels with the network's own search, and so wipes those."""

    def __init__(self, net: Matcher) -> None:
        self.net = net

    def through(self, edge: cython.int, steps: cython.int) -> cython.bint:
        """Put in `path` an alternating cycle through an unmatched edge at the subgraph. It has just one ear, since a
        tree that is in the subgraph keeps to its edges."""
        u: cython.int = self.net.end(2 * edge)
        v: cython.int = self.net.end(2 * edge + 1)
        self.net.path.size = 0
        found: cython.bint = self.net.mate(u) == v or _connect(self, self.net.mate(u), self.net.mate(v), steps)
        self.net.path.push(edge)
        return found


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(-1)
def _connect(plain: PlainSearch, u: cython.int, v: cython.int, steps: cython.int) -> cython.bint:
    if plain.net.epoch > INT_MAX - 4 * MOST_STEPS:
        plain.net.epoch = INT_MAX
        plain.net.begin()
    plain.origin = plain.net.epoch + 4
    meeting: cython.int = _race(plain, u, v, min(steps, MOST_STEPS))
    if meeting >= 0:
        plain.net.path.push(plain.net.arc[meeting].half >> 1)
        _trace(plain, plain.net.arc[meeting].to)
        _trace(plain, plain.net.end(plain.net.arc[meeting].half))
    return meeting >= 0


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(-2)
def _race(plain: PlainSearch, u: cython.int, v: cython.int, steps: cython.int) -> cython.int:
    """Grow a tree from each vertex. Returns an arc that joins the two, or −1."""
    vertex: cython.pointer[Vertex] = plain.net.vertex
    arc: cython.pointer[Arc] = plain.net.arc
    left: cython.p_int = plain.queue[0]
    right: cython.p_int = plain.queue[1]
    origin: cython.int = plain.origin
    vertex[u].label, vertex[v].label = origin, origin + 1
    left_tail: cython.int = min(steps, 1 + _list_arcs(vertex + u, left + 1, -1))
    right_tail: cython.int = min(steps, 1 + _list_arcs(vertex + v, right + 1, -1))
    meeting: cython.int = -1
    i: cython.int = 1
    while i < min(left_tail, right_tail):
        a: cython.pointer[Vertex] = vertex + arc[left[i]].to
        b: cython.pointer[Vertex] = vertex + arc[right[i]].to
        a_mate: cython.pointer[Vertex] = vertex + a.mate  # both sides are read before either is written
        b_mate: cython.pointer[Vertex] = vertex + b.mate
        if _is_outer(a.label - origin, 1):
            meeting = left[i]
            break
        is_new: cython.int = _enter(a, a_mate, origin, 2 * i)
        left_tail = min(steps, left_tail + _list_arcs(a_mate, left + left_tail, is_new))
        if _is_outer(b.label - origin, 0):
            meeting = right[i]
            break
        is_new = _enter(b, b_mate, origin, 2 * i + 1)
        right_tail = min(steps, right_tail + _list_arcs(b_mate, right + right_tail, is_new))
        i += 1
    plain.net.epoch = origin + 2 * i
    plain.net.spend(i)
    return meeting


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _is_outer(place: cython.int, side: cython.int) -> cython.bint:
    """The mask keeps the sign and the last bit."""
    return place & -INT_MAX == side


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _enter(
    inner: cython.pointer[Vertex], outer: cython.pointer[Vertex], origin: cython.int, place: cython.int
) -> cython.int:
    """Take a matched edge into a tree, if it is in none. Returns a mask of all ones if so, and else 0."""
    is_new: cython.int = (max(inner.label, outer.label) - origin) >> 31
    outer.label = max(outer.label, (origin + place) & is_new)
    return is_new


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _list_arcs(v: cython.pointer[Vertex], tail: cython.p_int, is_new: cython.int) -> cython.int:
    """Write the arcs of a vertex in any case, the newest first. Returns how many of them are to be kept."""
    stop: cython.int = v.stop + ((v.middle - v.stop) & -cython.cast(cython.int, v.middle > v.start))
    count: cython.int = (stop - v.start) & is_new
    i: cython.int
    for i in range(WIDTH):
        tail[i] = stop - 1 - i
    if count > WIDTH:
        for i in range(WIDTH, MOST_ARCS):
            tail[i] = stop - 1 - i
        return min(count, MOST_ARCS)
    return count


@cython.cfunc
@cython.inline
@cython.nogil
def _trace(plain: PlainSearch, v: cython.int) -> cython.int:
    """Add to `path` the way from an outer vertex to its root."""
    place: cython.int
    while (place := plain.net.vertex[v].label - plain.origin) > 1:
        half: cython.int = plain.net.arc[plain.queue[place & 1][place >> 1]].half
        plain.net.path.push(half >> 1)
        v = plain.net.end(half)
