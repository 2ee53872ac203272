"""A basis of the matching lattice, stored compactly."""

from __future__ import annotations

import operator
import threading
from collections.abc import Iterator
from functools import cached_property
from typing import Any, overload

import numpy as np

from pmlattice.display import Listed, Pictured
from pmlattice.errors import InputError, TooLarge
from pmlattice.graph import Edges, Graph, Ints, Label
from pmlattice.inputs.arguments import checked_seed
from pmlattice.inputs.convert import GraphLike, as_graph
from pmlattice.kernels.basis.cursor import Cursor
from pmlattice.lattice.solver import METHODS, solve
from pmlattice.lattice.solver.solution import Solution
from pmlattice.phrases import brief, counted, power_of_two
from pmlattice.readonly import ReadOnlyDict, ReadOnlyList, sealed
from pmlattice.steps import Log, Step

MAX_MATRIX_ENTRIES = 200_000_000


class Basis(Pictured):
    """Perfect matchings that are a basis of the matching lattice, with the proof of it.

    It is a sequence: `basis[i]` builds member i as a list of pairs of labels. Only member 0 is stored in full; each
    other is an earlier member flipped along a few alternating cycles. Unlike a list's, its `index` is a number, that
    of the lattice; to find a member, use `list(basis).index`.

    Attributes:
        graph: The graph, as a `Graph`.
        method: The method that made the basis.
        seed: Its seed.
    """

    def __init__(self, graph: Graph, method: str, seed: int, solution: Solution, log: Log) -> None:
        if not (isinstance(graph, Graph) and isinstance(solution, Solution)):
            raise InputError("a Basis is not made by hand: use pmlattice.basis or pmlattice.load")
        self.graph, self.method, self.seed = graph, method, seed
        self._solution, self._log, self._cursor_lock = solution, log, threading.Lock()

    def __len__(self) -> int:
        return len(self._solution.flips.parents)

    @overload
    def __getitem__(self, member: int) -> Edges: ...
    @overload
    def __getitem__(self, member: slice) -> list[Edges]: ...
    def __getitem__(self, member: int | slice) -> Edges | list[Edges]:
        if isinstance(member, slice):
            return [self[i] for i in range(len(self))[member]]
        return self.graph.edges(self._member(member))

    def __iter__(self) -> Iterator[Edges]:
        return map(self.__getitem__, range(len(self)))

    def edge_ids(self, member: int) -> list[int]:
        """The ids of a member's edges, in increasing order."""
        return self._member(member).tolist()

    def flip(self, member: int) -> tuple[int | None, Edges]:
        """An earlier member, and the alternating cycles that turn it into this one; for member 0, None and itself."""
        number = self._position(member)
        parents, rows = self._solution.flips
        return int(parents[number]) if number else None, self.graph.edges(np.sort(rows[number]))

    def matrix(self, max_entries: int | None = MAX_MATRIX_ENTRIES) -> Any:
        """The members as rows of a SciPy `csr_array` of 0 and 1, with a column for each edge id.

        It has rank · n / 2 entries of 12 bytes, so it is quadratic. Past `max_entries` it raises `TooLarge`.
        """
        from scipy.sparse import csr_array

        width = self.graph.vertex_count // 2
        entries = len(self) * width
        if max_entries is not None and entries > max_entries:
            raise TooLarge(
                f"the matrix would have {entries:,} entries and take {12 * entries / 1e9:,.1f} GB; "
                "take members one at a time with edge_ids(i), or pass max_entries=None"
            )
        columns = np.empty((len(self), width), dtype=np.int32)
        for member in range(len(self)):
            columns[member] = self._member(member)
        starts = (width * np.arange(len(self) + 1)).astype(np.int32 if entries < 2**31 else np.int64)
        shape = (len(self), self.graph.edge_count)
        return csr_array((np.ones(entries, dtype=np.int64), columns.ravel(), starts), shape=shape)

    @property
    def rank(self) -> int:
        """The rank of the lattice, which is the number of members."""
        return len(self)

    @property
    def matchable(self) -> bool:
        """Whether the graph has a perfect matching."""
        return self._solution.certificate.tutte_set is None

    @property
    def matching_covered(self) -> bool:
        """Whether the graph is connected, has an edge, and has every edge in a perfect matching."""
        return self._solution.component_count == 1 and not len(self._solution.inadmissible)

    @property
    def tutte_set(self) -> list[Label] | None:
        """Vertices that leave more odd components than they number, or None if the graph is matchable."""
        vertices = self._solution.certificate.tutte_set
        return None if vertices is None else Listed(self.graph.vertices(vertices), self.graph, "vertices")

    @property
    def inadmissible_edges(self) -> int | None:
        """The number of edges in no perfect matching. Like the next three, it is None if the graph is not matchable."""
        return len(self._solution.inadmissible) if self.matchable else None

    @property
    def bricks(self) -> int | None:
        """The number of bricks, b."""
        if not len(self):
            return 0 if self.matchable else None
        admissible = self.graph.edge_count - len(self._solution.inadmissible)
        return admissible - self.graph.vertex_count + self._solution.component_count + 1 - len(self)

    @property
    def petersen_bricks(self) -> int | None:
        """The number of Petersen bricks, p."""
        return self._solution.petersen_bricks if self.matchable else None

    @property
    def index(self) -> int | None:
        """The index of the lattice among the integer points of its span, 2^p."""
        return 2**self._solution.petersen_bricks if self.matchable else None

    @cached_property
    def steps(self) -> list[Step]:
        """The steps that made the basis, in order. A basis loaded from a file has none.

        Raises:
            TooLarge: Their tight cuts have more than 50 million edges in all.
        """
        return ReadOnlyList(map(_sealed_step, self._log))

    @cached_property
    def _cursor(self) -> Cursor:
        return Cursor(self.graph, self._solution.flips)

    def _member(self, member: int) -> Ints:
        position = self._position(member)
        with self._cursor_lock:
            return self._cursor.member(position)

    def _position(self, member: int) -> int:
        if not -len(self) <= (number := operator.index(member)) < len(self):
            raise IndexError(f"there is no member {brief(number)} in a basis of {len(self)}")
        return number % len(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return Basis, (self.graph, self.method, self.seed, self._solution, self._log)

    def __repr__(self) -> str:
        if not self.matchable:
            return f"<Basis: empty, since {self.graph!r} has no perfect matching>"
        index = power_of_two(self._solution.petersen_bricks)
        return f"<Basis: {counted(len(self), 'perfect matching')}, index {index}, of {self.graph!r}>"


def _sealed_step(step: Step) -> Step:
    """Its arrays may be the very ones that the basis is stored in."""
    sets = ReadOnlyDict((name, sealed(edges)) for name, edges in step.sets.items())
    return step._replace(piece=sealed(step.piece), sets=sets)


def basis(graph: GraphLike, method: str = "auto", seed: int = 0) -> Basis:
    """A basis of the perfect matching lattice that consists of perfect matchings, in polynomial time.

    One exists in every graph (Carvalho, Lucchesi and Murty 2002). It is empty if there is no perfect matching.

    Args:
        graph: Any graph that `as_graph` takes.
        method: "auto" is the ear ascent with the paper's algorithm behind it. "polyhedral" is that algorithm alone
            (Silina 2025), with combinatorial oracles, and "lp" is the same with HiGHS.
        seed: It chooses among the bases; the same seed gives the same one.

    >>> square = basis(["ab", "bc", "cd", "da"])
    >>> sorted(square)
    [[('a', 'b'), ('c', 'd')], [('b', 'c'), ('d', 'a')]]
    """
    if method not in METHODS:
        raise InputError(f"there is no method {method!r}: choose {', '.join(METHODS)}")
    seed, graph, log = checked_seed(seed), as_graph(graph), Log()
    return Basis(graph, method, seed, solve(graph, method, seed, log), log)
