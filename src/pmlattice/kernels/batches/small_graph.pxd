cimport cython

from pmlattice.kernels.words cimport Word

cpdef enum:
    MAX_ORDER = 62  # graph6 writes it in one byte
    MAX_SIZE = 1891

@cython.final
cdef class SmallGraph:
    cdef int order, size
    cdef bint is_simple, has_loop
    cdef Word[MAX_ORDER] near
    cdef int[2 * MAX_SIZE + 2] ends
    cdef unsigned char[2 * MAX_SIZE + 12] pairs

    cdef bint read(self, const unsigned char* text, Py_ssize_t length) noexcept
    cdef bint take(self, int order, const int[:, ::1] ends) noexcept
    cdef void link(self) noexcept
    cdef bint is_connected(self) noexcept

cdef Word component(Word* near, Word inside) noexcept
cdef bint is_bipartite(Word* near, Word vertices) noexcept
