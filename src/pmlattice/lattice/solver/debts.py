"""Find the members that an ascent lacks: by short cycles where they suffice, and then by weighted matchings."""

from math import isqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pmlattice.graph import Ints
from pmlattice.kernels.debts.accounts import Accounts
from pmlattice.kernels.debts.payer import Payer
from pmlattice.kernels.weights import cheapest
from pmlattice.lattice.solver.flips import joined_rows, selected, selected_hints
from pmlattice.structure.ascent import Climb
from pmlattice.structure.pieces import where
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
    Pass(2, 4096),
    Pass(4, 1024),
    Pass(4, 16384, tour=True),
    Pass(4, ANY),
    Pass(8, 4096),
    Pass(ANY, ANY),
]
WASTE = 3  # arcs that a pass may scan in vain, for each edge
TOUR_WASTE = 16  # and a tour: about what its flips cost
FILL = 400  # steps in the ledger for each edge, past which the debts are too mixed to be paid
FEW = 64  # with more debts left than this, weighted matchings are too slow, and further bricks are the likely cause
LEAST_FOR_WEIGHTS = 1000  # with fewer edges, finding all cuts and climbing again costs less
FRUITLESS = 3  # sums in a row, each tried with both signs
THINNING = 6  # so that a few failures come down to single debts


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
        self._payer = Payer(self.accounts)

    def search(self, plan: Pass, lone: Ints = NONE, even: Ints = NONE) -> None:
        """Pass over the debts, and again while that pays a fifth of them. `Payer.search` explains the edges."""
        self.accounts.accept(plan.norm)
        before = self.accounts.payable_debts(0)
        while before:
            self._payer.search(plan.budget, WASTE * self._effort, lone, even)
            left = self.accounts.payable_debts(0)
            before = left if 5 * left <= 4 * before or left > before else 0
        if plan.tour and self.accounts.payable_debts(LEAST_FOR_WEIGHTS):
            self._payer.tour(self._members(), TOUR_WASTE * self._effort * self._climb.local.graph.edge_count)

    def pay_all(self, lone: Ints = NONE, even: Ints = NONE) -> None:
        for plan in PASSES:
            self.search(plan, lone, even)
        self.optimise(lone, even)

    def optimise(self, lone: Ints = NONE, even: Ints = NONE) -> None:
        """A cheapest matching takes a random sum of debts to an extreme, and so finds cycles of any length.

        The extreme may change each debt by 2, and leave no room for a cycle that pays. So each failure thins the sum.
        """
        fruitless, one_in = 0, 1
        while 0 < (owed := self.accounts.payable_debts(LEAST_FOR_WEIGHTS)) <= FEW * self._effort:
            if fruitless >= min(owed, FRUITLESS * isqrt(self._effort)):
                return
            weights = self._payer.mixture(min(one_in, owed))
            if any(self._pays(sign * weights, lone, even, tour=sign < 0) for sign in (1, -1) if weights.any()):
                fruitless = 0
            else:
                fruitless, one_in = fruitless + 1, min(THINNING * one_in, owed)

    def _pays(self, weights: NDArray[np.int64], lone: Ints, even: Ints, tour: bool) -> bool:
        graph, before = self._climb.local.graph, self.accounts.payable_debts(0)
        costs = 1 + graph.vertex_count * weights
        costs[self.matching()] -= 1  # among the extremes, the nearest
        self._payer.offer(cheapest(graph, costs))
        self.search(Pass(ANY, PASSES[0].budget, tour), lone, even)
        return bool(self.accounts.payable_debts(0) != before)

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
