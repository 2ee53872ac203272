"""The pool of this machine: a process for each job, started only once the input has proved worth it.

`ProcessPoolExecutor` would lose all batches with one worker, and cannot stop a busy one.
"""

import multiprocessing
import os
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, TypeAlias

from pmlattice.census.batch import Outcome
from pmlattice.census.pipeline import WorkerLost
from pmlattice.census.work import Work

Task: TypeAlias = Callable[[Work, float], Outcome]  # processes a batch for about that many seconds

SLICE = 0.5  # seconds that a worker keeps a batch
WARM_UP = 0.03  # seconds of work in this process before any other is started
START_METHOD = "fork" if sys.platform == "linux" else "spawn"  # a fork has the imports already


class LocalPool:
    """Each thread owns one process, and only waits for it. The task must pickle, for workers that are spawned."""

    def __init__(self, task: Task, jobs: int) -> None:
        self._task, self._jobs, self._spent = task, jobs, 0.0
        self._threads = ThreadPoolExecutor(jobs, initializer=_block_interrupts)
        self._workers: dict[int, tuple[Any, Any]] = {}  # thread -> its process and its end of the pipe
        self._starting = threading.Lock()  # a fork must not inherit a sibling's end of a pipe
        self._closed = False

    def size(self) -> int:
        return self._jobs

    def submit(self, work: Work) -> Future[Outcome]:
        if self._jobs > 1 and self._spent >= WARM_UP:
            return self._threads.submit(self._delegate, work)
        future: Future[Outcome] = Future()
        started = time.monotonic()
        future.set_result(self._task(work, SLICE if self._jobs == 1 else WARM_UP))
        self._spent += time.monotonic() - started
        return future

    def result(self, future: Future[Outcome]) -> Outcome:
        return future.result()

    def close(self) -> None:
        with self._starting:
            self._closed = True
            for process, _ in self._workers.values():
                process.kill()
        self._threads.shutdown(cancel_futures=True)
        for process, _ in self._workers.values():
            process.join()

    def _delegate(self, work: Work) -> Outcome:
        process, pipe = self._workers.get(threading.get_ident()) or self._start()
        try:
            pipe.send(work)
            answer = pipe.recv()
        except (EOFError, OSError):
            with self._starting:
                del self._workers[threading.get_ident()]
                process.kill()
                process.join()
            raise WorkerLost from None
        if isinstance(answer, str):
            raise RuntimeError(f"a worker failed:\n{answer}")
        return answer

    def _start(self) -> tuple[Any, Any]:
        context: Any = multiprocessing.get_context(START_METHOD)
        with self._starting:
            if self._closed:
                raise WorkerLost
            ours, theirs = context.Pipe()
            process = context.Process(target=_serve, args=(self._task, theirs), daemon=True)
            process.start()
            theirs.close()
            return self._workers.setdefault(threading.get_ident(), (process, ours))


def _block_interrupts() -> None:
    """Workers inherit this, so that Ctrl-C is left to the parent from their first moment."""
    if hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])


def _serve(task: Task, pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    os.environ["PMLATTICE_THREADS"] = "1"
    threading.Thread(target=_end_with_parent, daemon=True).start()
    try:
        while True:
            work = pipe.recv()
            try:
                answer: Outcome | str = task(work, SLICE)
            except Exception:
                answer = traceback.format_exc()
            pipe.send(answer)
    finally:
        os._exit(1)  # with no flush of the buffers that a fork copied


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
