# cython: boundscheck=False, wraparound=False
"""Find tight cuts between the places where an ascent stalled, each at the cost of its small side.

A *site* is a vertex that probably lies in a brick of its own. A path that leaves that brick passes a vertex of a
barrier or of a 2-separation. So test the vertices of one path out of a ball around each site, for balls of rising size.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, filled
from cython.cimports.pmlattice.kernels.cuts.separation import SeparationFinder
from cython.cimports.pmlattice.kernels.cuts.splitter import Splitter
from cython.cimports.pmlattice.kernels.matching.matcher import Matcher
from cython.cimports.pmlattice.kernels.matching.pairs import PairSearch
from cython.cimports.pmlattice.kernels.matching.search import EXHAUSTED, FOUND, SPENT, UNLIMITED

from pmlattice.graph import Ints
from pmlattice.witness import Rows

# Work is counted in arcs scanned.
TEST_BUDGET = cython.declare(cython.int, 4)  # times the ball: a test must get past the cut, then see a whole side
CREDIT = cython.declare(cython.int, 8)  # a pass goes on while one part in so many of its work finds cuts
CUT_WORTH = cython.declare(cython.longlong, 50_000)  # but a cut earns at most so much,
VERTEX_WORTH = cython.declare(cython.longlong, 256)  # and so much for each vertex of its small side
LOCAL_BUDGET = cython.declare(cython.int, 256)  # enough for the barrier of a few vertices
LOCAL_RADIUS = cython.declare(cython.int, 4096)  # up to here, the whole ball gets such a test
NEAREST = cython.declare(cython.int, 64)  # vertices that get the path's budget: the way round a small brick's barriers
ESCALATION = cython.declare(cython.int, 8)  # of the budget within one test, so that a small barrier is found cheaply
COPY_COST = cython.declare(cython.int, 128)  # of an edge at a hub: only a dear test may copy them all to a new cut
SWELLING = cython.declare(cython.longlong, 3)  # of the edges in one pass: each cut of a chain may copy the same ones
HUB_SCALE = cython.declare(cython.int, 2)  # of the budget for a barrier: a search from a hub does not scan its arcs
SMALL_PIECE = cython.declare(cython.int, 32)  # up to so many vertices, testing them all costs less than an ascent

NO_BARRIER = cython.declare(cython.int, 1)  # what is known of a vertex
NO_PARTNER = cython.declare(cython.int, 2)
SETTLED = cython.declare(cython.int, 3)
SWEPT = cython.declare(cython.int, 4)


@cython.final
@cython.cclass
class Locator:
    """A perfect matching is in place. Any cut is tight; but some may be missed unless all edges are admissible."""

    net: Matcher
    splitter: Splitter
    pairs: PairSearch
    separations: SeparationFinder
    known: IntList
    tested: IntList  # the last pass that tested each vertex
    is_site: IntList
    heir: IntList  # for a vertex that is left in a bipartite piece, one that stands for it in the piece next door
    came_by: IntList  # the edge by which the ball reached each vertex
    ball: IntList
    queue: IntList  # (vertex, edge toward the site or −1)
    sides: IntList
    passes: cython.int
    persists: cython.bint  # whether this pass does
    gains: cython.int  # tests whose cuts may have parted two bricks

    def __init__(self, splitter: Splitter) -> None:
        self.net, self.splitter = splitter.net, splitter
        self.pairs, self.separations = PairSearch(self.net), SeparationFinder(self.net)
        self.known, self.tested = filled(self.net.capacity, 0), filled(self.net.capacity, 0)
        self.is_site, self.came_by = filled(self.net.capacity, False), filled(self.net.capacity, -1)
        self.heir = filled(self.net.capacity, -1)
        self.ball, self.queue, self.sides = IntList(), IntList(), IntList()

    def split_between(
        self, sites: cython.const[cython.int][::1], radius: cython.longlong, allowance: cython.longlong
    ) -> None:
        """Visit the sites in the order given, with balls of `radius` arcs, until the `allowance` is wasted."""
        self.net.stage = "finding tight cuts"
        self.passes, self.persists = self.passes + 1, False
        self.is_site = filled(self.net.capacity, False)
        limit: cython.longlong = self.net.work + CREDIT * allowance
        wasted: cython.longlong = 0
        i: cython.int
        with cython.nogil:
            for i in range(sites.shape[0]):
                self.is_site.items[sites[i]] = True
            for i in range(sites.shape[0]):
                began: cython.longlong = self.net.work
                site: cython.int = _last_heir(self, sites[i])
                if wasted <= allowance and began <= limit and self.is_site.items[site]:
                    gains: cython.int = self.gains
                    _visit(self, site, radius, allowance)
                    wasted = max(0, wasted + (-CREDIT if self.gains > gains else 1) * (self.net.work - began))

    def split_at(
        self,
        suspects: cython.const[cython.int][:, ::1],
        budget: cython.longlong,
        allowance: cython.longlong,
        persists: cython.bint,
    ) -> None:
        """Use up the barriers and 2-separations through some vertices, until the `allowance` is wasted.

        A suspect is a vertex, and an edge of the cut or −1. A barrier or 2-separation that misses the new vertices of
        a cut was there before the cut, so each vertex needs one look.

        To clear a vertex may take a search of the whole graph, but a short path mostly shows that it shares no barrier
        with its likeliest partner. A pass that `persists` looks for that path past the budget, and so finds large
        barriers.
        """
        self.net.stage = "finding tight cuts"
        self.passes, self.persists = self.passes + 1, persists
        most: cython.longlong = SWELLING * self.net.edge_count
        wasted: cython.longlong = 0
        i: cython.int
        with cython.nogil:
            for i in range(suspects.shape[0]):
                if wasted <= allowance and (self.net.edge_count <= most or allowance >= UNLIMITED):
                    _enqueue(self, _last_heir(self, suspects[i, 0]), suspects[i, 1])
                    wasted = max(0, wasted + _loss_in_serving(self, min(budget, UNLIMITED), allowance))

    def split_at_pairs(self, pairs: cython.const[cython.int][:, ::1], allowance: cython.longlong) -> None:
        """Use up barriers through pairs of vertices that have shared one, until the `allowance` is wasted."""
        self.net.stage = "finding tight cuts"
        limit: cython.longlong = self.net.work + allowance
        i: cython.int
        with cython.nogil:
            for i in range(pairs.shape[0]):
                if self.net.work < limit and _share_barrier(self, pairs[i, 0], pairs[i, 1]):
                    gains: cython.int = self.gains
                    _split_at_local_barrier(self, LOCAL_BUDGET)
                    limit += LOCAL_RADIUS * (self.gains - gains)

    def enclose_all(self, barriers: Rows) -> None:
        """Cut off these barriers with the single vertices that they leave, but for those that meet an earlier one."""
        starts: cython.const[cython.int][::1] = barriers.starts
        items: cython.const[cython.int][::1] = barriers.items
        barrier: IntList = self.pairs.barrier
        row: cython.int
        i: cython.int
        with cython.nogil:
            for row in range(starts.shape[0] - 1):
                barrier.size = 0
                for i in range(starts[row], starts[row + 1]):
                    if self.heir.items[items[i]] < 0:
                        barrier.push(items[i])
                if barrier.size == starts[row + 1] - starts[row]:
                    _enclose(self, UNLIMITED)

    def heirs(self, vertices: cython.const[cython.int][::1]) -> Ints:
        """Each vertex, or if it lies in a bipartite piece, the one that stands for it in a brick nearby."""
        heirs: IntList = IntList()
        i: cython.int
        for i in range(vertices.shape[0]):
            heirs.push(_last_heir(self, vertices[i]))
        return heirs.array()


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _share_barrier(locator: Locator, u: cython.int, v: cython.int) -> cython.bint:
    """If so, `pairs` has it. Earlier cuts may have put the two in different pieces."""
    if locator.known.items[u] == SETTLED or locator.known.items[v] == SETTLED:
        return False
    if locator.pairs.between(u, v, TEST_BUDGET * LOCAL_RADIUS, False) != EXHAUSTED:
        return False
    return locator.pairs.seeds.size < locator.pairs.barrier.size and _borders(locator, u) and _borders(locator, v)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _borders(locator: Locator, v: cython.int) -> cython.bint:
    """Whether v sees a component of the latest barrier."""
    i: cython.int
    a: cython.int
    for i in range(locator.pairs.outer.size):
        w: cython.int = locator.pairs.outer.items[i]
        for a in range(locator.net.vertex[w].start, locator.net.vertex[w].stop):
            if locator.net.arc[a].to == v:
                return True
    return False


@cython.cfunc
@cython.nogil
def _visit(locator: Locator, site: cython.int, radius: cython.longlong, allowance: cython.longlong) -> cython.int:
    whole: cython.bint = _grow_ball(locator, site, radius)
    size: cython.int = locator.ball.size
    i: cython.int
    if whole and size <= SMALL_PIECE:
        for i in range(size):
            locator.is_site.items[locator.ball.items[i]] = locator.tested.items[locator.ball.items[i]] = 0
            _enqueue(locator, locator.ball.items[i], -1)
        return _serve_queue(locator, UNLIMITED, UNLIMITED)
    gains: cython.int = locator.gains
    i = size - 1
    while whole and not locator.is_site.items[locator.ball.items[i]]:  # with no way out, make for the farthest site
        i -= 1
    v: cython.int = locator.ball.items[i]
    while v != site:
        _enqueue(locator, v, locator.came_by.items[v])
        v = locator.net.other(locator.came_by.items[v], v)
    _enqueue(locator, site, -1)
    near: cython.int
    for near in range(1, min(size, NEAREST) if radius > LOCAL_BUDGET else 0):
        _enqueue(locator, locator.ball.items[near], locator.came_by.items[locator.ball.items[near]])
    _serve_queue(locator, min(TEST_BUDGET * radius, UNLIMITED), allowance)
    if locator.gains == gains and i and LOCAL_BUDGET <= radius <= LOCAL_RADIUS:
        for i in range(size):  # a small barrier off the path may hide a 2-separation
            v = locator.ball.items[i]
            if not locator.known.items[v] & SWEPT:
                locator.known.items[v] = locator.known.items[v] | SWEPT
                _enqueue(locator, v, locator.came_by.items[v] if i else -1)
        _serve_queue(locator, LOCAL_BUDGET, allowance)


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _grow_ball(locator: Locator, site: cython.int, arcs: cython.longlong) -> cython.bint:
    """Breadth first, for so many arcs. True if that is the whole piece."""
    stamp: cython.int = locator.net.new_stamp()
    locator.ball.size, locator.net.vertex[site].mark = 0, stamp
    locator.ball.push(site)
    done: cython.int = 0
    a: cython.int
    while done < locator.ball.size and arcs > 0:
        v: cython.int = locator.ball.items[done]
        count: cython.int = min(locator.net.degree(v), arcs)
        done, arcs = done + 1, arcs - count
        locator.net.spend(count)
        for a in range(locator.net.vertex[v].start, locator.net.vertex[v].start + count):
            w: cython.int = locator.net.arc[a].to
            if locator.net.vertex[w].mark != stamp:
                locator.net.vertex[w].mark, locator.came_by.items[w] = stamp, locator.net.arc[a].half >> 1
                locator.ball.push(w)
    return arcs > 0


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _last_heir(locator: Locator, v: cython.int) -> cython.int:
    """An heir is a newer vertex. The way is halved as it is walked."""
    heir: cython.p_int = locator.heir.items
    while heir[v] >= 0:
        heir[v] = max(heir[v], heir[heir[v]])
        v = heir[v]
    return v


@cython.cfunc
@cython.nogil
def _enqueue(locator: Locator, v: cython.int, edge: cython.int) -> cython.int:
    locator.queue.push(v)
    locator.queue.push(edge)


@cython.cfunc
@cython.nogil
def _shuffle_queue(locator: Locator) -> cython.int:
    """In a random order a chain of cuts is split evenly, as by quicksort."""
    queue: cython.p_int = locator.queue.items
    i: cython.int
    for i in range(0, locator.queue.size, 2):
        j: cython.int = 2 * locator.net.random_below(i // 2 + 1)
        queue[i], queue[i + 1], queue[j], queue[j + 1] = queue[j], queue[j + 1], queue[i], queue[i + 1]


@cython.cfunc
@cython.nogil
@cython.exceptval(-1, check=True)
def _loss_in_serving(locator: Locator, budget: cython.longlong, allowance: cython.longlong) -> cython.longlong:
    """The work, less what its cuts earn."""
    began: cython.longlong = locator.net.work
    gains: cython.int = locator.gains
    parted: cython.longlong = locator.splitter.parted
    _serve_queue(locator, budget, allowance)
    cost: cython.longlong = locator.net.work - began
    worth: cython.longlong = CUT_WORTH * (locator.gains - gains) + VERTEX_WORTH * (locator.splitter.parted - parted)
    return cost - min((1 + CREDIT) * cost, worth) if locator.gains > gains else cost


@cython.cfunc
@cython.nogil
def _serve_queue(locator: Locator, budget: cython.longlong, allowance: cython.longlong) -> cython.int:
    limit: cython.longlong = locator.net.work + allowance
    _shuffle_queue(locator)
    while locator.queue.size and (locator.net.work < limit or allowance >= UNLIMITED):
        _serve_next(locator, budget)
    locator.queue.size = 0


@cython.cfunc
@cython.nogil
def _serve_next(locator: Locator, budget: cython.longlong) -> cython.int:
    """Test a vertex, once in a pass. If it gives cuts, queue it again with their new vertices."""
    edge: cython.int = locator.queue.pop()
    v: cython.int = locator.queue.pop()
    if locator.tested.items[v] == locator.passes:
        return 0
    locator.tested.items[v] = locator.passes
    count: cython.int = locator.net.vertex_count
    scale: cython.longlong = (locator.net.degree(v) + 3) // 4
    step: cython.longlong = min(budget, LOCAL_BUDGET)
    while step and locator.net.vertex_count == count and locator.known.items[v] & SETTLED != SETTLED:
        if not locator.known.items[v] & NO_PARTNER:  # first, while a hub is not yet a shore's vertex
            _test_pair(locator, v, min(step * scale, UNLIMITED))
        if locator.net.vertex_count == count and not locator.known.items[v] & NO_BARRIER:
            _test_barrier(locator, v, edge, min(step * min(scale, HUB_SCALE), UNLIMITED))
        step = min(ESCALATION * step, budget) if step < budget else 0
    if locator.net.vertex_count > count:
        locator.tested.items[v] = 0
        _enqueue(locator, v, -1)
        for v in range(count, locator.net.vertex_count):
            _enqueue(locator, v, -1)


@cython.cfunc
@cython.nogil
def _test_pair(locator: Locator, v: cython.int, budget: cython.longlong) -> cython.int:
    partner: cython.int = locator.separations.search(v, budget)
    if partner == -1:
        locator.known.items[v] = locator.known.items[v] | NO_PARTNER
    if partner < 0:
        return 0
    locator.separations.list_sides(locator.sides)
    others: cython.int = locator.separations.node[0].size - 1  # a side that is all of them would be cut off nothing
    i: cython.int
    for i in range(0, locator.sides.size, 3):
        count: cython.int = locator.net.vertex_count
        w: cython.int = locator.sides.items[i]
        v = locator.splitter.at_pair(v, w, locator.sides.items[i + 1], min(locator.sides.items[i + 2], others - 1))
        if locator.net.vertex_count > count:
            others -= locator.splitter.shore.size
            locator.gains += 1
            locator.known.items[v] = locator.known.items[w] = 0
            _enqueue(locator, w, -1)


@cython.cfunc
@cython.nogil
def _test_barrier(locator: Locator, v: cython.int, edge: cython.int, budget: cython.longlong) -> cython.int:
    """The local test needs v to be matched into the small side. If it fails, match v by the edge and try again."""
    decided: cython.bint = _is_decided(locator, v, budget) or _splits_off_neighbour(locator, v, budget)
    if not decided and _rematch(locator, v, edge, budget):
        _is_decided(locator, v, budget)


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _splits_off_neighbour(locator: Locator, v: cython.int, budget: cython.longlong) -> cython.bint:
    """If a neighbour is all of a component, its mate is in the barrier too, however v is matched."""
    count: cython.int = locator.net.vertex_count
    share: cython.longlong = budget // (2 * locator.net.degree(v))
    a: cython.int
    for a in range(locator.net.vertex[v].start, locator.net.vertex[v].stop):
        partner: cython.int = locator.net.mate(locator.net.arc[a].to)
        if partner != v and locator.pairs.between(v, partner, share, False) == EXHAUSTED:
            _split_at_local_barrier(locator, budget)
            break
    return locator.net.vertex_count > count


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _is_decided(locator: Locator, v: cython.int, budget: cython.longlong) -> cython.bint:
    count: cython.int = locator.net.vertex_count
    outcome: cython.int = locator.net.search_without(v, budget)
    if outcome == FOUND:
        locator.known.items[v] = locator.known.items[v] | NO_BARRIER
    elif outcome == EXHAUSTED:
        _split_at_maximal_barrier(locator, v)
    else:
        partner: cython.int = _first_inner(locator.net)
        limit: cython.longlong = UNLIMITED if locator.persists and budget > LOCAL_BUDGET else budget
        if partner >= 0 and locator.pairs.between(v, partner, limit, False) == EXHAUSTED:
            _split_at_local_barrier(locator, budget)
    return outcome != SPENT or locator.net.vertex_count > count


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _rematch(locator: Locator, v: cython.int, edge: cython.int, budget: cython.longlong) -> cython.bint:
    if edge < 0 or (locator.net.end(2 * edge) != v and locator.net.end(2 * edge + 1) != v):
        edge = locator.net.arc[locator.net.vertex[v].start + locator.net.random_below(locator.net.degree(v))].half >> 1
    if locator.net.is_matched(edge) or locator.pairs.through(edge, budget) != FOUND:
        return False
    locator.net.flip()
    return True


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _first_inner(net: Matcher) -> cython.int:
    """On the way from the root to the farthest vertex of the search; −1 if there is none."""
    inner: cython.int = -1
    base: cython.int = net.base_of(net.queue[0].items[net.queue[0].tail - 1])
    while net.vertex[base].far >= 0:
        inner, base = net.mate(base), net.base_of(net.vertex[base].far)
    return inner


@cython.cfunc
@cython.nogil
def _split_at_maximal_barrier(locator: Locator, v: cython.int) -> cython.int:
    """Contract all its components. What is left around it is bipartite, and needs no more tests."""
    locator.pairs.list_maximal_barrier(v)
    count: cython.int = locator.net.vertex_count
    locator.splitter.at_barrier(locator.pairs.barrier, locator.pairs.seeds)
    locator.gains += locator.net.vertex_count > count + 2
    i: cython.int
    for i in range(locator.pairs.barrier.size):
        v = locator.pairs.barrier.items[i]
        _settle(locator, v, locator.splitter.largest)
        _settle(locator, locator.net.mate(v), locator.splitter.largest)


@cython.cfunc
@cython.nogil
def _split_at_local_barrier(locator: Locator, budget: cython.longlong) -> cython.int:
    """The bipartite piece around it is cut off too: it may hide a 2-separation."""
    locator.splitter.at_barrier(locator.pairs.barrier, locator.pairs.seeds)
    locator.gains += locator.splitter.largest >= 0
    _enclose(locator, budget // COPY_COST)


@cython.cfunc
@cython.nogil
def _enclose(locator: Locator, spare: cython.longlong) -> cython.int:
    i: cython.int
    if locator.splitter.enclose(locator.pairs.barrier, spare):
        for i in range(locator.splitter.shore.size):
            _settle(locator, locator.splitter.shore.items[i], locator.net.vertex_count - 1)
        _settle(locator, locator.net.vertex_count - 2, locator.net.vertex_count - 1)


@cython.cfunc
@cython.nogil
def _settle(locator: Locator, v: cython.int, heir: cython.int) -> cython.int:
    if locator.heir.items[v] < 0:
        locator.heir.items[v] = heir
    locator.known.items[v] = SETTLED
    if heir >= 0 and locator.is_site.items[v]:
        locator.is_site.items[heir] = True
