from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.graphs.network cimport Network

cdef IntList depth_first_order(Network network)
