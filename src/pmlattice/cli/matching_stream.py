"""What `count`, `list` and `sample` share: optional weights, and matchings printed one a line as they come."""

import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import chain, islice
from typing import Annotated, TypeAlias

import typer

from pmlattice.cli import outputs
from pmlattice.cli.common import Item
from pmlattice.cli.picture_options import PictureFile
from pmlattice.cli.reporting import json_text, unlimited_digits
from pmlattice.cli.terminal import note, say
from pmlattice.cli.vector_options import chosen_vector, exact_vector
from pmlattice.cli.wording import EdgeNames, number_text
from pmlattice.errors import InputError, Undecided
from pmlattice.graph import Edges
from pmlattice.inputs.vectors import Number
from pmlattice.phrases import brief, counted

Weights: TypeAlias = list[Number] | None

BATCH_SECONDS = 0.02  # lines are written this often: soon enough for a reader, and seldom enough to be quick

LinesOption = Annotated[bool, typer.Option("--json", help="Print one JSON object per matching, on one line.")]
LimitOption = Annotated[
    float | None, typer.Option("--time-limit", metavar="SECONDS", help="Give up on a graph after this time.")
]


def optional_weights(source: str, weight: str | None, vector: str | None) -> Callable[[Item], Weights]:
    if weight is None and vector is None:
        return lambda _: None
    if weight is not None and vector is not None:
        raise InputError("give only one of --weight and --vector")
    weights_on = chosen_vector(source, None, weight, vector)
    return lambda item: exact_vector(item, weights_on)


@contextmanager
def about(item: Item) -> Iterator[None]:
    """A refusal in this block names the graph."""
    try:
        with unlimited_digits():
            yield
    except (InputError, Undecided) as error:
        raise InputError(f"{item.title}: {error}") from None


def with_headings(items: Iterator[Item], as_json: bool) -> Iterator[Item]:
    """Text about several graphs has a comment line before each."""
    first = [*islice(items, 2)]
    for item in chain(first, items):
        if len(first) > 1 and not as_json:
            say([f"# {item.title}"])
        yield item


def print_matchings(
    item: Item, matchings: Iterable[Edges], sums_of: Weights, as_json: bool, draw: PictureFile | None, noun: str
) -> None:
    """With `sums_of`, each line ends in the matching's weight."""
    names, lines, due, shown, count = EdgeNames(item.graph), list[str](), 0.0, list[tuple[str, Edges]](), 0
    try:
        for count, matching in enumerate(matchings, 1):
            ids = matching.edge_ids
            total = None if sums_of is None else sum(sums_of[edge] for edge in ids)
            if as_json:
                lines.append(json_text({"graph": item.number, "edge_ids": ids, "matching": matching, "weight": total}))
            else:
                lines.append(names.all(ids) + ("" if total is None else f"  # weight {number_text(total)}"))
            if draw is not None:
                shown.append((f"{noun} {count}" if total is None else f"weight {brief(total)}", matching))
            if time.monotonic() >= due:
                ready, lines, due = lines, [], time.monotonic() + BATCH_SECONDS
                say(ready)
    finally:
        say(lines)
    if not count:
        note(f"{item.title}: there is no such perfect matching")
    elif draw is not None:
        from pmlattice.draw.plans.plan import gallery

        note(*outputs.draw(gallery(item.graph, counted(count, "perfect matching"), shown, as_tiles=True), draw))
