"""Inputs for a census, and two ways to run one."""

import functools
import io
import os
import random
import subprocess
import sys
import time
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from typing import NamedTuple

import numpy as np
import pytest

import pmlattice as pml
from pmlattice.census.shortcut import Scan, Shortcut
from pmlattice.cli import main
from pmlattice.formats import to_graph6
from pmlattice.kernels.batches.scanner import UNREAD

K4, C4, P3, PRISM, PETERSEN = b"C~", b"Cl", b"Bg", b"E{Sw", b"IheA@GUAo"
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals")
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs workers that are forks")


class Result(NamedTuple):
    status: int
    out: str
    err: str


def census(*arguments):
    """Run the command in this process."""
    out, err = io.TextIOWrapper(io.BytesIO(), encoding="utf-8"), io.StringIO()
    with redirect_stdout(out), redirect_stderr(err), pytest.raises(SystemExit) as end:
        main(["census", *map(str, arguments)])
    out.flush()
    return Result(end.value.code, out.buffer.getvalue().decode(), err.getvalue())


def without_shortcut(monkeypatch):
    """Every graph is read as a record, and goes to `invariants`."""

    def scan(self, block, start):
        return Scan(np.int32([UNREAD]), np.int32([start, block.find(b"\n", start) + 1 or len(block)]), {})

    monkeypatch.setattr(Shortcut, "scan", scan)
    monkeypatch.setattr(Shortcut, "answer", lambda self, graph: None)


@contextmanager
def started(*arguments, module=("pmlattice", "census"), **options):
    """A process with pipes, which is killed at the end of the block."""
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen(
        [sys.executable, "-m", *module, *map(str, arguments)], bufsize=0, **pipes | options
    ) as process:
        try:
            yield process
        finally:
            process.kill()


def wait_for(condition):
    """The patience only keeps a failure from hanging."""
    patience = time.monotonic() + 120
    while not (value := condition()):
        assert time.monotonic() < patience, "the awaited event never came"
        time.sleep(0.02)
    return value


def saved(folder, *lines):
    path = folder / "in.g6"
    path.write_bytes(b"".join(line + b"\n" for line in lines))
    return path


@functools.cache
def random_lines(count, orders=(5, 6, 8, 8, 10, 10)):
    rng, lines = random.Random(count), []
    for n in rng.choices(orders, k=count):
        pairs = [(u, v) for v in range(n) for u in range(v) if v == u + 1 or rng.random() < 2.6 / n]
        lines.append(to_graph6(pml.Graph(n, pairs)))
    return lines
