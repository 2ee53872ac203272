"""A graph that is being split along tight cuts, with the bases of the pieces that have one."""

from functools import partial

import numpy as np

from pmlattice.certify.bounds import bounds_of
from pmlattice.certify.spelling import spelled_out
from pmlattice.graph import Graph, Ints, Mask
from pmlattice.kernels.cuts.splitter import Splitter
from pmlattice.kernels.graphs.union_find import component_labels
from pmlattice.lattice.solver.flips import (
    NO_FLIPS,
    composed,
    joined_hints,
    renamed,
    selected_hints,
    side_by_side,
    substituted,
    unmerged,
)
from pmlattice.lattice.solver.petersen import petersen_basis
from pmlattice.lattice.solver.solution import Solution, joined_separators, renamed_cuts
from pmlattice.steps import Log
from pmlattice.structure.petersen import petersen_components, petersen_vertices
from pmlattice.structure.pieces import Piece, induced, where
from pmlattice.structure.splitting import BARRIER, SEPARATION, Split
from pmlattice.witness import NO_HINTS, NONE, Certificate, Flips, Hints, Rows, Separators


class SplitGraph:
    """`graph` is the disjoint union of the pieces, and `origin` maps its edges to the whole's."""

    def __init__(self, whole: Graph, splitter: Splitter, log: Log, splits: list[Split] | None = None) -> None:
        """A `Decomposer` brings its own account of the cuts, as `splits`."""
        self.whole, self.splitter = whole, splitter
        self.graph, self.origin = splitter.graph(), splitter.origins()
        self._bases = [NO_FLIPS]
        self._hints = [NO_HINTS]
        self._finished = np.zeros(self.graph.vertex_count, dtype=np.bool_)
        self._aside = np.zeros(whole.vertex_count, dtype=np.bool_)
        self._cuts = [splitter.witnesses()]
        self._hidden_petersens = 0
        self._log, self._draft = log, Log()
        if splits:
            log.add_later(partial(_log_splits, splits))
        if len(flags := splitter.separation_flags()):
            log.add_later(partial(log_cuts, whole, self._cuts[0], flags))

    def open_vertices(self) -> Mask:
        return ~self._finished

    def open_part(self) -> Piece:
        return induced(self.graph, self.open_vertices())

    def log_of(self, piece: Piece) -> Log:
        origin = self.origin[piece.edge_ids]
        return self._log.within(np.where(origin < self.whole.edge_count, origin, np.int32(-1)))

    def draft_of(self, part: Piece) -> Log:
        """The log for the solution that `finish_with` will take."""
        self._draft = Log(self.log_of(part).origin, self._log.depth)
        return self._draft

    def finish(self, part: Piece, flips: Flips, hints: Hints = NO_HINTS) -> None:
        """Keep the bases, in the edge ids of some part, of its pieces."""
        self._bases.append(renamed(flips, part.edge_ids))
        self._hints.append(hints.renamed(self.origin[part.edge_ids]))
        self._finished[part.vertex_ids] = True

    def finish_with(self, part: Piece, solution: Solution) -> None:
        """The same, from a solution of the part. Its cuts are the whole's too, and come after those so far."""
        piece = component_labels(part.graph)
        self.finish(part, unmerged(solution.flips, piece[part.graph.ends[:, 0]]), solution.certificate.hints)
        names = self.splitter.names()[part.vertex_ids]
        self._cuts.append(renamed_cuts(solution.certificate.cuts, names, self.graph.vertex_count))
        if len(solution.certificate.cuts.seeds.items):
            first = len(self._cuts[0].seeds.items)
            self._log.add_later(partial(_log_with_whole_cuts, self._draft, self.whole, self.witnesses(), first))
        else:
            self._log.keep(self._draft)
        self._hidden_petersens = solution.petersen_bricks - len(petersen_vertices(part.graph, piece))

    def witnesses(self) -> Separators:
        return joined_separators(self._cuts)

    def set_aside(self, vertices: Mask) -> None:
        """The components with these vertices of the whole have a basis already. Their cuts serve only as its proof."""
        self._aside = vertices
        self._finished = vertices[self.splitter.ancestors()]

    def finish_petersen_bricks(self) -> None:
        for piece in petersen_components(self.graph, among=self.open_vertices()):
            flips, pentagon = petersen_basis(piece.graph)
            self.log_of(piece).add("petersen", len(flips.parents), pentagon=pentagon)
            self.finish(piece, flips)

    def petersen_bricks(self) -> int:
        return len(petersen_vertices(self.graph, component_labels(self.graph))) + self._hidden_petersens

    def composed(self) -> Flips:
        return (
            NO_FLIPS if self._aside.all() else composed(side_by_side(self._bases), self.splitter, self.whole.edge_count)
        )

    def hints(self) -> Hints:
        """The pieces' hints in real edges, and one for each pair of markers, since a marker may be a pivot."""
        hints, tallies, real = joined_hints(self._hints), self.splitter.marker_tallies(), self.whole.edge_count
        if not len(tallies.edges) or self._aside.all():
            return hints
        edges = hints.edges.items
        signs = np.where((edges < real) | ((edges - real) % 2 == 1), hints.weights, -hints.weights)
        signed = Hints(Rows(hints.edges.starts, np.where(edges < real, edges, (edges + real) // 2)), signs)
        used = where(~self._aside[self.splitter.ancestors()[self.graph.ends[self.splitter.joints()[1][::2], 0]]])
        return joined_hints([substituted(signed, real, tallies), selected_hints(tallies, used)])


def _log_splits(splits: list[Split], log: Log) -> None:
    for split in splits:
        for cut in split.cuts:
            log.add(f"{split.kind} cut", piece=NONE, cut=np.sort(cut))


def _log_with_whole_cuts(draft: Log, whole: Graph, witnesses: Separators, first: int, log: Log) -> None:
    """A cut in a piece may hold a marker, which stands for edges outside it. So spell out these again, in the whole."""
    cuts = iter(_spelled_cuts(whole, witnesses)[first:])
    for step in draft:
        is_cut = step.depth == log.depth and step.kind in (f"{BARRIER} cut", f"{SEPARATION} cut")
        log.keep(step._replace(sets={"cut": log.lifted(next(cuts))}) if is_cut else step)


def _spelled_cuts(graph: Graph, witnesses: Separators) -> list[Ints]:
    return list(spelled_out(graph, bounds_of(graph, Certificate(cuts=witnesses))).tight_cuts)


def log_cuts(graph: Graph, witnesses: Separators, flags: Ints, log: Log) -> None:
    """The last cuts of these witnesses. The splitter never lists their edges, which can be quadratic in all."""
    cuts = _spelled_cuts(graph, witnesses)
    for is_separation, cut in zip(flags.tolist(), cuts[-len(flags) :], strict=True):
        log.add(f"{SEPARATION if is_separation else BARRIER} cut", piece=NONE, cut=cut)
