"""Run a census from its first batch to its last line of output."""

import json
import re
from collections.abc import Callable, Iterator
from itertools import chain
from typing import NamedTuple

from pmlattice import progress
from pmlattice.census import output
from pmlattice.census.batch import Outcome
from pmlattice.census.checkpoint import Checkpoint
from pmlattice.census.pipeline import Pipeline, Pool
from pmlattice.census.query import Query
from pmlattice.census.tally import Tally
from pmlattice.census.work import Work
from pmlattice.formats.parsed.record import Batch


class _FormatLabeller:
    """Ends each JSON object with the input's format, which is known once the first batch has been read."""

    def __init__(self, query: Query) -> None:
        self._is_json = query.style == "json"
        self._format: str | None = None

    def watch(self, works: Iterator[Work]) -> Iterator[Work]:
        for work in works:
            self._format = work.format if isinstance(work, Batch) else None
            yield work

    def label(self, text: bytes) -> bytes:
        return text.replace(b"}\n", f', "format": {json.dumps(self._format)}}}\n'.encode()) if self._is_json else text


class Census(NamedTuple):
    """Bad graphs go to `complain`, and those that the checker refuses to `fail`. `unit` is the words before a line's
    number."""

    query: Query
    pool: Pool
    unit: str
    warn: Callable[[str], None]
    complain: Callable[[str], None]
    fail: Callable[[str], None]

    def outcomes(self, works: Iterator[Work], reads_ahead: bool = True) -> Iterator[Outcome]:
        """In input order, each after its remarks."""
        warned: set[str] = set()
        for outcome in Pipeline(works, self.pool, reads_ahead):
            self._report(outcome, warned)
            yield outcome

    def stream(self, works: Iterator[Work], write: Callable[[bytes], object]) -> Tally:
        """Write each result as soon as all before it are known."""
        tally, labeller = Tally(), _FormatLabeller(self.query)
        self._run(labeller.watch(works), tally, lambda text: write(labeller.label(text)), lambda: None)
        return tally

    def record(self, works: Iterator[Work], checkpoint: Checkpoint) -> Tally:
        """Go on from the checkpoint, if one was saved."""
        labeller = _FormatLabeller(self.query)
        works = labeller.watch(works)
        if checkpoint.tally.records:
            if (rest := checkpoint.tally.skip(works)) is None:
                raise checkpoint.refusal("the input has changed")
            works = chain([rest], works)
            for line, text in checkpoint.tally.failures:
                self.fail(f"{self.unit} {line}: {text}")
        self._run(works, checkpoint.tally, lambda text: checkpoint.write(labeller.label(text)), checkpoint.save_if_due)
        checkpoint.finish()
        return checkpoint.tally

    def _run(
        self, works: Iterator[Work], tally: Tally, write: Callable[[bytes], object], save: Callable[[], None]
    ) -> None:
        heading = b"" if tally.records else output.heading(self.query)  # held back until the input proves readable
        for outcome in self.outcomes(works):
            if outcome.records and (text := heading + outcome.text):
                write(text)
                heading = b""
            tally.add(outcome)
            save()
            progress.pulse("graphs", tally.records, 0)
        write(output.table(self.query, tally.counts) if self.query.tabulate else heading)

    def _report(self, outcome: Outcome, warned: set[str]) -> None:
        for kind, line, text in outcome.remarks:
            place = "" if line is None else f"{self.unit} {line}: "
            if kind == "bad":
                self.complain(place + text)
            elif kind == "failed":
                self.fail(place + text)
            elif kind == "undecided":
                self.warn(place + text)
            elif (topic := re.sub(r"^.*?, line \d+: ", "", text)) not in warned:  # each batch gives its own copy
                warned.add(topic)
                self.warn(text)
