"""Leave a long ascent for the pieces between tight cuts, if random vertices show many.

An ascent toils among many bricks, since it tries hard to avoid the double ear that each needs. The cuts are made before
all inadmissible edges are known. They are tight anyway; and if the pieces prove matching covered, so is the graph.

Pendant pairs are cut off too. Those of bisubdivided edges spoil the short cycles by which one ear leads to the next.
"""

import random
from collections.abc import Iterator

import numpy as np

from pmlattice.graph import Graph
from pmlattice.kernels.cuts.sides import count_sides
from pmlattice.kernels.graphs.union_find import component_labels
from pmlattice.lattice.solver.cut_search import NO_LIMIT, CutSearch, allowance
from pmlattice.lattice.solver.flips import merged, renamed
from pmlattice.lattice.solver.solution import Solution
from pmlattice.lattice.solver.split_graph import SplitGraph
from pmlattice.steps import Log
from pmlattice.structure.ascent import Climber, LivePart
from pmlattice.structure.pieces import Piece, mask
from pmlattice.witness import Certificate

# Work is counted in arcs scanned.
PRUNING = 30  # for each edge, to find inadmissible ones: a quarter of the climb before,
PRUNE_BUDGET = 4096  # with this much for each
LARGEST_MEAN = 1000  # vertices for each further brick or pendant pair; fewer are quicker excused than climbed anew
HOPE = 0.1  # a look that finds less than this share of so many is the last
NEAR_START = 0.3  # of the vertices
TRIES = 2  # the pieces of the first may show inadmissible edges


class EarlyCuts:
    """Solutions are in the numbers of the climber's copy of the graph."""

    def __init__(self, climber: Climber, seed: int, log: Log) -> None:
        self._climber, self._random, self._log = climber, random.Random(seed), log
        self._tries = TRIES
        self._rest: LivePart
        self._draft: Log

    def are_evident(self) -> bool:
        """Whether a slow ascent need not wait for its first pause: it is stuck near its start, among many sides."""
        net = self._climber.net
        if not self._climber.meets_barriers() or self._climber.share_reached() > NEAR_START:
            return False
        return LARGEST_MEAN * count_sides(net, np.arange(net.vertex_count, dtype=np.int32)) > net.vertex_count

    def splits(self, effort: int, samples: bool) -> Iterator[SplitGraph]:
        """At a pause of the ascent. None if they would gain little, or if the tries are used up."""
        is_hopeful = samples or _is_subdivided(self._climber.local.graph)
        while self._tries and is_hopeful and (pieces := self._look(effort, samples)):
            self._tries -= 1
            yield pieces

    def _look(self, effort: int, samples: bool) -> SplitGraph | None:
        self._prune(effort)
        self._rest = self._climber.live_part()
        cuts = CutSearch(self._rest.graph, self._rest.matching, self._random.getrandbits(60), marks=True)
        before, pendants = cuts.brick_count(), cuts.cut_pendants()
        if samples and before:
            cuts.cut_barriers(self._climber.local.graph.ends[self._climber.net.deleted()])
            cuts.cut_sides()
            cuts.sample(allowance(self._climber.local.graph.edge_count, 2 * effort), self._rest.necks)
        share = LARGEST_MEAN * (pendants + cuts.brick_count() - before) / self._rest.graph.vertex_count
        if share <= 1:
            self._tries = self._tries if share >= HOPE else 0
            return None
        self._draft = self._log.draft(self._rest.edge_ids)
        return SplitGraph(self._rest.graph, cuts.splitter, self._draft)

    def _prune(self, effort: int) -> None:
        """If short searches show an inadmissible edge, find them all: one that is missed costs a second solution."""
        pruner, work = self._climber.pruner, effort * PRUNING * self._climber.local.graph.edge_count
        if pruner.prune_partly(PRUNE_BUDGET, work):
            pruner.prune_partly(NO_LIMIT, NO_LIMIT)

    def solution(self, pieces: SplitGraph, part: Piece, parts: Solution) -> Solution | None:
        """From that of the latest pieces' open part; None if it has inadmissible edges. The graph then loses those."""
        graph, edge_ids, pruner = self._rest.graph, self._rest.edge_ids, self._climber.pruner
        if len(origins := pieces.origin[parts.inadmissible]):
            pruner.rule_out(edge_ids[origins[origins < graph.edge_count]])
            return None
        self._log.keep(self._draft)
        pieces.finish_with(part, parts)
        certificate = Certificate(None, pruner.witnesses(), pieces.witnesses(), pieces.hints().renamed(edge_ids))
        flips, count = merged(renamed(pieces.composed(), edge_ids)), int(component_labels(graph).max()) + 1
        return Solution(flips, certificate, self._climber.net.deleted(), count, pieces.petersen_bricks())


def _is_subdivided(graph: Graph) -> bool:
    """Whether many paths run through two vertices of degree 2. Each has two edges that lead into it."""
    is_inner = np.bincount(graph.ends.ravel())[graph.ends] == 2
    is_paired = mask(graph.vertex_count, graph.ends[is_inner.all(axis=1)].ravel())
    entries = is_paired[graph.ends].any(axis=1) & ~is_inner.all(axis=1)
    return LARGEST_MEAN * int(entries.sum()) > 2 * graph.vertex_count
