"""planar_code (plantri, buckygen): the number of vertices, then each one's neighbours in cyclic order and a zero."""

from collections.abc import Iterator

from pmlattice.formats import coded
from pmlattice.formats.builder import from_neighbours
from pmlattice.formats.record import Batch
from pmlattice.formats.repeats import Rule, settle
from pmlattice.formats.source import Context, Source
from pmlattice.graph import Graph, trusted
from pmlattice.kernels.codes import rising_pairs


def batches(source: Source, size: int) -> Iterator[Batch]:
    return coded.batches(source, size, 0, _decode)


def _decode(context: Context, position: int, code: coded.Code) -> Graph:
    if isinstance(code, bytes) and (ends := rising_pairs(code, True)) is not None:
        return settle(trusted(code[0], ends, range(1, code[0] + 1)), Rule.MULTIGRAPH, context, position)
    return from_neighbours(context, position, *coded.lists_of(code), 1)
