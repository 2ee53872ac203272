cimport cython

from pmlattice.kernels.batches.subsets cimport TABLE_ORDER
from pmlattice.kernels.batches.tight_cuts cimport TightCuts
from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.words cimport Word

@cython.final
cdef class Members:
    cdef TightCuts cuts
    cdef int[TABLE_ORDER][TABLE_ORDER] edge_at
    cdef IntList edges, rows, pivots
    cdef int halvings
    cdef Word random_state

    cdef int find(self) except -1
    cdef int draw(self, int edge, int strays) except -1
    cdef Word add(self, int u, int v, Word left) except? 0
    cdef Word add_at(self, int v, Word left) except? 0
    cdef int keeps(self) except -1
