"""Measure pmlattice and its peers in one run, and rewrite the tables and the plot of docs/performance.md."""

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from statistics import median
from typing import Any

import agreement
import pmlattice as pml
from clock import ROUNDS, rounds, whole_process
from probes import edges_of
from report import Row, plot, row, seconds, table, update

HERE = Path(__file__).parent
DOCS = HERE.parent / "docs"
COMMAND = [str(Path(sys.executable).with_name("pmlattice"))]

LARGE = {  # the graph: its target in R, and its memory limit in GB
    "random_cubic 100000": (1, 1),
    "grid 1000": (3, 3),
    "delaunay 1000000": (3, 3),
    "complete 1000": (1, None),
    "flower_snark 25001": (1, None),
    "triangular_grid 300": (1, None),
    "many_bricks 2000": (1, None),
    "nested_cuts 2000": (1, None),
    "k4_chain 5000": (1, None),
    "petersen_splices 1000": (3, None),
}
GROWTH = {  # the family: its sizes, each with ten times the vertices of the last, and the most that a step may cost
    "grid": ((32, 100, 316, 1000), 20),
    "delaunay": ((1000, 10_000, 100_000, 1_000_000), 20),
    "random_cubic": ((1000, 10_000, 100_000), 50),
    "many_bricks": ((200, 2000), 100),
    "nested_cuts": ((200, 2000), 100),
    "k4_chain": ((500, 5000), 100),
    "petersen_splices": ((100, 1000), 100),
}
PEERS = {"rustworkx": (1000, 3000, 10_000), "networkx": (300, 1000, 3000)}


@cache
def probe(*arguments: str) -> dict[str, Any]:
    return json.loads(subprocess.check_output([sys.executable, HERE / "probes.py", *arguments]))


def basis(name: str, *options: str) -> dict[str, Any]:
    probe("prepare", name)  # in a process of its own, or the generator's memory would count
    return probe("basis", name, *options)


def yardstick() -> float:
    return probe("rustworkx", "random_cubic 10000")["seconds"]


class Benchmark:
    """Each public method gives the rows of one table."""

    def __init__(self, sage_python: str) -> None:
        self._sage_python = sage_python

    def construction(self) -> Iterator[Row]:
        yield "R, the yardstick", seconds(yardstick()), "", ""
        slowest = max(basis(f"random_cubic 10000 {seed}", "auto", str(seed))["seconds"] for seed in range(1, 11))
        yield row("`random_cubic 10000`, slowest of seeds 1 to 10", slowest, slowest / yardstick(), "R", most=1 / 50)
        for name, (target, _) in LARGE.items():
            found = basis(name)
            work = f"`{name}`: {found['vertices']:,} vertices, rank {found['rank']:,}"
            yield row(work, found["seconds"], found["seconds"] / yardstick(), "R", most=target)
        for name in ("random_cubic 500", "petersen_splices 60"):
            found = basis(name, "polyhedral")
            yield row(f"`{name}`, polyhedral", found["seconds"], found["seconds"] / yardstick(), "R", most=2)

    def verification(self) -> Iterator[Row]:
        for name in ["random_cubic 10000", *LARGE]:
            found = basis(name)
            allowed = max(3, yardstick() / 10 / found["seconds"])
            yield row(f"`{name}`", found["verify"], found["verify"] / found["seconds"], "× construction", most=allowed)

    def growth(self) -> Iterator[Row]:
        for family, (sizes, most) in GROWTH.items():
            times = [basis(f"{family} {size}")["seconds"] for size in sizes]
            factor, step = max((times[i] / times[i - 1], i) for i in range(1, len(sizes)))
            yield row(
                f"`{family}`, worst step: {sizes[step - 1]} to {sizes[step]}", times[step], factor, "×", most=most
            )

    def resources(self) -> Iterator[Row]:
        for name, (_, gigabytes) in LARGE.items():
            if gigabytes:
                yield row(f"peak memory, `{name}`", None, basis(name)["bytes"] / 1e9, "GB", most=gigabytes)
        yield row(
            "longest wait for Ctrl-C in any run above", None, max(basis(name)["deaf"] for name in LARGE), "s", most=1
        )
        info, numpy = (
            whole_process([*COMMAND, "info", "petersen"], 15),
            whole_process([sys.executable, "-c", "import numpy"], 15),
        )
        yield row("`pmlattice info petersen`", info, info / numpy, "× `import numpy`", most=2.5)
        with tempfile.TemporaryDirectory() as folder:
            graph, stored = Path(folder, "graph.txt"), Path(folder, "basis")
            for name in ("delaunay 100000", "delaunay 1000000"):
                graph.write_text("".join(f"{u} {v}\n" for u, v in edges_of(name)))
                writing = whole_process([*COMMAND, "basis", graph, "-o", stored])
                yield f"`basis -o FILE`, `{name}`", seconds(writing), f"{stored.stat().st_size / 1e6:.0f} MB", ""
                yield f"`verify FILE`, `{name}`", seconds(whole_process([*COMMAND, "verify", stored])), "", ""

    def coordinates(self) -> Iterator[Row]:
        for name in ("delaunay 100000", "grid 300", "random_cubic 10000", "petersen_splices 1000", "many_bricks 2000"):
            found = probe("express", name)
            work, most = f"`{name}`, coefficients of {found['bits']:,} bits", 3 if name.startswith("delaunay") else None
            yield row(work, found["seconds"], found["seconds"] / found["construction"], "× construction", most=most)

    def sage(self) -> Iterator[Row]:
        c60 = probe("basis", "c60")
        cases = [("basis of C60", "lattice", list(pml.named_graph("c60").edges()), c60["seconds"], c60["rank"], 5000)]
        for function, name, least in [
            ("is_brick", "random_cubic 1000", 500),
            ("canonical_partition", "random_cubic 1000", 500),
            ("is_brace", "grid 30", 200),
        ]:
            found = probe("structure", function, name)
            cases.append(
                (f"`{function}`, `{name}`", function, edges_of(name), found["seconds"], found["answer"], least)
            )
        for work, function, edges, ours, answer, least in cases:
            theirs = self._sage(function, [edges])
            if theirs["answers"] != [answer]:
                raise SystemExit(f"{work}: Sage says {theirs['answers'][0]}, and pmlattice {answer}")
            yield row(
                f"{work} (Sage: {seconds(theirs['seconds'])})", ours, theirs["seconds"] / ours, "× faster", least=least
            )
        graphs = [agreement.random_graph(seed) for seed in range(3000)]
        pairs = list(zip(map(agreement.verdicts, graphs), self._sage("verdicts", graphs)["answers"], strict=True))
        covered = sum(ours["is_matching_covered"] for ours, _ in pairs)
        work = f"six functions on {len(graphs):,} random graphs, {covered:,} of them matching covered"
        yield row(work, None, sum(ours != theirs for ours, theirs in pairs), "disagreements", most=0)

    def census(self) -> Iterator[Row]:
        geng = [shutil.which("geng") or "nauty-geng", "-q", "-c", "-d3", "-D3", "16"]
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "cubic.g6")
            path.write_bytes(subprocess.check_output(geng))
            graphs = [list(graph.edges()) for graph in pml.read(path)]
            theirs = len(graphs[::8]) / self._sage("census_brick", graphs[::8])["seconds"]
            path.write_bytes(path.read_bytes() * 100)
            command = [*COMMAND, "census", path, "--where", "brick", "--count", "--jobs"]
            every = rounds([*command, "1"], [*command, "2"])
        print(*every, sep="\n")
        kept = every[:ROUNDS]
        one, two = median(each.first for each in kept), median(each.second for each in kept)
        ours, gains = 100 * len(graphs) / one, [each.first / each.second for each in kept]
        work = f"one core: {ours:,.0f} graphs a second (Sage: {theirs:.0f})"
        yield row(work, one, ours / theirs, "× Sage", least=100)
        work = f"two cores: from {min(gains):.2f} to {max(gains):.2f}, with at most {kept[-1].stolen:.1%} stolen"
        yield row(work, two, median(gains), "× one core", least=1.7)
        overall = median(each.first / each.second for each in every)
        yield row(f"two cores, over all {len(every)} rounds", None, overall, "× one core")

    def _sage(self, function: str, graphs: list[Any]) -> dict[str, Any]:
        command = [self._sage_python, str(HERE / "sage_probes.py"), function]
        return json.loads(subprocess.check_output(command, input=json.dumps(graphs), text=True))


def curves() -> dict[str, list[tuple[int, float]]]:
    result = {}
    for family in ("grid", "delaunay", "random_cubic", "petersen_splices"):
        runs = [basis(f"{family} {size}") for size in GROWTH[family][0]]
        result[f"pmlattice: whole basis, {family}"] = [(run["vertices"], run["seconds"]) for run in runs]
    for peer, sizes in PEERS.items():
        result[f"{peer}: one matching, random_cubic"] = [
            (n, probe(peer, f"random_cubic {n}")["seconds"]) for n in sizes
        ]
    return result


def main() -> None:
    names = [name for name in vars(Benchmark) if not name.startswith("_")]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sage", required=True, help="a Python that has Sage")
    parser.add_argument("--only", choices=names, nargs="+", default=names, help="the tables to measure")
    options = parser.parse_args()
    benchmark = Benchmark(options.sage)
    for name in options.only:
        rows = table(list(getattr(benchmark, name)()))
        print(f"{name}\n\n{rows}\n", flush=True)
        update(DOCS / "performance.md", name, rows)
        if name == "growth":
            plot(DOCS / "images" / "scaling.svg", curves())


if __name__ == "__main__":
    main()
