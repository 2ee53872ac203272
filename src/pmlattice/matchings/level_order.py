"""A nested dissection order, with levels of a breadth-first search as separators (George and Liu 1978)."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import connected_components, dijkstra

from pmlattice import progress
from pmlattice.graph import Graph, Ints, ints

LEAF = 4  # pairs in a part that is not split any further


def dissection_order(graph: Graph, pairs: Ints) -> Ints:
    """The two ends of each edge of this perfect matching stay together. All parts of one depth are split at once."""
    size, pair_of = len(pairs), np.empty(graph.vertex_count, np.int32)
    pair_of[graph.ends[pairs]] = np.arange(size)[:, None]
    links, is_left = pair_of[graph.ends], np.ones(size, np.bool_)
    separators: list[NDArray[Any]] = []
    while is_left.any():
        progress.pulse("ordering the vertices", size - int(is_left.sum()), size)
        links = links[is_left[links].all(axis=1)]
        matrix = csr_matrix((np.ones(len(links)), (links[:, 0], links[:, 1])), (size, size))
        part = connected_components(matrix, directed=False)[1]
        level = _levels(matrix, part)
        sizes = np.bincount(part)
        middle = level[np.lexsort((level, part))[np.cumsum(sizes) - sizes // 2 - 1]]
        is_cut = sizes[part] <= LEAF
        for near, far in links.T, links.T[::-1]:
            is_cut[near[(level[near] == middle[part[near]]) & (level[far] > level[near])]] = True
        is_cut |= ~np.isin(part, part[is_cut])  # a part so shallow that its middle is its last level
        chosen = np.flatnonzero(is_cut & is_left)
        separators.append(chosen[np.argsort(part[chosen], kind="stable")])
        is_left[chosen] = False
    return ints(graph.ends[pairs[np.concatenate(separators[::-1])]].ravel())


def _levels(matrix: Any, part: Ints) -> NDArray[Any]:
    """The distance of each from a far corner of its part."""
    level, last = np.zeros(len(part)), np.cumsum(np.bincount(part)) - 1
    for _ in range(3):
        roots = np.lexsort((level, part))[last]
        level = dijkstra(matrix, directed=False, indices=roots, unweighted=True, min_only=True)
    return level
