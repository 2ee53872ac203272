"""Long runs say how far they are, share the cores, and stop when asked."""

import math
import os
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, TypeAlias, TypeVar

from pmlattice.errors import Undecided

if TYPE_CHECKING:
    from concurrent.futures import Future

TICK = 0.05  # seconds between two pulses of a thread that only waits

Watcher: TypeAlias = Callable[[str, int, int], None]
T = TypeVar("T")
R = TypeVar("R")


class _State(threading.local):
    watcher: Watcher | None = None
    cancelled: threading.Event | None = None
    deadline = math.inf
    question = ""


_state = _State()


@contextmanager
def watch(watcher: Watcher) -> Iterator[None]:
    """Call watcher(stage, done, total) now and then, for the work of this thread."""
    previous, _state.watcher = _state.watcher, watcher
    try:
        yield
    finally:
        _state.watcher = previous


@contextmanager
def until(deadline: float, question: str) -> Iterator[None]:
    """Past this `time.monotonic()`, a pulse of this thread raises `Undecided`. An earlier deadline stays in force."""
    previous = _state.deadline, _state.question
    _state.deadline, _state.question = min(previous, (deadline, question))
    try:
        yield
    finally:
        _state.deadline, _state.question = previous


def pulse(stage: str, done: int, total: int) -> None:
    """Kernels call this every few milliseconds. Entering Python lets a pending Ctrl-C raise."""
    if _state.cancelled and _state.cancelled.is_set():
        raise KeyboardInterrupt
    if time.monotonic() >= _state.deadline:
        raise Undecided(f"the time limit ran out before it was known {_state.question}")
    if _state.watcher:
        _state.watcher(stage, done, total)


def awaited(future: "Future[T]", stage: str) -> T:
    """The result of work that cannot pulse itself. If a pulse raises, the caller has to stop that work."""
    from concurrent.futures import wait

    pulse(stage, 0, 0)
    while not wait([future], TICK).done:
        pulse(stage, 0, 0)
    return future.result()


def thread_count() -> int:
    """PMLATTICE_THREADS if it is set, or else every core that this process may use."""
    wanted = os.environ.get("PMLATTICE_THREADS", "")
    if wanted.isdecimal():
        return max(1, int(wanted))
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_parallel(work: Callable[[T], R], items: Sequence[T]) -> list[R]:
    """[work(item) for item in items] on threads. An error or Ctrl-C stops them all at their next pulse."""
    threads = min(thread_count(), len(items))
    if threads <= 1 or _state.cancelled:
        return [work(item) for item in items]
    from concurrent.futures import ThreadPoolExecutor, as_completed

    cancelled, inherited = threading.Event(), dict(vars(_state))

    def enlist() -> None:
        vars(_state).update(inherited, cancelled=cancelled)

    pool = ThreadPoolExecutor(threads, initializer=enlist)
    try:
        futures = [pool.submit(work, item) for item in items]
        for future in as_completed(futures):
            future.result()
        return [future.result() for future in futures]
    finally:
        cancelled.set()
        pool.shutdown(cancel_futures=True)
