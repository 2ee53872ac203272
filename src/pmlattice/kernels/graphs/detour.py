# cython: boundscheck=False, wraparound=False
"""A shortest path, breadth first."""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList
from cython.cimports.pmlattice.kernels.graphs.network import Network

from pmlattice.graph import Ints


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


def parting_vertices(network: Network, pairs: cython.const[cython.int][:, ::1]) -> Ints:
    """For each pair, some vertices that meet every set which parts it, and has no edge inside.

    They are on a shortest path. One whose neighbours hang together without it is left out: a path can go round it.
    """
    path: IntList = IntList()
    found: IntList = IntList()
    queue: IntList = IntList()
    i: cython.int
    for i in range(pairs.shape[0]):
        detour(network, pairs[i, 0], pairs[i, 1], path)
        while path.size:
            v: cython.int = path.pop()
            if not _has_connected_neighbours(network, v, queue):
                found.push(v)
    return found.array()


@cython.cfunc
@cython.exceptval(-1)
def _has_connected_neighbours(network: Network, v: cython.int, queue: IntList) -> cython.bint:
    stamp: cython.int = network.new_stamp()
    left: cython.int = 0
    a: cython.int
    for a in range(network.vertex[v].start, network.vertex[v].stop):
        left += network.vertex[network.arc[a].to].mark != stamp
        network.vertex[network.arc[a].to].mark = stamp
    queue.size = 0
    queue.push(network.arc[network.vertex[v].start].to)
    while queue.size:
        w: cython.int = queue.pop()
        if network.vertex[w].mark == stamp:
            network.vertex[w].mark, left = 0, left - 1
            network.spend(network.degree(w))
            for a in range(network.vertex[w].start, network.vertex[w].stop):
                queue.push(network.arc[a].to)
    return not left
