cimport cython

from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.matching.matcher cimport Matcher

cdef enum:                    # the state of an edge outside H
    UNSEEN
    FRESH
    SECOND                    # it has failed once
    WAITING
    WOKEN                     # waiting, but H or the matching has just changed nearby
    WAKING                    # listed for that, so that its other end does not list it too
    STUCK                     # in a trap

@cython.final
cdef class Waker:
    cdef Matcher net
    cdef IntList state, woken, ball, found
    cdef long long wasted
    cdef long long typical_cost
    cdef double luck          # the share of late tries of fresh edges that succeeded

    cdef int wake_near(self, IntList edges, int member) except -1 nogil
    cdef bint is_futile(self) noexcept nogil
    cdef long long budget(self) noexcept nogil
    cdef int note(self, long long cost, bint success) noexcept nogil
    cdef int note_fresh(self, bint success) noexcept nogil
