"""Matrices written out in full: rows of numbers or of packed bits, with optional names of rows and columns."""

from __future__ import annotations

import re
from array import array
from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from pmlattice.formats import table, triangle
from pmlattice.formats.builder import one_sided
from pmlattice.formats.matrix import matrix_graph
from pmlattice.formats.record import Found
from pmlattice.formats.source import Source, quoted
from pmlattice.formats.values import NUMBER, as_labels, number
from pmlattice.graph import Graph, Ints, Label

_BRACKETS = re.compile(r"^\s*(?:array)?[\[({][\[({ ]*|(?:[\])}] ?){1,3}[,;]?\s*$")
_INVARIANT = re.compile(r"\s*[A-Za-z|][^:=]*[:=]")  # as House of Graphs lists them below a matrix


def split(text: str, separator: str) -> list[str]:
    """The cells of a row, which may stand in brackets. Truth values become 0 and 1."""
    if "e" in text or "E" in text:
        text = re.sub(r"\b(?:(True|TRUE)|False|FALSE)\b", lambda match: "1" if match[1] else "0", text)
    return table.cells(_BRACKETS.sub("", text) if text.strip(" ,;")[-1:] in "])}" else text, separator)


def find_separator(lines: list[str]) -> str:
    return table.find_separator([_BRACKETS.sub("", line[:1000]) for line in lines[:50]])


def is_numeric(cells: Sequence[str]) -> bool:
    return all(NUMBER.fullmatch(cell.replace(",", ".")) for cell in set(cells) - {""})


class _Matrix:
    """The rows read so far, and the row above them, which may name the columns."""

    def __init__(self, source: Source, line: int, above: list[str], row: list[str]) -> None:
        self.source, self.line = source, line
        above = [] if table.SHOWG_TITLE.fullmatch(" ".join(above)) else above
        corner = len(above) > 1 and not above[0]
        self.named = corner or not is_numeric(row[:1]) or (len(row) == len(above) + 1 > 2 and not is_numeric(above))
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
        known = {cell: number(cell.replace(",", ".") or "0") for cell in set(row[self.named :])}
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


def _is_heading(row: list[str]) -> bool:
    """Whether a row above a matrix is a title or names its columns, as 0 1 2 ... does."""
    counting = len(row) > 2 and row[0] in ("0", "1") and row == [str(int(row[0]) + j) for j in range(len(row))]
    return counting or not row[0] or not is_numeric(row[1:] if len(row) > 2 else row)


def _splitter(lines: list[str]) -> Callable[[str], list[str]]:
    """How to split the rows of a file that starts with these lines."""
    separator = find_separator(lines)
    packed = any(re.fullmatch(r"\s*0[01]+\s*|\s*[01]{5,}\s*", line) for line in lines[:50])

    def cells(text: str) -> list[str]:
        row = split(text, separator) if table.is_content(text) else []
        return list(row[0]) if packed and len(row) == 1 and not row[0].strip("01") else row

    return cells


def read(source: Source) -> Found:
    lines, complete = table.head_lines(source)
    step = triangle.find_step(lines)
    return triangle.read(source, step) if step else _full_matrices(source, lines, complete)


def _full_matrices(source: Source, lines: list[str], complete: bool) -> Found:
    cells = _splitter(lines)
    widths = Counter(len(cells(text)) for text in lines) if complete else Counter()
    matrix: _Matrix | None = None
    above: list[str] = []
    previous, count = 0, 0
    for line, text in source.lines(table.COMMENTS, keep_tabs=True):
        if not (row := cells(text)) or (_INVARIANT.match(text) and matrix and matrix.is_square() and not matrix.named):
            continue
        if matrix and _ends(matrix, row, line > previous + 1, widths[len(row)] % len(row) == 0):
            yield matrix.line, matrix.graph()
            matrix, above, count = None, [], count + 1
        previous = line
        if matrix and not matrix.fits(row):
            if len(matrix.rows) > 1 or matrix.width > 3 or above:
                raise source.error(line, _misfit(matrix, row))
            matrix = None  # the row before gave the sizes
        if not matrix and (_is_heading(row) and row != above and not (above and len(row) == len(above) > 2)):
            above = row
            continue
        matrix = matrix or _Matrix(source, line, above, row)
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
    """A square ends at a blank line or a row that does not fit; in a stack of squares, also if it is symmetric."""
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
