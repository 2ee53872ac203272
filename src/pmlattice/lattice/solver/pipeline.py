"""Find a basis: drop the inadmissible edges, split along tight cuts, solve the pieces, compose.

`auto` offers each graph to the ear ascent first, and hands on only the components that resist. A brick that resists
to the end goes the paper's way: the descent, and after a fractional vertex a robust cut with a problem on each side.
Those nest as deep as n / 2, so a `Solving` generator yields its subproblems to `solve`, which keeps the stack.
"""

import random
from collections.abc import Generator
from typing import NamedTuple, TypeAlias

import numpy as np

from pmlattice.errors import TooLarge
from pmlattice.graph import Graph, Ints, ints
from pmlattice.kernels.cuts.splitter import Splitter
from pmlattice.kernels.matching.pruner import Pruner
from pmlattice.lattice.solver.attempt import Attempt, attempt
from pmlattice.lattice.solver.flips import NO_FLIPS, composed, extended, from_matchings, merged, renamed, side_by_side
from pmlattice.lattice.solver.split_graph import SplitGraph
from pmlattice.polytope.descent import Oracle, descend
from pmlattice.polytope.faces import Doubled
from pmlattice.polytope.robust import avoid_petersen, matching_meeting_thrice, violated_robust_shore
from pmlattice.steps import Log
from pmlattice.structure.pieces import components, induced, mask, maximised, where
from pmlattice.witness import NO_ROWS, NONE, Certificate, Flips, Rows, TutteSet

METHODS = ("auto", "polyhedral", "lp")
ASCENTS_PER_BRICK = 4
LARGE = 4_000_000  # from this n · m on, a look at every vertex for cuts costs more than a walk
MAX_DESCENT_BYTES = 4 * 10**9


class Solution(NamedTuple):
    """A basis with its proof, and the conditions that define the lattice, as sets of edge ids."""

    flips: Flips
    certificate: Certificate
    inadmissible: Ints
    component_count: int = 0
    tight_cuts: Rows = NO_ROWS
    pentagons: Rows = NO_ROWS


Solving: TypeAlias = Generator[tuple[Graph, Log], Solution, Solution]
Flipping: TypeAlias = Generator[tuple[Graph, Log], Solution, Flips]


def solve(graph: Graph, method: str, seed: int, log: Log) -> Solution:
    if not graph.vertex_count:
        return Solution(NO_FLIPS, Certificate(), NONE)
    solver = _Solver(method, seed)
    stack, answer = [solver.any_graph(graph, log)], None
    while True:
        try:
            stack.append(solver.any_graph(*stack[-1].send(answer)))  # type: ignore[arg-type]
            answer = None
        except StopIteration as stop:
            stack.pop()
            if not stack:
                return stop.value
            answer = stop.value


class _Solver:
    def __init__(self, method: str, seed: int) -> None:
        self.auto, self.random = method == "auto", random.Random(seed)
        self.oracle = Oracle()
        if method == "lp":
            from pmlattice.polytope.lp import LinearOracle

            self.oracle = LinearOracle()

    def seed(self) -> int:
        return self.random.getrandbits(60)

    def any_graph(self, graph: Graph, log: Log) -> Solving:
        first = attempt(graph, self.seed(), log, _is_large(graph)) if self.auto else self.pruned(graph)
        if isinstance(first, TutteSet):
            return Solution(
                NO_FLIPS, Certificate(tutte_set=first.vertices), np.arange(graph.edge_count, dtype=np.int32)
            )
        count = int(np.count_nonzero(first.flips.parents < 0))
        if not first.stalled.any():
            return Solution(merged(first.flips, graph), Certificate(None, first.barriers), first.inadmissible, count)
        rest = induced(graph, first.stalled, first.inadmissible)
        pieces = SplitGraph(rest.graph, self.seed(), log.within(rest.edge_ids))
        yield from self.covered_graph(pieces, where(mask(graph.vertex_count, first.suspects)[rest.vertex_ids]))
        return Solution(
            merged(side_by_side([first.flips, renamed(pieces.composed(), rest.edge_ids)]), graph),
            Certificate(None, first.barriers, pieces.witnesses(rest.vertex_ids, graph.vertex_count)),
            first.inadmissible,
            count + pieces.component_count(),
            pieces.tight_cuts().renamed(rest.edge_ids),
            Rows.of(pieces.pentagons).renamed(rest.edge_ids),
        )

    def pruned(self, graph: Graph) -> Attempt | TutteSet:
        """The start of the paper's way: the admissible edges, and no member yet."""
        net, exposed = maximised(graph, seed=self.seed())
        if exposed:
            return TutteSet(np.sort(net.inner()))
        pruner = Pruner(net)
        pruner.prune()
        return Attempt(NO_FLIPS, np.ones(graph.vertex_count, dtype=np.bool_), NONE, net.deleted(), pruner.witnesses())

    def covered_graph(self, pieces: SplitGraph, suspects: Ints) -> Generator[tuple[Graph, Log], Solution, None]:
        """Give every piece a basis. Cuts are sought first where the ascent stalled, since those often suffice."""
        if len(suspects):
            pieces.decomposer.split_at(_neighbourhood(pieces.whole, suspects).tolist())
            pieces.refresh()
            self.climb(pieces, may_walk=True)
        pieces.decomposer.split_at(where(pieces.open_vertices()).tolist())
        if not self.auto:
            pieces.decomposer.split_to_braces()
        pieces.refresh()
        for again in range(ASCENTS_PER_BRICK if self.auto else 0):
            self.climb(pieces, may_walk=again > 0 or _is_large(pieces.whole))
        for piece in components(pieces.graph, pieces.open_vertices()):
            flips = yield from self.brick_or_brace(piece.graph, pieces.log_of(piece))
            pieces.finish(piece, flips, piece.vertex_ids)

    def climb(self, pieces: SplitGraph, may_walk: bool) -> None:
        if pieces.open_vertices().any():
            part = induced(pieces.graph, pieces.open_vertices())
            result = attempt(part.graph, self.seed(), pieces.log_of(part), may_walk)
            if isinstance(result, Attempt):
                pieces.finish(part, result.flips, part.vertex_ids[~result.stalled])

    def brick_or_brace(self, graph: Graph, log: Log) -> Flipping:
        if not self.auto:
            _check_descent_size(graph)
        matchings, fractional = descend(graph, self.oracle, self.seed(), log)
        if fractional is None:
            log.add("descent", len(matchings))
            return from_matchings(matchings)
        return (yield from self.across_robust_cut(graph, fractional, log))

    def across_robust_cut(self, brick: Graph, point: Doubled, log: Log) -> Flipping:
        """The contractions' bases compose to a basis of a facet; a matching with three cut edges completes it (§4)."""
        shore = avoid_petersen(brick, point, violated_robust_shore(brick, point, log), log)
        splitter = Splitter(brick)
        cut = np.sort(splitter.cut(where(shore)))
        sides, origin = splitter.graph(), splitter.origins()
        log.add("robust cut", cut=cut, shore=induced(brick, shore).edge_ids)
        bases = []
        for side in components(sides):
            solution = yield side.graph, log.within(origin[side.edge_ids], deeper=True)
            bases.append(renamed(solution.flips, side.edge_ids))
        thrice = matching_meeting_thrice(brick, cut)
        flips = extended(composed(side_by_side(bases), sides, brick.vertex_count, origin), [thrice])
        log.add("three crossings", len(flips.parents), cut=cut, matching=thrice)
        return flips


def _is_large(graph: Graph) -> bool:
    return graph.vertex_count * graph.edge_count >= LARGE


def _check_descent_size(graph: Graph) -> None:
    """A descent keeps a face and a whole matching for each dimension."""
    size = 4 * (graph.edge_count - graph.vertex_count) * (graph.edge_count + graph.vertex_count)
    if size > MAX_DESCENT_BYTES:
        raise TooLarge(
            f"the descent in a piece with {graph.edge_count:,} edges would take about {size / 1e9:,.0f} GB, "
            f"and the limit is {MAX_DESCENT_BYTES / 1e9:.0f} GB: use the method auto"
        )


def _neighbourhood(graph: Graph, vertices: Ints) -> Ints:
    return ints(np.unique(graph.ends[mask(graph.vertex_count, vertices)[graph.ends].any(axis=1)]))
