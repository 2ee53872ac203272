"""Matrices written out in full: rows of numbers or of packed bits, with optional names of rows and columns."""

from __future__ import annotations

import re
from array import array
from collections.abc import Sequence
from typing import Any, Protocol

import numpy as np

from pmlattice.formats.parsed.matrix_entries import matrix_graph
from pmlattice.formats.parsed.record import Found
from pmlattice.formats.tables import row_syntax
from pmlattice.formats.text.source import Source, quoted
from pmlattice.formats.text.values import as_labels, is_numeric, matrix_entry
from pmlattice.graph import Graph, Ints, Label
from pmlattice.inputs.matrix_cells import one_sided

BRACKETS = re.compile(r"^\s*(?:array)?[\[({][\[({ ]*|(?:[\])}] ?){1,3}[,;]?\s*$")
_INVARIANT = re.compile(r"\s*[A-Za-z|][^:=]*[:=]")  # as House of Graphs lists them below a matrix


def split(text: str, separator: str) -> list[str]:
    """The cells of a row, which may stand in brackets. Truth values become 0 and 1."""
    if "e" in text or "E" in text:
        text = re.sub(r"\b(?:(True|TRUE)|False|FALSE)\b", lambda match: "1" if match[1] else "0", text)
    return row_syntax.cells(BRACKETS.sub("", text) if text.strip(" ,;")[-1:] in "])}" else text, separator)


class _Matrix:
    """The rows read so far, and the row above them, which may name the columns."""

    def __init__(self, source: Source, line: int, above: list[str], row: list[str], named: bool) -> None:
        self.source, self.line = source, line
        above = [] if row_syntax.SHOWG_TITLE.fullmatch(" ".join(above)) else above
        corner = len(above) > 1 and not above[0]
        self.named = named or corner
        self.width = len(above) - 1 if corner else len(row) - self.named
        self.columns = above[-self.width :] if len(above) in (self.width, self.width + self.named) else []
        if len(above) == len(row) and 2 * sum(cell in ("0", "1") for cell in above) > len(above) > 3:
            raise source.error(line - 1, _not_a_number(above[self.named and bool(above[0]) :]))
        self.rows: list[str] = []
        self._cells = array("i")
        self.entries: list[Any] = []

    def fits(self, row: list[str]) -> bool:
        """Under names of columns, a row may end in empty cells."""
        width = len(row) - self.named
        return (width == self.width or (width < self.width and self.named)) and is_numeric(row[self.named :])

    def add(self, line: int, row: list[str]) -> None:
        if self.named and not self.columns and self.rows and row[0] in ("0", "1") and not is_numeric(self.rows[:1]):
            raise self.source.error(self.line, _not_a_number(self.rows))
        known = {cell: matrix_entry(cell) for cell in set(row[self.named :])}
        if None in known.values():
            raise self.source.error(line, "an entry has an exponent past the limit")
        for j, cell in enumerate(row[self.named :]):
            if known[cell]:
                self._cells.extend((len(self.rows), j))
                self.entries.append(known[cell])
        self.rows.append(row[0])
        self.source.check_size(line, len(self.rows), len(self.entries) // 2)

    def cells(self) -> Ints:
        return np.array(self._cells, dtype=np.int32).reshape(-1, 2)

    def is_square(self) -> bool:
        return len(self.rows) == self.width

    def graph(self) -> Graph:
        cells, height = self.cells(), len(self.rows)
        rows = self._labels(self.rows if self.named else self.columns if self.is_square() else [], height)
        columns = self._labels(self.columns, self.width)
        if self.is_square() and rows != columns and set(rows) == set(columns) and self.named and self.columns:
            place = {label: i for i, label in enumerate(rows)}
            cells[:, 1], columns = np.array([place[label] for label in columns])[cells[:, 1]], rows
        if not (self.is_square() or self.source.bipartite):
            corner = cells[(cells < min(height, self.width)).all(axis=1)]
            if len(corner) and _is_adjacency(corner):
                message = f"the matrix is {height} by {self.width}, so it is read as rows against columns"
                self.source.warn(self.line, f"{message}, but it starts like an adjacency matrix: is a row missing?")
        return matrix_graph(self.source, self.line, (rows, columns), cells, self.entries)

    def _labels(self, names: list[str], count: int) -> Sequence[Label]:
        if len(set(names)) < len(names):
            raise self.source.error(self.line, "two rows or two columns of the matrix have the same name")
        return as_labels(names) if names else range(count)


def _is_adjacency(cells: Ints) -> bool:
    return not one_sided(cells) and bool((cells[:, 0] != cells[:, 1]).all())


class Head(Protocol):
    """What the reader is told about the rows."""

    def cells(self, text: str) -> list[str]: ...

    def with_corner(self, row: list[str]) -> list[str]: ...

    def makes_squares(self, width: int) -> bool: ...

    def is_heading(self, row: list[str], above: list[str]) -> bool: ...

    def has_name(self, row: list[str], above: list[str]) -> bool: ...


def read(source: Source, head: Head) -> Found:
    matrix: _Matrix | None = None
    above: list[str] = []
    previous, count = 0, 0
    for line, text in source.lines(row_syntax.COMMENTS, keep_tabs=True):
        row_syntax.check_quotes(source, line, text)
        row = head.with_corner(head.cells(text))
        if not row or (_INVARIANT.match(text) and matrix and matrix.is_square() and not matrix.named):
            continue
        if matrix and _ends(matrix, row, line > previous + 1 or row == above, head.makes_squares(len(row))):
            yield matrix.line, matrix.graph()
            matrix, above, count = None, [], count + 1
        previous = line
        if matrix and not matrix.fits(row):
            if len(matrix.rows) > 1 or matrix.width > 3 or (above and len(row) not in matrix.entries):
                raise source.error(line, _misfit(matrix, row))
            matrix, above = None, []  # the row before gave the sizes
        if not matrix and head.is_heading(row, above):
            above = row
            continue
        matrix = matrix or _Matrix(source, line, above, row, head.has_name(row, above))
        if not matrix.fits(row):
            matrix, above = None, row
            continue
        matrix.add(line, row)
    if matrix and count and not (matrix.is_square() or source.bipartite):
        raise source.error(matrix.line, f"the last matrix has {len(matrix.rows)} rows, but {matrix.width} columns")
    if matrix:
        yield matrix.line, matrix.graph()
    elif above:
        raise source.error(previous, f"expected a row of numbers, not {quoted(' '.join(above))}")


def _ends(matrix: _Matrix, row: list[str], after_gap: bool, stacked: bool) -> bool:
    """A square ends at a gap, its header or a row that does not fit; in a stack of squares, also if it is symmetric."""
    if not matrix.is_square():
        return after_gap and len(matrix.rows) > 1 and matrix.source.bipartite
    if matrix.width == 1 and matrix.entries:
        return False
    return (
        after_gap or not matrix.fits(row) or (stacked and not matrix.source.bipartite and _is_adjacency(matrix.cells()))
    )


def _not_a_number(cells: list[str]) -> str:
    return f"the entry {quoted(next((cell for cell in cells if not is_numeric([cell])), ''))} is not a number"


def _misfit(matrix: _Matrix, row: list[str]) -> str:
    entries = row[matrix.named :]
    if not is_numeric(entries):
        return _not_a_number(entries)
    return f"the row has {len(entries)} entries, but the rows above it have {matrix.width}"
