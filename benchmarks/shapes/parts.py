"""What the shapes are made with."""

import itertools
from collections.abc import Callable, Iterable
from random import Random
from typing import Any

import numpy as np
from scipy.spatial import ConvexHull

from families import Cubic

Pairs = list[Any]  # pairs of vertex names that can be sorted
Builder = Callable[[int, Random], Pairs]


class Table(dict[str, Builder]):
    def add(self, build: Builder) -> Builder:
        self[build.__name__] = build
        return build


def cycle(vertices: Iterable[Any]) -> Pairs:
    ring = list(vertices)
    return list(zip(ring, ring[1:] + ring[:1], strict=True))


def line_graph(edges: Pairs) -> Pairs:
    at: dict[Any, list[int]] = {}
    for i, edge in enumerate(edges):
        for v in edge:
            at.setdefault(v, []).append(i)
    return [pair for around in at.values() for pair in itertools.combinations(around, 2)]


def dual_of_hull(points: Any) -> Pairs:
    """The cubic graph of the triangles that the points span, once they are pushed out to a sphere."""
    faces = ConvexHull(points / np.linalg.norm(points, axis=1)[:, None]).neighbors.tolist()
    return [(f, g) for f, around in enumerate(faces) for g in around if f < g]


def pop_random(items: list[Any], rng: Random) -> Any:
    i = rng.randrange(len(items))
    items[i], items[-1] = items[-1], items[i]
    return items.pop()


def truncated(edges: Pairs) -> Pairs:
    """Each vertex of a cubic graph becomes a triangle."""
    halves: dict[Any, list[int]] = {}
    for i, edge in enumerate(edges):
        for side, v in enumerate(edge):
            halves.setdefault(v, []).append(2 * i + side)
    triangles = [pair for around in halves.values() for pair in itertools.combinations(around, 2)]
    return [(2 * i, 2 * i + 1) for i in range(len(edges))] + triangles


def benzenoid(cells: Iterable[tuple[int, int]]) -> Pairs:
    corners = [(1, 1), (0, 2), (-1, 1), (-1, -1), (0, -2), (1, -1)]
    rings = ([(2 * q + r + x, 3 * r + y) for x, y in corners] for q, r in cells)
    return sorted({tuple(sorted((ring[i - 1], ring[i]))) for ring in rings for i in range(6)})


def triangular(rows: int, columns: int) -> Pairs:
    cells = itertools.product(range(rows), range(columns))
    return [
        ((i, j), (a, b))
        for i, j in cells
        for a, b in [(i + 1, j), (i, j + 1), (i + 1, j + 1)]
        if a < rows and b < columns
    ]


def spliced_at_random(start: Pairs, pieces: list[Pairs], n: int, rng: Random) -> Pairs:
    graph = Cubic(start, rng)
    vertices = list(graph.incident)
    while len(vertices) < n:
        piece = rng.choice(pieces)
        offset = graph.splice(pop_random(vertices, rng), piece)
        vertices += range(offset + 1, offset + 1 + max(map(max, piece)))
    return graph.edges


def partly_truncated(edges: Pairs, one_in: int, rng: Random) -> Pairs:
    """One vertex in so many, of those of degree 3, becomes a triangle. The names are numbers."""
    ends = [v for edge in edges for v in edge]
    halves: dict[int, list[int]] = {}
    for half, v in enumerate(ends):
        halves.setdefault(v, []).append(half)
    fresh = itertools.count(1 + max(ends))
    for v, around in halves.items():
        if len(around) == 3 and not rng.randrange(one_in):
            a, b = ends[around[1]], ends[around[2]] = next(fresh), next(fresh)
            ends += [v, a, a, b, b, v]
    return list(zip(ends[::2], ends[1::2], strict=True))
