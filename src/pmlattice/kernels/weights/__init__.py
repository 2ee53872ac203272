"""Matchings of least cost: Edmonds' primal-dual method, with many trees at once as in Kolmogorov's Blossom V."""

from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pmlattice.graph import Graph, Ints, trusted
from pmlattice.kernels.graphs.renumbering import breadth_first_copy
from pmlattice.kernels.weights.big_duals import BigDuals
from pmlattice.kernels.weights.duals import MAX_COST, MachineDuals
from pmlattice.kernels.weights.nest import Nest
from pmlattice.kernels.weights.solution import Solution
from pmlattice.kernels.weights.solver import solve

MIN_SCATTERED = 16_000  # vertices; from here on they outgrow the cache, and it pays to put neighbours together
MAX_DENSITY = 16  # edges per vertex; past it, most of the time goes into arcs, which are read in order anyway


def optimum(graph: Graph, costs: NDArray[Any], perfect: bool = True) -> Solution | None:
    """A cheapest matching, perfect or of any size, with its dual. None if it is to be perfect and none is.

    The costs are integers, in an array of int64 or of objects. If 64 bits run out, the search starts again in Python's.
    """
    if graph.vertex_count < MIN_SCATTERED or graph.edge_count > MAX_DENSITY * graph.vertex_count:
        return _solved(graph, costs, perfect)
    ends, order, ids = breadth_first_copy(graph, 0)
    found = _solved(trusted(graph.vertex_count, ends), costs[ids], perfect)
    if found is None:
        return None
    place = np.empty_like(order)
    place[order] = np.arange(len(order))
    return found._replace(edges=np.sort(ids[found.edges]), potentials=found.potentials[place], homes=found.homes[place])


def _solved(graph: Graph, costs: NDArray[Any], perfect: bool) -> Solution | None:
    if not len(costs) or max(int(costs.max()), -int(costs.min())) <= MAX_COST:
        with suppress(OverflowError):
            return solve(MachineDuals(Nest(graph), np.ascontiguousarray(costs, np.int64), perfect), True)
    return solve(BigDuals(Nest(graph), costs.tolist(), perfect), False)


def cheapest(graph: Graph, costs: NDArray[np.int64]) -> Ints:
    """The edge ids, in increasing order, of a perfect matching of least cost. The graph must have one."""
    solution = optimum(graph, costs)
    if solution is None:
        raise ValueError("the graph has no perfect matching")
    return solution.edges
