cimport cython

from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.ears.agenda cimport Agenda
from pmlattice.kernels.ears.allowance cimport Allowance
from pmlattice.kernels.ears.finder cimport EarFinder
from pmlattice.kernels.ears.gleaner cimport Gleaner
from pmlattice.kernels.ears.recorder cimport Recorder
from pmlattice.kernels.ears.tries cimport Tries
from pmlattice.kernels.ears.waker cimport Waker
from pmlattice.kernels.matching.matcher cimport Matcher
from pmlattice.kernels.matching.pruner cimport Pruner

@cython.final
cdef class Ascent:
    cdef Matcher net
    cdef Pruner pruner
    cdef Recorder recorder
    cdef EarFinder finder
    cdef Tries tries
    cdef Waker waker
    cdef readonly Gleaner gleaner
    cdef int* state
    cdef IntList fresh
    cdef IntList chords       # edges whose second end has just joined H
    cdef Agenda waiting
    cdef IntList odd          # edges whose ears would all close an odd cycle, while H is bipartite
    cdef IntList hard         # (level, edge) for those whose turn came when no allowance was left
    cdef IntList far          # edges that no short cycle could force in
    cdef int far_served
    cdef IntList troubled     # whether an edge at the vertex has had to wait
    cdef int root             # of the component being grown; the vertices before it are done
    cdef int served           # the fresh edges that have had their turn
    cdef int enlisted         # the vertices of H whose edges are in line
    cdef int misses           # fresh tries in a row that failed
    cdef long long last_ear   # the work done when the last one was added
    cdef bint stays
    cdef Allowance allowance
    cdef long long sweep      # what short searches may still waste on the far edges
    cdef long long trapped    # the work spent on large traps since an edge was last forced
