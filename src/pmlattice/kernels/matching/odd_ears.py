# cython: boundscheck=False, wraparound=False
"""An odd ear decomposition of a factor-critical graph (Lovász 1972).

The matching misses only the root, and never leaves the subgraph H built so far. From any vertex an alternating path
leads to the root; so an edge that leaves H goes on to an ear, which ends where such a path first meets H.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, RowList, filled
from cython.cimports.pmlattice.kernels.matching.matcher import Matcher
from cython.cimports.pmlattice.kernels.matching.search import BLOCKED, Queue

from pmlattice.witness import Rows


def odd_ears(net: Matcher, root: cython.int) -> Rows:
    """The edges of each ear that has inner vertices, in order."""
    net.stage = "adding odd ears"
    ears: RowList = RowList()
    reached: IntList = filled(1, root)
    inside: IntList = filled(net.vertex_count, False)
    onward: IntList = filled(net.vertex_count, -1)  # the unmatched edge of an ear at each of its inner vertices
    inside.items[root] = True
    done: cython.int = 0
    a: cython.int
    with cython.nogil:
        while done < reached.size:
            u: cython.int = reached.items[done]
            done += 1
            for a in range(net.vertex[u].start, net.vertex[u].stop):
                if not inside.items[net.arc[a].to]:
                    _find_way_back(net, net.arc[a].to, inside.items, onward.items)
                    ears.items.push(net.arc[a].half >> 1)
                    v: cython.int = net.arc[a].to
                    while not inside.items[v]:
                        inside.items[v] = inside.items[net.mate(v)] = True
                        reached.push(v)
                        reached.push(net.mate(v))
                        ears.items.push(net.vertex[v].matched)
                        ears.items.push(onward.items[net.mate(v)])
                        v = net.other(onward.items[net.mate(v)], net.mate(v))
                    ears.end_row()
    return ears.rows()


@cython.cfunc
@cython.nogil
def _find_way_back(net: Matcher, start: cython.int, inside: cython.p_int, onward: cython.p_int) -> cython.int:
    net.begin()
    net.set_kind(start, BLOCKED)
    net.plant(net.mate(start), False)
    queue: cython.pointer[Queue] = cython.address(net.queue[0])
    a: cython.int
    i: cython.int
    while True:
        v: cython.int = queue.items[queue.head]
        queue.head += 1
        net.spend(net.degree(v))
        for a in range(net.vertex[v].start, net.vertex[v].stop):
            if inside[net.arc[a].to]:
                net.path.push(net.arc[a].half >> 1)
                net.trace(v)
                for i in range(2 * net.path.size):
                    onward[net.end(2 * net.path.items[i >> 1] + (i & 1))] = net.path.items[i >> 1]
                return 0
            net.consider(v, net.arc[a].to, net.arc[a].half >> 1)
