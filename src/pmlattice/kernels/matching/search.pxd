from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.graphs.network cimport Network

cdef enum:           # what a search makes of a vertex
    BLOCKED
    INNER
    EVEN             # outer, as a root or as the mate of an inner vertex
    BRIDGED          # outer, since a blossom closed over it

cdef enum:           # how a search ends
    FOUND
    EXHAUSTED
    SPENT
    STALLED          # one tree is shut in by the other's inner vertices, and the other goes on and on

cdef enum:
    UNLIMITED = 2147483647

cdef struct Queue:
    int* items       # every outer vertex, in the order reached
    int head, tail
    int scanned      # arcs already scanned at the head
    int hub          # the last of a ring of vertices before the head that have arcs left to scan, or −1
    bint hubs_turn
    bint touched     # it has met an inner vertex of the other tree

cdef struct Hub:
    int arc          # the next to scan
    int following

cdef class Search(Network):
    cdef int epoch, second_root, meeting, meeting_near, meeting_far
    cdef Queue queue[2]
    cdef Hub* hub
    cdef IntList room, path, stack
    cdef int routed      # the first edges of `path` that come from standing routes; `write_cycle` uses them up
    cdef IntList passed  # the matched edges whose lesser ends those cover

    cdef int begin(self) except -1 nogil
    cdef int plant(self, int root, bint second) noexcept nogil
    cdef int base_of(self, int v) noexcept nogil
    cdef bint consider(self, int v, int w, int edge) noexcept nogil
    cdef bint advance(self, int side, bint inside) noexcept nogil
    cdef bint is_closed(self, int side) noexcept nogil
    cdef int connect(self, long long budget, bint inside) except -1 nogil
    cdef int race(self, long long budget, bint inside, long long grace) except -1 nogil
    cdef int trace(self, int v) except -1 nogil
    cdef int trace_meeting(self) except -1 nogil
    cdef int flip(self) noexcept nogil
    cdef int write_cycle(self, IntList edges) except -1 nogil
    cdef int cycle_through(self, int edge, long long budget, bint inside) except -1 nogil
    cdef int path_between(self, int u, int v, long long budget, bint inside) except -1 nogil
    cdef int search_without(self, int v, long long budget) except -1 nogil
    cdef bint is_in_barrier(self, int v) except -1 nogil
    cdef int list_inner(self, int side, IntList inner) except -1 nogil

    cdef inline int kind(self, int v) noexcept nogil:  # negative if the search has not reached v
        return self.vertex[v].label - self.epoch

    cdef inline bint is_growing(self, int side) noexcept nogil:
        return self.queue[side].head < self.queue[side].tail or self.queue[side].hub >= 0

    cdef inline void set_kind(self, int v, int kind) noexcept nogil:
        self.vertex[v].label = self.epoch + kind
