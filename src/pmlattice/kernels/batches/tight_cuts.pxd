cimport cython

from pmlattice.kernels.batches.searches cimport Searches
from pmlattice.kernels.batches.small_graph cimport MAX_ORDER, SmallGraph
from pmlattice.kernels.batches.subsets cimport Subsets
from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.words cimport Word

@cython.final
cdef class TightCuts:
    cdef SmallGraph graph
    cdef Subsets whole, part
    cdef Searches searches
    cdef Word[MAX_ORDER] mates, admissible
    cdef Word everything, separator
    cdef bint has_table, matchable, is_pruned, is_decomposed
    cdef int inadmissible_edges, components, bricks, petersen_bricks
    cdef IntList cuts

    cdef int start(self, bint has_table) except -1
    cdef int prune(self) except -1
    cdef int is_covered(self) except -1
    cdef int is_brick(self) except -1
    cdef int decompose(self) except -1
    cdef int split(self, Word* near, Word piece) except -1
    cdef Word shore(self, Word* near, Word piece) except? 1
    cdef Word barrier_shore(self, Word* near, Word piece) except? 1
    cdef Word separation_shore(self, Word* near, Word piece) except? 1
    cdef int rank(self) noexcept
    cdef int write_witnesses(self, IntList claims) except -1
    cdef Word attachments(self, Word vertices) noexcept
