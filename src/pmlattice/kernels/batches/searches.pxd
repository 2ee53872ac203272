cimport cython

from pmlattice.kernels.batches.small_graph cimport MAX_ORDER
from pmlattice.kernels.cuts.separation cimport SeparationFinder
from pmlattice.kernels.matching.matcher cimport Matcher
from pmlattice.kernels.words cimport Word

@cython.final
cdef class Searches:
    cdef Matcher net
    cdef SeparationFinder separations
    cdef Word vertices
    cdef int[MAX_ORDER] number

    cdef int match(self, Word* near, Word vertices) except -1
    cdef Word mates(self, int v) except? 0
    cdef int has_separation(self) except -1
