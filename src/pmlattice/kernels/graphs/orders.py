# cython: boundscheck=False, wraparound=False
"""Orders of the vertices that follow the edges."""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, filled
from cython.cimports.pmlattice.kernels.graphs.network import Network

from pmlattice.graph import Ints

HUB_DEGREE = cython.declare(cython.int, 32)  # a walk that went on from a hub would come out anywhere


def depth_first_order(network: Network) -> IntList:
    """Each vertex mostly lies next to the one before."""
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


def most_adjacent_order(network: Network, roots: cython.const[cython.int][::1]) -> Ints:
    """Of the roots' components. Each next vertex has the most neighbours among the earlier ones (Tarjan and Yannakakis
    1984); of several, it is the last to have gained one."""
    search: _CardinalitySearch = _CardinalitySearch(network)
    i: cython.int
    v: cython.int
    with cython.nogil:
        for i in range(roots.shape[0]):
            search.push(roots[i], 0)
            while (v := search.pop()) >= 0:
                search.visit(v)
    return search.order.view()


@cython.final
@cython.cclass
class _CardinalitySearch:
    """A stack for each count of visited neighbours. A vertex stays in the lower ones too, and is skipped there."""

    network: Network
    order: IntList
    count: IntList  # by vertex; −1 once it is visited
    top: IntList  # the first cell of each stack up to the last that has any, or −1
    cells: IntList  # (vertex, the cell below)

    def __init__(self, network: Network) -> None:
        self.network, self.count = network, filled(network.vertex_count, 0)
        self.order, self.top, self.cells = IntList(), IntList(), IntList()

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def visit(self, v: cython.int) -> cython.int:
        stamp: cython.int = self.network.new_stamp()
        self.order.push(v)
        self.count.items[v] = -1
        self.network.spend(self.network.degree(v))
        a: cython.int
        for a in range(self.network.vertex[v].start, self.network.vertex[v].stop):
            w: cython.int = self.network.arc[a].to
            if self.count.items[w] >= 0 and self.network.vertex[w].mark != stamp:
                self.network.vertex[w].mark, self.count.items[w] = stamp, self.count.items[w] + 1
                self.push(w, self.count.items[w])

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(-1)
    def push(self, v: cython.int, count: cython.int) -> cython.int:
        while self.top.size <= count:
            self.top.push(-1)
        self.cells.push(v)
        self.cells.push(self.top.items[count])
        self.top.items[count] = self.cells.size - 2

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def pop(self) -> cython.int:
        """−1 if all are empty."""
        while self.top.size:
            cell: cython.int = self.top.items[self.top.size - 1]
            if cell < 0:
                self.top.pop()
                continue
            self.top.items[self.top.size - 1] = self.cells.items[cell + 1]
            if self.count.items[self.cells.items[cell]] >= 0:
                return self.cells.items[cell]
        return -1
