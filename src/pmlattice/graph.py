"""The one immutable multigraph. Vertices are 0..n-1 and carry labels; an edge is its id, never its pair of ends."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pmlattice.errors import InputError, TooLarge
from pmlattice.phrases import size_of

Ints: TypeAlias = NDArray[np.int32]
Mask: TypeAlias = NDArray[np.bool_]
Label: TypeAlias = Hashable
Pair: TypeAlias = tuple[Label, Label]

MAX_VERTICES = 20_000_000
MAX_EDGES = 50_000_000


def check_size(vertex_count: int, edge_count: int) -> None:
    """Refuse a graph past the limits, before any memory is spent on it."""
    for count, limit, what in ((vertex_count, MAX_VERTICES, "vertices"), (edge_count, MAX_EDGES, "edges")):
        if count > limit:
            raise TooLarge(f"{count:,} {what} are more than the limit of {limit:,}")


def ints(values: ArrayLike) -> Ints:
    return np.ascontiguousarray(values, dtype=np.int32)


class Edges(list[Pair]):
    """A list of edges as pairs of labels. `edge_ids` lists their ids, which tell parallel edges apart.

    A slice or a copy is a plain list, and a change in place, such as `sort`, leaves `edge_ids` as it was.
    """

    def __init__(self, pairs: Iterable[Pair] = (), edge_ids: Iterable[int] = ()) -> None:
        super().__init__(pairs)
        self.edge_ids = list(edge_ids)

    def sort(self, *, key: Callable[[Pair], Any] | None = None, reverse: bool = False) -> None:
        """Sort the pairs, and their ids with them."""
        keys: list[Any] = list(map(key, self)) if key else self
        order = sorted(range(len(self)), key=keys.__getitem__, reverse=reverse)
        if len(self.edge_ids) == len(self):
            self.edge_ids = [self.edge_ids[i] for i in order]
        self[:] = [self[i] for i in order]

    def reverse(self) -> None:
        """Reverse the pairs, and their ids with them."""
        super().reverse()
        self.edge_ids.reverse()


class Graph:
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
        rows = _checked_ends(vertex_count, ends)
        if labels is not None and not isinstance(labels, range):
            labels = tuple(labels)
            if len(set(labels)) != len(labels):
                raise InputError("two vertices have the same label")
        if labels is not None and len(labels) != vertex_count:
            raise InputError(f"{len(labels)} labels for {vertex_count} vertices")
        points = None if positions is None else np.array(positions, dtype=np.float64)
        if points is not None and points.shape != (vertex_count, 2):
            raise InputError(f"positions must hold one (x, y) for each of the {vertex_count} vertices")
        for key, column in (edge_data or {}).items():
            if len(column) != len(rows):
                raise InputError(f"{len(column)} values of {key!r} for {len(rows)} edges")
        _fill(self, int(vertex_count), rows, labels, name, points, edge_data)

    @property
    def edge_count(self) -> int:
        """The number of edges, loops included."""
        return len(self.ends)

    def edges(self, edge_ids: ArrayLike | None = None) -> Edges:
        """The edges with these ids, or all edges, as pairs of labels."""
        ids = np.arange(self.edge_count) if edge_ids is None else _checked_ids(edge_ids, self.edge_count, "edge id")
        labels = self.labels
        return Edges([(labels[u], labels[v]) for u, v in self.ends[ids].tolist()], ids.tolist())

    def vertices(self, positions: ArrayLike) -> list[Label]:
        """The labels of the vertices at these positions."""
        return [self.labels[v] for v in _checked_ids(positions, self.vertex_count, "position").tolist()]

    def index(self, label: Label) -> int:
        """The position of the vertex with this label."""
        if self._index is None:
            object.__setattr__(self, "_index", {name: v for v, name in enumerate(self.labels)})
        try:
            return (self._index or {})[label]
        except (KeyError, TypeError):
            raise InputError(f"{label!r} is not a vertex") from None

    def to_networkx(self) -> Any:
        """A networkx MultiGraph whose edge keys are the edge ids, with `edge_data` as attributes."""
        import networkx as nx

        result = nx.MultiGraph(name=self.name)
        result.add_nodes_from(self.labels)
        for edge, (u, v) in enumerate(self.edges()):
            data = {key: column[edge] for key, column in self.edge_data.items() if column[edge] is not None}
            result.add_edges_from([(u, v, edge, data)])
        return result

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a Graph never changes")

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


def _checked_ends(vertex_count: int, ends: ArrayLike) -> Ints:
    rows = np.asarray(ends)
    if vertex_count < 0:
        raise InputError(f"a graph cannot have {vertex_count} vertices")
    if rows.size and (rows.ndim != 2 or rows.shape[1] != 2 or rows.dtype.kind not in "iu"):
        raise InputError("ends must be pairs of integers; as_graph takes pairs of any labels")
    check_size(vertex_count, rows.size // 2)
    if rows.size and (rows.min() < 0 or rows.max() >= vertex_count):
        edge = int(np.flatnonzero(((rows < 0) | (rows >= vertex_count)).any(axis=1))[0])
        raise InputError(f"edge {edge} has an end outside 0..{vertex_count - 1}")
    return np.array(rows, dtype=np.int32, order="C").reshape(-1, 2)


def _checked_ids(values: Any, count: int, name: str) -> NDArray[Any]:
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
    ends.setflags(write=False)
    put = object.__setattr__
    put(graph, "vertex_count", vertex_count)
    put(graph, "ends", ends)
    put(graph, "labels", range(vertex_count) if labels is None else labels)
    put(graph, "name", name)
    put(graph, "positions", positions)
    put(graph, "edge_data", edge_data or {})
    put(graph, "_index", None)


def trusted(
    vertex_count: int,
    ends: Ints,
    labels: Sequence[Label] | None = None,
    name: str = "",
    positions: NDArray[np.float64] | None = None,
    edge_data: Mapping[str, Sequence[Any]] | None = None,
) -> Graph:
    """A Graph from parts known to be sound, with no check and no copy: `ends` is C-contiguous int32, m by 2."""
    graph = object.__new__(Graph)
    _fill(graph, vertex_count, ends, labels, name, positions, edge_data)
    return graph


def spanning(graph: Graph, edges: Ints | Mask) -> Graph:
    """The subgraph with every vertex and only these edges, renumbered in order."""
    return trusted(graph.vertex_count, graph.ends[edges], graph.labels)


def crossing(graph: Graph, shore: Mask) -> Ints:
    """The ids of the edges in the cut δ(shore)."""
    return ints(np.flatnonzero(shore[graph.ends[:, 0]] != shore[graph.ends[:, 1]]))


def contract_outside(graph: Graph, shore: Mask) -> tuple[Graph, Ints]:
    """Keep the shore, in order, and shrink the rest to one last vertex. Also returns the old id of each edge."""
    last = int(np.count_nonzero(shore))
    image = np.where(shore, np.cumsum(shore) - 1, last)
    kept = ints(np.flatnonzero(shore[graph.ends[:, 0]] | shore[graph.ends[:, 1]]))
    return trusted(last + 1, ints(image[graph.ends[kept]])), kept
