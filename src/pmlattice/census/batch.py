"""The work of a census on one batch of graphs. It has no side effects, so a lost batch is simply done again."""

import functools
import threading
import time
import warnings
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias
from zlib import crc32

from pmlattice import progress
from pmlattice.census.expression import Condition, Term
from pmlattice.census.output import Cells, Value, cell, graph_line, row_maker
from pmlattice.census.query import Query
from pmlattice.census.shortcut import Answer, Shortcut
from pmlattice.errors import InputError, InputWarning, Undecided
from pmlattice.formats.parsed.record import Record
from pmlattice.measures.invariants import UNKNOWN, invariants, value_or_unknown

Work: TypeAlias = Iterable[Record]  # a Batch or a list

MAX_SHARES = 8
_one_at_a_time = threading.Lock()  # warnings are caught for the whole process, and a Dask worker may have threads


class Remark(NamedTuple):
    """For standard error. `line` is None if the text names its place; the text of "undecided" is the graph's."""

    kind: Literal["warning", "bad", "undecided"]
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
    rest: list[list[Record]] = field(default_factory=list)


def fingerprint(record: Record) -> int:
    """Their sum notices a changed or moved graph, wherever the batches happen to end."""
    if record.text is not None:
        return record.line * crc32(record.text)
    try:
        graph = record.graph()
    except InputError:
        return record.line
    return record.line * crc32(graph.ends.astype("<i4").tobytes() + ascii((graph.vertex_count, graph.name)).encode())


def process_batch(query: Query, work: Work, seconds: float) -> Outcome:
    """Take records, at least one, until the time is up. Handing back the rest spreads slow graphs over the workers."""
    outcome, records = Outcome(), list(work)

    def keep(message: Warning | str, category: type[Warning], *_: object) -> None:
        if category is InputWarning:
            outcome.remarks.append(Remark("warning", None, str(message)))

    with _one_at_a_time, warnings.catch_warnings(), progress.watch(lambda *_: None):
        warnings.simplefilter("always", InputWarning)
        warnings.showwarning = keep  # type: ignore[assignment]
        _take(query, records, time.monotonic() + seconds, outcome)
    if rest := records[outcome.records :]:
        outcome.rest = shares(rest, min(1 + len(rest) // outcome.records, MAX_SHARES))
    return outcome


def shares(records: list[Record], count: int) -> list[list[Record]]:
    size = -(-len(records) // count)
    return [records[start : start + size] for start in range(0, len(records), size)]


def _take(query: Query, records: list[Record], deadline: float, outcome: Outcome) -> None:
    (shortcut, holds), row = _tests(query), row_maker(query)
    rows: list[str] = []
    keys: list[tuple[Value, ...]] = []
    for record, graded in zip(records, shortcut.answers(records), strict=True):
        outcome.records += 1
        outcome.digest += fingerprint(record)
        kept, values = graded or _examine(query, holds, record, outcome.remarks)
        if kept and query.tabulate:
            keys.append(values)
        elif kept and graded:
            rows.append(row(record.line, "", record.graph6().decode(), values))
        elif kept:
            rows.append(row(record.line, record.graph().name, graph_line(record), values))
        if time.monotonic() >= deadline:
            break
    outcome.text = "\n".join([*rows, ""]).encode()
    outcome.counts.update({tuple(map(cell, values)): count for values, count in Counter(keys).items()})


def _examine(query: Query, holds: Term, record: Record, remarks: list[Remark]) -> Answer:
    graph, kept = None, False
    values: tuple[Value, ...] = ()
    try:
        graph = record.graph()
        found = invariants(graph, time_limit=query.time_limit)
        if holds(found):
            kept, values = True, tuple([value_or_unknown(found, name) for name in query.columns])
        if UNKNOWN in values:
            raise Undecided
    except Undecided:
        remarks.append(Remark("undecided", record.line, graph_line(record)))
    except InputError as error:
        remarks.append(Remark("bad", None if graph is None else record.line, str(error)))
    except MemoryError:
        remarks.append(Remark("bad", record.line, "there is not enough memory for this graph"))
    return kept, values


@functools.lru_cache(maxsize=8)
def _tests(query: Query) -> tuple[Shortcut, Term]:
    condition = Condition(query.where or "true")
    return Shortcut(query, condition), condition.holds
