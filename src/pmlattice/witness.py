"""What the solver hands to the checker: plain arrays, and no logic beyond indexing."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pmlattice.graph import Ints, ints

NONE: Ints = np.empty(0, dtype=np.int32)
BLOCK = 1 << 14  # entries renamed at once. NumPy widens them first, and so many stay in the cache


class Rows:
    """Lists of integers, packed: row i is items[starts[i]:starts[i + 1]]."""

    __slots__ = ("items", "starts")

    def __init__(self, starts: Ints, items: Ints) -> None:
        self.starts, self.items = starts, items

    @staticmethod
    def sized(sizes: ArrayLike, items: ArrayLike) -> Rows:
        return Rows(ints(np.concatenate(([0], np.cumsum(sizes)))), ints(items))

    @staticmethod
    def of(rows: Iterable[Ints | Sequence[int]]) -> Rows:
        listed = [ints(row) for row in rows]
        return Rows.sized([len(row) for row in listed], np.concatenate([NONE, *listed]))

    @property
    def sizes(self) -> Ints:
        return self.starts[1:] - self.starts[:-1]

    def renamed(self, names: Ints) -> Rows:
        if len(self.items) <= BLOCK:
            return Rows(self.starts, names.take(self.items))
        items = np.empty(len(self.items), names.dtype)
        for start in range(0, len(items), BLOCK):
            items[start : start + BLOCK] = names.take(self.items[start : start + BLOCK])
        return Rows(self.starts, items)

    def __len__(self) -> int:
        return len(self.starts) - 1

    def __getitem__(self, row: int) -> Ints:
        return self.items[self.starts[row] : self.starts[row + 1]]

    def __iter__(self) -> Iterator[Ints]:
        return map(self.__getitem__, range(len(self)))


NO_ROWS = Rows(np.zeros(1, dtype=np.int32), NONE)


class Flips(NamedTuple):
    """Matchings, stored by their differences: member i is member parents[i] Δ rows[i], and parents[i] < i.

    A parent of −1 marks a base, whose row is the whole matching. A basis has one base, member 0. Inside the
    solver, the bases of disjoint pieces stand one after another, each with a base of its own.
    """

    parents: Ints
    rows: Rows


class Separators(NamedTuple):
    """Vertex sets, each with seeds: one vertex from each of some components that its removal leaves."""

    vertices: Rows
    seeds: Rows

    def renamed(self, names: Ints) -> Separators:
        return Separators(self.vertices.renamed(names), self.seeds.renamed(names))


NO_SEPARATORS = Separators(NO_ROWS, NO_ROWS)


class Hints(NamedTuple):
    """Integer weightings of edges, for the checker to try as further columns. `weights` runs beside `edges.items`."""

    edges: Rows
    weights: Ints

    def renamed(self, names: Ints) -> Hints:
        return Hints(self.edges.renamed(names), self.weights)


NO_HINTS = Hints(NO_ROWS, NONE)


class TutteSet(NamedTuple):
    """Vertices that leave more odd components than they number, so that there is no perfect matching."""

    vertices: Ints


class Certificate(NamedTuple):
    """The proof that some matchings are a basis. docs/certificates.md gives the rules.

    Attributes:
        tutte_set: Vertices that leave more odd components than they number; None if the graph is matchable.
        barriers: Barriers that rule out the inadmissible edges, each in the graph that the earlier ones leave.
        cuts: The barriers and 2-separations of tight cuts, each in the graph that the earlier ones leave.
        hints: What speeds up the count of rank and index. They prove nothing, and may be missing or false.
    """

    tutte_set: Ints | None = None
    barriers: Separators = NO_SEPARATORS
    cuts: Separators = NO_SEPARATORS
    hints: Hints = NO_HINTS


class Question(IntEnum):
    """What some perfect matchings may be claimed to show. Each is an invariant, under the same name in lower case.

    The first three are numbers, and the last two ask for a yes or a no.
    """

    PERFECT_MATCHING_INDEX = 0
    ODDNESS = 1
    COLOURING_DEFECT = 2
    BERGE_FULKERSON = 3
    FAN_RASPAUD = 4


BASIS_CLAIM = len(Question)  # among the claims about a batch, which certify/batch.py describes, the kind for a basis
