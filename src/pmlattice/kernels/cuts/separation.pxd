cimport cython

from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.cuts.ball cimport Ball
from pmlattice.kernels.graphs.network cimport Network

cdef enum:
    UNDECIDED = -3

cdef struct Node:
    int low          # the least number that the subtree has an edge to
    int parent
    int next, stop   # its arcs that are left; for a hub, its links, and −1
    int size         # these three count the subtree's vertices:
    int rim          # those with neighbours that the ball may lack,
    int spokes       # and those adjacent to the centre

@cython.final
cdef class SeparationFinder:
    cdef Network net
    cdef Ball ball
    cdef IntList number, order
    cdef Node* node
    cdef int spokes, seed

    cdef int partner_of(self, int v) except -2 nogil
    cdef int search(self, int v, long long budget) except -2 nogil
    cdef int list_sides(self, IntList sides) except -1 nogil
    cdef int first(self) except -2
    cdef object component_of_seed(self, int v, int w)
