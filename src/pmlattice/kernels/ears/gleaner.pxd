cimport cython

from pmlattice.kernels.ears.finder cimport EarFinder
from pmlattice.kernels.ears.waker cimport Waker
from pmlattice.kernels.matching.matcher cimport Matcher

@cython.final
cdef class Gleaner:
    cdef Matcher net
    cdef EarFinder finder
    cdef Waker waker
    cdef int side          # the tree that grew last
    cdef long long limit   # the work at which they stop
    cdef long long wasted
    cdef readonly int count  # of the ears found

    cdef bint plant(self, int edge, long long cost) except -1 nogil
    cdef bint next_ear(self) except -1 nogil
