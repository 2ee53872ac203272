cimport cython

from pmlattice.kernels.weights.agenda cimport Agenda
from pmlattice.kernels.weights.nest cimport Nest
from pmlattice.kernels.weights.shortlists cimport Shortlists

cdef enum:           # events other than a half-edge that has become tight
    NOTHING = -2
    PLANT = -3       # this exposed node may become a root
    OPEN = -4        # the dual of this inner blossom has reached 0
    LEAVE = -5       # the potential of this outer node's highest vertex has reached 0

cdef class Duals:
    cdef Nest nest
    cdef bint perfect
    cdef int subject

    cdef int start(self) except -1 nogil
    cdef int plan(self, int root) except -1 nogil
    cdef int set_rate(self, int head, int rate) except -1 nogil
    cdef int watch(self, int v) except -1 nogil
    cdef int next_event(self) except -1 nogil
    cdef int clear(self) except -1 nogil
    cdef int wrapped(self, int head) except -1 nogil
    cdef int unwrapped(self, int head) except -1 nogil
    cdef object potentials(self)
    cdef object value(self, int head)

@cython.final
cdef class MachineDuals(Duals):
    cdef const long long[::1] costs
    cdef long long[::1] birth
    cdef Agenda agenda
    cdef Shortlists shortlists
