cimport cython

from pmlattice.kernels.batches.small_graph cimport SmallGraph
from pmlattice.kernels.batches.subsets cimport TABLE_ORDER, Subsets
from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.words cimport Word

@cython.final
cdef class TightCuts:
    cdef SmallGraph graph
    cdef Subsets whole, part
    cdef Word[TABLE_ORDER] admissible
    cdef Word everything, separator
    cdef bint matchable
    cdef int inadmissible_edges, components, bricks, petersen_bricks
    cdef IntList cuts

    cdef void prune(self) noexcept
    cdef bint is_covered(self) noexcept
    cdef bint is_brick(self) noexcept
    cdef int decompose(self) except -1
    cdef int split(self, Word* near, Word piece) except -1
    cdef Word shore(self, Word* near, Word piece, Subsets table) noexcept
    cdef int rank(self) noexcept
    cdef int write_witnesses(self, IntList claims) except -1
    cdef Word attachments(self, Word vertices) noexcept
