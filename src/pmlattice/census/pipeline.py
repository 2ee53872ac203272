"""Keep a pool busy with batches, and give their outcomes back in input order, in bounded memory."""

import queue
import threading
import warnings
from collections.abc import Iterator
from concurrent.futures import Future
from dataclasses import dataclass
from itertools import islice
from typing import Protocol

from pmlattice.census.batch import Outcome, Remark
from pmlattice.census.work import Work, fingerprint, shares
from pmlattice.errors import InputError, InputWarning

BATCH_BYTES = 1 << 16  # of input; handing a batch over costs this process about a millisecond
TICK = 0.2  # the longest wait; a Ctrl-C that another thread receives is seen only after it
WINDOW = 16  # batches in hand for each worker: how far the others run ahead of a slow one
MAX_LOSSES = 40  # workers lost in a row; halving a batch down to one fatal graph loses fewer


class WorkerLost(Exception):
    """The process that had the batch died."""


class Pool(Protocol):
    def size(self) -> int:
        """How many batches can be worked on at once, just now."""

    def submit(self, work: Work) -> Future[Outcome]: ...

    def result(self, future: Future[Outcome]) -> Outcome:
        """Of a future that is done. It may raise WorkerLost."""

    def close(self) -> None:
        """Stop all work at once."""


class _Feed:
    """Reads in a thread of its own, so that a slow producer does not hold back results."""

    def __init__(self, works: Iterator[Work], wake: threading.Event) -> None:
        self.ended = False
        self.fault: BaseException | None = None
        self._ready: queue.Queue[Work | None] = queue.Queue(WINDOW)
        threading.Thread(target=self._read, args=(works, wake), daemon=True).start()

    def _read(self, works: Iterator[Work], wake: threading.Event) -> None:
        try:
            for work in works:
                self._ready.put(work)
                wake.set()
        except BaseException as error:
            self.fault = error
        self._ready.put(None)
        wake.set()

    def take(self, limit: int) -> Iterator[Work]:
        for _ in range(min(limit, self._ready.qsize())):
            if (work := self._ready.get()) is None:
                self.ended = True
            else:
                yield work


class _DirectFeed:
    """Reads in the caller's thread, as a caller's own generator may require, one batch at a time."""

    def __init__(self, works: Iterator[Work], wake: threading.Event) -> None:
        self.ended = False
        self.fault: BaseException | None = None
        self._works, self._wake = works, wake
        wake.set()

    def take(self, limit: int) -> list[Work]:
        if limit <= 0 or self.ended:
            return []
        self._wake.set()
        try:
            taken = [*islice(self._works, 1)]
        except Exception as error:
            taken, self.fault = [], error
        self.ended = not taken
        return taken


@dataclass
class _Slot:
    """A batch that waits, then has a future, and then an outcome."""

    work: Work
    suspect: bool = False
    future: Future[Outcome] | None = None
    outcome: Outcome | None = None


class Pipeline:
    """The slots always cover, in order and once each, the records that are read and not yet given back."""

    def __init__(self, works: Iterator[Work], pool: Pool, reads_ahead: bool = True) -> None:
        self._pool, self._wake = pool, threading.Event()
        self._feed = (_Feed if reads_ahead else _DirectFeed)(works, self._wake)
        self._slots: list[_Slot] = []
        self._losses = 0

    def __iter__(self) -> Iterator[Outcome]:
        """An idle tick gives an empty outcome. A fault that ends the input is raised after all that precedes it."""
        while self._slots or not self._feed.ended:
            if not self._wake.wait(TICK):
                yield Outcome()
            self._wake.clear()
            self._slots = [new for slot in self._slots for new in self._settled(slot)]
            ready = []
            while self._slots and (outcome := self._slots[0].outcome):
                ready.append(outcome)
                del self._slots[0]
            self._refill()
            yield from ready
        if self._feed.fault:
            raise self._feed.fault

    def _refill(self) -> None:
        size = self._pool.size()
        self._slots += map(_Slot, self._feed.take(WINDOW * size - len(self._slots)))
        free = 2 * size - sum(slot.future is not None for slot in self._slots)
        for slot in self._slots:
            if free > 0 and not (slot.future or slot.outcome):
                slot.future, free = self._pool.submit(slot.work), free - 1
                slot.future.add_done_callback(lambda _: self._wake.set())

    def _settled(self, slot: _Slot) -> list[_Slot]:
        if slot.future is None or not slot.future.done():
            return [slot]
        try:
            outcome = self._pool.result(slot.future)
        except WorkerLost:
            return self._again(slot)
        rest, outcome.rest, self._losses = outcome.rest, [], 0
        return [_Slot((), outcome=outcome), *map(_Slot, rest)]

    def _again(self, slot: _Slot) -> list[_Slot]:
        """In halves, in case a graph was the cause. One that is alone in two lost workers is given up."""
        self._losses += 1
        if self._losses > MAX_LOSSES * self._pool.size():
            raise InputError("the workers keep dying; they may be out of memory")
        if self._losses == 1:
            warnings.warn("a worker died; its graphs are being done again", InputWarning, stacklevel=1)
        records = list(slot.work)
        if len(records) != 1:
            return [*map(_Slot, shares(records, 2))] if records else []
        if not slot.suspect:
            return [_Slot(records, suspect=True)]
        failed = Remark("bad", records[0].line, "two workers died on this graph; it may need more memory")
        return [_Slot((), outcome=Outcome(1, fingerprint(records[0]), remarks=[failed]))]
