"""Finish a stalled ascent by a random walk on perfect matchings.

A cycle with several ears leaves debts in the `Quotient`, and any perfect matching whose residue has a ±1 pays one.
Short excursions near a debt pay most. The last few need a matching that meets some cut three times, wherever that
is, and a matching drawn afresh has a fair chance. A debt that a second brick causes can never be paid.
"""

import random
from typing import NamedTuple

import numpy as np

from pmlattice import progress
from pmlattice.graph import Ints, ints
from pmlattice.kernels.basis.cursor import Cursor
from pmlattice.kernels.basis.walker import Walker
from pmlattice.kernels.matching.matcher import Matcher
from pmlattice.lattice.solver.flips import joined_rows, selected
from pmlattice.lattice.solver.quotient import Quotient
from pmlattice.structure.ascent import Climb
from pmlattice.structure.pieces import where
from pmlattice.witness import Flips, Rows

STEPS_PER_EXCURSION = 12
FRUITLESS_ROUNDS = 16
SAMPLE = 64  # debts visited before the walk judges its chances


class Completion(NamedTuple):
    """Members component by component, how many each component still lacks, and edges near where it does."""

    flips: Flips
    missing: Ints
    suspects: Ints


def walk(climb: Climb, seed: int) -> Completion:
    """The climb's members, and as many more as a bounded effort finds."""
    walker = _Walk(climb, seed)
    if walker.enter_members():
        walker.pay()
    return walker.completion()


class _Walk:
    def __init__(self, climb: Climb, seed: int) -> None:
        self.climb, self.graph = climb, climb.local.graph
        self.quotient, self.random = Quotient(), random.Random(seed)
        self.missing, self.bases = climb.missing(), where(climb.flips.parents < 0)
        self.owner = climb.component[self.graph.ends[:, 0]]
        self.limit = 2000 * int(self.missing.sum()) + 40 * self.graph.edge_count + 20_000
        self.rows: list[list[int]] = []
        net = Matcher(self.graph, seed)
        self.walker = Walker(net)
        net.delete_all(climb.deleted)
        for base in self.bases.tolist():
            net.match_all(climb.flips.rows[base])

    def enter_members(self) -> bool:
        """Before its first shortfall, a component's members span all that their edges allow, and can be ignored."""
        rows, signs = self.climb.flips.rows, Cursor(self.graph, self.climb.flips).signs()
        for member in where(self.climb.shortfall > 0).tolist():
            for foot in self.climb.feet[member].tolist():
                self.quotient.open(foot)
            gains = signs[rows.starts[member] : rows.starts[member + 1]] > 0
            self.quotient.settle(self.quotient.residue(rows[member][gains].tolist(), rows[member][~gains].tolist()))
            if self.quotient.work > self.limit // 8:
                return False
        return True

    def pay(self) -> None:
        fruitless = rounds = 0
        while self.missing.any() and fruitless < FRUITLESS_ROUNDS:
            before = len(self.rows)
            debts = [debt for debt in self.quotient.holders if self.missing[self.owner[debt]]]
            self.random.shuffle(debts)
            for visited, debt in enumerate(debts):
                progress.pulse("walking to the missing members", len(self.rows), len(self.rows) + len(debts) - visited)
                if self.quotient.work > self.limit or (visited == SAMPLE and len(self.rows) - before < SAMPLE // 16):
                    return
                self.excursion(debt, budget=3000 * (1 + rounds))
            if rounds:
                for gained, lost in sorted(self.walker.cycles_to_random_matching(), key=lambda cycle: len(cycle[0])):
                    if self.quotient.settle(self.quotient.residue(gained, lost)):
                        self.record(gained + lost)
            rounds += 1
            fruitless = 0 if len(self.rows) > before else fruitless + 1

    def excursion(self, debt: int, budget: int) -> None:
        """Leave the base by a few flips and come back. Every matching on the way is in the members' lattice."""
        holders = list(self.quotient.holders.get(debt, ()))
        away: set[int] = set()
        undo = []
        for step in range(STEPS_PER_EXCURSION):
            if debt not in self.quotient.holders:
                break
            anchor = self.random.choice(holders) if step % 2 else debt
            gained, lost = self.walker.cycle_near(anchor, self.random.choice((0, 1, 2, 4, 8)), budget)
            residue = self.quotient.residue(gained, lost)
            if not residue or self.quotient.settle(residue):
                self.walker.take(gained)
                away.symmetric_difference_update(gained + lost)
                undo.append(lost)
                if residue:
                    self.record(sorted(away))
        for lost in reversed(undo):
            self.walker.take(lost)

    def record(self, row: list[int]) -> None:
        self.rows.append(row)
        self.missing[self.owner[row[0]]] -= 1

    def completion(self) -> Completion:
        flips, owners = self.climb.flips, self.owner[ints([row[0] for row in self.rows])]
        flips = Flips(np.append(flips.parents, self.bases[owners]), joined_rows([flips.rows, Rows.of(self.rows)]))
        order = ints(np.argsort(np.append(self.climb.owners(), owners), kind="stable"))
        feet = self.climb.feet
        suspects = feet.items[np.repeat((feet.sizes > 1) & (self.climb.shortfall > 0), feet.sizes)]
        return Completion(selected(flips, order), self.missing, suspects)
