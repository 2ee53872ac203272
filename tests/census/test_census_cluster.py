"""A real Dask scheduler and workers, each a process of its own on the loopback interface."""

import json
import os
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack

import pytest
from census_tools import K4, PETERSEN, census, posix_only, random_lines, saved, started, wait_for

import pmlattice as pml
from pmlattice.census.cluster import process_remotely
from pmlattice.errors import InputError

distributed = pytest.importorskip("distributed")

LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
BLOCK = b"\n".join([*random_lines(120), b"A!", b""])
ROWS = ("--certify", "--csv", "--columns", "matchable,brick", "--format", "graph6")


@posix_only
def test_a_worker_killed_in_mid_run_and_then_the_scheduler(tmp_path):
    note, out = tmp_path / "scheduler.json", tmp_path / "out"
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, "cwd": tmp_path}
    with ExitStack() as stack:

        def dask(role, *options):
            return stack.enter_context(started(*options, *LOOPBACK, module=[f"distributed.cli.dask_{role}"], **quiet))

        scheduler = dask("scheduler", "--port", 0, "--scheduler-file", note)
        address = json.loads(wait_for(lambda: note.exists() and note.read_text()))["address"]
        worker = (address, "--no-nanny", "--nthreads", 1, "--local-directory", tmp_path, "--name")
        victim, _ = dask("worker", *worker, "victim"), dask("worker", *worker, "survivor")
        client = stack.enter_context(distributed.Client(address, set_as_default=False))
        client.wait_for_workers(2, timeout=120)
        (doomed,) = (key for key, info in client.scheduler_info()["workers"].items() if info["name"] == "victim")

        process = stack.enter_context(
            started(*ROWS, "--scheduler", address, stdout=stack.enter_context(out.open("wb")))
        )
        sent = [process.stdin.write(BLOCK)]
        wait_for(lambda: out.stat().st_size)
        victim.send_signal(signal.SIGSTOP)  # so that it surely holds a batch when it dies
        wait_for(lambda: client.processing()[doomed] or sent.append(process.stdin.write(BLOCK * 3)))
        victim.kill()
        sent.append(process.stdin.write(BLOCK))
        err = process.communicate(timeout=120)[1].decode()

        path = saved(tmp_path, BLOCK * (sum(sent) // len(BLOCK)))
        expected = census(path, *ROWS)
        assert (process.returncode, out.read_text(), err.replace("<stdin>", str(path))) == expected
        table = (saved(tmp_path, BLOCK), "--by", "bricks")
        assert census(*table, "--scheduler", address) == census(*table)
        graphs = [*random_lines(120), "petersen", "c60"]
        assert pml.tabulate(graphs, "oddness", scheduler=address) == pml.tabulate(graphs, "oddness")

        impatient = os.environ | {"DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT": "4s"}
        process = stack.enter_context(started("--format", "graph6", "--scheduler", address, env=impatient))
        process.stdin.write(K4 + b"\n")
        assert process.stdout.readline() == K4 + b"\n"
        client.close()
        scheduler.kill()
        err = process.communicate(K4 + b"\n", timeout=120)[1].decode()
        assert (process.returncode, err.count("\n")) == (2, 1) and "lost the Dask scheduler" in err, err


FATAL = """
import os
from pmlattice.census import batch
from pmlattice.measures.invariants import invariants
batch.invariants = lambda graph, **limit: os._exit(1) if graph.vertex_count == 4 else invariants(graph, **limit)
"""


def test_a_graph_that_kills_every_worker_is_left_out(tmp_path):
    import dask

    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "local_directory": tmp_path}
    with (
        dask.config.set({"distributed.scheduler.allowed-failures": 0}),
        distributed.LocalCluster(n_workers=1, threads_per_worker=1, preload=[FATAL], **options) as cluster,
        started(
            "--where", "barrier_classes", "--format", "graph6", "--scheduler", cluster.scheduler_address
        ) as process,
    ):
        process.stdin.write(K4 + b"\n")
        assert any(b"line 1: two workers died" in line for line in process.stderr)
        assert (process.communicate(PETERSEN, timeout=120)[0], process.returncode) == (PETERSEN + b"\n", 2)


WITHOUT_PMLATTICE = """
import sys
sys.modules.update(dict.fromkeys(["pmlattice", *(name for name in sys.modules if name.startswith("pmlattice."))]))
"""


def test_a_worker_without_pmlattice(tmp_path):
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "local_directory": tmp_path}
    with distributed.LocalCluster(n_workers=0, threads_per_worker=1, preload=[WITHOUT_PMLATTICE], **options) as cluster:
        with started("k4", "--scheduler", cluster.scheduler_address) as waiting:
            assert b"no workers" in waiting.stderr.readline()
            cluster.scale(1)
            err = waiting.communicate(timeout=120)[1]
            assert (waiting.returncode, err.count(b"\n")) == (2, 1) and b"need pmlattice" in err
        sent = cluster.scheduler.n_tasks
        status, out, err = census("k4", "--scheduler", cluster.scheduler_address, "-o", tmp_path / "out")
        assert (status, out, err.count("\n")) == (2, "", 1) and "1 of 1 worker cannot run pmlattice" in err
        assert (cluster.scheduler.n_tasks, len(cluster.scheduler.workers)) == (sent, 1) and not [*tmp_path.glob("out*")]


def test_no_scheduler_at_the_address():
    import dask

    with socket.socket() as silent, dask.config.set({"distributed.comm.timeouts.connect": "0.1s"}):
        silent.bind(("127.0.0.1", 0))
        for address in (f"tcp://127.0.0.1:{silent.getsockname()[1]}", "nothing://127.0.0.1", ""):
            status, out, err = census("k4", "--scheduler", address)
            assert (status, out, err.count("\n")) == (2, "", 1) and "scheduler" in err


def test_without_dask(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert "pmlattice[dask]" in census("k4", "--scheduler", "").err


def test_a_worker_of_another_version_refuses():
    with pytest.raises(InputError, match="a worker has"):
        process_remotely("0.0.0", b"")
