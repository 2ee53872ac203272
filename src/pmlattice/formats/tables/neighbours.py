"""Rows of neighbours, one a vertex in order, as snark and fullerene programs write them.

Above each graph stands its order, and perhaps its index before that; the file may start with the number of graphs.
A row may start with its degree or its own number. Vertices count from 0 or 1. Only the right reading is symmetric.
CaGe's writegraph files put coordinates after each row's number, and a 0 below each graph.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, product
from typing import NamedTuple, TypeAlias

from pmlattice.errors import InputError
from pmlattice.formats.parsed.builder import from_neighbours
from pmlattice.formats.parsed.record import Found
from pmlattice.formats.tables import row_syntax
from pmlattice.formats.text.source import Source
from pmlattice.graph import Graph

_Row: TypeAlias = tuple[int, list[int]]  # a line and its numbers

COMMENTS = (*row_syntax.COMMENTS, "{")


class Layout(NamedTuple):
    counts: int  # rows of one number above the first graph
    prefix: str | None
    base: int
    stacked: bool = False  # several graphs, with no counts between them


def symmetry(lists: Sequence[Sequence[int]], base: int, order: int) -> tuple[int, int]:
    """Of the entries that can be judged from these first lists, how many are returned and how many are wrong."""
    pairs = Counter((u, v - base) for u, row in enumerate(lists) for v in row)
    judged = [(u, v) for u, v in pairs if v < len(lists) or v >= order]
    good = sum(u != v and pairs[v, u] == pairs[u, v] for u, v in judged)
    return good, len(judged) - good


def find_layout(rows: list[list[int]], complete: bool) -> tuple[Layout, int, int]:
    """The reading of these first rows that is closest to symmetric, with its `symmetry`."""
    singles = next((i for i, row in enumerate(rows[:3]) if len(row) != 1), min(len(rows), 3))
    found = [(Layout(singles, None, 0), 0, 10**9)]
    starts = [*((counts, False) for counts in range(singles, -1, -1)), (0, True)]
    for (counts, stacked), prefix, base in product(starts, (None, "degree", "number"), (0, 1)):
        layout = Layout(counts, prefix, base, stacked)
        order = rows[counts - 1][0] if counts else len(rows) if complete else 10**18
        if stacked and (order := len(next(_stacks(enumerate(rows), layout), []))) == len(rows):
            continue
        lists = rows[counts : counts + min(order, 2000)]
        misfits = sum(prefix is not None and row[0] != _prefix(prefix, row, v + base) for v, row in enumerate(lists))
        if lists and 5 * misfits <= len(lists):
            good, bad = symmetry([row[bool(prefix) :] for row in lists], base, order)
            found.append((layout, good, bad + misfits))
    return max(found, key=lambda item: (item[1] > 0 and not item[2], item[1] - item[2]))


def _stacks(rows: Iterable[_Row], layout: Layout) -> Iterator[list[_Row]]:
    """The rows of each graph. One ends when all its neighbours have rows, and the next row names a vertex of it."""
    held: list[_Row] = []
    largest = 0
    for line, row in rows:
        vertices = row[layout.prefix == "degree" :]
        if held and largest < len(held) + layout.base > min(vertices, default=10**18):
            yield held
            held, largest = [], 0
        held.append((line, row))
        largest = max([largest, *vertices])
    if held:
        yield held


def _prefix(kind: str, row: list[int], vertex: int) -> int:
    return len(row) - 1 if kind == "degree" else vertex


def head_rows(lines: list[str]) -> tuple[int, list[list[int]]]:
    """How many lines of titles come first, and the rows of numbers below them, blank ones included."""
    titles = max((n for n, line in enumerate(lines[:3], 1) if row_syntax.starts_with_word(line)), default=0)
    titles *= not any(line.lstrip()[:1].isdigit() for line in lines[:titles])
    return titles, row_syntax.integer_rows([line for line in lines[titles:] if not line.lstrip().startswith(COMMENTS)])


def _rows(source: Source, titles: int, coordinates: int = 0) -> Iterator[_Row]:
    for line, text in source.lines((*COMMENTS, ">>writegraph")):
        words = text.replace(",", " ").replace(";", " ").split()
        if line > titles and len(words) > coordinates:
            yield line, [source.natural(line, word, "each entry") for word in (words[0], *words[1 + coordinates :])]
        elif line > titles and words not in ([], ["0"]):
            raise source.error(line, f"expected a vertex, {coordinates} coordinates and its neighbours")


def read(source: Source) -> Found:
    lines, complete = row_syntax.head_lines(source)
    titles, head = head_rows(lines)
    head = [row for row in head if row]
    if drawn := re.match(r"\s*>>writegraph([23])d", "\n".join(lines[:9])):
        layout, rows = Layout(0, "number", 1, stacked=True), _rows(source, 0, int(drawn[1]))
    else:
        layout, rows = find_layout(head, complete)[0], _rows(source, titles)
    if layout.counts:
        yield from _counted(source, rows, head, layout)
        return
    for lists in _stacks(rows, layout) if layout.stacked else [list(rows)]:
        line = lists[0][0] if lists else 1
        yield line, _graph(source, line, lists, layout)


def _counted(source: Source, rows: Iterator[_Row], head: list[list[int]], layout: Layout) -> Found:
    # Two numbers above the first graph are an index and an order if the second graph has two as well.
    after = head[layout.counts + head[layout.counts - 1][0] :]
    indexed = layout.counts == 3 or (layout.counts == 2 and [len(row) for row in after[:2]] == [1, 1])
    total = next(rows)[1][0] if layout.counts > 1 + indexed else None
    found = 0
    for found, (line, first) in enumerate(rows, 1):  # noqa: B007
        line, sizes = next(rows, (line, [])) if indexed and len(first) == 1 else (line, first)
        if len(sizes) != 1:
            raise source.error(line, "expected the next graph's number of vertices, alone on its line")
        source.check_size(line, sizes[0], 0)
        lists = list(islice(rows, sizes[0]))
        if len(lists) < sizes[0]:
            raise source.error(line, f"{sizes[0]:,} vertices are declared, but the file ends after {len(lists):,} rows")
        try:
            yield line, _graph(source, line, lists, layout)
        except InputError as error:
            yield line, error
    if total not in (None, found):
        source.warn(None, f"it declares {total:,} graphs, but holds {found:,}")


def _graph(source: Source, start: int, rows: list[_Row], layout: Layout) -> Graph:
    skip = bool(layout.prefix)
    for vertex, (line, row) in enumerate(rows, layout.base):
        if layout.prefix and row[0] != (wanted := _prefix(layout.prefix, row, vertex)):
            raise source.error(line, f"the row should start with its {layout.prefix} {wanted}, not {row[0]}")
        if wrong := [v for v in row[skip:] if not 0 <= v - layout.base < len(rows)]:
            raise source.error(line, f"{wrong[0]} is outside {layout.base}..{len(rows) - 1 + layout.base}")
    degrees, neighbours = [len(row) - skip for _, row in rows], [v for _, row in rows for v in row[skip:]]
    return from_neighbours(source, start, degrees, neighbours, layout.base, lines=[line for line, _ in rows])
