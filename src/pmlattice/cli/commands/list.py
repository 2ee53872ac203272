"""`pmlattice list`."""

import sys
from collections.abc import Sequence
from itertools import islice
from typing import Annotated

import typer

from pmlattice.cli import common, outputs
from pmlattice.cli.common import Item
from pmlattice.cli.matching_stream import LinesOption, about, optional_weights, print_matchings, with_headings
from pmlattice.cli.terminal import note
from pmlattice.cli.vector_options import VectorOption, WeightOption
from pmlattice.cli.wording import EdgeNames
from pmlattice.errors import InputError
from pmlattice.formats.text.source import quoted
from pmlattice.matchings.listing import perfect_matchings

_EDGES = "EDGES"


def list(
    source: common.GraphArgument,
    limit: Annotated[int | None, typer.Option("-n", "--limit", metavar="N", min=1, help="Stop after N.")] = None,
    through: Annotated[
        str, typer.Option("--through", metavar=_EDGES, help='Only those with these edges: "0-1 4-5", or ids.')
    ] = "",
    avoiding: Annotated[str, typer.Option("--avoiding", metavar=_EDGES, help="Only those with none of these.")] = "",
    weight: WeightOption = None,
    vector: VectorOption = None,
    draw: common.DrawOption = None,
    as_json: LinesOption = False,
    graph_number: common.GraphOption = None,
    format: common.FormatOption = None,
    bipartite: common.BipartiteOption = False,
    repeats: common.RepeatsOption = None,
    skeleton: common.SkeletonOption = False,
) -> None:
    """List the perfect matchings, one a line, as they are found.

    With --weight or --vector, the lightest come first. With --draw, it stops when the picture is full.
    """
    outputs.check_paths(source, draw, also_read=vector)
    weights_on = optional_weights(source, weight, vector)
    with common.inputs(source, format, bipartite, repeats, skeleton, graph_number) as items:
        for item in with_headings(outputs.for_drawing(items, source, draw), as_json):
            weights = weights_on(item)
            with about(item):
                room = outputs.check_drawable(item, draw, as_tiles=True)
                held, banned = _edge_ids(item, "--through", through), _edge_ids(item, "--avoiding", avoiding)
                matchings = perfect_matchings(item.graph, held, banned, weights)
                first = islice(matchings, min(limit or room or sys.maxsize, sys.maxsize))
                print_matchings(item, first, weights, as_json, draw, "matching")
                if room and not limit and next(matchings, None) is not None:
                    note("there are more than the picture holds; without --draw, all are listed")


def _edge_ids(item: Item, option: str, text: str) -> Sequence[int]:
    """An edge is written as the list writes it, either way round, or as its id."""
    if not text.strip():
        return []
    graph, known = item.graph, dict[str, int]()
    ways = EdgeNames(graph), EdgeNames(graph, backward=True)
    for edge in range(graph.edge_count):
        known |= dict.fromkeys([str(edge), *(names.name(edge) for names in ways)], edge)
    words = [word for chunk in ([text] if text in known else text.split()) for word in _words(chunk, known)]
    for word in words:
        if word not in known:
            example = f", such as {ways[0].name(0)} or 0" if graph.edge_count else ""
            raise InputError(f"{option}: {quoted(word)} is not an edge; write u-v, u-v#id if it is parallel{example}")
    return [known[word] for word in words]


def _words(chunk: str, known: dict[str, int]) -> Sequence[str]:
    return [chunk] if chunk in known else [word for word in chunk.split(",") if word]
