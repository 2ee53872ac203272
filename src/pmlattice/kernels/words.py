# cython: boundscheck=False, wraparound=False
"""Sets as the bits of 64-bit words. The operations on one word are in words.pxd."""

import cython
from cython.cimports.libc.stdlib import free
from cython.cimports.libc.string import memset
from cython.cimports.pmlattice.kernels.buffers import resized


class WordList:
    """Room for words. Its owner knows how many are in use."""

    def __dealloc__(self) -> None:
        free(self.items)

    def grow(self, capacity: cython.Py_ssize_t) -> cython.int:
        capacity = max(capacity, 2 * self.capacity + 256)
        self.items = cython.cast(cython.p_ulonglong, resized(self.items, 8 * capacity))
        self.capacity = capacity

    def clear(self, size: cython.Py_ssize_t) -> cython.int:
        """Make the first `size` words 0."""
        self.reserve(size + 1)
        memset(self.items, 0, 8 * size)
