"""Perfect matchings by increasing cost, by the partition of Murty (1968) and Lawler (1972).

Once the best of a class is listed, the others fall into classes by the first of its edges that they lack. A class
waits with a lower bound, from the dual, and is solved only if that comes to the top.
"""

import heapq
from collections.abc import Iterator
from itertools import count
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pmlattice import progress
from pmlattice.graph import Graph, Ints, ints, trusted
from pmlattice.kernels.weights import optimum
from pmlattice.kernels.weights.solution import Solution
from pmlattice.structure.pieces import mask
from pmlattice.witness import NONE


class _Class(NamedTuple):
    """The perfect matchings that hold some edges and lack others."""

    held: Ints
    lacked: Ints


class _Solved(NamedTuple):
    """A class, with the other edges of its best matching. To lack one of those costs half its `rise` at least."""

    of: _Class
    edges: Ints
    rises: list[int]
    cost: int

    def child(self, i: int) -> _Class:
        """It lacks edge i, and holds the later ones."""
        return _Class(np.append(self.of.held, self.edges[i + 1 :]), np.append(self.of.lacked, self.edges[i]))


def lightest_first(graph: Graph, costs: NDArray[Any], allowed: Ints) -> Iterator[Ints]:
    """The heap has (twice a bound, newest first, a solved class, which child of it or −1 for itself)."""
    allowed = allowed[graph.ends[allowed, 0] != graph.ends[allowed, 1]]
    heap: list[tuple[int, int, _Solved, int]] = []
    age, listed = count(0, -1), 0

    def solve(matchings: _Class) -> None:
        if solved := _best(graph, costs, allowed, matchings):
            heapq.heappush(heap, (2 * solved.cost, next(age), solved, -1))

    def wait(solved: _Solved, i: int) -> None:
        if i < len(solved.rises):
            heapq.heappush(heap, (2 * solved.cost + solved.rises[i], next(age), solved, i))

    solve(_Class(NONE, NONE))
    while heap:
        progress.pulse("listing by weight", listed, 0)
        _, _, solved, i = heapq.heappop(heap)
        wait(solved, i + 1)
        if i >= 0:
            solve(solved.child(i))
        else:
            listed += 1
            yield np.sort(np.append(solved.of.held, solved.edges))


def _best(graph: Graph, costs: NDArray[Any], allowed: Ints, matchings: _Class) -> _Solved | None:
    """The edges come by increasing rise, and last those with no rival at one end, which get no child."""
    is_free = ~mask(graph.vertex_count, graph.ends[matchings.held].ravel())
    ids = allowed[is_free[graph.ends[allowed]].all(axis=1) & ~mask(graph.edge_count, matchings.lacked)[allowed]]
    rest = trusted(int(is_free.sum()), ints(np.cumsum(is_free) - 1)[graph.ends[ids]])
    if rest.vertex_count % 2 or (solution := optimum(rest, costs[ids])) is None:
        return None
    rises, edges = _rises(rest, costs[ids], solution), ids[solution.edges]
    order = np.argsort(rises, kind="stable")
    cost = sum(costs[np.append(matchings.held, edges)].tolist())
    return _Solved(matchings, edges[order], [rise for rise in rises[order].tolist() if rise < np.inf], cost)


def _rises(graph: Graph, costs: NDArray[Any], solution: Solution) -> NDArray[Any]:
    """Any perfect matching costs the optimum plus the slacks of its edges, at least. One that lacks uv has another
    edge at u and another at v; they are the same only if it is parallel to uv."""
    slacks = 2 * costs.astype(object) - solution.potentials.astype(object)[graph.ends].sum(axis=1)
    slacks += 2 * _shared_values(solution, solution.homes[graph.ends])
    mate = np.empty(graph.vertex_count, np.int32)
    mate[graph.ends[solution.edges]] = graph.ends[solution.edges, ::-1]
    slacks[mate[graph.ends[:, 0]] == graph.ends[:, 1]] //= 2
    slacks[solution.edges] = np.inf
    least = np.full(graph.vertex_count, np.inf, object)
    np.minimum.at(least, graph.ends, slacks[:, None])
    at_ends = least[graph.ends[solution.edges]].tolist()
    return np.array([np.inf if np.inf in pair else sum(pair) for pair in at_ends], object)


def _shared_values(solution: Solution, homes: Ints) -> NDArray[Any]:
    """For each pair of odd sets, the sum of z over the sets that hold both. A parent comes before its children."""
    totals = np.zeros(len(solution.values) + 1, object)  # the last is for −1, which is no set
    for odd_set, (value, parent) in enumerate(zip(solution.values, solution.parents.tolist(), strict=True)):
        totals[odd_set] = totals[parent] + value
    low, high = homes.min(axis=1), homes.max(axis=1)
    apart = np.flatnonzero((low >= 0) & (low != high))
    while len(apart):
        up = solution.parents[high[apart]]
        low[apart], high[apart] = np.minimum(low[apart], up), np.maximum(low[apart], up)
        apart = apart[(low[apart] >= 0) & (low[apart] != high[apart])]
    return totals[low]
