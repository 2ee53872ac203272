cimport cython

from pmlattice.kernels.buffers cimport IntList, RowList

cdef struct Entry:
    int edge, debt
    int weight            # 0 once the entry is dead
    int next_at_edge
    int next_in_debt      # a ring, from which dead entries are dropped when met

cdef struct Debt:
    int cursor            # some entry of the ring
    int holders           # its live entries; 0 once it is paid
    int origin            # the edge that it began as
    unsigned int key      # its factor in the digests
    bint listed           # whether it is in `touched`
    long long amount      # its share of the residue in hand

@cython.final
cdef class Ledger:
    cdef IntList first    # each edge's first entry
    cdef IntList digest   # each edge's weights, hashed by a random linear map
    cdef IntList width    # how many debts each edge holds
    cdef IntList place    # where each edge stands in the hint being taken out, or −1
    cdef IntList touched
    cdef IntList entry_room, debt_room
    cdef Entry* entry
    cdef Debt* debt
    cdef int entry_count, debt_count
    cdef unsigned int residue_digest
    cdef long long work
    cdef bint overflowed
    cdef RowList hints
    cdef IntList hint_weights

    cdef int open(self, int edge, unsigned int key) except -1 nogil
    cdef int weigh(self, int* edges, int gained, int count) except -1 nogil
    cdef int charge(self, int edge, long long times) except -1 nogil
    cdef bint halve(self) noexcept nogil
    cdef int payable(self) noexcept nogil
    cdef long long norm(self) noexcept nogil
    cdef int pay(self, int debt) except -1 nogil
    cdef int next_holder(self, int debt) noexcept nogil
    cdef int next_narrow_holder(self, int debt) noexcept nogil
