# cython: boundscheck=False, wraparound=False
"""A shortest path, breadth first."""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList
from cython.cimports.pmlattice.kernels.graphs.network import Network


def detour(network: Network, u: cython.int, v: cython.int, inner: IntList) -> cython.int:
    """Put in `inner` the inner vertices of one between two vertices of a component. It spoils the last search."""
    if network.degree(u) > network.degree(v):
        u, v = v, u
    network.vertex[u].mark, inner.size = network.new_stamp(), 0
    inner.push(u)
    done: cython.int = 0
    a: cython.int
    while network.vertex[v].mark != network.stamp:
        at: cython.int = inner.items[done]
        done += 1
        network.spend(network.degree(at))
        for a in range(network.vertex[at].start, network.vertex[at].stop):
            w: cython.int = network.arc[a].to
            if network.vertex[w].mark != network.stamp:
                network.vertex[w].mark, network.vertex[w].near = network.stamp, at
                inner.push(w)
    inner.size = 0
    while network.vertex[v].near != u:
        v = network.vertex[v].near
        inner.push(v)
    return 0
