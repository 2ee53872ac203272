import itertools
import os
import signal
import subprocess
from contextlib import closing, suppress
from functools import partial

import pytest
from census_tools import (
    K4,
    PETERSEN,
    census,
    linux_only,
    posix_only,
    random_lines,
    saved,
    started,
    wait_for,
    without_shortcut,
)

from pmlattice.census import batch, local, pipeline
from pmlattice.census.query import Query
from pmlattice.formats import batches

LINES = [*random_lines(120)[:70], b"A!", b"&C]|w", *random_lines(120)[70:], b"~", b"&C]|w"]
ROWS = ("--csv", "--columns", "matchable,bricks")
RANKED = ("--where", "rank", "--count")


@pytest.fixture
def eager(monkeypatch):
    """Workers from the first graph on, and many batches."""
    monkeypatch.setattr(local, "WARM_UP", 0)
    monkeypatch.setattr(pipeline, "BATCH_BYTES", 100)


def dying(monkeypatch, when):
    without_shortcut(monkeypatch)
    real = batch.invariants
    parent = os.getpid()

    def invariants(graph, time_limit):
        if os.getpid() != parent and when(graph):
            os.kill(os.getpid(), signal.SIGKILL)
        return real(graph, time_limit=time_limit)

    monkeypatch.setattr(batch, "invariants", invariants)


@pytest.mark.usefixtures("eager")
@pytest.mark.parametrize(("method", "seconds"), [(local.START_METHOD, 0), (local.START_METHOD, 9), ("spawn", 9)])
def test_workers_change_nothing(tmp_path, monkeypatch, method, seconds):
    path = saved(tmp_path, *LINES)
    expected = census(path, *ROWS, "-j", 1)
    assert expected.err.count("warning") == 1 and expected.out.count("\n") == 123
    monkeypatch.setattr(local, "START_METHOD", method)
    monkeypatch.setattr(local, "SLICE", seconds)
    assert census(path, *ROWS, "-j", 2) == expected


@pytest.mark.usefixtures("eager")
def test_workers_parse_planar_code_and_go_on_past_a_bad_graph(tmp_path):
    k4, path = bytes([4, 2, 3, 4, 0, 1, 4, 3, 0, 1, 2, 4, 0, 1, 3, 2, 0]), tmp_path / "in.pc"
    path.write_bytes(b">>planar_code<<" + k4 * 30 + bytes([2, 2, 0, 0]) + k4 * 30)
    status, out, err = census(path, "--where", "brick", "-j", 2)
    assert (status, out) == (2, "C~\n" * 60) and "graph 31: vertex 1 lists 2, but" in err


def test_a_tiny_input_starts_no_worker(tmp_path, monkeypatch):
    monkeypatch.delattr(local.LocalPool, "_start")
    assert census(saved(tmp_path, K4), "-j", 4) == (0, "C~\n", "")


def test_reading_keeps_only_a_window_ahead(tmp_path):
    first, taken = next(batches(saved(tmp_path, K4))), itertools.count()
    endless = (first for _ in taken)
    with closing(local.LocalPool(partial(batch.process_batch, Query("", False, (), "text", 1)), 1)) as pool:
        outcomes = (outcome for outcome in pipeline.Pipeline(endless, pool) if outcome.records)
        assert b"".join(outcome.text for outcome in itertools.islice(outcomes, 300)) == b"C~\n" * 300
    assert next(taken) <= 300 + 3 * pipeline.WINDOW + 1


@linux_only
@pytest.mark.usefixtures("eager")
def test_a_dead_worker_loses_nothing(tmp_path, monkeypatch):
    path, once = saved(tmp_path, *random_lines(120)[:50], K4, *random_lines(120)[50:]), tmp_path / "once"
    dying(monkeypatch, lambda graph: graph.vertex_count == 4 and not once.exists() and not once.touch())
    status, out, err = census(path, *ROWS, "-j", 2)
    assert (status, out) == (0, census(path, *ROWS, "-j", 1).out) and "a worker died" in err


@linux_only
@pytest.mark.usefixtures("eager")
def test_a_graph_that_kills_every_worker_is_left_out(tmp_path, monkeypatch):
    dying(monkeypatch, lambda graph: graph.vertex_count == 4)
    status, out, err = census(saved(tmp_path, *[PETERSEN] * 25, K4, *[PETERSEN] * 25), *RANKED, "-j", 2)
    assert (status, out) == (2, "50\n") and "line 26: two workers died" in err


@linux_only
@pytest.mark.usefixtures("eager")
def test_workers_that_always_die_end_the_census(tmp_path, monkeypatch):
    monkeypatch.setattr(pipeline, "MAX_LOSSES", 2)
    dying(monkeypatch, lambda graph: True)
    status, out, err = census(saved(tmp_path, *[PETERSEN] * 50), *RANKED, "-j", 2)
    assert (status, out) == (2, "") and "keep dying" in err


@posix_only
@pytest.mark.parametrize(("ending", "status"), [("closed pipe", 141), ("Ctrl-C", 130), ("kill", -9)])
def test_a_quiet_end_that_leaves_no_worker(ending, status):
    psutil = pytest.importorskip("psutil")

    def feed():
        with suppress(BrokenPipeError):
            process.stdin.write((PETERSEN + b"\n") * 20)

    def has_workers():
        feed()
        assert [process.stdout.readline() for _ in range(20)] == [PETERSEN + b"\n"] * 20  # with the input still open
        return psutil.Process(process.pid).children()

    with started("--where", "removable_edges == 15", "-j", 2, start_new_session=True) as process:
        wait_for(has_workers)
        if ending == "closed pipe":
            process.stdout.close()
            feed()
        elif ending == "Ctrl-C":
            os.killpg(process.pid, signal.SIGINT)
        else:
            process.kill()
        assert (process.stderr.read(), process.wait()) == (b"", status)  # the workers hold standard error too


@posix_only
def test_progress_shows_on_a_terminal():
    ours, theirs = os.openpty()
    environment, shown = os.environ | {"TERM": "xterm"}, bytearray()
    with started("--count", stderr=theirs, env=environment) as process:
        process.stdin.write((PETERSEN + b"\n") * 1234)
        wait_for(lambda: shown.extend(os.read(ours, 4096)) or b"1,234" in shown)
        assert process.communicate()[0] == b"1234\n"
    with started(stdin=theirs, stdout=subprocess.DEVNULL) as process:
        assert b"pipe them in" in process.stderr.read() and process.wait() == 2
    os.close(ours)
    os.close(theirs)
