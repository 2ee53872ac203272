cimport cython

from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.matching.search cimport Search

@cython.final
cdef class Routes:
    cdef IntList toward, reached
    cdef int root, size, failures

    cdef int survey(self, Search search, int root, int size) except -1 nogil
    cdef bint connect(self, Search search, int u, int v, int steps) except -1 nogil
