cimport cython

from pmlattice.kernels.buffers cimport IntList, RowList
from pmlattice.kernels.pieces.simple_graph cimport SimpleGraph

cdef enum:           # kinds of cuts, in the order of `structure.cut_tree.KINDS`
    BARRIER
    SEPARATION
    BIPARTITE

@cython.final
cdef class Cleaver:
    cdef SimpleGraph graph
    cdef IntList shore, separator    # of the next cut
    cdef IntList kinds, rows         # by cut: its kind, and the row of its separator
    cdef RowList separators
    cdef IntList first               # the names in the first shore

    cdef int note_separator(self) except -1 nogil
    cdef int cut(self, int kind, bint is_rest) except -1 nogil
