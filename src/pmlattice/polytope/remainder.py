"""What is left of a point while multiples of perfect matchings are taken from it, and put back."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pmlattice.graph import Ints
from pmlattice.structure.pieces import mask
from pmlattice.witness import NO_ROWS, Rows


class Term(NamedTuple):
    matching: Ints
    amount: Fraction  # in the unit of its time
    share: Fraction


class Remainder:
    """All numbers are integers, in a unit that gets finer as needed.

    Attributes:
        values: One for each edge.
        mass: Their sum at each vertex.
        cuts: The odd cuts that are known so far.
        slacks: By how much the values on each of them exceed the mass.
    """

    def __init__(self, numerators: NDArray[Any], denominator: int) -> None:
        self.values, self.mass, self._whole = numerators.astype(object), denominator, denominator
        self.cuts, self.slacks = NO_ROWS, np.empty(0, dtype=object)
        self.terms: list[Term] = []

    def slack(self, cut: Ints) -> int:
        return self.values[cut].sum() - self.mass

    def learn(self, cuts: Sequence[Ints]) -> None:
        """The cuts are not empty."""
        self.cuts = Rows.of([*self.cuts, *cuts])
        self.slacks = np.append(self.slacks, np.array([*map(self.slack, cuts)], dtype=object))

    def tight_cuts(self) -> tuple[int, NDArray[np.int64]]:
        """How many of the known cuts are tight, and how many of those hold each edge."""
        tight = self.slacks == 0
        edges = self.cuts.items[np.repeat(tight, self.cuts.sizes)]
        return int(tight.sum()), np.bincount(edges, minlength=len(self.values)).astype(np.int64, copy=False)

    def take(self, matching: Ints) -> None:
        """Take as much as the edges and the known cuts allow, which may be nothing."""
        surplus = self._surplus(matching)
        amount = Fraction(self.values[matching].min(initial=self.mass))
        limiting = self.slacks < surplus * amount.numerator
        amount = min(map(Fraction, self.slacks[limiting], surplus[limiting]), default=amount)
        if not amount:
            return
        self.terms.append(Term(matching, amount, amount / self._whole))
        if (finer := amount.denominator) > 1:
            self.values, self.slacks = self.values * finer, self.slacks * finer
            self.mass, self._whole = self.mass * finer, self._whole * finer
        self._add(matching, surplus, -amount.numerator)

    def put_back(self) -> Ints:
        """Undo the last term, and return its matching."""
        matching, amount, _ = self.terms.pop()
        self._add(matching, self._surplus(matching), amount.numerator)
        if (finer := amount.denominator) > 1:
            self.values, self.slacks = self.values // finer, self.slacks // finer
            self.mass, self._whole = self.mass // finer, self._whole // finer
        return matching

    def _surplus(self, matching: Ints) -> NDArray[Any]:
        """Its edges in each known cut, less 1."""
        used = mask(len(self.values), matching)[self.cuts.items]
        return (np.add.reduceat(used, self.cuts.starts[:-1], dtype=np.int64) - 1).astype(object)

    def _add(self, matching: Ints, surplus: NDArray[Any], times: int) -> None:
        self.values[matching] += times
        self.slacks += times * surplus
        self.mass += times
