"""Answer a query about small graphs in compiled code, where the invariants that it needs are compiled."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from pmlattice.census.expression import Condition
from pmlattice.census.output import Value, row_maker
from pmlattice.census.query import Query
from pmlattice.certify.batch import BatchChecker
from pmlattice.graph import Graph, Ints
from pmlattice.kernels.batches.lines import GRAPH_MARK, LINE_MARK
from pmlattice.kernels.batches.profile import Name  # type: ignore[attr-defined]
from pmlattice.kernels.batches.scanner import CLOSER_LOOK, FIRST_LEAF, Scanner
from pmlattice.kernels.covers.listed import QUICK_SECONDS
from pmlattice.witness import Question

BOOLEANS = {"bipartite", "matchable", "matching_covered", "brick", "near_brick", "berge_fulkerson", "fan_raspaud"}


class Answer(NamedTuple):
    kept: bool
    values: tuple[Value, ...] = ()


class Scan(NamedTuple):
    """For some lines, their leaves and where each starts, and then where the last ends. `flaws` goes by that start."""

    leaves: Ints
    starts: Ints
    flaws: Mapping[int, str | None]


class _NotKnown(Exception):
    pass


class _Known:
    """Stands in for the `Invariants` of all graphs with these values."""

    def __init__(self, codes: dict[int, int]) -> None:
        for number, code in codes.items():
            name = Name(number).name.lower()
            vars(self)[name] = None if code < 0 else bool(code) if name in BOOLEANS else code

    def __getattr__(self, name: str) -> Any:
        raise _NotKnown(name)


class Shortcut:
    """A leaf of the scanner's tree is a position in `answers` and `templates`. One thread may use it."""

    def __init__(self, query: Query, condition: Condition) -> None:
        self._query, self._holds, self._row = query, condition.holds, row_maker(query)
        has_time = query.time_limit >= QUICK_SECONDS
        self._compiled = {name.name.lower(): int(name) for name in Name if has_time or name >= len(Question)}
        self.answers: list[Answer] = [Answer(False)] * FIRST_LEAF
        self.templates: list[bytes | None] = [None] * FIRST_LEAF
        self._scanner, self._checker = Scanner(self._decide, query.certify), BatchChecker()

    def scan(self, block: bytes, start: int) -> Scan:
        leaves, starts = self._scanner.scan(block, start)
        claims = self._scanner.claims()
        flaws = {} if claims is None else self._checker.check_lines(block, claims)
        leaves[starts.searchsorted([*flaws])] = CLOSER_LOOK
        return Scan(leaves, starts, flaws)

    def answer(self, graph: Graph) -> Answer | str | None:
        """Or else what the checker objects to; or None if the graph needs a closer look."""
        leaf = self._scanner.scan_graph(graph)
        if (claims := self._scanner.claims()) is not None and (flaws := self._checker.check_graph(graph, claims)):
            return flaws[0]
        return self.answers[leaf] if leaf >= FIRST_LEAF else None

    def _decide(self, codes: dict[int, int]) -> int:
        known, columns = _Known(codes), self._query.columns
        try:
            if not self._holds(known):
                return ~self._new_leaf(Answer(False))
            if self._compiled.keys() >= set(columns):
                return ~self._new_leaf(Answer(True, tuple(getattr(known, name) for name in columns)))
        except _NotKnown as missing:
            return self._compiled.get(missing.args[0], ~CLOSER_LOOK)
        return ~CLOSER_LOOK

    def _new_leaf(self, answer: Answer) -> int:
        """In a row, the line number comes before any other digit, and only the graph can be a question mark."""
        row = self._row(0, "", "?", answer.values) if answer.kept else self._query.no_row
        self.answers.append(answer)
        self.templates.append(row.replace("0", LINE_MARK, 1).replace("?", GRAPH_MARK).encode())
        return len(self.answers) - 1
