# cython: boundscheck=False, wraparound=False
"""Grade a small graph straight from its graph6 line, with no `Graph` and no new working copy.

Making the objects costs as much as the searches, and runs through so much code that cores slow each other down.
"""

import cython
import numpy as np
from cython.cimports.pmlattice.kernels.cuts.separation import SeparationFinder
from cython.cimports.pmlattice.kernels.matching.matcher import Matcher
from cython.cimports.pmlattice.kernels.matching.search import EVEN

from pmlattice.graph import ints, trusted

GRADES = ("matchable", "matching_covered", "brick")  # each implies those before it
MAX_ORDER = cython.declare(cython.int, 62)  # graph6 writes it in one byte


@cython.final
@cython.cclass
class Grader:
    """It has room for any simple graph up to MAX_ORDER, and holds one after another."""

    net: Matcher
    separations: SeparationFinder

    def __init__(self) -> None:
        self.net = Matcher(trusted(MAX_ORDER, ints(np.column_stack(np.triu_indices(MAX_ORDER, 1)))))
        self.separations = SeparationFinder(self.net)

    def grade(self, line: bytes, depth: cython.int) -> tuple[int, int, int] | None:
        """The order, the size, and how many of the first `depth` GRADES hold.

        Returns None for anything but sound graph6 of 1 to MAX_ORDER vertices.
        """
        if not self.load(line, len(line)):
            return None
        grade: cython.int = 0
        if depth > 0 and self.is_matchable():
            grade = self.grade_of_matchable(depth) if depth > 1 and self.is_connected() else 1
        return self.net.vertex_count, self.net.edge_count, grade

    @cython.cfunc
    @cython.exceptval(-1)
    def load(self, text: cython.p_uchar, size: cython.Py_ssize_t) -> cython.bint:
        order: cython.int = text[0] - 63
        if not 0 < order <= MAX_ORDER or size != 1 + (order * (order - 1) // 2 + 5) // 6:
            return False
        ends: cython.p_int = self.net.ends.items
        byte: cython.int = 0
        left: cython.int = 0
        u: cython.int
        v: cython.int
        for v in range(order):
            for u in range(v):
                if not left:
                    text += 1
                    byte, left = text[0] - 63, 6
                    if not 0 <= byte < 64:
                        return False
                left -= 1
                ends[0], ends[1] = u, v  # written for every bit and kept for a 1, which saves a branch
                ends += 2 * (byte >> left & 1)
        self.net.ends.size = ends - self.net.ends.items
        self.net.vertex_count, self.net.edge_count, self.net.done = order, self.net.ends.size // 2, 0
        self.net.link()
        return True

    @cython.cfunc
    @cython.exceptval(-1)
    def is_matchable(self) -> cython.bint:
        exposed: cython.int = self.net.vertex_count
        gain: cython.int = 1 - exposed % 2
        while exposed and gain:
            gain = self.net.augment()
            exposed -= 2 * gain
        return not exposed

    @cython.cfunc
    @cython.exceptval(-1)
    def is_connected(self) -> cython.bint:
        self.net.vertex[0].mark = self.net.new_stamp()
        self.net.stack.push(0)
        reached: cython.int = 0
        a: cython.int
        while self.net.stack.size:
            v: cython.int = self.net.stack.pop()
            reached += 1
            for a in range(self.net.vertex[v].start, self.net.vertex[v].stop):
                if self.net.vertex[self.net.arc[a].to].mark != self.net.stamp:
                    self.net.vertex[self.net.arc[a].to].mark = self.net.stamp
                    self.net.stack.push(self.net.arc[a].to)
        return reached == self.net.vertex_count

    @cython.cfunc
    @cython.exceptval(-1)
    def grade_of_matchable(self, depth: cython.int) -> cython.int:
        """The graph is connected. An edge vw is admissible iff w is outer in the search of G − v."""
        bicritical: cython.bint = self.net.vertex_count > 2
        v: cython.int
        a: cython.int
        for v in range(self.net.vertex_count):
            if self.net.is_in_barrier(v):
                bicritical = False
                for a in range(self.net.vertex[v].start, self.net.vertex[v].stop):
                    if self.net.kind(self.net.arc[a].to) < EVEN:
                        return 1
        return 3 if depth > 2 and bicritical and self.separations.first() < 0 else 2
