cimport cython

from pmlattice.kernels.buffers cimport IntList

cdef enum:
    SIZE_CLASSES = 32

@cython.final
cdef class Traps:
    cdef IntList cells        # (item, next cell) of all the linked lists
    cdef IntList watchers     # by vertex: the traps that a new edge there would break
    cdef IntList latest       # by vertex: the last trap whose barrier has it
    cdef IntList caught       # by trap: its edges, or BROKEN
    cdef IntList sizes
    cdef IntList freed        # the edges of broken traps, for the owner to take
    cdef int by_size[SIZE_CLASSES]

    cdef int add(self, int* watched, int count) except -1 nogil
    cdef int label(self, IntList barrier, int trap) noexcept nogil
    cdef int shared_by(self, int u, int v) noexcept nogil
    cdef int hold(self, int edge, int trap) except -1 nogil
    cdef int touch(self, int v) except -1 nogil
    cdef int largest_catch(self) noexcept nogil
