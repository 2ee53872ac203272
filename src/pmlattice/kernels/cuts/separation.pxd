cimport cython

from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.graphs.network cimport Network

cdef enum:
    UNDECIDED = -3

cdef struct Node:
    int low          # the least number that the subtree has an edge to
    int parent, next_arc
    int size         # these three count the subtree's vertices:
    int rim          # those with neighbours that the ball may lack,
    int spokes       # and those adjacent to the centre

@cython.final
cdef class SeparationFinder:
    cdef Network net
    cdef IntList ball, place, number, order
    cdef Node* node
    cdef int expanded, spokes, seed

    cdef int partner_of(self, int v) except -2 nogil
    cdef int search(self, int v, long long budget) except -2 nogil
    cdef int list_sides(self, IntList sides) except -1 nogil
    cdef int first(self) except -2
    cdef object component_of_seed(self, int v, int w)
