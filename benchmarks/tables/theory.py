"""The structure of matching covered graphs, in units of L and beside the basis of the same graph."""

from collections.abc import Iterator, Sequence
from math import isqrt
from pathlib import Path

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

import pmlattice as pml
from catalogue import Spec, load
from families import PETERSEN
from figures import UNKNOWN, Figure
from isolation import Limits, Stop
from meter import LEAST_SECONDS, Meter
from probes import timed
from report import cell, table
from shapes import SHAPES
from tables.scale import Column, summary

TARGETS = {  # by the number of vertices: each function, with the most that it may take in L
    100_000: {
        "is_brace": 5,
        "basis": None,
        "is_brick": 15,
        "is_bicritical": 15,
        "canonical_partition": 40,
        "tight_cut_decomposition": 40,
        "dependence_classes": 40,
    },
    10_000: {"basis": None, "removable_edges": 30, "removable_doubletons": 30},
    2000: {"basis": None, "ears": 30, "b_invariant_edges": 30, "facets": 30},
}
FAMILIES = {  # the size that gives about n vertices
    "random_cubic": lambda n: n,
    "delaunay": lambda n: n,
    "grid": lambda n: isqrt(n) // 2 * 2,
    "triangular_grid": lambda n: isqrt(n) // 2 * 2,
    "flower_snark": lambda n: n // 4 | 1,
    "many_bricks": lambda n: n // 7,
    "nested_cuts": lambda n: n // 6,
    "k4_chain": lambda n: n // 2,
    "petersen_splices": lambda n: min(n // 8, 1250),  # its generator is quadratic
}
LIMITS = Limits(LEAST_SECONDS, gigabytes=3)


def structure(meter: Meter, names: Sequence[str] = (*FAMILIES, *SHAPES)) -> Iterator[str]:
    yield (
        "A graph that is not matching covered gives its largest component of admissible edges. After a stop, the later "
        "functions are not measured on that graph."
    )
    for n, targets in TARGETS.items():
        specs = [Spec(name, FAMILIES[name](n) if name in FAMILIES else n) for name in names]
        meter.prepare(specs)
        rows = {meter.name(spec): _figures(meter, spec, tuple(targets)) for spec in specs}
        columns = [
            Column(f"`{function}`", "L", {name: row[place] for name, row in rows.items()}, most)
            for place, (function, most) in enumerate(targets.items())
        ]
        yield summary(f"about {n // meter.shrink:,} vertices", columns)
        cells = ([name, *(cell(c.figures[name], c.unit, c.most) for c in columns)] for name in rows)
        yield table(["graph", *(column.title for column in columns)], cells)


def _figures(meter: Meter, spec: Spec, functions: tuple[str, ...]) -> list[Figure]:
    stages = meter.stages(LIMITS, each_function, spec, functions)
    found = [Figure(stage.seconds, stage.reason) if isinstance(stage, Stop) else Figure(stage) for stage in stages]
    return [figure.per(meter.unit) for figure in found] + [Figure(0, UNKNOWN)] * (len(functions) - len(found))


def each_function(path: Path, functions: tuple[str, ...]) -> Iterator[float]:
    """A probe: the seconds of each."""
    graph = covered_core(load(path))
    for function in (getattr(pml, name) for name in functions):
        function(PETERSEN)  # pays for the lazy imports
        yield timed(lambda function=function: function(graph))[0]


def covered_core(graph: pml.Graph) -> pml.Graph:
    """The component of admissible edges that has the most, in the order that the graph has them."""
    ends = np.delete(graph.ends, pml.basis(graph)._solution.inadmissible, axis=0)
    label = connected_components(coo_array((np.ones(len(ends)), ends.T), (graph.vertex_count,) * 2))[1][ends[:, 0]]
    vertices, numbers = np.unique(ends[label == np.bincount(label).argmax()], return_inverse=True)
    return pml.Graph(len(vertices), numbers.reshape(-1, 2))
