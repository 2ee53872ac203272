cimport cython

from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.matching.matcher cimport Matcher
from pmlattice.kernels.words cimport WordList

cdef struct Step:
    int edge              # the unmatched one by which the vertex sets out
    int following         # the step of the vertex that this leaves exposed; −1 at the goal
    int pair              # the matched edge between the two
    int start             # 2v + i, for a step from v toward the i-th goal

@cython.final
cdef class Routes:
    cdef Matcher net
    cdef IntList room
    cdef Step* step       # in the order laid, so that the few near the goals stay in the cache
    cdef int count
    cdef IntList first    # at 2v + i, the first step on the route from v to the i-th goal, or −1
    cdef IntList claims   # the matched edges that the cycle, or the survey, in hand has taken
    cdef WordList claimed # the same as a set
    cdef int goal[2]
    cdef int home         # while the ascent is away from it, the member that they are laid for; else −1
    cdef int size, members  # of the subgraph, when they were laid
    cdef double success   # the share of late tries that closed an ear
    cdef double ear_cost  # on average, with all that failed before the ear, while they are closed
    cdef int dear         # with ears dearer than this, they may pay
    cdef long long toil   # the work since the last survey, while that cost was high
    cdef long long due    # the work at which routes that have failed may be laid again

    cdef int reset(self) noexcept nogil
    cdef bint are_open(self) noexcept nogil
    cdef bint may_pay(self, long long cost) noexcept nogil
    cdef int survey(self, IntList base, int members) except -1 nogil
    cdef int connect(self, int start, long long budget) except -1 nogil
