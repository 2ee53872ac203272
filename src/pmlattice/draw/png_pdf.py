"""Write a scene as PNG or PDF, through matplotlib. It opens no window, and leaves pyplot and the user's style alone."""

import io
import warnings
from itertools import groupby
from typing import Any

import matplotlib.style
from matplotlib.collections import PathCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.path import Path

from pmlattice.draw.shapes import Dot, Scene, Stroke, Text, Tile

MAX_PIXELS, MAX_SIDE = 36_000_000, 65_000  # the second is a limit of matplotlib
INCH, POINT = 96, 0.75  # pixels to the inch, and points to the pixel
_SETTINGS = {"text.usetex": False, "text.parse_math": False, "pdf.fonttype": 42}


def plotted(scene: Scene, kind: str, zoom: float) -> bytes:
    """A pixel of the scene is 1/96 inch. A PNG has `zoom` pixels for each, if that is not too many."""
    zoom = min(zoom, (MAX_PIXELS / scene.width / scene.height) ** 0.5, MAX_SIDE / scene.height)
    with matplotlib.style.context(["default", _SETTINGS]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # it is shown as a box
        figure = Figure(figsize=((scene.width + 1e-6) / INCH, scene.height / INCH))
        axes = figure.add_axes((0, 0, 1, 1), xlim=(0, scene.width), ylim=(scene.height, 0))
        axes.set_axis_off()
        for depth, (kind_of_shape, run) in enumerate(groupby(scene.shapes, type)):
            _PAINTERS[kind_of_shape](axes, list(run), depth)
        file = io.BytesIO()
        metadata = {"Title": scene.title, **({"CreationDate": None} if kind == "pdf" else {})}
        figure.savefig(file, format=kind, dpi=INCH * zoom, metadata=metadata)
    return file.getvalue()


def _strokes(axes: Any, strokes: list[Stroke], depth: int) -> None:
    codes = {2: None, 4: [Path.MOVETO, *[Path.CURVE4] * 3]}
    lines = PathCollection(
        [Path([(point.real, point.imag) for point in one.curve], codes[len(one.curve)]) for one in strokes],
        facecolors="none",
        edgecolors=[(one.colour, one.opacity) for one in strokes],
        linewidths=[POINT * one.width for one in strokes],
        linestyles=[(0, (one.dash / one.width,) * 2) if one.dash else "solid" for one in strokes],
        zorder=depth,
    )
    axes.add_collection(lines, autolim=False)


def _dots(axes: Any, dots: list[Dot], depth: int) -> None:
    circle, square = Path.unit_circle(), Path(2 * Path.unit_rectangle().vertices - 1, closed=True)  # type: ignore[operator]
    outlines = [(square if dot.square else circle, dot) for dot in dots]
    discs = PathCollection(
        [Path(path.vertices * dot.radius + (dot.at.real, dot.at.imag), path.codes) for path, dot in outlines],  # type: ignore[operator]
        facecolors=[dot.fill for dot in dots],
        edgecolors=[dot.outline for dot in dots],
        linewidths=[POINT * dot.width for dot in dots],
        zorder=depth,
    )
    axes.add_collection(discs, autolim=False)


def _tiles(axes: Any, tiles: list[Tile], depth: int) -> None:
    polygons = PolyCollection(
        [[(point.real, point.imag) for point in tile.corners] for tile in tiles],
        facecolors=[tile.fill for tile in tiles],
        edgecolors=[tile.outline for tile in tiles],
        linewidths=[POINT * tile.width for tile in tiles],
        zorder=depth,
    )
    axes.add_collection(polygons, autolim=False)


def _texts(axes: Any, texts: list[Text], depth: int) -> None:
    for at, text, size, colour in texts:
        axes.text(
            at.real, at.imag + 0.35 * size, text, size=0.92 * POINT * size, color=colour, ha="center", zorder=depth
        )


_PAINTERS: dict[type, Any] = {Stroke: _strokes, Dot: _dots, Tile: _tiles, Text: _texts}
