cimport cython

from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.ears.recorder cimport Recorder
from pmlattice.kernels.ears.routes cimport Routes
from pmlattice.kernels.matching.matcher cimport Matcher

@cython.final
cdef class EarFinder:
    cdef Matcher net
    cdef Recorder recorder
    cdef Routes routes
    cdef int route_steps
    cdef long long double_ear_work
    cdef IntList landings, ear

    cdef int ear_count(self) noexcept nogil
    cdef int find_ear(self, int edge, long long budget, long long patience) except -1 nogil
