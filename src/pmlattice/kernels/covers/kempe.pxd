cimport cython

from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.words cimport Word

@cython.final
cdef class Kempe:
    cdef int colours
    cdef IntList ends, names, gaps, held
    cdef long long steps
    cdef Word random_state

    cdef int load(self, int order, int* ends, int* times, int size, int colours) except -1 nogil
    cdef int run(self, long long steps) except -1 nogil
    cdef int write(self, int colours, IntList edges) except -1 nogil
    cdef void attempt(self, int gap) noexcept nogil
    cdef int swap(self, int v, int colour, int free) noexcept nogil
    cdef int free_at(self, int v) noexcept nogil
    cdef void paint(self, int edge, int colour, int entry) noexcept nogil
    cdef int below(self, int bound) noexcept nogil

    cdef inline int other(self, int edge, int v) noexcept nogil:
        return self.ends.items[2 * edge] ^ self.ends.items[2 * edge + 1] ^ v
