cimport cython

from pmlattice.kernels.buffers cimport IntList, RowList
from pmlattice.kernels.matching.matcher cimport Matcher

@cython.final
cdef class Recorder:
    cdef Matcher net
    cdef bint bipartite
    cdef IntList colour
    cdef IntList adopted      # the unmatched edges that the last cycle added
    cdef IntList partner      # each vertex's unmatched edge on the cycle in hand
    cdef IntList source       # the vertex at which each one's ear started
    cdef IntList base         # of the component in hand, so far
    cdef int first            # its first member
    cdef int pairs_left       # half the vertices that no earlier component has
    cdef RowList rows, feet
    cdef IntList parents, component, shortfall
    cdef IntList last_members, odd_feet    # `current` and `odd_foot`, at the end of each component
    cdef int current          # the member that the matching is now
    cdef int component_count, excess
    cdef int odd_foot         # the first edge of the ear that closed the component's first odd cycle, or −1

    cdef int start_component(self, int root) except -1 nogil
    cdef int end_component(self) except -1 nogil
    cdef int record(self, bint stay) except -1 nogil
    cdef int go_back(self, int ancestor) noexcept nogil
    cdef int add_ear(self, int start, int edge) except -1 nogil
    cdef int add_pair(self, int v, int colour, int source) except -1 nogil

    cdef inline int owed(self) noexcept nogil:  # the members that the component lacks, if it has at most one brick
        return self.excess - (not self.bipartite)

    cdef inline int vertex(self, int i) noexcept nogil:  # of the component, in the order that they joined
        return self.net.end(2 * self.base.items[i >> 1] + (i & 1))
