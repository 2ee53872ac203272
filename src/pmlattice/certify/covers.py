# cython: boundscheck=True, wraparound=False
"""Check that some edges are perfect matchings, and that they show what is claimed of the graph.

They show that a cover or a triple exists, and that the index, the oddness or the defect is at most its value.
"""

import cython
import numpy as np

from pmlattice.certify.flaw import Flaw
from pmlattice.graph import Graph, Ints, ints
from pmlattice.witness import Question

INDEX = cython.declare(cython.int, Question.PERFECT_MATCHING_INDEX)
ODDNESS = cython.declare(cython.int, Question.ODDNESS)
DEFECT = cython.declare(cython.int, Question.COLOURING_DEFECT)
FULKERSON = cython.declare(cython.int, Question.BERGE_FULKERSON)
FAN_RASPAUD = cython.declare(cython.int, Question.FAN_RASPAUD)


def check_cover(graph: Graph, question: Question, value: int, matchings: Ints) -> None:
    """Raise `Flaw` unless these rows of edge ids show the value."""
    checker: CoverChecker = CoverChecker(graph.vertex_count, graph.ends)
    checker.judge(question, value, ints(matchings).ravel())


class CoverChecker:
    """The graph is the first `order` vertices and the first `size` rows of `ends`, so one checker can serve many."""

    def __init__(self, order: cython.int, ends: Ints) -> None:
        self.order, self.size, self.ends = order, len(ends), ends
        self.times = np.empty(self.size, np.int32)
        self.visits, self.leader, self.sizes = np.empty((3, order), np.int32)

    def judge(self, question: cython.int, value: cython.int, edges: cython.const[cython.int][::1]) -> cython.int:
        count: cython.int = self.tally(edges)
        wanted: cython.int
        is_shown: cython.bint
        if question == INDEX:
            wanted, is_shown = value, not self.edges_held(0)
        elif question == ODDNESS:
            wanted, is_shown = 1, self.odd_cycles() == value
        elif question == DEFECT:
            wanted, is_shown = 3, self.edges_held(0) == value
        elif question == FULKERSON:
            wanted, is_shown = 6, value == 1 and self.edges_held(2) == self.size
        elif question == FAN_RASPAUD:
            wanted, is_shown = 3, value == 1 and not self.edges_held(3)
        else:
            raise Flaw(f"there is no question {question}")
        if count != wanted:
            raise Flaw(f"there are {count} matchings, where the claim needs {wanted}")
        if not is_shown:
            raise Flaw(f"the matchings do not show that {Question(question).name.lower()} is {value}")
        return 0

    def tally(self, edges: cython.const[cython.int][::1]) -> cython.int:
        """Check that each n/2 edges are a perfect matching, and count those at each edge. Returns their number."""
        half: cython.int = self.order // 2
        if not half or self.order % 2 or edges.shape[0] % half:
            raise Flaw("the matchings do not each have half as many edges as there are vertices")
        i: cython.Py_ssize_t
        side: cython.int
        for i in range(self.size):
            self.times[i] = 0
        for i in range(self.order):
            self.visits[i] = 0
        for i in range(edges.shape[0]):
            if not 0 <= edges[i] < self.size:
                raise Flaw("a matching has an edge that the graph does not")
            self.times[edges[i]] += 1
            for side in range(2):
                v: cython.int = self.ends[edges[i], side]
                if self.visits[v] != i // half:
                    raise Flaw(f"matching {i // half} meets a vertex twice")
                self.visits[v] += 1
        return edges.shape[0] // half

    def edges_held(self, times: cython.int) -> cython.int:
        """How many lie in just so many of the matchings."""
        count: cython.int = 0
        edge: cython.int
        for edge in range(self.size):
            count += self.times[edge] == times
        return count

    def odd_cycles(self) -> cython.int:
        """The number of odd components in the edges that no matching holds."""
        v: cython.int
        edge: cython.int
        for v in range(self.order):
            self.leader[v], self.sizes[v] = v, 1
        odd: cython.int = self.order
        for edge in range(self.size):
            u: cython.int = self.root(self.ends[edge, 0])
            v = self.root(self.ends[edge, 1])
            if not self.times[edge] and u != v:
                odd -= 2 * (self.sizes[u] & self.sizes[v] & 1)
                self.leader[u], self.sizes[v] = v, self.sizes[u] + self.sizes[v]
        return odd

    def root(self, v: cython.int) -> cython.int:
        while self.leader[v] != v:
            self.leader[v] = self.leader[self.leader[v]]
            v = self.leader[v]
        return v
