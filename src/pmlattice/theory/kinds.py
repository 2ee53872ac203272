"""Bricks, near-bricks and bicritical graphs. A basis counts the bricks, and dominators find all other tight cuts."""

from pmlattice.graph import Graph, Ints, ints
from pmlattice.inputs.convert import GraphLike, as_graph
from pmlattice.kernels.graphs.union_find import component_labels
from pmlattice.structure.bricks import IS_BRICK, bipartite_verdict, cut_verdict, first_barrier, plain_brick_verdict
from pmlattice.structure.covered import covered
from pmlattice.structure.decomposition import presented
from pmlattice.structure.matchings import labelled, tutte_set_without
from pmlattice.structure.pieces import without_loops
from pmlattice.theory.anatomy import SMALL, Anatomy, examined
from pmlattice.theory.partition import some_barrier
from pmlattice.verdict import Verdict


def is_bicritical(graph: GraphLike) -> Verdict:
    """Is there an edge, and a perfect matching without any two vertices? Loops make no difference.

    It costs about a basis. A "no" has the witnesses `pair` and `tutte_set`, a Tutte set of the graph without the pair;
    on an even number of vertices with a perfect matching, the two together are a barrier (Lovász and Plummer 1986).
    Only a graph with no edge and no third vertex has none.

    Args:
        graph: Any graph that `as_graph` takes.

    >>> is_bicritical([(0, 1), (1, 2), (2, 3), (3, 0)]).witness["pair"]
    (0, 2)
    """
    graph = without_loops(as_graph(graph))
    if not graph.edge_count and graph.vertex_count < 3:
        return Verdict(False, "the graph has no edge")
    pair = _critical_pair(graph)
    if pair is None:
        return Verdict(True, "a perfect matching is left without any two vertices")
    u, v = graph.vertices(pair)
    tutte_set = labelled(graph, tutte_set_without(graph, pair))
    return Verdict(False, f"no perfect matching is left without {u!r} and {v!r}", pair=(u, v), tutte_set=tutte_set)


def _critical_pair(graph: Graph) -> Ints | None:
    if graph.edge_count <= SMALL and (finder := covered(graph)):
        barrier = first_barrier(finder)
    elif isinstance(found := examined(graph), Anatomy):
        barrier = some_barrier(found)
    elif "component" in found.witness:
        return ints([0, int(component_labels(graph).argmax())])
    else:
        return graph.ends[found.witness.get("edge_id", 0)] if graph.edge_count else ints([0, 1])
    return None if barrier is None else barrier[:2]


def is_brick(graph: GraphLike) -> Verdict:
    """Is the graph matching covered, not bipartite, and free of non-trivial tight cuts?

    That is, 3-connected and bicritical (Edmonds, Lovász and Pulleyblank 1982). It costs a basis and two dominator
    trees. A "no" has the witnesses of `is_matching_covered`; or `colour_classes`; or a tight `cut` with its `shore` and
    its `barrier` or `separation`.

    Args:
        graph: Any graph that `as_graph` takes.

    >>> is_brick([(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)])
    <Yes: the graph is 3-connected and bicritical>
    """
    graph = as_graph(graph)
    if graph.edge_count <= SMALL:
        return plain_brick_verdict(graph)
    if isinstance(found := examined(graph), Verdict):
        return found
    if found.bipartite:
        return bipartite_verdict(found.graph, found.search)
    verdict = cut_verdict(found.graph, found.matching, found.cuts)
    return Verdict(True, IS_BRICK) if verdict is None else verdict


def is_near_brick(graph: GraphLike) -> Verdict:
    """Is the graph matching covered, with exactly one brick (Carvalho, Lucchesi and Murty 2002)? It costs a basis.

    A "no" has the witnesses of `is_matching_covered`; or `colour_classes`; or a `decomposition` with more bricks.

    Args:
        graph: Any graph that `as_graph` takes.

    >>> is_near_brick([(0, 1), (1, 2), (2, 3), (3, 0)])
    <No: the graph is bipartite>
    """
    graph = as_graph(graph)
    if isinstance(found := examined(graph), Verdict):
        return found
    if found.bricks > 1:
        return Verdict(False, f"the graph has {found.bricks:,} bricks", decomposition=presented(graph, found.tree))
    return Verdict(True, "the graph has one brick") if found.bricks else bipartite_verdict(graph, found.search)
