"""How a run behaves: the same result each time, progress, and stopping."""

import os
import subprocess
import sys
import threading

import pytest

import families
import pmlattice as pml
import zoo
from pmlattice import progress
from pmlattice.lattice.solver import pipeline


def flips(basis):
    return [basis.flip(i) for i in range(len(basis))]


def test_one_seed_gives_one_basis_in_every_process():
    code = (
        "import pmlattice as pml; g = [(f'v{u}', f'v{v}') for u, v in pml.named_graph('flower_snark:5').edges()];"
        "print([list(pml.basis(g, method, 5)) for method in ('auto', 'polyhedral')])"
    )
    runs = [
        subprocess.check_output([sys.executable, "-c", code], env={**os.environ, "PYTHONHASHSEED": salt})
        for salt in "12"
    ]
    assert runs[0] == runs[1]


def test_seeds_choose_different_bases():
    assert flips(pml.basis(families.grid(6), seed=1)) != flips(pml.basis(families.grid(6), seed=2))


def test_the_thread_count_does_not_change_the_basis(monkeypatch):
    monkeypatch.setattr(pipeline, "SHARE_EDGES", 50)
    edges = zoo.side_by_side(*(zoo.splice(seed, count=6) for seed in range(9)), zoo.sparse(1, 100, 80))
    results = []
    for threads in "13":
        monkeypatch.setenv("PMLATTICE_THREADS", threads)
        results.append(pml.basis(edges))
        assert pml.verify(edges, results[-1])
    assert flips(results[0]) == flips(results[1])
    unmatchable = pml.basis(edges + [("hub", leaf) for leaf in "abc"])
    assert unmatchable.tutte_set == ["hub"]


def test_kernels_report_progress_and_stop_when_the_report_raises():
    stages = []

    def interrupt(stage, done, total):
        stages.append(stage)
        if stage == "adding ears":
            raise KeyboardInterrupt

    with progress.watch(interrupt), pytest.raises(KeyboardInterrupt):
        pml.basis(pml.named_graph("grid:300x300"))
    assert stages.count("adding ears") == 1


def test_one_failing_thread_stops_the_others(monkeypatch):
    monkeypatch.setenv("PMLATTICE_THREADS", "2")
    started = threading.Event()

    def work(fails):
        while not fails:
            started.set()
            progress.pulse("spinning", 0, 0)
        started.wait()
        raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError):
        progress.in_parallel(work, [False, True])
