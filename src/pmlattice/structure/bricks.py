"""Bricks and braces: the matching covered graphs whose only tight cuts are around single vertices."""

import numpy as np

from pmlattice.graph import Graph, Ints, Label, crossing, ints
from pmlattice.inputs.convert import GraphLike, as_graph
from pmlattice.kernels.cuts.finder import CutFinder
from pmlattice.kernels.graphs.traversal import Traversal
from pmlattice.kernels.graphs.union_find import component_labels
from pmlattice.structure.covered import covered, why_not_covered
from pmlattice.structure.decomposition import tight_cut_decomposition
from pmlattice.structure.matchings import labelled, tutte_set_without
from pmlattice.structure.petersen import count_bricks
from pmlattice.structure.pieces import mask, traverse, where, without_loops
from pmlattice.verdict import Verdict


def is_bicritical(graph: GraphLike) -> Verdict:
    """Is there an edge, and a perfect matching without any two vertices? Loops make no difference. O(nm).

    A "no" has the witnesses `pair` and `tutte_set`, a Tutte set of the graph without the pair; on an even number
    of vertices with a perfect matching, the two together are a barrier.
    Only a graph with no edge and no third vertex has none.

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
    if finder := covered(graph):
        barrier = _first_barrier(finder)
        return None if barrier is None else barrier[:2]
    witness = why_not_covered(graph).witness
    if "component" in witness:
        return ints([0, int(component_labels(graph).argmax())])
    return graph.ends[witness.get("edge_id", 0)] if graph.edge_count else ints([0, 1])


def _first_barrier(finder: CutFinder) -> Ints | None:
    v = finder.first_in_barrier()
    return None if v is None else finder.barrier_at(v)


def covered_is_brick(finder: CutFinder) -> bool:
    """With no witness. Beyond K2, the colour classes of a bipartite graph are barriers."""
    return finder.net.vertex_count > 2 and finder.first_in_barrier() is None and finder.first_in_separation() is None


def covered_is_brace(finder: CutFinder) -> bool:
    """With no witness."""
    return not Traversal(finder.net).has_odd_cycle() and _first_bipartite_barrier(finder) is None


def _first_bipartite_barrier(finder: CutFinder) -> tuple[Ints, Ints] | None:
    vertices = finder.net.graph().ends[finder.net.matching(), 0].tolist()
    return next(filter(None, map(finder.bipartite_barrier_at, vertices)), None)


def is_brick(graph: GraphLike) -> Verdict:
    """Is the graph matching covered, not bipartite, and free of non-trivial tight cuts? O(nm).

    That is, 3-connected and bicritical (Edmonds, Lovász and Pulleyblank 1982). A "no" has the witnesses of
    `is_matching_covered`; or `colour_classes`; or a tight `cut` with its `shore` and its `barrier` or `separation`.

    >>> is_brick([(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)])
    <Yes: the graph is 3-connected and bicritical>
    """
    graph = as_graph(graph)
    if not (finder := covered(graph)):
        return why_not_covered(graph)
    if not (search := Traversal(finder.net)).has_odd_cycle():
        return _bipartite(graph, search)
    if (barrier := _first_barrier(finder)) is not None:
        return _tight_cut(graph, finder.large_components()[0], barrier=labelled(graph, barrier))
    if (v := finder.first_in_separation()) is not None and (found := finder.separation_at(v)):
        return _tight_cut(graph, np.append(found[1], v), separation=labelled(graph, ints([v, found[0]])))
    return Verdict(True, "the graph is 3-connected and bicritical")


def is_brace(graph: GraphLike) -> Verdict:
    """Is the graph matching covered, bipartite, and free of non-trivial tight cuts? O(nm).

    From 6 vertices on, that is when any two disjoint edges lie in a perfect matching. A "no" has the witnesses of
    `is_matching_covered`; or an `odd_cycle` of vertices; or a tight `cut` with its `shore` and its `barrier`.

    >>> bool(is_brace([(a, b) for a in "abc" for b in "xyz"]))
    True
    """
    graph = as_graph(graph)
    if not (finder := covered(graph)):
        return why_not_covered(graph)
    if (search := Traversal(finder.net)).has_odd_cycle():
        return Verdict(False, "the graph is not bipartite", odd_cycle=graph.vertices(search.odd_cycle()))
    if found := _first_bipartite_barrier(finder):
        component = where(~mask(graph.vertex_count, np.concatenate(found)))
        return _tight_cut(graph, component, barrier=labelled(graph, found[0]))
    return Verdict(True, "the graph is bipartite and has no non-trivial tight cut")


def is_near_brick(graph: GraphLike) -> Verdict:
    """Is the graph matching covered, with exactly one brick?

    A "no" has the witnesses of `is_matching_covered`; or `colour_classes`; or a `decomposition` with more bricks.

    >>> is_near_brick([(0, 1), (1, 2), (2, 3), (3, 0)])
    <No: the graph is bipartite>
    """
    graph = as_graph(graph)
    if (count := count_bricks(graph)) is None:
        return why_not_covered(graph)
    if count.bricks > 1:
        return Verdict(False, f"the graph has {count.bricks:,} bricks", decomposition=tight_cut_decomposition(graph))
    return Verdict(True, "the graph has one brick") if count.bricks else _bipartite(graph, traverse(graph))


def _bipartite(graph: Graph, search: Traversal) -> Verdict:
    classes = tuple(labelled(graph, where(search.colours() == colour)) for colour in (0, 1))
    return Verdict(False, "the graph is bipartite", colour_classes=classes)


def _tight_cut(graph: Graph, shore: Ints, **separator: set[Label]) -> Verdict:
    cut = graph.edges(crossing(graph, mask(graph.vertex_count, shore)))
    cause = "a barrier" if "barrier" in separator else "a 2-separation"
    return Verdict(False, f"{cause} gives a non-trivial tight cut", cut=cut, shore=labelled(graph, shore), **separator)
