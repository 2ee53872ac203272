"""Check a vector's terms as a sum of perfect matchings, or an odd cut that shows there are none."""

from collections.abc import Iterable, Sequence

import numpy as np

from pmlattice.certify.flaw import Flaw
from pmlattice.graph import Graph, Ints


def check_terms(graph: Graph, vector: Sequence[int], terms: Iterable[tuple[int, Ints]]) -> None:
    """Raise `Flaw` unless these are positive whole multiples of perfect matchings that add up to the vector."""
    rest = list(vector)
    for times, matching in terms:
        if type(times) is not int or times <= 0:
            raise Flaw("a coefficient is not a positive integer")
        if not all(0 <= edge < graph.edge_count for edge in matching.tolist()):
            raise Flaw("a term has an edge that the graph does not")
        if not np.array_equal(np.sort(graph.ends[matching].ravel()), np.arange(graph.vertex_count)):
            raise Flaw("a term is not a perfect matching")
        for edge in matching.tolist():
            rest[edge] -= times
    if any(rest):
        raise Flaw("the terms do not add up to the vector")


def check_odd_cut(graph: Graph, vector: Sequence[int], shore: set[int]) -> None:
    """Every perfect matching leaves an odd set. So a sum of t has at least t on its cut, and just t at a vertex."""
    if len(shore) % 2 == 0 or not shore <= set(range(graph.vertex_count)):
        raise Flaw("the shore is not an odd set of vertices")
    weighted = list(zip(graph.ends.tolist(), vector, strict=True))
    leaving = sum(weight for (u, v), weight in weighted if (u in shore) != (v in shore))
    if leaving >= sum(weight for (u, v), weight in weighted if (u == 0) != (v == 0)):
        raise Flaw("the vector has enough on this odd cut")
