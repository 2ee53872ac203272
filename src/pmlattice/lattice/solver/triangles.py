"""A graph with its triangles contracted, and its basis from the contraction's.

The matchings that leave each triangle once are those of the contraction. Each triangle that can be left three times
adds one member. An ascent must mix the two kinds, and on a wheel or a ladder they lie far apart; taken one kind after
the other, each member is near the last.
"""

import numpy as np

from pmlattice.graph import Graph, Ints, ints, trusted
from pmlattice.kernels.cuts.triangles import Opener
from pmlattice.kernels.graphs.union_find import component_labels
from pmlattice.kernels.matching.matcher import Matcher
from pmlattice.lattice.solver.flips import joined_hints, joined_rows
from pmlattice.structure.pieces import mask
from pmlattice.witness import NONE, Flips, Hints, Rows


class Triangles:
    """`pieces` has the numbers of the graph. The triangles are rows of `list_triangles`."""

    def __init__(self, graph: Graph, triangles: Ints) -> None:
        net = Matcher(graph)
        self._opener, self._outer, self._inner = Opener(net, triangles), triangles[:, 0], triangles[:, 1] >> 1
        self.graph, self.pieces, self._suspects = graph, net.graph(), NONE

    def real_vertices(self, vertices: Ints) -> Ints:
        """Those that the graph has, and the corners of the triangles that no member leaves thrice."""
        return np.append(vertices[vertices < self.graph.vertex_count], self._suspects)

    def composed(self, flips: Flips) -> Flips | None:
        """Independent members of the same index as the contraction's; None if that has none, or if they are dear."""
        if not (count := len(flips.parents)) or not (opened := self._opener.open_all(flips.rows[0])):
            return None
        cycles, since = opened
        self._suspects = self.graph.ends.ravel()[self._outer[since >= len(cycles)]].ravel()
        rows = self._lifted(joined_rows([flips.rows, cycles]), count + since)
        return Flips(np.append(flips.parents, self._chains(rows, count)), rows)

    def _chains(self, rows: Rows, first: int) -> Ints:
        """The parents from this row on. As in every basis here, each is in the row's own component, or is the base."""
        ends = self.graph.ends
        labels = component_labels(trusted(self.graph.vertex_count, ends[mask(len(ends), rows.items)]))
        owners = labels[ends[rows.items[rows.starts[first:-1]], 0]]
        order, parents = np.argsort(owners, kind="stable"), np.zeros(len(owners), dtype=np.int32)
        parents[order[1:]] = np.where(np.diff(owners[order]) == 0, first + order[:-1], 0)
        return parents

    def _lifted(self, rows: Rows, since: Ints) -> Rows:
        """Up to the row `since` which a triangle is open, each of its outer edges brings the opposite one along."""
        brings, until = np.zeros((2, 2 * self.graph.edge_count), dtype=np.int32)
        brings[self._outer], until[self._outer] = self._inner, since[:, None]
        row = np.repeat(np.arange(len(rows), dtype=np.int32), rows.sizes)
        kept = (row > 0) | ~mask(self.graph.edge_count, self._inner.ravel())[rows.items]
        items = np.column_stack((rows.items, brings.reshape(-1, 2)[rows.items]))
        wanted = np.column_stack((kept, row[:, None] < until.reshape(-1, 2)[rows.items]))
        return Rows(ints(np.append(0, wanted.sum(axis=1).cumsum())[rows.starts]), items[wanted])

    def hints(self, hints: Hints) -> Hints:
        """The contraction's, and the edges of each triangle: its member is the first to have none of them."""
        edges = self._inner.ravel()
        return joined_hints([hints, Hints(Rows.sized(np.full(len(self._inner), 3), edges), np.ones_like(edges))])
