"""A row for each molecule of a file, in input order, by the workers and the pipeline of the census."""

import multiprocessing
import threading
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import closing
from typing import Any

from pmlattice import progress
from pmlattice.census import local
from pmlattice.census.batch import MAX_SHARES, Outcome, Remark
from pmlattice.census.pipeline import Pipeline, WorkerLost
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
    write(_joined(heading(request)))
    with closing(_Pool(request, jobs)) as pool:  # type: ignore[arg-type]
        for outcome in Pipeline(works, pool):
            for kind, line, text in outcome.remarks:
                if kind == "bad":  # its worker died
                    write(_joined([line_of(failed(line or 0, "", text, request), request)]))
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
    outcome.records, outcome.text = len(lines), _joined(lines)
    outcome.remarks = [Remark("warning", None, str(each.message)) for each in caught if each.category is InputWarning]
    if rest := records[len(lines) :]:
        outcome.rest = shares(rest, min(1 + len(rest) // len(lines), MAX_SHARES))
    return outcome


def _joined(lines: list[str]) -> bytes:
    return "\n".join([*lines, ""]).encode()


class _Pool(local.LocalPool):
    """The pool of the census, whose workers do `_process` instead."""

    _query: Any

    def submit(self, work: Work) -> Future[Outcome]:
        if self._jobs > 1 and self._spent >= local.WARM_UP:
            return super().submit(work)
        done, started = Future[Outcome](), time.monotonic()
        done.set_result(_process(self._query, work, local.SLICE if self._jobs == 1 else local.WARM_UP))
        self._spent += time.monotonic() - started
        return done

    def _start(self) -> tuple[Any, Any]:
        context: Any = multiprocessing.get_context(local.START_METHOD)
        with self._starting:
            if self._closed:
                raise WorkerLost
            ours, theirs = context.Pipe()
            with theirs:
                (process := context.Process(target=_serve, args=(self._query, theirs), daemon=True)).start()
            return self._workers.setdefault(threading.get_ident(), (process, ours))


def _serve(request: Any, pipe: Any) -> None:
    """The process is ours alone, so nothing else sees the change."""
    local.process_batch = _process  # type: ignore[attr-defined, assignment]
    local._serve(request, pipe)
