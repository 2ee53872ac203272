# cython: boundscheck=False, wraparound=False
"""Growing arrays that work without the GIL and cost next to nothing to make."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.cpython.buffer import PyBUF_WRITABLE, PyBuffer_FillInfo, PyBuffer_Release, PyObject_GetBuffer
from cython.cimports.cpython.exc import PyErr_CheckSignals
from cython.cimports.libc.limits import INT_MAX
from cython.cimports.libc.stdlib import free, realloc
from cython.cimports.libc.string import memcpy
from cython.cimports.pmlattice.kernels.buffers import ask_for_huge_pages

from pmlattice.errors import TooLarge
from pmlattice.graph import Ints
from pmlattice.witness import Rows


def resized(block: cython.p_void, size: cython.Py_ssize_t) -> cython.p_void:
    """realloc that raises."""
    block = realloc(block, size + 1)
    if block == cython.NULL:
        with cython.gil:
            raise MemoryError
    ask_for_huge_pages(block, size + 1)
    return block


class IntList:
    """A list of C ints."""

    def __dealloc__(self) -> None:
        free(self.items)

    def reserve(self, capacity: cython.Py_ssize_t) -> cython.int:
        if capacity > INT_MAX // 2:
            with cython.gil:
                raise TooLarge(f"the answer needs more than the limit of {INT_MAX // 2:,} entries")
        if capacity > self.capacity:
            capacity = max(capacity, min(2 * self.capacity + 32, INT_MAX // 2))
            self.items = cython.cast(cython.p_int, resized(self.items, capacity * cython.sizeof(cython.int)))
            self.capacity = capacity

    def fill(self, size: cython.Py_ssize_t, item: cython.int) -> cython.int:
        """Lengthen the list to `size` with copies of `item`."""
        self.reserve(size)
        items: cython.p_int = self.items
        i: cython.Py_ssize_t
        for i in range(self.size, size):
            items[i] = item
        self.size = max(self.size, size)

    def extend(self, other: IntList) -> cython.int:
        self.extend_from(other.items, other.size)

    def extend_from(self, items: cython.p_const_int, count: cython.int) -> cython.int:
        """They lie outside this list."""
        self.reserve(cython.cast(cython.Py_ssize_t, self.size) + count)
        if count:
            memcpy(self.items + self.size, items, count * cython.sizeof(cython.int))
        self.size += count

    def array(self) -> Ints:
        result = np.empty(self.size, np.int32)
        view = cython.declare(Py_buffer)  # noqa: F821 (a Cython builtin)
        PyObject_GetBuffer(result, cython.address(view), PyBUF_WRITABLE)
        if self.size:
            memcpy(view.buf, self.items, view.len)
        PyBuffer_Release(cython.address(view))
        PyErr_CheckSignals()
        return result

    def view(self) -> Ints:
        """As `array`, with no copy. From now on the list must not change."""
        self.reserve(1)
        return np.frombuffer(self, np.int32)  # type: ignore[call-overload]

    def __getbuffer__(self, view: cython.pointer[Py_buffer], flags: cython.int) -> None:  # noqa: F821
        PyBuffer_FillInfo(view, self, self.items, self.size * cython.sizeof(cython.int), False, flags)


class RowList:
    """`Rows` under construction: push to `items`, then end the row."""

    def __cinit__(self) -> None:
        self.starts, self.items = filled(1, 0), IntList()

    def end_row(self) -> cython.int:
        self.starts.push(self.items.size)

    def rows(self) -> Rows:
        return Rows(self.starts.array(), self.items.array())

    def view(self) -> Rows:
        return Rows(self.starts.view(), self.items.view())


def filled(size: cython.Py_ssize_t, item: cython.int) -> IntList:
    result: IntList = IntList()
    result.fill(size, item)
    PyErr_CheckSignals()  # fresh pages are slow, and several such lists are made in a row
    return result
