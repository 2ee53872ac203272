cimport cython

from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.matching.matcher cimport Matcher

@cython.final
cdef class Tour:
    cdef Matcher net
    cdef const int[::1] parents, starts, items
    cdef IntList child, sibling  # the first child that is yet to be visited, and each member's next
    cdef IntList debt_at         # by vertex: the debt that watches it, or −1
    cdef IntList view            # by debt: a hash of the matching at its vertices
    cdef IntList seen            # a table of recent views
    cdef IntList changed, gained
    cdef int member

    cdef int watch(self, int edge, int debt) noexcept nogil
    cdef int next_debt(self) except -2 nogil
