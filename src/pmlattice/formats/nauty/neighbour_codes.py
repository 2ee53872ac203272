"""What planar_code and multicode share: the number of vertices, then lists of neighbours that each end in a zero."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pmlattice.errors import InputError, TooLarge
from pmlattice.formats.nauty.code_bytes import split_codes
from pmlattice.formats.parsed.record import Batch, Parser, Record
from pmlattice.formats.text.source import Context, Source
from pmlattice.formats.text.streams import CHUNK
from pmlattice.graph import MAX_EDGES, Graph

Code: TypeAlias = bytes | NDArray[Any]
"""One graph's entries, from its order to its last zero. Bytes have the fast paths."""
Decoder: TypeAlias = Callable[[Context, int, Code], Graph]

_HEADER = re.compile(rb">>(planar|multi)_code(?: (le|be))? ?<<")


@dataclass(frozen=True)
class _Codes:
    first: int
    codes: list[Code]
    parser: Parser

    def __iter__(self) -> Iterator[Record]:
        return (Record(position, None, self.parser, code) for position, code in enumerate(self.codes, self.first))


class _Cursor:
    def __init__(self, source: Source) -> None:
        self._chunks = source.chunks()
        self._data = b""
        self._at = 0

    def peek(self, size: int) -> bytes:
        """The next bytes: fewer than `size` only at the end."""
        if self._at + size > len(self._data):
            parts = [self._data[self._at :]]
            held = len(parts[0])
            while held < size and (chunk := next(self._chunks, b"")):
                parts.append(chunk)
                held += len(chunk)
            self._data, self._at = b"".join(parts), 0
        return self.arrived(size)

    def arrived(self, size: int) -> bytes:
        """As `peek`, but with no wait for more input."""
        return self._data[self._at : self._at + size]

    def skip(self, size: int) -> None:
        self._at += size


def batches(source: Source, size: int, omitted: int, decode: Decoder) -> Iterator[Batch]:
    """The graphs are only cut apart here. The lists of the last `omitted` vertices are left out of each."""
    parser = partial(decode, Context(source.name, source.bipartite, source.repeats, source.unit))
    held: list[Code] = []
    position, weight, fault = 1, 0, None
    try:
        for codes in _runs(source, size or CHUNK, omitted):
            held += codes
            weight += sum(map(len, codes))
            if 2 * weight >= size:
                yield Batch(position, _Codes(position, held, parser))
                held, position, weight = [], position + len(held), 0
    except InputError as error:
        fault = error
    if held:  # the graphs before a fault that ends the file still count
        yield Batch(position, _Codes(position, held, parser))
    if fault:
        raise fault


def _runs(source: Source, size: int, omitted: int) -> Iterator[list[Code]]:
    """The narrow codes that have arrived, up to `size` bytes of them; failing that, one code."""
    cursor, declared, position = _Cursor(source), None, 1
    while start := cursor.peek(36):
        if header := _HEADER.match(start):  # files joined end to end repeat it
            declared = header[2]
            cursor.skip(header.end())
            continue
        codes: list[Any] = split_codes(cursor.arrived(size), omitted)
        cursor.skip(sum(map(len, codes)))
        yield codes or [_entries(source, cursor, _entry_type(start, declared), omitted, position)]
        position += len(codes) or 1


def _entry_type(start: bytes, declared: bytes | None) -> np.dtype[Any]:
    """Each zero in front doubles the width of entries. The byte order is as declared, or what makes them small."""
    width = 1 if start[0] else 2 if start[1:3] != b"\0\0" else 4
    body = start[width - 1 :]
    big = declared == b"be" if declared else sum(body[::width]) <= sum(body[width - 1 :: width])
    return np.dtype(f"{'>' if big else '<'}u{width}")


def _entries(source: Source, cursor: _Cursor, kind: np.dtype[Any], omitted: int, position: int) -> NDArray[Any]:
    """The next code. The window grows with the data, not with the claim."""
    cursor.skip(kind.itemsize - 1)
    window = 512
    while True:
        data = cursor.peek(window * kind.itemsize)
        entries = np.frombuffer(data, kind, len(data) // kind.itemsize)
        order = int(entries[0]) if len(entries) else 1 + omitted
        source.check_size(position, order, 0)
        if not order:
            raise source.error(position, "the graph has no vertices, which this format cannot hold")
        zeros, lists = np.flatnonzero(entries == 0), order - omitted
        if len(zeros) >= lists:
            length = int(zeros[lists - 1]) + 1 if lists else 1
            cursor.skip(length * kind.itemsize)
            return entries[:length]
        if len(entries) < window:
            raise source.error(position, f"the file is cut short, after {len(zeros)} of {lists} lists of neighbours")
        if len(entries) > 2 * MAX_EDGES:
            raise source.error(position, TooLarge(f"the graph has more edges than the limit of {MAX_EDGES:,}"))
        window *= 2


def lists_of(code: Code) -> tuple[NDArray[Any], NDArray[Any]]:
    """The length of each list, and the neighbours in all of them."""
    entries = np.frombuffer(code, np.uint8) if isinstance(code, bytes) else code
    return np.diff(np.flatnonzero(entries == 0), prepend=0) - 1, entries[entries != 0][1:]
