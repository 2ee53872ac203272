"""Perfect matchings of a piece of the square lattice as dominoes, and of a hexagon as lozenges."""

from collections.abc import Iterator
from math import ceil, sqrt

import numpy as np

from pmlattice.draw import limits
from pmlattice.draw.drawing import shortened
from pmlattice.draw.gallery import Gallery
from pmlattice.draw.layout.geometry import Points, corners
from pmlattice.draw.shapes import Scene, Shape, Text, Tile, text_width
from pmlattice.draw.style import BLACK, BLUE, GREY, ORANGE, PALE_BLUE, VERMILION
from pmlattice.graph import Graph

DOMINO = (1 + 0.5j, -1 + 0.5j, -1 - 0.5j, 1 - 0.5j)  # the corners, around an edge from −1/2 to 1/2
LOZENGE = (1.5, sqrt(0.75) * 1j, -1.5, -sqrt(0.75) * 1j)
COLOURS = (BLUE, ORANGE, PALE_BLUE, VERMILION)
LONGEST_EDGE, MARGIN, FONT = 30.0, 12.0, 12.0  # pixels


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


def tiling_sheet(gallery: Gallery, tile: tuple[complex, ...], row_width: float) -> Scene:
    """The first panels only, if they are many; the last line then says so."""
    graph = gallery.graph
    shown = gallery.matchings[: limits.panels_of(graph, True)]
    points = np.asarray(graph.positions) @ (1, -1j)
    points /= abs(np.diff(points[graph.ends[0]])[0])
    low, high = corners(points)
    size, across = high - low + 2 + 2j, ceil(sqrt(len(shown)))
    scale = min(LONGEST_EDGE, row_width / across / max(size.real, size.imag))
    width = max(scale * size.real, *(text_width(caption, FONT) for caption, _ in shown)) + MARGIN
    height, shapes = scale * size.imag + MARGIN + FONT, list[Shape]()
    for number, (caption, matching) in enumerate(shown):
        top = complex(width * (number % across + 0.5), height * (number // across) + MARGIN / 2)
        ends = points[graph.ends[matching.edge_ids]] - low + 1 + 1j - size.real / 2
        shapes += _tiles(ends, tile, top, scale)
        shapes.append(Text(top + 1j * (scale * size.imag + FONT / 2), caption, FONT, GREY))
    width, height = width * across, height * ceil(len(shown) / across)
    if len(shown) < len(gallery.matchings):
        note = f"These are the first {len(shown)} of {len(gallery.matchings):,} panels."
        shapes.append(Text(complex(width / 2, height + FONT), note, FONT, GREY))
        height += 2 * FONT
    return Scene(f"{shortened(graph.name, 80)}: " * bool(graph.name) + gallery.title, width, height, shapes)


def _tiles(ends: Points, tile: tuple[complex, ...], origin: complex, scale: float) -> Iterator[Tile]:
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
