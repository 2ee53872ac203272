# cython: boundscheck=False, wraparound=False
"""Decode graph6 and sparse6 lines, in which each byte is 63 plus six bits. Errors give the cause but not the place."""

import cython
import numpy as np

from pmlattice.errors import InputError
from pmlattice.graph import MAX_EDGES, MAX_VERTICES, Graph, check_size, trusted

_empty = np.empty
_INT32 = np.dtype(np.int32)


def read_order(line: bytes, start: cython.Py_ssize_t) -> tuple[int, int]:
    """Check every byte from `start` on. Returns the number of vertices written there, and where that number ends."""
    text: cython.p_uchar = line
    size: cython.Py_ssize_t = len(line)
    at: cython.Py_ssize_t
    for at in range(start, size):
        if not 63 <= text[at] <= 126:
            shown = repr(line[at : at + 1])[1:]
            raise InputError(f"invalid byte {shown} in column {at + 1}: graph6 and sparse6 use only '?' to '~'")
    digits: cython.int = 1
    if start < size and text[start] == 126:
        digits = 6 if start + 1 < size and text[start + 1] == 126 else 3
        start += digits // 3
    if start + digits > size:
        raise InputError("the line is cut short: it ends inside the number of vertices")
    order: cython.longlong = 0
    for at in range(start, start + digits):
        order = order << 6 | (text[at] - 63)
    if digits > 1 and order > MAX_VERTICES:
        check_size(order, 0)
    return order, start + digits


def check_length(order: int, found: int, bits: int) -> None:
    """Refuse a line whose body does not hold exactly this many bits."""
    needed = (bits + 5) // 6
    if found != needed:
        fault = "cut short" if found < needed else "too long"
        raise InputError(f"the line is {fault}: {order:,} vertices need {needed:,} bytes of edges, not {found:,}")


def decode_graph6(line: bytes) -> Graph:
    """The edges come in the order of their bits: 01, 02, 12, 03, ..."""
    text: cython.p_uchar = line
    size: cython.Py_ssize_t = len(line)
    order: cython.longlong
    start: cython.Py_ssize_t
    order, start = read_order(line, 0)
    bits: cython.longlong = order * (order - 1) // 2
    if size - start != (bits + 5) // 6:
        check_length(order, size - start, bits)
    count: cython.Py_ssize_t = 0
    at: cython.Py_ssize_t
    six: cython.int
    for at in range(start, size):
        six = text[at] - 63
        if at == size - 1:
            six >>= 6 * (size - start) - bits  # the padding
        while six:
            six &= six - 1
            count += 1
    if count > 1000 and count > MAX_EDGES:
        check_size(order, count)
    result = _empty((count, 2), _INT32)
    ends: cython.int[:, ::1] = result
    edge: cython.Py_ssize_t = 0
    u: cython.int = 0
    v: cython.int = 1
    shift: cython.int
    for at in range(start, size):
        six = text[at] - 63
        for shift in range(5, -1, -1):
            if edge == count:
                break
            ends[edge, 0], ends[edge, 1] = u, v  # written for every bit and kept for a 1, which saves a branch
            edge += six >> shift & 1
            u += 1
            if u == v:
                u, v = 0, v + 1
    return trusted(order, result)


def decode_sparse6(line: bytes, order: cython.longlong, start: cython.Py_ssize_t) -> Graph:
    """The graph whose edges are written from `start` on, in bytes that `read_order` has checked."""
    count: cython.Py_ssize_t = _walk_sparse6(line, order, start, cython.NULL)
    if count > MAX_EDGES:
        check_size(order, count)
    result = _empty((count, 2), _INT32)
    ends: cython.int[:, ::1] = result
    if count:
        _walk_sparse6(line, order, start, cython.address(ends[0, 0]))
    return trusted(order, result)


@cython.cfunc
def _walk_sparse6(line: bytes, order: cython.longlong, at: cython.Py_ssize_t, ends: cython.p_int) -> cython.Py_ssize_t:
    """Count the edges, and store them unless `ends` is null. An item is a bit that advances v, then a vertex."""
    text: cython.p_uchar = line
    size: cython.Py_ssize_t = len(line)
    width: cython.int = 0
    while (order - 1) >> width > 0:
        width += 1
    held: cython.int = 0
    pool: cython.longlong = 0
    count: cython.Py_ssize_t = 0
    v: cython.longlong = 0
    while True:
        while held <= width:
            if at >= size:
                return count
            pool = (pool & 0xFFFFFFFF) << 6 | (text[at] - 63)
            held += 6
            at += 1
        held -= width + 1
        v += pool >> (held + width) & 1
        u: cython.longlong = pool >> held & ((1 << width) - 1)
        if u >= order or v >= order:
            if at < size and line[at:].strip(b"~?"):  # only padding may follow; some writers add whole bytes of it
                raise InputError(f"column {at} names vertex {max(u, v)} in a graph of {order} vertices")
            return count
        if u > v:
            v = u
            continue
        if ends:
            ends[2 * count], ends[2 * count + 1] = u, v
        count += 1
