"""Leave a slow ascent for the pieces between the graph's necks, or for the graph with its triangles contracted, and
carry their basis and its proof back."""

from collections.abc import Iterator
from functools import cached_property, partial

import numpy as np

from pmlattice.graph import Ints, ints
from pmlattice.kernels.cuts.triangles import list_triangles
from pmlattice.kernels.graphs.network import Network
from pmlattice.kernels.graphs.union_find import component_labels
from pmlattice.lattice.solver.cut_search import CutSearch, allowance
from pmlattice.lattice.solver.flips import renamed
from pmlattice.lattice.solver.necks import Necks
from pmlattice.lattice.solver.recovery import Goal, Recovery
from pmlattice.lattice.solver.shores import Shores
from pmlattice.lattice.solver.solution import Solution
from pmlattice.lattice.solver.split_graph import log_cuts
from pmlattice.lattice.solver.triangles import Triangles
from pmlattice.steps import Log
from pmlattice.structure.ascent import PAST_TRIANGLE, Climber, LivePart
from pmlattice.structure.pieces import mask
from pmlattice.witness import Certificate

LEAST_SHORE = 9  # vertices; a smaller shore is no obstacle
MOST_TRIANGLES = 32  # for each neck; with more, the triangles are what is slow
SMALL = 100  # vertices of a shore or a component that is quick to climb, whatever its shape
RAREST = 250  # vertices for each triangle or small shore; an ascent gets past fewer
LEAST_CUT_OFF = 0.5  # of the graph; less does not make up for finding the tight cuts twice


class Shortcut:
    """Solutions are in the numbers of the climber's copy of the graph."""

    def __init__(self, climber: Climber, seed: int) -> None:
        self._climber, self._seed = climber, seed
        self._rest = climber.live_part()

    @cached_property
    def _triangles(self) -> Ints:
        """Those of the large components; but no rows if they are rare."""
        graph = self._rest.graph
        triangles, labels = list_triangles(Network(graph)), component_labels(graph)
        return self._unless_rare(triangles[np.bincount(labels)[labels[graph.ends.ravel()[triangles[:, 0, 0]]]] > SMALL])

    def _unless_rare(self, rows: Ints) -> Ints:
        return rows if RAREST * len(rows) > self._rest.graph.vertex_count else rows[:0]

    def splits(self) -> Iterator[Necks]:
        """None if they would gain little. The second is for when the first has trusted a neck wrongly."""
        graph, candidates = self._rest.graph, self._rest.necks[self._rest.necks[:, 0] >= LEAST_SHORE]
        for trusting in (True, False) if candidates[:, 0].sum() > LEAST_CUT_OFF * graph.vertex_count else ():
            necks = Necks(graph, self._rest.matching, candidates, trusting, LEAST_SHORE)
            if necks.share_cut_off() <= LEAST_CUT_OFF or len(self._triangles) > MOST_TRIANGLES * necks.count():
                return
            yield necks

    def truncation(self) -> Necks | None:
        """The split that makes a triangle of each small shore, if there are many."""
        if not len(candidates := self._unless_rare(self._rest.necks[self._rest.necks[:, 0] <= SMALL])):
            return None
        necks = Necks(self._rest.graph, self._rest.matching, candidates, True, PAST_TRIANGLE)
        return necks if necks.count() else None

    def contraction(self) -> Triangles | None:
        return Triangles(self._rest.graph, self._triangles) if len(self._triangles) else None

    def solution(self, split: Necks | Triangles, parts: Solution, log: Log) -> Solution | None:
        """From that of the pieces; None if the members fall short, as when a neck lacks a state.

        The pieces' witnesses do not fit the graph. So its own are found anew, where theirs are known to lie.
        """
        edge_ids, pruner = self._rest.edge_ids, self._climber.pruner
        flips = split.composed(parts.flips)
        if not flips or not pruner.rule_out(edge_ids[~mask(len(edge_ids), flips.rows.items)]):
            return None
        graph = (live := self._climber.live_part()).graph
        count, search = int(component_labels(graph).max()) + 1, Recovery(graph, live.matching, self._seed, marks=True)
        goal = Goal(graph.edge_count - graph.vertex_count + count + 1 - len(flips.parents), parts.petersen_bricks)
        if not self._recover(search, goal, split, parts, live):
            return None
        _log(search, len(flips.parents), log.within(live.edge_ids))
        hints = split.hints(parts.certificate.hints).renamed(edge_ids)
        certificate = Certificate(None, pruner.witnesses(), search.splitter.witnesses(), hints)
        deleted = self._climber.net.deleted()
        return Solution(renamed(flips, edge_ids), certificate, deleted, count, parts.petersen_bricks)

    def _recover(self, search: Recovery, goal: Goal, split: Necks | Triangles, parts: Solution, live: LivePart) -> bool:
        """Opening triangles may have merged bricks, so there the goal is only a hope."""
        suspects = split.real_vertices(parts.certificate.cuts.vertices.items)
        if isinstance(split, Triangles):
            return search.at_suspects(goal, suspects, allowance(live.graph.edge_count, 1))

        def shores() -> Shores:
            found = split.tight_shores(parts)
            return found._replace(edges=ints(live.edge_ids.searchsorted(self._rest.edge_ids[found.edges])))

        return search.surely(goal, suspects, shores)


def _log(search: CutSearch, rank: int, log: Log) -> None:
    log.add("necks", rank)
    if len(flags := search.splitter.separation_flags()):
        log.add_later(partial(log_cuts, search.graph, search.splitter.witnesses(), flags))
