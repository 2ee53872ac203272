"""Exact bookkeeping of what a set of members does not yet span.

Take one edge of each ear as a coordinate. Each member is a relation among them, and is used to eliminate one that
has the coefficient ±1; so the members keep index 1. The coordinates never eliminated are the *debts*, and a
cycle's *residue* is what it amounts to in debts. It is zero exactly when the cycle is in the members' lattice.
"""

from collections.abc import Iterable
from typing import TypeAlias

Residue: TypeAlias = dict[int, int]


class Quotient:
    def __init__(self) -> None:
        self.value: dict[int, Residue] = {}  # each edge's residue, where it is not zero
        self.holders: dict[int, set[int]] = {}  # for each debt, the edges whose residue has it
        self.work = 0

    def open(self, edge: int) -> None:
        self.value[edge], self.holders[edge] = {edge: 1}, {edge}

    def residue(self, gained: Iterable[int], lost: Iterable[int]) -> Residue:
        total: Residue = {}
        for sign, edges in ((1, gained), (-1, lost)):
            for value in filter(None, map(self.value.get, edges)):
                self.work += len(value)
                for debt, amount in value.items():
                    total[debt] = total.get(debt, 0) + sign * amount
        return {debt: amount for debt, amount in total.items() if amount}

    def settle(self, residue: Residue) -> bool:
        """Declare a residue zero, if that eliminates a debt; take the one that causes the least fill."""
        units = [debt for debt, amount in residue.items() if abs(amount) == 1]
        if not units:
            return False
        paid = min(units, key=lambda debt: len(self.holders[debt]))
        for edge in list(self.holders[paid]):
            self._add(edge, residue, -self.value[edge][paid] * residue[paid])
        del self.holders[paid]
        return True

    def _add(self, edge: int, residue: Residue, times: int) -> None:
        value = self.value[edge]
        self.work += len(residue)
        for debt, amount in residue.items():
            if total := value.get(debt, 0) + times * amount:
                value[debt] = total
                self.holders[debt].add(edge)
            else:
                del value[debt]
                self.holders[debt].remove(edge)
        if not value:
            del self.value[edge]
