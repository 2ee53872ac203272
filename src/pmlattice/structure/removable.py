"""Which edges of a matching covered graph depend on which, and which can go."""

from collections import defaultdict

from pmlattice.graph import Edges, Graph, ints, spanning
from pmlattice.inputs.convert import GraphLike
from pmlattice.kernels.matching.dependence import Dependence
from pmlattice.structure.covered import require_covered
from pmlattice.structure.petersen import count_bricks
from pmlattice.structure.pieces import mask, traverse


def dependants(graph: Graph) -> list[set[int]]:
    """For each edge f, the other edges that depend on it: those whose perfect matchings all hold f."""
    return [set(row.tolist()) for row in Dependence(graph).dependants()]


def doubleton_ids(graph: Graph, table: list[set[int]]) -> list[list[int]]:
    pairs = [[f, e] for f, edges in enumerate(table) if len(edges) == 1 for e in edges if f < e and table[e] == {f}]
    return [pair for pair in pairs if traverse(graph, ints(pair)).component_count() == 1]


def removable_ids(graph: Graph, table: list[set[int]]) -> list[int]:
    return [f for f, edges in enumerate(table) if not edges and graph.edge_count > 1]


def dependence_classes(graph: GraphLike) -> list[Edges]:
    """The classes of mutually dependent edges of a matching covered graph: those in the same perfect matchings.

    >>> dependence_classes(["ab", "bc", "cd", "da"])
    [[('a', 'b'), ('c', 'd')], [('b', 'c'), ('d', 'a')]]
    """
    graph = require_covered(graph)
    table, classes = dependants(graph), defaultdict(list)
    for f, edges in enumerate(table):
        classes[min([f, *(e for e in edges if f in table[e])])].append(f)
    return [graph.edges(edges) for edges in classes.values()]


def removable_edges(graph: GraphLike) -> Edges:
    """The edges e of a matching covered graph G for which G − e is matching covered: those that no other depends on.

    For any other edge, `is_matching_covered` of G − e has a witness.

    >>> removable_edges(["ab", "bc", "cd", "da", "ab"]).edge_ids
    [0, 4]
    """
    graph = require_covered(graph)
    return graph.edges(removable_ids(graph, dependants(graph)))


def removable_doubletons(graph: GraphLike) -> list[Edges]:
    """The pairs of edges of a matching covered graph that can be removed together, though neither can alone.

    >>> removable_doubletons(["ab", "cd", "ac", "bd", "ad", "bc"])[0]
    [('a', 'b'), ('c', 'd')]
    """
    graph = require_covered(graph)
    return [graph.edges(pair) for pair in doubleton_ids(graph, dependants(graph))]


def b_invariant_edges(graph: GraphLike) -> Edges:
    """The removable edges of a matching covered graph that keep its number of bricks. Each costs a decomposition.

    Every brick but K4, the prism and the Petersen graph has one (Carvalho, Lucchesi and Murty 2002).

    >>> from pmlattice import named_graph
    >>> b_invariant_edges(named_graph("petersen"))
    []
    """
    graph = require_covered(graph)
    removable, bricks = removable_ids(graph, dependants(graph)), _bricks(graph)
    return graph.edges([e for e in removable if _bricks(spanning(graph, ~mask(graph.edge_count, [e]))) == bricks])


def _bricks(graph: Graph) -> int | None:
    count = count_bricks(graph)
    return count.bricks if count else None
