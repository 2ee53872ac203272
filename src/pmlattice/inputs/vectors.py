"""Turn the caller's weighting of the edges into exact numbers."""

import operator
from collections.abc import Iterable, Mapping, Set
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np

from pmlattice.errors import InputError
from pmlattice.graph import Graph
from pmlattice.inputs.edge_lookup import EdgeLookup
from pmlattice.phrases import counted

Number: TypeAlias = int | Fraction
VectorLike: TypeAlias = Any


def edge_vector(graph: Graph, vector: VectorLike) -> list[Number]:
    """One number per edge id, from that, a mapping from edges, the name of an edge attribute, or a constant."""
    if isinstance(vector, str):
        vector = _column(graph, vector)
    elif isinstance(vector, Mapping):
        return _from_mapping(graph, vector)
    elif isinstance(vector, Set):
        raise InputError("a set has no order: give one number per edge id, or a mapping from edges to numbers")
    elif getattr(vector, "ndim", 1) == 0 or not (isinstance(vector, Iterable) or hasattr(vector, "__len__")):
        return [exact(vector, "the constant")] * graph.edge_count
    values = vector.tolist() if isinstance(vector, np.ndarray) else list(vector)
    if len(values) != graph.edge_count:
        raise InputError(
            f"the vector has length {len(values):,}, but the graph has {counted(graph.edge_count, 'edge')}"
        )
    return [x if type(x) is int else _entry(graph, edge, x) for edge, x in enumerate(values)]


def _entry(graph: Graph, edge: int, value: Any) -> Number:
    try:
        return exact(value, f"entry {edge} of the vector")
    except InputError as error:
        raise InputError(f"{error}; its edge is {graph.edges([edge])[0]!r}") from None


def _column(graph: Graph, name: str) -> list[Any]:
    if name not in graph.edge_data:
        if not graph.edge_count:
            return []
        known = ", ".join(map(repr, graph.edge_data)) or "none"
        raise InputError(f"the edges have no attribute {name!r} (they have: {known})")
    values = list(graph.edge_data[name])
    for edge, value in enumerate(values):
        if value is None:
            raise InputError(f"edge {edge}, {graph.edges([edge])[0]!r}, has no {name!r}")
    return values


def _from_mapping(graph: Graph, weights: Mapping[Any, Any]) -> list[Number]:
    lookup = EdgeLookup(graph)
    given: dict[int, Number] = {}
    for key, weight in weights.items():
        value = exact(weight, f"the value for {key!r:.60}")
        if given.setdefault(lookup.id(key), value) != value:
            raise InputError(f"the edge {key!r:.60} is given twice, with different values")
    return [given.get(edge, 0) for edge in range(graph.edge_count)]


def exact(value: Any, place: str) -> Number:
    """A float stands for its exact binary value."""
    if type(value) is int or (type(value) is Fraction and value.denominator != 1):
        return value
    if isinstance(value, np.generic | np.ndarray):
        value = value.tolist()
    try:
        ratio = (
            Fraction(*map(int, value.as_integer_ratio()))
            if hasattr(value, "as_integer_ratio")
            else operator.index(value)
        )
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{place} is {value!r:.60}, not a finite number") from None
    return int(ratio) if ratio.denominator == 1 else ratio
