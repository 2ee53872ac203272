"""Set the figures of a result out on one sheet, in a grid of captioned panels."""

from collections.abc import Iterable
from itertools import chain, islice
from math import ceil
from typing import Any, NamedTuple

from pmlattice.covers.answers import Cover
from pmlattice.draw import covers, figures, limits
from pmlattice.draw.drawing import Drawing, drawn, shortened
from pmlattice.draw.gallery import Gallery, Shares
from pmlattice.draw.layout.placing import given_points
from pmlattice.draw.marks import FAINT, Figure, unmarked
from pmlattice.draw.shapes import Scene, Shape, Text, text_width
from pmlattice.draw.style import GREY, figure_shapes
from pmlattice.draw.tilings import tile_of, tiling_sheet
from pmlattice.graph import Graph
from pmlattice.lattice.basis import Basis
from pmlattice.phrases import counted, size_of
from pmlattice.structure.decomposition import TightCutDecomposition
from pmlattice.structure.ear_decomposition import EarDecomposition
from pmlattice.structure.pieces import traverse

Result = Graph | Basis | TightCutDecomposition | EarDecomposition | Gallery | Shares | Cover | covers.Covers

FONT = 12.0
LINE = 1.7 * FONT


class _Plan(NamedTuple):
    title: str
    panels: int
    figures: Iterable[Figure]
    key: str = ""


class _Panel(NamedTuple):
    figure: Figure
    drawing: Drawing
    width: float


def sheet(result: Result, positions: Any, most_panels: int, row_width: float) -> Scene:
    """The first panels only, if they are many; the last line then says so."""
    graph = result if isinstance(result, Graph) else result.graph
    if isinstance(result, Gallery) and result.as_tiles and (tile := tile_of(graph)):
        return tiling_sheet(result, tile, row_width)
    limits.check_drawable(graph)
    given, plan = given_points(graph, positions), _plan(result)
    if not isinstance(result, TightCutDecomposition):  # whose pieces together are about as large as the graph
        most_panels = min(most_panels, limits.panels_of(graph, False))
    shown = list(islice(plan.figures, most_panels))
    notes = [plan.key] if plan.key else []
    if len(shown) < plan.panels:
        notes.append(f"These are the first {len(shown)} of {plan.panels:,} panels.")
    least, most = (150, 700) if len(shown) > 1 else (260, 1000)
    graphs = {id(figure.graph): figure.graph for figure in shown}
    drawings = {key: drawn(one, given if one is graph else None, least, most) for key, one in graphs.items()}
    panels = [_panel(figure, drawings[id(figure.graph)]) for figure in shown]
    name = f"{shortened(graph.name, 80)}: " if graph.name else ""
    return _arranged(name + plan.title, _rows(panels, row_width), notes)


def _plan(result: Result) -> _Plan:
    if isinstance(result, Basis):
        return _basis_plan(result)
    if isinstance(result, EarDecomposition):
        title = f"{counted(len(result), 'ear')}, {result.double_ears:,} double"
        return _Plan(title, len(result), figures.ear_figures(result), "Bold: the new ear. Faint: edges still to come.")
    if isinstance(result, TightCutDecomposition):
        return _decomposition_plan(result)
    if isinstance(result, Cover | covers.Covers):
        return _Plan(*covers.plan(result))
    if isinstance(result, Gallery):
        key = "Bold: the matching." + " Ringed: a Tutte–Berge set." * bool(result.ringed)
        return _Plan(result.title, len(result.matchings), result.figures(), key)
    if isinstance(result, Shares):
        figure = unmarked(result.graph)._replace(widths=result.shares)
        figure.edges.paint(slice(None), FAINT)
        return _Plan("the probabilities of the edges", 1, [figure], "The width of an edge is its probability.")
    return _Plan(size_of(result), 1, [unmarked(result)])


def _basis_plan(basis: Basis) -> _Plan:
    if not basis.matchable:
        figure, odd = figures.tutte_figure(basis)
        size = counted(len(basis.tutte_set or []), "vertex", "vertices")
        key = f"A Tutte set of {size} (ringed) leaves {counted(odd, 'odd component')} (filled)."
        return _Plan("no perfect matching", 1, [figure._replace(caption="no perfect matching")], key)
    title = f"a basis of {counted(len(basis), 'perfect matching')}"
    if not len(basis):
        return _Plan(title, 1, [unmarked(basis.graph, "the empty basis")])
    key = "Bold: the matching. Dashed: the edges that it drops from an earlier member." if len(basis) > 1 else ""
    return _Plan(title, len(basis), (figures.member_figure(basis, member) for member in range(len(basis))), key)


def _decomposition_plan(decomposition: TightCutDecomposition) -> _Plan:
    title = f"{counted(len(decomposition.bricks), 'brick')} and {counted(len(decomposition.braces), 'brace')}"
    if not decomposition.cuts:
        return _Plan(title, 1, [unmarked(decomposition.graph, f"no tight cut: {title}")])
    first = [figures.cuts_figure(decomposition), figures.tree_figure(decomposition)]
    pieces = (figures.piece_figure(decomposition, number) for number in range(len(decomposition.pieces)))
    key = "Bold: tight cuts. Squares: contracted shores. In the tree, bricks are filled, and Petersen bricks ringed."
    return _Plan(title, 2 + len(decomposition.pieces), chain(first, pieces), key)


def _panel(figure: Figure, drawing: Drawing) -> _Panel:
    """A graph in several parts gets a wide gutter, or they would seem to belong to the next panel."""
    gutter = 60 if traverse(figure.graph).component_count() > 1 else 0
    return _Panel(figure, drawing, max(drawing.width + gutter, text_width(figure.caption, FONT) + FONT))


def _rows(panels: list[_Panel], row_width: float) -> list[list[_Panel]]:
    """Rows of about equal width. They grow past `row_width` where the sheet would otherwise be tall and thin."""
    total = sum(panel.width for panel in panels)
    area = sum(panel.width * (panel.drawing.height + LINE) for panel in panels)
    limit = total / ceil(total / max(row_width, 1.2 * area**0.5))
    rows: list[list[_Panel]] = [[]]
    for panel in panels:
        if sum(one.width for one in rows[-1]) > limit - 1:
            rows.append([])
        rows[-1].append(panel)
    return rows


def _arranged(title: str, rows: list[list[_Panel]], notes: list[str]) -> Scene:
    widest = max(sum(panel.width for panel in row) for row in rows)
    width = max([widest, *(text_width(note, FONT) for note in notes)])
    shapes: list[Shape] = []
    top = 0.0
    for row in rows:
        left, height = (width - widest) / 2, max(panel.drawing.height for panel in row)
        for panel in row:
            figure, drawing, _ = panel
            corner = complex(left + (panel.width - drawing.width) / 2, top + (height - drawing.height) / 2)
            shapes += figure_shapes(figure, drawing, corner)
            if figure.caption:
                shapes.append(
                    Text(complex(left + panel.width / 2, top + height + FONT / 2), figure.caption, FONT, GREY)
                )
            left += panel.width
        top += height + 1.2 * LINE * any(panel.figure.caption for panel in row)
    shapes += [Text(complex(width / 2, top + LINE * (i + 0.5)), note, FONT, GREY) for i, note in enumerate(notes)]
    return Scene(title, width, top + LINE * len(notes), shapes)
