"""Run the ear ascent on a graph, and say which of its components it finished."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pmlattice.graph import Graph, Ints, ints, trusted
from pmlattice.kernels.cuts.necks import list_necks
from pmlattice.kernels.ears.ascent import Ascent
from pmlattice.kernels.ears.base import pair_by_depth
from pmlattice.kernels.ears.recorder import Recorder
from pmlattice.kernels.graphs.renumbering import breadth_first_copy
from pmlattice.kernels.graphs.traversal import Traversal
from pmlattice.kernels.matching.matcher import Matcher
from pmlattice.kernels.matching.pruner import Pruner
from pmlattice.structure.pieces import Piece, induced_matched, mask, where
from pmlattice.witness import Flips, Rows, Separators, TutteSet

# Work is counted in arcs scanned.
SLOW = 120  # for each edge reached: twice what a mesh or an expander takes
HEAD_START = 8  # for each edge of the graph, before that is judged
FIRST_CLIMB = 120  # for each edge, before the first pause: most ascents in one brick have ended by then
GROWTH = 3  # of that, from pause to pause
LEGS = 4  # of the first climb. After each, it pauses early
MANY_STUCK = 0.1  # if so many edges are stuck for each member,
BEHIND = 0.6  # and it is on course to reach less than this share of the vertices
SOME_STUCK = 0.015  # with fewer, the graph has too few bricks to be worth a look
PAST_TRIANGLE = 5  # vertices of the least shore that is no triangle
FEW_DEBTS, DEBTS_PER_VERTEX = 10, 0.001  # together, the most that a quick climb may leave


class Climb(NamedTuple):
    """What an ascent found. It is all in the numbers of `local`, a copy of the graph with neighbours close in memory.

    Attributes:
        local: The copy, which has no loops.
        deleted: Its inadmissible edges.
        barriers: Their witnesses.
        flips: Independent members of index 1, component by component.
        feet: For each member, the first edge of each ear that it added.
        component: Each vertex's component of admissible edges.
        shortfall: For each member, at most how many are missing from its component so far.
        recorder: The kernel's own state, to go on from.
        work: The arcs that it scanned.
    """

    local: Piece
    deleted: Ints
    barriers: Separators
    flips: Flips
    feet: Rows
    component: Ints
    shortfall: Ints
    recorder: Recorder
    work: int

    def owners(self) -> Ints:
        """Each member's component."""
        return np.cumsum(self.flips.parents < 0, dtype=np.int32) - 1

    def member_counts(self) -> Ints:
        return np.diff(where(self.flips.parents < 0), append=len(self.flips.parents))

    def missing(self) -> Ints:
        """For each component, how many members it lacks if it has at most one brick."""
        return self.shortfall[np.append(where(self.flips.parents < 0)[1:], len(self.shortfall)) - 1]

    def inadmissible(self, edge_count: int) -> Ints:
        """In the caller's numbers, loops included."""
        admissible = mask(edge_count, self.local.edge_ids)
        admissible[self.local.edge_ids[self.deleted]] = False
        return where(~admissible)


@dataclass
class LivePart:
    """A graph less some inadmissible edges, with the old ids of the others and a perfect matching."""

    graph: Graph
    edge_ids: Ints
    matching: Ints
    seed: int

    @cached_property
    def necks(self) -> Ints:
        """The rows of `list_necks` whose shores are more than a triangle."""
        return list_necks(self.graph, PAST_TRIANGLE, self.seed)


class Climber:
    """An ascent that can stop on the way. The graph is not empty, and all else is in the numbers of `local`."""

    def __init__(self, graph: Graph | Piece, seed: int, effort: int = 1, stays: bool = True) -> None:
        """The graph may be given by its `local_copy`. `effort` multiplies the work that may go into avoiding cycles
        with several ears. See `Ascent` for `stays`."""
        self.local = graph if isinstance(graph, Piece) else local_copy(graph, seed)
        self.net = Matcher(self.local.graph, seed)
        self._seed = seed
        self._live: LivePart | None = None
        pair_by_depth(self.net)
        exposed = self.net.maximise()
        self.tutte_set = TutteSet(ints(np.sort(self.local.vertex_ids[self.net.inner()]))) if exposed else None
        if not self.tutte_set:
            self.pruner, self._recorder = Pruner(self.net), Recorder(self.net)
            self._ascent = Ascent(self.pruner, self._recorder, effort, stays)

    def is_slow(self) -> bool:
        """Climb while ears are cheap. True if they stop being so."""
        return not self._ascent.climb(HEAD_START, SLOW)

    def pauses(self) -> Iterator[int]:
        """Climb to the end, and pause at rising intervals. Yields how many times the first each interval was."""
        effort = 1
        while not self._climb(effort * FIRST_CLIMB, LEGS if effort == 1 else 1):
            yield effort
            effort *= GROWTH

    def ends_soon(self) -> bool:
        """Climb on up to the first pause, but stop as soon as there are barriers in the way. True at the end."""
        for _ in range(LEGS):
            if self._ascent.climb(FIRST_CLIMB // LEGS):
                return True
            if self.meets_barriers():
                break
        return False

    def _climb(self, work: int, legs: int) -> bool:
        """True at the end."""
        for leg in range(1, legs + 1):
            if self._ascent.climb(work // legs):
                return True
            if self._ascent.stuck_share() > MANY_STUCK and self.share_reached() < BEHIND * leg / legs:
                break
        return False

    def is_bipartite(self) -> bool:
        return not Traversal(self.net).has_odd_cycle()

    def meets_barriers(self) -> bool:
        return self._ascent.stuck_share() > SOME_STUCK

    def share_reached(self) -> float:
        return self._recorder.vertices_reached() / self.local.graph.vertex_count

    def live_part(self) -> LivePart:
        """The copy without the edges deleted so far. It stays the same object until more are."""
        graph, deleted = self.local.graph, self.net.deleted()
        if not self._live or self._live.graph.edge_count + len(deleted) > graph.edge_count:
            rest, matching = induced_matched(graph, np.ones(graph.vertex_count, np.bool_), deleted, self.net.matching())
            self._live = LivePart(rest.graph, rest.edge_ids, matching, self._seed)
        return self._live

    def finish(self) -> Climb:
        self._ascent.climb()
        del self._ascent, self._live  # their memory is needed for the copies
        found = self.net.deleted(), self.pruner.witnesses(), *self._recorder.members()
        return Climb(self.local, *found, self._recorder, self.net.work)


def local_copy(graph: Graph, seed: int) -> Piece:
    """Without loops, and with neighbours close in memory."""
    ends, *numbers = breadth_first_copy(graph, first=seed % graph.vertex_count)
    return Piece(trusted(graph.vertex_count, ends), *numbers)


def ascend(graph: Graph, seed: int, effort: int = 1) -> Climb | TutteSet:
    climber = Climber(graph, seed, effort)
    return climber.tutte_set or climber.finish()


def quick_climb(graph: Graph, seed: int, small: int) -> Climb | None:
    """One that ends before its first pause, with few debts in components of more than `small` vertices; or None."""
    climber = Climber(graph, seed)
    if climber.tutte_set or (climber.is_slow() and not climber.ends_soon()):
        return None
    climb = climber.finish()
    debts = climb.missing()[np.bincount(climb.component) > small].sum()
    return climb if debts <= FEW_DEBTS + DEBTS_PER_VERTEX * graph.vertex_count else None
