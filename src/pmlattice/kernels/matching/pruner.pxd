cimport cython

from pmlattice.kernels.buffers cimport IntList, RowList
from pmlattice.kernels.matching.matcher cimport Matcher
from pmlattice.kernels.matching.pairs cimport PairSearch

@cython.final
cdef class Pruner:
    cdef Matcher net
    cdef PairSearch pairs
    cdef RowList barriers, seeds
    cdef IntList strong
    cdef long long toil  # the work that large barriers have cost since a maximal one was found
    cdef long long toils  # how often that has come to a whole search
    cdef IntList used    # whether an edge is known to be admissible

    cdef int prune_relaxation(self) except -1
    cdef int admit(self, int edge, long long budget) except -1 nogil
    cdef int apply_barrier(self, int* components, int size) except -1 nogil
