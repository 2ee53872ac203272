cimport cython

from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.ears.finder cimport EarFinder
from pmlattice.kernels.ears.recorder cimport Recorder
from pmlattice.kernels.matching.matcher cimport Matcher
from pmlattice.kernels.matching.pruner cimport Pruner

cdef enum:                    # the state of an edge outside H
    UNSEEN
    FRESH
    SECOND                    # it has failed once
    WAITING
    WOKEN                     # waiting, but the matching has just changed nearby
    STUCK                     # admissible, but no single ear was found to start with it

@cython.final
cdef class Ascent:
    cdef Matcher net
    cdef Pruner pruner
    cdef Recorder recorder
    cdef EarFinder finder
    cdef IntList state, fresh, waiting, woken, stuck
    cdef IntList troubled     # whether an edge at the vertex has had to wait
    cdef int enlisted         # edges of the base whose neighbours are in line
    cdef double typical_cost, typical_length    # moving averages over the ears
    cdef long long wasted, pressed              # the work on stuck ears, and on dearer tries
    cdef long long pressure, effort
    cdef bint cut_short       # whether a stuck edge might yet yield to more effort

    cdef bint grow_component(self, bint hasty) except -1 nogil
    cdef int take(self, bint stay) except -1 nogil
    cdef int enlist(self) except -1 nogil
    cdef int try_fresh(self, int edge) except -1 nogil
    cdef bint try_cheaply(self, int edge, long long budget) except -1 nogil
    cdef bint press(self, int edge) except -1 nogil
    cdef int put_off(self, int edge) except -1 nogil
    cdef int insist(self, int edge) except -1 nogil
    cdef int sweep(self, bint gained) except -1 nogil
    cdef int force(self, int edge) except -1 nogil
    cdef int wake_nearby(self) except -1 nogil
    cdef int wake_at(self, int v, bint spread) except -1 nogil
    cdef int choose_routes(self) except -1 nogil
    cdef int random_vertex(self) noexcept nogil
    cdef bint began_badly(self) except -1 nogil
    cdef bint spreads_trouble(self, int edge) noexcept nogil
    cdef long long cheap_budget(self) noexcept nogil
    cdef bint is_thrifty(self) noexcept nogil
    cdef bint is_long(self) noexcept nogil
    cdef bint is_open(self, int edge) noexcept nogil
    cdef bint is_hub(self, int v) noexcept nogil
