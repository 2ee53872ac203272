"""METIS and Chaco: "n m [fmt [ncon]]", then one line of neighbours for each vertex. A blank line is a vertex too."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pmlattice.formats.parsed.builder import from_neighbours
from pmlattice.formats.parsed.record import Found
from pmlattice.formats.text.digits import scan_integers
from pmlattice.formats.text.source import Source, quoted
from pmlattice.formats.text.values import number


class Header(NamedTuple):
    order: int
    size: int
    skipped: int  # numbers before a vertex's neighbours: its size and its weights
    step: int  # 2 if each neighbour is followed by a weight


def parse_header(row: list[int]) -> Header | None:
    if not 2 <= len(row) <= 4:
        return None
    order, size, code, constraints = [*row, 0, 0][:4]
    if code not in (0, 1, 10, 11, 100, 101, 110, 111) or constraints > 1000:
        return None
    return Header(order, size, code // 100 + code // 10 % 10 * (constraints or 1), 1 + code % 10)


def _scanned(source: Source) -> Iterator[tuple[NDArray[Any], NDArray[Any], NDArray[Any]]]:
    """For each block: its numbers, and the width and line number of each row that is not a comment."""
    for first, block in source.blocks():
        if scanned := scan_integers(block):
            yield *scanned, first + np.arange(len(scanned[1]))
            continue
        lines = enumerate(source.decode(first, block).split("\n")[:-1], first)
        rows = {line: text.split() for line, text in lines if not text.lstrip().startswith(("%", "#"))}
        numbers = [_number(source, line, word) for line, words in rows.items() for word in words]
        small = all(isinstance(item, int) and abs(item) < 2**62 for item in numbers)
        widths = np.array([*map(len, rows.values())], dtype=np.int64)
        yield np.array(numbers, dtype=np.int64 if small else object), widths, np.array([*rows], dtype=np.int64)


def _number(source: Source, line: int, word: str) -> Any:
    if (result := number(word)) is None:
        raise source.error(line, f"{quoted(word)} is not a number")
    return result


def read(source: Source) -> Found:
    parts, header, start, rows = [], None, 0, 0
    for numbers, widths, lines in _scanned(source):
        if not header:
            if not numbers.size:
                continue
            at = int(np.flatnonzero(widths)[0])
            start, row = int(lines[at]), numbers[: widths[at]].tolist()
            if not all(isinstance(item, int) and item >= 0 for item in row) or not (header := parse_header(row)):
                raise source.error(start, "expected the METIS header 'vertices edges [format [constraints]]'")
            source.check_size(start, min(header.order, 10**30), min(header.size, 10**30))
            numbers, widths, lines = numbers[len(row) :], widths[at + 1 :], lines[at + 1 :]
        room = header.order - rows
        if widths[room:].any():
            line = int(lines[room:][widths[room:] > 0][0])
            raise source.error(line, f"more rows than the {header.order:,} declared; a blank line counts as a vertex")
        parts.append((*_neighbours(source, header, numbers, widths[:room], lines[:room]), lines[:room]))
        rows += len(widths[:room])
    if not header:
        return
    degrees, neighbours, weights, lines = (np.concatenate(column) for column in zip(*parts, strict=True))
    if len(neighbours) != 2 * header.size:
        claim = f"{header.order:,} vertices and {header.size:,} edges are declared"
        raise source.error(start, f"{claim}, but {rows:,} rows list {len(neighbours):,} ends of edges")
    if header.order - rows > 1 + rows // 20:
        raise source.error(start, f"{header.order:,} vertices are declared, but the file ends after {rows:,} rows")
    if rows < header.order:  # editors drop blank lines at the end
        source.warn(start, f"only {rows:,} of the {header.order:,} vertices have rows; the rest are read as isolated")
    degrees = np.pad(degrees, (0, header.order - rows))
    yield start, from_neighbours(source, start, degrees, neighbours, 1, weights if header.step == 2 else None, lines)


def _neighbours(
    source: Source, header: Header, numbers: NDArray[Any], widths: NDArray[Any], lines: NDArray[Any]
) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any]]:
    """The degrees, neighbours and edge weights in these rows."""
    listed = widths - header.skipped
    if (wrong := (listed < 0) | (listed % header.step != 0)).any():
        raise source.error(int(lines[wrong][0]), "the row lacks a weight that the header's format code calls for")
    column = np.arange(len(numbers)) - np.repeat(np.cumsum(widths) - listed, widths)
    at = np.flatnonzero((column >= 0) & (column % header.step == 0))
    neighbours = numbers[at]
    if (wrong := (neighbours < 1) | (neighbours > header.order) | (neighbours % 1 != 0)).any():
        line = int(np.repeat(lines, widths)[at[wrong][0]])
        raise source.error(line, f"a neighbour is outside the declared range 1..{header.order}")
    return listed // header.step, neighbours.astype(np.int32), numbers[at + 1 if header.step == 2 else at[:0]]
