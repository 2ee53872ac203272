cimport cython

from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.matching.matcher cimport Matcher

cdef enum:
    WIDTH = 8             # arcs that are written for every vertex, whatever its degree
    MOST_ARCS = 16        # that a hub shows
    MOST_STEPS = 256      # of a search; in each, both trees scan one arc

@cython.final
cdef class PlainSearch:
    cdef Matcher net
    cdef int queue[2][MOST_STEPS + MOST_ARCS]   # of arcs, from place 1 on
    cdef int origin       # the arc at place i of a queue gives its outer vertex the label origin + 2 * i + side

    cdef bint through(self, int edge, int steps) except -1 nogil
