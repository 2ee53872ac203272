"""Parallel edges as one edge that is wanted several times. A search would otherwise try each of them in turn."""

from collections.abc import Sequence

import numpy as np

from pmlattice.graph import Graph, Ints, ints, trusted
from pmlattice.structure.pieces import grouped


class Merged:
    """`graph` is simple, and each of its edges has in `demand` the sum of its copies' demands."""

    def __init__(self, graph: Graph, demand: Sequence[int]) -> None:
        pairs, group = np.unique(np.sort(graph.ends), axis=0, return_inverse=True)
        self.graph, self._own = trusted(graph.vertex_count, ints(pairs)), demand
        self._copies = [row.tolist() for row in grouped(ints(group.ravel()), len(pairs))]
        self.demand = [sum(demand[copy] for copy in copies) for copies in self._copies]

    def spread(self, terms: Sequence[tuple[int, Ints]]) -> list[tuple[int, Ints]]:
        """Multiples of matchings, in the original edges. Each copy is served in turn, and the last takes any excess."""
        waiting, left, found = [copies[::-1] for copies in self._copies], list(self._own), []
        for times, matching in terms:
            queues = [waiting[edge] for edge in matching.tolist()]
            while times:
                share = min([times, *(left[queue[-1]] for queue in queues if len(queue) > 1)])
                found.append((share, ints([queue[-1] for queue in queues])))
                times -= share
                for queue in queues:
                    left[queue[-1]] -= share
                    if len(queue) > 1 and not left[queue[-1]]:
                        queue.pop()
        return found
