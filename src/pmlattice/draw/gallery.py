"""Some matchings of one graph, to be drawn side by side."""

from collections.abc import Iterator, Sequence

from pmlattice.display import Pictured
from pmlattice.draw.marks import MATCHED, Figure, unmarked
from pmlattice.graph import Edges, Graph, Label


class Gallery(Pictured):
    """Each matching has a caption. The vertices `ringed` are a Tutte–Berge set. `as_tiles` asks for dominoes or
    lozenges where the graph allows them."""

    def __init__(
        self,
        graph: Graph,
        title: str,
        matchings: Sequence[tuple[str, Edges]],
        ringed: Sequence[Label] = (),
        as_tiles: bool = False,
    ) -> None:
        self.graph, self.title, self.matchings, self.ringed = graph, title, matchings, ringed
        self.as_tiles = as_tiles

    def figures(self) -> Iterator[Figure]:
        for caption, matching in self.matchings:
            figure = unmarked(self.graph, caption)
            figure.edges.paint(matching.edge_ids, MATCHED)
            figure.vertices.halo([*map(self.graph.index, self.ringed)])
            yield figure


class Shares(Pictured):
    """A number from 0 to 1 for each edge, to be drawn as its width."""

    def __init__(self, graph: Graph, shares: Sequence[float]) -> None:
        self.graph, self.shares = graph, shares
