cimport cython

from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.covers.cubic cimport CubicSearch
from pmlattice.kernels.covers.family cimport FamilySearch
from pmlattice.kernels.covers.kempe cimport Kempe
from pmlattice.kernels.covers.listing cimport Listing
from pmlattice.kernels.words cimport Word

@cython.final
cdef class ListedCovers:
    cdef Listing listing
    cdef FamilySearch families
    cdef CubicSearch cubic
    cdef Kempe kempe
    cdef IntList demand, edges
    cdef long long deadline
    cdef readonly int value

    cdef int quickly(self, int question) except -1 nogil
    cdef int settle(self, int question, long long work) except -1 nogil
    cdef int of_colouring(self, int question) except -1 nogil
    cdef int least_family(self, int least, int most) except -1 nogil
    cdef int defect(self) except -1 nogil
    cdef int keep_chosen(self, int count) except -1 nogil
    cdef int keep(self, Word* matching) except -1 nogil
