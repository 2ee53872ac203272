"""Notice a first column that only names or numbers the rows, where no empty corner above it says so.

R's `write.table` and a printed data frame leave the corner out, and in a spreadsheet it may hold anything.
"""

import re
from itertools import takewhile
from typing import NamedTuple, TypeAlias

from pmlattice.formats.tables.guess.headers import names_ends
from pmlattice.formats.text.values import is_numeric, matrix_entry, value

_Row: TypeAlias = list[str]


class Header(NamedTuple):
    """The row that names the columns, and those names. Both are empty if no row does."""

    row: _Row
    names: _Row


def counts_up(cells: _Row) -> bool:
    """Whether they are 0, 1, 2, ... or 1, 2, 3, ..."""
    return any(all(cell == str(n) for n, cell in enumerate(cells, base)) for base in (0, 1))


def is_frame(header: str, lines: list[str]) -> bool:
    """Whether the lines are set out as a data frame: flush right below an indented header, or quoted as R does."""
    if header.startswith('"'):
        return all(re.match(r'"[0-9]+"', line) for line in lines)
    return header.startswith(" ") and all(len(line.rstrip()) == len(header.rstrip()) for line in lines)


def named_matrix(rows: list[_Row]) -> Header | None:
    """None unless these first rows, perhaps after titles, start a matrix whose rows have names."""
    for start, row in enumerate(rows[:8]):
        if names := _column_names(row, rows[start + 1 :]):
            return Header(row, names)
        run = list(takewhile(lambda other: len(other) == len(row), rows[start:]))  # noqa: B023
        if _has_names(run):
            return Header([], [])
        if len(row) > 2 and is_numeric(row):  # no title; a symmetric matrix less its first row would seem named
            break
    return None


def _column_names(header: _Row, below: list[_Row]) -> _Row:
    """The header without its corner, if it names the columns of rows that each start with their own name."""
    cornerless = bool(below) and len(below[0]) > len(header)
    names = header if cornerless else header[1:]
    return names if _repeats_in_order(header, names, below[: len(names)]) or _names_apart(header, below) else []


def _repeats_in_order(header: _Row, names: _Row, rows: list[_Row]) -> bool:
    """Whether the rows start with the names of the columns. That is telling even if the names are numbers."""
    cornerless = len(names) == len(header)
    if len(rows) < 3 or len(set(names)) < len(names) or not (cornerless or _is_corner(header[0], rows)):
        return False
    widths = {len(row) - 1 for row in rows}  # less if a row ends in empty cells
    fits = max(widths) <= len(names) and (not cornerless or widths == {len(names)})
    return fits and all(
        value(row[0]) == value(name) and is_numeric(row[1:]) for row, name in zip(rows, names, strict=False)
    )


def _names_apart(header: _Row, rows: list[_Row]) -> bool:
    """Whether the rows have the names of the columns in another order, or other names and only bits."""
    names = [row[0] for row in rows]
    if len(header) < 3 or len(rows) < 2 or len(set(names)) < len(names) or not all(is_numeric(row[1:]) for row in rows):
        return False
    if not 1 < max(map(len, rows)) <= len(header) + 1:
        return False
    if len(names) >= min(len(header) - 1, 100) and set(names) <= set(header):
        return not header[0] or not is_numeric(header[:1])
    return _are_bits(rows) and not is_numeric(header[1:]) and not names_ends(header)


def _are_bits(rows: list[_Row]) -> bool:
    return all(cell in ("", "0", "1") for row in rows for cell in row[1:])


def _is_corner(cell: str, below: list[_Row]) -> bool:
    """A number is more likely an entry, since the first row of a symmetric matrix is also its first column."""
    return not is_numeric([cell]) or _numbered_bits(below)


def _has_names(rows: list[_Row]) -> bool:
    """Whether the first column has no repeat, and the others are an adjacency matrix, or else bits beside a count."""
    order = len(rows[0]) - 1
    names = [row[0] for row in rows[:order]]
    if len(names) < 3 or len(set(names)) < len(names) or not all(is_numeric(row[1:]) for row in rows[:order]):
        return False
    if len(rows) > order and rows[order][0] != names[0]:  # as a second matrix would
        return len(rows) > order + 1 and _numbered_bits(rows)
    size = min(len(names), 100)
    grid = [[matrix_entry(cell) for cell in row[1 : size + 1]] for row in rows[:size]]
    symmetric = all(grid[i][j] == grid[j][i] for i in range(size) for j in range(i))
    return (symmetric and not any(grid[i][i] for i in range(size))) or _numbered_bits(rows)


def _numbered_bits(rows: list[_Row]) -> bool:
    return len(rows) > 3 and _are_bits(rows) and counts_up([row[0] for row in rows])
