# cython: boundscheck=False, wraparound=False
"""Events in the order of time, and at one time in the order of arrival: a radix heap.

Bucket i holds the times whose highest bit unlike the present's is bit i − 1. An entry only ever moves down.
"""

import cython
from cython.cimports.libc.stdlib import free
from cython.cimports.libc.string import memmove
from cython.cimports.pmlattice.kernels.buffers import resized
from cython.cimports.pmlattice.kernels.weights.agenda import Bucket, Entry, bit_length


class Agenda:
    def __dealloc__(self) -> None:
        i: cython.int
        for i in range(64):
            free(self.bucket[i].items)

    def widen(self, bucket: cython.pointer[Bucket]) -> cython.int:
        """Make room for one more entry."""
        if bucket == self.bucket and 2 * self.served > bucket.size:
            bucket.size -= self.served
            memmove(bucket.items, bucket.items + self.served, bucket.size * cython.sizeof(Entry))
            self.served = 0
            return 0
        capacity: cython.Py_ssize_t = 2 * bucket.capacity + 32
        bucket.items = cython.cast(cython.pointer[Entry], resized(bucket.items, capacity * cython.sizeof(Entry)))
        bucket.capacity = capacity

    def advance(self) -> cython.int:
        """The present is served: go to the next time, if there is one."""
        self.served = self.bucket[0].size = 0
        self.filled = self.filled >> 1 << 1
        if not self.filled:
            return False
        lowest: cython.ulonglong = self.filled & (~self.filled + 1)
        self.filled ^= lowest
        bucket: cython.pointer[Bucket] = self.bucket + bit_length(lowest) - 1
        i: cython.Py_ssize_t
        now: cython.longlong = bucket.items[0].time
        for i in range(1, bucket.size):
            now = min(now, bucket.items[i].time)
        self.now = now
        for i in range(bucket.size):
            self.push(bucket.items[i].time, bucket.items[i].vertex, bucket.items[i].what)
        bucket.size = 0
        return True

    def discard(self) -> cython.pointer[Entry]:
        """Take out any entry. When none is left, return null and set the clock back to 0."""
        while self.filled:
            i: cython.int = bit_length(self.filled) - 1
            if self.bucket[i].size > (0 if i else self.served):
                self.bucket[i].size -= 1
                return self.bucket[i].items + self.bucket[i].size
            self.filled ^= cython.cast(cython.ulonglong, 1) << i
        self.now = self.served = self.bucket[0].size = 0
        return cython.NULL
