"""The rules for witnesses in docs/basis-file.md, on a networkx multigraph whose keys are the edge ids.

A false witness raises AssertionError, and leaves the graph as it was.
"""

import networkx as nx


def components_without(graph, vertices):
    return [frozenset(part) for part in nx.connected_components(graph.subgraph(set(graph) - set(vertices)))]


def named(graph, vertices, seeds):
    assert len(set(vertices) & set(graph)) == len(vertices)
    parts = components_without(graph, vertices)
    chosen = [part for seed in seeds for part in parts if seed in part]
    assert len(set(chosen)) == len(seeds)
    return chosen


def apply_barrier(graph, barrier, seeds):
    parts = named(graph, barrier, seeds)
    assert all(len(part) % 2 for part in parts) and len(parts) >= len(barrier) - 1
    spared = set().union(*parts) if len(parts) >= len(barrier) else set(graph) - set(barrier)
    graph.remove_edges_from([edge for edge in graph.edges(barrier, keys=True) if edge[1] not in spared])


def apply_cuts(graph, separator, seeds):
    """Returns the edges of each cut."""
    shores, cuts = named(graph, separator, seeds), []
    if all(len(shore) % 2 for shore in shores):
        assert sum(len(part) % 2 for part in components_without(graph, separator)) >= len(separator) - 1
    else:
        assert (len(shores), len(separator)) == (1, 2)
        (part,), (u, v) = shores, separator
        assert nx.node_boundary(graph, part) == {u, v}
        shores = [part | {u}]
    for shore in shores:
        new, leaving = len(graph), [edge for edge in graph.edges(shore, keys=True) if edge[1] not in shore]
        cuts.append(sorted(edge for _, _, edge in leaving))
        for inner, outer, edge in leaving:
            graph.remove_edge(inner, outer, edge)
            graph.add_edges_from([(new, outer, edge), (inner, new + 1, edge)])
    return cuts
