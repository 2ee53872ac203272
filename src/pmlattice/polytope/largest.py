"""A matching with the most edges, and the best of those by weight, each put through the checker."""

from typing import NamedTuple

import numpy as np

from pmlattice.certify.bounds import check_tutte_set
from pmlattice.certify.flaw import Flaw
from pmlattice.certify.optimum import check_matching
from pmlattice.graph import Edges, Graph, Ints, ints
from pmlattice.inputs.vectors import Number
from pmlattice.inputs.weights import quotient, scaled
from pmlattice.polytope.optimum import Optimum, best_matching, verify_optimum
from pmlattice.structure.pieces import maximised


class Largest(NamedTuple):
    """Removing `tutte_berge_set` leaves `odd_components`, so no matching misses fewer vertices than their excess."""

    matching: Edges
    tutte_berge_set: Ints
    odd_components: int

    @property
    def exposed(self) -> int:
        return self.odd_components - len(self.tutte_berge_set)


class Best(NamedTuple):
    """`matching` is optimal, by its own goal and dual, for the weights `scale` × weight + `bonus`."""

    matching: Optimum
    weight: Number
    scale: int
    bonus: Number


def largest_matching(graph: Graph) -> Largest:
    """Raises `Flaw` if the checker objects."""
    matcher, exposed = maximised(graph)
    edges, barrier = np.sort(matcher.matching()), matcher.inner() if exposed else ints([])
    check_matching(graph, edges, not exposed)
    found = Largest(graph.edges(edges), barrier, check_tutte_set(graph, barrier) if exposed else 0)
    if graph.vertex_count - 2 * len(edges) != found.exposed:
        raise Flaw("the Tutte-Berge set does not prove the matching maximum")
    return found


def best_checked(graph: Graph, weights: list[Number], sign: int, size: int | None) -> Best:
    """The heaviest matching, or for `sign` −1 the lightest, among those of the greatest `size` or of any size.

    Short of a perfect matching, each edge gets a bonus that outweighs all differences. Raises `Flaw` likewise.
    """
    goal = "max perfect" if sign > 0 else "min perfect"
    scale, changed = 1, weights
    bonus: Number = 0
    if size is None or 2 * size < graph.vertex_count:
        goal, scale = "max", sign
        bonus = 0 if size is None else 2 * size * max(max(weights, default=0), -min(weights, default=0)) + 1
        changed = [scale * weight + bonus for weight in weights]
    matching = best_matching(graph, changed, goal)
    if not (verdict := verify_optimum(graph, changed, matching)) or size not in (None, len(matching)):
        raise Flaw("the matching is not a maximum one" if verdict else verdict.reason)
    numerators, denominator = scaled(graph, weights)
    return Best(matching, quotient(sum(numerators[matching.edge_ids].tolist()), denominator), scale, bonus)
