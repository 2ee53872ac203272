cimport cython

from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.ears.recorder cimport Recorder
from pmlattice.kernels.ears.routes cimport Routes
from pmlattice.kernels.ears.traps cimport Traps
from pmlattice.kernels.matching.matcher cimport Matcher
from pmlattice.kernels.matching.pairs cimport PairSearch

cdef enum:
    PATIENCE = 8              # arcs for further landings once there is one: about two more vertices

@cython.final
cdef class EarFinder:
    cdef Matcher net
    cdef Recorder recorder
    cdef Routes routes
    cdef PairSearch pairs
    cdef Traps traps
    cdef IntList landings     # the half-edges that can end the ear, by their ends outside H
    cdef bint explored        # whether those are all
    cdef IntList kept         # part of a cycle, while another search runs
    cdef IntList causes       # the traps of the edge in hand
    cdef long long double_ear_work

    cdef int ear_count(self) noexcept nogil
    cdef bint is_plain(self, int edge) noexcept nogil
    cdef int find_ear(self, int edge, long long budget, long long patience) except -1 nogil
    cdef int decide(self, int edge, long long budget) except -1 nogil
    cdef int shed_ears(self, int edge, long long budget) except -1 nogil
