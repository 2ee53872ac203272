# cython: boundscheck=False, wraparound=False
"""Which edges have equal columns in a basis: just those that lie in the same rows of its flips."""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, filled

from pmlattice.graph import Ints
from pmlattice.witness import Rows


def column_classes(rows: Rows, edge_count: cython.int) -> Ints:
    """For each edge, the least one in the same rows. Each row splits the classes that it meets, in linear time."""
    starts: cython.const[cython.int][::1] = rows.starts
    items: cython.const[cython.int][::1] = rows.items
    own: IntList = filled(edge_count, 0)
    heir: IntList = filled(1, 0)  # by class: the class that its edges went to when a row last met it
    row: cython.int
    i: cython.int
    with cython.nogil:
        for row in range(starts.shape[0] - 1):
            first_new: cython.int = heir.size
            for i in range(starts[row], starts[row + 1]):
                old: cython.int = own.items[items[i]]
                if heir.items[old] < first_new:
                    heir.items[old] = heir.size
                    heir.push(0)
                own.items[items[i]] = heir.items[old]
    for i in range(edge_count - 1, -1, -1):
        heir.items[own.items[i]] = i
    for i in range(edge_count):
        own.items[i] = heir.items[own.items[i]]
    return own.array()
