"""Time whole processes, on a machine that may be shared."""

import subprocess
import sys
import time
from pathlib import Path
from typing import Any, NamedTuple

COMMAND = [str(Path(sys.executable).with_name("pmlattice"))]
ROUNDS, MAX_ROUNDS = 5, 15
TIMEOUT = 600  # seconds
QUIET = 0.01  # the share of the cores' time that a hypervisor may take from a round


class Round(NamedTuple):
    stolen: float
    first: float
    second: float


def whole_process(command: list[Any], runs: int = 1) -> float:
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        subprocess.run(command, check=True, stdout=subprocess.PIPE, timeout=TIMEOUT)  # without a pipe, it would poll
        times.append(time.perf_counter() - start)
    return min(times)


def rounds(first: list[Any], second: list[Any]) -> list[Round]:
    """Run the two in turn until ROUNDS rounds were quiet. The rounds come quietest first, whatever their times."""
    found: list[Round] = []
    while sum(each.stolen <= QUIET for each in found) < ROUNDS and len(found) < MAX_ROUNDS:
        before, times, after = _ticks(), (whole_process(first), whole_process(second)), _ticks()
        found.append(Round((after[0] - before[0]) / max(after[1] - before[1], 1), *times))
    return sorted(found, key=lambda each: each.stolen)


def _ticks() -> tuple[int, int]:
    """Those that a hypervisor gave to other guests, and all. Only Linux tells."""
    stat = Path("/proc/stat")
    ticks = [*map(int, stat.read_text().split()[1:9])] if stat.exists() else [0]
    return ticks[-1], sum(ticks)
