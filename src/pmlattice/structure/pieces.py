"""Subgraphs that remember where they came from, and the matchings and components of plain `Graph`s."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from pmlattice.graph import Edges, Graph, Ints, Mask, ints, spanning, trusted
from pmlattice.kernels.graphs.network import Network
from pmlattice.kernels.graphs.traversal import Traversal
from pmlattice.kernels.matching.matcher import Matcher
from pmlattice.witness import NONE, Rows


class Piece(NamedTuple):
    """A graph, with the number that each of its vertices and edges has in the graph that it was taken from."""

    graph: Graph
    vertex_ids: Ints
    edge_ids: Ints


def mask(size: int, members: Ints | list[int]) -> Mask:
    result = np.zeros(size, dtype=np.bool_)
    result[members] = True
    return result


def where(condition: Mask) -> Ints:
    return ints(condition.nonzero()[0])


def support_of(weights: Iterable[int]) -> Ints:
    """The places of those that are not 0. They may be of any size."""
    return ints([place for place, weight in enumerate(weights) if weight])


def inside(graph: Graph, vertices: Mask) -> Mask:
    """The edges with both ends among these vertices."""
    held = vertices.take(graph.ends)
    return held[:, 0] & held[:, 1]


def induced(graph: Graph, vertices: Mask, without: Ints = NONE) -> Piece:
    """The subgraph on these vertices, less the edges in `without`."""
    kept = inside(graph, vertices)
    kept[without] = False
    number = np.cumsum(vertices, dtype=np.int32) - 1
    vertex_ids, edge_ids = where(vertices), where(kept)
    return Piece(trusted(len(vertex_ids), number.take(graph.ends.take(edge_ids, axis=0))), vertex_ids, edge_ids)


def induced_matched(graph: Graph, vertices: Mask, without: Ints, matching: Ints) -> tuple[Piece, Ints]:
    """As `induced`, with the edges of a matching that lie in it, by their new ids."""
    part = induced(graph, vertices, without)
    return part, where(mask(graph.edge_count, matching)[part.edge_ids])


def without_loops(graph: Graph) -> Graph:
    return spanning(graph, graph.ends[:, 0] != graph.ends[:, 1])


def traverse(graph: Graph, without: Ints = NONE) -> Traversal:
    network = Network(graph)
    if len(without):
        network.delete_all(without)
    return Traversal(network)


def grouped(label: Ints, count: int) -> Rows:
    """Row k lists the positions that hold the label k."""
    return Rows.sized(np.bincount(label, minlength=count), np.argsort(label, kind="stable"))


def edge_lists(graph: Graph, rows: Rows) -> list[Edges]:
    """`graph.edges` of each row, at a tenth of the cost where the rows are short."""
    pairs, ids, lists = graph.edges(rows.items), rows.items.tolist(), []
    for start, stop in pairwise(rows.starts.tolist()):
        lists.append(edges := Edges.__new__(Edges))
        list.extend(edges, pairs[start:stop])
        edges._graph, edges._ids = graph, ids[start:stop]
    return lists


def components(graph: Graph, vertices: Mask | None = None) -> Iterator[Piece]:
    """The components of the graph, or of its subgraph on these vertices, by least vertex."""
    part = induced(graph, np.ones(graph.vertex_count, dtype=np.bool_) if vertices is None else vertices)
    search = traverse(part.graph)
    return pieces_by_label(part, search.components(), search.component_count())


def pieces_by_label(whole: Piece, label: Ints, count: int) -> Iterator[Piece]:
    """Piece k has the vertices with the label k. No edge joins two labels."""
    vertex_rows, edge_rows = grouped(label, count), grouped(label[whole.graph.ends[:, 0]], count)
    number = np.empty(len(label), dtype=np.int32)
    number[vertex_rows.items] = np.arange(len(label)) - np.repeat(vertex_rows.starts[:-1], vertex_rows.sizes)
    ends = number[whole.graph.ends]
    for vertices, edges in zip(vertex_rows, edge_rows, strict=True):
        yield Piece(trusted(len(vertices), ends[edges]), whole.vertex_ids[vertices], whole.edge_ids[edges])


def non_bipartite_vertices(search: Traversal) -> Mask:
    """Those whose component has an odd cycle."""
    return search.non_bipartite()[search.components()] == 1


def non_bipartite_components(graph: Graph) -> Iterator[Piece]:
    return components(graph, non_bipartite_vertices(traverse(graph)))


def maximised(graph: Graph, without: Ints = NONE, start: Ints = NONE, seed: int = 0) -> tuple[Matcher, int]:
    """A maximum matching that avoids some edges, grown from `start`, and the number of vertices that it misses."""
    matcher = Matcher(graph, seed)
    if len(start):
        matcher.match_all(start)
    if len(without):
        matcher.delete_all(without)
    return matcher, matcher.maximise()


def rivals(graph: Graph, edges: Ints) -> Ints:
    """The other edges that touch these: without them, a perfect matching has to use these."""
    touching = ~inside(graph, ~mask(graph.vertex_count, graph.ends[edges].ravel()))
    touching[edges] = False
    return where(touching)


def matching_through(graph: Graph, edges: Ints, start: Ints = NONE) -> Ints | None:
    """A perfect matching that holds these disjoint edges, and keeps close to `start`."""
    matcher, exposed = maximised(graph, rivals(graph, edges), start)
    return None if exposed else matcher.matching()
