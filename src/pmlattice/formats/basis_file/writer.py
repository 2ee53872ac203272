"""Write basis files, a chunk at a time."""

import json
import warnings
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from pmlattice import progress
from pmlattice.errors import InputError, InputWarning
from pmlattice.formats.basis_file.integers import integer_chunks, row_chunks
from pmlattice.formats.basis_file.layout import CLAIMS, FORMAT, ROW_LISTS, VERSION
from pmlattice.formats.basis_file.values import Encoder, decoded_all
from pmlattice.formats.text.atomic import atomic_write
from pmlattice.formats.text.source import quoted
from pmlattice.formats.text.streams import PathLike
from pmlattice.graph import Graph
from pmlattice.lattice.basis import Basis

VALUES_PER_LINE = 1 << 14


def save(basis: Basis | Iterable[Basis], path: PathLike) -> None:
    """Write a basis, or several, to a file that also holds the graph and the proof. `load` reads it back.

    [The basis file](basis-file.md) is written atomically, in time linear in the size of the graph, the flips and the
    proof.

    Labels and edge data that are text, numbers, booleans, None or tuples of these come back equal.

    Args:
        basis: A `Basis`, or an iterable of them.
        path: The file. A suffix .gz, .bz2 or .xz compresses it.

    Warns:
        InputWarning: A value of another type is saved as its `str`.

    Raises:
        InputError: The file cannot be written, or saving labels as text would make two of them equal.

    >>> from pmlattice import basis, load
    >>> cube = basis("cube")
    >>> save(cube, "cube.basis.gz")
    >>> list(load("cube.basis.gz")) == list(cube)
    True
    """
    bases = basis if isinstance(basis, Iterable) and not isinstance(basis, Basis) else [basis]
    with atomic_write(path) as file:
        file.write(_line({"format": FORMAT, "version": VERSION}))
        count = 0
        for one in bases:
            if not isinstance(one, Basis):
                raise InputError(f"save takes a Basis or several, then a path, and got a {type(one).__name__}")
            for line in _section(one):
                progress.pulse("saving the basis", 0, 0)
                file.write(line)
            count += 1
        file.write(_line({"end": count}))


def _line(content: dict[str, Any]) -> bytes:
    return json.dumps(content, separators=(",", ":"), allow_nan=False).encode() + b"\n"


def _lines(key: str, chunks: Iterable[bytes]) -> Iterator[bytes]:
    return (b'{"%b":[%b]}\n' % (key.encode(), chunk) for chunk in chunks)


def _section(basis: Basis) -> Iterator[bytes]:
    graph, (parents, flips), certificate = basis.graph, basis._solution.flips, basis._solution.certificate
    sizes = {"name": str(graph.name), "vertices": graph.vertex_count, "edges": graph.edge_count}
    origin = {"method": basis.method, "seed": Encoder().one(basis.seed)}
    yield _line({"graph": sizes, **origin, "claims": {name: getattr(basis, name) for name in CLAIMS}})
    yield from _graph(graph)
    yield from _lines("parents", integer_chunks(parents))
    for key, rows in zip(
        ROW_LISTS, (flips, *certificate.barriers, *certificate.cuts, certificate.hints.edges), strict=True
    ):
        yield from _lines(key, row_chunks(rows))
    yield from _lines("hint_weights", integer_chunks(certificate.hints.weights))
    if certificate.tutte_set is not None:
        yield from _lines("tutte_set", integer_chunks(certificate.tutte_set) if len(certificate.tutte_set) else [b""])


def _graph(graph: Graph) -> Iterator[bytes]:
    encoder = Encoder()
    yield from (_line({"labels": part}) for part in _parts(graph.labels, encoder))
    if encoder.foreign is not None and len(set(decoded_all(encoder.all(graph.labels)))) < graph.vertex_count:
        raise InputError("two labels would be saved as the same text; label the vertices with text, numbers or tuples")
    yield from _lines("ends", integer_chunks(graph.ends.ravel()))
    if graph.positions is not None:
        yield from (_line({"positions": part}) for part in _parts(graph.positions.ravel().tolist(), encoder))
    for name, column in graph.edge_data.items():
        yield from (_line({"edge_data": str(name), "values": part}) for part in _parts(column, encoder))
    if encoder.foreign is not None:
        kind = type(encoder.foreign).__name__
        warnings.warn(f"{quoted(encoder.foreign)} is a {kind}, and is saved as text", InputWarning, stacklevel=4)


def _parts(values: Sequence[Any], encoder: Encoder) -> Iterator[list[Any]]:
    return (encoder.all(values[start : start + VALUES_PER_LINE]) for start in range(0, len(values), VALUES_PER_LINE))
