# cython: boundscheck=False, wraparound=False
"""Items that wait in queues, one for each level of effort."""

import cython
from cython.cimports.pmlattice.kernels.buffers import filled
from cython.cimports.pmlattice.kernels.ears.agenda import LEVELS


class Agenda:
    """An item is a number below `size`, and is in one queue at a time."""

    def __init__(self, size: cython.int) -> None:
        self.following, self.previous, self.level = filled(size, -1), filled(size, -1), filled(size, -1)
        level: cython.int
        for level in range(LEVELS):
            self.head[level] = self.tail[level] = -1

    def push(self, item: cython.int, level: cython.int) -> cython.int:
        """An item that waits already is moved."""
        self.remove(item)
        self.level.items[item], self.previous.items[item], self.following.items[item] = level, self.tail[level], -1
        if self.head[level] < 0:
            self.head[level] = item
        else:
            self.following.items[self.tail[level]] = item
        self.tail[level] = item

    def remove(self, item: cython.int) -> cython.int:
        level: cython.int = self.level.items[item]
        if level < 0:
            return 0
        before: cython.int = self.previous.items[item]
        after: cython.int = self.following.items[item]
        self.level.items[item] = -1
        if before < 0:
            self.head[level] = after
        else:
            self.following.items[before] = after
        if after < 0:
            self.tail[level] = before
        else:
            self.previous.items[after] = before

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
        """Above the first level, the oldest and the newest in turns. The oldest alone would seldom go on up."""
        self.turns[level] = not self.turns[level]
        item: cython.int = self.tail[level] if level and self.turns[level] else self.head[level]
        self.remove(item)
        return item
