# cython: boundscheck=False, wraparound=False
"""Number the labels of a list of pairs in order of first appearance."""

from collections.abc import Hashable
from typing import Any

import cython
import numpy as np
from cython.cimports.cpython.exc import PyErr_CheckSignals
from cython.cimports.cpython.long import PyLong_AsLongLongAndOverflow

from pmlattice.errors import InputError
from pmlattice.graph import Graph, Ints


def number_pairs(pairs: list[Any]) -> tuple[Ints, list[Hashable]]:
    """The ends of each pair as vertex numbers, and the label of each number."""
    result = np.empty((len(pairs), 2), dtype=np.int32)
    ends: cython.int[:, ::1] = result
    # Small integers, the common labels, are looked up in a table: a dict of millions costs several cache misses each.
    table: cython.int[::1] = np.zeros(2 * len(pairs) + 2, dtype=np.int32)
    labels: list[Hashable] = []
    numbers: dict[Hashable, int] = {}  # filled only once another kind of label turns up, which may equal an integer
    mixed: cython.bint = False
    edge: cython.Py_ssize_t
    side: cython.int
    overflow: cython.int = 0
    for edge in range(ends.shape[0]):
        with cython.boundscheck(True):  # the caller's list can shrink meanwhile
            pair = pairs[edge]
        if type(pair) is not tuple or len(pair) != 2:
            pair = _as_pair(pair, edge)
        for side in range(2):
            label = pair[side]
            small: cython.longlong = -1
            if type(label) is int:
                small = PyLong_AsLongLongAndOverflow(label, cython.address(overflow))
            if 0 <= small < table.shape[0]:
                if not table[small] and mixed:
                    table[small] = 1 + numbers.setdefault(label, len(numbers))
                elif not table[small]:
                    labels.append(label)
                    table[small] = len(labels)
                ends[edge, side] = table[small] - 1
                continue
            if not mixed:
                numbers, mixed = {known: v for v, known in enumerate(labels)}, True
            try:
                ends[edge, side] = numbers.setdefault(label, len(numbers))
            except TypeError:
                raise InputError(f"edge {edge} has the label {label!r:.60}, which is not hashable") from None
        if edge & 0xFFFF == 0:
            PyErr_CheckSignals()
    return result, list(numbers) if mixed else labels


def _as_pair(item: Any, edge: int) -> tuple[Any, ...]:
    if type(item) is list and len(item) == 2:
        return item[0], item[1]
    if isinstance(item, (set, frozenset)) and len(item) == 2:
        return tuple(sorted(item, key=repr))  # a set of strings has another order in each process
    try:
        pair = tuple(item.tolist() if isinstance(item, np.ndarray) else item)
    except TypeError:
        pair = ()
    if isinstance(item, Graph):
        raise InputError(
            f"item {edge} is a Graph, not an edge: pass one graph, such as next(read(path)) or piece.graph"
        )
    if len(pair) != 2:
        hint = "; if the third item is a label or a weight, leave it out" if len(pair) == 3 else ""
        raise InputError(f"edge {edge} is {item!r:.60}, not a pair of vertices{hint}")
    return pair
