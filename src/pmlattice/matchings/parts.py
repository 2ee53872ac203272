"""The components of the admissible edges. A perfect matching is one of each, chosen independently."""

from collections.abc import Iterator

import numpy as np

from pmlattice.graph import Graph, Ints, ints, spanning, trusted
from pmlattice.kernels.graphs.union_find import component_labels
from pmlattice.kernels.matching.pruner import Pruner
from pmlattice.structure.pieces import Piece, grouped, mask, maximised, where

TINY = 16  # vertices; dynamic programming is quick on any such component, so it takes several at a time
BATCH = 256  # vertices of tiny components in one part: enough to share the overhead, and the counts stay short


def independent_parts(graph: Graph) -> Iterator[Piece] | None:
    """Each is one component or several tiny ones, and keeps the direction of its edges. None if not matchable."""
    net, exposed = maximised(graph)
    if exposed:
        return None
    Pruner(net).prune()
    return _parts(graph, where(~mask(graph.edge_count, net.deleted())))


def _parts(graph: Graph, admissible: Ints) -> Iterator[Piece]:
    kept = spanning(graph, admissible)
    component = component_labels(kept)
    sizes = np.bincount(component)
    keys = np.where(sizes > TINY, -1 - np.arange(len(sizes)), np.cumsum(sizes * (sizes <= TINY)) // BATCH)
    distinct, part = np.unique(keys, return_inverse=True)
    label, number = ints(part)[component], np.empty(graph.vertex_count, np.int32)
    edge_rows = grouped(label[kept.ends[:, 0]], len(distinct))
    for vertices, edges in zip(grouped(label, len(distinct)), edge_rows, strict=True):
        number[vertices] = np.arange(len(vertices))
        yield Piece(trusted(len(vertices), number[kept.ends[edges]]), vertices, admissible[edges])
