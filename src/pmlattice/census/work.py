"""The graphs that a worker gets at a time. Lines of graph6 stay one block of bytes for as long as they can."""

from collections.abc import Iterable
from typing import TypeAlias
from zlib import crc32

from pmlattice.errors import InputError
from pmlattice.formats.parsed.record import Batch, Lines, Record
from pmlattice.kernels.batches.lines import plain_digest

Work: TypeAlias = Iterable[Record]  # a Batch or a list


def graph6_lines(work: Work) -> Lines | None:
    """The unparsed block, if the work is one of a graph6 or sparse6 file."""
    return work.graph6_lines() if isinstance(work, Batch) else None


def fingerprint(record: Record) -> int:
    """Their sum notices a changed or moved graph, wherever the batches happen to end."""
    if record.text is not None:
        return record.line * crc32(record.text)
    try:
        graph = record.graph()
    except InputError:
        return record.line
    return record.line * crc32(graph.ends.astype("<i4").tobytes() + ascii((graph.vertex_count, graph.name)).encode())


def count_and_digest(work: Work) -> tuple[int, int]:
    """The number of records, and the sum of their fingerprints."""
    if (lines := graph6_lines(work)) and (found := plain_digest(lines.block, lines.first)):
        return found
    prints = [*map(fingerprint, work)]
    return len(prints), sum(prints)


def shares(records: list[Record], count: int) -> list[Work]:
    size = -(-len(records) // count)
    return [records[start : start + size] for start in range(0, len(records), size)]
