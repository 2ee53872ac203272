# cython: boundscheck=False, wraparound=False
"""The maximal barrier at a vertex, without a search of its one large component.

The search of G − v ends with a blossom for each component. It can stop once the blossoms next to some set B that holds
v are just those matched to B, and all but one are whole components. Then B is a barrier. A larger one would part the
neighbours of B in the last component; but those lie in one blossom.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList
from cython.cimports.pmlattice.kernels.matching.matcher import Matcher
from cython.cimports.pmlattice.kernels.matching.search import FOUND, INNER, SPENT

from pmlattice.graph import Ints

FIRST_BUDGET = cython.declare(cython.int, 512)  # arcs: a few rings of a mesh
GROWTH = cython.declare(cython.int, 4)  # each search starts anew, so all cost 4/3 of the last


def barrier_at(net: Matcher, v: cython.int) -> Ints | None:
    """In any order; None if it is v alone. The graph is matching covered, with a perfect matching in place."""
    barrier: IntList = IntList()
    budget: cython.longlong = FIRST_BUDGET
    outcome: cython.int
    with cython.nogil:
        while (outcome := net.search_without(v, budget)) == SPENT and not _is_enclosed(net, v, barrier):
            budget *= GROWTH
        if outcome != SPENT:
            barrier.size = 0
            barrier.push(v)
            net.list_inner(0, barrier)
    return None if outcome == FOUND or barrier.size == 1 else barrier.array()


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _is_enclosed(net: Matcher, v: cython.int, barrier: IntList) -> cython.bint:
    """Put in `barrier` the least candidate for B, and mark it."""
    stamp: cython.int = net.new_stamp()
    barrier.size, net.vertex[v].mark = 0, stamp
    barrier.push(v)
    done: cython.int = 0
    a: cython.int
    while done < barrier.size:
        v = barrier.items[done]
        done += 1
        for a in range(net.vertex[v].start, net.vertex[v].stop):
            if net.kind(net.arc[a].to) <= INNER:
                return False
            w: cython.int = net.mate(net.base_of(net.arc[a].to))
            if net.vertex[w].mark != stamp:
                net.vertex[w].mark = stamp
                barrier.push(w)
    return _has_one_open_blossom(net)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _has_one_open_blossom(net: Matcher) -> cython.bint:
    """Whether at most one of those matched to marked vertices has a neighbour that is neither marked nor its own."""
    open_base: cython.int = -1
    i: cython.int
    a: cython.int
    for i in range(net.queue[0].tail):
        v: cython.int = net.queue[0].items[i]
        base: cython.int = net.base_of(v)
        if base == open_base or net.vertex[net.mate(base)].mark != net.stamp:
            continue
        for a in range(net.vertex[v].start, net.vertex[v].stop):
            w: cython.int = net.arc[a].to
            if net.vertex[w].mark != net.stamp and (net.kind(w) <= INNER or net.base_of(w) != base):
                if open_base not in (-1, base):
                    return False
                open_base = base
    return True
