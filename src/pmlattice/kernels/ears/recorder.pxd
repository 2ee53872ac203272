cimport cython

from pmlattice.kernels.buffers cimport IntList, RowList
from pmlattice.kernels.matching.matcher cimport Matcher

@cython.final
cdef class Recorder:
    cdef Matcher net
    cdef bint bipartite
    cdef IntList colour
    cdef IntList partner      # each vertex's unmatched edge on the cycle in hand
    cdef IntList source       # the vertex at which each one's ear started
    cdef IntList base         # these two are of the component in hand, whose base is known only at its end
    cdef RowList cycles
    cdef RowList rows, feet
    cdef IntList parents, component, shortfall
    cdef int current          # the member that the matching is now
    cdef int component_count, excess

    cdef int start_component(self, int root) except -1 nogil
    cdef int end_component(self) except -1 nogil
    cdef int record(self, bint stay) except -1 nogil
    cdef int add_ear(self, int start, int edge) except -1 nogil
    cdef int add_pair(self, int v, int colour, int source) except -1 nogil
