"""How far a census has come, and how to find that place again in the input."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

from pmlattice import progress
from pmlattice.census.batch import Outcome, Work, fingerprint
from pmlattice.census.output import Cells


@dataclass
class Tally:
    """The sum of the outcomes of the first `records` records."""

    records: int = 0
    digest: int = 0
    bad: int = 0
    undecided: int = 0
    counts: Counter[Cells] = field(default_factory=Counter)

    def add(self, outcome: Outcome) -> None:
        self.records += outcome.records
        self.digest += outcome.digest
        self.bad += sum(remark.kind == "bad" for remark in outcome.remarks)
        self.undecided += sum(remark.kind == "undecided" for remark in outcome.remarks)
        self.counts.update(outcome.counts)

    def skip(self, works: Iterator[Work]) -> Work | None:
        """Read past the records that are done, and return the rest of that batch; None if they are not the same."""
        left, digest = self.records, self.digest
        for work in works:
            records = iter(work)
            done = [*map(fingerprint, islice(records, left))]
            left, digest = left - len(done), digest - sum(done)
            progress.pulse("skipping the graphs that are done", self.records - left, self.records)
            if not left:
                return None if digest else list(records)
        return None
