"""HiGHS stops when it is asked to."""

import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import pmlattice as pml
from pmlattice import progress
from pmlattice.polytope import highs
from pmlattice.polytope.child_process import in_child_process

FOREVER = 3600


def interrupt_at(wanted):
    def watcher(stage, done, total):
        if stage == wanted:
            signal.raise_signal(signal.SIGINT)

    return progress.watch(watcher)


def test_ctrl_c_inside_a_linear_program():
    graph = pml.named_graph("flower_snark:5")
    with interrupt_at("solving a linear program"), pytest.raises(KeyboardInterrupt):
        pml.basis(graph, "lp")
    assert pml.verify(graph, pml.basis(graph, "lp"))


def test_ctrl_c_kills_the_child(monkeypatch):
    children, start = [], subprocess.Popen
    monkeypatch.setattr(
        subprocess, "Popen", lambda *words, **pipes: children.append(start(*words, **pipes)) or children[0]
    )
    with progress.watch(lambda *_: children and signal.raise_signal(signal.SIGINT)), pytest.raises(KeyboardInterrupt):
        in_child_process("waiting", time.sleep, FOREVER)
    assert children[0].returncode


def test_the_earlier_of_two_deadlines_holds():
    with (
        progress.until(time.monotonic() + 0.2, "first"),
        progress.until(time.monotonic() + FOREVER, "second"),
        pytest.raises(pml.Undecided, match="known first"),
    ):
        in_child_process("waiting", time.sleep, FOREVER)
    assert in_child_process("printing", print, "noise") is None


def test_a_deadline_reaches_the_threads(monkeypatch):
    monkeypatch.setenv("PMLATTICE_THREADS", "2")
    with progress.until(0, "anything"), pytest.raises(pml.Undecided):
        progress.in_parallel(lambda done: progress.pulse("working", done, 2), [0, 1])


def test_a_child_that_fails_or_dies():
    with pytest.raises(ValueError, match="invalid literal"):
        in_child_process("reading", int, "x")
    with pytest.raises(pml.Undecided, match="was leaving died"):
        in_child_process("leaving", os._exit, 1)


@pytest.mark.skipif(os.name != "posix", reason="needs a named pipe")
def test_a_child_ends_with_its_parent(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    work = f"import time; held = open({str(tmp_path / 'pipe')!r}, 'w'); time.sleep({FOREVER})"
    script = f"from pmlattice.polytope.child_process import *; in_child_process('waiting', exec, {work!r}, {{}})"
    with subprocess.Popen([sys.executable, "-c", script]) as parent, open(tmp_path / "pipe") as pipe:
        parent.kill()
        assert pipe.read() == ""


def test_the_simplex_method_stops_when_a_pulse_raises():
    graph = pml.named_graph("grid:40x40")
    solver, released = highs.model([highs.degree_equations(graph)], np.ones(graph.edge_count)), threading.Event()
    solver.setOptionValue("presolve", "off")
    with ThreadPoolExecutor(1) as thread:
        thread.submit(released.wait)
        with interrupt_at("solving a linear program"), pytest.raises(KeyboardInterrupt):
            highs.run(solver, thread)
        released.set()
    assert solver.getModelStatus() == highs.Status.kInterrupt
