"""Points of P(G) from the bipartite double cover, whose perfect matchings are twice the fractional ones of G."""

import numpy as np

from pmlattice.graph import Graph, Ints, ints, trusted
from pmlattice.kernels.matching.matcher import Matcher
from pmlattice.kernels.matching.strong import fractional_support
from pmlattice.polytope.faces import Doubled, half_cycles
from pmlattice.structure.pieces import maximised, traverse, where
from pmlattice.witness import NONE


def loops(graph: Graph) -> Ints:
    return where(graph.ends[:, 0] == graph.ends[:, 1])


def fractional_matching(graph: Graph, without: Ints = NONE, seed: int = 0) -> Doubled | None:
    """A random half-integral point of P(G) that is 0 on some edges, if there is one. It may have even cycles."""
    matcher = _matched_cover(graph, without, seed)
    if matcher is None:
        return None
    return ints(np.bincount(matcher.matching() % max(graph.edge_count, 1), minlength=graph.edge_count))


def usable_edges(graph: Graph, without: Ints = NONE) -> Ints | None:
    """The support of the face of P(G) that is 0 on some edges, or None if that face is empty."""
    matcher = _matched_cover(graph, without, 0)
    if matcher is None:
        return None
    used = fractional_support(matcher)[0]
    return used[used < graph.edge_count]


def has_odd_cycle(graph: Graph, point: Doubled) -> bool:
    return bool(traverse(graph, where(point != 1)).non_bipartite().any())


def round_to_vertex(graph: Graph, point: Doubled) -> list[list[int]]:
    """Turn each even cycle of halves into a matching, in place. Returns the odd ones, as edges in order."""
    cycles = half_cycles(graph, point)
    for cycle in cycles:
        if len(cycle) % 2 == 0:
            point[cycle[::2]], point[cycle[1::2]] = 2, 0
    return [cycle for cycle in cycles if len(cycle) % 2]


def _matched_cover(graph: Graph, without: Ints, seed: int) -> Matcher | None:
    """The edge e is e and m + e in the cover."""
    shift = ints([0, graph.vertex_count])
    cover = trusted(2 * graph.vertex_count, np.concatenate((graph.ends + shift, graph.ends[:, ::-1] + shift)))
    gone = np.concatenate((without, loops(graph)))
    matcher, exposed = maximised(cover, np.concatenate((gone, gone + graph.edge_count)), seed=seed)
    return None if exposed else matcher
