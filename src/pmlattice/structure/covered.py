"""Matching covered graphs: recognise them, and find their barriers."""

import numpy as np

from pmlattice.errors import NotMatchingCovered
from pmlattice.graph import Graph, Label, ints
from pmlattice.inputs.convert import GraphLike, as_graph
from pmlattice.kernels.cuts.finder import CutFinder
from pmlattice.kernels.graphs.traversal import Traversal
from pmlattice.kernels.graphs.union_find import component_labels
from pmlattice.kernels.matching.matcher import Matcher
from pmlattice.kernels.matching.pruner import Pruner
from pmlattice.structure.matchings import labelled, tutte_set_without, unmatchable
from pmlattice.structure.pieces import where
from pmlattice.verdict import Verdict


def covered(graph: Graph) -> CutFinder | None:
    """The graph with a perfect matching in place, if it is matching covered."""
    net = Matcher(graph)
    if net.maximise() or Pruner(net).prune(True) or net.has_loop or Traversal(net).component_count() != 1:
        return None
    return CutFinder(net)


def why_not_covered(graph: Graph, edge: int | None = None) -> Verdict:
    """`edge` is an inadmissible one, if any is known."""
    if not graph.vertex_count:
        return Verdict(False, "the graph is empty")
    net = Matcher(graph)
    if net.maximise():
        return unmatchable(graph, net.inner())
    if (label := component_labels(graph)).any():
        return Verdict(False, "the graph is not connected", component=labelled(graph, where(label == 0), is_shore=True))
    if edge is None:
        Pruner(net).prune(True)
        edge = int(net.deleted()[0])
    pair, ends = graph.edges([edge])[0], graph.ends[edge]
    if ends[0] == ends[1]:
        return Verdict(False, f"the loop {pair!r} lies in no perfect matching", edge=pair, edge_id=edge)._on(graph)
    barrier = labelled(graph, np.append(ends, tutte_set_without(graph, ends)))
    return Verdict(False, f"the edge {pair!r} lies in no perfect matching", edge=pair, edge_id=edge, barrier=barrier)


def refusal(verdict: Verdict) -> NotMatchingCovered:
    return NotMatchingCovered(f"this needs a matching covered graph, but {verdict.reason}", verdict)


def required_finder(graph: Graph) -> CutFinder:
    finder = covered(graph)
    if finder is None:
        raise refusal(why_not_covered(graph))
    return finder


def require_covered(graph: GraphLike) -> Graph:
    graph = as_graph(graph)
    required_finder(graph)
    return graph


def is_matching_covered(graph: GraphLike) -> Verdict:
    """Is the graph connected, not empty, and every edge in some perfect matching?

    A "no" has the witness `tutte_set`; or `component`; or `edge` and `edge_id`, with a `barrier` that holds both ends
    unless the edge is a loop. A barrier is a set of k vertices that leaves k odd components (Lovász and Plummer 1986).
    It costs at most as much as `admissible_edges`.

    Args:
        graph: Any graph that `as_graph` takes.

    >>> is_matching_covered([(0, 1), (1, 2), (2, 3)]).witness
    {'edge': (1, 2), 'edge_id': 1, 'barrier': {1, 2}}
    """
    graph = as_graph(graph)
    return Verdict(True, "every edge lies in a perfect matching") if covered(graph) else why_not_covered(graph)


def maximal_barrier(graph: GraphLike, vertex: Label) -> set[Label]:
    """The one maximal barrier of a matching covered graph that holds this vertex.

    It is a class of the canonical partition (Kotzig 1959, Lovász 1972), and costs one search, O(m), once the graph is
    checked.

    Args:
        graph: A matching covered graph.
        vertex: Its label.

    >>> maximal_barrier([(0, 1), (1, 2), (2, 3), (3, 0)], 1)
    {1, 3}
    """
    graph = as_graph(graph)
    v = graph.index(vertex)
    barrier = required_finder(graph).barrier_at(v)
    return labelled(graph, ints([v]) if barrier is None else barrier)
