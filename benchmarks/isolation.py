"""Run a probe in a process of its own, under limits, so that a cliff costs one figure and not the benchmark."""

import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from functools import cache
from multiprocessing import forkserver
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, NamedTuple
from unittest.mock import patch

POLL = 0.05  # seconds between two looks at the child
PRELOADED = ["run", "flint", "pmlattice.lattice.verification"]
STARTING = threading.Lock()


class Limits(NamedTuple):
    seconds: float  # for each stage
    gigabytes: float  # resident; only Linux tells


class Stop(NamedTuple):
    """Why a stage gave no result, and how long it had run. A `fault` is an error or a crash, as opposed to a limit."""

    reason: str
    seconds: float
    fault: str = ""


def isolated(limits: Limits, probe: Callable[..., Iterator[Any]], *arguments: Any) -> list[Any]:
    """What the probe yields, one item for each stage. If it does not get to its end, the last item is a `Stop`."""
    receiver, sender = _context().Pipe(duplex=False)
    child = _context().Process(target=_serve, args=(sender, probe, arguments), daemon=True)
    child.start()
    sender.close()
    stages: list[Any] = []
    try:
        while (stage := _next_stage(child, receiver, limits)) is not None:
            stages.append(stage)
            if isinstance(stage, Stop):
                break
    finally:
        child.kill()
        child.join()
        receiver.close()
    return stages


@cache
def _context() -> Any:
    """Children are forks of a server that has only imported. So they start at once, and with the same memory."""
    forkserver.set_forkserver_preload(PRELOADED)
    with STARTING, patch.dict(os.environ, PYTHONPATH=os.pathsep.join(sys.path)):  # it does not inherit sys.path
        forkserver.ensure_running()
    return multiprocessing.get_context("forkserver")


def _serve(sender: Connection, probe: Callable[..., Iterator[Any]], arguments: tuple[Any, ...]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent ends this process
    try:
        for stage in probe(*arguments):
            sender.send(stage)
        sender.send(None)
    except Exception as error:
        sender.send(Stop("failed", 0, f"{type(error).__name__}: {error}"))


def _next_stage(child: Any, receiver: Connection, limits: Limits) -> Any:
    start = time.perf_counter()
    while not receiver.poll(POLL):
        elapsed = time.perf_counter() - start
        if _resident_bytes(child.pid) > limits.gigabytes * 1e9:
            return Stop(f"over {limits.gigabytes:g} GB", elapsed)
        if elapsed > limits.seconds:
            return Stop(f"over {limits.seconds:.3g} s", elapsed)
    try:
        return receiver.recv()
    except EOFError:
        child.join()
        return Stop("crashed", 0, f"exit code {child.exitcode}")


def _resident_bytes(pid: int) -> int:
    try:
        return int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")
    except OSError:
        return 0
