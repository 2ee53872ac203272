"""Faces and vertices of the relaxation P(G) = {x ≥ 0, x(δ(v)) = 1}.

Its vertices are half-integral: disjoint edges at 1 and odd cycles at ½ (Balinski 1965). A point is held as twice
its value, in integers.
"""

from typing import NamedTuple, TypeAlias

import numpy as np

from pmlattice.graph import Graph, Ints, ints, spanning
from pmlattice.kernels.graphs.network import Network
from pmlattice.kernels.matching.strong import fractional_support
from pmlattice.structure.paths import cycles
from pmlattice.structure.pieces import mask, traverse, where

Doubled: TypeAlias = Ints  # 2x, by edge id


class Face(NamedTuple):
    """A face that holds the perfect matching `anchor`. `support` is the edges that some point of it uses."""

    graph: Graph
    anchor: Ints
    support: Ints
    dimension: int

    def subgraph(self) -> tuple[Graph, Ints]:
        """The graph of the support, and the anchor in its edge ids."""
        return spanning(self.graph, self.support), ints(np.searchsorted(self.support, self.anchor))

    def free_edges(self) -> Ints:
        """The edges whose bound x_e ≥ 0 is tight at the anchor."""
        return self.support[~mask(self.graph.edge_count, self.anchor)[self.support]]

    def without(self, edge: int) -> "Face":
        """The face x_e = 0 of this one; e is not in the anchor."""
        return face_within(self.graph, self.anchor, self.support[self.support != edge])


def face_within(graph: Graph, anchor: Ints, edges: Ints) -> Face:
    """The face on which all but these sorted edges are 0. O(m)."""
    network = Network(spanning(graph, edges))
    network.match_all(ints(np.searchsorted(edges, anchor)))
    used, bipartite_components = fractional_support(network)
    return Face(graph, anchor, edges[used], len(used) - graph.vertex_count + bipartite_components)


def whole_face(graph: Graph, anchor: Ints) -> Face:
    return face_within(graph, anchor, np.arange(graph.edge_count, dtype=np.int32))


def half_cycles(graph: Graph, point: Doubled) -> list[list[int]]:
    """The cycles of the edges at ½, each as its edges in order."""
    return [cycle.edges for cycle in cycles(graph, where(point == 1))]


def is_vertex(graph: Graph, point: Doubled) -> bool:
    """Exactly: the point is in P(G), and no cycle of its halves is even."""
    degrees = np.bincount(np.repeat(graph.ends, np.maximum(point, 0), axis=0).ravel(), minlength=graph.vertex_count)
    if (point < 0).any() or (degrees != 2).any() or (graph.ends[point > 0, 0] == graph.ends[point > 0, 1]).any():
        return False
    return all(len(cycle) % 2 for cycle in half_cycles(graph, point))


def has_odd_cycle(graph: Graph, point: Doubled) -> bool:
    return bool(traverse(graph, where(point != 1)).non_bipartite().any())


def round_to_vertex(graph: Graph, point: Doubled) -> list[list[int]]:
    """Turn each even cycle of halves into a matching, in place. Returns the odd ones, as edges in order."""
    cycles = half_cycles(graph, point)
    for cycle in cycles:
        if len(cycle) % 2 == 0:
            point[cycle[::2]], point[cycle[1::2]] = 2, 0
    return [cycle for cycle in cycles if len(cycle) % 2]
