"""How far a census has come, and how to find that place again in the input."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from pmlattice import progress
from pmlattice.census.batch import Outcome
from pmlattice.census.output import Cells
from pmlattice.census.work import Work, count_and_digest

KEPT_FAILURES = 100  # in a checkpoint, so that a resumed census can print them again


@dataclass
class Tally:
    """The sum of the outcomes of the first `records` records. `failures` has the first few that the checker refused."""

    records: int = 0
    digest: int = 0
    bad: int = 0
    undecided: int = 0
    counts: Counter[Cells] = field(default_factory=Counter)
    failed: int = 0
    failures: list[tuple[int | None, str]] = field(default_factory=list)

    def add(self, outcome: Outcome) -> None:
        self.records += outcome.records
        self.digest += outcome.digest
        self.bad += sum(remark.kind == "bad" for remark in outcome.remarks)
        self.undecided += sum(remark.kind == "undecided" for remark in outcome.remarks)
        failures = [(remark.line, remark.text) for remark in outcome.remarks if remark.kind == "failed"]
        self.failed, self.failures = self.failed + len(failures), (self.failures + failures)[:KEPT_FAILURES]
        self.counts.update(outcome.counts)

    def skip(self, works: Iterator[Work]) -> Work | None:
        """Read past the records that are done, and return the rest of that batch; None if they are not the same."""
        left, digest = self.records, self.digest
        for work in works:
            rest, (count, part) = [], count_and_digest(work)
            if count > left:
                records = list(work)
                rest, (count, part) = records[left:], count_and_digest(records[:left])
            left, digest = left - count, digest - part
            progress.pulse("skipping the graphs that are done", self.records - left, self.records)
            if not left:
                return None if digest else rest
        return None
