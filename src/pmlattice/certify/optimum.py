"""Check that a matching is optimal, by weak duality. O((n + m) log n) operations on exact numbers.

Let each edge uv have w(uv) ≤ y(u) + y(v) + Σ z(S), over the sets S that hold both u and v, with z ≥ 0. A matching
has at most ⌊|S| / 2⌋ edges inside S. So a perfect one weighs at most Σ y + Σ z(S) ⌊|S| / 2⌋, and if y ≥ 0 any one does.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pmlattice import progress
from pmlattice.certify.flaw import Flaw
from pmlattice.graph import Graph, Ints, ints
from pmlattice.phrases import brief

Numbers = Sequence[int | Fraction]


class Family(NamedTuple):
    """Sets that form a forest. Set i holds the vertices `own[i]`, and the sets whose parent it is."""

    own: Sequence[Sequence[int]]
    parents: Sequence[int | None]
    values: Numbers


def check_optimum(
    graph: Graph, weights: Numbers, edges: Ints, potentials: Numbers, family: Family, sign: int, perfect: bool
) -> Fraction:
    """Raise `Flaw` unless the edges are a matching of greatest weight, or for `sign` −1 of least. Returns its weight.

    For the least, negate w and y above. If `perfect`, it is one and competes with the perfect matchings only.
    """
    check_matching(graph, edges, perfect)
    homes, above = _forest(graph, family)
    unit = math.lcm(*{number.denominator for numbers in (weights, potentials, family.values) for number in numbers})
    w, y, z = _whole(weights, sign * unit), _whole(potentials, sign * unit), _whole([0, *family.values], unit)
    if (z < 0).any():
        raise Flaw(f"odd set {(z < 0).argmax() - 1} has a negative value")
    if not perfect and (y < 0).any():
        raise Flaw(f"the potential of the vertex {graph.labels[int((y < 0).argmax())]!r} has the wrong sign")
    depths, totals, sizes = _accumulated(above.tolist(), z.tolist(), np.bincount(homes, minlength=len(z)).tolist())
    u, v = graph.ends.T
    broken = (u != v) & (w > y[u] + y[v] + totals[_smallest_common(above, depths, homes[u], homes[v])])
    if broken.any():
        edge = int(broken.argmax())
        raise Flaw(f"the dual is not feasible at edge {edge}, {graph.edges([edge])[0]!r}")
    weight, bound = (Fraction(sign * total, unit) for total in (w[edges].sum(), y.sum() + (z * (sizes // 2)).sum()))
    if weight != bound:
        raise Flaw(f"the matching weighs {brief(weight)}, but the dual proves only the bound {brief(bound)}")
    return weight


def check_matching(graph: Graph, edges: Ints, perfect: bool) -> None:
    times = np.bincount(graph.ends[edges].ravel(), minlength=graph.vertex_count)
    if (times > 1).any():
        raise Flaw(f"the edges are not a matching: they meet the vertex {graph.labels[int(times.argmax())]!r} twice")
    if perfect and not times.all():
        raise Flaw(f"the matching is not perfect: it misses the vertex {graph.labels[int(times.argmin())]!r}")


def _forest(graph: Graph, family: Family) -> tuple[Ints, Ints]:
    """The smallest set around each vertex, and around each set. Sets count from 1, and 0 is the whole graph."""
    homes, above = [0] * graph.vertex_count, [0]
    for number, (own, parent) in enumerate(zip(family.own, family.parents, strict=True)):
        if parent is not None and not (isinstance(parent, int) and 0 <= parent < number):
            raise Flaw(f"the parent of odd set {number} is not an earlier set")
        above.append(0 if parent is None else parent + 1)
        for vertex in own:
            if homes[vertex]:
                raise Flaw(f"the odd sets list the vertex {graph.labels[vertex]!r} twice")
            homes[vertex] = number + 1
    return ints(homes), ints(above)


def _whole(numbers: Numbers, unit: int) -> NDArray[Any]:
    """Python's integers, which cannot overflow."""
    progress.pulse("checking the optimum", 0, 0)
    return np.array([number.numerator * (unit // number.denominator) for number in numbers], dtype=object)


def _accumulated(above: list[int], totals: list[int], sizes: list[int]) -> tuple[Ints, NDArray[Any], NDArray[Any]]:
    """Each set's depth, the sum of the values from it outward, and its whole size."""
    depths = [0] * len(above)
    for inner in range(1, len(above)):
        depths[inner] = depths[above[inner]] + 1
        totals[inner] += totals[above[inner]]
    for inner in range(len(above) - 1, 0, -1):
        sizes[above[inner]] += sizes[inner]
        if sizes[inner] % 2 == 0:
            raise Flaw(f"odd set {inner - 1} has an even number of vertices")
    return ints(depths), np.array(totals, dtype=object), np.array(sizes, dtype=object)


def _smallest_common(above: Ints, depths: Ints, a: Ints, b: Ints) -> Ints:
    """The lowest common ancestor of each pair of sets, by jumps of 2^k levels."""
    jumps = [above]
    while jumps[-1].any():
        jumps.append(jumps[-1][jumps[-1]])
    a, b = np.where(depths[a] >= depths[b], (a, b), (b, a))
    gap = depths[a] - depths[b]
    for k, jump in enumerate(jumps):
        a = np.where(gap >> k & 1, jump[a], a)
    for jump in reversed(jumps):
        a, b = np.where(jump[a] != jump[b], (jump[a], jump[b]), (a, b))
    return np.where(a == b, a, above[a])
