"""Save a picture to a file, or show it in a notebook."""

import os
from importlib.util import find_spec
from typing import Any

from pmlattice.display import Pictured
from pmlattice.draw import limits
from pmlattice.errors import InputError
from pmlattice.formats.text.atomic import atomic_write
from pmlattice.formats.text.streams import PathLike, printable
from pmlattice.inputs.convert import as_graph

SCREEN_WIDTH, PAPER_WIDTH = 1150, 600  # of a row of panels, in pixels
_KINDS = {".svg": "svg", ".png": "png", ".pdf": "pdf", ".tex": "tikz", ".tikz": "tikz"}


def check_picture_path(path: PathLike) -> str:
    """The kind of picture that this name asks for. Raises InputError if it cannot be made, before any work is done."""
    name = os.fspath(path)
    kind = _KINDS.get(os.path.splitext(name)[1].lower())
    if kind is None:
        raise InputError(f"cannot draw to {printable(name)}: the name must end in one of {', '.join(_KINDS)}")
    if kind in ("png", "pdf") and not find_spec("matplotlib"):
        raise InputError(
            f"cannot draw to {printable(name)}: {kind.upper()} needs matplotlib, which the 'draw' extra installs "
            "(or: pip install matplotlib); .svg and .tex need nothing"
        )
    return kind


def save_picture(result: Any, path: PathLike, *, positions: Any = None) -> None:
    """Draw a basis, a tight cut decomposition, an ear decomposition, a cover or a plain graph.

    There is one panel for each member, piece, ear or matching, up to 60.

    Args:
        result: A `Basis`, `TightCutDecomposition`, `EarDecomposition` or `Cover`, or any graph that `as_graph` takes.
        path: The file. Its suffix chooses SVG (.svg), PNG (.png), PDF (.pdf) or TikZ (.tex, .tikz). PNG and PDF need
            the `draw` extra.
        positions: A mapping from each vertex to (x, y), or those points in the order of `graph.labels`. Without it
            the graph's own positions are used, or else a layout is computed.

    Raises:
        TooLarge: Past 2,000 vertices or 10,000 edges.
    """
    if _is_kekule(result):
        raise InputError("save_formulas draws Kekulé structures, and save_picture(result.graph, path) their graph")
    kind = check_picture_path(path)
    subject: Any = result if isinstance(result, Pictured) else as_graph(result)
    content = _rendered(subject, positions, limits.MAX_PANELS, kind)
    with atomic_write(path) as file:
        file.write(content)


def notebook_svg(result: Any) -> str | None:
    """A result's first panels as SVG; or None for a large graph, so that the notebook shows the repr."""
    if result.graph.vertex_count > limits.NOTEBOOK_VERTICES or result.graph.edge_count > limits.NOTEBOOK_EDGES:
        return None
    if _is_kekule(result):
        from pmlattice.draw.formulas import notebook_formulas

        return notebook_formulas(result)
    return _rendered(result, None, limits.NOTEBOOK_PANELS, "svg").decode()


def _is_kekule(result: Any) -> bool:
    from pmlattice.chemistry.kekule import Kekule

    return isinstance(result, Kekule)


def _rendered(result: Any, positions: Any, most_panels: int, kind: str) -> bytes:
    from pmlattice.draw.sheet import sheet
    from pmlattice.draw.svg import svg
    from pmlattice.draw.tikz import tikz

    scene = sheet(result, positions, most_panels, PAPER_WIDTH if kind in ("pdf", "tikz") else SCREEN_WIDTH)
    if kind in ("svg", "tikz"):
        return (svg if kind == "svg" else tikz)(scene).encode()
    from pmlattice.draw.png_pdf import plotted

    return plotted(scene, kind)
