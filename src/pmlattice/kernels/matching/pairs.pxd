cimport cython

from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.matching.matcher cimport Matcher

@cython.final
cdef class PairSearch:
    cdef Matcher net
    cdef int root[2]
    cdef IntList lost                   # the matched edges that hops have taken away, in order
    cdef IntList barrier, seeds, outer

    cdef int between(self, int u, int v, long long budget, bint inside) except -1 nogil
    cdef int through(self, int edge, long long budget) except -1 nogil
    cdef int list_maximal_barrier(self, int v) except -1 nogil
