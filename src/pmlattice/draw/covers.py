"""The matchings of a cover side by side, with what they show picked out."""

from collections.abc import Iterator, Sequence

import numpy as np

from pmlattice.covers.answers import Cover
from pmlattice.display import Pictured
from pmlattice.draw.marks import BROKEN, CUT, MATCHED, SHORE, Figure, unmarked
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


class Covers(Pictured):
    """Several answers about one graph, for one picture."""

    def __init__(self, graph: Graph, covers: Sequence[Cover]) -> None:
        self.graph, self.covers = graph, covers


def plan(result: Cover | Covers) -> tuple[str, int, Iterator[Figure], str]:
    """The title, the number of panels, their figures, and the key."""
    covers = [cover for cover in ([result] if isinstance(result, Cover) else result.covers) if cover.matchings]
    if not covers:
        return "no cover", 1, iter([unmarked(result.graph, "no cover")]), ""
    key = "Blue: the matching." + "".join(_KEYS.get(cover.invariant, "") for cover in covers if cover.value)
    figures = (figure for cover in covers for figure in _figures(cover))
    return "covers by perfect matchings", sum(len(cover.matchings) for cover in covers), figures, key


def _figures(cover: Cover) -> Iterator[Figure]:
    graph, count = cover.graph, len(cover.matchings)
    name = _CAPTIONS[cover.invariant] + ("" if cover.value is True else f" {cover.value}")
    missed = ~mask(graph.edge_count, ints([matching.edge_ids for matching in cover.matchings]).ravel())
    for number, matching in enumerate(cover.matchings, 1):
        figure = unmarked(graph, name + f": {number} of {count}" * (count > 1))
        figure.edges.paint(matching.edge_ids, MATCHED)
        if cover.invariant == "colouring_defect":
            figure.edges.paint(missed, BROKEN).halo(missed)
        elif cover.invariant == "oddness":
            cycle = traverse(spanning(graph, missed)).components()
            is_odd = np.bincount(cycle)[cycle] % 2 == 1
            figure.edges.paint(missed & is_odd[graph.ends[:, 0]], CUT)
            figure.vertices.paint(is_odd, SHORE)
        yield figure
