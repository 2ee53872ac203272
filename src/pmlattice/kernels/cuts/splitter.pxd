cimport cython

from pmlattice.kernels.buffers cimport IntList, RowList
from pmlattice.kernels.cuts.surgery cimport Surgery
from pmlattice.kernels.matching.matcher cimport Matcher

@cython.final
cdef class Splitter:
    cdef readonly Matcher net
    cdef Surgery surgery
    cdef bint marks
    cdef int largest                      # the new vertex in the largest component that `at_barrier` cut off, or −1
    cdef long long parted                 # the vertices cut off so far, but for the largest part at a whole barrier
    cdef IntList name                     # each vertex's number in the witnesses
    cdef RowList separators, seeds
    cdef IntList even                     # by cut: whether it is a 2-separation's
    cdef RowList tallies                  # by pair of markers: real edges that tell whether the second is matched,
    cdef IntList tally_signs              # and their signs
    cdef IntList shore, leaving, star, other_star

    cdef int at_barrier(self, IntList barrier, IntList seeds) except -1 nogil
    cdef bint enclose(self, IntList barrier, long long spare) except -1 nogil
    cdef int at_pair(self, int v, int w, int seed, int limit) except -1 nogil
