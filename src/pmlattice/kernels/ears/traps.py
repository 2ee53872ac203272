# cython: boundscheck=False, wraparound=False
"""Why ears are stuck, so that each is tried again only when the reason is gone.

An ear cannot be added alone exactly when its ends lie in one barrier of H. A *trap* is such a barrier. It holds until
H gains an edge at one of the odd components that the search named.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, filled
from cython.cimports.pmlattice.kernels.ears.traps import SIZE_CLASSES

BROKEN = cython.declare(cython.int, -2)


class Traps:
    def __init__(self, vertex_count: cython.int) -> None:
        self.watchers, self.latest = filled(vertex_count, -1), filled(vertex_count, -1)
        self.cells, self.caught, self.sizes, self.freed = IntList(), IntList(), IntList(), IntList()
        size_class: cython.int
        for size_class in range(SIZE_CLASSES):
            self.by_size[size_class] = -1

    def add(self, watched: cython.p_int, count: cython.int) -> cython.int:
        """A new trap, which holds until one of these vertices is touched."""
        trap: cython.int = self.caught.size
        self.caught.push(-1)
        self.sizes.push(count)
        i: cython.int
        for i in range(count):
            self.watchers.items[watched[i]] = _prepend(self, trap, self.watchers.items[watched[i]])
        size_class: cython.int = 0
        while count >> size_class:
            size_class += 1
        self.by_size[size_class] = _prepend(self, trap, self.by_size[size_class])
        return trap

    def label(self, barrier: IntList, trap: cython.int) -> cython.int:
        i: cython.int
        for i in range(barrier.size):
            self.latest.items[barrier.items[i]] = trap

    def shared_by(self, u: cython.int, v: cython.int) -> cython.int:
        """A trap that is known to have both in its barrier, or −1."""
        trap: cython.int = self.latest.items[u]
        return trap if trap >= 0 and trap == self.latest.items[v] and self.caught.items[trap] != BROKEN else -1

    def hold(self, edge: cython.int, trap: cython.int) -> cython.int:
        self.caught.items[trap] = _prepend(self, edge, self.caught.items[trap])

    def touch(self, v: cython.int) -> cython.int:
        """H has gained an edge at v."""
        cell: cython.int = self.watchers.items[v]
        self.watchers.items[v] = -1
        while cell >= 0:
            trap: cython.int = self.cells.items[cell]
            while self.caught.items[trap] >= 0:
                self.freed.push(_pop(self, self.caught.items + trap))
                self.freed.push(self.sizes.items[trap])
            self.caught.items[trap], cell = BROKEN, self.cells.items[cell + 1]

    def largest_catch(self) -> cython.int:
        """Take an edge out of one of the largest traps; −1 if all are empty."""
        size_class: cython.int
        for size_class in range(SIZE_CLASSES - 1, -1, -1):
            while self.by_size[size_class] >= 0:
                trap: cython.int = self.cells.items[self.by_size[size_class]]
                if self.caught.items[trap] >= 0:
                    return _pop(self, self.caught.items + trap)
                self.caught.items[_pop(self, self.by_size + size_class)] = BROKEN
        return -1


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _prepend(traps: Traps, item: cython.int, cell: cython.int) -> cython.int:
    traps.cells.push(item)
    traps.cells.push(cell)
    return traps.cells.size - 2


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _pop(traps: Traps, head: cython.p_int) -> cython.int:
    item: cython.int = traps.cells.items[head[0]]
    head[0] = traps.cells.items[head[0] + 1]
    return item
