"""What a picture says about each edge and vertex, one letter apiece. A capital letter adds a halo.

style.py gives the letters their look in pictures, and report/page.css on the page.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from pmlattice.graph import Graph, Mask

PLAIN, FAINT = "p", "f"  # for edges and for vertices
MATCHED, BROKEN, HALF, CUT = "m", "b", "h", "c"  # for edges
SHORE, SHRUNK, SHRUNK_IN_SHORE = "s", "x", "y"  # for vertices; the last two are squares


class Marks:
    """A string of letters, to be painted over. Places are given as ids or as a mask."""

    def __init__(self, count: int, letter: str = PLAIN) -> None:
        self._letters = np.full(count, ord(letter), dtype=np.uint8)

    def paint(self, places: Any, letter: str) -> Marks:
        self._letters[places] = ord(letter)
        return self

    def halo(self, places: Any) -> Marks:
        self._letters[places] &= 0xDF
        return self

    def where(self, letter: str) -> Mask:
        return self._letters == ord(letter)

    def copy(self) -> Marks:
        return self.taken(np.arange(len(self._letters)))

    def taken(self, places: Any) -> Marks:
        """The marks at these places, in that order."""
        part = Marks(0)
        part._letters = self._letters[places]
        return part

    def __str__(self) -> str:
        return self._letters.tobytes().decode()


class Figure(NamedTuple):
    """A marked graph. Figures with the same `graph` object share one drawing."""

    graph: Graph
    edges: Marks
    vertices: Marks
    caption: str = ""
    widths: Sequence[float] = ()  # from 0 to 1, of a band over each edge
    heads: Sequence[int] = ()  # the end that each edge points to


def unmarked(graph: Graph, caption: str = "", letter: str = PLAIN) -> Figure:
    return Figure(graph, Marks(graph.edge_count, letter), Marks(graph.vertex_count, letter), caption)
