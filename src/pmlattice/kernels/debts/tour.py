# cython: boundscheck=False, wraparound=False
"""Take the matching through all the members, and stop wherever it looks new to a debt.

A debt that only a long cycle pays from one member may be paid by a short one from another, which has made the detour
already. The whole tour costs twice the size of the flips.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, filled
from cython.cimports.pmlattice.kernels.matching.matcher import Matcher

from pmlattice.witness import Flips

TABLE_BITS = cython.declare(cython.int, 16)  # a view that has been overwritten only costs one more stop
HUB_DEGREE = cython.declare(cython.int, 16)  # past it a vertex has too many mates to be watched


class Tour:
    """The matching is `member` on that member's component, and is each base when the tour is over."""

    def __init__(self, net: Matcher, flips: Flips, debt_count: cython.int) -> None:
        self.net, self.parents, self.starts, self.items = net, flips.parents, flips.rows.starts, flips.rows.items
        self.child, self.sibling = filled(self.parents.shape[0], -1), filled(self.parents.shape[0], -1)
        self.debt_at, self.view = filled(net.vertex_count, -1), filled(debt_count, 0)
        self.seen, self.changed, self.gained = filled(1 << TABLE_BITS, 0), IntList(), IntList()
        self.member = -1
        member: cython.int
        for member in range(self.parents.shape[0] - 1, -1, -1):
            if self.parents[member] >= 0:
                self.sibling.items[member] = self.child.items[self.parents[member]]
                self.child.items[self.parents[member]] = member
            else:
                self.sibling.items[member], self.member = self.member, member
                net.match_all(self.items[self.starts[member] : self.starts[member + 1]])

    def watch(self, edge: cython.int, debt: cython.int) -> cython.int:
        """Add the ends of an edge to what the debt sees."""
        half: cython.int
        for half in range(2 * edge, 2 * edge + 2):
            if self.net.degree(self.net.end(half)) <= HUB_DEGREE:
                self.debt_at.items[self.net.end(half)] = debt

    def next_debt(self) -> cython.int:
        """One that has not yet seen what it sees now; −1 at the end."""
        while self.member >= 0:
            while self.changed.size:
                debt: cython.int = self.changed.pop()
                view: cython.uint = _hashed(self.view.items[debt] + debt + 1)
                if self.seen.items[view >> (32 - TABLE_BITS)] != cython.cast(cython.int, view):
                    self.seen.items[view >> (32 - TABLE_BITS)] = view
                    return debt
            _step(self)
        return -1


@cython.cfunc
@cython.nogil
def _step(tour: Tour) -> cython.int:
    """Down to the next child, or else back up; from a base, on to the next one."""
    child: cython.int = tour.child.items[tour.member]
    if child >= 0:
        tour.child.items[tour.member], tour.member = tour.sibling.items[child], child
        _flip(tour, child)
    elif tour.parents[tour.member] >= 0:
        _flip(tour, tour.member)
        tour.member, tour.changed.size = tour.parents[tour.member], 0
    else:
        tour.member = tour.sibling.items[tour.member]


@cython.cfunc
@cython.nogil
def _flip(tour: Tour, row: cython.int) -> cython.int:
    i: cython.int
    for i in range(tour.starts[row], tour.starts[row + 1]):
        if not tour.net.is_matched(tour.items[i]):
            tour.gained.push(tour.items[i])
    tour.net.spend(tour.gained.size)
    while tour.gained.size:
        edge: cython.int = tour.gained.pop()
        for i in range(2 * edge, 2 * edge + 2):
            debt: cython.int = tour.debt_at.items[tour.net.end(i)]
            if debt >= 0:
                change: cython.uint = _hashed(2 * edge + (i & 1)) ^ _hashed(_matched_half(tour.net, tour.net.end(i)))
                tour.view.items[debt] = tour.view.items[debt] ^ (change >> 2)
                tour.changed.push(debt)
        tour.net.match(edge)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _matched_half(net: Matcher, v: cython.int) -> cython.int:
    return 2 * net.vertex[v].matched + (net.end(2 * net.vertex[v].matched) != v)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _hashed(number: cython.uint) -> cython.uint:
    """Two rounds of Fibonacci hashing."""
    golden: cython.uint = cython.cast(cython.uint, 0x9E3779B1)
    number *= golden
    return (number ^ number >> 15) * golden
