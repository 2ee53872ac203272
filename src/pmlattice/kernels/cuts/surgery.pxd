cimport cython

from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.matching.matcher cimport Matcher

@cython.final
cdef class Surgery:
    cdef Matcher net
    cdef IntList origin       # by edge: the one that it is a copy of
    cdef IntList twin         # by half-edge: at a shore's vertex, its copy across the cut; elsewhere −1
    cdef IntList markers      # in pairs
    cdef int real_edges
    cdef Py_ssize_t arc_count, arc_capacity

    cdef int contract(self, IntList leaving) except -1 nogil
    cdef int truncate(self, IntList leaving) except -1 nogil
    cdef int detach(self, int u, IntList star, int v, IntList other_star) except -1 nogil
