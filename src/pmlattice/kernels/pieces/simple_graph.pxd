cimport cython

from pmlattice.kernels.buffers cimport IntList

cdef struct Half:
    int to                   # half-edge h leads from half[h ^ 1].to to half[h].to
    int following, previous  # at the vertex that it leaves, or −1
    int chain                # of an even half: the next edge in its bucket, or in the list of spare ones;
                             # of an odd half: the edge's origin

cdef struct Place:
    int first                # half-edge, or −1
    int degree
    int mate
    int name                 # its number in the witnesses
    int mark                 # scratch, valid for one stamp

@cython.final
cdef class SimpleGraph:
    cdef int vertex_count, capacity, half_count, half_capacity, spare, shift, stamp
    cdef long long work
    cdef Half* half
    cdef Place* vertex
    cdef IntList bucket, place_of

    cdef int join(self, int u, int v, int origin) except -1 nogil
    cdef int part(self, int half) noexcept nogil
    cdef int contract(self, IntList shore, bint is_rest) except -1 nogil
    cdef int spend(self, int work) except -1 nogil

    cdef inline int mate(self, int v) noexcept nogil:
        return self.vertex[v].mate

    cdef inline int origin(self, int half) noexcept nogil:  # the one edge that it is a copy of, or −1 for several
        return self.half[half | 1].chain

    cdef inline int new_stamp(self) noexcept nogil:  # each costs a cut or a search, so there are far fewer than 2³¹
        self.stamp += 1
        return self.stamp
