"""Perfect matchings of a piece of the square lattice as dominoes, and of a hexagon as lozenges."""

from collections.abc import Iterator, Sequence
from functools import partial
from math import sqrt

import numpy as np

from pmlattice.draw import limits
from pmlattice.draw.layout.geometry import Points, corners
from pmlattice.draw.marks import MATCHED, Figure
from pmlattice.draw.shapes import PAGE, Panel, Tile
from pmlattice.draw.style import BLACK, BLUE, ORANGE, PALE_BLUE, VERMILION
from pmlattice.graph import Graph

DOMINO = (1 + 0.5j, -1 + 0.5j, -1 - 0.5j, 1 - 0.5j)  # the corners, around an edge from −1/2 to 1/2
LOZENGE = (1.5, sqrt(0.75) * 1j, -1.5, -sqrt(0.75) * 1j)
COLOURS = (BLUE, ORANGE, PALE_BLUE, VERMILION)
SHORTEST_EDGE, LONGEST_EDGE = 2.5, 30.0  # pixels


def tile_of(graph: Graph) -> tuple[complex, ...] | None:
    """By the graph's own positions. A molecule lies on the same lattice as a hexagon, so that goes by its name."""
    if graph.positions is None or not 0 < graph.edge_count <= 2 * graph.vertex_count <= 2 * limits.MAX_TILED:
        return None
    points = graph.positions @ (1, 1j)
    steps = points[graph.ends[:, 1]] - points[graph.ends[:, 0]]
    if not (np.isfinite(points).all() and steps[0]) or len(np.unique(points)) < len(points):
        return None
    if len(np.unique(np.sort(graph.ends), axis=0)) < graph.edge_count:
        return None
    if np.allclose((steps / abs(steps[0])) ** 4, 1):
        return DOMINO
    return LOZENGE if graph.name.startswith("hexagon:") and np.allclose((steps / steps[0]) ** 6, 1) else None


def tiling_panels(figures: Sequence[Figure], tile: tuple[complex, ...], room: float, stretch: bool) -> list[Panel]:
    """Each figure's matching, at most `room` wide and a page high."""
    graph = figures[0].graph
    points = np.asarray(graph.positions) @ (1, -1j)
    points /= abs(np.diff(points[graph.ends[0]])[0])
    low, high = corners(points)
    size = high - low + 2 + 2j
    scale = min(room / size.real, PAGE * room / size.imag, np.inf if stretch else LONGEST_EDGE)
    matched = (points[graph.ends[figure.edges.where(MATCHED)]] - low + 1 + 1j for figure in figures)
    width, height = scale * size.real, scale * size.imag
    return [
        Panel(width, height, SHORTEST_EDGE * size.real, figure.caption, partial(_tiles, ends, tile, scale))
        for figure, ends in zip(figures, matched, strict=True)
    ]


def _tiles(ends: Points, tile: tuple[complex, ...], scale: float, origin: complex) -> Iterator[Tile]:
    """The colour is the direction. A domino's is taken from its black square, so that frozen corners show."""
    steps, middles = ends[:, 1] - ends[:, 0], ends.mean(axis=1)
    if tile is DOMINO:
        is_white = np.floor(ends[:, 0].real + 0.25) + np.floor(ends[:, 0].imag + 0.25)
        kinds = np.rint(np.angle(steps) / np.pi * 2 + 2 * is_white) % 4
    else:
        kinds = np.rint(np.angle(steps) / np.pi * 3 - 0.5) % 3
    outlines = origin + scale * (middles[:, None] + steps[:, None] * tile)
    for outline, kind in zip(outlines.tolist(), kinds.astype(int).tolist(), strict=True):
        yield Tile(tuple(outline), COLOURS[kind], BLACK, scale / 25)
