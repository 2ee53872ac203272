"""Factor-critical graphs: those with a perfect matching without any one vertex."""

import numpy as np

from pmlattice.graph import Graph, Ints, Label, ints
from pmlattice.inputs.convert import GraphLike, as_graph
from pmlattice.kernels.matching.odd_ears import odd_ears
from pmlattice.structure.matchings import labelled, tutte_set_without
from pmlattice.structure.pieces import mask, maximised, where
from pmlattice.verdict import Verdict


def is_factor_critical(graph: GraphLike) -> Verdict:
    """Is there a vertex, and a perfect matching without any one? It costs a matching, and a search for each ear.

    A "yes" has the witnesses `root` and `ears`, an odd ear decomposition (Lovász 1972). It starts from the first vertex
    and uses each edge once. An ear is the list of its vertices: it has an odd number of edges, its ends are earlier
    vertices and may be equal, and the others are new. A "no" has `vertex` and `tutte_set`, a Tutte set of the graph
    without that vertex.

    Args:
        graph: Any graph that `as_graph` takes.

    >>> is_factor_critical(["ab", "bc", "ca"]).witness["ears"]
    [['a', 'b', 'c', 'a']]
    >>> is_factor_critical(["ab", "bc"]).witness
    {'vertex': 'b', 'tutte_set': set()}
    """
    graph = as_graph(graph)
    if not graph.vertex_count:
        return Verdict(False, "the graph is empty")
    net, exposed = maximised(graph)
    missed = mask(graph.vertex_count, net.outer())
    if exposed != 1 or not missed.all():
        v = int(missed.argmin())
        vertex, tutte_set = graph.labels[v], labelled(graph, tutte_set_without(graph, ints([v])))
        return Verdict(False, f"no perfect matching is left without {vertex!r}", vertex=vertex, tutte_set=tutte_set)
    without_root = maximised(graph, where((graph.ends == 0).any(axis=1)), net.matching())[0].matching()
    paths = odd_ears(maximised(graph, start=without_root)[0], 0)
    ears = [_vertices(graph, edges) for edges in paths] + [
        *map(list, graph.edges(np.delete(np.arange(graph.edge_count), paths.items)))
    ]
    return Verdict(True, "the graph has an odd ear decomposition", root=graph.labels[0], ears=ears)._on(graph)


def _vertices(graph: Graph, edges: Ints) -> list[Label]:
    """Of an ear with three edges or more."""
    pairs = graph.ends[edges].tolist()
    walk = [pairs[0][pairs[0][0] in pairs[1]]]
    for u, v in pairs:
        walk.append(u + v - walk[-1])
    return [graph.labels[v] for v in walk]
