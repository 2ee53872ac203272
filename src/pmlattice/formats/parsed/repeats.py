"""What a pair that a file lists twice means: two parallel edges, or one edge seen twice. It changes the rank."""

from collections.abc import Mapping, Sequence
from enum import Enum
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pmlattice.formats.text.source import Context, quoted
from pmlattice.graph import Graph, Ints, trusted

ARCS_WARNING = "the file's arcs are read as edges, and two opposite arcs as one edge"


class Rule(Enum):
    MULTIGRAPH = "declared to have parallel edges"
    STRICT = "declared to have none"
    PARALLEL = "parallel edges, with a warning"
    MERGE = "one edge, with a warning"
    ARCS = "opposite arcs pair off"
    NEIGHBOURS = "each edge is listed at both ends, which no option changes"


def pair_keys(ends: Ints) -> NDArray[np.int64]:
    """One integer per edge, equal for parallel edges."""
    u, v = ends[:, 0].astype(np.int64), ends[:, 1]
    return np.minimum(u, v) << 32 | np.maximum(u, v)


def _repeated_keys(ends: Ints) -> NDArray[np.int64]:
    """The key of each listing of a pair after its first, sorted."""
    keys = np.sort(pair_keys(ends))
    return keys[1:][keys[1:] == keys[:-1]]


def has_repeats(ends: Ints) -> bool:
    return bool(_repeated_keys(ends).size)


def _both_ways(ends: Ints) -> bool:
    """Whether each edge is listed exactly once in each direction; a loop may be listed once or twice."""
    rising, falling = ends[ends[:, 0] < ends[:, 1]], ends[ends[:, 0] > ends[:, 1]]
    if len(rising) != len(falling) or not len(rising) or has_repeats(rising):
        return False
    loops = ends[ends[:, 0] == ends[:, 1], 0]
    mirrored = np.array_equal(np.sort(pair_keys(rising)), np.sort(pair_keys(falling)))
    return mirrored and bool((np.unique(loops, return_counts=True)[1] <= 2).all())


def resolve_repeats(
    graph: Graph, rule: Rule, context: Context, line: int | None = None, *, arcs: bool = False
) -> Graph:
    """The graph that a file means by these listed pairs. An edge keeps the place and the data of its first listing.

    `arcs` says that the file calls some of its pairs arcs.
    """
    context.check_size(line, graph.vertex_count, graph.edge_count)
    keep_all = context.repeats == "parallel" or (rule is Rule.MULTIGRAPH and not context.repeats)
    keep_all = keep_all and rule is not Rule.NEIGHBOURS
    if arcs and graph.edge_count:
        context.warn(line, "the file's arcs are read as edges" if keep_all else ARCS_WARNING)
        rule = Rule.ARCS if rule is Rule.PARALLEL else rule
    if keep_all or not (repeated := _repeated_keys(graph.ends)).size:
        return graph
    if context.repeats == "merge" or rule is Rule.STRICT or (rule is not Rule.NEIGHBOURS and _both_ways(graph.ends)):
        return _thinned(graph, context, line, pair_off=False)
    if rule in (Rule.ARCS, Rule.NEIGHBOURS):
        return _thinned(graph, context, line, pair_off=True)
    u, v = graph.vertices(divmod(int(repeated[0]), 1 << 32))
    others = len(np.unique(repeated)) - 1
    fact = f"the pair {quoted(u)} {quoted(v)}{f' and {others:,} more are' if others else ' is'} listed repeatedly"
    if rule is Rule.PARALLEL:
        context.warn(line, f"{fact} and read as parallel edges; --repeats merge keeps one of each", "repeats")
        return graph
    context.warn(line, f"{fact} and read as one edge; --repeats parallel keeps them all", "repeats")
    return _thinned(graph, context, line, pair_off=False)


def _thinned(graph: Graph, context: Context, line: int | None, *, pair_off: bool) -> Graph:
    """Keep the first listing of each pair or, to `pair_off` opposite ones, as many as its commoner direction has."""
    ends = graph.ends
    _, first, group, total = np.unique(pair_keys(ends), return_index=True, return_inverse=True, return_counts=True)
    if not pair_off:
        return _keep(graph, np.sort(first), first[group], context, line)
    rising = np.bincount(group[ends[:, 0] <= ends[:, 1]], minlength=len(total))
    order = np.argsort(group, kind="stable")
    turn = np.empty_like(order)  # how often each pair was listed before
    starts = np.cumsum(total) - total
    turn[order] = np.arange(len(order)) - starts[group[order]]
    copies = np.maximum(rising, total - rising)[group]
    return _keep(graph, np.flatnonzero(turn < copies), order[starts[group] + turn % copies], context, line)


def _keep(graph: Graph, kept: NDArray[Any], original: NDArray[Any], context: Context, line: int | None) -> Graph:
    data: Mapping[str, Sequence[Any]] = graph.edge_data
    if weights := data.get("weight"):
        dropped = np.setdiff1d(np.arange(graph.edge_count), kept, assume_unique=True)
        if [weights[edge] for edge in dropped.tolist()] != [weights[edge] for edge in original[dropped].tolist()]:
            context.warn(line, "an edge is listed with two different weights, and keeps the first")
    data = {name: [column[edge] for edge in kept.tolist()] for name, column in data.items()}
    return trusted(graph.vertex_count, graph.ends[kept], graph.labels, graph.name, graph.positions, data)
