"""A graph with some shores contracted, in the caller's labels."""

from typing import NamedTuple

from pmlattice.display import pictured
from pmlattice.graph import Graph
from pmlattice.phrases import size_of
from pmlattice.readonly import ReadOnly
from pmlattice.structure.petersen import is_petersen


class Shore(ReadOnly):
    """The label of a vertex that stands for one shore of a cut: `side` 0 or 1 of cut number `cut`.

    `level` tells apart the shores of a graph that was itself a contraction.
    """

    __slots__ = ("cut", "level", "side")

    def __init__(self, cut: int, side: int, level: int = 0) -> None:
        self.cut, self.side, self.level = cut, side, level

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Shore) and (self.cut, self.side, self.level) == (other.cut, other.side, other.level)

    def __hash__(self) -> int:
        return hash((self.cut, self.side, self.level))

    def __repr__(self) -> str:
        return f"{'XY'[self.side]}{self.cut}" + ("'" * self.level if self.level < 100 else f"'{self.level}")


def next_level(graph: Graph) -> int:
    return max((label.level + 1 for label in graph.labels if isinstance(label, Shore)), default=0)


@pictured
class Contraction(NamedTuple):
    """A contraction of a graph. Parallel edges stay, each with its id.

    Attributes:
        graph: Its vertices have the caller's labels, or a `Shore` where they stand for one.
        edge_ids: For each of its edges, the id in the graph that was contracted.
        kind: "brick" or "brace" for a piece of a tight cut decomposition, and otherwise empty.
    """

    graph: Graph
    edge_ids: list[int]
    kind: str = ""

    @property
    def is_petersen(self) -> bool:
        """Whether it is the Petersen graph, up to parallel edges."""
        return is_petersen(self.graph)

    def __repr__(self) -> str:
        return f"<{kind_of(self)}: {size_of(self.graph)}>"


def kind_of(piece: Contraction) -> str:
    """What to call it in a sentence."""
    return "Petersen brick" if piece.kind and piece.is_petersen else piece.kind or "contraction"
