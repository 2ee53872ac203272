# Walks that know their next steps ask for the memory of those now, one link of each chain of misses at a time.

from pmlattice.kernels.buffers cimport prefetch
from pmlattice.kernels.graphs.network cimport Network

cdef enum:
    STRIDE = 3  # steps of a walk between two links

cdef inline void foresee_vertices(Network net, const int* queue, int size) noexcept nogil:
    # For a walk that scans the arcs of each vertex in the queue, and reads their other ends.
    if size > 3 * STRIDE:
        prefetch(net.vertex + queue[3 * STRIDE])
        prefetch(net.arc + net.vertex[queue[2 * STRIDE]].start)
        _foresee_neighbours(net, queue[STRIDE])

cdef inline void foresee_edges(Network net, const int* queue, int size) noexcept nogil:
    # For one that starts a search from the mates of each edge's ends.
    cdef int side
    if size > 5 * STRIDE:
        prefetch(net.ends.items + 2 * queue[5 * STRIDE])
        prefetch(net.slot.items + 2 * queue[5 * STRIDE])
        for side in range(2):
            prefetch(net.vertex + net.end(2 * queue[4 * STRIDE] + side))
            prefetch(net.vertex + net.mate(net.end(2 * queue[3 * STRIDE] + side)))
            prefetch(net.arc + net.vertex[net.end(2 * queue[3 * STRIDE] + side)].start)
            prefetch(net.arc + net.vertex[net.mate(net.end(2 * queue[2 * STRIDE] + side))].start)
            _foresee_neighbours(net, net.mate(net.end(2 * queue[STRIDE] + side)))

cdef inline void _foresee_neighbours(Network net, int v) noexcept nogil:
    # Three of them, whatever the degree: a loop over all would cost a branch that cannot be predicted.
    cdef int i
    for i in range(3 if net.degree(v) else 0):
        prefetch(net.vertex + net.arc[min(net.vertex[v].start + i, net.vertex[v].stop - 1)].to)
