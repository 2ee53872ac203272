"""Listing, counting and sampling: in units of L, and beside Sage, FLINT and Graphillion."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

import flint

import pmlattice as pml
from catalogue import Spec, load
from figures import Figure
from isolation import Limits, Stop, isolated
from meter import GENEROUS, Meter
from probes import timed
from report import TARGET_HEAD, Row, cell, row, seconds, table
from shapes import SHAPES
from tables.beside_sage import SAGE_PROBES, ask
from tables.scale import Column, summary

PLANAR_SIZE, PLANAR_TARGET = 5_000, 30  # vertices, L
LIMITS = Limits(seconds=150, gigabytes=4)
WORK: dict[str, Callable[[pml.Graph], Any]] = {
    "count": lambda graph: pml.count_perfect_matchings(graph),
    "probabilities": lambda graph: pml.edge_probabilities(graph),
    "one sample": lambda graph: pml.random_perfect_matchings(graph, 1),
    "`is_pfaffian`": lambda graph: pml.is_pfaffian(graph),
    "list": lambda graph: list(pml.perfect_matchings(graph)),
}
ON_SHAPES = [*WORK][:4]


def counts(meter: Meter, names: Sequence[str] = (*SHAPES, "delaunay")) -> Iterator[str]:
    meter.prepare(specs := [Spec(name, PLANAR_SIZE) for name in names])
    planar = [spec for spec in specs if pml.invariants(meter.graph(spec)).planar]
    times = {meter.name(spec): [_in_units(meter, spec, work) for work in ON_SHAPES] for spec in planar}
    columns = [
        Column(work, "L", {name: each[i] for name, each in times.items()}, None if i else PLANAR_TARGET)
        for i, work in enumerate(ON_SHAPES)
    ]
    yield summary(f"{len(planar)} planar shapes", columns)
    yield table(["graph", *ON_SHAPES], ([name, *(cell(f, "L") for f in each)] for name, each in times.items()))
    grid, diamond = Spec("grid", 200), f"aztec:{max(2, 50 // meter.shrink)}"
    count, (sample, _) = _in_units(meter, grid, "count"), _ours("one sample", pml.named_graph(diamond))
    rows = [
        (f"count, {meter.name(grid)}", cell(count, "L", 300), "≤ 300 L"),
        (f"one sample, `{diamond}`", cell(Figure(sample).per(meter.unit), "L", 100), "≤ 100 L"),
    ]
    yield table(["work", "time", "target"], rows)


def counting_peers(meter: Meter) -> Iterator[str]:
    c60, cubic = pml.named_graph("c60"), Spec("random_cubic", 100)
    side, graph = max(2, 60 // meter.shrink // 2 * 2), meter.graph(cubic)
    sage = ask(meter, "list_all", [c60.edges()])
    graphillion = ask(meter, "greedy", [graph.edges()], SAGE_PROBES.with_name("graphillion_probe.py"))
    grid = pml.named_graph(f"grid:{side}")
    rows = [
        _race("list C60", "Sage", _ours("list", c60), (sage["seconds"], *sage["answers"]), 100),
        _race(f"count, `grid {side}`", "FLINT", _ours("count", grid), timed(lambda: _determinant(grid, side)), 100),
        _race(
            f"count, {meter.name(cubic)}",
            "Graphillion",
            _ours("count", graph),
            (graphillion["seconds"], *graphillion["answers"]),
            30,
        ),
    ]
    yield table(TARGET_HEAD, rows)


def _race(work: str, peer: str, ours: tuple[float, int], theirs: tuple[float, int], least: float) -> Row:
    if ours[1] != theirs[1]:
        raise SystemExit(f"{work}: {peer} says {theirs[1]}, and pmlattice {ours[1]}")
    return row(f"{work} ({peer}: {seconds(theirs[0])})", ours[0], theirs[0] / ours[0], "× faster", least=least)


def _determinant(grid: pml.Graph, side: int) -> int:
    """Black squares against white ones, with Kasteleyn's signs: every other column of vertical edges is negated."""
    matrix = flint.fmpz_mat(side * side // 2, side * side // 2)
    for u, v in grid.ends.tolist():
        black, white = (u, v) if (u + u // side) % 2 else (v, u)
        matrix[black // 2, white // 2] = -1 if v - u == side and u % 2 else 1
    return abs(int(matrix.det()))


def _in_units(meter: Meter, spec: Spec, work: str) -> Figure:
    [found] = meter.stages(LIMITS, measured, spec, work)
    return (Figure(found.seconds, found.reason) if isinstance(found, Stop) else Figure(found[0])).per(meter.unit)


def _ours(work: str, graph: pml.Graph) -> tuple[float, int]:
    [found] = isolated(GENEROUS, measured, graph, work)
    if isinstance(found, Stop):
        raise SystemExit(f"{work}: {found.fault or found.reason}")
    return found


def measured(source: Path | pml.Graph, work: str) -> Iterator[tuple[float, int]]:
    """A probe: the seconds, and the answer or its length."""
    graph = load(source) if isinstance(source, Path) else source
    WORK[work](pml.named_graph("cube"))  # pays for the lazy imports
    time, answer = timed(lambda: WORK[work](graph))
    yield time, answer if isinstance(answer, int) else len(answer) if isinstance(answer, list) else bool(answer)
