"""A graph split at its necks, the cuts of three edges, into pieces that have triangles in place of one another.

An ascent is slow where necks nest: until H has nearly all of both sides, no cycle can match all three edges. In a
piece that takes one short cycle. Both sides of a neck allow all its four states, so it joins their bases just as a
tight cut with four edges would.
"""

import numpy as np

from pmlattice.certify.bounds import bounds_of
from pmlattice.graph import Graph, Ints, ints, trusted
from pmlattice.kernels.basis.composer import Composer
from pmlattice.kernels.cuts.truncator import Truncator
from pmlattice.kernels.graphs.union_find import component_labels
from pmlattice.kernels.matching.matcher import Matcher
from pmlattice.kernels.pieces.tree_walks import RootedTree
from pmlattice.lattice.solver.flips import joined_hints, selected_hints, substituted, unmerged
from pmlattice.lattice.solver.shores import Shores
from pmlattice.lattice.solver.solution import Solution
from pmlattice.structure.pieces import grouped, mask, traverse, where
from pmlattice.witness import NONE, Flips, Hints, Rows


class Necks:
    """`pieces` has the graph's vertices and edges, and six vertices and nine edges more for each neck."""

    def __init__(self, graph: Graph, matching: Ints, candidates: Ints, trusting: bool, least: int) -> None:
        """The candidates come from `list_necks`. If it is `trusting`, a neck may turn out to lack a state."""
        net = Matcher(graph, 0, 2 * graph.vertex_count)
        net.match_all(matching)
        self._origin, self._leaving = Truncator(net, trusting, least).split(candidates)
        self.graph, self.pieces = graph, net.graph()
        new = np.arange(graph.edge_count, self.pieces.edge_count, dtype=np.int32).reshape(-1, 3, 3)
        self._triangles = new[:, 1:].reshape(-1, 3)  # the outer side's, then the inner's
        self._piece = component_labels(self.pieces)[self.pieces.ends[:, 0]]

    def count(self) -> int:
        return len(self._leaving)

    def share_cut_off(self) -> float:
        """Of the graph's edges, about those outside the largest piece."""
        return 1 - np.bincount(self._piece).max() / len(self._piece) if len(self._leaving) else 0

    def real_vertices(self, vertices: Ints) -> Ints:
        """Those of the graph that these stand for. A corner of a triangle stands for both ends of its neck's edge."""
        corners = vertices[(self.graph.vertex_count <= vertices) & (vertices < self.pieces.vertex_count)]
        neck, corner = np.divmod(corners - self.graph.vertex_count, 6)
        ends = self.graph.ends[self._leaving[neck, corner % 3] >> 1]
        return np.append(vertices[vertices < self.graph.vertex_count], ends)

    def tight_shores(self, parts: Solution) -> Shores:
        """About where the tight cuts of the pieces' solution lie in the graph. The cuts and necks make one forest."""
        n, real = self.pieces.vertex_count, self.graph.vertex_count
        piece = ints(np.unique(bounds_of(self.pieces, parts.certificate).piece, return_inverse=True)[1])
        sides = np.sort(piece[real:n].reshape(-1, 3))[:, 1]  # mostly, one piece has two corners of a triangle
        home = np.append(piece, sides)
        up, place, size = RootedTree(n, home, grouped(home, piece.max() + 1)).spans()
        starts, stops = (bound[(up >= 0) & (up < len(piece))] for bound in (place, place + size))
        places, base = place[piece[:n]], parts.flips.rows[0]
        sums = np.zeros(len(place) + 1, dtype=np.int32)
        np.bitwise_xor.at(sums, 1 + places[self.pieces.ends[base]].ravel(), base.repeat(2))
        sums = np.bitwise_xor.accumulate(sums)  # over a shore, all cancel but the base's one edge in the cut
        edges = self._real_edges()[sums[starts] ^ sums[stops]]
        parted = where(piece[real:n] != sides.repeat(3))  # such a corner is in a witness, for the end that it replaces
        replaced = self.graph.ends.ravel()[np.hstack((self._leaving, self._leaving ^ 1)).ravel()]
        places[replaced[parted]] = places[real + parted]
        return Shores(places[:real], starts.repeat(2), stops.repeat(2), edges.ravel())

    def _real_edges(self) -> Ints:
        """Two for each edge of the pieces: its origin twice, or the neck's edges at its two corners."""
        edges = self._origin.repeat(2).reshape(-1, 2)
        edges[self._triangles] = (self._leaving >> 1)[:, [[1, 2], [2, 0], [0, 1]]].repeat(2, axis=0)
        return edges

    def composed(self, flips: Flips) -> Flips | None:
        """The graph's basis from that of the pieces; None if a neck lacks a state.

        A triangle becomes a vertex with an edge for each state: its own three, and a new one for none of them.
        """
        flips = self._with_triples(unmerged(flips, self._piece))
        count, sides = self.pieces.edge_count + len(self._triangles), np.arange(len(self._triangles))
        states = np.column_stack((self._triangles, self.pieces.edge_count + sides))
        if not mask(count, flips.rows.items)[states].all():
            return None
        ends, twin = np.zeros((count, 2), dtype=np.int32), np.full(2 * count, -1, dtype=np.int32)
        ends[states, 0], twin[2 * states] = 1 + sides[:, None], 2 * states[sides ^ 1]
        ids = np.arange(count, dtype=np.int32)
        composer = Composer(flips, trusted(1 + len(sides), ends), self.graph.edge_count, ids, (twin, NONE))
        is_inner = mask(self._piece.max() + 1, self._piece[self._triangles[1::2, 0]])
        return composer.composed(where(flips.parents < 0)[np.argsort(is_inner, kind="stable")])

    def _with_triples(self, flips: Flips) -> Flips:
        """A row has the fourth state of a triangle if that makes one state in a base, and two or none in a flip."""
        rows, sides = flips.rows, len(self._triangles)
        side = np.full(self.pieces.edge_count, -1, dtype=np.int32)
        side[self._triangles] = np.arange(sides)[:, None]
        entries = where(side[rows.items] >= 0)
        seen = (np.searchsorted(rows.starts, entries, side="right") - 1) * sides + side[rows.items[entries]]
        bases = np.flatnonzero(flips.parents < 0)[self._piece[self._triangles[:, 0]]] * sides + np.arange(sides)
        keys, counts = np.unique(np.append(seen, bases), return_counts=True)
        row, side = np.divmod(keys[counts % 2 == 1], sides)
        items = np.insert(rows.items, rows.starts[row + 1], self.pieces.edge_count + side)
        return Flips(flips.parents, Rows.sized(rows.sizes + np.bincount(row, minlength=len(rows)), items))

    def hints(self, hints: Hints) -> Hints:
        """The pieces' hints in real edges, and one for each edge of a triangle, since it may be a pivot."""
        real, tallies = self.graph.edge_count, self._tallies()
        number = self._origin.copy()
        number[self._triangles] = real + np.arange(self._leaving.size).reshape(-1, 3).repeat(2, axis=0)
        return joined_hints([substituted(hints.renamed(number), real, tallies), tallies])

    def _tallies(self) -> Hints:
        """Up to a constant, an edge of a triangle is matched as often as the opposite one of the neck and all inside
        the shore. Take from that the sums at the shore's vertices of one colour: most edges then weigh nothing."""
        colours, ends = traverse(self.graph).colours(), self.graph.ends
        weights = 1 - colours[ends[:, 0]] - colours[ends[:, 1]]
        inside = self._inside(where(weights != 0))
        shores = selected_hints(Hints(inside, weights[inside.items]), ints(np.arange(self._leaving.size) // 3))
        at_neck = np.eye(3, dtype=np.int32) - colours[ends.ravel()[self._leaving]][:, None, :]
        places, neck_edges = shores.edges.starts[1:].repeat(3), (self._leaving >> 1).repeat(3, axis=0)
        items = np.insert(shores.edges.items, places, neck_edges.ravel())
        return Hints(Rows.sized(shores.edges.sizes + 3, items), np.insert(shores.weights, places, at_neck.ravel()))

    def _inside(self, edges: Ints) -> Rows:
        """For each neck, those of these real edges that are inside its shore. Shores nest only O(log n) deep."""
        above = np.full(self._piece.max() + 1, -1, dtype=np.int32)
        above[self._piece[self._triangles[1::2, 0]]] = np.arange(len(self._leaving))
        around = above[self._piece[self._triangles[::2, 0]]]
        necks, levels = above[self._piece[edges]], [(NONE, NONE)]
        while len(edges := edges[necks >= 0]):
            levels.append((edges, necks := necks[necks >= 0]))
            necks = around[necks]
        edges, necks = np.concatenate(levels, axis=1)
        return grouped(necks, len(self._leaving)).renamed(edges)
