cimport cython

cdef enum:
    MAX_ORDER = 30  # a set of vertices is an int

@cython.final
cdef class SmallBasisChecker:
    cdef int order, size, at, bricks, petersen_bricks
    cdef const int[:, ::1] ends
    cdef const int[::1] claim
    cdef long long[:, ::1] columns
    cdef int[MAX_ORDER] kept

    cdef int judge(self, const int[::1] claim) except -1
    cdef int take(self) except? -9
    cdef int vertices(self, int within) except -1
    cdef int replay_barriers(self) except -1
    cdef int replay_cuts(self, int* near, int piece) except -1
    cdef int read_members(self, int rank) except -1
    cdef int index(self, int rank) except -1
