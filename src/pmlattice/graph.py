"""The one immutable multigraph. Vertices are 0..n-1 and carry labels; an edge is its id, never its pair of ends."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from numbers import Real
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pmlattice.display import Pictured
from pmlattice.edges import Edges as Edges
from pmlattice.edges import Label as Label
from pmlattice.edges import Pair as Pair
from pmlattice.errors import InputError, TooLarge
from pmlattice.phrases import brief, size_of
from pmlattice.readonly import ReadOnlyDict, ReadOnlyList, sealed

Ints: TypeAlias = NDArray[np.int32]
Mask: TypeAlias = NDArray[np.bool_]

MAX_VERTICES = 20_000_000
MAX_EDGES = 50_000_000
_NO_DATA: Mapping[str, Sequence[Any]] = ReadOnlyDict()


def check_size(vertex_count: int, edge_count: int) -> None:
    """Refuse a graph past the limits, before any memory is spent on it."""
    for count, limit, what in ((vertex_count, MAX_VERTICES, "vertices"), (edge_count, MAX_EDGES, "edges")):
        if count > limit:
            raise TooLarge(
                f"{f'{count:,}' if count < 2**128 else 'so many'} {what} are more than the limit of {limit:,}"
            )


def ints(values: ArrayLike) -> Ints:
    return np.ascontiguousarray(values, dtype=np.int32)


class Graph(Pictured):
    """An undirected multigraph that never changes. Loops and parallel edges are allowed.

    `pmlattice.as_graph` makes one from vertex pairs or from another library's graph, and `pmlattice.read` from a file.

    Attributes:
        vertex_count: The number of vertices.
        ends: One row per edge id, holding the positions of its two ends in `labels`.
        labels: The caller's name for each vertex.
        name: A title for reports; it may be empty.
        positions: One row (x, y) per vertex, or None.
        edge_data: Named columns with one value per edge id, such as "weight"; None marks a missing value.

    >>> Graph(3, [(0, 1), (1, 2)], labels="abc").edges()
    [('a', 'b'), ('b', 'c')]
    """

    __slots__ = ("_index", "edge_data", "ends", "labels", "name", "positions", "vertex_count")

    vertex_count: int
    ends: Ints
    labels: Sequence[Label]
    name: str
    positions: NDArray[np.float64] | None
    edge_data: Mapping[str, Sequence[Any]]
    _index: dict[Label, int] | None

    def __init__(
        self,
        vertex_count: int,
        ends: ArrayLike,
        *,
        labels: Sequence[Label] | None = None,
        name: str = "",
        positions: ArrayLike | None = None,
        edge_data: Mapping[str, Sequence[Any]] | None = None,
    ) -> None:
        if hasattr(self, "ends"):
            raise AttributeError("a Graph never changes")
        order = _checked_order(vertex_count)
        rows = _checked_ends(order, ends)
        labels, points = _checked_labels(order, labels), _checked_positions(order, positions)
        _fill(self, order, rows, labels, str(name or ""), points, _checked_columns(len(rows), edge_data))

    @property
    def edge_count(self) -> int:
        """The number of edges, loops included."""
        return len(self.ends)

    def edges(self, edge_ids: ArrayLike | None = None) -> Edges:
        """The edges with these ids, or all edges, as pairs of labels."""
        ids = np.arange(self.edge_count) if edge_ids is None else checked_ids(edge_ids, self.edge_count, "edge id")
        labels, edges = self.labels, Edges()
        flat = iter(self.ends[ids].ravel().tolist())  # a list for each edge would keep the garbage collector busy
        named = flat if type(labels) is range and labels == range(len(labels)) else map(labels.__getitem__, flat)
        list.extend(edges, zip(named, named, strict=True))
        edges._graph, edges._ids = self, ids.tolist()
        return edges

    def vertices(self, positions: ArrayLike) -> list[Label]:
        """The labels of the vertices at these positions."""
        return [self.labels[v] for v in checked_ids(positions, self.vertex_count, "position").tolist()]

    def index(self, label: Label) -> int:
        """The position of the vertex with this label."""
        if self._index is None:
            object.__setattr__(self, "_index", {name: v for v, name in enumerate(self.labels)})
        try:
            return (self._index or {})[label]
        except (KeyError, TypeError):
            raise InputError(f"{label!r} is not a vertex") from None

    def to_networkx(self) -> Any:
        """A networkx MultiGraph whose edge keys are the edge ids, with `edge_data` and "pos" as attributes."""
        import networkx as nx

        result = nx.MultiGraph(name=self.name)
        result.add_nodes_from(self.labels)
        if self.positions is not None:
            nx.set_node_attributes(result, dict(zip(self.labels, self.positions.tolist(), strict=True)), "pos")
        for edge, (u, v) in enumerate(self.edges()):
            data = {key: column[edge] for key, column in self.edge_data.items() if column[edge] is not None}
            result.add_edges_from([(u, v, edge, data)])
        return result

    def __reduce__(self) -> tuple[Any, ...]:
        return trusted, (self.vertex_count, self.ends, self.labels, self.name, self.positions, self.edge_data)

    def __eq__(self, other: object) -> bool:
        """Equal graphs have the same vertices, and the same ends for each edge id."""
        if not isinstance(other, Graph):
            return NotImplemented
        if (self.vertex_count, self.edge_count) != (other.vertex_count, other.edge_count):
            return False
        ends = other.ends
        if self.labels is not other.labels and self.labels != other.labels:
            try:
                ends = ints([self.index(label) for label in other.labels])[ends]
            except InputError:
                return False
        return np.array_equal(self.ends, ends) or np.array_equal(np.sort(self.ends), np.sort(ends))

    def __hash__(self) -> int:
        return hash((self.vertex_count, self.edge_count))

    def __repr__(self) -> str:
        title = f" {self.name!r}" if self.name else ""
        return f"<Graph{title}: {size_of(self)}>"


def _checked_order(vertex_count: Any) -> int:
    if not (hasattr(vertex_count, "__index__") or (isinstance(vertex_count, Real) and vertex_count % 1 == 0)):
        raise InputError(f"the number of vertices must be an integer, not {vertex_count!r:.40}")
    if (order := int(vertex_count)) < 0:
        raise InputError(f"a graph cannot have {brief(order)} vertices")
    return order


def _checked_labels(order: int, labels: Any) -> Sequence[Label] | None:
    if labels is None:
        return None
    if not isinstance(labels, range):
        try:
            labels = tuple(labels)
            distinct = len(set(labels))
        except TypeError:
            raise InputError("the labels must be a list of hashable values") from None
        if distinct != len(labels):
            raise InputError("two vertices have the same label")
    if len(labels) != order:
        raise InputError(f"{len(labels)} labels for {order} vertices")
    return labels


def _checked_positions(order: int, positions: Any) -> NDArray[np.float64] | None:
    if positions is None:
        return None
    with suppress(TypeError, ValueError, OverflowError):
        if (points := np.array(positions, dtype=np.float64)).shape == (order, 2):
            return points
    raise InputError(f"positions must hold one (x, y) for each of the {order} vertices")


def _checked_columns(size: int, edge_data: Any) -> Mapping[str, Sequence[Any]]:
    try:
        columns = dict(edge_data or {})
        lengths = [*map(len, columns.values())]
    except (TypeError, ValueError):
        raise InputError("edge_data must map each name to a list with one value per edge") from None
    for key, length in zip(columns, lengths, strict=True):
        if length != size:
            raise InputError(f"{length} values of {key!r} for {size} edges")
    return columns


def _checked_ends(vertex_count: int, ends: ArrayLike) -> Ints:
    try:
        rows = np.asarray(ends)
    except ValueError:
        rows = np.array(None)
    if rows.size and (rows.ndim != 2 or rows.shape[1] != 2 or rows.dtype.kind not in "iu"):
        raise InputError("ends must be pairs of integers; as_graph takes pairs of any labels")
    check_size(vertex_count, rows.size // 2)
    if rows.size and (rows.min() < 0 or rows.max() >= vertex_count):
        edge = int(np.flatnonzero(((rows < 0) | (rows >= vertex_count)).any(axis=1))[0])
        raise InputError(f"edge {edge} has an end outside 0..{vertex_count - 1}")
    return np.array(rows, dtype=np.int32, order="C").reshape(-1, 2)


def checked_ids(values: Any, count: int, name: str) -> NDArray[Any]:
    ids = np.asarray(values if isinstance(values, np.ndarray | list) or not isinstance(values, Iterable) else [*values])
    if not ids.size:
        return np.empty(0, dtype=np.int32)
    if ids.ndim != 1 or ids.dtype.kind not in "iu" or ids.min() < 0 or ids.max() >= count:
        raise InputError(f"expected a list in which each {name} is an integer below {count:,} and not negative")
    return ids


def _fill(
    graph: Graph,
    vertex_count: int,
    ends: Ints,
    labels: Sequence[Label] | None,
    name: str,
    positions: NDArray[np.float64] | None,
    edge_data: Mapping[str, Sequence[Any]] | None,
) -> None:
    put = object.__setattr__
    put(graph, "vertex_count", vertex_count)
    put(graph, "ends", sealed(ends))
    put(graph, "labels", range(vertex_count) if labels is None else _fixed(labels))
    put(graph, "name", name)
    put(graph, "positions", None if positions is None else sealed(positions))
    put(
        graph,
        "edge_data",
        ReadOnlyDict((key, _fixed(column)) for key, column in edge_data.items()) if edge_data else _NO_DATA,
    )
    put(graph, "_index", None)


def _fixed(values: Any) -> Sequence[Any]:
    if isinstance(values, (tuple, range, str, ReadOnlyList)):
        return values
    if isinstance(values, np.ndarray):
        values = values.copy()
        values.setflags(write=False)
        return values
    return ReadOnlyList(values)


def trusted(
    vertex_count: int,
    ends: Ints,
    labels: Sequence[Label] | None = None,
    name: str = "",
    positions: NDArray[np.float64] | None = None,
    edge_data: Mapping[str, Sequence[Any]] | None = None,
) -> Graph:
    """A Graph from parts known to be sound, with no check. It takes over `ends`: C-contiguous int32, m by 2."""
    graph = object.__new__(Graph)
    _fill(graph, vertex_count, ends, labels, name, positions, edge_data)
    return graph


def spanning(graph: Graph, edges: Ints | Mask) -> Graph:
    """The subgraph with every vertex and only these edges, renumbered in order."""
    return trusted(graph.vertex_count, graph.ends[edges], graph.labels)


def double_cover(graph: Graph) -> Graph:
    """The bipartite double cover. Vertex v is v and n + v; the edge e = uv is e = (u, n + v) and m + e = (v, n + u)."""
    shift = ints([0, graph.vertex_count])
    return trusted(2 * graph.vertex_count, np.concatenate((graph.ends + shift, graph.ends[:, ::-1] + shift)))


def crossing(graph: Graph, shore: Mask) -> Ints:
    """The ids of the edges in the cut δ(shore)."""
    return ints(np.flatnonzero(shore[graph.ends[:, 0]] != shore[graph.ends[:, 1]]))


def contract_outside(graph: Graph, shore: Mask) -> tuple[Graph, Ints]:
    """Keep the shore, in order, and shrink the rest to one last vertex. Also returns the old id of each edge."""
    last = int(np.count_nonzero(shore))
    image = np.where(shore, np.cumsum(shore) - 1, last)
    kept = ints(np.flatnonzero(shore[graph.ends[:, 0]] | shore[graph.ends[:, 1]]))
    return trusted(last + 1, ints(image[graph.ends[kept]])), kept
