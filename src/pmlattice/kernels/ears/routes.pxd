cimport cython

from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.matching.matcher cimport Matcher

cdef struct Step:
    int edge              # the unmatched one by which a vertex sets out
    int to                # its other end
    int side              # the tree that the vertex is in, or −1

@cython.final
cdef class Routes:
    cdef Matcher net
    cdef IntList room, reached
    cdef Step* step
    cdef int goal[2]
    cdef int size         # of the subgraph, when they were laid
    cdef int longest      # steps, in the deepest route
    cdef double success   # the share of late tries that closed an ear
    cdef long long due    # the work at which routes that have failed may be laid again

    cdef int reset(self) noexcept nogil
    cdef bint are_open(self) noexcept nogil
    cdef int survey(self, int root, int size) except -1 nogil
    cdef int connect(self, int start, long long budget) except -1 nogil
