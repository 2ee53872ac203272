"""A graph that is being split along tight cuts, with the bases of the pieces that have one."""

from functools import partial

import numpy as np

from pmlattice.graph import Graph, Ints, Mask, ints
from pmlattice.lattice.solver.flips import composed, renamed, side_by_side
from pmlattice.lattice.solver.petersen import petersen_basis
from pmlattice.steps import Log
from pmlattice.structure.petersen import petersen_components
from pmlattice.structure.pieces import Piece
from pmlattice.structure.splitting import BIPARTITE, Decomposer, Split
from pmlattice.witness import NONE, Flips, Rows, Separators


class SplitGraph:
    """After `refresh`, `graph` is the disjoint union of the pieces, and `origin` maps its edges to the whole's.

    A finished piece is never cut again, so its edges keep their ids.
    """

    def __init__(self, whole: Graph, seed: int, log: Log) -> None:
        self.whole, self.decomposer = whole, Decomposer(whole, seed)
        self.pentagons: list[Ints] = []
        self._bases: list[Flips] = []
        self._finished = np.zeros(2 * whole.vertex_count + 2, dtype=np.bool_)
        self._log, self._logged = log, 0

    def refresh(self) -> None:
        """Take in the latest cuts, and solve the Petersen bricks that they have set free."""
        self.graph, self.origin = self.decomposer.splitter.graph(), self.decomposer.splitter.origins()
        self._log.add_later(partial(_log_splits, self.decomposer.splits[self._logged :]))
        self._logged = len(self.decomposer.splits)
        for piece in petersen_components(self.graph, among=self.open_vertices()):
            flips, pentagon = petersen_basis(piece.graph)
            self.log_of(piece).add("petersen", len(flips.parents), pentagon=pentagon)
            self.pentagons.append(self.origin[piece.edge_ids[pentagon]])
            self.finish(piece, flips, piece.vertex_ids)

    def open_vertices(self) -> Mask:
        return ~self._finished[: self.decomposer.net.vertex_count]

    def log_of(self, piece: Piece) -> Log:
        return self._log.within(self.origin[piece.edge_ids])

    def finish(self, part: Piece, flips: Flips, vertices: Ints) -> None:
        """Keep the bases, in the edge ids of some part, of the pieces on these vertices."""
        self._bases.append(renamed(flips, part.edge_ids))
        self._finished[vertices] = True

    def composed(self) -> Flips:
        return composed(side_by_side(self._bases), self.graph, self.whole.vertex_count, self.origin)

    def component_count(self) -> int:
        """Of the whole, once every piece is finished: each cut has made one more piece."""
        cuts = (self.graph.vertex_count - self.whole.vertex_count) // 2
        return sum(int(np.count_nonzero(flips.parents < 0)) for flips in self._bases) - cuts

    def tight_cuts(self) -> Rows:
        """Those that the lattice's equations need: a cut of a bipartite piece follows from the vertices' sums."""
        return Rows.of(cut for split in self.decomposer.splits if split.kind != BIPARTITE for cut in split.cuts)

    def witnesses(self, vertex_ids: Ints, first_new: int) -> Separators:
        """For a larger graph, in which the vertices have these numbers and new ones start at `first_new`."""
        vertices, seeds = self.decomposer.witnesses()
        names = ints(np.append(vertex_ids, first_new + np.arange(2 * len(seeds.items))))
        return Separators(vertices.renamed(names), seeds.renamed(names))


def _log_splits(splits: list[Split], log: Log) -> None:
    for split in splits:
        for cut in split.cuts:
            log.add(f"{split.kind} cut", piece=NONE, cut=np.sort(cut))
