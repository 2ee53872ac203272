"""A graph that grows by the operations that keep a graph matching covered."""

from collections import defaultdict
from itertools import count, pairwise
from random import Random

from shapes.parts import Pairs, cycle


class Piece:
    """A matching covered graph on four or more vertices, which are the numbers from 0."""

    def __init__(self, edges: Pairs) -> None:
        self.edges = edges
        self.size = 1 + max(map(max, edges))
        self.neighbours: list[list[int]] = [[] for _ in range(self.size)]
        for u, v in edges:
            self.neighbours[u].append(v)
            self.neighbours[v].append(u)

    def colour_class(self, vertex: int) -> list[int]:
        """The vertices at an even distance from `vertex`, nearest first."""
        odd, queue = {vertex: False}, [vertex]
        for u in queue:
            for v in self.neighbours[u]:
                if v not in odd:
                    odd[v] = not odd[u]
                    queue.append(v)
        return [v for v in queue if not odd[v]]


class Assembly:
    """An edge is its place in `edges`, and `at` lists the edges of each vertex. No name of a vertex is used twice."""

    def __init__(self, start: Piece, rng: Random) -> None:
        self.rng, self.unused = rng, start.size
        self.edges: list[list[int]] = []
        self.at: dict[int, list[int]] = defaultdict(list)
        self.add(start.edges)

    def add(self, edges: Pairs) -> None:
        for edge, (u, v) in zip(count(len(self.edges)), edges):
            self.edges.append([u, v])
            self.at[u].append(edge)
            self.at[v].append(edge)

    def splice(self, vertex: int, piece: Piece, hole: int) -> range:
        """Put `piece`, less `hole`, in the place of `vertex`, and return the names of its vertices.

        Where the two degrees differ, edges at the lesser are doubled first.
        """
        names = self._fresh(piece.size)
        while len(self.at[vertex]) < len(piece.neighbours[hole]):
            self.add([self.edges[self.rng.choice(self.at[vertex])]])
        self._share(vertex, [names[v] for v in piece.neighbours[hole]])
        self.add([(names[u], names[v]) for u, v in piece.edges if hole not in (u, v)])
        return names

    def open_into_cycle(self, vertex: int, length: int) -> None:
        """Splice with a wheel. The length is odd, and at most the degree."""
        rim = self._fresh(length)
        self._share(vertex, list(rim))
        self.add(cycle(rim))

    def bisplit(self, vertex: int) -> None:
        """Share the vertex's edges between the ends of a path of length two."""
        left, middle, right = self._fresh(3)
        self._share(vertex, [left, right])
        self.add([(left, middle), (middle, right)])

    def bisubdivide(self, edge: int, added: int) -> None:
        u, path = self.edges[edge][0], self._fresh(added)
        self._move(edge, u, path[0])
        self.add(list(pairwise([*path, u])))

    def glue(self, edge: int, piece: Piece, seam: int, keep: bool) -> None:
        """Identify the ends of `edge` with those of the piece's edge `seam`. They become a 2-separation."""
        names, ends = list(self._fresh(piece.size)), self.edges[edge]
        for end, twin in zip(ends, piece.edges[seam], strict=True):
            names[twin] = end
        rest = [(names[u], names[v]) for i, (u, v) in enumerate(piece.edges) if i != seam]
        if not keep:  # one of the piece's edges takes the place of `edge`
            u, v = rest.pop()
            for end in ends:
                self.at[end].remove(edge)
            self.edges[edge] = [u, v]
            self.at[u].append(edge)
            self.at[v].append(edge)
        self.add(rest)

    def link(self, edge: int, piece: Piece, seam: int) -> None:
        """Cross `edge` with the piece's edge `seam`. The two new edges are a cut."""
        names, u, (x, y) = self._fresh(piece.size), self.edges[edge][0], piece.edges[seam]
        self._move(edge, u, names[x])
        self.add([(u, names[y]), *((names[a], names[b]) for i, (a, b) in enumerate(piece.edges) if i != seam)])

    def _fresh(self, amount: int) -> range:
        self.unused += amount
        return range(self.unused - amount, self.unused)

    def _move(self, edge: int, old: int, new: int) -> None:
        self.edges[edge][self.edges[edge].index(old)] = new
        self.at[old].remove(edge)
        self.at[new].append(edge)

    def _share(self, vertex: int, heirs: list[int]) -> None:
        """Delete `vertex`, and hand its edges to the heirs at random, at least one to each."""
        edges = self.at.pop(vertex)
        heirs = heirs + self.rng.choices(heirs, k=len(edges) - len(heirs))
        self.rng.shuffle(heirs)
        for edge, heir in zip(edges, heirs, strict=True):
            self.edges[edge][self.edges[edge].index(vertex)] = heir
            self.at[heir].append(edge)
