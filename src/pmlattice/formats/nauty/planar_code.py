"""planar_code (plantri, buckygen): the number of vertices, then each one's neighbours in cyclic order and a zero."""

from collections.abc import Iterator

from pmlattice.formats.nauty import neighbour_codes
from pmlattice.formats.nauty.code_bytes import rising_pairs
from pmlattice.formats.parsed.builder import from_neighbours
from pmlattice.formats.parsed.record import Batch
from pmlattice.formats.parsed.repeats import Rule, resolve_repeats
from pmlattice.formats.text.source import Context, Source
from pmlattice.graph import Graph, trusted


def batches(source: Source, size: int) -> Iterator[Batch]:
    return neighbour_codes.batches(source, size, 0, _decode)


def _decode(context: Context, position: int, code: neighbour_codes.Code) -> Graph:
    if isinstance(code, bytes) and (ends := rising_pairs(code, True)) is not None:
        return resolve_repeats(trusted(code[0], ends, range(1, code[0] + 1)), Rule.MULTIGRAPH, context, position)
    return from_neighbours(context, position, *neighbour_codes.lists_of(code), 1)
