"""The tables that need Sage."""

import json
import subprocess
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from typing import Any

import pmlattice as pml
import probes
from catalogue import Spec
from clock import COMMAND, ROUNDS, rounds
from isolation import Stop, isolated
from meter import GENEROUS, Meter, note
from report import TARGET_HEAD, Row, row, seconds, table
from tables.covers import geng

SAGE_PROBES = Path(__file__).parent.parent / "sage_probes.py"
RACES = [  # the function, the graph, and how many times faster than Sage it should be
    ("is_brick", Spec("random_cubic", 1000), 500),
    ("canonical_partition", Spec("random_cubic", 1000), 500),
    ("is_brace", Spec("grid", 30), 200),
]


def sage(meter: Meter) -> Iterator[str]:
    import agreement  # here, or networkx would count in the memory of every measurement

    rows = [_race(meter, "basis of C60", "basis", pml.named_graph("c60"), 5000)]
    for function, spec, least in RACES:
        rows.append(_race(meter, f"`{function}`, {meter.name(spec)}", function, meter.graph(spec), least))
    graphs = [agreement.random_graph(seed) for seed in range(max(1, 3000 // meter.shrink))]
    pairs = list(zip(map(agreement.verdicts, graphs), ask(meter, "verdicts", graphs)["answers"], strict=True))
    covered = sum(ours["is_matching_covered"] for ours, _ in pairs)
    work = f"six functions on {len(graphs):,} random graphs, {covered:,} of them matching covered"
    rows.append(row(work, None, sum(ours != theirs for ours, theirs in pairs), "disagreements", most=0))
    yield table(TARGET_HEAD, rows)


def _race(meter: Meter, work: str, function: str, graph: pml.Graph, least: float) -> Row:
    edges = list(graph.edges())
    [found] = isolated(GENEROUS, probes.from_pairs, function, edges)
    if isinstance(found, Stop):
        raise SystemExit(f"{work}: {found.fault or found.reason}")
    (ours, answer), theirs = found, ask(meter, function, [edges])
    if theirs["answers"] != [answer]:
        raise SystemExit(f"{work}: Sage says {theirs['answers'][0]}, and pmlattice {answer}")
    return row(f"{work} (Sage: {seconds(theirs['seconds'])})", ours, theirs["seconds"] / ours, "× faster", least=least)


def census(meter: Meter) -> Iterator[str]:
    path, copies = meter.scratch / "cubic.g6", max(1, 100 // meter.shrink)
    path.write_bytes(geng("-c", "-d3", "-D3", "16"))
    graphs = [list(graph.edges()) for graph in pml.read(path)]
    sample = graphs[:: 8 * meter.shrink]
    theirs = len(sample) / ask(meter, "census_brick", sample)["seconds"]
    path.write_bytes(path.read_bytes() * copies)
    yield table(TARGET_HEAD, _census_rows(path, copies * len(graphs), theirs))


def _census_rows(path: Path, count: int, sage_rate: float) -> Iterator[Row]:
    command = [*COMMAND, "census", path, "--where", "brick", "--count", "--jobs"]
    every = rounds([*command, "1"], [*command, "2"])
    note("\n".join(map(str, every)))
    kept = every[:ROUNDS]
    one, two = median(each.first for each in kept), median(each.second for each in kept)
    rate, gains = count / one, [each.first / each.second for each in kept]
    work = f"one core: {rate:,.0f} graphs a second (Sage: {sage_rate:.0f})"
    yield row(work, one, rate / sage_rate, "× Sage", least=100)
    work = f"two cores: from {min(gains):.2f} to {max(gains):.2f}, with at most {kept[-1].stolen:.1%} stolen"
    yield row(work, two, median(gains), "× one core", least=1.7)
    overall = median(each.first / each.second for each in every)
    yield row(f"two cores, over all {len(every)} rounds", None, overall, "× one core")


def ask(meter: Meter, function: str, graphs: list[Any], script: Path = SAGE_PROBES) -> dict[str, Any]:
    command = [meter.sage_python, str(script), function]
    return json.loads(subprocess.check_output(command, input=json.dumps(graphs), text=True, timeout=GENEROUS.seconds))
