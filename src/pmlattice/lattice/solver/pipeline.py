"""Find a basis: drop the inadmissible edges, split along tight cuts, solve the pieces, compose.

`auto` offers each graph to the ear ascent first, and leaves a slow one for the pieces between necks or tight cuts, or
for the graph with its triangles contracted. It hands on only the components that resist. A brick that resists to the
end goes the paper's way: a fractional vertex, and a robust cut with a problem on each side. Those nest as deep as
n / 2, so a `Solving` generator yields its subproblems to `run`, which keeps the stack.
"""

import random
from collections.abc import Generator
from typing import NamedTuple, TypeAlias, TypeVar

import numpy as np

from pmlattice import progress
from pmlattice.errors import TooLarge
from pmlattice.graph import Graph
from pmlattice.kernels.cuts.splitter import Splitter
from pmlattice.kernels.graphs.union_find import component_labels
from pmlattice.kernels.matching.pruner import Pruner
from pmlattice.lattice.solver.attempt import Attempt, is_large
from pmlattice.lattice.solver.early_cuts import EarlyCuts
from pmlattice.lattice.solver.flips import (
    NO_FLIPS,
    composed,
    extended,
    from_matchings,
    joined_hints,
    merged,
    renamed,
    side_by_side,
)
from pmlattice.lattice.solver.shortcut import SMALL, Shortcut
from pmlattice.lattice.solver.solution import Solution, assembled, renamed_cuts, unmatchable
from pmlattice.lattice.solver.split_graph import SplitGraph
from pmlattice.polytope.descent import Oracle, descend
from pmlattice.polytope.double_cover import fractional_matching
from pmlattice.polytope.faces import Doubled, has_odd_cycle
from pmlattice.polytope.robust import avoid_petersen, matching_meeting_thrice, violated_robust_shore
from pmlattice.steps import Log
from pmlattice.structure.ascent import Climb, Climber, local_copy, quick_climb
from pmlattice.structure.pieces import Piece, components, induced, maximised, where
from pmlattice.structure.splitting import Decomposer
from pmlattice.witness import NO_HINTS, NONE, Certificate, Flips, Hints, Rows

METHODS = ("auto", "polyhedral", "lp")
SHARE_EDGES = 20_000  # the least work that is worth a thread
SHARES = 8  # fixed, so that the basis does not depend on the number of threads
EFFORTS = (1, 4, 16, 64, 256, 1024)  # of the attempts; after the last two, every vertex is tested for cuts
ASCENT_EFFORTS = (1, 4, 16, 32, 32, 32)  # they rise early, since a climb costs less than an attempt that fails
LEAST_REACHED = 0.6  # of the vertices, at a pause. A front that crawls has met many cuts, or had an unlucky start
EARLY_SPLITS = 2  # one within another
FRACTIONAL_DRAWS = 32  # where so many find no odd cycle, the piece is probably Birkhoff–von Neumann
MAX_DESCENT_BYTES = 4 * 10**9

T = TypeVar("T")
Solves: TypeAlias = Generator[tuple[Graph, Log], Solution, T]
Solving: TypeAlias = Solves[Solution]
Flipping: TypeAlias = Solves[tuple[Flips, Hints]]


class Stage(NamedTuple):
    """How far down in the pieces of pieces a graph is."""

    level: int = 0  # the attempts that have failed above it
    splits_at_necks: bool = True
    contracts: bool = True  # its triangles
    early_splits: int = EARLY_SPLITS  # at most so many more
    restarts: int = 2


def solve(graph: Graph, method: str, seed: int, log: Log) -> Solution:
    if not graph.vertex_count:
        return Solution(NO_FLIPS, Certificate(), NONE)
    solver = _Solver(method, seed)
    if not solver.auto:
        return solver.solve(graph, log)
    local = local_copy(graph, solver.seed())
    if not (shares := _shares(local)):
        return solver.run(solver.by_ascent(graph, log, Stage(), local))
    tasks = [(share.graph, log.branch(share.edge_ids)) for share in shares]
    parts = progress.in_parallel(lambda task: _Solver(method, seed).solve(*task), tasks)
    return assembled(graph, list(zip(shares, parts, strict=True)))


class _Solver:
    def __init__(self, method: str, seed: int) -> None:
        self.auto, self.random = method == "auto", random.Random(seed)
        self.oracle = Oracle()
        if method == "lp":
            from pmlattice.polytope.lp import LinearOracle

            self.oracle = LinearOracle()

    def seed(self) -> int:
        return self.random.getrandbits(60)

    def solve(self, graph: Graph, log: Log) -> Solution:
        return self.run(self.any_graph(graph, log))

    def run(self, whole: Solving) -> Solution:
        stack, answer = [whole], None
        while True:
            try:
                stack.append(self.any_graph(*stack[-1].send(answer)))  # type: ignore[arg-type]
                answer = None
            except StopIteration as stop:
                stack.pop()
                if not stack:
                    return stop.value
                answer = stop.value

    def any_graph(self, graph: Graph, log: Log) -> Solving:
        return self.by_ascent(graph, log, Stage()) if self.auto else self.by_decomposition(graph, log)

    def by_ascent(self, graph: Graph, log: Log, stage: Stage, local: Piece | None = None) -> Solving:
        climber = Climber(local or graph, self.seed(), ASCENT_EFFORTS[stage.level])
        if climber.tutte_set:
            return unmatchable(graph, climber.tutte_set.vertices)
        solution = (yield from self.by_shortcut(climber, log, stage)) if is_large(graph) else None
        solution = solution or (yield from self.from_climb(climber.finish(), log, stage.level))
        return assembled(graph, [(climber.local, solution)])

    def by_shortcut(self, climber: Climber, log: Log, stage: Stage) -> Solves[Solution | None]:
        """Climb; if that is slow, try smaller graphs in its place, or start again. None if it ends."""
        local_log = log.within(climber.local.edge_ids)
        is_slow = stage.splits_at_necks and climber.is_slow() and not climber.is_bipartite()
        early = EarlyCuts(climber, self.seed(), local_log)
        is_due = is_slow and stage.early_splits == EARLY_SPLITS and early.are_evident()
        if is_due and (solution := (yield from self.by_early_cuts(early, 1, True, stage))):
            return solution
        if is_slow and (solution := (yield from self.by_necks(climber, local_log, stage))):
            return solution
        for effort in climber.pauses():
            stuck, behind = climber.meets_barriers(), climber.share_reached() < LEAST_REACHED
            if solution := (yield from self.by_early_cuts(early, effort, stuck or behind, stage)):
                return solution
            if effort == 1 and (solution := (yield from self.by_small_shores(climber, local_log, stage))):
                return solution
            if stage.restarts and effort > 1 and behind and not stuck:
                again = stage._replace(splits_at_necks=False, contracts=False, restarts=stage.restarts - 1)
                return (yield from self.by_ascent(climber.local.graph, local_log, again))
        return None

    def by_early_cuts(self, early: EarlyCuts, effort: int, samples: bool, stage: Stage) -> Solves[Solution | None]:
        for pieces in early.splits(effort, samples) if stage.early_splits else ():
            part, below = pieces.open_part(), stage._replace(early_splits=stage.early_splits - 1)
            parts = yield from self.by_ascent(part.graph, pieces.draft_of(part), below)
            if solution := early.solution(pieces, part, parts):
                return solution
        return None

    def by_necks(self, climber: Climber, log: Log, stage: Stage) -> Solves[Solution | None]:
        shortcut, below = Shortcut(climber, self.seed()), stage._replace(splits_at_necks=False)
        for necks in shortcut.splits():
            parts = yield from self.by_ascent(necks.pieces, Log(), below)
            if solution := shortcut.solution(necks, parts, log):
                return solution
        return None

    def by_small_shores(self, climber: Climber, log: Log, stage: Stage) -> Solves[Solution | None]:
        """Put triangles in their place, and then contract those."""
        if not stage.contracts or climber.is_bipartite():
            return None
        shortcut = Shortcut(climber, self.seed())
        if not (necks := shortcut.truncation()):
            return (yield from self.by_triangles(shortcut, log))
        inner = Climber(necks.pieces, self.seed())
        parts = None if inner.tutte_set else (yield from self.by_triangles(Shortcut(inner, self.seed()), Log()))
        return parts and shortcut.solution(necks, assembled(necks.pieces, [(inner.local, parts)]), log)

    def by_triangles(self, shortcut: Shortcut, log: Log) -> Solves[Solution | None]:
        """Only if the contraction is quick to climb. Otherwise they were not what made the ascent slow."""
        triangles = shortcut.contraction()
        if not triangles or not (climb := quick_climb(triangles.pieces, self.seed(), SMALL)):
            return None
        parts = assembled(triangles.pieces, [(climb.local, (yield from self.from_climb(climb, Log(), 0)))])
        return shortcut.solution(triangles, parts, log)

    def from_climb(self, climb: Climb, log: Log, level: int) -> Solving:
        """In the numbers of the climb."""
        attempt = Attempt(climb, EFFORTS[level])
        attempt.pay_and_cut(self.seed())
        flips, members, hints, petersens = attempt.payment(log)
        certificate, petersen_bricks = Certificate(barriers=climb.barriers, hints=hints), len(petersens)
        if attempt.cuts:
            rest = attempt.rest
            pieces = yield from self.by_pieces(attempt, log.within(climb.local.edge_ids[rest.edge_ids]), level)
            flips = side_by_side([flips, renamed(pieces.composed(), rest.edge_ids)])
            cuts = renamed_cuts(pieces.witnesses(), rest.vertex_ids, climb.local.graph.vertex_count)
            hints = joined_hints([hints, pieces.hints().renamed(rest.edge_ids)])
            certificate = certificate._replace(cuts=cuts, hints=hints)
            outside = np.setdiff1d(petersens, climb.component[rest.vertex_ids])
            petersen_bricks = len(outside) + pieces.petersen_bricks()
        return Solution(merged(flips), certificate, climb.deleted, len(members), petersen_bricks)

    def by_pieces(self, attempt: Attempt, log: Log, level: int) -> Solves[SplitGraph]:
        """Climb the pieces of the components that still owe, with more effort. At the last level they are bricks."""
        assert attempt.cuts
        stalled, last = attempt.stalled()[attempt.rest.vertex_ids], level + 1 == len(EFFORTS)
        if level + 2 >= len(EFFORTS) or not is_large(attempt.rest.graph):
            attempt.cuts.among(where(stalled[attempt.cuts.splitter.ancestors()]))
        pieces = SplitGraph(attempt.rest.graph, attempt.cuts.splitter, log)
        pieces.set_aside(~stalled)
        if last:
            yield from self.finish(pieces)
        elif stalled.any():
            part = pieces.open_part()
            stage = Stage(level + 1, splits_at_necks=False, contracts=False, early_splits=0)
            solution = yield from self.by_ascent(part.graph, pieces.draft_of(part), stage)
            pieces.finish_with(part, solution)
        return pieces

    def by_decomposition(self, graph: Graph, log: Log) -> Solving:
        net, exposed = maximised(graph, seed=self.seed())
        if exposed:
            return unmatchable(graph, np.sort(net.inner()))
        pruner = Pruner(net)
        pruner.prune()
        rest = induced(graph, np.ones(graph.vertex_count, dtype=np.bool_), net.deleted())
        decomposer = Decomposer(rest.graph, self.seed())
        decomposer.split_to_bricks()
        decomposer.split_to_braces()
        pieces = SplitGraph(rest.graph, decomposer.splitter, log.within(rest.edge_ids), decomposer.splits)
        yield from self.finish(pieces)
        hints = pieces.hints().renamed(rest.edge_ids)
        certificate = Certificate(None, pruner.witnesses(), decomposer.splitter.witnesses(), hints)
        count = int(component_labels(rest.graph).max()) + 1
        return Solution(
            renamed(pieces.composed(), rest.edge_ids), certificate, net.deleted(), count, pieces.petersen_bricks()
        )

    def finish(self, pieces: SplitGraph) -> Solves[None]:
        """The open pieces are bricks and braces."""
        if pieces.open_vertices().any():
            pieces.finish_petersen_bricks()
            for piece in components(pieces.graph, pieces.open_vertices()):
                flips, hints = yield from self.brick_or_brace(piece.graph, pieces.log_of(piece))
                pieces.finish(piece, flips, hints)

    def brick_or_brace(self, graph: Graph, log: Log) -> Flipping:
        if not self.auto:
            _check_descent_size(graph)
        fractional = self.fractional_vertex(graph) if self.auto else None
        if fractional is None:
            matchings, fractional = descend(graph, self.oracle, self.seed(), log)
        if fractional is None:
            log.add("descent", len(matchings))
            return from_matchings(matchings), NO_HINTS
        return (yield from self.across_robust_cut(graph, fractional, log))

    def fractional_vertex(self, graph: Graph) -> Doubled | None:
        """Any will do for a robust cut, and random matchings of the double cover give one without a descent."""
        points = (fractional_matching(graph, seed=self.seed()) for _ in range(FRACTIONAL_DRAWS))
        return next((point for point in points if point is not None and has_odd_cycle(graph, point)), None)

    def across_robust_cut(self, brick: Graph, point: Doubled, log: Log) -> Flipping:
        """The contractions' bases compose to a basis of a facet; a matching with three cut edges completes it (§4)."""
        shore = avoid_petersen(brick, point, violated_robust_shore(brick, point, log), log)
        splitter = Splitter(brick)
        cut = np.sort(splitter.cut(where(shore)))
        origin, within = splitter.origins(), induced(brick, shore).edge_ids
        log.add("robust cut", cut=cut, shore=within)
        bases, hints = [], [Hints(Rows.of([within]), np.ones_like(within))]  # the last member has one edge fewer there
        for side in components(splitter.graph()):
            solution = yield side.graph, log.within(origin[side.edge_ids], deeper=True)
            bases.append(renamed(solution.flips, side.edge_ids))
            hints.append(solution.certificate.hints.renamed(origin[side.edge_ids]))
        thrice = matching_meeting_thrice(brick, cut)
        flips = extended(composed(side_by_side(bases), splitter, brick.edge_count), [thrice])
        log.add("three crossings", len(flips.parents), cut=cut, matching=thrice)
        return flips, joined_hints(hints)


def _check_descent_size(graph: Graph) -> None:
    """A descent keeps a face and a whole matching for each dimension."""
    size = 4 * (graph.edge_count - graph.vertex_count) * (graph.edge_count + graph.vertex_count)
    if size > MAX_DESCENT_BYTES:
        raise TooLarge(
            f"the descent in a piece with {graph.edge_count:,} edges would take about {size / 1e9:,.0f} GB, "
            f"and the limit is {MAX_DESCENT_BYTES / 1e9:.0f} GB: use the method auto"
        )


def _shares(local: Piece) -> list[Piece]:
    """From a graph's local copy: unions of its components of about equal size, or none if it does not divide well."""
    graph = local.graph
    if graph.edge_count < 2 * SHARE_EDGES or not (label := component_labels(graph)).any():
        return []
    sizes = np.bincount(label[graph.ends[:, 0]], minlength=label.max() + 1)
    if graph.edge_count - sizes.max() < SHARE_EDGES:
        return []
    share = ((np.cumsum(sizes) - sizes // 2 - 1) // max(SHARE_EDGES, graph.edge_count // SHARES))[label]
    parts = (induced(graph, share == number) for number in np.unique(share).tolist())
    return [Piece(part.graph, local.vertex_ids[part.vertex_ids], local.edge_ids[part.edge_ids]) for part in parts]
