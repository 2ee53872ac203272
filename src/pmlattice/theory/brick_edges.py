"""What becomes of a simple brick without one removable edge."""

from collections.abc import Iterator

import numpy as np

from pmlattice import progress
from pmlattice.graph import Graph, Ints, Mask
from pmlattice.kernels.cuts.locator import Locator
from pmlattice.kernels.cuts.splitter import Splitter
from pmlattice.kernels.graphs.detour import detour
from pmlattice.kernels.graphs.traversal import Traversal
from pmlattice.lattice.solver import solve
from pmlattice.steps import Log
from pmlattice.structure.petersen import petersen_vertices
from pmlattice.structure.pieces import mask, maximised, where
from pmlattice.theory.anatomy import SMALL
from pmlattice.witness import Flips

NO_LIMIT = 1 << 62
TESTS_PER_BASIS = 10  # about what a basis costs; one that settles fewer edges is the last


class Brick:
    def __init__(self, graph: Graph) -> None:
        self._graph, self._matching = graph, maximised(graph)[0].matching()

    def splitting(self, edges: Ints) -> Mask:
        """For each of these removable edges, whether two bricks or more are left without it."""
        doubtful = mask(self._graph.edge_count, edges)
        for private in self._private_edges() if len(edges) > SMALL else ():
            settled, doubtful[private] = np.count_nonzero(doubtful[private]), False
            if settled < TESTS_PER_BASIS:
                break
        for done, edge in enumerate(remaining := where(doubtful).tolist()):
            progress.pulse("counting bricks", done, len(remaining))
            doubtful[edge] = self.bricks_without(edge) > 1
        return doubtful[edges]

    def bricks_without(self, edge: int) -> int:
        return int(Traversal(self._split_without(edge).net).non_bipartite().sum())

    def double_ears_without(self, edge: int) -> int:
        """b + p."""
        splitter = self._split_without(edge)
        pieces, live = Traversal(splitter.net), splitter.graph()
        petersens = petersen_vertices(Graph(live.vertex_count, np.delete(live.ends, edge, axis=0)), pieces.components())
        return int(pieces.non_bipartite().sum()) + len(petersens)

    def _split_without(self, edge: int) -> Splitter:
        """Each barrier and 2-separation now parts the edge's ends, so it has a vertex on any path between them."""
        splitter = Splitter(self._graph)
        splitter.net.match_all(self._matching)
        splitter.net.delete_all(np.array([edge], dtype=np.int32))
        splitter.net.maximise()
        Locator(splitter).split_at(detour(splitter.net, edge), NO_LIMIT, NO_LIMIT)
        return splitter

    def _private_edges(self) -> Iterator[Ints]:
        """Of one basis after another. Without such an edge the rank falls by just one, so one brick is left."""
        for seed in range(self._graph.edge_count):
            yield private_edges(solve(self._graph, "auto", seed, Log()).flips, self._graph.edge_count)


def private_edges(flips: Flips, edge_count: int) -> Ints:
    """The edges that only one flip has, if no other member is made from that one. Just one member holds each."""
    is_leaf = ~mask(len(flips.parents), flips.parents[1:])
    in_leaves = flips.rows.items[np.repeat(is_leaf, flips.rows.sizes)]
    return in_leaves[np.bincount(flips.rows.items, minlength=edge_count)[in_leaves] == 1]
