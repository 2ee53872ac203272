"""The canonical partition, read off dominator trees and the braces. docs/algorithm.md has the proof."""

from collections.abc import Iterable, Iterator

import numpy as np

from pmlattice.display import Listed
from pmlattice.graph import Graph, Ints, Label, ints, trusted
from pmlattice.inputs.convert import GraphLike, as_graph
from pmlattice.kernels.cuts.barriers import barrier_at
from pmlattice.kernels.cuts.finder import CutFinder
from pmlattice.kernels.graphs.union_find import component_labels
from pmlattice.kernels.matching.matcher import Matcher
from pmlattice.kernels.pieces.cleaver import Cleaver
from pmlattice.kernels.pieces.shaver import Shaver
from pmlattice.kernels.pieces.simple_graph import SimpleGraph
from pmlattice.structure.covered import required_finder
from pmlattice.structure.pieces import where
from pmlattice.theory.anatomy import SMALL, Anatomy, required_anatomy
from pmlattice.theory.brace_classes import BraceClasses


def canonical_partition(graph: GraphLike) -> list[set[Label]]:
    """The maximal barriers of a matching covered graph, which partition its vertices (Kotzig 1959, Lovász 1972).

    Two vertices share one exactly when no perfect matching is left without them. The barriers come in the order of
    their first vertices. With at most one brick it costs a basis and two dominator trees. With more it costs a
    decomposition, and a search for each barrier next to crossing tight cuts: mostly short, but O(nm) at worst.

    Args:
        graph: A matching covered graph.

    >>> canonical_partition([(0, 1), (1, 2), (2, 3), (3, 0)])
    [{0, 2}, {1, 3}]
    """
    graph = as_graph(graph)
    numbers = plain_class_numbers(required_finder(graph)) if graph.edge_count <= SMALL else None
    classes: dict[int, set[Label]] = {}
    for label, number in zip(graph.labels, numbers or class_numbers(required_anatomy(graph)).tolist(), strict=True):
        classes.setdefault(number, set()).add(label)
    return Listed(classes.values(), graph, "classes")


def plain_class_numbers(finder: CutFinder) -> list[int]:
    """The first vertex of each vertex's class, by a search from each."""
    first = list(range(finder.net.vertex_count))
    for v, own in enumerate(first):
        if own == v and (barrier := finder.barrier_at(v)) is not None:
            for w in barrier.tolist():
                first[w] = v
    return first


def class_numbers(found: Anatomy) -> Ints:
    """For each vertex, the number of its maximal barrier."""
    if found.bipartite:
        return found.search.colours()
    return _joined(found.graph, list(_pairs(found)))


def some_barrier(found: Anatomy) -> Ints | None:
    """Two vertices of one barrier, unless the graph is bicritical."""
    if found.bipartite:
        return where(found.search.colours() == 0)[:2] if found.graph.vertex_count > 2 else None
    return next((pairs[0] for pairs in _pairs(found) if len(pairs)), None)


def _pairs(found: Anatomy) -> Iterator[Ints]:
    """Rows of two vertices that share a barrier; in all, enough to connect each. The cheap ones come first."""
    graph, roots = found.graph, found.graph.ends[found.matching[0]].tolist()
    if found.bricks == 1:
        yield from map(Shaver(Cleaver(SimpleGraph(graph, found.matching))).barrier_pairs, roots)
        yield from _searched(found, roots)
    elif not found.tree.is_brick.all():
        classes = BraceClasses(found.tree)
        yield classes.sure_pairs()
        yield from _searched(found, classes.doubtful_vertices().tolist())


def _searched(found: Anatomy, vertices: Iterable[int]) -> Iterator[Ints]:
    net = Matcher(found.graph)
    net.match_all(found.matching)
    placed = np.zeros(found.graph.vertex_count, dtype=np.bool_)
    for v in vertices:
        if not placed[v] and (barrier := barrier_at(net, v)) is not None:
            placed[barrier] = True
            yield np.column_stack((barrier[:-1], barrier[1:]))


def _joined(graph: Graph, pairs: list[Ints]) -> Ints:
    return component_labels(trusted(graph.vertex_count, ints(np.concatenate([np.empty((0, 2)), *pairs]))))
