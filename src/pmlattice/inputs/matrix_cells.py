"""The graph of a matrix, in memory or in a file, from its non-zero (row, column) cells."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pmlattice.graph import Ints, Label, check_size, ints


def matrix_edges(shape: tuple[int, int], cells: NDArray[Any], bipartite: bool) -> tuple[Ints, NDArray[np.intp]]:
    """The edges of a matrix with these non-zero (row, column) cells, row by row, and the cell that gave each.

    With `bipartite`, column j is vertex j + the number of rows. Otherwise the diagonal is dropped, and a cell above it
    takes precedence over its mirror image.
    """
    check_size(sum(shape) if bipartite else shape[0], 0)
    rows, columns = cells.astype(np.int64).reshape(-1, 2).T
    if bipartite:
        columns = columns + shape[0]
    low, high = np.minimum(rows, columns), np.maximum(rows, columns)
    used = np.concatenate([np.flatnonzero(rows < columns), np.flatnonzero(rows > columns)])
    used = used[np.unique(low[used] << 32 | high[used], return_index=True)[1]]
    check_size(0, len(used))
    return ints(np.column_stack([low[used], high[used]])), used


def side_labels(rows: Iterable[Label], columns: Iterable[Label]) -> tuple[str, ...]:
    """Labels that tell a matrix's rows from its columns."""
    return (*(f"r{row}" for row in rows), *(f"c{column}" for column in columns))


def one_sided(ends: Ints) -> tuple[int, int] | None:
    """A pair (u, v) that lists of neighbours hold more often than (v, u), if there is one."""
    u, v = ends.astype(np.int64).T
    forward, backward = np.sort(u << 32 | v), np.sort(v << 32 | u)
    differ = forward != backward
    if not differ.any():
        return None
    a, b = int(forward[differ][0]), int(backward[differ][0])
    return (a >> 32, a & 0xFFFFFFFF) if a < b else (b & 0xFFFFFFFF, b >> 32)


def adjacency_doubt(cells: Ints, only_ones: bool) -> str | None:
    """Why a square matrix may be meant as rows against columns. One triangle alone stands for a symmetric matrix."""
    sides = set(np.unique(np.sign(cells[:, 0] - cells[:, 1])).tolist())
    if {-1, 1} <= sides and one_sided(cells):
        return "the matrix is not symmetric, so its entries are arcs, read as edges"
    return (
        "the matrix is read as an adjacency matrix, and the ones on its diagonal are dropped"
        if only_ones and 0 in sides
        else None
    )
