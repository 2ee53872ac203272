"""Write a matching polytope's constraints for the next tool: .ine for cdd and lrs, or the LP format of CPLEX."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from pmlattice import progress
from pmlattice.errors import InputError, TooLarge
from pmlattice.formats.text.atomic import atomic_write
from pmlattice.formats.text.streams import PathLike
from pmlattice.graph import Graph, Ints, ints
from pmlattice.polytope.inequalities import Description
from pmlattice.structure.pieces import grouped, mask, where

INEQUALITY_FORMATS = ("ine", "lp")
MAX_BYTES = 10**9
TERMS_PER_LINE = 12  # readers of the LP format limit the length of a line


class Constraint(NamedTuple):
    """The sum over the edges is equal to the bound, or at least the bound."""

    name: str
    edges: Ints
    is_equation: bool
    bound: int


def write_inequalities(graph: Graph, description: Description, path: PathLike, format: str) -> None:
    """Atomically. Variable i is edge id i."""
    if not graph.edge_count:
        raise InputError("the graph has no edges, so there are no variables to export")
    rows = [*_constraints(graph, description)]
    if format == "ine":
        free = where(~mask(graph.edge_count, description.zero_edges))
        rows += [Constraint("", edge, False, 0) for edge in free.reshape(-1, 1)]
        if (size := 2 * len(rows) * graph.edge_count) > MAX_BYTES:
            raise TooLarge(f".ine is dense, and would take {size / 1e9:,.1f} GB, past the limit of 1 GB; .lp is sparse")
    with atomic_write(path) as file:
        for count, text in enumerate((_ine if format == "ine" else _lp)(rows, graph.edge_count)):
            progress.pulse("writing the inequalities", min(count, len(rows)), len(rows))
            file.write(text.encode() + b"\n")


def _constraints(graph: Graph, description: Description) -> Iterator[Constraint]:
    """The equations come first."""
    is_link = graph.ends[:, 0] != graph.ends[:, 1]
    for v, halves in enumerate(grouped(graph.ends.ravel(), graph.vertex_count)):
        yield Constraint(f"vertex{v}", halves[is_link[halves >> 1]] >> 1, True, 1)
    yield from (Constraint(f"zero{edge}", ints([edge]), True, 0) for edge in description.zero_edges.tolist())
    yield from (Constraint(f"tight{number}", cut, True, 1) for number, cut in enumerate(description.tight_cuts))
    yield from (Constraint(f"cut{number}", cut, False, 1) for number, cut in enumerate(description.cuts))


def _ine(rows: list[Constraint], width: int) -> Iterator[str]:
    """The row (b, a) says b + a · x ≥ 0, or = 0 if `linearity` lists it."""
    equations = sum(row.is_equation for row in rows)
    yield "perfect_matchings\nH-representation"
    yield f"linearity {equations} {' '.join(map(str, range(1, equations + 1)))}"
    yield f"begin\n{len(rows)} {width + 1} integer"
    zeros = np.frombuffer(b" 0" * width, dtype=np.uint8)
    for row in rows:
        line = zeros.copy()
        line[2 * row.edges + 1] = ord("1")
        yield f"{-row.bound}{line.tobytes().decode()}"
    yield "end"


def _lp(rows: list[Constraint], width: int) -> Iterator[str]:
    """Variables are not negative by default. The objective names them all, so that they keep their order."""
    yield "\\ Variable xi is the edge with id i. Put your weights in the objective."
    yield f"Minimize\n weight: {_sum([f'0 x{edge}' for edge in range(width)])}\nSubject To"
    for row in rows:
        terms = [f"x{edge}" for edge in row.edges.tolist()] or ["0 x0"]
        yield f" {row.name}: {_sum(terms)} {'=' if row.is_equation else '>='} {row.bound}"
    yield "End"


def _sum(terms: list[str]) -> str:
    starts = range(0, len(terms), TERMS_PER_LINE)
    return "\n  + ".join(" + ".join(terms[start : start + TERMS_PER_LINE]) for start in starts)
