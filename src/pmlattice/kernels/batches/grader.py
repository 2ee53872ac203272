# cython: boundscheck=False, wraparound=False
"""Whether a small graph is matchable, matching covered or a brick, by searches in one working copy that is used again.

It serves the graphs that are too large for a table of their subsets.
"""

import cython
import numpy as np
from cython.cimports.pmlattice.kernels.batches.small_graph import MAX_ORDER, SmallGraph
from cython.cimports.pmlattice.kernels.cuts.separation import SeparationFinder
from cython.cimports.pmlattice.kernels.matching.matcher import Matcher
from cython.cimports.pmlattice.kernels.matching.search import EVEN

from pmlattice.graph import ints, trusted


class Grader:
    """For each graph the three questions come in order, and stop at the first "no"."""

    def __init__(self) -> None:
        self.net = Matcher(trusted(MAX_ORDER, ints(np.column_stack(np.triu_indices(MAX_ORDER, 1)))))
        self.separations = SeparationFinder(self.net)

    def is_matchable(self, graph: SmallGraph) -> cython.int:
        half: cython.int
        for half in range(2 * graph.size):
            self.net.ends.items[half] = graph.ends[half]
        self.net.ends.size = 2 * graph.size
        self.net.vertex_count, self.net.edge_count, self.net.done = graph.order, graph.size, 0
        self.net.link()
        exposed: cython.int = graph.order
        gain: cython.int = 1 - exposed % 2
        while exposed and gain:
            gain = self.net.augment()
            exposed -= 2 * gain
        return not exposed

    def has_only_admissible_edges(self) -> cython.int:
        """The graph is connected. An edge vw is admissible iff w is outer in the search of G − v."""
        self.is_bicritical = self.net.vertex_count > 2
        v: cython.int
        a: cython.int
        for v in range(self.net.vertex_count):
            if self.net.is_in_barrier(v):
                self.is_bicritical = False
                for a in range(self.net.vertex[v].start, self.net.vertex[v].stop):
                    if self.net.kind(self.net.arc[a].to) < EVEN:
                        return False
        return True

    def is_brick(self) -> cython.int:
        return self.is_bicritical and self.separations.first() < 0
