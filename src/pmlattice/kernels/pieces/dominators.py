# cython: boundscheck=False, wraparound=False
"""Dominators of the digraph with an arc u → v for each neighbour v of the mate of u (Lengauer and Tarjan 1979).

If S is what y dominates, y itself aside, then the neighbours of S are the mates of S and of y: just one too many.
docs/algorithm.md derives the tight cuts from that.
"""

import cython
from cython.cimports.libc.stdlib import free
from cython.cimports.pmlattice.kernels.buffers import IntList, filled, resized
from cython.cimports.pmlattice.kernels.pieces.dominators import Node
from cython.cimports.pmlattice.kernels.pieces.simple_graph import SimpleGraph


class Dominators:
    def __init__(self, graph: SimpleGraph) -> None:
        self.graph, self.number, self.postorder, self.stack = graph, filled(graph.capacity, 0), IntList(), IntList()
        self.node = cython.cast(cython.pointer[Node], resized(cython.NULL, graph.capacity * cython.sizeof(Node)))

    def __dealloc__(self) -> None:
        free(self.node)

    def search(self, root: cython.int) -> cython.int:
        """Depth first. It reaches all of a matching covered component, or the root's colour class if it has one."""
        self.count = self.postorder.size = 0
        at: cython.int = _enter(self, root, -1)
        while at >= 0:
            half: cython.int = self.stack.items[self.stack.size - 1]
            if half < 0:
                self.stack.pop()
                self.postorder.push(self.node[at].vertex)
                at = self.node[at].parent
                continue
            self.stack.items[self.stack.size - 1] = self.graph.half[half].following
            if not self.has_reached(self.graph.half[half].to):
                at = _enter(self, self.graph.half[half].to, at)

    def build(self) -> cython.bint:
        """The tree of the last search, in O(m log n). True if a vertex other than the root dominates another."""
        node: cython.pointer[Node] = self.node
        at: cython.int
        for at in range(self.count - 1, 0, -1):
            _find_semidominator(self, at)
            parent: cython.int = node[at].parent
            node[at].sibling, node[node[at].semi].child = node[node[at].semi].child, at
            node[at].ancestor = parent
            while node[parent].child >= 0:
                waiting: cython.int = node[parent].child
                best: cython.int = _evaluate(self, waiting)
                node[waiting].dominator = best if node[best].semi < node[waiting].semi else parent
                node[parent].child = node[waiting].sibling
        deep: cython.bint = False
        for at in range(1, self.count):
            if node[at].dominator != node[at].semi:
                node[at].dominator = node[node[at].dominator].dominator
            deep |= node[at].dominator > 0
        for at in range(self.count - 1, 0, -1):
            parent = node[at].dominator
            node[at].sibling, node[parent].child = node[parent].child, at
            node[parent].size += node[at].size
        return deep


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _enter(tree: Dominators, v: cython.int, parent: cython.int) -> cython.int:
    at: cython.int = tree.count
    tree.node[at], tree.number.items[v], tree.count = Node(v, parent, at, -1, at, 0, -1, -1, 1), at, at + 1
    tree.stack.push(tree.graph.vertex[tree.graph.mate(v)].first)
    tree.graph.spend(tree.graph.vertex[v].degree)
    return at


@cython.cfunc
@cython.nogil
def _find_semidominator(tree: Dominators, at: cython.int) -> cython.int:
    half: cython.int = tree.graph.vertex[tree.node[at].vertex].first
    while half >= 0:
        source: cython.int = tree.number.items[tree.graph.mate(tree.graph.half[half].to)]
        if source != at:
            tree.node[at].semi = min(tree.node[at].semi, tree.node[_evaluate(tree, source)].semi)
        half = tree.graph.half[half].following
    tree.graph.spend(tree.graph.vertex[tree.node[at].vertex].degree)


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _evaluate(tree: Dominators, at: cython.int) -> cython.int:
    """The node of least semidominator on the linked path above this one. The path is compressed."""
    node: cython.pointer[Node] = tree.node
    below: cython.int = at
    while node[below].ancestor >= 0 and node[node[below].ancestor].ancestor >= 0:
        tree.stack.push(below)
        below = node[below].ancestor
    while tree.stack.size:
        below = tree.stack.pop()
        above: cython.pointer[Node] = node + node[below].ancestor
        if node[above.best].semi < node[node[below].best].semi:
            node[below].best = above.best
        node[below].ancestor = above.ancestor
    return node[at].best
