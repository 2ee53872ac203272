cimport cython

from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.weights.duals cimport Duals
from pmlattice.kernels.weights.nest cimport Nest

cdef enum:
    UNLIMITED = 2147483647

@cython.final
cdef class Forest:
    cdef Nest nest
    cdef Duals duals
    cdef int standing, planned, stamp, vacant
    cdef IntList newest, steps, cells, links, pending

    cdef int search(self, int* roots, int count, int budget) except -1 nogil
    cdef int follow(self, int half) except -1 nogil
    cdef int enter(self, int head, int rate, int tree) except -1 nogil
    cdef int watch(self, int head) except -1 nogil
    cdef int augment(self, int head, int mate) noexcept nogil
    cdef int fell(self, int tree) except -1 nogil
    cdef int watch_pending(self) except -1 nogil
    cdef int above(self, int head) noexcept nogil
    cdef int fork(self, int a, int b) noexcept nogil
    cdef int climb(self, int head, int top, int side) except -1 nogil
    cdef int shrink(self, int half) except -1 nogil
    cdef int expand(self, int head) except -1 nogil
