"""Whether rows are a matrix or half of one, and which of them name its columns."""

import re
from collections import Counter
from itertools import islice, takewhile

from pmlattice.formats.tables import full_matrix, half_matrix, row_syntax
from pmlattice.formats.tables.guess import row_names
from pmlattice.formats.tables.guess.headers import names_ends
from pmlattice.formats.tables.guess.separators import matrix_separator
from pmlattice.formats.text.values import is_numeric, matrix_entry


def triangle_step(lines: list[str]) -> int:
    """-1 if these first lines start an upper triangle, 1 for a lower one, and otherwise 0."""
    content = [(line, text) for line, text in enumerate(lines[:50]) if row_syntax.is_content(text)]
    for step in (-1, 1):
        for run in islice(half_matrix.runs(content, step), 3):
            if len(run.rows) > 2 and (step < 0 or len(run.rows[0]) == 1):
                return step
    return 0


def has_empty_zeros(lines: list[str]) -> bool:
    """Whether all rows but the first, which may be a title, hold only ones and empty cells."""
    rows = [line.replace('"', "") for line in lines[:100] if row_syntax.is_content(line)][1:]
    only_ones = len(rows) > 1 and all(re.fullmatch(r"[,;\t]*+(?:1(?:\.0)?(?:[,;\t]++|$))++", row) for row in rows)
    return only_ones and any(re.search(r"(?:^|[,;\t])[,;\t]1", row) for row in rows)


def is_matrix(rows: list[list[str]], bipartite: bool) -> bool:
    if bipartite and len(rows) > 1 and all(len(row) == 2 and set(row) <= {"0", "1"} for row in rows):
        return len(rows) == 2 or len(set(map(tuple, rows))) < len(rows)
    if bipartite and _is_stochastic(rows):
        return True
    if len(rows) > 3 and all(len(row) > 3 for row in rows[1:4]) and len(names_ends(rows[0])) < 2:
        cells = [cell for row in rows[1:] for cell in row]
        if (
            10 * (cells.count("0") + cells.count("1")) > 6 * len(cells)
            and sum(row[1:2] in (["0"], ["1"]) for row in rows) > len(rows) / 2
        ):
            return True  # even if it is damaged, which its reader will report
    for start, row in enumerate(rows[:8]):
        run = list(takewhile(lambda other: len(other) == len(row) and is_numeric(other[1:]), rows[start:]))  # noqa: B023
        if len(row) == 1 and len(run) > 1 and len(row[0]) > 1:
            if all(len(other[0]) == len(row[0]) and not other[0].strip("01") for other in run[: len(row[0])]):
                return True
        elif len(row) > 2 and len(run) > 1 and row[0] and is_numeric([other[0] for other in run]):
            return _holds_matrix(run, bipartite) or _holds_matrix(run[1:], False)
    return False


def _is_stochastic(rows: list[list[str]]) -> bool:
    """Square, with entries that are not negative and sum to 1 in each row. Edges would hardly be."""
    if len(rows) < 2 or not all(len(row) == len(rows) and is_numeric(row) for row in rows):
        return False
    grid = ([matrix_entry(cell) or 0 for cell in row] for row in rows)
    return all(min(row) >= 0 and sum(row) == 1 for row in grid)


def _holds_matrix(rows: list[list[str]], bipartite: bool) -> bool:
    width = len(rows[0])
    grid = [[matrix_entry(cell) for cell in row[:300]] for row in rows]
    cells = [cell for row in grid for cell in row]
    if len(rows) > 1 and set(cells) <= {0, 1}:
        return True
    zeros = cells.count(0)
    if len(rows) == width and (grid == [list(column) for column in zip(*grid, strict=True)] or zeros >= width > 3):
        return True
    if (bipartite and (width > 3 or (len(rows) == width and zeros))) or (width > 8 and 3 * zeros > len(cells)):
        return True
    return width > 3 and 4 * sum(row[:2] == [0, 0] for row in grid) > len(rows)


class MatrixHead:
    """What the first lines of a file tell about its rows."""

    def __init__(self, lines: list[str], complete: bool) -> None:
        self._separator = matrix_separator(lines)
        self._packed = any(re.fullmatch(r"\s*0[01]+\s*|\s*[01]{5,}\s*", line) for line in lines[:50])
        self._widths = Counter(len(self.cells(text)) for text in lines) if complete else Counter()
        self._rows = [row for text in lines[:300] if (row := self.cells(text))]
        self._header = row_names.named_matrix(self._rows)

    def cells(self, text: str) -> list[str]:
        row = full_matrix.split(text, self._separator) if row_syntax.is_content(text) else []
        return list(row[0]) if self._packed and len(row) == 1 and not row[0].strip("01") else row

    def with_corner(self, row: list[str]) -> list[str]:
        """The same row, unless it is the header: that gets an empty corner."""
        return ["", *self._header.names] if row and self._header and row == self._header.row else row

    def makes_squares(self, width: int) -> bool:
        return self._widths[width] % width == 0

    def is_heading(self, row: list[str], above: list[str]) -> bool:
        """Whether a row above a matrix is a title or names its columns, as 0 1 2 ... does unless it is a column too."""
        if row == above or len(row) == len(above) > 2:  # most likely the first row below a header
            return row != above and not row[0] and len(set(row)) == len(row)
        counting = len(row) > 2 and row_names.counts_up(row) and self._column_from(row)[:3] != row[:3]
        return counting or not row[0] or not is_numeric(row[1:] if len(row) > 2 else row)

    def has_name(self, row: list[str], above: list[str]) -> bool:
        """Words above all columns but the first are a header with no corner, unless that column is like entries."""
        if self._header is not None or not is_numeric(row[:1]):
            return True
        if not len(row) == len(above) + 1 > 2 or is_numeric(above):
            return False
        column = self._column_from(row)
        return len(set(column[:-1])) == len(column[:-1]) and column != row

    def _column_from(self, row: list[str]) -> list[str]:
        """The first column of the square that starts with this row, as far as the head has it."""
        return [other[0] for other in self._rows[self._rows.index(row) :][: len(row)]] if row in self._rows else []
