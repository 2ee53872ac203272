cimport cython

from pmlattice.kernels.words cimport Word, bit, has

cpdef enum:
    TABLE_ORDER = 20  # the table has 2^n bits; beyond, the general solver is quicker

@cython.final
cdef class Subsets:
    cdef Word[1 << (TABLE_ORDER - 6)] words

    cdef void fill(self, Word* near, Word vertices) noexcept
    cdef Word mates(self, Word vertices, int v, Word among) noexcept
    cdef Word missable(self, int order) noexcept

    cdef inline bint is_matchable(self, Word vertices) noexcept:
        return has(self.words, vertices)
