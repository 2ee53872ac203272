"""Braces, small bricks, and the witnesses against both: what can be decided without a basis."""

import numpy as np

from pmlattice.graph import Graph, Ints, Label, crossing, ints
from pmlattice.inputs.convert import GraphLike, as_graph
from pmlattice.kernels.cuts.finder import CutFinder
from pmlattice.kernels.graphs.traversal import Traversal
from pmlattice.kernels.pieces.cleaver import Cleaver
from pmlattice.kernels.pieces.shaver import Shaver
from pmlattice.kernels.pieces.simple_graph import SimpleGraph
from pmlattice.structure.covered import covered, why_not_covered
from pmlattice.structure.cut_tree import KINDS
from pmlattice.structure.matchings import labelled
from pmlattice.structure.pieces import mask, traverse, where
from pmlattice.structure.splitting import SEPARATION
from pmlattice.verdict import Verdict
from pmlattice.witness import NO_SEPARATORS, Separators

IS_BRICK = "the graph is 3-connected and bicritical"
IS_BRACE = "the graph is bipartite and has no non-trivial tight cut"
LARGE = 1000  # edges; beyond, an odd cycle refutes a brace before the dearer question of admissible edges is asked


def first_barrier(finder: CutFinder) -> Ints | None:
    v = finder.first_in_barrier()
    return None if v is None else finder.barrier_at(v)


def covered_is_brick(finder: CutFinder) -> bool:
    """With no witness, in O(nm). Beyond K2, the colour classes of a bipartite graph are barriers."""
    return finder.net.vertex_count > 2 and finder.first_in_barrier() is None and finder.first_in_separation() is None


def plain_brick_verdict(graph: Graph) -> Verdict:
    """By a search from every vertex."""
    if not (finder := covered(graph)):
        return why_not_covered(graph)
    if not (search := Traversal(finder.net)).has_odd_cycle():
        return bipartite_verdict(graph, search)
    if (barrier := first_barrier(finder)) is not None:
        return _tight_cut(graph, finder.large_components()[0], barrier=labelled(graph, barrier))
    if (v := finder.first_in_separation()) is not None and (found := finder.separation_at(v)):
        return _tight_cut(graph, np.append(found[1], v), separation=labelled(graph, ints([v, found[0]])))
    return Verdict(True, IS_BRICK)


def is_brace(graph: GraphLike) -> Verdict:
    """Is the graph matching covered, bipartite, and free of non-trivial tight cuts?

    From 6 vertices on, that is when any two disjoint edges lie in a perfect matching. It costs one perfect matching
    and two dominator trees (Italiano, Laura and Santaroni 2012). A "no" has the witnesses of `is_matching_covered`; or
    an `odd_cycle` of vertices; or a tight `cut` with its `shore` and its `barrier`.

    Args:
        graph: Any graph that `as_graph` takes.

    >>> bool(is_brace([(a, b) for a in "abc" for b in "xyz"]))
    True
    """
    graph = as_graph(graph)
    search = traverse(graph)
    if graph.edge_count <= LARGE or not search.has_odd_cycle():
        if not (finder := covered(graph)):
            return why_not_covered(graph)
        if not search.has_odd_cycle():
            verdict = cut_verdict(graph, finder.net.matching())
            return Verdict(True, IS_BRACE) if verdict is None else verdict
    return Verdict(False, "the graph is not bipartite", odd_cycle=graph.vertices(search.odd_cycle()))._on(graph)


def first_cut(graph: Graph, matching: Ints, cuts: Separators = NO_SEPARATORS) -> Cleaver | None:
    """A cleaver that has made a cut, if there is any. The graph is matching covered, and the `cuts` part its bricks."""
    cleaver = Cleaver(SimpleGraph(graph, matching))
    if len(cuts.seeds):
        cleaver.replay(cuts, 1)
    return cleaver if len(cuts.seeds) or Shaver(cleaver).has_cut() else None


def cut_verdict(graph: Graph, matching: Ints, cuts: Separators = NO_SEPARATORS) -> Verdict | None:
    """The "no" that `first_cut` gives."""
    if (cleaver := first_cut(graph, matching, cuts)) is None:
        return None
    kinds, _, separators = cleaver.cuts()
    key = "separation" if KINDS[kinds[0]] == SEPARATION else "barrier"
    return _tight_cut(graph, cleaver.first_shore(), **{key: labelled(graph, separators[0])})


def bipartite_verdict(graph: Graph, search: Traversal) -> Verdict:
    classes = tuple(labelled(graph, where(search.colours() == colour)) for colour in (0, 1))
    return Verdict(False, "the graph is bipartite", colour_classes=classes)._on(graph)


def _tight_cut(graph: Graph, shore: Ints, **separator: set[Label]) -> Verdict:
    cut = graph.edges(crossing(graph, mask(graph.vertex_count, shore)))
    cause = "a barrier" if "barrier" in separator else "a 2-separation"
    members = labelled(graph, shore, is_shore=True)
    return Verdict(False, f"{cause} gives a non-trivial tight cut", cut=cut, shore=members, **separator)
