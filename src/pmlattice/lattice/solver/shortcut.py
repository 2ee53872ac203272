"""Leave a slow ascent for the pieces between the graph's necks, and carry their basis and its proof back."""

from collections.abc import Iterator
from functools import partial

from pmlattice.graph import Ints
from pmlattice.kernels.cuts.necks import list_necks
from pmlattice.kernels.graphs.union_find import component_labels
from pmlattice.lattice.solver.cut_search import CutSearch
from pmlattice.lattice.solver.flips import renamed
from pmlattice.lattice.solver.necks import Necks
from pmlattice.lattice.solver.solution import Solution
from pmlattice.lattice.solver.split_graph import log_cuts
from pmlattice.steps import Log
from pmlattice.structure.ascent import Climber
from pmlattice.witness import Certificate, Separators

LEAST_SHORE = 9  # vertices; a smaller shore is no obstacle
LEAST_CUT_OFF = 0.5  # of the graph; less does not make up for finding the tight cuts twice


class Shortcut:
    """Solutions are in the numbers of the climber's copy of the graph."""

    def __init__(self, climber: Climber, seed: int) -> None:
        self._climber, self._seed = climber, seed
        self._rest, self._matching = climber.live_part()

    def splits(self) -> Iterator[Necks]:
        """None if they would gain little. The second is for when the first has trusted a neck wrongly."""
        graph = self._rest.graph
        candidates = list_necks(graph, LEAST_SHORE, self._seed)
        for trusting in (True, False) if candidates[:, 0].sum() > LEAST_CUT_OFF * graph.vertex_count else ():
            necks = Necks(graph, self._matching, candidates, trusting)
            if necks.share_cut_off() <= LEAST_CUT_OFF:
                return
            yield necks

    def solution(self, necks: Necks, parts: Solution, log: Log) -> Solution | None:
        """From that of the pieces; None if a neck lacks a state.

        Their witnesses name triangles. So the graph's own are found anew, where theirs are known to lie.
        """
        if not (flips := necks.composed(parts.flips)):
            return None
        edge_ids, pruner, rank = self._rest.edge_ids, self._climber.pruner, len(flips.parents)
        pruner.rule_out(edge_ids[parts.inadmissible[parts.inadmissible < len(edge_ids)]])
        suspects = necks.real_vertices(parts.certificate.cuts.vertices.items)
        cuts, component_count = self._cuts(rank, parts.petersen_bricks, suspects, log)
        certificate = Certificate(
            None, pruner.witnesses(), cuts, necks.hints(parts.certificate.hints).renamed(edge_ids)
        )
        deleted = self._climber.net.deleted()
        return Solution(renamed(flips, edge_ids), certificate, deleted, component_count, parts.petersen_bricks)

    def _cuts(self, rank: int, petersens: int, suspects: Ints, log: Log) -> tuple[Separators, int]:
        """With the number of components. The rank tells how many bricks there are to find."""
        (graph, _, edge_ids), matching = self._climber.live_part()
        count, log = int(component_labels(graph).max()) + 1, log.within(edge_ids)
        search = CutSearch(graph, matching, self._seed, marks=True)
        search.until(graph.edge_count - graph.vertex_count + count + 1 - rank, petersens, suspects)
        log.add("necks", rank)
        if len(flags := search.splitter.separation_flags()):
            log.add_later(partial(log_cuts, graph, search.splitter.witnesses(), flags))
        return search.splitter.witnesses(), count
