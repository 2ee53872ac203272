# cython: boundscheck=False, wraparound=False
"""The fast paths of planar_code and multicode, for graphs whose entries are single bytes.

A code is the number of vertices, and then a list of neighbours for each vertex, ended by a zero.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, filled

from pmlattice.graph import Ints


def split_codes(data: bytes, omitted: cython.int) -> list[bytes]:
    """The whole codes at the start of the data, up to a wide one or what may be a header."""
    entry: cython.p_uchar = data
    size: cython.Py_ssize_t = len(data)
    start: cython.Py_ssize_t = 0
    codes: list[bytes] = []
    while start < size and entry[start] and not entry[start] == entry[start + 1] == 62:  # bytes end in a zero
        lists: cython.int = entry[start] - omitted
        at: cython.Py_ssize_t = start + 1
        while lists and at < size:
            lists -= entry[at] == 0
            at += 1
        if lists:
            break
        codes.append(data[start:at])
        start = at
    return codes


def rising_pairs(code: bytes, both_ends: cython.bint) -> Ints | None:
    """The edges of a code, which lists each at both ends or only at the smaller.

    Returns None for a loop or a fault. The caller then takes its slow path, which names the fault.
    """
    entry: cython.p_uchar = code
    order: cython.int = entry[0]
    owed: IntList = filled(order * order * both_ends, 0)  # at u * order + v: how often v has yet to list u
    debt: cython.Py_ssize_t = 0
    ends: IntList = IntList()
    u: cython.int = 0
    at: cython.Py_ssize_t
    for at in range(1, len(code)):
        v: cython.int = entry[at] - 1
        if v < 0:
            u += 1
        elif u < v < order:
            ends.push(u)
            ends.push(v)
            if both_ends:
                owed.items[u * order + v] += 1
                debt += 1
        elif both_ends and v < u < order and owed.items[v * order + u]:
            owed.items[v * order + u] -= 1
            debt -= 1
        else:
            return None
    return None if debt else ends.array().reshape(-1, 2)
