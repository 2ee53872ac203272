cimport cython

from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.graphs.network cimport Network

@cython.final
cdef class Elimination:
    cdef Network net
    cdef readonly int width
    cdef readonly bint is_complete
    cdef IntList order, place, starts, rows, row_starts, columns
