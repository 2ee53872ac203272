cimport cython

from pmlattice.kernels.ears.finder cimport EarFinder
from pmlattice.kernels.matching.matcher cimport Matcher
from pmlattice.kernels.matching.plain cimport PlainSearch

@cython.final
cdef class Tries:
    cdef Matcher net
    cdef EarFinder finder
    cdef PlainSearch plain
    cdef int recent           # the steps of about the last `MEMORY` first tries that succeeded
    cdef long long repeated   # the work that second tries have lost
    cdef long long pressed    # and third ones

    cdef bint first(self, int edge) except -1 nogil
    cdef bint may_repeat(self) noexcept nogil
    cdef bint second(self, int edge) except -1 nogil
