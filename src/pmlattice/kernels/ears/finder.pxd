from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.matching.pruner cimport Pruner
from pmlattice.kernels.ears.routes cimport Routes

cdef class EarFinder(Pruner):
    cdef bint bipartite
    cdef int route_steps
    cdef Routes routes
    cdef long long double_ear_work
    cdef IntList colour, landings, ear

    cdef bint holds(self, int v) noexcept nogil
    cdef int ear_count(self) noexcept nogil
    cdef int find_ear(self, int edge, long long budget, long long patience) except -1 nogil
