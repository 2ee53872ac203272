"""The matchings of a cover side by side, with what they show picked out."""

from collections.abc import Sequence

import numpy as np

from pmlattice.covers.answers import Cover
from pmlattice.draw.marks import BROKEN, CUT, SHORE, Figure, unmarked
from pmlattice.draw.plans.plan import Plan, bold, single
from pmlattice.graph import Graph, ints, spanning
from pmlattice.structure.pieces import mask, traverse

_CAPTIONS = {
    "perfect_matching_index": "index",
    "oddness": "oddness",
    "colouring_defect": "defect",
    "berge_fulkerson": "Berge–Fulkerson",
    "fan_raspaud": "Fan–Raspaud",
}
_KEYS = {
    "oddness": " Red: the odd cycles that it leaves.",
    "colouring_defect": " Dashed: the edges that all three miss.",
}


def covers_plan(graph: Graph, covers: Sequence[Cover]) -> Plan:
    places = [(cover, number) for cover in covers for number in range(len(cover.matchings))]
    if not places:
        return single(unmarked(graph, "no cover"), "no cover")
    key = "Blue: the matching." + "".join(_KEYS.get(cover.invariant, "") for cover in covers if cover.value)
    return Plan(graph, "covers by perfect matchings", len(places), lambda i: _figure(*places[i]), key)


def _figure(cover: Cover, number: int) -> Figure:
    graph, count = cover.graph, len(cover.matchings)
    name = _CAPTIONS[cover.invariant] + ("" if cover.value is True else f" {cover.value}")
    missed = ~mask(graph.edge_count, ints([matching.edge_ids for matching in cover.matchings]).ravel())
    figure = bold(graph, cover.matchings[number], name + f": {number + 1} of {count}" * (count > 1))
    if cover.invariant == "colouring_defect":
        figure.edges.paint(missed, BROKEN).halo(missed)
    elif cover.invariant == "oddness":
        cycle = traverse(spanning(graph, missed)).components()
        is_odd = np.bincount(cycle)[cycle] % 2 == 1
        figure.edges.paint(missed & is_odd[graph.ends[:, 0]], CUT)
        figure.vertices.paint(is_odd, SHORE)
    return figure
