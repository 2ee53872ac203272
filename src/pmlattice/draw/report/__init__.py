"""The page that explains a run. Python chooses every word and mark; page.js only shows them."""

from typing import Any

from pmlattice.formats.text.atomic import atomic_write
from pmlattice.formats.text.streams import PathLike
from pmlattice.inputs.convert import GraphLike, as_graph


def explain(graph: GraphLike, path: PathLike, *, method: str = "auto", seed: int = 0, positions: Any = None) -> None:
    """Write one self-contained HTML page: the graph's invariants, its bricks and braces, its ears, a basis, and the
    steps of the run that found the basis.

    It costs a basis, a decomposition and their layouts. Past 2,000 vertices or 10,000 edges the page has tables but no
    drawings. [Pictures](pictures.md) describes it.

    Args:
        graph: Any graph that `as_graph` takes.
        path: The file to write, or "-" for standard output.
        method: As for `basis`. With "polyhedral" the steps are those of the paper's algorithm.
        seed: As for `basis`.
        positions: As for `save_picture`.

    >>> from pathlib import Path
    >>> explain([(0, 1), (1, 2), (2, 3), (3, 0)], "square.html")
    >>> "</html>" in Path("square.html").read_text("utf-8")
    True
    """
    from pmlattice.draw.report.page import page

    graph = as_graph(graph)
    with atomic_write(path) as file:  # opened first, so that a bad path is refused before the work
        file.write(page(graph, method, seed, positions).encode())
