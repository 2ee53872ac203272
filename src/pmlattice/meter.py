"""The line of progress on a terminal, for the command and for a census in Python."""

from __future__ import annotations

import os
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Any

from pmlattice import progress
from pmlattice.formats.text.streams import printable

DELAY = 0.7  # seconds of silence before progress shows
TICK = 0.1


class _Meter:
    """One line of progress, drawn by a thread of its own, so that it also moves in work that reports nothing."""

    def __init__(self, stage: str) -> None:
        self.report(stage, 0, 0)
        self.lock, self.finished = threading.RLock(), threading.Event()
        self._stage = stage
        self._started = self._quiet_since = time.monotonic()
        self._bar: Any = None

    def report(self, stage: str, done: int, total: int) -> None:
        self._latest = stage, done, total, time.monotonic()

    def run(self) -> None:
        while not self.finished.wait(TICK):
            with self.lock:
                if time.monotonic() - self._quiet_since > DELAY:
                    self._draw()

    @contextmanager
    def hidden(self) -> Iterator[None]:
        with self.lock:
            if self._bar is not None:
                self._bar.stop()
                self._bar = None
            yield
            self._quiet_since = time.monotonic()

    def _draw(self) -> None:
        stage, done, total, when = self._latest
        if time.monotonic() - when > 3:  # that stage is over, and the next one reports nothing
            stage, done, total = self._stage, 0, 0
        count = f"{done:,} of {total:,}" if total else f"{done:,}" if done else ""
        note = f"{count}  {time.monotonic() - self._started:.0f} s".strip()
        if self._bar is None:
            self._bar = _progress_bar()
        for task in self._bar.task_ids:
            self._bar.remove_task(task)
        self._bar.add_task(printable(stage), total=total or None, completed=done, note=note)
        self._bar.start()


def _progress_bar() -> Any:
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn

    return Progress(
        TextColumn("{task.description}", markup=False),
        BarColumn(24),
        TextColumn("{task.fields[note]}", markup=False),
        console=Console(stderr=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
    )


_meters: list[_Meter] = []


@contextmanager
def working(stage: str = "working") -> Iterator[None]:
    """On a terminal, show what `progress.pulse` reports in this block, once it has been silent for a moment."""
    if _meters or not (sys.stderr and sys.stderr.isatty()) or os.environ.get("TERM") == "dumb":
        yield
        return
    meter = _Meter(stage)
    thread = threading.Thread(target=meter.run, daemon=True)
    _meters.append(meter)
    thread.start()
    try:
        with progress.watch(meter.report):
            yield
    finally:
        meter.finished.set()
        thread.join()
        with meter.hidden():
            _meters.clear()


def hidden() -> AbstractContextManager[None]:
    """Keep progress off the terminal in this block."""
    return _meters[0].hidden() if _meters else nullcontext()


def is_running() -> bool:
    return bool(_meters)
