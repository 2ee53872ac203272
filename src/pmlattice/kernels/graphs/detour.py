# cython: boundscheck=False, wraparound=False
"""A shortest path, breadth first."""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, filled
from cython.cimports.pmlattice.kernels.graphs.network import Network

from pmlattice.graph import Ints


def detour(network: Network, edge: cython.int) -> Ints:
    """The vertices of a shortest path between the ends of a deleted edge that was no bridge."""
    start: cython.int = network.end(2 * edge)
    goal: cython.int = network.end(2 * edge + 1)
    previous: IntList = filled(network.vertex_count, -1)
    queue: IntList = filled(1, start)
    previous.items[start] = start
    done: cython.int = 0
    a: cython.int
    while previous.items[goal] < 0:
        v: cython.int = queue.items[done]
        done += 1
        for a in range(network.vertex[v].start, network.vertex[v].stop):
            if previous.items[network.arc[a].to] < 0:
                previous.items[network.arc[a].to] = v
                queue.push(network.arc[a].to)
    path: IntList = filled(1, goal)
    while goal != start:
        goal = previous.items[goal]
        path.push(goal)
    return path.array()
