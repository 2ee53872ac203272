# cython: boundscheck=False, wraparound=False
"""Components from the list of edges alone. With no adjacency to build, a shuffled graph costs few cache misses."""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, prefetch

from pmlattice import progress
from pmlattice.graph import Graph, Ints

AHEAD = cython.declare(cython.int, 16)  # edges between the request for their ends and their turn
PULSE_MASK = cython.declare(cython.int, (1 << 19) - 1)  # edges between two pulses: some milliseconds


def component_labels(graph: Graph) -> Ints:
    """Each vertex's component. They are numbered by their least vertices."""
    ends: cython.const[cython.int][:, ::1] = graph.ends
    up: IntList = IntList()  # never a larger vertex, so a root is the least of its tree
    v: cython.int
    for v in range(graph.vertex_count):
        up.push(v)
    count: cython.int = 0
    edge: cython.Py_ssize_t
    with cython.nogil:
        for edge in range(ends.shape[0]):
            if edge + AHEAD < ends.shape[0]:
                prefetch(up.items + ends[edge + AHEAD, 0])
                prefetch(up.items + ends[edge + AHEAD, 1])
            u: cython.int = _root(up.items, ends[edge, 0])
            v = _root(up.items, ends[edge, 1])
            up.items[max(u, v)] = min(u, v)
            if edge & PULSE_MASK == PULSE_MASK:
                with cython.gil:
                    progress.pulse("reading the graph", 0, 0)
        for v in range(up.size):  # all before v hold their labels by now
            u = up.items[v]
            up.items[v] = count if u == v else up.items[u]
            count += u == v
    return up.array()


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _root(up: cython.p_int, v: cython.int) -> cython.int:
    while up[v] != v:
        up[v] = up[up[v]]
        v = up[v]
    return v
