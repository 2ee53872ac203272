"""What a user waits for besides the basis: Ctrl-C, start-up, files and coordinates."""

import sys
from collections.abc import Iterator

import numpy as np

import probes
from catalogue import Spec
from clock import COMMAND, whole_process
from figures import worst
from isolation import Stop
from meter import GENEROUS, Meter
from report import TARGET_HEAD, Row, cell, goal, row, seconds, table
from tables.scale import FAMILIES, LARGE, SHAPE_TARGET

STORED = [Spec("delaunay", 100_000), Spec("delaunay", 1_000_000)]
EXPRESSED = {  # the graph, and the most that `express` may take, in constructions
    Spec("delaunay", 100_000): 3,
    Spec("grid", 300): None,
    Spec("random_cubic", 10_000): None,
    Spec("petersen_splices", 1000): None,
    Spec("many_bricks", 2000): None,
}


def resources(meter: Meter) -> Iterator[str]:
    deaf = worst(meter.run(spec, target or SHAPE_TARGET).deaf for spec, target in (FAMILIES | LARGE).items())
    rows: list[Row] = [("longest wait for Ctrl-C, families and large graphs", "", cell(deaf, "s"), goal(1, "s", deaf))]
    info = whole_process([*COMMAND, "info", "petersen"], 15)
    numpy = whole_process([sys.executable, "-c", "import numpy"], 15)
    rows.append(row("`pmlattice info petersen`", info, info / numpy, "× `import numpy`", most=2.5))
    yield table(TARGET_HEAD, [*rows, *(each for spec in STORED for each in _file_rows(meter, spec))])


def _file_rows(meter: Meter, spec: Spec) -> Iterator[Row]:
    graph, stored, name = meter.scratch / "graph.txt", meter.scratch / "basis", meter.name(spec)
    np.savetxt(graph, meter.graph(spec).ends, "%d")
    writing = whole_process([*COMMAND, "basis", graph, "-o", stored])
    yield f"`basis -o FILE`, {name}", seconds(writing), f"{stored.stat().st_size / 1e6:.0f} MB", ""
    yield f"`verify FILE`, {name}", seconds(whole_process([*COMMAND, "verify", stored])), "", ""


def coordinates(meter: Meter) -> Iterator[str]:
    yield table(TARGET_HEAD, (_express_row(meter, spec, most) for spec, most in EXPRESSED.items()))


def _express_row(meter: Meter, spec: Spec, most: float | None) -> Row:
    [found] = meter.stages(GENEROUS, probes.express, spec)
    if isinstance(found, Stop):
        return meter.name(spec), f"**{found.reason}**", "", ""
    time, construction, bits = found
    work = f"{meter.name(spec)}, coefficients of {bits:,} bits"
    return row(work, time, time / construction, "× construction", most=most)
