cimport cython

@cython.final
cdef class CoverChecker:
    cdef int order, size
    cdef const int[:, ::1] ends
    cdef int[::1] times, visits, leader, sizes

    cdef int judge(self, int question, int value, const int[::1] edges) except -1
    cdef int tally(self, const int[::1] edges) except -1
    cdef int edges_held(self, int times) except -1
    cdef int odd_cycles(self) except -1
    cdef int root(self, int v) except -1
