# cython: boundscheck=False, wraparound=False
"""Delete the inadmissible edges, and keep the barriers that rule them out.

A barrier B is kept with one seed from each of |B| or |B| − 1 odd components, in the graph that the earlier
barriers leave. The one component that may go unnamed is usually the bulk of the graph, so a witness costs what
its search cost.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, RowList, filled
from cython.cimports.pmlattice.kernels.graphs.orders import depth_first_order
from cython.cimports.pmlattice.kernels.matching.matcher import Matcher
from cython.cimports.pmlattice.kernels.matching.nested import SHORT_CYCLE, NestedBarriers
from cython.cimports.pmlattice.kernels.matching.pairs import PairSearch
from cython.cimports.pmlattice.kernels.matching.search import BLOCKED, EVEN, EXHAUSTED, FOUND, SPENT, UNLIMITED
from cython.cimports.pmlattice.kernels.matching.strong import strong_components

from pmlattice.witness import Separators

LOCAL = cython.declare(cython.int, 4096)  # arcs: a barrier that costs more is large
DEAR = cython.declare(cython.int, 16_384)  # arcs: a vertex that costs more is followed by a sweep,
SWEEP_BUDGET = cython.declare(cython.int, 128)  # with so many for each search,
SWEEP_CREDIT = cython.declare(cython.longlong, 250)  # and so many more in all for each edge that it decides
FIRST_NESTING = cython.declare(cython.int, 4)  # maximal barriers after which they may be many, one within another
NESTING_SHARE = cython.declare(cython.int, 8)  # arcs for each edge and each of those, to look for such
HUB_DEGREE = cython.declare(cython.int, 32)  # from here on, one search for all edges at a vertex beats one for each


class Pruner:
    """It works on a network that has a perfect matching in place."""

    def __init__(self, net: Matcher) -> None:
        self.net, self.pairs, self.barriers, self.seeds = net, PairSearch(net), RowList(), RowList()
        self.used = IntList()

    def witnesses(self) -> Separators:
        return Separators(self.barriers.rows(), self.seeds.rows())

    def prune(self, first_only: cython.bint = False) -> int:
        """Delete the inadmissible edges, or stop at the first barrier, and count the barriers. O(m²) at worst."""
        self.net.stage = "finding the admissible edges"
        self.prune_relaxation()
        self.used = filled(self.net.edge_count, False)
        order: IntList = _hubs_last(self.net)
        matching = self.net.matching()
        i: cython.int
        with cython.nogil:
            for i in range(order.size):
                v: cython.int = order.items[i]
                if first_only and self.barriers.items.size:
                    break
                # In a bipartite component the relaxation is exact.
                if self.strong.items[v] == self.strong.items[self.net.mate(v)]:
                    _prune_from(self, order, i, UNLIMITED)
        self.net.match_all(matching)
        return self.barriers.starts.size - 1

    def prune_partly(self, budget: cython.longlong, allowance: cython.longlong) -> bool:
        """Delete those inadmissible edges that searches with this budget show, within the `allowance` for them all.

        True if there were any. Another call spends nothing on the edges that this one has decided.
        """
        self.used.fill(self.net.edge_count, False)
        order: IntList = _hubs_last(self.net)
        matching, before, done = self.net.matching(), self.barriers.starts.size, self.net.done
        limit: cython.longlong = self.net.work + allowance
        i: cython.int
        with cython.nogil:
            for i in range(order.size):
                if self.net.work < limit:
                    _prune_from(self, order, i, min(budget, UNLIMITED))
        self.net.match_all(matching)
        self.net.done = done
        return self.barriers.starts.size > before

    def rule_out(self, edges: cython.const[cython.int][::1]) -> bool:
        """Delete these edges, and find their barriers. False, at once, if one is admissible."""
        i: cython.int = 0
        with cython.nogil:
            while i < edges.shape[0] and (self.net.is_deleted(edges[i]) or self.admit(edges[i], UNLIMITED) != FOUND):
                i += 1
        return i == edges.shape[0]

    def prune_relaxation(self) -> cython.int:
        """Delete the edges that not even a fractional perfect matching uses, in O(m).

        A strong component that comes before its mirror is by now a set of isolated vertices once its mates are gone.
        """
        order: IntList = IntList()
        self.strong = IntList()
        strong_components(self.net, self.strong, order)
        i: cython.int
        with cython.nogil:
            for i in range(order.size):
                v: cython.int = order.items[i]
                if self.strong.items[v] < self.strong.items[self.net.mate(v)]:
                    self.seeds.items.push(v)
                    self.barriers.items.push(self.net.mate(v))
                    if i + 1 == order.size or self.strong.items[order.items[i + 1]] != self.strong.items[v]:
                        first: cython.int = self.seeds.starts.items[self.seeds.starts.size - 1]
                        self.apply_barrier(self.seeds.items.items + first, self.seeds.items.size - first)

    def admit(self, edge: cython.int, budget: cython.longlong) -> cython.int:
        """Put in `path` an alternating cycle through an unmatched edge. If there is none, delete the edge."""
        began: cython.longlong = self.net.work
        outcome: cython.int = self.pairs.through(edge, budget)
        if outcome == EXHAUSTED:
            _apply_listed(self, self.pairs.outer.items, self.pairs.outer.size)
            self.toil += max(0, self.net.work - began - LOCAL)
            if self.toil > 2 * self.net.edge_count:  # what a search of the whole graph costs
                self.toil, self.toils = 0, self.toils + 1
                _apply_maximal_barrier(self, self.pairs.barrier.items[self.pairs.barrier.size - 1])
                if self.toils >= FIRST_NESTING and not self.toils & (self.toils - 1):  # at powers of two
                    with cython.gil:
                        _apply_nested_barriers(self)
        return outcome

    def apply_barrier(self, components: cython.p_int, size: cython.int) -> cython.int:
        """Delete the edges that the barrier being written rules out, and keep it if there were any.

        They are those inside it; but if the seeds name all its odd components, which have these vertices, then all
        edges that lead elsewhere. The checker deletes just the same, or a later blossom could fall apart there.
        """
        first: cython.int = self.barriers.starts.items[self.barriers.starts.size - 1]
        first_seed: cython.int = self.seeds.starts.items[self.seeds.starts.size - 1]
        names_all: cython.bint = self.seeds.items.size - first_seed == self.barriers.items.size - first
        marked: cython.p_int = components if names_all else self.barriers.items.items + first
        stamp: cython.int = self.net.new_stamp()
        before: cython.int = self.net.done
        i: cython.int
        a: cython.int
        for i in range(size if names_all else self.barriers.items.size - first):
            self.net.vertex[marked[i]].mark = stamp
        for i in range(first, self.barriers.items.size):
            v: cython.int = self.barriers.items.items[i]
            for a in range(self.net.vertex[v].stop - 1, self.net.vertex[v].middle - 1, -1):
                if (self.net.vertex[self.net.arc[a].to].mark == stamp) != names_all:
                    self.net.delete(self.net.arc[a].half >> 1)
                    self.net.done += 1
        if self.net.done == before:
            self.barriers.items.size, self.seeds.items.size = first, first_seed
        else:
            self.barriers.end_row()
            self.seeds.end_row()


@cython.cfunc
@cython.nogil
def _apply_maximal_barrier(pruner: Pruner, v: cython.int) -> cython.int:
    """Searches between two vertices find the same large part of a barrier again for each edge that it rules out."""
    if pruner.net.search_without(v, UNLIMITED) == EXHAUSTED:
        pruner.pairs.list_maximal_barrier(v)
        _apply_listed(pruner, pruner.net.queue[0].items, pruner.net.queue[0].tail)


@cython.cfunc
def _apply_nested_barriers(pruner: Pruner) -> cython.int:
    """A pass misses the edges of what it has shrunk. So another follows while they find many."""
    pruner.used.fill(pruner.net.edge_count, False)
    i: cython.int
    for i in range(pruner.net.edge_count):
        pruner.used.items[i] = pruner.used.items[i] or pruner.net.is_adopted(i)
    found: cython.int = pruner.toils
    while found >= pruner.toils:
        nest: NestedBarriers = NestedBarriers(pruner.net, pruner.used)
        nest.search(NESTING_SHARE * pruner.toils * pruner.net.edge_count)
        found = nest.barriers.starts.size - 1
        for i in range(found):
            _append_row(pruner.barriers, nest.barriers, i)
            _append_row(pruner.seeds, nest.seeds, i)
            pruner.apply_barrier(cython.NULL, 0)
        pruner.net.work += nest.net.work


@cython.cfunc
def _append_row(rows: RowList, source: RowList, row: cython.int) -> cython.int:
    starts: cython.p_int = source.starts.items
    rows.items.extend_from(source.items.items + starts[row], starts[row + 1] - starts[row])


@cython.cfunc
@cython.nogil
def _apply_listed(pruner: Pruner, components: cython.p_int, size: cython.int) -> cython.int:
    pruner.barriers.items.extend(pruner.pairs.barrier)
    pruner.seeds.items.extend(pruner.pairs.seeds)
    pruner.apply_barrier(components, size)


@cython.cfunc
def _hubs_last(net: Matcher) -> IntList:
    """The other vertices come depth first, and decide most edges at the hubs."""
    vertices: IntList = depth_first_order(net)
    order: IntList = IntList()
    hubs: IntList = IntList()
    i: cython.int
    for i in range(vertices.size):
        (order if net.degree(vertices.items[i]) < HUB_DEGREE else hubs).push(vertices.items[i])
    order.extend(hubs)
    return order


@cython.cfunc
@cython.nogil
def _prune_from(pruner: Pruner, order: IntList, i: cython.int, budget: cython.longlong) -> cython.int:
    """Decide the edges at the i-th vertex. After a dear flip, sweep on with short searches while those pay.

    Edges that need this detour alternate with edges that need another, and each change would cost as much again.
    """
    began: cython.longlong = pruner.net.work
    _prune_at(pruner, order.items[i], budget)
    credit: cython.longlong = pruner.net.work - began if pruner.net.work - began > DEAR else 0
    while credit > 0 and (i := i + 1) < order.size:
        began = pruner.net.work
        done: cython.int = pruner.net.done
        _prune_at(pruner, order.items[i], SWEEP_BUDGET)
        credit += SWEEP_CREDIT * (pruner.net.done - done) - (1 + pruner.net.work - began)


@cython.cfunc
@cython.nogil
def _prune_at(pruner: Pruner, v: cython.int, budget: cython.longlong) -> cython.int:
    """Decide every edge at v that the budget allows. A cycle found for one edge serves all that it holds."""
    used: cython.p_int = pruner.used.items
    if pruner.net.degree(v) >= HUB_DEGREE and budget >= UNLIMITED:
        _admit_star(pruner, v, used)
    a: cython.int = pruner.net.vertex[v].middle
    i: cython.int
    outcome: cython.int
    while a < pruner.net.vertex[v].stop:
        edge: cython.int = pruner.net.arc[a].half >> 1
        known: cython.bint = used[edge] or pruner.net.arc[a].to == pruner.net.mate(v)
        if known or _doubles_used_edge(pruner, v, a, used) or (outcome := pruner.admit(edge, budget)) == SPENT:
            a += 1
        elif outcome == FOUND:
            for i in range(pruner.net.path.size):
                pruner.net.done += not used[pruner.net.path.items[i]]
                used[pruner.net.path.items[i]] = True
            if pruner.net.path.size > SHORT_CYCLE:
                for i in range(2 * pruner.net.path.size):
                    used[pruner.net.vertex[pruner.net.end(2 * pruner.net.path.items[i >> 1] + (i & 1))].matched] = True
                pruner.net.flip()


@cython.cfunc
@cython.nogil
def _doubles_used_edge(pruner: Pruner, v: cython.int, a: cython.int, used: cython.p_int) -> cython.bint:
    b: cython.int
    for b in range(pruner.net.vertex[v].start, min(pruner.net.vertex[v].stop, pruner.net.vertex[v].start + HUB_DEGREE)):
        if pruner.net.arc[b].to == pruner.net.arc[a].to and used[pruner.net.arc[b].half >> 1]:
            return True
    return False


@cython.cfunc
@cython.nogil
def _admit_star(pruner: Pruner, v: cython.int, used: cython.p_int) -> cython.int:
    """The edge vw is admissible iff w is outer in the search of G − v from the mate of v."""
    pruner.net.begin()
    pruner.net.set_kind(v, BLOCKED)
    pruner.net.plant(pruner.net.mate(v), False)
    a: cython.int
    for a in range(pruner.net.vertex[v].middle, pruner.net.vertex[v].stop):
        edge: cython.int = pruner.net.arc[a].half >> 1
        while not used[edge] and pruner.net.kind(pruner.net.arc[a].to) < EVEN and pruner.net.is_growing(0):
            pruner.net.advance(0, False)
        if not used[edge] and pruner.net.kind(pruner.net.arc[a].to) >= EVEN:
            used[edge] = True
            pruner.net.done += 1
