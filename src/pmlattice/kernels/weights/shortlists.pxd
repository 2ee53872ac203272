cimport cython

from pmlattice.kernels.weights.nest cimport Nest

cdef struct Shortlist:
    long long horizon  # before this time, no arc from `stop` on can be tight
    long long search   # the rest holds only during the search with this number
    int stop
    int reads          # since the arcs were last sorted

@cython.final
cdef class Shortlists:
    cdef Nest nest
    cdef long long search
    cdef object block
    cdef Shortlist* of

    cdef int stop(self, int v, long long now) except -1 nogil
    cdef int renew(self, int v, long long now) except -1 nogil
