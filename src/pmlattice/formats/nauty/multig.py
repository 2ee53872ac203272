"""The text of nauty's multig, vcolg and directg: one graph a line, "n e" and then e edges.

Two blanks end the head of a line, which may also hold the size of the group and a colour for each vertex.
"""

import re
from collections.abc import Iterator
from itertools import combinations_with_replacement, product
from typing import NamedTuple

import numpy as np

from pmlattice.errors import InputError
from pmlattice.formats.parsed.record import Found
from pmlattice.formats.parsed.repeats import Rule, resolve_repeats
from pmlattice.formats.text.source import Source, quoted
from pmlattice.graph import Graph, ints, trusted

_NUMBERS = re.compile(r"[0-9]{1,18}+(?:[ \t]++[0-9]{1,18}+)++")


class _Line(NamedTuple):
    order: int
    edges: list[tuple[int, ...]]  # two ends and a multiplicity
    arcs: bool = False


def is_multig(rows: list[str]) -> bool:
    """Whether more of the first rows speak for it than against. A short row could be one edge of a list."""
    parsed = [(row, _parsed(row)) for row in rows[:20]]
    telling = [row for row, line in parsed if line and line.edges and len(row.split()) > 5 - ("  " in row)]
    return len(telling) > sum(line is None for _, line in parsed)


def _parsed(text: str) -> _Line | None:
    if not _NUMBERS.fullmatch(text):
        return None
    groups = [list(map(int, group.split())) for group in re.split("  +", text)]
    return next((line for line in _readings(groups) if _fits(line)), None)


def _readings(groups: list[list[int]]) -> Iterator[_Line]:
    """Those for which the line has the right length."""
    head, numbers = groups[0], [number for group in groups for number in group]
    (order, size), body = numbers[:2], numbers[len(head) :]
    if len(groups) == 2 and len(head) == 1 and 2 * len(body) == order * (order + 1):  # multig -A
        yield _Line(order, _nonzero(combinations_with_replacement(range(order), 2), body))
    if len(head) == 2 and len(groups) == 1 + order > 2 and all(len(row) == size for row in groups[1:]):  # multig -B
        yield _Line(order + size, _nonzero(product(range(order), range(order, order + size)), body))
    if len(head) - 2 in (order, order + 1) and len(body) in (2 * size, 3 * size):  # with colours
        yield _Line(order, _edges(body, size))
    for width, start in product((3, 2), (2, 3)):
        if len(numbers) == start + width * size and (width == 3 or len(groups) == 1):  # directg has no two blanks
            yield _Line(order, _edges(numbers[start:], size), arcs=width == 2)


def _nonzero(pairs: Iterator[tuple[int, ...]], entries: list[int]) -> list[tuple[int, ...]]:
    return [(*pair, entry) for pair, entry in zip(pairs, entries, strict=True) if entry]


def _edges(numbers: list[int], size: int) -> list[tuple[int, ...]]:
    if len(numbers) == 2 * size:
        return [(u, v, 1) for u, v in zip(numbers[::2], numbers[1::2], strict=True)]
    return list(zip(numbers[::3], numbers[1::3], numbers[2::3], strict=True))


def _fits(line: _Line) -> bool:
    distinct = len({edge[:2] for edge in line.edges}) == len(line.edges)
    return distinct and all(max(u, v) < line.order and count and (line.arcs or u <= v) for u, v, count in line.edges)


def read(source: Source) -> Found:
    for line, text in source.lines(("#", "%", ">")):
        try:
            yield line, _graph(source, line, text)
        except InputError as error:
            yield line, error


def _graph(source: Source, line: int, text: str) -> Graph:
    if not (found := _parsed(text)):
        raise source.error(line, f"expected 'n e' and then e edges 'u v multiplicity' from 0, not {quoted(text)}")
    source.check_size(line, found.order, sum(edge[2] for edge in found.edges))
    rows = ints(found.edges).reshape(-1, 3)
    graph = trusted(found.order, ints(np.repeat(rows[:, :2], rows[:, 2], axis=0)))
    return resolve_repeats(graph, Rule.ARCS if found.arcs else Rule.MULTIGRAPH, source, line, arcs=found.arcs)
