cimport cython

from pmlattice.kernels.weights.duals cimport Duals

@cython.final
cdef class BigDuals(Duals):
    cdef list costs, dual, due, birth, times, present
    cdef dict events
    cdef object now
    cdef Py_ssize_t served
