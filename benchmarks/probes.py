"""The measurements. Each runs in a process of its own, and yields a result for each of its stages."""

import resource
import signal
import sys
import time
from collections.abc import Callable, Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

import lemon
import pmlattice as pml
from catalogue import load
from families import PETERSEN

RUNS, BUDGET = 3, 0.1  # a time is the least of so many runs; none starts after so many seconds
TICK = 0.05  # seconds between the signals that stand in for Ctrl-C


class Stage(NamedTuple):
    seconds: float
    peak_bytes: int  # of the whole process so far
    deaf: float  # the longest time for which a signal went unanswered


def least(run: Callable[[], tuple[float, Any]], runs: int = RUNS, budget: float = BUDGET) -> tuple[float, Any]:
    """The least of the times that `run` reports, and its last result."""
    times: list[float] = []
    while sum(times) < budget and len(times) < runs:
        result = None  # or two results would share the memory
        seconds, result = run()
        times.append(seconds)
    return min(times), result


def timed(work: Callable[[], Any], runs: int = RUNS, budget: float = BUDGET) -> tuple[float, Any]:
    def run() -> tuple[float, Any]:
        start, result = time.perf_counter(), work()
        return time.perf_counter() - start, result

    return least(run, runs, budget)


def watched(work: Callable[[], Any]) -> tuple[Stage, Any]:
    ticks = [time.perf_counter()]
    signal.signal(signal.SIGALRM, lambda *_: ticks.append(time.perf_counter()))
    signal.setitimer(signal.ITIMER_REAL, TICK, TICK)
    seconds, result = timed(work)
    signal.setitimer(signal.ITIMER_REAL, 0)
    deaf = max(later - earlier for earlier, later in pairwise([*ticks, time.perf_counter()]))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Stage(seconds, peak, deaf), result


def warm_up() -> None:
    """Pay for the lazy imports."""
    pml.verify(PETERSEN, pml.basis(PETERSEN))


def basis_and_verify(path: Path, method: str) -> Iterator[Stage]:
    graph = load(path)
    warm_up()
    stage, basis = watched(lambda: pml.basis(graph, method))
    yield stage
    stage, verdict = watched(lambda: pml.verify(graph, basis))
    if not verdict:
        raise ValueError(f"the checker refuses the basis: {verdict.reason}")
    yield stage


def one_matching(path: Path, library: Path) -> Iterator[float]:
    graph = load(path)
    seconds, size = least(lambda: lemon.time_matching(library, graph))
    if 2 * size != graph.vertex_count:
        raise ValueError("LEMON finds no perfect matching")
    yield seconds


def express(path: Path) -> Iterator[tuple[float, float, int]]:
    """The seconds of `express` and of `basis`, and the bits of the largest coefficient."""
    graph = load(path)
    warm_up()
    construction, basis = timed(lambda: pml.basis(graph))
    matchings = [pml.basis(graph, seed=seed).edge_ids(0) for seed in (1, 2, 3)]
    vector = np.bincount(np.concatenate(matchings), minlength=graph.edge_count)
    seconds, coordinates = timed(lambda: pml.express(basis, vector))
    yield seconds, construction, max(map(abs, coordinates)).bit_length()


def from_pairs(function: str, edges: list[Any]) -> Iterator[tuple[float, int]]:
    """The seconds, from a list of pairs as Sage's are, and the answer: a boolean or a length."""
    compute = getattr(pml, function)
    warm_up()
    seconds, answer = timed(lambda: compute(edges), runs=50, budget=1)
    yield seconds, len(answer) if isinstance(answer, list | pml.Basis) else bool(answer)
