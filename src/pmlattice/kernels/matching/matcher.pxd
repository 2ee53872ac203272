cimport cython

from pmlattice.kernels.matching.search cimport Search

@cython.final
cdef class Matcher(Search):
    cdef int match_greedily(self) except -1
    cdef int augment(self) except -1 nogil
