"""Read the list of matchings that a caller brings: edge ids, vertex pairs, or rows of 0 and 1."""

from collections.abc import Iterable
from numbers import Integral, Real
from typing import Any

import numpy as np

from pmlattice.certify.flaw import Flaw
from pmlattice.errors import InputError
from pmlattice.graph import Graph, Ints, ints
from pmlattice.inputs.edge_lookup import EdgeLookup, NotAnEdge
from pmlattice.phrases import counted


def listed_matchings(graph: Graph, matchings: Any) -> list[Ints]:
    """Each as its edge ids. Raises `Flaw`, in the caller's labels, at the first that is not a perfect matching."""
    if isinstance(matchings, str | bytes) or not isinstance(matchings, Iterable):
        raise InputError("the matchings must be a Basis, or a list of lists of edge ids or of vertex pairs")
    lookup, listed = EdgeLookup(graph), []
    matchings = _rows_as_ids(graph, matchings)
    for number, matching in enumerate(matchings):
        if isinstance(matching, Integral | str) or not isinstance(matching, Iterable):
            raise InputError(f"matching {number} is {matching!r:.40}, not a list of edge ids or of vertex pairs")
        try:
            listed.append(lookup.ids(matching))
            _require_perfect(graph, listed[-1])
        except (NotAnEdge, Flaw) as fault:
            raise Flaw(f"matching {number} is not a perfect matching: {fault}") from None
    return listed


def _rows_as_ids(graph: Graph, matchings: Any) -> Any:
    """A matrix with a column for each edge, like `Basis.matrix()`, holds incidence vectors and not ids."""
    rows: Iterable[Any]
    if hasattr(matchings, "tocsr"):
        shape = matchings.shape
        if shape[1:] != (graph.edge_count,):
            raise InputError(f"the matrix has the shape {shape}, but the graph has {counted(graph.edge_count, 'edge')}")
        sparse = matchings.tocsr()
        rows = (sparse[[i]].toarray()[0] for i in range(shape[0]))
    else:
        rows = matchings = matchings if isinstance(matchings, np.ndarray) else list(matchings)
        if not all(_is_incidence_vector(graph, row) for row in rows):
            return matchings
    return [np.repeat(np.arange(graph.edge_count), _multiplicities(row)) for row in rows]


def _is_incidence_vector(graph: Graph, row: Any) -> bool:
    """Only in K2 and in two disjoint edges can m zeros and ones also be the ids of a perfect matching."""
    if not isinstance(row, list | tuple | np.ndarray) or len(row) != graph.edge_count:
        return False
    binary = all(isinstance(entry, Real | np.bool_) and entry in (0, 1) for entry in row)
    return binary and (len(row) > 2 or 2 * len(row) != graph.vertex_count or sorted(row) != list(range(len(row))))


def _multiplicities(row: Any) -> Ints:
    if not np.isin(row, (0, 1)).all():
        raise InputError("a matrix of matchings has only the entries 0 and 1")
    return ints(row)


def _require_perfect(graph: Graph, edges: Ints) -> None:
    """Only for the sake of the message: the checker tests this again."""
    times = np.bincount(graph.ends[edges].ravel(), minlength=graph.vertex_count)
    if (times != 1).any():
        v = int(np.argmax(times != 1))
        label = graph.labels[v]
        raise Flaw(f"it covers vertex {label!r} {times[v]} times" if times[v] else f"it misses vertex {label!r}")
