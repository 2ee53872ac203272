# cython: boundscheck=False, wraparound=False
"""Is a near-brick still one without a removable edge?

The components of a maximal barrier are factor-critical, so each that is not a single vertex holds a brick. If just one
is not, all the rest is contracted, to a vertex that lies in no barrier. With no barrier left, a 2-separation has a
brick on each side. In a brick that has lost an edge, each such separator has a vertex on any path between its ends.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList
from cython.cimports.pmlattice.kernels.cuts.separation import UNDECIDED, SeparationFinder
from cython.cimports.pmlattice.kernels.cuts.suspects import separation_suspects
from cython.cimports.pmlattice.kernels.graphs.detour import detour
from cython.cimports.pmlattice.kernels.matching.matcher import Matcher
from cython.cimports.pmlattice.kernels.matching.search import EVEN, EXHAUSTED, UNLIMITED

from pmlattice.graph import Graph

LOCAL_BUDGET = cython.declare(cython.int, 400)  # arcs; enough to see that a vertex of a mesh is in no 2-separation
SEVERAL = cython.declare(cython.int, -1)


@cython.final
@cython.cclass
class NearBrickTest:
    """An edge that is removed or contracted becomes a loop, so all keep their ids."""

    net: Matcher
    separations: SeparationFinder
    is_brick: cython.bint
    ends: IntList
    matching: IntList
    candidates: IntList  # a vertex of each barrier and 2-separation is among them

    def __init__(self, graph: Graph, is_brick: cython.bint) -> None:
        self.net, self.is_brick = Matcher(graph), is_brick
        self.net.maximise()
        self.net.stage, self.separations = "counting bricks", SeparationFinder(self.net)
        self.ends, self.matching, self.candidates = IntList(), IntList(), IntList()
        self.ends.extend(self.net.ends)
        v: cython.int
        for v in range(self.net.vertex_count):
            self.matching.push(self.net.vertex[v].matched)

    def order_without(self, edge: cython.int) -> int:
        """The number of vertices of the one brick that is left, or 0 if there are several."""
        order: cython.int = self.net.vertex_count
        i: cython.int
        _load_without(self, edge)
        for i in range(self.candidates.size):
            v: cython.int = self.candidates.items[i]
            if self.net.degree(v) and self.net.search_without(v, UNLIMITED) == EXHAUSTED:
                base: cython.int = _large_component(self.net)
                if base == SEVERAL:
                    return 0
                order = _contract_others(self.net, base, v)
        return 0 if _has_separation(self) else order


@cython.cfunc
def _load_without(test: NearBrickTest, edge: cython.int) -> cython.int:
    net: Matcher = test.net
    i: cython.int
    net.ends.size = test.candidates.size = 0
    net.ends.extend(test.ends)
    net.ends.items[2 * edge] = net.ends.items[2 * edge + 1]
    for i in range(net.vertex_count):
        net.vertex[i].matched = test.matching.items[i]
        test.candidates.push(i)
    _relink(net)
    net.done = edge
    net.augment()
    if test.is_brick:
        detour(net, test.ends.items[2 * edge], test.ends.items[2 * edge + 1], test.candidates)
    return 0


@cython.cfunc
def _relink(net: Matcher) -> cython.int:
    """After `ends` has changed. The matching keeps its edges but for the loops."""
    net.link()
    v: cython.int
    for v in range(net.vertex_count):
        if net.end(2 * net.vertex[v].matched) != net.end(2 * net.vertex[v].matched + 1):
            net.match(net.vertex[v].matched)
    return net.spend(net.vertex_count)


@cython.cfunc
@cython.exceptval(check=False)
def _large_component(net: Matcher) -> cython.int:
    """Of the last search: the base of its one blossom."""
    found: cython.int = SEVERAL
    i: cython.int
    for i in range(net.queue[0].tail):
        base: cython.int = net.base_of(net.queue[0].items[i])
        if base != net.queue[0].items[i]:
            if found not in (SEVERAL, base):
                return SEVERAL
            found = base
    return found


@cython.cfunc
@cython.exceptval(-1)
def _contract_others(net: Matcher, base: cython.int, v: cython.int) -> cython.int:
    """Let v stand for all outside this blossom. Returns the number of vertices left."""
    order: cython.int = 1
    w: cython.int
    a: cython.int
    for w in range(net.vertex_count):
        if net.kind(w) >= EVEN and net.base_of(w) == base:
            order += 1
        else:
            for a in range(net.vertex[w].start, net.vertex[w].stop):
                net.ends.items[net.arc[a].half] = v
            net.vertex[w].matched = net.vertex[base].matched
    _relink(net)
    return order


@cython.cfunc
@cython.exceptval(-1)
def _has_separation(test: NearBrickTest) -> cython.bint:
    """Where a small ball does not tell, try the suspects, if they are fewer."""
    undecided: IntList = IntList()
    i: cython.int
    for i in range(test.candidates.size):
        v: cython.int = test.candidates.items[i]
        partner: cython.int = test.separations.search(v, LOCAL_BUDGET) if test.net.degree(v) else -1
        if partner >= 0:
            return True
        if partner == UNDECIDED:
            undecided.push(v)
    flags: IntList = separation_suspects(test.net) if undecided.size else undecided
    suspects: IntList = IntList()
    for v in range(flags.size):
        if flags.items[v]:
            suspects.push(v)
    fewer: IntList = suspects if suspects.size < undecided.size else undecided
    while fewer.size:
        if test.separations.partner_of(fewer.pop()) >= 0:
            return True
    return False
