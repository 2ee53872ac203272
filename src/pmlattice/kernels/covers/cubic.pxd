cimport cython

from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.covers.listing cimport Listing
from pmlattice.kernels.words cimport Word

@cython.final
cdef class CubicSearch:
    cdef Listing listing
    cdef int[3] chosen
    cdef IntList seen, near
    cdef int stamp

    cdef int odd_cycles(self, Word* matching, int enough) noexcept nogil
    cdef int colouring(self) except -1 nogil
    cdef int oddness(self) except -1 nogil
    cdef int triple_missing(self, int most, long long deadline) except -1 nogil
    cdef int triple_with_no_common_edge(self, long long deadline) except -1 nogil
    cdef int choose(self, int first, int second, int third) noexcept nogil
    cdef int common(self, int first, int second, int third) noexcept nogil
