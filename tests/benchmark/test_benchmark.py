"""The benchmark reports what happened: cliffs as cliffs, and faults as faults. No test depends on a speed."""

import os
import shutil
import signal
import sys
import time
from pathlib import Path

import pytest

import catalogue
import families
import isolation
import lemon
import pmlattice as pml
import probes
from catalogue import Spec
from composites import composite
from figures import UNKNOWN, Figure, median, worst
from isolation import Limits, Stop, isolated
from meter import Meter, Target
from report import cell, goal
from tables import counting, covers, scale, theory, weighted

AMPLE = Limits(seconds=120, gigabytes=8)
isolation.PRELOADED.append("pytest")  # or each child would import it anew


def two_stages():
    yield from (1, 2)


def endless():
    time.sleep(1000)
    yield 1


def greedy():
    yield 1
    held = b"x" * 400_000_000
    time.sleep(1000)
    yield len(held)


def failing():
    yield 1
    raise ValueError("no good")


def crashing():
    yield 1
    os.kill(os.getpid(), signal.SIGKILL)


def test_a_probe_gives_its_stages_up_to_where_it_stops():
    assert isolated(AMPLE, two_stages) == [1, 2]
    assert isolated(AMPLE, failing) == [1, Stop("failed", 0, "ValueError: no good")]
    assert isolated(AMPLE, crashing) == [1, Stop("crashed", 0, "exit code -9")]
    [stop] = isolated(Limits(0.1, 8), endless)
    assert (stop.reason, stop.fault) == ("over 0.1 s", "")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux tells the resident memory")
def test_the_memory_cap():
    first, stop = isolated(Limits(120, 0.35), greedy)
    assert (first, stop.reason, stop.fault) == (1, "over 0.35 GB", "")


def test_a_cliff_is_worse_than_any_number_and_stays_a_cliff():
    cliff = Figure(10, "over 10 s")
    assert worst([Figure(50), cliff]) == cliff
    assert median([cliff, Figure(1), Figure(50)]) == Figure(50)
    assert cell(cliff.per(0.1), "L") == cell(cliff.per(Figure(2)), "×") == "**over 10 s**"
    assert cell(Figure(2).per(cliff), "×") == "< 0.2 ×"
    assert goal(1, "GB", Figure(0, UNKNOWN)) == "≤ 1 GB, **not measured**"
    column = scale.Column("basis", "L", {"a": Figure(1), "b": cliff, "c": Figure(31)}, most=30, median_most=40)
    targets = "median ≤ 40 L; each ≤ 30 L, **missed** (2)"
    assert column.summary() == ("basis", "31 L", "1 L, a", "**over 10 s**, b", targets)


def test_a_refused_basis_is_a_fault(tmp_path, monkeypatch):
    [path] = catalogue.store(Spec("klee", 36), tmp_path / "g.npy")
    monkeypatch.setattr(probes, "watched", lambda work: (None, work()))
    monkeypatch.setattr(pml, "basis", lambda *_: [])
    with pytest.raises(ValueError, match="the checker refuses the basis: too few"):
        list(probes.basis_and_verify(path, "auto"))


def test_the_probes_of_counts():
    grid = pml.named_graph("grid:4")
    answers = [next(counting.measured(grid, work))[1] for work in counting.WORK]
    assert answers == [counting._determinant(grid, 4), 24, 1, True, 36]
    with pytest.raises(SystemExit, match="FLINT says 35"):
        counting._race("count", "FLINT", (1, 36), (1, 35), 100)


def test_the_plain_sat_encoding_is_a_true_peer():
    pytest.importorskip("pysat")
    graphs = [pml.named_graph(name) for name in ("cube", "flower_snark:5", "petersen")]
    assert [covers.sat_index(graph, "minisat22") for graph in graphs] == [3, 4, 5]
    assert all(covers.sat_fulkerson(graph, solver) for graph in graphs for solver in covers.SOLVERS)


def test_the_generators_are_seeded():
    assert composite(200, 5) == composite(200, 5) != composite(200, 4)
    assert Spec("grid", 6, 3).generate().edges() == families.grid(6, 3)
    assert Spec("delaunay", 50, 3).generate().edges() == families.delaunay(50, 3)


@pytest.mark.parametrize("spec", [*scale.FAMILIES, *scale.LARGE], ids=str)
def test_shrunk_graphs_keep_a_perfect_matching(spec):
    assert spec.shrunk(1) == spec
    assert pml.basis(spec.shrunk(10**6).generate()).matchable


def test_missing_tools_are_named(tmp_path, monkeypatch):
    monkeypatch.setenv("CXX", str(tmp_path / "none"))
    with pytest.raises(SystemExit, match=r"needs a C\+\+ compiler"):
        lemon.build(tmp_path)
    if shutil.which("c++"):
        monkeypatch.setenv("CXX", "c++ -nostdinc")
        with pytest.raises(SystemExit, match=r"liblemon-dev\n.*lemon/matching.h"):
            lemon.build(tmp_path)


@pytest.mark.skipif(not Path("/usr/include/lemon").exists(), reason="LEMON is not installed")
def test_the_tables_on_small_graphs(tmp_path):
    meter = Meter(tmp_path / "graphs", tmp_path, shrink=1000)
    assert lemon.time_matching(meter.library, pml.as_graph([(0, 1), (0, 2), (0, 3), (3, 4), (0, 5)]))[1] == 2
    _, summary, rows = scale.shapes(meter, ["klee"])
    assert summary.startswith("| 1 shapes | median | best | worst | target |")
    assert [line.split(" | ")[0] for line in rows.splitlines()] == ["| shape", "| ---", "| `klee`"]
    assert {line.count("|") for line in rows.splitlines()} == {12}
    assert "2 composites of 36 vertices" in next(scale.composites(meter, 2))
    assert [*theory.structure(meter, ["strip"])][-1].splitlines()[-1].count(" L") == 4
    assert meter.faults == []
    for shrink in (0, 1000):  # the probe raises if the two disagree
        assert len([*weighted.side_by_side(meter.path(Spec("klee", 100_000)), meter.library, 100, shrink)]) == 2
    run = meter.run(Spec("klee", 100_000), Target(1), "fastest")
    assert (run.basis.cliff, run.verify.cliff) == ("failed", "unknown")
    assert meter.faults[0].startswith("`klee 100`: InputError")
