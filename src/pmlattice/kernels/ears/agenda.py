# cython: boundscheck=False, wraparound=False
"""Items that wait in queues, one for each level of effort."""

import cython
from cython.cimports.pmlattice.kernels.buffers import filled
from cython.cimports.pmlattice.kernels.ears.agenda import LEVELS

ABSENT = cython.declare(cython.int, -2)


class Agenda:
    """An item is a number below `size`, and is in one queue at a time: pushing it again changes nothing."""

    def __init__(self, size: cython.int) -> None:
        self.following = filled(size, ABSENT)
        level: cython.int
        for level in range(LEVELS):
            self.head[level] = -1

    def push(self, item: cython.int, level: cython.int) -> cython.int:
        if self.following.items[item] != ABSENT:
            return 0
        if self.head[level] < 0:
            self.head[level] = item
        else:
            self.following.items[self.tail[level]] = item
        self.tail[level], self.following.items[item] = item, -1

    def next_level(self) -> cython.int:
        """The lowest at which an item waits, or −1. But a run of misses buys a try higher up, since
        one dear success may make all the others cheap."""
        chosen: cython.int = -1
        level: cython.int
        for level in range(LEVELS):
            if self.head[level] >= 0:
                if chosen >= 0:
                    if self.misses[chosen] < 1 << (level - chosen) // 2:
                        break
                    self.misses[chosen] = 0
                chosen = level
        return chosen

    def pop(self, level: cython.int) -> cython.int:
        item: cython.int = self.head[level]
        self.head[level], self.following.items[item] = self.following.items[item], ABSENT
        return item
