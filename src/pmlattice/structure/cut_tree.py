"""A tight cut decomposition in arrays. Its size is linear: the edges of a piece or a cut are listed only on demand."""

from functools import cached_property

import numpy as np

from pmlattice.graph import Graph, Ints, crossing, ints, trusted
from pmlattice.kernels.pieces.cleaver import Cleaver
from pmlattice.kernels.pieces.shaver import Shaver
from pmlattice.kernels.pieces.simple_graph import SimpleGraph
from pmlattice.kernels.pieces.tree_walks import RootedTree
from pmlattice.structure.pieces import Piece, grouped, where
from pmlattice.structure.splitting import BARRIER, BIPARTITE, SEPARATION
from pmlattice.witness import Rows, Separators

KINDS = (BARRIER, SEPARATION, BIPARTITE)
MOST_COPIES = 20_000_000  # of edges, in all pieces: under 1 GB. With more, each piece costs a pass over the graph


class CutTree:
    """The vertices of pieces have *names*: those of the graph, then n + 2k for the shore of cut k, and n + 2k + 1.

    Attributes:
        home: By name, the piece. Pieces are in order of their least names.
        side: By name, the colour in a brace, or −1 in a brick.
        members: The names in each piece.
        is_brick: By piece.
        kinds: By cut, its place in KINDS.
        separator_of: By cut, its row of `separators`.
        simple: All the pieces side by side, with parallel edges merged.
        origins: For each of its edges, the one edge of the graph that it stands for, or −1 if there are several.
    """

    def __init__(self, graph: Graph, matching: Ints, cuts: Separators, seed: int = 0) -> None:
        """Each component is matching covered, and the `cuts` leave no piece with two bricks."""
        cleaver = Cleaver(simple := SimpleGraph(graph, matching, seed))
        cleaver.replay(cuts)
        found, self.side = Shaver(cleaver).shave()
        least = np.unique(found, return_index=True)[1]
        self.graph, self.home = graph, ints(np.argsort(np.argsort(least))[found])
        self.members, self.is_brick = grouped(self.home, len(least)), self.side[np.sort(least)] < 0
        self.kinds, self.separator_of, self.separators = cleaver.cuts()
        edges = simple.edges()
        self.simple, self.origins = trusted(len(found), ints(edges[:, :2])), ints(edges[:, 2])

    @property
    def brace_count(self) -> int:
        return len(self.is_brick) - int(np.count_nonzero(self.is_brick))

    def piece(self, number: int) -> Piece:
        """With its parallel edges, in the order of their ids."""
        names = self.members[number]
        if len(names) == self.graph.vertex_count == len(self.home):
            return Piece(self.graph, names, np.arange(self.graph.edge_count, dtype=np.int32))
        if self.copies is None:
            ends = self._images(number)[self.graph.ends]
            edges = where(ends[:, 0] != ends[:, 1])
            ends = ends[edges]
        else:
            rows = self.copies[self._copies_by_piece[number]]
            edges, ends = ints(rows[:, 0]), rows[:, 1:]
        return Piece(trusted(len(names), ints(self._place_at_home[ends])), names, edges)

    def cut_edges(self, number: int) -> Ints:
        if self.copies is None:
            shore = self.graph.vertex_count + 2 * number
            return crossing(self.graph, self._images(self.home[shore]) == shore)
        return self._edges_by_cut[number]

    @cached_property
    def copies(self) -> Ints | None:
        """A row (edge, name, name) for each edge of each piece; those of an edge are together."""
        return self._rooted.copies(self.graph, MOST_COPIES)

    @cached_property
    def _rooted(self) -> RootedTree:
        return RootedTree(self.graph.vertex_count, self.home, self.members)

    @cached_property
    def _spans(self) -> tuple[Ints, Ints, Ints]:
        return self._rooted.spans()

    @cached_property
    def _copies_by_piece(self) -> Rows:
        assert self.copies is not None
        return grouped(self.home[self.copies[:, 1]], len(self.members))

    @cached_property
    def _edges_by_cut(self) -> Rows:
        assert self.copies is not None
        shores = self.copies[:, 1:] - self.graph.vertex_count
        rows, columns = np.nonzero((shores >= 0) & (shores % 2 == 0))
        return grouped(shores[rows, columns] // 2, len(self.kinds)).renamed(self.copies[rows, 0])

    @cached_property
    def _place_at_home(self) -> Ints:
        place = np.empty_like(self.home)
        place[self.members.items] = np.arange(len(place)) - np.repeat(self.members.starts[:-1], self.members.sizes)
        return place

    def _images(self, number: int) -> Ints:
        """For each vertex of the graph, its name in this piece. In the preorder each shore below is one stretch."""
        (up, place, size), names, n = self._spans, self.members[number], self.graph.vertex_count
        below = names[(names >= n) & (names != up[number])]
        below = below[np.argsort(place[self.home[below ^ 1]])]
        by_place = np.full(len(place), up[number])
        by_place[place[number] + 1 : place[number] + size[number]] = np.repeat(below, size[self.home[below ^ 1]])
        images = by_place[place[self.home[:n]]]
        images[names[names < n]] = names[names < n]
        return images
