cimport cython

from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.words cimport Word, WordList

@cython.final
cdef class Listing:
    cdef int order, size, width, count
    cdef bint is_cubic
    cdef IntList ends, starts, arcs, heads, sequence, taken, forced, buckets
    cdef WordList stars, matchings, path, states
    cdef int limit, state_count
    cdef long long work, next_pulse

    cdef int load(self, int order, int* ends, int size) except -1 nogil
    cdef int arrange(self) except -1 nogil
    cdef int fill(self, int limit) except -1 nogil
    cdef int extend(self, int depth, int place, int turn) except -1 nogil
    cdef int branch(self, int depth, int v, int place, int turn) except -1 nogil
    cdef bint strands(self, int v, Word* live) noexcept nogil
    cdef int replay(self, int depth, int start, int stop) except -1 nogil
    cdef int bucket_of(self, Word* live) noexcept nogil
    cdef bint holds_every_edge(self) noexcept nogil
    cdef int pulse(self) except -1 nogil

    cdef inline int spend(self, long long work) except -1 nogil:
        self.work += work
        return self.pulse() if self.work >= self.next_pulse else 0

    cdef inline Word* matching(self, int number) noexcept nogil:
        return self.matchings.items + <Py_ssize_t>number * self.width

    cdef inline int other(self, int edge, int v) noexcept nogil:
        return self.ends.items[2 * edge] ^ self.ends.items[2 * edge + 1] ^ v
