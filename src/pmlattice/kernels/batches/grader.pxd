cimport cython

from pmlattice.kernels.batches.small_graph cimport SmallGraph
from pmlattice.kernels.cuts.separation cimport SeparationFinder
from pmlattice.kernels.matching.matcher cimport Matcher

@cython.final
cdef class Grader:
    cdef Matcher net
    cdef SeparationFinder separations
    cdef bint is_bicritical

    cdef int is_matchable(self, SmallGraph graph) except -1
    cdef int has_only_admissible_edges(self) except -1
    cdef int is_brick(self) except -1
