"""A row for each molecule of a file, in input order, by the workers and the pipeline of the census."""

import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial

from pmlattice import progress
from pmlattice.census.batch import MAX_SHARES, Outcome, Remark
from pmlattice.census.local import LocalPool
from pmlattice.census.output import encoded_lines
from pmlattice.census.pipeline import Pipeline
from pmlattice.census.work import Work, shares
from pmlattice.cli.molecule_rows import Request, failed, heading, line_of, row_of
from pmlattice.cli.reporting import unlimited_digits
from pmlattice.cli.terminal import warn
from pmlattice.errors import InputWarning

BAD = ("bad",)  # the key under which an outcome counts its bad records


def write_table(
    works: Iterator[Work], request: Request, jobs: int, write: Callable[[bytes], object]
) -> tuple[int, int]:
    """Returns the number of records, and of bad ones."""
    records, bad, warned = 0, 0, set[str]()
    write(encoded_lines(heading(request)))
    with closing(LocalPool(partial(_process, request), jobs)) as pool:
        for outcome in Pipeline(works, pool):
            for kind, line, text in outcome.remarks:
                if kind == "bad":  # its worker died
                    write(encoded_lines([line_of(failed(line or 0, "", text, request), request)]))
                    bad += 1
                elif (topic := text.rpartition(": ")[2]) not in warned:
                    warned.add(topic)
                    warn(text)
            write(outcome.text)
            records, bad = records + outcome.records, bad + outcome.counts[BAD]
            progress.pulse("molecules", records, 0)
    return records, bad


def _process(request: Request, work: Work, seconds: float) -> Outcome:
    """Take records, at least one, until the time is up, and hand back the rest."""
    outcome, records, lines, deadline = Outcome(), list(work), [], time.monotonic() + seconds
    with warnings.catch_warnings(record=True) as caught, progress.watch(lambda *_: None), unlimited_digits():
        warnings.simplefilter("always", InputWarning)
        for record in records:
            lines.append(line_of(row := row_of(record, request), request))
            outcome.counts[BAD] += row["error"] is not None
            if time.monotonic() >= deadline:
                break
    outcome.records, outcome.text = len(lines), encoded_lines(lines)
    outcome.remarks = [Remark("warning", None, str(each.message)) for each in caught if each.category is InputWarning]
    if rest := records[len(lines) :]:
        outcome.rest = shares(rest, min(1 + len(rest) // len(lines), MAX_SHARES))
    return outcome
