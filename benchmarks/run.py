"""Measure pmlattice and its peers in one run, and print the tables of docs/performance.md as Markdown."""

import argparse
import os
import platform
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from catalogue import cache_folder
from meter import UNIT_GRAPHS, Meter, note
from report import seconds
from tables import beside_sage, counting, covers, molecules, scale, scaling, theory, usage, weighted

IN_UNITS = [
    scale.shapes,
    scale.families,
    scale.large,
    scale.composites,
    scale.polyhedral,
    theory.structure,
    weighted.weights,
    counting.counts,
    covers.batches,
    scaling.plot,
    usage.resources,
]
WITH_SAGE = [beside_sage.sage, beside_sage.census, counting.counting_peers]
TABLES = {
    table.__name__: table for table in [*IN_UNITS, usage.coordinates, molecules.molecules, covers.covers, *WITH_SAGE]
}


def options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=TABLES, nargs="+", default=[*TABLES], help="the tables to measure")
    parser.add_argument("--sage", default="", help="a Python that has Sage and Graphillion, for the tables with peers")
    parser.add_argument("--shrink", type=int, default=1, metavar="N", help="a trial, on graphs N times smaller")
    chosen = parser.parse_args()
    if chosen.shrink < 1:
        parser.error("--shrink must be at least 1")
    if not chosen.sage and any(TABLES[name] in WITH_SAGE for name in chosen.only):
        parser.error("the tables sage, census and counting_peers need --sage; --only leaves them out")
    return chosen


def blocks(meter: Meter, names: list[str]) -> Iterator[str]:
    if meter.shrink > 1:
        yield f"**A trial on graphs up to {meter.shrink} times smaller. The targets do not apply.**"
    if any(TABLES[name] in IN_UNITS for name in names):
        yield (
            f"L = {seconds(meter.unit)}: LEMON's median time for one matching of {meter.name(UNIT_GRAPHS[0])}, over "
            f'seeds 1 to {len(UNIT_GRAPHS)}. "LEMON" is its CPU time for the graph of the row; ours are wall-clock. '
            f"Python {platform.python_version()}, {os.cpu_count()} cores. A miss or a cliff is in bold."
        )
    for name in names:
        start = time.perf_counter()
        yield f"## {name}"
        yield from TABLES[name](meter)
        note(f"the table {name} took {seconds(time.perf_counter() - start)}")


def main() -> None:
    chosen = options()
    with tempfile.TemporaryDirectory() as scratch:
        meter = Meter(cache_folder(), Path(scratch), chosen.shrink, chosen.sage)
        for block in blocks(meter, chosen.only):
            print(block, end="\n\n", flush=True)
    if meter.faults:
        raise SystemExit("\n".join(["These measurements failed:", *meter.faults]))


if __name__ == "__main__":
    main()
