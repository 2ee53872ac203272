"""Answer a query from a graph's order, size and grade alone, where those are enough."""

import functools
from collections.abc import Iterator
from itertools import repeat
from typing import Any, TypeAlias

from pmlattice.census.expression import Condition
from pmlattice.census.output import Value
from pmlattice.census.query import Query
from pmlattice.formats.parsed.record import Record
from pmlattice.kernels.cuts.grader import GRADES, Grader

Answer: TypeAlias = tuple[bool, tuple[Value, ...]]  # whether a graph is kept, and its columns if so

STRETCH = 128  # graphs graded in a row, so that the kernel has the instruction cache to itself


class _NotKnown(Exception):
    pass


class _Known:
    """Stands in for the `Invariants` of every graph with this order, size and grade."""

    def __init__(self, vertices: int, edges: int, grade: int, depth: int) -> None:
        self.vertices, self.edges = vertices, edges
        values = {"matchable": grade > 0, "matching_covered": grade > 1, "brick": grade > 2 if grade > 1 else None}
        vars(self).update((name, values[name]) for name in GRADES[:depth])

    def __getattr__(self, name: str) -> Any:
        raise _NotKnown


class Shortcut:
    """It grades no deeper than the query's names go."""

    def __init__(self, query: Query, condition: Condition) -> None:
        self._holds, self._columns, self._grade = condition.holds, query.columns, Grader().grade
        graded = {"vertices", "edges", *GRADES}.issuperset(query.columns)  # if not, a kept graph is examined anyway
        names = condition.names.union(query.columns if graded else ())
        self._depth = max((depth for depth, name in enumerate(GRADES, 1) if name in names), default=0)
        self._answer = functools.lru_cache(maxsize=1 << 12)(self._work_out)

    def answers(self, records: list[Record]) -> Iterator[Answer | None]:
        """For each record its answer, or None if that takes a closer look."""
        for start in range(0, len(records), STRETCH):
            lines = [record.graph6() for record in records[start : start + STRETCH]]
            yield from map(self._answer, [*map(self._grade, lines, repeat(self._depth))])

    def _work_out(self, found: tuple[int, int, int] | None) -> Answer | None:
        if found is None:
            return None
        known = _Known(*found, self._depth)
        try:
            return (True, tuple(getattr(known, name) for name in self._columns)) if self._holds(known) else (False, ())
        except _NotKnown:
            return None
