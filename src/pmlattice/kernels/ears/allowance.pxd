cimport cython

@cython.final
cdef class Allowance:
    cdef long long effort
    cdef long long limit, highest
    cdef long long wasted
    cdef long long conceded   # what the debts of forced edges will cost, since the limit last rose
    cdef long long room       # for the edges that long cycles gain

    cdef bint covers(self, bint is_far) noexcept nogil
    cdef int note_search(self, long long cost, bint success) noexcept nogil
    cdef int note_cascade(self) noexcept nogil
    cdef int note_cycle(self, int gained) noexcept nogil
    cdef int concede(self, int debts) noexcept nogil
    cdef bint rises(self) noexcept nogil

    cdef inline bint is_swinging(self) noexcept nogil:
        return self.room < 0
