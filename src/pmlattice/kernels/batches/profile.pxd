cimport cython

from pmlattice.kernels.batches.members cimport Members
from pmlattice.kernels.batches.small_graph cimport SmallGraph
from pmlattice.kernels.batches.tight_cuts cimport TightCuts
from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.covers.listed cimport ListedCovers

cpdef enum Name:  # the first five are those of `Question`
    PERFECT_MATCHING_INDEX, ODDNESS, COLOURING_DEFECT, BERGE_FULKERSON, FAN_RASPAUD
    VERTICES, EDGES, BIPARTITE, MATCHABLE, MATCHING_COVERED, BRICK
    RANK, INADMISSIBLE_EDGES, INDEX, BRICKS, PETERSEN_BRICKS, NEAR_BRICK

cpdef enum:
    DOES_NOT_APPLY = -1
    TOO_HARD = -2
    NOT_YET = -3

@cython.final
cdef class Profile:
    cdef SmallGraph graph
    cdef TightCuts cuts
    cdef Members members
    cdef ListedCovers covers
    cdef IntList claims
    cdef int place, table_order
    cdef int[NEAR_BRICK + 1] values

    cdef void start(self, int place) noexcept
    cdef int value(self, int name) except? -9
    cdef int of_matchings(self, int name) except? -9
    cdef int of_cover(self, int question) except? -9
    cdef int is_bipartite(self) noexcept
    cdef int claim_basis(self) except -1
    cdef int open_claim(self, int kind) except -1
