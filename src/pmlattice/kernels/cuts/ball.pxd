cimport cython

from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.graphs.network cimport Network

cdef enum:
    INSIDE           # the ball has all its neighbours
    RIM
    HUB              # on the rim, with too many arcs to scan

@cython.final
cdef class Ball:
    cdef Network net
    cdef IntList vertices, place
    cdef IntList kind     # by place
    cdef IntList put_off  # the places of the hubs that the front has passed
    cdef IntList first, links  # for the place of a hub, a list of (place of a neighbour, next link)
    cdef int front        # the places before it have had their turn
    cdef int hubs         # how many there are on the rim

    cdef int start(self, int centre) except -1 nogil
    cdef int grow(self, long long arcs) except -1 nogil
    cdef int link_hubs(self) except -1 nogil

    cdef inline int place_of(self, int v) noexcept nogil:  # 0 for the centre, and for what is not in the ball
        return self.place.items[v] if self.net.vertex[v].mark == self.net.stamp else 0
