"""`basis` and `verify` on large graphs, in units of L and beside LEMON's time for the same graph."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from catalogue import Spec
from figures import Figure, median, worst
from meter import Meter, Target
from report import Row, cell, goal, table
from shapes import ALL_SHAPES, CLASSIC

SHAPE_SIZE, SHAPE_SEEDS = 100_000, (1, 2, 3)
SHAPE_TARGET, MEDIAN_TARGET, GROWTH_TARGET = Target(30), 2, 40
COMPOSITE_SIZE, COMPOSITE_COUNT, COMPOSITE_TARGET = 20_000, 200, Target(10)

FAMILIES = {  # None: no target of its own, so that of a shape
    Spec("random_cubic", 100_000): Target(3),
    Spec("delaunay", 100_000): Target(2),
    Spec("grid", 316): Target(1),
    Spec("complete", 1000): None,
    Spec("flower_snark", 25_001): None,
    Spec("triangular_grid", 300): None,
    Spec("many_bricks", 2000): None,
    Spec("nested_cuts", 2000): None,
    Spec("k4_chain", 5000): None,
    Spec("petersen_splices", 1000): None,
}
LARGE = {Spec("delaunay", 1_000_000): Target(40, 4), Spec("grid", 3162): Target(200, 4)}
POLYHEDRAL, POLYHEDRAL_LIMIT = [Spec("random_cubic", 500), Spec("petersen_splices", 60)], Target(150)


class Column(NamedTuple):
    """One measure of many graphs, with the most that their median and their worst may be."""

    title: str
    unit: str
    figures: dict[str, Figure]
    most: float | None = None
    median_most: float | None = None

    def summary(self) -> Row:
        ranked, middle = sorted(self.figures.items(), key=lambda item: item[1].order()), median(self.figures.values())
        best, last = (f"{cell(figure, self.unit)}, {name}" for name, figure in (ranked[0], ranked[-1]))
        goals = [] if self.median_most is None else [f"median {goal(self.median_most, self.unit, middle)}"]
        if self.most is not None:
            goals += [f"each {goal(self.most, self.unit, *self.figures.values())}"]
        return self.title, cell(middle, self.unit), best, last, "; ".join(goals)


def summary(title: str, columns: Iterable[Column]) -> str:
    return table((title, "median", "best", "worst", "target"), (column.summary() for column in columns))


def shapes(meter: Meter, names: Sequence[str] = tuple(ALL_SHAPES)) -> Iterator[str]:
    specs = [Spec(name, SHAPE_SIZE, seed) for name in names for seed in SHAPE_SEEDS]
    meter.prepare([*specs, *map(_tenth, specs)])
    columns = _shape_columns(meter, names)
    yield (
        f"Each shape has about {SHAPE_SIZE // meter.shrink:,} vertices, and each figure is the worst of seeds "
        f"{SHAPE_SEEDS[0]} to {SHAPE_SEEDS[-1]}. Growth is the time over that for a tenth of the vertices."
    )
    classic = [
        column._replace(
            title=f"{column.title}, the first {len(first)} shapes", figures={key: column.figures[key] for key in first}
        )
        for column in columns
        if column.unit == "L" and (first := [f"`{name}`" for name in names if name in CLASSIC])
    ]
    yield summary(f"{len(names)} shapes", [*columns, *classic])
    rows = ([key, *(cell(c.figures[key], c.unit, c.most) for c in columns)] for key in columns[0].figures)
    yield table(["shape", *(column.title for column in columns)], rows)


def _shape_columns(meter: Meter, names: Sequence[str]) -> list[Column]:
    heads = [("LEMON", "s", None, None)]
    for work, median_most in ("basis", MEDIAN_TARGET), ("verify", None):
        heads += [(work, "s", None, None), (f"{work} / L", "L", SHAPE_TARGET.time, median_most)]
        heads += [(f"{work} / LEMON", "×", None, None), (f"{work} growth", "×", GROWTH_TARGET, None)]
    heads += [("memory", "GB", SHAPE_TARGET.gigabytes, None)]
    columns = [Column(title, unit, {}, most, median_most) for title, unit, most, median_most in heads]
    for name in names:
        by_seed = [_shape_figures(meter, Spec(name, SHAPE_SIZE, seed)) for seed in SHAPE_SEEDS]
        for column, *figures in zip(columns, *by_seed, strict=True):
            column.figures[f"`{name}`"] = worst(figures)
    return columns


def _shape_figures(meter: Meter, spec: Spec) -> list[Figure]:
    """In the order of the columns."""
    small, run = meter.run(_tenth(spec), SHAPE_TARGET), meter.run(spec, SHAPE_TARGET)
    figures = [lemon := meter.lemon(spec, SHAPE_TARGET)]
    for time, earlier in (run.basis, small.basis), (run.verify, small.verify):
        figures += [time, time.per(meter.unit), time.per(lemon), time.per(earlier)]
    return [*figures, run.gigabytes]


def _tenth(spec: Spec) -> Spec:
    return spec._replace(size=spec.size // 10)


def families(meter: Meter) -> Iterator[str]:
    yield _graph_table(meter, {spec: target or SHAPE_TARGET for spec, target in FAMILIES.items()})


def large(meter: Meter) -> Iterator[str]:
    yield _graph_table(meter, LARGE)


def _graph_table(meter: Meter, targets: dict[Spec, Target]) -> str:
    meter.prepare(targets)
    works = [title for work in ("basis", "verify") for title in (work, f"{work} / L", f"{work} / LEMON")]
    head = ["graph", "vertices", "LEMON", *works, "memory", "target for the basis"]
    return table(head, (_graph_row(meter, spec, target) for spec, target in targets.items()))


def _graph_row(meter: Meter, spec: Spec, target: Target) -> Row:
    run, lemon = meter.run(spec, target), meter.lemon(spec, target)
    cells = [meter.name(spec), f"{meter.graph(spec).vertex_count:,}", cell(lemon, "s")]
    for time in run.basis, run.verify:
        cells += [cell(time, "s"), cell(time.per(meter.unit), "L"), cell(time.per(lemon), "×")]
    goals = goal(target.time, "L", run.basis.per(meter.unit)), goal(target.gigabytes, "GB", run.gigabytes)
    return [*cells, cell(run.gigabytes, "GB"), "; ".join(goals)]


def composites(meter: Meter, count: int = COMPOSITE_COUNT) -> Iterator[str]:
    specs = [Spec("composite", COMPOSITE_SIZE, seed) for seed in range(1, count + 1)]
    meter.prepare(specs)
    runs = {f"seed {spec.seed}": meter.run(spec, COMPOSITE_TARGET) for spec in specs}
    columns = []
    for work in "basis", "verify":
        times = {seed: getattr(run, work) for seed, run in runs.items()}
        in_units = {seed: time.per(meter.unit) for seed, time in times.items()}
        columns += [Column(work, "s", times), Column(f"{work} / L", "L", in_units, COMPOSITE_TARGET.time)]
    columns.append(Column("memory", "GB", {seed: run.gigabytes for seed, run in runs.items()}))
    yield summary(f"{count} composites of {specs[0].shrunk(meter.shrink).size:,} vertices", columns)


def polyhedral(meter: Meter) -> Iterator[str]:
    times = {meter.name(spec): meter.run(spec, POLYHEDRAL_LIMIT, "polyhedral").basis for spec in POLYHEDRAL}
    rows = ((name, cell(time, "s"), cell(time.per(meter.unit), "L")) for name, time in times.items())
    yield table(("graph", "basis", "basis / L"), rows)
