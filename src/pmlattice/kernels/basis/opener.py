# cython: boundscheck=False, wraparound=False
"""Contract triangles in place, and open them again one by one, each with a matching that leaves it by all three edges.

A closed triangle keeps its numbers. The first corner takes the three outer edges, and the two others are left with the
edge between them and a loop each. A search cannot leave it thrice, so the new matchings are independent.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, RowList, filled
from cython.cimports.pmlattice.kernels.matching.matcher import Matcher
from cython.cimports.pmlattice.kernels.matching.pairs import PairSearch
from cython.cimports.pmlattice.kernels.matching.search import BLOCKED, EVEN, EXHAUSTED, FOUND, SPENT, UNLIMITED

from pmlattice.graph import Ints
from pmlattice.witness import Rows

# Work is counted in arcs scanned.
LEAST_BUDGET = cython.declare(cython.int, 64)  # a first try gets this,
TIMES_USUAL = cython.declare(cython.int, 4)  # and a few times the median cost of a success,
DRIFT = cython.declare(cython.double, 1.1)  # which each success moves by this factor
WINDOW = cython.declare(cython.int, 4)  # triangles in line that get a first try: one is likely of the right kind
WASTE = cython.declare(cython.longlong, 100)  # what failures may cost for each edge: a few changes of kind,
LEAST_WASTE = cython.declare(cython.int, 100_000)  # and anyway,
CREDIT = cython.declare(cython.int, 4000)  # and for each success; with dearer ones the ascent does as well
GLEANING = cython.declare(cython.int, 4)  # for each edge: about its cost. It waits until failures have cost as much
LONGEST = cython.declare(cython.int, 128)  # gained edges of a gleaned cycle; longer ones would swell the basis


@cython.final
@cython.cclass
class Opener:
    """It closes these rows of `list_triangles` at once."""

    net: Matcher
    pairs: PairSearch
    outer: cython.const[cython.int][:, :]
    inner: cython.const[cython.int][:, :]
    closed_at: IntList  # by vertex: the closed triangle that it stands for, or −1
    opposite: IntList  # by half-edge: the edge that is matched along with it, in a closed triangle; or −1
    cycle: IntList
    rows: RowList
    stays: IntList  # by row: whether the matching stayed there
    tripled: IntList  # by row: its triangle
    usual: cython.double  # the cost of a success
    spare: cython.longlong
    wasted: cython.longlong  # since the last gleaning

    def __init__(self, net: Matcher, triangles: Ints) -> None:
        self.net, self.pairs, self.outer, self.inner = net, PairSearch(net), triangles[:, 0], triangles[:, 1]
        self.closed_at, self.opposite = filled(net.vertex_count, -1), filled(net.ends.size, -1)
        self.cycle, self.rows, self.stays, self.tripled = IntList(), RowList(), IntList(), IntList()
        self.usual, self.spare = LEAST_BUDGET, WASTE * net.edge_count + LEAST_WASTE
        triangle: cython.int
        for triangle in range(self.outer.shape[0]):
            _switch(self, triangle)

    def lift(self, starts: cython.const[cython.int][::1], edges: cython.const[cython.int][::1]) -> None:
        """Begin the rows with these of the contracted graph, less the edges between the spare corners."""
        is_inner: IntList = filled(self.net.edge_count, False)
        row: cython.int
        i: cython.int
        for i in range(self.inner.shape[0]):
            is_inner.items[self.inner[i, 0] >> 1] = True
        with cython.nogil:
            for row in range(starts.shape[0] - 1):
                for i in range(starts[row], starts[row + 1]):
                    if not is_inner.items[edges[i]]:
                        _write_edge(self, edges[i])
                self.rows.end_row()
                self.net.spend(starts[row + 1] - starts[row])

    def open_all(self, matching: Ints) -> bool:
        """Add a row for each triangle, from a perfect matching of the contracted graph. False if that is too dear.

        A cycle is short if its triangle is near the last, and of the same kind. So the next few in line get tries of
        rising effort, and those that are passed over go to the back.
        """
        self.net.match_all(matching)
        self.net.stage = "opening triangles"
        line: IntList = IntList()
        i: cython.int
        for i in range(self.outer.shape[0]):
            line.push(i)
        head: cython.int = 0
        place: cython.int
        with cython.nogil:
            while head < line.size and (place := _settle_next(self, line, head)) < line.size:
                for i in range(head, place):
                    line.push(line.items[i])
                head = place + 1
        return head == line.size

    def found(self) -> tuple[Rows, Ints, Ints]:
        """The rows; and for each of `open_all`, its triangle and whether the next start from it."""
        return self.rows.rows(), self.tripled.array(), self.stays.array()


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _settle_next(opener: Opener, line: IntList, head: cython.int) -> cython.int:
    """Open or refuse one of the first in line, and return its place; or give up, and return the end."""
    effort: cython.longlong = 1
    window: cython.int = WINDOW
    place: cython.int
    while opener.spare > 0:
        for place in range(head, min(line.size, head + window)):
            triangle: cython.int = line.items[place]
            outcome: cython.int = _try(opener, triangle, effort) if _is_closed(opener, triangle) else -1
            if outcome == EXHAUSTED:
                _unlock(opener, triangle)
            if outcome == FOUND and opener.wasted > GLEANING * cython.cast(cython.longlong, opener.net.edge_count):
                _glean(opener, triangle)
            if outcome != SPENT:
                return place
        effort, window = 2 * effort, window + 1
    return line.size


@cython.cfunc
@cython.nogil
def _unlock(opener: Opener, triangle: cython.int) -> cython.int:
    """A triangle in the barrier that forbids this one may take up the surplus. Open it, with a row or without."""
    i: cython.int
    for i in range(opener.pairs.barrier.size):
        key: cython.int = opener.closed_at.items[opener.pairs.barrier.items[i]]
        if key >= 0 and key != triangle:
            if _try(opener, key, UNLIMITED) != FOUND:
                _toggle(opener, key)
            return _try(opener, triangle, UNLIMITED)


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _try(opener: Opener, triangle: cython.int, effort: cython.longlong) -> cython.int:
    """Join the two neighbours that are not its mate. That path cannot pass it: its other edges lead to them."""
    used: cython.int = _used_corner(opener, triangle)
    i: cython.int
    for i in range(3):
        if _neighbour(opener, triangle, i) == _neighbour(opener, triangle, i + 1):  # it is another closed triangle
            opener.pairs.barrier.size = 0
            opener.pairs.barrier.push(_neighbour(opener, triangle, i))
            return EXHAUSTED
    began: cython.longlong = opener.net.work
    budget: cython.longlong = effort * cython.cast(cython.longlong, LEAST_BUDGET + TIMES_USUAL * opener.usual)
    y: cython.int = _neighbour(opener, triangle, used + 1)
    outcome: cython.int = opener.pairs.between(y, _neighbour(opener, triangle, used + 2), budget, False)
    cost: cython.longlong = 1 + opener.net.work - began
    if outcome == FOUND:
        opener.usual *= DRIFT if cost > opener.usual else 1 / DRIFT
        _write_triple(opener, triangle, True)
        opener.net.flip()
    else:
        opener.spare, opener.wasted = opener.spare - cost, opener.wasted + cost
    return outcome


@cython.cfunc
@cython.nogil
def _glean(opener: Opener, source: cython.int) -> cython.int:
    """This triangle is left thrice, and can give up two of its neighbours. A tree grows from each of them, and every
    closed triangle between the two trees can take them over."""
    _grow_trees(opener, source)
    first: cython.int = opener.tripled.size
    least: cython.longlong = max(0, opener.spare - opener.wasted)  # on a ring, nearly all ways are too long
    i: cython.int
    for i in range(opener.outer.shape[0]):
        if opener.spare > least and _is_closed(opener, i) and _lies_between(opener, i):
            opener.net.path.push(opener.inner[source, 0] >> 1)
            _write_triple(opener, i, False)
            _toggle(opener, i)  # the trees still run through it
    for i in range(first, opener.tripled.size):
        _toggle(opener, opener.tripled.items[i])
    opener.wasted = 0


@cython.cfunc
@cython.nogil
def _grow_trees(opener: Opener, source: cython.int) -> cython.int:
    opener.net.begin()
    i: cython.int
    for i in range(3):
        opener.net.set_kind(opener.net.end(opener.outer[source, i]), BLOCKED)
    opener.net.set_kind(_neighbour(opener, source, 0), BLOCKED)
    opener.net.plant(_neighbour(opener, source, 1), False)
    opener.net.plant(_neighbour(opener, source, 2), True)
    while opener.net.is_growing(0) and opener.net.is_growing(1):
        opener.net.spend(0)
        opener.net.advance(0, False)
        opener.net.advance(1, False)


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _lies_between(opener: Opener, triangle: cython.int) -> cython.bint:
    """If so, the ways from its two free neighbours to the roots are in `path`, and avoid it."""
    used: cython.int = _used_corner(opener, triangle)
    y: cython.int = _neighbour(opener, triangle, used + 1)
    z: cython.int = _neighbour(opener, triangle, used + 2)
    if min(opener.net.kind(y), opener.net.kind(z)) < EVEN or opener.net.vertex[y].tree == opener.net.vertex[z].tree:
        return False
    opener.net.path.size = 0
    opener.net.trace(y)
    opener.net.trace(z)
    opener.spare -= opener.net.path.size
    v: cython.int = opener.net.end(opener.outer[triangle, 0])
    i: cython.int
    for i in range(2 * opener.net.path.size):
        if opener.net.end(2 * opener.net.path.items[i >> 1] + (i & 1)) == v:
            return False
    return opener.net.path.size <= LONGEST


@cython.cfunc
@cython.nogil
def _write_triple(opener: Opener, triangle: cython.int, stays: cython.bint) -> cython.int:
    """Open the triangle, and close the path in `path` through it."""
    used: cython.int = _used_corner(opener, triangle)
    _toggle(opener, triangle)
    opener.net.path.push(opener.outer[triangle, (used + 1) % 3] >> 1)
    opener.net.path.push(opener.outer[triangle, (used + 2) % 3] >> 1)
    opener.net.write_cycle(opener.cycle)
    while opener.cycle.size:
        _write_edge(opener, opener.cycle.pop())
    opener.rows.end_row()
    opener.tripled.push(triangle)
    opener.stays.push(stays)
    opener.spare += CREDIT


@cython.cfunc
@cython.nogil
def _write_edge(opener: Opener, edge: cython.int) -> cython.int:
    half: cython.int
    opener.rows.items.push(edge)
    for half in range(2 * edge, 2 * edge + 2):
        if opener.opposite.items[half] >= 0:
            opener.rows.items.push(opener.opposite.items[half])


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _toggle(opener: Opener, triangle: cython.int) -> cython.int:
    """`_switch` a triangle that is left once, and keep the matching perfect."""
    used: cython.int = _used_corner(opener, triangle)
    _switch(opener, triangle)
    opener.net.match(opener.outer[triangle, used] >> 1)
    opener.net.match(opener.inner[triangle, 0 if _is_closed(opener, triangle) else used] >> 1)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _switch(opener: Opener, triangle: cython.int) -> cython.int:
    """Close it, or open it: two outer edges trade ends with the two inner ones at the first corner."""
    closes: cython.bint = not _is_closed(opener, triangle)
    opener.closed_at.items[opener.net.end(opener.outer[triangle, 0])] = triangle if closes else -1
    corner: cython.int
    for corner in range(3):
        opener.opposite.items[opener.outer[triangle, corner]] = opener.inner[triangle, corner] >> 1 if closes else -1
    for corner in range(1, 3):
        half: cython.int = opener.outer[triangle, corner]
        other: cython.int = opener.inner[triangle, 3 - corner]
        opener.net.move(half, opener.net.slot.items[other])
        opener.net.ends.items[half], opener.net.ends.items[other] = opener.net.end(other), opener.net.end(half)
        opener.net.arc[opener.net.slot.items[half ^ 1]].to = opener.net.end(half)
        opener.net.arc[opener.net.slot.items[other ^ 1]].to = opener.net.end(other)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _is_closed(opener: Opener, triangle: cython.int) -> cython.bint:
    return opener.opposite.items[opener.outer[triangle, 0]] >= 0


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _neighbour(opener: Opener, triangle: cython.int, corner: cython.int) -> cython.int:
    return opener.net.end(opener.outer[triangle, corner % 3] ^ 1)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _used_corner(opener: Opener, triangle: cython.int) -> cython.int:
    corner: cython.int = 0
    while not opener.net.is_matched(opener.outer[triangle, corner] >> 1):
        corner += 1
    return corner
