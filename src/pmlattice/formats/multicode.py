"""multicode (House of Graphs, minibaum): as planar_code, but each vertex lists only its larger neighbours."""

from collections.abc import Iterator

import numpy as np

from pmlattice.formats import coded
from pmlattice.formats.record import Batch
from pmlattice.formats.repeats import Rule, settle
from pmlattice.formats.source import Context, Source
from pmlattice.graph import Graph, Ints, ints, trusted
from pmlattice.kernels.codes import rising_pairs


def batches(source: Source, size: int) -> Iterator[Batch]:
    return coded.batches(source, size, 1, _decode)


def _decode(context: Context, position: int, code: coded.Code) -> Graph:
    order = int(code[0])
    if not isinstance(code, bytes) or (ends := rising_pairs(code, False)) is None:
        ends = _checked_ends(context, position, code, order)
    return settle(trusted(order, ends, range(1, order + 1)), Rule.MULTIGRAPH, context, position)


def _checked_ends(context: Context, position: int, code: coded.Code, order: int) -> Ints:
    degrees, heads = coded.lists_of(code)
    tails = np.repeat(np.arange(1, order), degrees)
    if (wrong := (heads < tails) | (heads > order)).any():
        u, v = tails[wrong][0], heads[wrong][0]
        raise context.error(position, f"vertex {u} lists {v}, but multicode allows it only {u}..{order}")
    return ints(np.column_stack([tails, heads]) - 1)
