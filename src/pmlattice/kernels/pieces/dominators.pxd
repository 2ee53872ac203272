cimport cython

from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.pieces.simple_graph cimport SimpleGraph

cdef struct Node:            # by preorder, as are all the numbers that it holds but the vertex
    int vertex
    int parent               # in the depth-first tree
    int semi, ancestor, best
    int dominator
    int child, sibling       # in the dominator tree; while that is built, the buckets
    int size                 # of its subtree there

@cython.final
cdef class Dominators:
    cdef SimpleGraph graph
    cdef Node* node
    cdef int count
    cdef IntList number, postorder, stack

    cdef int search(self, int root) except -1 nogil
    cdef bint build(self) except -1 nogil

    cdef inline bint has_reached(self, int v) noexcept nogil:
        return self.number.items[v] < self.count and self.node[self.number.items[v]].vertex == v
