"""Set the figures of a plan out on one sheet, in rows of captioned panels.

Text keeps its size, and the drawings shrink to fit: a sheet that is as wide as a page can be read on that page.
"""

import textwrap
from collections.abc import Callable, Sequence
from functools import partial
from math import ceil
from typing import Any, TypeAlias

from pmlattice.draw import limits
from pmlattice.draw.drawing import Drawing, fitted, shortened
from pmlattice.draw.layout.placing import given_points, layout
from pmlattice.draw.marks import Figure
from pmlattice.draw.options import Options
from pmlattice.draw.plans.plan import Plan
from pmlattice.draw.shapes import PAGE, Panel, Scene, Shape, Text, text_width
from pmlattice.draw.style import GREY, figure_shapes
from pmlattice.draw.tilings import tile_of, tiling_panels
from pmlattice.errors import InputError, TooLarge
from pmlattice.phrases import counted
from pmlattice.structure.pieces import traverse

Maker: TypeAlias = Callable[[float, bool], list[Panel]]  # from the room for each panel, and whether to fill it
Row: TypeAlias = list[tuple[Panel, float]]  # each panel with the width of its cell

FONT = 12.0
LINE = 1.4 * FONT
GAP, WIDE_GAP = 24.0, 56.0  # between panels; the parts of a disconnected graph must be nearer to each other than that
MARGIN = 4.0
LEAST_ROOM = 36.0  # for a panel
LEAST_SPACING = 9.0  # of vertices, in a sheet that chooses its own columns
MOST_PAGES = 2.5
LONGEST_TEXT = 400  # letters
NOTE_WIDTH = 480.0  # a narrower sheet widens to this for the sake of its key


def sheet(plan: Plan, positions: Any, options: Options, most_panels: int, usual_width: float) -> Scene:
    """Unless panels are chosen it has the first ones, and if there are more, the last line says so."""
    tile = tile_of(plan.graph) if plan.as_tiles else None
    if tile is None:
        limits.check_drawable(plan.graph)
    figures = _chosen(plan, options.panels, most_panels, tile is not None)
    notes = plan.key.splitlines() if options.captions and tile is None else []
    if options.panels is None and len(figures) < plan.panels:
        notes.append(f"These are the first {len(figures)} of {plan.panels:,} panels.")
    if not options.captions:
        figures = [figure._replace(caption="") for figure in figures]
    make = partial(tiling_panels, figures, tile) if tile else _maker(plan, figures, positions, options.labels)
    gap = WIDE_GAP if tile is None and traverse(plan.graph).component_count() > 1 else GAP
    is_uniform = all(figure.graph is figures[0].graph for figure in figures)
    rows = _rows(make, (options.width or usual_width) - 2 * MARGIN, gap, options, is_uniform)
    if options.width is None and options.columns is None:
        rows = _folded(rows, usual_width, gap)
    name = f"{shortened(plan.graph.name, 80)}: " if plan.graph.name else ""
    return _arranged(name + shortened(plan.title, 200), rows, gap, notes, options.width)


def _chosen(plan: Plan, panels: Sequence[int] | None, most: int, is_tiled: bool) -> list[Figure]:
    """Only the panels that show the whole graph count toward the limit on shapes."""
    if panels and max(panels) >= plan.panels:
        raise InputError(f"there is no panel {max(panels)}: the picture has {counted(plan.panels, 'panel')}, from 0")
    figures, room = list[Figure](), limits.panels_of(plan.graph, is_tiled)
    for figure in map(plan.figure, panels or range(min(plan.panels, most))):
        if figure.graph is not plan.graph:
            limits.check_drawable(figure.graph)
        if (room := room - (figure.graph is plan.graph)) < 0:
            if panels:
                raise TooLarge(f"a picture of this graph holds {counted(len(figures), 'panel')} at most")
            break
        figures.append(figure)
    return figures


def _maker(plan: Plan, figures: list[Figure], positions: Any, labels: bool | None) -> Maker:
    """Each graph is laid out once, and drawn once at each size."""
    graphs = {id(figure.graph): figure.graph for figure in figures}
    given = {key: given_points(graph, positions if graph is plan.graph else None) for key, graph in graphs.items()}
    points = {key: layout(graphs[key]) if own is None else own for key, own in given.items()}

    def make(room: float, stretch: bool) -> list[Panel]:
        alone = len(figures) == 1
        drawings = {key: fitted(graphs[key], points[key], room, stretch, alone, labels) for key in graphs}
        return [_panel(figure, drawings[id(figure.graph)]) for figure in figures]

    return make


def _panel(figure: Figure, drawing: Drawing) -> Panel:
    least = drawing.width * min(1.0, LEAST_SPACING / drawing.spacing)
    return Panel(drawing.width, drawing.height, least, figure.caption, partial(figure_shapes, figure, drawing))


def _rows(make: Maker, width: float, gap: float, options: Options, is_uniform: bool) -> list[Row]:
    """Panels of one graph make a grid, and others flow like words."""
    natural = make(width, False)
    if options.columns is None and not is_uniform:
        return _flowed([(panel, min(_wanted(panel), width)) for panel in natural], width, gap)
    stretch = options.width is not None
    columns = min(options.columns or _columns(natural, width, gap, stretch), len(natural))
    if (room := _room(width, columns, gap)) < LEAST_ROOM:
        raise InputError(f"{columns} columns need a width of {ceil(columns * (LEAST_ROOM + gap))} pixels at least")
    panels = make(room, stretch) if stretch or max(panel.width for panel in natural) > room else natural
    cell = room if stretch else min(room, max(map(_wanted, panels)))
    return [[(panel, cell) for panel in panels[start : start + columns]] for start in range(0, len(panels), columns)]


def _room(width: float, columns: int, gap: float) -> float:
    return (width + gap) / columns - gap


def _wanted(panel: Panel) -> float:
    return max(panel.width, text_width(panel.caption, FONT))


def _columns(panels: list[Panel], width: float, gap: float, stretch: bool) -> int:
    """As many as fit at nearly full size; then more, while the sheet is longer than a page and can still be read."""
    panel, count = panels[0], len(panels)
    columns = max(1, int((width + gap) / (0.85 * max(map(_wanted, panels)) + gap)))
    while columns < count and _room(width, columns + 1, gap) >= max(panel.least, 2 * LEAST_ROOM):
        scale = _room(width, columns, gap) / panel.width
        height = panel.height * (scale if stretch else min(1, scale)) + LINE + gap
        if ceil(count / columns) * height <= PAGE * width:
            break
        columns += 1
    return ceil(count / ceil(count / columns))  # the same rows, evenly filled


def _flowed(cells: Row, width: float, gap: float) -> list[Row]:
    rows: list[Row] = [[]]
    for panel, cell in cells:
        if rows[-1] and _span(rows[-1], gap) + gap + cell > width:
            rows.append([])
        rows[-1].append((panel, cell))
    return rows


def _folded(rows: list[Row], width: float, gap: float) -> list[Row]:
    """A strip that is many pages long is of no use on any page, and takes a page's shape, to be zoomed into."""
    pages = sum(max(panel.height for panel, _ in row) + LINE + gap for row in rows) / (PAGE * width)
    return rows if pages <= MOST_PAGES else _flowed([cell for row in rows for cell in row], width * pages**0.5, gap)


def _span(row: Row, gap: float) -> float:
    return sum(cell + gap for _, cell in row) - gap


def _arranged(title: str, rows: list[Row], gap: float, notes: list[str], width: float | None) -> Scene:
    widest = max(_span(row, gap) for row in rows)
    width = width or 2 * MARGIN + max([widest, *(min(text_width(note, FONT), NOTE_WIDTH) for note in notes)])
    is_grid = len({cell for row in rows for _, cell in row}) == 1
    shapes: list[Shape] = []
    top = MARGIN
    for row in rows:
        left = (width - (widest if is_grid else _span(row, gap))) / 2
        height, lines = max(panel.height for panel, _ in row), 0
        for panel, cell in row:
            shapes += panel.shapes(complex(left + (cell - panel.width) / 2, top + (height - panel.height) / 2))
            caption = _lines([panel.caption], complex(left + cell / 2, top + height), cell + gap / 2)
            shapes += caption
            left, lines = left + cell + gap, max(lines, len(caption))
        top += height + LINE * lines + gap
    top -= gap - (FONT / 2 if notes else 0)
    key = _lines(notes, complex(width / 2, top), width)
    return Scene(title, width, top + LINE * len(key) + MARGIN, [*shapes, *key])


def _lines(paragraphs: list[str], top: complex, width: float) -> list[Text]:
    """Centred below `top`, and wrapped."""
    letters = max(1, int(width / text_width("n", FONT) + 1e-6))
    lines = [line for text in paragraphs for line in _wrapped(shortened(text, LONGEST_TEXT), letters)]
    return [Text(top + 1j * LINE * (number + 0.6), line, FONT, GREY) for number, line in enumerate(lines)]


def _wrapped(text: str, letters: int) -> list[str]:
    """In the fewest lines, of about equal length."""
    fewest = len(textwrap.wrap(text, letters))
    tries = (textwrap.wrap(text, length) for length in range(max(1, letters // 2), letters + 1))
    return next(lines for lines in tries if len(lines) <= fewest)
