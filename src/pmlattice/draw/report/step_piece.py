"""The piece that a step of the run worked on, recovered from its edge ids."""

from dataclasses import dataclass

import numpy as np

from pmlattice.draw.marks import FAINT, PLAIN, SHORE, SHRUNK, SHRUNK_IN_SHORE, Figure, Marks
from pmlattice.graph import Graph, Ints, Mask, ints, spanning, trusted
from pmlattice.kernels.graphs.union_find import component_labels
from pmlattice.structure.pieces import mask


@dataclass(eq=False)
class _Shrunk:
    """The label of a contracted shore. It equals no label of the caller's."""

    number: int

    def __str__(self) -> str:
        return f"S{self.number}"


class StepPiece:
    """A piece's vertices are the components of the admissible edges that are not in it.

    Attributes:
        graph: The piece; its edge i is the input's edge `edge_ids[i]`.
        image: The piece's vertex for each vertex of the input, or −1 in another component.
    """

    def __init__(self, whole: Graph, admissible: Mask, edge_ids: Ints) -> None:
        self.whole, self.edge_ids = whole, edge_ids
        owner = component_labels(spanning(whole, admissible & ~mask(whole.edge_count, edge_ids)))
        used = np.unique(owner[whole.ends[edge_ids]])
        self.image = np.where(np.isin(owner, used), np.searchsorted(used, owner), -1)
        _, first, sizes = (column[used] for column in np.unique(owner, return_index=True, return_counts=True))
        self.shrunk = sizes > 1
        numbers = np.cumsum(self.shrunk).tolist()
        labels = [_Shrunk(numbers[i]) if self.shrunk[i] else whole.labels[v] for i, v in enumerate(first.tolist())]
        self.graph = trusted(len(used), ints(self.image[whole.ends[edge_ids]]), labels)

    def edges(self) -> Marks:
        """Marks for the input's edges, faint outside the piece."""
        return Marks(self.whole.edge_count, FAINT).paint(self.edge_ids, PLAIN)

    def shore(self, cut: Ints, within: Ints) -> Mask:
        """The piece's vertices on the side of the cut that has the edges `within`; with none, the smaller side.

        In a double cover whose sheets only the cut joins, each side lies in one sheet of a component.
        """
        count, ends = self.graph.vertex_count, self.graph.ends
        lift = np.outer(np.isin(self.edge_ids, cut), (0, count))
        cover = trusted(2 * count, ints(np.vstack([ends + lift, ends + count - lift])))
        label = component_labels(cover)
        start = self.image[self.whole.ends[(within if len(within) else cut)[0], 0]]
        near, far = label[:count] == label[start], label[count:] == label[start]
        return near if len(within) or near.sum() <= far.sum() else far

    def figures(self, edges: Marks, shore: Mask | None = None) -> list[Figure]:
        """The input graph with these marks; and beside it the piece, if something is contracted."""
        vertices = Marks(self.graph.vertex_count).paint(self.shrunk, SHRUNK)
        if shore is not None:
            vertices.paint(shore, SHORE).paint(shore & self.shrunk, SHRUNK_IN_SHORE)
        lifted = vertices.taken(self.image).paint(self.image < 0, FAINT)
        if not self.shrunk.any():
            return [Figure(self.whole, edges, lifted)]
        piece = Figure(self.graph, edges.taken(self.edge_ids), vertices, "the piece")
        return [Figure(self.whole, edges, lifted, "in the graph"), piece]
