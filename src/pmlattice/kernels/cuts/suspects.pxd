from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.graphs.network cimport Network

cdef IntList separation_suspects(Network network)
