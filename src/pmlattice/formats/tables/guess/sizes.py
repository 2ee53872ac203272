"""The numbers of vertices and edges that may stand above an edge list."""

from typing import Any

import numpy as np

from pmlattice.formats.tables.edgelist import Layout
from pmlattice.formats.text.source import Source, quoted
from pmlattice.formats.text.values import spelled
from pmlattice.graph import Graph, ints, trusted


def with_sizes(graph: Graph, layout: Layout, source: Source) -> Graph:
    """Apply the sizes above the edges."""
    if layout.sizes:
        source.check_size(None, layout.sizes[0], sum(layout.sizes[1:]))
        if layout.sizes[1:] not in ([], [graph.edge_count]):
            raise source.error(1, f"{layout.sizes[1]:,} edges are declared, but {graph.edge_count:,} follow")
        if fitted := _on_vertices(graph, 0, layout.sizes[0]):
            return fitted
        if layout.sizes == [graph.edge_count]:
            return graph
        raise source.error(layout.start - 1, f"{layout.sizes[0]:,} is the number of neither the vertices nor the edges")
    headed = layout.header and not (layout.may_be_title and layout.separator == " ")
    if not source.detected or layout.declared or headed or layout.bipartite or graph.edge_count < 2:
        return graph
    return _sized_by_first_row(graph, layout, source)


def _sized_by_first_row(graph: Graph, layout: Layout, source: Source) -> Graph:
    """A first row "n m" counts as sizes if m edges on n vertices follow it."""
    order, size = graph.edges([0])[0]
    if (
        not isinstance(order, int)
        or not isinstance(size, int)
        or any(c[0] is not None for c in graph.edge_data.values())
    ):
        return graph
    row, sizes = f"the row {quoted(f'{order} {size}')}", f"{spelled(order)} vertices and {spelled(size)} edges"
    if size != graph.edge_count - 1:
        if size > order + 1 and graph.vertex_count > order > 3 and _on_vertices(graph, 1, order):
            source.warn(
                layout.start, f"{row} is read as an edge: it looks like {sizes}, but {graph.edge_count - 1} follow"
            )
        return graph
    source.check_size(layout.start, min(order, 2 * graph.vertex_count), 0)
    if not (fitted := _on_vertices(graph, 1, order)):
        return graph
    if size > order + 1:  # as an edge it would lead to a lone vertex far past all others
        return fitted
    if len(np.unique(fitted.ends)) < order:
        source.warn(layout.start, f"{row} is read as an edge; if it means {sizes}, put each number on its own line")
        return graph
    source.warn(layout.start, f"{row} is read as {sizes}; --format edgelist reads it as an edge")
    return fitted


def _on_vertices(graph: Graph, skip: int, order: int) -> Graph | None:
    """The edges from `skip` on, on the vertices 1..order or else 0..order-1; None if they do not fit."""
    labels: Any = graph.labels
    if not labels or not isinstance(labels[0], int) or max(labels) >= 2**31 or min(labels) < 0:
        return None
    ends = ints(labels)[graph.ends[skip:]]
    base = min(int(ends.min()), 1)
    if ends.max() >= order + base:
        return None
    data = {name: column[skip:] for name, column in graph.edge_data.items()}
    return trusted(order, ints(ends - base), range(base, order + base), edge_data=data)
