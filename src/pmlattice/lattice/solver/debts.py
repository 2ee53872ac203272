"""Find the members that an ascent lacks: by short cycles where they suffice, and then by weighted matchings."""

from typing import NamedTuple

import numpy as np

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


ANY = 1 << 30
# A cycle that changes many debts mixes them, and mixed debts grow weights that no cycle pays with ±1. So the norm
# rises late, and the budget starts again each time.
PASSES = [Pass(*row) for row in ((2, 256), (2, 1024), (2, 4096), (4, 1024), (4, 16384), (8, 4096), (ANY, 65536))]
WASTE = 3  # arcs that a pass may scan in vain, for each edge
FILL = 400  # steps in the ledger for each edge, past which the debts are too mixed to be paid
FEW = 64  # with more debts left than this, weighted matchings are too slow, and further bricks are the likely cause
LEAST_FOR_WEIGHTS = 1000  # with fewer edges, finding all cuts and climbing again costs less
FRUITLESS = 4  # weighted matchings in a row; each has an even chance of the right sign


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

    def pay_all(self, lone: Ints = NONE, even: Ints = NONE) -> None:
        for plan in PASSES:
            self.search(plan, lone, even)
        self._optimise(lone, even)

    def _optimise(self, lone: Ints, even: Ints) -> None:
        """A cheapest matching takes a random sum of the debts to an extreme, and so finds a cycle if there is any."""
        fruitless, graph = 0, self._climb.local.graph
        while fruitless < FRUITLESS:
            if not 0 < (before := self.accounts.payable_debts(LEAST_FOR_WEIGHTS)) <= FEW * self._effort:
                return
            costs = 1 + graph.vertex_count * self._payer.mixture()
            costs[self.matching()] -= 1  # among the extremes, the nearest
            self._payer.offer(cheapest(graph, costs))
            self.search(Pass(ANY, PASSES[1].budget), lone, even)
            fruitless = fruitless + 1 if self.accounts.payable_debts(LEAST_FOR_WEIGHTS) == before else 0

    def matching(self) -> Ints:
        return self._payer.matching()

    def payment(self) -> Payment:
        climb, paid, finished = self._climb, self.accounts.payments(), self.accounts.owed() == 0
        payers = climb.component[climb.local.graph.ends[paid.rows.items[paid.rows.starts[:-1]], 0]]
        flips = Flips(np.append(climb.flips.parents, paid.parents), joined_rows([climb.flips.rows, paid.rows]))
        owners = np.append(climb.owners(), payers)
        order, petersens = np.argsort(owners, kind="stable"), self.accounts.petersen_components()
        return Payment(
            flips if len(finished) == 1 and finished[0] else selected(flips, order[finished[owners[order]]]),
            np.bincount(owners) * finished,
            selected_hints(self.accounts.ledger.paid(), where(finished[payers])),
            petersens[finished[petersens]],
        )
