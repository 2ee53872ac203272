# cython: boundscheck=False, wraparound=False
"""An order of the vertices in which each mostly lies next to the one before."""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList
from cython.cimports.pmlattice.kernels.graphs.network import Network

HUB_DEGREE = cython.declare(cython.int, 32)  # a walk that went on from a hub would come out anywhere


def depth_first_order(network: Network) -> IntList:
    order: IntList = IntList()
    stack: IntList = IntList()
    stamp: cython.int = network.new_stamp()
    root: cython.int
    a: cython.int
    for root in range(network.vertex_count):
        stack.push(root)
        while stack.size:
            v: cython.int = stack.pop()
            if network.vertex[v].mark != stamp:
                network.vertex[v].mark = stamp
                order.push(v)
                stop: cython.int = network.vertex[v].stop if network.degree(v) < HUB_DEGREE else 0
                for a in range(network.vertex[v].start, stop):
                    stack.push(network.arc[a].to)
    return order
