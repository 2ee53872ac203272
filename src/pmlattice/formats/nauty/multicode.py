"""multicode (House of Graphs, minibaum): as planar_code, but each vertex lists only its larger neighbours."""

from collections.abc import Iterator

import numpy as np

from pmlattice.formats.nauty import neighbour_codes
from pmlattice.formats.nauty.code_bytes import rising_pairs
from pmlattice.formats.parsed.record import Batch
from pmlattice.formats.parsed.repeats import Rule, resolve_repeats
from pmlattice.formats.text.source import Context, Source
from pmlattice.graph import Graph, Ints, ints, trusted


def batches(source: Source, size: int) -> Iterator[Batch]:
    return neighbour_codes.batches(source, size, 1, _decode)


def _decode(context: Context, position: int, code: neighbour_codes.Code) -> Graph:
    order = int(code[0])
    if not isinstance(code, bytes) or (ends := rising_pairs(code, False)) is None:
        ends = _checked_ends(context, position, code, order)
    return resolve_repeats(trusted(order, ends, range(1, order + 1)), Rule.MULTIGRAPH, context, position)


def _checked_ends(context: Context, position: int, code: neighbour_codes.Code, order: int) -> Ints:
    degrees, heads = neighbour_codes.lists_of(code)
    tails = np.repeat(np.arange(1, order), degrees)
    if (wrong := (heads < tails) | (heads > order)).any():
        u, v = tails[wrong][0], heads[wrong][0]
        raise context.error(position, f"vertex {u} lists {v}, but multicode allows it only {u}..{order}")
    return ints(np.column_stack([tails, heads]) - 1)
