# cython: boundscheck=False, wraparound=False
"""Cut off every *pendant pair*: two adjacent vertices that have just two other neighbours, which so separate them.

Seen from its separator, such a side costs a ball around a vertex that may be a hub. Seen from inside it costs O(1). The
marker that takes its place may leave another pendant pair, so a whole tree of small pieces goes from its leaves up.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, filled
from cython.cimports.pmlattice.kernels.cuts.splitter import Splitter
from cython.cimports.pmlattice.kernels.graphs.network import Network

WORK = cython.declare(cython.longlong, 64)  # arcs for each edge. Only parallel ones at a hub can use them up


def cut_off_pendant_pairs(splitter: Splitter) -> int:
    """Returns how many there were."""
    net: Network = splitter.net
    count: cython.int = net.vertex_count
    limit: cython.longlong = net.work + WORK * net.edge_count
    line: IntList = IntList()
    is_due: IntList = filled(count, True)
    is_due.fill(net.capacity, False)
    four = cython.declare(cython.int[4])
    v: cython.int
    i: cython.int = 0
    with cython.nogil:
        for v in range(count):
            line.push(v)
        while i < line.size and net.work < limit:
            v, i = line.items[i], i + 1
            is_due.items[v] = False
            if _is_in_pendant_pair(net, v, four):
                before: cython.int = net.vertex_count
                four[2] = splitter.at_pair(four[2], four[3], v, 2)
                for v in four[2:4]:
                    if net.vertex_count > before and not is_due.items[v]:
                        line.push(v)
                        is_due.items[v] = True
    return (net.vertex_count - count) // 2


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _is_in_pendant_pair(net: Network, v: cython.int, four: cython.p_int) -> cython.bint:
    """If so, `four` has the pair and then its neighbours, and these are not all of their piece."""
    four[0] = v
    size: cython.int = _add_neighbours(net, v, four, 1)
    i: cython.int
    for i in range(1, size if size <= 4 else 0):
        four[1], four[i] = four[i], four[1]
        if _add_neighbours(net, four[1], four, size) == 4 and (
            _add_neighbours(net, four[2], four, 4) > 4 or _add_neighbours(net, four[3], four, 4) > 4
        ):
            return True
    return False


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _add_neighbours(net: Network, v: cython.int, four: cython.p_int, size: cython.int) -> cython.int:
    """To a set of this size. Returns its new size, or 5 as soon as they do not fit."""
    a: cython.int
    for a in range(net.vertex[v].start, net.vertex[v].stop):
        i: cython.int = 0
        while i < size and four[i] != net.arc[a].to:
            i += 1
        net.spend(1)
        if i == 4:
            return 5
        four[i], size = net.arc[a].to, max(size, i + 1)
    return size
