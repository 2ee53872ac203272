"""The Dulmage–Mendelsohn decomposition: the block triangular form of a bipartite graph or a sparse matrix."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from pmlattice.display import pictured
from pmlattice.errors import InputError, UnsuitableGraph
from pmlattice.graph import Edges, Graph, Label, Mask, ints
from pmlattice.inputs.convert import GraphLike, as_graph
from pmlattice.kernels.graphs.traversal import Traversal
from pmlattice.kernels.matching.matcher import Matcher
from pmlattice.kernels.matching.strong import strong_labels
from pmlattice.structure.matchings import labelled
from pmlattice.structure.pieces import induced, mask, maximised, where
from pmlattice.verdict import Verdict


class Block(NamedTuple):
    """Some rows and some columns of a bipartite graph.

    Attributes:
        rows: Its vertices on one side.
        columns: Those on the other.
    """

    rows: set[Label]
    columns: set[Label]


@pictured
class DulmageMendelsohn(NamedTuple):
    """In the order `wide`, `blocks`, `tall`, no edge joins a row to a column of an earlier block.

    Attributes:
        wide: The columns that some maximum matching misses, and their neighbours: the underdetermined part.
        blocks: The square blocks, which every maximum matching matches perfectly. Each is matching covered.
        tall: The rows that some maximum matching misses, and their neighbours: the overdetermined part.
        matching: A maximum matching. Its size is the structural rank.
    """

    wide: Block
    blocks: list[Block]
    tall: Block
    matching: Edges


def dulmage_mendelsohn_decomposition(graph: GraphLike, rows: Iterable[Label] | None = None) -> DulmageMendelsohn:
    """The structure of all maximum matchings of a bipartite graph (Dulmage and Mendelsohn 1958). It costs one.

    Args:
        graph: Any bipartite graph. For a matrix, `as_graph(matrix, bipartite=True)`.
        rows: One side of the graph. By default the rows of the matrix that it came from; or else, in each component,
            the side of its first vertex.

    Raises:
        UnsuitableGraph: With an `odd_cycle`, or an `edge` that does not join a row to a column.

    >>> parts = dulmage_mendelsohn_decomposition([(1, "a"), (1, "b"), (2, "b"), (3, "c"), (4, "c")], rows=[1, 2, 3, 4])
    >>> parts.blocks
    [Block(rows={1}, columns={'a'}), Block(rows={2}, columns={'b'})]
    >>> parts.tall
    Block(rows={3, 4}, columns={'c'})
    """
    graph = as_graph(graph)
    net = Matcher(graph)
    is_row = _sides(graph, Traversal(net)) if rows is None else _given_sides(graph, rows)
    net.maximise()
    outer, inner = mask(graph.vertex_count, net.outer()), mask(graph.vertex_count, net.inner())
    wide, tall = np.where(is_row, inner, outer), np.where(is_row, outer, inner)
    matching = np.sort(net.matching())
    ends = (Block(*(labelled(graph, where(part & side)) for side in (is_row, ~is_row))) for part in (wide, tall))
    blocks = _square_blocks(graph, is_row, ~(wide | tall), mask(graph.edge_count, matching))
    return DulmageMendelsohn(next(ends), blocks, next(ends), graph.edges(matching))


def _square_blocks(graph: Graph, is_row: Mask, square: Mask, matched: Mask) -> list[Block]:
    """The strong components of the digraph in which a row leads to the mates of its columns, sources first."""
    part = induced(graph, square)
    matching = where(matched[part.edge_ids])
    strong, pairs = strong_labels(maximised(part.graph, start=matching)[0]), part.graph.ends[matching]
    pairs = np.where(is_row[part.vertex_ids[pairs[:, :1]]], pairs, pairs[:, ::-1])
    blocks = {number: Block(set(), set()) for number in np.unique(strong[pairs[:, 0]])[::-1].tolist()}
    for number, (row, column) in zip(strong[pairs[:, 0]].tolist(), part.vertex_ids[pairs].tolist(), strict=True):
        blocks[number].rows.add(graph.labels[row])
        blocks[number].columns.add(graph.labels[column])
    return list(blocks.values())


def _sides(graph: Graph, search: Traversal) -> Mask:
    loops = graph.ends[graph.ends[:, 0] == graph.ends[:, 1]]
    if len(loops) or search.has_odd_cycle():
        cycle = graph.vertices(loops[0, :1] if len(loops) else search.odd_cycle())
        verdict = Verdict(False, f"it has an odd cycle through {cycle[0]!r}", odd_cycle=cycle)._on(graph)
        raise UnsuitableGraph(f"this needs a bipartite graph, but {verdict.reason}", verdict)
    if all(isinstance(label, str) and label[:1] in ("r", "c") for label in graph.labels):  # as a matrix has them
        is_row = np.array([str(label)[0] == "r" for label in graph.labels], dtype=np.bool_)
        if np.not_equal(*is_row[graph.ends].T).all():
            return is_row
    return search.colours() == 0


def _given_sides(graph: Graph, rows: Iterable[Label]) -> Mask:
    if not isinstance(rows, Iterable):
        raise InputError(f"the rows are a collection of vertices, not {rows!r:.40}")
    is_row = mask(graph.vertex_count, ints([graph.index(label) for label in rows]))
    if len(within := where(np.equal(*is_row[graph.ends].T))):
        edge, side = graph.edges(within[:1])[0], "rows" if is_row[graph.ends[within[0], 0]] else "columns"
        verdict = Verdict(False, f"the edge {edge!r} joins two {side}", edge=edge, edge_id=int(within[0]))._on(graph)
        raise UnsuitableGraph(f"each edge must join a row to a column, but {verdict.reason}", verdict)
    return is_row
