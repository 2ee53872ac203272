"""What all questions about a matching covered graph start from: a perfect matching, and the cuts between its bricks."""

from functools import cached_property

import numpy as np

from pmlattice.graph import Graph, Ints, ints
from pmlattice.inputs.convert import GraphLike, as_graph
from pmlattice.kernels.cuts.splitter import Splitter
from pmlattice.kernels.graphs.traversal import Traversal
from pmlattice.lattice.solver import solve
from pmlattice.lattice.solver.solution import Solution
from pmlattice.steps import Log
from pmlattice.structure.covered import covered, refusal, why_not_covered
from pmlattice.structure.cut_tree import CutTree
from pmlattice.structure.pieces import traverse
from pmlattice.structure.splitting import bricks_apart
from pmlattice.verdict import Verdict
from pmlattice.witness import NO_SEPARATORS, Separators

SMALL = 200  # edges; up to here a search from every vertex is quicker than a basis


class Anatomy:
    """Of a matching covered graph. The work that needs a basis is done once, and only for a large graph.

    Attributes:
        matching: A perfect one.
        search: Its components and colours.
    """

    def __init__(self, graph: Graph, matching: Ints, search: Traversal, solution: Solution | None = None) -> None:
        self.graph, self.matching, self.search, self._solution = graph, matching, search, solution
        self.bipartite = not search.has_odd_cycle()

    @cached_property
    def solution(self) -> Solution:
        return self._solution or solve(self.graph, "auto", 0, Log())

    @cached_property
    def cuts(self) -> Separators:
        """They leave no piece with two bricks."""
        if self.bipartite:
            return NO_SEPARATORS
        return self._solution.certificate.cuts if self._solution else self._splitter.witnesses()

    @cached_property
    def tree(self) -> CutTree:
        return CutTree(self.graph, self.matching, self.cuts)

    @cached_property
    def bricks(self) -> int:
        if self.bipartite:
            return 0
        if not self._solution:
            return int(np.count_nonzero(Traversal(self._splitter.net).non_bipartite()))
        return self.graph.edge_count - self.graph.vertex_count + 2 - len(self._solution.flips.parents)

    @cached_property
    def _splitter(self) -> Splitter:
        return bricks_apart(self.graph)

    @property
    def double_ears(self) -> int:
        """In an optimal ear decomposition: b + p."""
        return self.bricks + self.solution.petersen_bricks


def examined(graph: Graph, seed: int = 0) -> Anatomy | Verdict:
    """Or the "no" of `is_matching_covered`."""
    if graph.edge_count <= SMALL or not (search := traverse(graph)).has_odd_cycle():
        finder = covered(graph)
        return Anatomy(graph, finder.net.matching(), Traversal(finder.net)) if finder else why_not_covered(graph)
    if search.component_count() > 1:
        return why_not_covered(graph)
    solution = solve(graph, "auto", seed, Log())
    if len(solution.inadmissible):
        return why_not_covered(graph, int(solution.inadmissible[0]))
    return anatomy_of(graph, solution, search)


def anatomy_of(graph: Graph, solution: Solution, search: Traversal | None = None) -> Anatomy:
    """From a basis that shows the graph matching covered."""
    return Anatomy(graph, ints(solution.flips.rows[0]), search or traverse(graph), solution)


def required_anatomy(graph: GraphLike, seed: int = 0) -> Anatomy:
    found = examined(as_graph(graph), seed)
    if isinstance(found, Verdict):
        raise refusal(found)
    return found
