"""Find the members that an ascent lacks: by short cycles where they suffice, and then by weighted matchings."""

from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pmlattice import progress
from pmlattice.graph import Graph, Ints
from pmlattice.kernels.debts.accounts import Accounts
from pmlattice.kernels.debts.auditor import Auditor
from pmlattice.kernels.debts.payer import Payer
from pmlattice.kernels.weights import optimum
from pmlattice.kernels.weights.solution import Solution
from pmlattice.lattice.solver.flips import joined_rows, selected, selected_hints
from pmlattice.lattice.solver.odd_sets import drift, likely_shores
from pmlattice.lattice.solver.shores import Shores
from pmlattice.structure.ascent import Climb
from pmlattice.structure.pieces import Piece, induced, mask, where
from pmlattice.witness import NO_HINTS, NONE, Flips, Hints


class Pass(NamedTuple):
    norm: int  # the largest that a paying cycle's residue may have
    budget: int  # arcs, for each search
    tour: bool = False  # whether it ends with short cycles from every member


ANY = 1 << 30
# A cycle that changes many debts mixes them, and mixed debts grow weights that no cycle pays with ±1. So the norm
# rises late, and the budget starts again each time.
PASSES = [
    Pass(2, 256),
    Pass(2, 1024, tour=True),
    Pass(4, 4096),
    Pass(4, 1024),
    Pass(4, 65536, tour=True),
    Pass(8, ANY),
    Pass(8, 1024),
    Pass(ANY, ANY),
]
WASTE = 3  # arcs that a pass may scan in vain, for each edge
TOUR_WASTE = 16  # and a tour: about what its flips cost
FILL = 400  # steps in the ledger for each edge, past which the debts are too mixed to be paid
LEAST_FOR_TOURS = 1000  # in a component with fewer edges, finding all cuts and climbing again costs less
SPREAD = 1 << 12  # of the factors in a sum of debts: equal ones would let one odd set do for several


class Payment(NamedTuple):
    """In the numbers of the climb.

    Attributes:
        flips: The members of the finished components, one after another.
        members: For each component, how many those are.
        hints: For those of them that paid debts.
        petersens: Those components that are Petersen graphs, up to parallel edges.
    """

    flips: Flips
    members: Ints
    hints: Hints = NO_HINTS
    petersens: Ints = NONE


class Debts:
    def __init__(self, climb: Climb, effort: int) -> None:
        self._climb, self._effort = climb, effort
        self.accounts = Accounts(climb.recorder, FILL * effort)
        Auditor(climb.recorder, self.accounts).audit()
        self._payer = Payer(self.accounts)

    def search(self, plan: Pass, lone: Ints = NONE, even: Ints = NONE) -> None:
        """Pass over the debts, and again while that pays a fifth of them. `Payer.aim` explains the edges."""
        self.accounts.accept(plan.norm)
        self._payer.aim(lone, even)
        before = self.payable()
        while before:
            self._payer.search(plan.budget, WASTE * self._effort)
            left = self.payable()
            before = left if 5 * left <= 4 * before or left > before else 0
        if plan.tour:
            self.tour()

    def tour(self) -> None:
        """Try short cycles from every member."""
        if self.accounts.payable_debts(LEAST_FOR_TOURS):
            self._payer.tour(self._members(), TOUR_WASTE * self._effort * self._climb.local.graph.edge_count)

    def optimise(self, whole: Piece, one_in: int, even: Ints, near: bool) -> list[Shores]:
        """Take a random sum of one debt in so many to both extremes, and so find paying cycles of any length.

        Returns what may be why a debt is not paid: the odd sets of each dual, if the members and the other extreme
        agree. They are in the numbers of `whole`, which has the admissible edges of all components that owe.
        """
        self._payer.aim(NONE, even)
        weights = self._payer.mixture(one_in, SPREAD)
        if not weights.any():
            return []
        part = induced(whole.graph, self.accounts.owed()[self._climb.component[whole.vertex_ids]] > 0)
        edge_ids = whole.edge_ids[part.edge_ids]
        extremes = self._extremes(part.graph, edge_ids, weights, near)
        for extreme in extremes:
            self.accounts.accept(ANY)
            self._payer.offer(edge_ids[extreme.edges])
            self.search(Pass(ANY, PASSES[0].budget), NONE, even)
            if not self.payable():
                return []
        members, pairs = drift(self._members(), len(weights))[edge_ids], (extremes, extremes[::-1])
        return [likely_shores(part, dual, other.edges, members, whole.graph.vertex_count) for dual, other in pairs]

    def owed(self) -> int:
        return int(self.accounts.owed().sum())

    def payable(self) -> int:
        return int(self.accounts.payable_debts(0))

    def _extremes(self, graph: Graph, edge_ids: Ints, weights: NDArray[np.int64], near: bool) -> list[Solution]:
        """A cheapest and a dearest perfect matching of these edges, on two threads.

        If `near`, they are the nearest of those. That mixes the debts less, and their duals have more sets; but these
        grow ring by ring, which can cost forty times as much.
        """
        distances = near & ~mask(len(weights), self.matching())[edge_ids]
        costs = [sign * graph.vertex_count * weights[edge_ids] + distances for sign in (1, -1)]
        return [best for best in progress.in_parallel(partial(optimum, graph), costs) if best]

    def _members(self) -> Flips:
        flips, paid = self._climb.flips, self.accounts.payments()
        return Flips(np.append(flips.parents, paid.parents), joined_rows([flips.rows, paid.rows]))

    def matching(self) -> Ints:
        return self._payer.matching()

    def payment(self) -> Payment:
        climb, paid, finished = self._climb, self.accounts.payments(), self.accounts.owed() == 0
        payers = climb.component[climb.local.graph.ends[paid.rows.items[paid.rows.starts[:-1]], 0]]
        flips = self._members()
        owners = np.append(climb.owners(), payers)
        order, petersens = np.argsort(owners, kind="stable"), self.accounts.petersen_components()
        return Payment(
            flips if len(finished) == 1 and finished[0] else selected(flips, order[finished[owners[order]]]),
            np.bincount(owners) * finished,
            selected_hints(self.accounts.ledger.paid(), where(finished[payers])),
            petersens[finished[petersens]],
        )
