# cython: boundscheck=False, wraparound=False
"""Solve the triangular part of a system, in integers of any size."""

from typing import Any

import cython
from cython.cimports.cpython.exc import PyErr_CheckSignals

from pmlattice.witness import Hints, Rows


def substitute(
    rows: Rows,
    signs: cython.const[cython.schar][::1],
    pivots: cython.const[cython.int][:, ::1],
    hints: Hints,
    residual: list[Any],
    coefficients: list[Any],
) -> None:
    """For each (row, column, entry) in turn, where no later row has the column: subtract the multiple that clears it.

    A column past the edges is a hint. If its entry does not divide it, a residual is left.
    """
    starts: cython.const[cython.int][::1] = rows.starts
    items: cython.const[cython.int][::1] = rows.items
    hint_starts: cython.const[cython.int][::1] = hints.edges.starts
    hint_edges: cython.const[cython.int][::1] = hints.edges.items
    weights: cython.const[cython.int][::1] = hints.weights
    step: cython.int
    i: cython.int
    for step in range(pivots.shape[0]):
        row: cython.int = pivots[step, 0]
        column: cython.int = pivots[step, 1]
        if column >= len(residual):
            column -= len(residual)
            terms = range(hint_starts[column], hint_starts[column + 1])
            times = sum([residual[hint_edges[i]] * weights[i] for i in terms]) // pivots[step, 2]
        elif times := residual[column]:
            i = starts[row]
            while items[i] != column:
                i += 1
            times *= signs[i]
        if times:
            coefficients[row] = times
            for i in range(starts[row], starts[row + 1]):
                residual[items[i]] = residual[items[i]] - times if signs[i] > 0 else residual[items[i]] + times
            PyErr_CheckSignals()
