"""What stands above the first edge of an edge list: comments, titles, a header and sizes."""

from __future__ import annotations

import re
from itertools import islice, pairwise
from typing import TypeAlias

from pmlattice.formats.tables import row_syntax
from pmlattice.formats.tables.edgelist import Layout
from pmlattice.formats.tables.guess import row_names
from pmlattice.formats.tables.guess.headers import end_columns, named_ends
from pmlattice.formats.tables.guess.separators import find_separator
from pmlattice.formats.text.source import Source, quoted
from pmlattice.formats.text.values import number

_Row: TypeAlias = list[str]

_SAMPLE = 2000  # rows
_CAPTIONS = ("graph", "network", "example", "figure", "table", "no.")  # as in "Graph 5", which looks like an edge


def edge_layout(source: Source) -> Layout:
    lines, _ = row_syntax.head_lines(source)
    comments = "\n".join(line for line in lines[:20] if line.startswith(row_syntax.COMMENTS))
    declared = row_syntax.DECLARATION in comments
    layout = Layout(" " if declared else find_separator(lines), declared=declared)
    layout.bipartite = source.bipartite or comments.startswith("% bip")  # KONECT numbers both sides from 1
    layout.arcs = comments.startswith(("% asym", "# Directed graph"))
    content = (
        (n, row_syntax.cells(line, layout.separator)) for n, line in enumerate(lines, 1) if row_syntax.is_content(line)
    )
    rows = list(islice((row for row in content if row[1]), _SAMPLE))
    while rows and not declared and not layout.header:
        (line, first), rest = rows[0], [row for _, row in rows[1:]]
        if _lacks_corner(source, lines, rows):
            first = ["", *first]
        take = _take_numbers if all(re.fullmatch("[0-9]+", cell) for cell in first) else _take_heading
        if not take(source, line, first, rest, layout):
            break
        layout.start = rows.pop(0)[0] + 1
    if rows:
        layout.start, layout.width = rows[0][0], max(len(rows[0][1]), len(layout.header))
        if not (declared or layout.header):
            _check_columns(source, layout, [row for _, row in rows])
    for line, text in enumerate(lines[: layout.start], 1):
        source.check_cell(line, text.lstrip())
    return layout


def _lacks_corner(source: Source, lines: list[str], rows: list[tuple[int, _Row]]) -> bool:
    """Whether the first row is a header with no cell above a column of row numbers, as R and pandas leave it."""
    (line, first), rest = rows[0], [row for _, row in rows[1:]]
    if not rest or not all(row[0].isdigit() and len(row) == len(first) + 1 > 2 for row in rest):
        return False
    if row_names.is_frame(lines[line - 1], [lines[n - 1] for n, _ in rows[1:]]):
        return True
    if not row_names.counts_up([row[0] for row in rest]) or _recurs(first, rest) or number(first[0]) is not None:
        return False
    names_ends = bool(end_columns([cell.lower() for cell in first], rest))
    if not names_ends and all(row[1] == after[0] for row, after in pairwise(rest)):
        return False  # a title above a weighted path
    weights = all(number(row[2]) is not None for row in rest)
    numbered = names_ends or not weights or rest[0][0] == "1"
    if weights and (len(first) == 2 or not numbered):
        reading = "row numbers, not ends" if numbered else "ends, not row numbers"
        source.warn(line, f"the first column is read as {reading}; a name for each column would settle it")
    return numbered


def _check_columns(source: Source, layout: Layout, rows: list[_Row]) -> None:
    """With no header, any line of words would pass for an edge with attributes."""
    if re.fullmatch(r"""\{(['"].*)?\}""", "".join(rows[0][2:])):
        return
    if source.detected and _has_relations(rows):
        layout.ends, layout.header = (0, 2), ["source", "relation", "target"]
        message = f"{quoted(rows[0][1])} is read as a relation between the first and third columns"
        source.warn(layout.start, f"{message}; --format edgelist takes the first two")
        return
    wordy = any(number(cell.replace(",", ".")) is None for cell in rows[0][2:])
    if source.detected and wordy and (len(rows) == 1 or (layout.width > 3 and _has_keyword(rows))):
        raise source.error(layout.start, f"{quoted(' '.join(rows[0]))} is not an edge, nor a graph in a known format")
    if layout.separator != " " and _seems_numbered(rows):
        message = "the first column counts the rows, but is read as ends; if it only numbers them, add a header"
        source.warn(layout.start, f"{message} such as {layout.separator.join(('', 'source', 'target'))!r}")
    elif layout.width > 4:
        source.warn(layout.start, f"a row of {layout.width} cells is read as one edge and its attributes")


def _seems_numbered(rows: list[_Row]) -> bool:
    """Whether the two columns after a count make a graph with a cycle. A weighted path repeats no second end."""
    if any(len(row) < 3 or row[1] == row[2] for row in rows) or not row_names.counts_up([row[0] for row in rows]):
        return False
    left, right = {row[1] for row in rows}, {row[2] for row in rows}
    return len(left) < len(rows) >= len(left | right) and not left.isdisjoint(right)


def _has_relations(rows: list[_Row]) -> bool:
    """Whether the rows are like "a binds b": the first column shares labels with the third alone."""
    if len(rows) < 3 or any(len(row) != 3 for row in rows):
        return False
    left, middle, right = map(set, zip(*rows, strict=True))
    words = all(number(cell) is None for cell in middle)
    return (
        words and 3 * len(middle) <= len(rows) and middle.isdisjoint(left | right) and 3 * len(left & right) > len(left)
    )


def _has_keyword(rows: list[_Row]) -> bool:
    """Whether all rows start with the same word."""
    return len({row[0] for row in rows}) == 1 and number(rows[0][0]) is None


def _take_numbers(source: Source, line: int, first: _Row, rest: list[_Row], layout: Layout) -> bool:
    """Whether this row of whole numbers is a count, Matrix Market's sizes, or pandas' header above text labels."""
    if first in (["0", "1"], ["0", "1", "2"]) and layout.separator != " " and len(rest) > 1:
        return all(number(cell) is None for row in rest for cell in row[:2])
    if len(first) == 1 and len(layout.sizes) < 2 and rest:
        layout.sizes.append(source.natural(line, first[0], "a count"))
    elif len(first) == 3 and first[0] == first[1] and not layout.sizes and {len(row) for row in rest} == {2}:
        layout.sizes = [source.natural(line, cell, "a count") for cell in first[1:]]
    else:
        return False
    return True


def _take_heading(source: Source, line: int, first: _Row, rest: list[_Row], layout: Layout) -> bool:
    """Whether this row is a title or a header. A header goes into the layout."""
    if ends := named_ends(first, rest, layout.separator):
        layout.header, layout.ends = first, ends
        return True
    if any(named_ends(row, [*rest[i + 1 :], first[:2]], layout.separator) for i, row in enumerate(rest[:3])):
        return True
    if not rest or number(first[0]) is not None:
        return False
    texts = [number(cell) is None for cell in first]
    lone, widths = not _recurs(first[:2], rest), {len(row) for row in rest}
    numeric = all(number(cell) is not None for row in rest[3:] or rest[-1:] for cell in row[:2])
    weighted = len(rest) > 2 and any(texts[2:3]) and all(row[2:] and number(row[2]) is not None for row in rest)
    if lone and ((numeric and len(rest) > 1 and all(texts[:2])) or weighted):
        if len(first) == len(rest[0]) > 1 and (weighted or number(rest[0][0]) is not None):
            layout.header, layout.may_be_title = first, True
        return True
    if numeric and (any(texts[2:3]) or first[0].lower() in _CAPTIONS):
        return True
    if lone and ((len(widths) == 1 and len(first) not in widths) or _stands_out(first, rest)):
        if not numeric:
            source.warn(line, f"{quoted(' '.join(first))} is not like the rows below it, and is skipped as a title")
        return True
    if lone and (numeric or (2 < len(rest) < _SAMPLE - 1 and layout.separator in ",;\t")):
        source.warn(line, f"{quoted(' '.join(first))} is read as an edge; if it is a header, put # before it")
    return False


def _recurs(cells: _Row, rows: list[_Row]) -> bool:
    return any(cell in row[:2] for row in rows for cell in cells)


def _spelling(label: str) -> tuple[bool, bool, bool]:
    return len(label) > 1, label.islower(), any(map(str.isdigit, label))


def _stands_out(first: _Row, rest: list[_Row]) -> bool:
    """Whether the row holds words, above labels that are all spelled in one other way, such as A, v12 or Oslo."""
    below = {_spelling(cell) for row in rest for cell in row[:2]}
    words = all(re.fullmatch(r"[^\W\d]\D*", cell) and _spelling(cell) not in below for cell in first[:2])
    return words and len(below) == 1 and len(rest) > 2
