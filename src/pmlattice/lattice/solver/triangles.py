"""A graph with its triangles contracted, and its basis from the contraction's.

The matchings that leave each triangle once are those of the contraction. Each triangle that can be left three times
adds one member. An ascent must mix the two kinds, and on a wheel or a ladder they lie far apart; taken one kind after
the other, each member is near the last.
"""

import numpy as np

from pmlattice.graph import Graph, Ints, ints, trusted
from pmlattice.kernels.basis.opener import Opener
from pmlattice.kernels.graphs.union_find import component_labels
from pmlattice.kernels.matching.matcher import Matcher
from pmlattice.lattice.solver.flips import joined_hints
from pmlattice.structure.pieces import mask, traverse
from pmlattice.witness import NONE, Flips, Hints, Rows


class Triangles:
    """`pieces` has the numbers of the graph. The triangles are rows of `list_triangles`."""

    def __init__(self, graph: Graph, triangles: Ints) -> None:
        net = Matcher(graph)
        self._opener, self._outer, self._inner = Opener(net, triangles), triangles[:, 0], triangles[:, 1] >> 1
        self.graph, self.pieces, self._suspects = graph, net.graph(), NONE

    def real_vertices(self, vertices: Ints) -> Ints:
        """Those that the graph has, and where its further cuts may be: at the triangles that no member leaves thrice.

        Such a triangle may make a brick of the contraction's bipartite part. An odd cycle leads to its other brick.
        """
        search = traverse(self.pieces)
        cycle = search.odd_cycle() if len(self._suspects) and search.has_odd_cycle() else NONE
        return np.concatenate((vertices[vertices < self.graph.vertex_count], self._suspects, cycle))

    def composed(self, flips: Flips) -> Flips | None:
        """Independent members of the same index as the contraction's; None if they are too dear."""
        self._opener.lift(flips.rows.starts, flips.rows.items)
        if not self._opener.open_all(flips.rows[0]):
            return None
        rows, tripled, stays = self._opener.found()
        self._suspects = self.graph.ends.ravel()[np.delete(self._outer, tripled, axis=0)].ravel()
        return Flips(np.append(flips.parents, self._parents(rows, stays)), rows)

    def _parents(self, rows: Rows, stays: Ints) -> Ints:
        """Of the last rows. As in every basis here, each is in the row's own component, or is the base."""
        ends, first = self.graph.ends, len(rows) - len(stays)
        labels = component_labels(trusted(self.graph.vertex_count, ends[mask(len(ends), rows.items)]))
        owners = labels[ends[rows.items[rows.starts[first:-1]], 0]].tolist()
        parents, current = [], dict.fromkeys(owners, 0)
        for row, owner, stay in zip(range(first, len(rows)), owners, stays.tolist(), strict=True):
            parents.append(current[owner])
            current[owner] = row if stay else current[owner]
        return ints(parents)

    def hints(self, hints: Hints) -> Hints:
        """The contraction's, and the edges of each triangle: its member is the first to have none of them."""
        edges = self._inner.ravel()
        return joined_hints([hints, Hints(Rows.sized(np.full(len(self._inner), 3), edges), np.ones_like(edges))])
