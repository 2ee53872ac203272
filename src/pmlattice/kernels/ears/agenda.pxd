cimport cython

from pmlattice.kernels.buffers cimport IntList

cdef enum:
    LEVELS = 20               # the last one's budget is beyond any search

@cython.final
cdef class Agenda:
    cdef IntList following, previous
    cdef IntList level        # of each item, or −1
    cdef int head[LEVELS]
    cdef int tail[LEVELS]
    cdef int misses[LEVELS]   # tries in a row that ran out of budget
    cdef bint turns[LEVELS]   # whether the last item taken was the newest

    cdef int push(self, int item, int level) noexcept nogil
    cdef int remove(self, int item) noexcept nogil
    cdef int next_level(self) noexcept nogil
    cdef int pop(self, int level) noexcept nogil
