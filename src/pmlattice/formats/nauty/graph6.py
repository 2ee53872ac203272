"""graph6, sparse6 and digraph6 (Brendan McKay): one graph a line, in any mixture, perhaps followed by a name."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pmlattice.errors import InputError, TooLarge
from pmlattice.formats.parsed.record import Batch, Lines, Record, line_batches
from pmlattice.formats.parsed.repeats import Rule, has_repeats, pair_keys, resolve_repeats
from pmlattice.formats.text.source import MAX_LINE, Context, Source
from pmlattice.formats.text.streams import printable
from pmlattice.graph import Graph, Ints, ints, trusted
from pmlattice.inputs.convert import GraphLike, as_graph
from pmlattice.inputs.sixbit import check_length, decode_graph6, decode_sparse6, read_order

# A header, or one of the lines that nauty's programs print to standard error.
_PREAMBLE = re.compile(rb"^[ \t]*(?:>>(?:graph6|sparse6|digraph6)<<|>[A-Z] .*)", re.MULTILINE)


@dataclass(frozen=True)
class _Parser:
    context: Context
    reads_graph6 = True

    def __call__(self, line: int, text: bytes) -> Graph:
        try:
            if text[0] not in b":&":
                return decode_graph6(text)
            graph = decode_sparse6(text, *read_order(text, 1)) if text[0] == ord(":") else _decode_digraph6(text)
        except InputError as error:
            code, *name = text.split(maxsplit=1)
            if not name:
                raise self.context.error(line, error) from None
            graph = self(line, code)
            return trusted(graph.vertex_count, graph.ends, name=printable(self.context.decode(line, name[0])))
        arcs = text[0] == ord("&")
        return resolve_repeats(graph, Rule.ARCS if arcs else Rule.MULTIGRAPH, self.context, line, arcs=arcs)


def _decode_digraph6(text: bytes) -> Graph:
    order, start = read_order(text, 1)
    check_length(order, len(text) - start, order * order)
    sixes = np.frombuffer(text, np.uint8, offset=start) - 63
    used = np.flatnonzero(sixes)
    byte, bit = np.nonzero(np.unpackbits(sixes[used, None], axis=1)[:, 2:])
    cells = 6 * used[byte] + bit
    return trusted(order, ints(np.column_stack(np.divmod(cells[cells < order * order], max(order, 1)))))


def batches(source: Source, size: int) -> Iterator[Batch]:
    """A block goes out unparsed unless it has incremental lines, each of which needs the graph before it."""
    parser = _Parser(Context(source.name, source.bipartite, source.repeats))
    before: Iterable[Record] | None = None  # the latest block that holds a graph
    for line, block in source.blocks():
        if b">" in block:
            block = _PREAMBLE.sub(b"", block)
        lines = Lines(line, block, parser)
        if b";" in block:
            resolved = list(_resolve(lines, [*before][-1] if before else None, source))
            yield from (Batch(resolved[i].line, resolved[i : i + 256]) for i in range(0, len(resolved), 256))
            before = resolved[-1:] or before
        else:
            yield from line_batches(line, block, parser, size)
            before = lines if re.search(rb"(?m)^[ \t]*[^\s#%]", block) else before


def _resolve(lines: Lines, before: Record | None, source: Source) -> Iterator[Record]:
    for record in lines:
        if record.text and record.text.startswith(b";"):
            try:
                record = Record(record.line, None, _apply(record.text, before))
            except InputError as error:
                record = Record(record.line, None, source.error(record.line, error))
        yield record
        before = record


def _apply(text: bytes, before: Record | None) -> Graph:
    """An incremental line has no number of vertices, and lists the edges in which it differs from the graph before."""
    try:
        old = before.graph() if before else None
    except InputError:
        old = None
    if old is None:
        raise InputError("an incremental sparse6 line needs a valid graph before it")
    read_order(b"?" + text[1:], 0)
    change = decode_sparse6(text, old.vertex_count, 1)
    if has_repeats(old.ends) or has_repeats(change.ends):
        raise InputError("incremental sparse6 is not defined for parallel edges")
    keys = np.setxor1d(pair_keys(old.ends), pair_keys(change.ends))
    return trusted(old.vertex_count, _in_file_order(ints(np.column_stack([keys >> 32, keys & 0xFFFFFFFF]))))


def _in_file_order(ends: Ints) -> Ints:
    ends = np.sort(ends, axis=1)
    return ends[np.lexsort(ends.T)]


def _numbered_ends(graph: Graph) -> NDArray[np.int64]:
    """The edges by larger end, then smaller. Labels that are 0..n-1 in any order keep their numbers."""
    ends, labels = graph.ends, graph.labels
    if not isinstance(labels, range) and set(labels) == set(range(graph.vertex_count)):
        ends = ints(list(labels))[ends]  # type: ignore[arg-type]
    return _in_file_order(ends).astype(np.int64)


def _order_bytes(order: int) -> bytes:
    prefix, digits = (b"", 1) if order < 63 else (b"~", 3) if order < 258048 else (b"~~", 6)
    return prefix + bytes(63 + (order >> 6 * place & 63) for place in reversed(range(digits)))


def to_graph6(graph: GraphLike) -> bytes:
    """The graph6 line of a simple graph, with no line end. It keeps neither edge ids nor labels other than 0..n-1.

    >>> to_graph6([(0, 1), (1, 2), (2, 3), (3, 0)])
    b'Cl'
    """
    graph = as_graph(graph)
    order, (u, v) = graph.vertex_count, _numbered_ends(graph).T
    bits = v * (v - 1) // 2 + u
    if (u == v).any() or (bits[1:] == bits[:-1]).any():
        raise InputError("graph6 cannot hold loops or parallel edges; sparse6 can")
    size = (order * (order - 1) // 2 + 5) // 6
    if size > MAX_LINE - 8:
        raise TooLarge(f"graph6 would take {size:,} bytes for {order:,} vertices; use sparse6")
    body = np.full(size, 63, dtype=np.uint8)
    np.add.at(body, bits // 6, (32 >> bits % 6).astype(np.uint8))
    return _order_bytes(order) + body.tobytes()


def to_sparse6(graph: GraphLike) -> bytes:
    """The sparse6 line of any graph, with no line end. It keeps neither edge ids nor labels other than 0..n-1."""
    graph = as_graph(graph)
    order, (u, v) = graph.vertex_count, _numbered_ends(graph).T
    width = max(order - 1, 0).bit_length()
    step = np.diff(v, prepend=0)
    # Each edge is one item, after another that moves to its larger end if that is more than one step away.
    pairs = np.column_stack([1 << width | v, (step == 1).astype(np.int64) << width | u])
    items = pairs[np.column_stack([step > 1, np.ones(len(u), dtype=np.bool_)])]
    bits: NDArray[Any] = np.unpackbits(items.astype(">u4").view(np.uint8).reshape(-1, 4), axis=1)[:, 31 - width :]
    padding = np.ones(-bits.size % 6, dtype=np.uint8)
    if len(padding) > width and order == 1 << width and v[-1] == order - 2:
        padding[0] = 0  # all ones would read as a loop at the last vertex
    sixes = np.packbits(np.concatenate([bits.ravel(), padding]).reshape(-1, 6), axis=1) >> 2
    return b":" + _order_bytes(order) + (sixes + 63).tobytes()
