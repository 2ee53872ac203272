"""The work of a census on one batch of graphs. It has no side effects, so a lost batch is simply done again."""

import functools
import threading
import time
import warnings
from collections import Counter
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from pmlattice import progress
from pmlattice.census.expression import Condition, Term
from pmlattice.census.output import Cells, Value, cell, graph_line, row_maker
from pmlattice.census.query import Query
from pmlattice.census.shortcut import Answer, Scan, Shortcut
from pmlattice.census.work import Work, count_and_digest, graph6_lines, shares
from pmlattice.certify.flaw import Flaw
from pmlattice.errors import InputError, InputWarning, TooWide, Undecided
from pmlattice.formats.parsed.record import Batch, Lines, Record, line_batches
from pmlattice.graph import Graph
from pmlattice.kernels.batches.lines import rows
from pmlattice.kernels.batches.scanner import FIRST_LEAF, UNREAD
from pmlattice.measures.invariants import UNKNOWN, certify, invariants

MAX_SHARES = 8
MAX_LEAVES = 1 << 16  # then a shortcut starts afresh
_one_at_a_time = threading.Lock()  # warnings are caught for the whole process, and a Dask worker may have threads


class Remark(NamedTuple):
    """For standard error. `line` is None if the text names its place; the text of "undecided" and "failed" ends with
    the graph."""

    kind: Literal["warning", "bad", "undecided", "failed"]
    line: int | None
    text: str


@dataclass
class Outcome:
    """What the first records of a batch came to.

    Attributes:
        records: How many they were, bad ones included.
        digest: The sum of their fingerprints.
        text: The rows of those that match, if they are listed.
        counts: Their number for each tuple of values, if they are counted.
        remarks: In input order.
        rest: The other records, in shares.
    """

    records: int = 0
    digest: int = 0
    text: bytes = b""
    counts: Counter[Cells] = field(default_factory=Counter)
    remarks: list[Remark] = field(default_factory=list)
    rest: list[Work] = field(default_factory=list)


def process_batch(query: Query, work: Work, seconds: float) -> Outcome:
    """Take records, at least one, until the time is up. Handing back the rest spreads slow graphs over the workers."""
    outcome = Outcome()

    def keep(message: Warning | str, category: type[Warning], *_: object) -> None:
        if category is InputWarning:
            outcome.remarks.append(Remark("warning", None, str(message)))

    with _one_at_a_time, warnings.catch_warnings(), progress.watch(lambda *_: None):
        warnings.simplefilter("always", InputWarning)
        warnings.showwarning = keep  # type: ignore[assignment]
        taker, lines = _Taker(query, time.monotonic() + seconds, outcome), graph6_lines(work)
        done = taker.take_lines(lines) if lines else taker.take_records(list(work))
        outcome.records, outcome.digest = count_and_digest(done)
    outcome.counts.update({tuple(map(cell, values)): count for values, count in taker.counts.items()})
    return outcome


class _Taker:
    """Each way to take a batch fills in the outcome's text and rest, and returns the work that it has done."""

    def __init__(self, query: Query, deadline: float, outcome: Outcome) -> None:
        self._query, self._deadline, self._outcome, self._row = query, deadline, outcome, row_maker(query)
        if len(_tests(query)[0].answers) > MAX_LEAVES:
            _tests.cache_clear()
        self._shortcut, self._holds = _tests(query)
        self.counts: Counter[tuple[Value, ...]] = Counter()

    def take_records(self, records: list[Record]) -> Work:
        texts = []
        for record in records:
            texts.append(self._take(record, is_new=True))
            if time.monotonic() >= self._deadline:
                break
        self._outcome.text = "".join(texts).encode()
        if rest := records[len(texts) :]:
            self._outcome.rest = shares(rest, _share_count(len(texts), len(rest)))
        return records[: len(texts)]

    def take_lines(self, lines: Lines) -> Work:
        block, line, start, texts = lines.block, lines.first, 0, []
        while start < len(block) and not (start and time.monotonic() >= self._deadline):
            scan = self._shortcut.scan(block, start)
            others, count = self._take_others(lines, line, scan)
            leaves = scan.leaves[:count]
            if self._query.tabulate:
                self._count(np.bincount(leaves))
            else:
                is_json = self._query.style == "json"
                texts.append(rows(block, scan.starts, line, leaves, self._shortcut.templates, is_json, others))
            line, start = line + count, int(scan.starts[count])
        self._outcome.text = b"".join(texts)
        if rest := block[start:]:
            size = -(-len(rest) // _share_count(start, len(rest)))
            self._outcome.rest = [*line_batches(line, rest, lines.parser, size)]
        return Batch(lines.first, Lines(lines.first, block[:start], lines.parser))

    def _take_others(self, lines: Lines, first: int, scan: Scan) -> tuple[dict[int, bytes], int]:
        """The text of each line that the scan left open, and the number of lines that there was time for."""
        texts: dict[int, bytes] = {}
        for i in np.flatnonzero(scan.leaves < FIRST_LEAF).tolist():
            start, stop = scan.starts[i : i + 2].tolist()
            texts[i] = b""
            for record in Lines(first + i, lines.block[start:stop], lines.parser):
                texts[i] = self._take(record, scan.leaves[i] == UNREAD, scan.flaws.get(start)).encode()
            if time.monotonic() >= self._deadline:
                return texts, i + 1
        return texts, len(scan.leaves)

    def _count(self, by_leaf: np.ndarray) -> None:
        for leaf in np.flatnonzero(by_leaf).tolist():
            if (answer := self._shortcut.answers[leaf]).kept:
                self.counts[answer.values] += int(by_leaf[leaf])

    def _take(self, record: Record, is_new: bool, flaw: str | None = None) -> str:
        """Count it, or return its text. It is new unless the shortcut has seen it."""
        graph, answer = None, Answer(False)
        try:
            graph = record.graph()
            found = self._shortcut.answer(graph) if is_new else flaw
            if isinstance(found, str):
                raise Flaw(found)
            answer = found or self._examine(graph, record)
        except Undecided as cause:
            self._report_undecided(record, cause)
        except Flaw as cause:
            self._remark("failed", record.line, f"the checker says no ({cause}): {graph_line(record)}")
        except InputError as error:
            self._remark("bad", None if graph is None else record.line, str(error))
        except MemoryError:
            self._remark("bad", record.line, "there is not enough memory for this graph")
        if self._query.tabulate:
            self.counts.update([answer.values] * answer.kept)
        elif answer.kept:
            return self._row(record.line, record.graph().name, self._graph_text(record), answer.values)
        return self._query.no_row

    def _examine(self, graph: Graph, record: Record) -> Answer:
        found = invariants(graph, time_limit=self._query.time_limit)
        if self._query.certify:
            certify(found)
        if not self._holds(found):
            return Answer(False)
        values: list[Value] = []
        for name in self._query.columns:
            try:
                values.append(getattr(found, name))
            except Undecided as cause:
                if UNKNOWN not in values:
                    self._report_undecided(record, cause)
                values.append(UNKNOWN)
        return Answer(True, tuple(values))

    def _graph_text(self, record: Record) -> str:
        return "" if self._query.style == "flags" else graph_line(record)

    def _report_undecided(self, record: Record, cause: Undecided) -> None:
        limit = self._query.time_limit
        why = f"({cause})" if isinstance(cause, TooWide) else f"in {limit:g} s"
        self._remark("undecided", record.line, f"undecided {why}: {graph_line(record)}")

    def _remark(self, kind: Literal["bad", "undecided", "failed"], line: int | None, text: str) -> None:
        self._outcome.remarks.append(Remark(kind, line, text))


def _share_count(done: int, left: int) -> int:
    return min(1 + left // done, MAX_SHARES)


@functools.lru_cache(maxsize=8)
def _tests(query: Query) -> tuple[Shortcut, Term]:
    condition = Condition(query.where or "true")
    return Shortcut(query, condition), condition.holds
