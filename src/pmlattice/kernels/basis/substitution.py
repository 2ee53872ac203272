# cython: boundscheck=False, wraparound=False
"""Solve the triangular part of a system, in integers of any size."""

from typing import Any

import cython
from cython.cimports.cpython.exc import PyErr_CheckSignals

from pmlattice.witness import Rows


def substitute(
    rows: Rows,
    signs: cython.const[cython.schar][::1],
    pivots: cython.const[cython.int][:, ::1],
    residual: list[Any],
    coefficients: list[Any],
) -> None:
    """For each (row, column) in turn, where no later row has the column: subtract the multiple that clears it."""
    starts: cython.const[cython.int][::1] = rows.starts
    items: cython.const[cython.int][::1] = rows.items
    step: cython.int
    i: cython.int
    for step in range(pivots.shape[0]):
        amount = residual[pivots[step, 1]]
        if amount:
            row: cython.int = pivots[step, 0]
            i = starts[row]
            while items[i] != pivots[step, 1]:
                i += 1
            coefficients[row] = times = amount if signs[i] > 0 else -amount
            for i in range(starts[row], starts[row + 1]):
                residual[items[i]] = residual[items[i]] - times if signs[i] > 0 else residual[items[i]] + times
            PyErr_CheckSignals()
