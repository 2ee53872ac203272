# cython: boundscheck=False, wraparound=False
"""Standing routes through the subgraph, for expanders, where two searches meet only at size √n.

Two trees of short alternating paths lead to the two ends of one matched edge. They are disjoint near it, and so a route
of one seldom meets a route of the other: the two close an ear in O(log n) steps. They are laid for one matching, and
are closed while the ascent is away from it.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, prefetch
from cython.cimports.pmlattice.kernels.ears.routes import Step
from cython.cimports.pmlattice.kernels.matching.matcher import Matcher
from cython.cimports.pmlattice.kernels.matching.search import FOUND, SPENT
from cython.cimports.pmlattice.kernels.words import WordList, bit, has

# Work is counted in arcs scanned.
DEAR = cython.declare(cython.int, 400)  # with ears dearer than this, routes may pay
EARS = cython.declare(cython.int, 32)  # over which that cost is averaged
OUTLIER = cython.declare(cython.int, 4000)  # one dear ear counts for no more
SCATTERED_COST = cython.declare(cython.int, 8)  # of an arc that misses the cache, in arcs that do not
NEAR = cython.declare(cython.int, 2048)  # vertices whose numbers differ by less share the cache
SAMPLE = cython.declare(cython.int, 64)  # edges that tell whether most do
TOIL = cython.declare(cython.longlong, 8)  # times the size, before a survey, which costs about twice as much
DEPTH = cython.declare(cython.int, 8)  # times log2 of the size: a subgraph with longer routes is no expander
TRUNK = cython.declare(cython.int, 1024)  # matched edges next to the goals, of which each is on one tree only
TRUNK_SHARE = cython.declare(cython.int, 8)  # but at most one in so many of all
FIRST_TRY = cython.declare(cython.int, 12)  # arcs searched when the first routes fail: a few vertices on each side
GROWTH = cython.declare(cython.int, 3)  # of the search between tries
LARGER = cython.declare(cython.double, 1.6)  # routes are laid anew for so many times the vertices,
DENSER = cython.declare(cython.int, 3)  # or the members
MEMORY = cython.declare(cython.int, 64)  # tries, over which success is averaged
LEAST_SUCCESS = cython.declare(cython.double, 0.03)  # below it, staying after ears is worth more than they are
TRIAL = cython.declare(cython.int, 4)  # new routes start with so many times that: about a hundred failures
AHEAD = cython.declare(cython.int, 4)  # steps between the request for some memory and its use
RESPITE = cython.declare(cython.int, 192)  # times the size: the work between the surveys of routes that failed


class Routes:
    def __init__(self, net: Matcher) -> None:
        self.net, self.room, self.first = net, IntList(), IntList()
        self.claims, self.claimed = IntList(), WordList()
        self.dear = DEAR // SCATTERED_COST if _is_scattered(net) else DEAR

    def reset(self) -> cython.int:
        self.size = self.members = self.due = self.toil = self.success = self.ear_cost = 0
        self.home = -1

    def are_open(self) -> cython.bint:
        return self.success > LEAST_SUCCESS and self.home < 0

    def may_pay(self, cost: cython.longlong) -> cython.bint:
        """Take in the cost of the latest ear."""
        if not self.are_open():
            self.ear_cost += (min(cost, OUTLIER) - self.ear_cost) / EARS
            self.toil += cost if self.ear_cost > self.dear else 0
        return self.ear_cost > self.dear

    def survey(self, base: IntList, members: cython.int) -> cython.int:
        """Lay the routes anew, if they have failed or if the subgraph has outgrown them.

        They lead to a random edge of its base. Each of its `members` makes it denser, and so the routes shorter.
        """
        size: cython.int = base.size
        outgrown: cython.bint = size > LARGER * self.size
        if not outgrown and (members // DENSER < self.members if self.are_open() else self.net.work < self.due):
            return 0
        if not self.are_open() and self.toil < TOIL * size:
            return 0
        _clear(self)
        root: cython.int = self.net.end(2 * base.items[self.net.random_below(size)])
        self.size, self.members, self.goal[0], self.goal[1] = size, members, root, self.net.mate(root)
        self.success = TRIAL * LEAST_SUCCESS if _lay(self) else 0
        self.due, self.toil = self.net.work + RESPITE * cython.cast(cython.longlong, size), 0

    def connect(self, start: cython.int, budget: cython.longlong) -> cython.int:
        """`Search.connect` inside the subgraph, with the help of the routes. `start` is blocked."""
        outcome: cython.int = SPENT
        share: cython.longlong = FIRST_TRY
        while outcome == SPENT:
            if _close(self, start, 0) or _close(self, start, 1):
                self.success += (1 - self.success) / MEMORY
                return FOUND
            if budget <= 0:
                self.success -= self.success / MEMORY
                break
            outcome = self.net.connect(min(share, budget), True)
            budget, share = budget - share, GROWTH * share
        return outcome


@cython.cfunc
def _is_scattered(net: Matcher) -> cython.bint:
    """Whether three edges in four have their ends far apart, although the numbering is breadth first."""
    far: cython.int = 0
    edge: cython.int
    for edge in range(0, net.edge_count, net.edge_count // SAMPLE + 1):
        far += abs(net.end(2 * edge) - net.end(2 * edge + 1)) > max(NEAR, net.vertex_count // 32)
    return 4 * far > 3 * SAMPLE


@cython.cfunc
@cython.nogil
def _clear(routes: Routes) -> cython.int:
    """Make room the first time, and later forget the old routes."""
    if not routes.first.size:
        routes.first.fill(2 * routes.net.vertex_count, -1)
        routes.room.reserve(cython.cast(cython.Py_ssize_t, routes.first.size) * cython.sizeof(Step) // 4)
        routes.step = cython.cast(cython.pointer[Step], routes.room.items)
        routes.claimed.clear(routes.net.edge_count // 64 + 1)
    while routes.count:
        routes.count -= 1
        routes.first.items[routes.step[routes.count].start] = -1


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _lay(routes: Routes) -> cython.bint:
    """Grow both trees breadth first. False unless both come out large."""
    _claim(routes, routes.net.vertex[routes.goal[0]].matched)
    counts = cython.declare(cython.int[2])
    side: cython.int
    for side in range(2):
        counts[side] = 0
        _branch(routes, routes.goal[side], side, Step(-1, -1, -1, -1))
    bits: cython.int = 0
    while routes.size >> bits:
        bits += 1
    done: cython.int = 0
    at: cython.int
    _layer: cython.int
    for _layer in range(1, DEPTH * bits):
        for at in range(done, routes.count):
            _look_ahead(routes, at)
            v: cython.int = routes.step[at].start >> 1
            mate: cython.int = routes.net.mate(v)
            side, done = routes.step[at].start & 1, at + 1
            counts[side] += routes.first.items[2 * mate + side] < 0 or mate < v
            _branch(routes, mate, side, Step(-1, at, routes.net.vertex[v].matched, -1))
    _release(routes)
    return 4 * min(counts[0], counts[1]) > routes.size


@cython.cfunc
@cython.inline
@cython.nogil
def _look_ahead(routes: Routes, head: cython.int) -> cython.int:
    """A step costs three misses in a row: its vertex, the mate, and the mate's arcs."""
    if head + 3 * AHEAD < routes.count:
        prefetch(routes.net.vertex + (routes.step[head + 3 * AHEAD].start >> 1))
        prefetch(routes.net.vertex + routes.net.mate(routes.step[head + 2 * AHEAD].start >> 1))
        prefetch(routes.net.arc + routes.net.vertex[routes.net.mate(routes.step[head + AHEAD].start >> 1)].start)


@cython.cfunc
@cython.nogil
def _branch(routes: Routes, w: cython.int, side: cython.int, step: Step) -> cython.int:
    """Lead those neighbours of w that have no route yet to w, and on by this step."""
    a: cython.int
    routes.net.spend(1 + routes.net.vertex[w].middle - routes.net.vertex[w].start)
    for a in range(routes.net.vertex[w].start, routes.net.vertex[w].middle):
        v: cython.int = routes.net.arc[a].to
        if routes.first.items[2 * v + side] >= 0:
            continue
        pair: cython.int = routes.net.vertex[v].matched
        opposite: cython.int = routes.first.items[2 * routes.net.mate(v) + side]
        if not has(routes.claimed.items, pair) and not _passes(routes, step.following, opposite):
            step.edge, step.start = routes.net.arc[a].half >> 1, 2 * v + side
            routes.step[routes.count], routes.first.items[step.start] = step, routes.count
            routes.count += 1
            if routes.count < min(TRUNK, routes.size // TRUNK_SHARE):
                _claim(routes, pair)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _passes(routes: Routes, at: cython.int, step: cython.int) -> cython.bint:
    """Whether the route from one step has another. It runs through ever earlier ones."""
    while at > step >= 0:
        at = routes.step[at].following
    return at == step >= 0


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _close(routes: Routes, start: cython.int, side: cython.int) -> cython.bint:
    """Put in `path` the ways from the first search tree to this goal, and from the second to the other."""
    u: cython.int = _on_route(routes, 0, side)
    v: cython.int = _on_route(routes, 1, 1 - side)
    if u < 0 or v < 0:
        return False
    _claim_ways(routes, start, u, v)
    held: cython.int = routes.claims.size
    found: cython.bint = _claim(routes, routes.net.vertex[routes.goal[0]].matched)
    found = found and _follow(routes, routes.first.items[2 * u + side], routes.first.items[2 * v + 1 - side])
    if found:
        _hand_over(routes, u, v, held)
    else:
        routes.net.path.size = 0
    _release(routes)
    return found


@cython.cfunc
@cython.nogil
def _claim_ways(routes: Routes, start: cython.int, u: cython.int, v: cython.int) -> cython.int:
    """Claim the matched edges from two outer vertices to the ear."""
    routes.net.trace(u)
    routes.net.trace(v)
    _claim(routes, routes.net.vertex[start].matched)
    i: cython.int
    for i in range(2 * routes.net.path.size):
        _claim(routes, routes.net.vertex[routes.net.end(2 * routes.net.path.items[i >> 1] + (i & 1))].matched)
    routes.net.path.size = 0


@cython.cfunc
@cython.nogil
def _hand_over(routes: Routes, u: cython.int, v: cython.int, held: cython.int) -> cython.int:
    """The claims past those `held` are the routes' matched edges, which so need not be looked up again."""
    routes.net.routed, routes.net.passed.size = routes.net.path.size, 0
    routes.net.passed.extend_from(routes.claims.items + held, routes.claims.size - held)
    i: cython.int
    for i in range(2):
        end: cython.int = v if i else u
        routes.net.trace(end)
        if end < routes.net.mate(end):
            routes.net.passed.push(routes.net.vertex[end].matched)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(-1)
def _claim(routes: Routes, pair: cython.int) -> cython.bint:
    """False if the matched edge is taken already."""
    if has(routes.claimed.items, pair):
        return False
    routes.claimed.items[pair >> 6] = routes.claimed.items[pair >> 6] | bit(pair)
    routes.claims.push(pair)
    return True


@cython.cfunc
@cython.nogil
def _release(routes: Routes) -> cython.int:
    while routes.claims.size:
        routes.claimed.items[routes.claims.pop() >> 6] = 0


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _on_route(routes: Routes, tree: cython.int, side: cython.int) -> cython.int:
    """The latest outer vertex of a search tree that has a route to this goal, or −1."""
    i: cython.int
    for i in range(routes.net.queue[tree].tail - 1, -1, -1):
        v: cython.int = routes.net.queue[tree].items[i]
        if v < routes.net.vertex_count and routes.first.items[2 * v + side] >= 0:
            return v
    return -1


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _follow(routes: Routes, at: cython.int, other: cython.int) -> cython.bint:
    """Two routes in turns, so that their cache misses overlap. False if they meet each other or the cycle so far."""
    while at >= 0:
        step: Step = routes.step[at]
        routes.net.path.push(step.edge)
        routes.net.work += 1
        if step.following >= 0 and not _claim(routes, step.pair):
            return False
        at = step.following
        if other >= 0:
            at, other = other, at
    return True
