from pmlattice.kernels.buffers cimport IntList, RowList
from pmlattice.kernels.matching.matcher cimport Matcher

cdef class Pruner(Matcher):
    cdef RowList barriers, seeds
    cdef IntList strong

    cdef int prune_relaxation(self) except -1
    cdef bint admit(self, int edge) except -1 nogil
    cdef int apply_barrier(self, bint all_odd_components) except -1 nogil
