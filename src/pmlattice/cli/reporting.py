"""Print the result for one graph: as text under a heading, or as one line of JSON with the invariants."""

import json
import math
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np

from pmlattice.cli.common import Item
from pmlattice.cli.terminal import say, writing
from pmlattice.formats.text.values import spelled
from pmlattice.graph import Graph, ints
from pmlattice.lattice.basis import Basis
from pmlattice.measures.invariants import LATTICE
from pmlattice.phrases import size_of
from pmlattice.witness import Rows

EDGES_PER_CHUNK = 1 << 14


class Chunks(NamedTuple):
    """A JSON list that is too long to build: pieces of its text, each with one entry or more and no brackets."""

    pieces: Iterable[str]

    @staticmethod
    def of(entries: Iterable[Any]) -> "Chunks":
        return Chunks(map(json_text, entries))


@contextmanager
def unlimited_digits() -> Iterator[None]:
    """Let Python print integers of any length. Its limit stays on while files are parsed, where it guards the time."""
    limit = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    try:
        yield
    finally:
        sys.set_int_max_str_digits(limit)


def under_heading(item: Item, lines: Iterable[str]) -> Iterator[str]:
    if item.follows:
        yield ""
    yield f"{item.title}: {size_of(item.graph)}"
    yield from lines


def print_text(item: Item, lines: Iterable[str]) -> None:
    with unlimited_digits():
        say(under_heading(item, lines))


def print_json(item: Item, invariants: Any, results: dict[str, Any]) -> None:
    """`invariants` is a `Basis` or an `Invariants`, or None to leave its keys out."""
    graph = item.graph
    record = {"name": graph.name, "format": item.format, "vertices": graph.vertex_count, "edges": graph.edge_count}
    record |= {name: getattr(invariants, name) for name in LATTICE if invariants is not None} | results
    with unlimited_digits(), writing():
        sys.stdout.writelines(_pieces(record))


def edge_list(graph: Graph) -> Chunks:
    """The two labels of each edge id."""
    if graph.edge_count > EDGES_PER_CHUNK and all(type(label) is int and abs(label) < 2**31 for label in graph.labels):
        starts = ints(2 * np.arange(graph.edge_count + 1))
        return _rows(Rows(starts, ints(np.array(graph.labels))[graph.ends.ravel()]))
    ids = range(graph.edge_count)
    parts = (ids[start : start + EDGES_PER_CHUNK] for start in ids[::EDGES_PER_CHUNK])
    return Chunks(json_text(graph.edges(part))[1:-1] for part in parts)


def members(basis: Basis) -> dict[str, Chunks]:
    """The basis in near linear size: member i is member parents[i] with the edges flips[i] toggled."""
    from pmlattice.formats.basis_file.integers import integer_chunks

    parents, rows = basis._solution.flips
    return {
        "edge_list": edge_list(basis.graph),
        "parents": Chunks(map(bytes.decode, integer_chunks(parents))),
        "flips": _rows(rows),
    }


def _rows(rows: Rows) -> Chunks:
    from pmlattice.formats.basis_file.integers import row_chunks

    return Chunks(map(bytes.decode, row_chunks(rows)))


def _pieces(record: dict[str, Any]) -> Iterator[str]:
    for position, (key, value) in enumerate(record.items()):
        yield f'{", " if position else "{"}"{key}": '
        if isinstance(value, Chunks):
            yield "["
            yield from ("," * bool(number) + piece for number, piece in enumerate(value.pieces))
            yield "]"
        else:
            yield json_text(value)
    yield "}\n"


_ENCODER = json.JSONEncoder(separators=(",", ":"), allow_nan=False, default=spelled)


def json_text(value: Any) -> str:
    """What JSON has no form for, such as a fraction, becomes its text."""
    try:
        return _ENCODER.encode(value)
    except ValueError:
        return _ENCODER.encode(_finite(value))


def _finite(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _finite(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_finite, value))
    return repr(value) if isinstance(value, float) and not math.isfinite(value) else value
