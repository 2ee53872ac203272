"""Random composites: pieces of the shapes, joined at random. They stand in for the graphs that nobody has tried.

A composite is matching covered until its stray edges come, at the very end. So it has a perfect matching.
"""

from collections.abc import Sequence
from random import Random

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

import pmlattice as pml
from assembly import Assembly, Piece
from families import K4, K33, PETERSEN, shuffled
from shapes import SHAPES, SMALLEST, numbered
from shapes.parts import Pairs, cycle


def prism(k: int) -> Pairs:
    return cycle(range(k)) + cycle(range(k, 2 * k)) + [(v, k + v) for v in range(k)]


def wheel(rim: int) -> Pairs:
    return cycle(range(rim)) + [(v, rim) for v in range(rim)]


SQUARE = Piece(cycle(range(4)))
BRACES = [SQUARE, Piece(K33), Piece(prism(4)), Piece([(a, b) for a in range(4) for b in range(4, 8)])]
BRICKS = [*map(Piece, [K4, K4, PETERSEN, PETERSEN, PETERSEN, prism(3), prism(5), wheel(5), wheel(7), wheel(11)])]
BIPARTITE = ["aztec", "hexagon", "honeycomb_torus", "cube_grid", "bipartite_cubic", "ladder", "biwheel", "catafusene"]


def composite(n: int, seed: int) -> pml.Graph:
    """A graph on exactly n vertices, for an even n ≥ 4. Two seeds in three shuffle the vertices and edges."""
    edges = Recipe(n, Random(seed)).follow()
    return numbered(shuffled(edges, seed) if seed % 3 else in_order(edges))


def in_order(edges: Pairs) -> Pairs:
    number = {v: i for i, v in enumerate(sorted({v for edge in edges for v in edge}))}
    return [(number[u], number[v]) for u, v in edges]


def covered_part(edges: Pairs) -> Pairs:
    """The largest component of the admissible edges."""
    graph = numbered(in_order(edges))
    ends = np.delete(graph.ends, pml.inadmissible_edges(graph).edge_ids, axis=0)
    adjacency = coo_matrix((np.ones(len(ends)), ends.T), shape=(graph.vertex_count,) * 2)
    component = connected_components(adjacency, directed=False)[1]
    kept = component == np.bincount(component).argmax()
    return (np.cumsum(kept) - 1)[ends[kept[ends[:, 0]]]].tolist()


class Recipe:
    """The seed first fixes the tastes of a composite: its pieces, their sizes, the joins, and where these happen."""

    def __init__(self, n: int, rng: Random) -> None:
        self.rng, self.n = rng, n
        self.shapes = rng.sample(sorted(SHAPES), rng.choice([1, 2, 4, len(SHAPES)]))
        self.small = rng.sample(BRICKS + BRACES, rng.choice([2, 4, 14]))
        self.small_share = rng.choice([0.1, 0.5, 0.9, 0.99])
        self.largest = n ** rng.uniform(0.4, 1)
        self.nesting = rng.choice([0, 0, 0.5, 0.95, 1])  # the chance that a join is at the newest edges
        joins = [self.splice, self.glue, self.link, self.barrier]
        changes = [self.triangle, self.rim, self.bisubdivide, self.bisplit, self.double]
        self.steps = [self.splice, *joins, *changes]
        self.weights = [0.02, *(rng.choice([0, 0, 0.02, 0.3, 1, 3]) for _ in self.steps[1:])]
        self.weights[rng.choice([0, 0, 0, 2, 3, 4])] += 1
        self.graph = Assembly(self.piece(n), rng)

    def follow(self) -> Pairs:
        rng, graph = self.rng, self.graph
        while (room := self.n - len(graph.at)) > 0:
            rng.choices(self.steps, self.weights)[0](room)
        vertices = list(graph.at)
        strays = rng.choice([0, 0, 0, 1, int(self.n ** rng.uniform(0, 0.8))])
        return graph.edges + [rng.sample(vertices, 2) for _ in range(strays)]

    def piece(self, most: int, shapes: Sequence[str] = (), small: Sequence[Piece] = ()) -> Piece:
        """A piece on at most `most` ≥ 4 vertices. The logarithm of a shape's size is uniform."""
        rng, top = self.rng, min(most, self.largest)
        if top >= SMALLEST and rng.random() > self.small_share:
            size = 2 * int(SMALLEST * (top / SMALLEST) ** rng.random() / 2)
            piece = Piece(covered_part(SHAPES[rng.choice(shapes or self.shapes)](size, rng)))
            if 4 <= piece.size <= most:
                return piece
        fitting = [piece for piece in small or self.small if piece.size <= most]
        return rng.choice(fitting or [BRICKS[0]])

    def edge(self) -> int:
        count = len(self.graph.edges)
        return self.rng.randrange(max(0, count - 6) if self.rng.random() < self.nesting else 0, count)

    def vertex(self) -> int:
        return self.rng.choice(self.graph.edges[self.edge()])

    def hole(self, piece: Piece, vertex: int) -> int:
        """Among a few vertices of the piece, one whose degree is nearest to that of `vertex`."""
        degree = len(self.graph.at[vertex])
        tried = self.rng.sample(range(piece.size), min(piece.size, 12))
        return min(tried, key=lambda v: abs(len(piece.neighbours[v]) - degree))

    # The steps. Each adds at most `room` ≥ 2 vertices.

    def splice(self, room: int) -> None:
        self._splice(self.vertex(), self.piece(room + 2))

    def glue(self, room: int) -> None:
        piece = self.piece(room + 2)
        self.graph.glue(self.edge(), piece, self.rng.randrange(len(piece.edges)), keep=self.rng.random() < 0.5)

    def link(self, room: int) -> None:
        if room >= 4:
            piece = self.piece(room)
            self.graph.link(self.edge(), piece, self.rng.randrange(len(piece.edges)))

    def barrier(self, room: int) -> None:
        """Splice a bipartite frame in, and pieces into the colour class of its hole. The other class is a barrier."""
        frame, vertex = self.piece(max(4, room // 2), BIPARTITE, BRACES), self.vertex()
        hole = self.hole(frame, vertex)
        names, share = self.graph.splice(vertex, frame, hole), self.rng.choice([0.02, 0.3, 1])
        for v in frame.colour_class(hole)[1:]:
            if (room := self.n - len(self.graph.at)) and self.rng.random() < share:
                self._splice(names[v], self.piece(min(room + 2, 4 * SMALLEST)))

    def triangle(self, room: int) -> None:
        if len(self.graph.at[vertex := self.vertex()]) >= 3:
            self.graph.open_into_cycle(vertex, 3)

    def rim(self, room: int) -> None:
        if (degree := len(self.graph.at[vertex := self.vertex()])) >= 3:
            self.graph.open_into_cycle(vertex, min(degree - 1 | 1, room + 1))

    def bisubdivide(self, room: int) -> None:
        self.graph.bisubdivide(self.edge(), min(room, 2 * int(self.rng.paretovariate(1.5))))

    def bisplit(self, room: int) -> None:
        self.graph.bisplit(self.vertex())

    def double(self, room: int) -> None:
        self.graph.add([self.graph.edges[self.edge()]])

    def _splice(self, vertex: int, piece: Piece) -> None:
        self.graph.splice(vertex, piece, self.hole(piece, vertex))
