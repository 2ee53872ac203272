# cython: boundscheck=False, wraparound=False
"""Is G − u − v matchable? An alternating path if so, and if not a barrier, at the cost of its small side.

A plain search can be slow to say no: one tree takes the only way out of a small region, and then floods the graph
while the other waits inside. Here the first *hops*: its path is flipped, which moves its root far away. The tree that
is left behind is then Hungarian, or else finds its own way out.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList
from cython.cimports.pmlattice.kernels.matching.matcher import Matcher
from cython.cimports.pmlattice.kernels.matching.search import BLOCKED, EXHAUSTED, FOUND, INNER, STALLED, UNLIMITED

GRACE = cython.declare(cython.int, 128)  # most stalls end within this much work, when a blossom closes


class PairSearch:
    """After a "no", `barrier` holds u, v and more; `seeds` names all but at most one of the odd components that it
    leaves, and `outer` lists their vertices. The matching is perfect, and is left as it was."""

    def __init__(self, net: Matcher) -> None:
        self.net, self.lost = net, IntList()
        self.barrier, self.seeds, self.outer = IntList(), IntList(), IntList()

    def through(self, edge: cython.int, budget: cython.longlong) -> cython.int:
        """Put in `path` an alternating cycle through an unmatched edge."""
        outcome: cython.int = self.between(self.net.end(2 * edge), self.net.end(2 * edge + 1), budget, False)
        self.net.path.push(edge)
        return outcome

    def between(self, u: cython.int, v: cython.int, budget: cython.longlong, inside: cython.bint) -> cython.int:
        """Put in `path` an alternating one with matched edges at both ends, along the subgraph only if `inside`."""
        self.net.path.size = 0
        if self.net.mate(u) == v:
            return FOUND
        self.root[0], self.root[1] = self.net.mate(u), self.net.mate(v)
        began: cython.longlong = self.net.work
        outcome: cython.int = STALLED
        behind: cython.int = -1
        while outcome == STALLED:
            self.net.begin()
            self.net.set_kind(u, BLOCKED)
            self.net.set_kind(v, BLOCKED)
            self.net.plant(self.root[0], False)
            self.net.plant(self.root[1], True)
            spent: cython.longlong = self.net.work - began
            if behind >= 0 and _meets_alone(self, behind, min(spent // 2, budget - spent), inside):
                outcome = FOUND
            else:
                spent = self.net.work - began
                outcome = self.net.race(budget if budget >= UNLIMITED else budget - spent, inside, GRACE + spent)
            if outcome == STALLED:
                behind = self.net.is_growing(0)
                _hop(self, 1 - behind)
        if outcome == EXHAUSTED:
            _list_barrier(self, u, v)
        if outcome == FOUND and self.lost.size:
            _join_paths(self, u, v)
        _undo_hops(self)
        return outcome

    def list_maximal_barrier(self, v: cython.int) -> cython.int:
        """After `search_without(v)` is EXHAUSTED: fill `barrier`, and `seeds` with all its odd components."""
        self.barrier.size = self.seeds.size = 0
        self.barrier.push(v)
        self.net.list_inner(0, self.barrier)
        i: cython.int
        for i in range(self.barrier.size):
            self.seeds.push(self.net.mate(self.barrier.items[i]))


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _meets_alone(pairs: PairSearch, side: cython.int, budget: cython.longlong, inside: cython.bint) -> cython.bint:
    """A head start for the tree that was shut in. Among hubs no place is far, and the other would soon be back."""
    limit: cython.longlong = pairs.net.work + budget
    while pairs.net.is_growing(side) and pairs.net.work < limit:
        pairs.net.spend(0)
        if pairs.net.advance(side, inside):
            pairs.net.trace_meeting()
            return True
    return False


@cython.cfunc
@cython.nogil
def _hop(pairs: PairSearch, side: cython.int) -> cython.int:
    root: cython.int = pairs.net.queue[side].items[pairs.net.queue[side].tail - 1]
    pairs.net.trace(root)
    _flip(pairs)
    pairs.root[side], pairs.net.vertex[root].mate = root, -1


@cython.cfunc
@cython.nogil
def _flip(pairs: PairSearch) -> cython.int:
    i: cython.int
    for i in range(2 * pairs.net.path.size):
        v: cython.int = pairs.net.end(2 * pairs.net.path.items[i >> 1] + (i & 1))
        if pairs.net.mate(v) >= 0:
            pairs.lost.push(pairs.net.vertex[v].matched)
    pairs.net.flip()


@cython.cfunc
@cython.nogil
def _undo_hops(pairs: PairSearch) -> cython.int:
    while pairs.lost.size:
        pairs.net.match(pairs.lost.pop())


@cython.cfunc
@cython.nogil
def _join_paths(pairs: PairSearch, u: cython.int, v: cython.int) -> cython.int:
    """The hops and the last path make a perfect matching of G − u − v. Follow its difference from the first."""
    _flip(pairs)
    i: cython.int
    for i in range(2 * pairs.lost.size):
        w: cython.int = pairs.net.end(2 * pairs.lost.items[i >> 1] + (i & 1))
        pairs.net.vertex[w].via = pairs.net.vertex[w].matched
    _undo_hops(pairs)
    pairs.net.path.size = 0
    w = pairs.net.mate(u)
    while w != v:
        pairs.net.path.push(pairs.net.vertex[w].via)
        w = pairs.net.mate(pairs.net.other(pairs.net.vertex[w].via, w))


@cython.cfunc
@cython.nogil
def _list_barrier(pairs: PairSearch, u: cython.int, v: cython.int) -> cython.int:
    """From one Hungarian tree, or else from both."""
    pairs.barrier.size = pairs.seeds.size = pairs.outer.size = 0
    pairs.barrier.push(u)
    pairs.barrier.push(v)
    side: cython.int
    i: cython.int
    for side in range(2):
        if not pairs.net.is_closed(1 - side) or (side == 0 and pairs.net.is_closed(0)):
            pairs.seeds.push(pairs.root[side])
            for i in range(pairs.net.queue[side].tail):
                w: cython.int = pairs.net.queue[side].items[i]
                pairs.outer.push(w)
                if i and pairs.net.kind(pairs.net.mate(w)) == INNER:
                    pairs.barrier.push(pairs.net.mate(w))
                    pairs.seeds.push(w)
