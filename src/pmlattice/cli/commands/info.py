"""`pmlattice info`."""

from collections.abc import Iterator
from typing import Annotated, Any

import typer

from pmlattice.cli import common
from pmlattice.cli.reporting import print_json, print_text
from pmlattice.cli.wording import tutte_lines
from pmlattice.errors import Undecided
from pmlattice.graph import Graph
from pmlattice.lattice.basis import basis
from pmlattice.measures.invariants import LATTICE, STRUCTURE, invariants
from pmlattice.phrases import power_of_two

UNKNOWN = "unknown"


def info(
    source: common.GraphArgument,
    every: Annotated[
        bool, typer.Option("--all", help="Add the costlier invariants: braces, removable edges and so on.")
    ] = False,
    time_limit: common.TimeLimitOption = 60.0,
    as_json: common.JsonOption = False,
    format: common.FormatOption = None,
    bipartite: common.BipartiteOption = False,
    repeats: common.RepeatsOption = None,
) -> None:
    """Show the rank, the index, the bricks and other invariants."""
    with common.inputs(source, format, bipartite, repeats) as items:
        for item in items:
            found = invariants(item.graph, time_limit=time_limit)
            values = {name: _value(found, name) for name in ([*LATTICE, *STRUCTURE] if every else LATTICE)}
            if as_json:
                print_json(item, found, values)
            else:
                print_text(item, [*_table(values), *_reason(item.graph, values)])


def _value(found: Any, name: str) -> Any:
    try:
        return getattr(found, name)
    except Undecided:
        return UNKNOWN


def _table(values: dict[str, Any]) -> Iterator[str]:
    """Under the names that JSON, Python and `census` use. What does not apply is left out."""
    for name, value in values.items():
        if value is None:
            continue
        if isinstance(value, bool):
            text = "yes" if value else "no"
        elif value == UNKNOWN:
            text = f"{UNKNOWN} within the time limit; --time-limit raises it"
        else:
            text = power_of_two(values["petersen_bricks"]) if name == "index" else f"{value:,}"
        yield f"  {name:22}{text}"


def _reason(graph: Graph, values: dict[str, Any]) -> list[str]:
    if values["matching_covered"]:
        return []
    if not values["matchable"]:
        return tutte_lines(graph, basis(graph).tutte_set or [])
    from pmlattice.structure.covered import is_matching_covered

    return [f"Not matching covered: {is_matching_covered(graph).reason}."]
