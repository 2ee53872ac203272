"""Find the tight cuts of a graph again, after those of a smaller one have told how many bricks it has and where."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from pmlattice.graph import Ints, ints
from pmlattice.lattice.solver.cut_search import LOCAL, NO_LIMIT, WIDER, CutSearch, allowance, radii
from pmlattice.lattice.solver.shores import Shores

CERTAINTY = 20  # times the allowance, for suspects among which there must be cuts
AT_SHORES = (1024, 16_384, NO_LIMIT)  # arcs for a test


class Goal(NamedTuple):
    bricks: int
    petersen_bricks: int


class Recovery(CutSearch):
    """The suspects are the vertices of the smaller graph's witnesses."""

    def surely(self, goal: Goal, suspects: Ints, shores: Callable[[], Shores]) -> bool:
        """It fails only if the goal is false. Most suspects belong to cuts that a local test makes, and to clear them
        afterwards is dear. So the longer tests go first to the `shores` that are still whole."""
        if self._shows(goal):
            return True
        self.cut_pendants()
        self._test_vertices(ints(np.unique(suspects)), LOCAL, allowance(self.graph.edge_count, 1))
        shores = cache(shores)
        for budget in AT_SHORES:
            if not self._shows(goal):
                waste = allowance(self.graph.edge_count, 1) if budget < NO_LIMIT else NO_LIMIT
                self._test_ends(self._edges_across(shores()), budget, waste)
        if not self.at_suspects(goal, suspects, NO_LIMIT):
            self.among(self._open_vertices())
        return self._shows(goal)

    def at_suspects(self, goal: Goal, suspects: Ints, waste: int) -> bool:
        """Test them and the new vertices with rising budgets. Each long pass may `waste` so much. True at the goal."""
        count = self.graph.edge_count
        passes = [(LOCAL, allowance(count, 1), False), (WIDER, allowance(count, CERTAINTY), True)]
        passes += [(budget, waste, False) for budget in [*radii(count), NO_LIMIT] if budget > WIDER]
        for effort in passes:
            if not self._shows(goal):
                vertices = self._open_vertices()
                is_suspect = (vertices >= self.graph.vertex_count) | np.isin(vertices, suspects)
                self._test_vertices(vertices[is_suspect], *effort)
        return self._shows(goal)

    def _shows(self, goal: Goal) -> bool:
        return goal == (self.brick_count(), len(self._petersens))
