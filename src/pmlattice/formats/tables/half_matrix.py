"""Half of a symmetric matrix of zeros and ones, above or below its diagonal, as `showg -at` writes it."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from pmlattice.formats.parsed.matrix_entries import matrix_graph
from pmlattice.formats.parsed.record import Found
from pmlattice.formats.tables import row_syntax
from pmlattice.formats.text.source import Source, quoted
from pmlattice.graph import Graph, ints

_BITS = re.compile(r"[01]++|[01](?:(?: *+[,;\t] *+| ++)[01])++")
_DRESS = re.compile(r'"|(?<=[01])\.0*+')  # as in "1" and 1.0
_ORDER = re.compile(r"(?:Graph [0-9]+, order )?([0-9]{1,9})\.?")


class _Run(NamedTuple):
    """Rows of bits whose widths change by a constant step, or else one row of anything, with no bits."""

    line: int
    text: str
    rows: list[str]


def runs(lines: Iterable[tuple[int, str]], step: int) -> Iterator[_Run]:
    run = None
    for line, text in lines:
        text = text.lstrip(" ").rstrip(" \t,;")  # empty cells in front make a full matrix
        plain = _DRESS.sub("", text)
        bits = re.sub("[^01]", "", plain) if _BITS.fullmatch(plain) else ""
        if run and run.rows and bits and len(bits) == len(run.rows[-1]) + step:
            run.rows.append(bits)
        elif text:
            yield from [run] if run else []
            run = _Run(line, text, [bits] if bits else [])
    yield from [run] if run else []


def read(source: Source, step: int) -> Found:
    order, found = None, False
    for run in runs(source.lines(row_syntax.COMMENTS), step):
        if len(run.rows) > 1 or run.rows in (["0"], ["1"]):
            yield run.line, _graph(source, run, step, order)
            order, found = None, True
        elif heading := _ORDER.fullmatch(run.text):
            order = int(heading[1])
        elif found or run.rows:
            raise source.error(run.line, f"{quoted(run.text)} does not fit the rows of the triangular matrix")


def _graph(source: Source, run: _Run, step: int, order: int | None) -> Graph:
    """A lower triangle is turned by half a circle to make an upper one, and its cells are turned back."""
    rows = run.rows if step < 0 else [row[::-1] for row in reversed(run.rows)]
    if len(rows[-1]) != 1:
        raise source.error(run.line, f"the triangular matrix breaks off after {len(rows):,} rows")
    if order is None and source.bipartite:
        order = len(rows)
    elif order is None:
        order = len(rows) + any(row[0] == "1" for row in rows)
        if order == len(rows):
            message = "the triangle is read as holding the diagonal; if not, put the number of vertices above it"
            source.warn(run.line, message)
    if order - len(rows) not in (0, 1):
        raise source.error(run.line, f"{order:,} vertices are declared, but {len(rows):,} rows follow")
    source.check_size(run.line, order, sum(row.count("1") for row in rows))
    columns = [np.flatnonzero(np.frombuffer(row.encode(), np.uint8) & 1) + order - len(row) for row in rows]
    cells = np.column_stack([np.repeat(np.arange(len(rows)), [*map(len, columns)]), np.concatenate(columns)])
    turned = ints(cells if step < 0 else order - 1 - cells)
    return matrix_graph(source, run.line, (range(order), range(order)), turned, [], symmetric=True)
