from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.graphs.network cimport Network

cdef int detour(Network network, int u, int v, IntList inner) except -1 nogil
