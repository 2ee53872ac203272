cimport cython

from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.covers.listing cimport Listing
from pmlattice.kernels.words cimport Word, WordList

cpdef enum Result:
    NONE = 0
    FOUND = 1
    GAVE_UP = 2
    NOT_COVERED = 3  # an edge lies in no perfect matching

@cython.final
cdef class FamilySearch:
    cdef Listing listing
    cdef int members, height
    cdef long long deadline
    cdef Word random_state
    cdef IntList spare, scores, tally
    cdef WordList chosen, frames, pool, masks

    cdef int find(self, int* demand, int members, long long deadline) except -1 nogil
    cdef int start(self, int* demand) except -1 nogil
    cdef int descend(self, int level, Py_ssize_t start, Py_ssize_t stop) except -1 nogil
    cdef Py_ssize_t sift(self, int level, Py_ssize_t start, Py_ssize_t stop) except -1 nogil
    cdef int scarcest(self, int level, Py_ssize_t start, Py_ssize_t stop) noexcept nogil
    cdef int rank(self, int level, int edge, Py_ssize_t start, Py_ssize_t stop) except -1 nogil
    cdef void take(self, int level, Word* matching) noexcept nogil
    cdef void waste(self, int level, int change) noexcept nogil

    cdef inline Word* wanted(self, int level, int times) noexcept nogil:
        return self.frames.items + (<Py_ssize_t>level * (self.height + 2) + times) * self.listing.width
