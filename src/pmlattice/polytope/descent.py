"""The facet descent (Algorithm 1 of the paper): one vertex off each facet in a chain of faces of P(G).

Each vertex has an edge at 1 that no later one uses, so if all are integral they are a basis. The chain is steered
toward one perfect matching, the anchor, which is its last vertex.
"""

from typing import NamedTuple

import numpy as np

from pmlattice import progress
from pmlattice.graph import Graph, Ints, ints
from pmlattice.polytope.double_cover import maximising_vertex
from pmlattice.polytope.faces import Doubled, Face, whole_face
from pmlattice.steps import Log
from pmlattice.structure.pieces import maximised, where


class Oracle:
    """The two questions of the descent, answered combinatorially."""

    def facet(self, face: Face) -> tuple[int, Face]:
        """LP1: an edge e outside the anchor such that x_e = 0 is a facet, and that facet.

        A smaller face lies in a facet, whose edge is among those that the smaller face lost.
        """
        candidates = face.free_edges()
        while True:
            edge = int(candidates[-1])
            lower = face.without(edge)
            if lower.dimension == face.dimension - 1:
                return edge, lower
            candidates = np.setdiff1d(candidates[:-1], lower.support, assume_unique=True)

    def vertex(self, face: Face, edge: int) -> Doubled:
        """LP2: a vertex of the face that maximises x_e."""
        graph, anchor = face.subgraph()
        point = np.zeros(face.graph.edge_count, dtype=np.int32)
        point[face.support] = maximising_vertex(graph, int(np.searchsorted(face.support, edge)), anchor)
        return point


class Descent(NamedTuple):
    """The perfect matchings met, the anchor first; and the fractional vertex, if one ended the descent."""

    matchings: list[Ints]
    fractional: Doubled | None


def descend(graph: Graph, oracle: Oracle, seed: int, log: Log) -> Descent:
    """The graph is matching covered. A fractional vertex proves it not Birkhoff–von Neumann."""
    face = whole_face(graph, np.sort(maximised(graph, seed=seed)[0].matching()))
    matchings: list[Ints] = []
    while face.dimension:
        progress.pulse("descending through facets", len(matchings), len(matchings) + face.dimension)
        edge, facet = oracle.facet(face)
        point = oracle.vertex(face, edge)
        if (point == 1).any():
            log.add(
                "fractional vertex",
                facet=ints([edge]),
                face=face.support,
                ones=where(point == 2),
                halves=where(point == 1),
            )
            return Descent(matchings, point)
        matchings.append(where(point == 2))
        log.add("facet", 1, facet=ints([edge]), face=face.support, matching=matchings[-1])
        face = facet
    log.add("last vertex", 1, matching=face.anchor)
    return Descent([face.anchor, *reversed(matchings)], None)
