"""Find the edges that a caller names, by id or by their ends."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from numbers import Integral
from typing import Any

import numpy as np

from pmlattice.errors import InputError
from pmlattice.graph import Edges, Graph, Ints, ints


class NotAnEdge(InputError):
    pass


class EdgeLookup:
    def __init__(self, graph: Graph) -> None:
        self.graph = graph

    def ids(self, edges: Iterable[Any]) -> Ints:
        """A mapping, such as a table of mates, stands for its pairs, and an `Edges` of this graph for its ids."""
        if not isinstance(edges, Iterable):
            raise InputError(f"expected a list of edges, not {edges!r:.40}")
        if isinstance(edges, Edges) and self._is_own(edges):
            return ints(edges.edge_ids)
        if isinstance(edges, Mapping):
            return ints(sorted({self.id(pair) for pair in edges.items()}))
        listed = edges.tolist() if isinstance(edges, np.ndarray) else list(edges)
        if listed and set(map(type, listed)) == {int} and min(listed) >= 0 and max(listed) < self.graph.edge_count:
            return ints(listed)
        return ints([self.id(edge) for edge in listed])

    def id(self, edge: Any) -> int:
        if isinstance(edge, Integral) and not isinstance(edge, bool):
            if not 0 <= int(edge) < self.graph.edge_count:
                raise NotAnEdge(f"{edge} is not an edge id")
            return int(edge)
        ids = self.parallel(edge)
        if len(ids) > 1:
            raise InputError(f"{tuple(edge)!r} could be any of the parallel edges {ids}: give its edge id")
        return ids[0]

    def parallel(self, edge: Any) -> list[int]:
        """The ids of all edges with these two ends. A third item, such as Sage's label, is ignored."""
        pair = tuple(edge) if isinstance(edge, Iterable) else ()
        pair = pair[:2] if len(pair) == 3 and isinstance(edge, tuple) else pair
        if len(pair) != 2:
            raise InputError(f"{edge!r:.60} is neither an edge id nor a pair of vertices")
        try:
            u, v = sorted(map(self.graph.index, pair))
            return self._by_ends[u, v]
        except (InputError, KeyError):
            raise NotAnEdge(f"{pair!r} is not an edge") from None

    @cached_property
    def _by_ends(self) -> dict[tuple[int, int], list[int]]:
        table: dict[tuple[int, int], list[int]] = {}
        for edge, (u, v) in enumerate(np.sort(self.graph.ends).tolist()):
            table.setdefault((u, v), []).append(edge)
        return table

    def _is_own(self, edges: Edges) -> bool:
        ids = edges.edge_ids
        return None not in ids and max(ids, default=-1) < self.graph.edge_count and self.graph.edges(ids) == edges
