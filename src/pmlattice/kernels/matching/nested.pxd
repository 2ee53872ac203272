cimport cython

from pmlattice.kernels.buffers cimport IntList, RowList
from pmlattice.kernels.matching.matcher cimport Matcher
from pmlattice.kernels.matching.pairs cimport PairSearch

cdef enum:
    SHORT_CYCLE = 2  # gained edges; pruning flips a longer one, as the next edges need its detour

@cython.final
cdef class NestedBarriers:
    cdef Matcher net          # the copy; its edges past those of `used` are the twins'
    cdef PairSearch pairs
    cdef RowList barriers, seeds
    cdef IntList used
    cdef IntList room         # where the space for each vertex's arcs ends
    cdef IntList name         # for a twin, a vertex of its component; for any other, itself
    cdef IntList free         # the vertices without edges
    cdef IntList component, rim
    cdef Py_ssize_t arc_count, arc_capacity
    cdef long long limit      # of the work

    cdef int search(self, long long allowance) except -1
