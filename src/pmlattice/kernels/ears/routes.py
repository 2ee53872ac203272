# cython: boundscheck=False, wraparound=False
"""Standing routes through the subgraph, for expanders, where two searches meet only at size √n.

Two disjoint trees of short alternating paths lead to the two ends of one matched edge. A search has only to reach one
from each of its roots, and they close its ear in O(log n) steps. A route is tested as it is followed, so it may be
out of date.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList
from cython.cimports.pmlattice.kernels.ears.routes import Step
from cython.cimports.pmlattice.kernels.graphs.network import Vertex
from cython.cimports.pmlattice.kernels.matching.matcher import Matcher
from cython.cimports.pmlattice.kernels.matching.search import FOUND, SPENT

DEPTH = cython.declare(cython.int, 8)  # times log2 of the size: a subgraph with longer routes is no expander
FIRST_TRY = cython.declare(cython.int, 12)  # arcs searched before it: a few vertices on each side, half on a route
GROWTH = cython.declare(cython.int, 3)  # of the search between tries; and the subgraph grows by 1/3 between surveys
MEMORY = cython.declare(cython.int, 64)  # tries, over which success is averaged
LEAST_SUCCESS = cython.declare(cython.double, 0.03)  # below it, staying after ears is worth more than they are
TRIAL = cython.declare(cython.int, 4)  # new routes start with so many times that: about a hundred failures
RESPITE = cython.declare(cython.int, 64)  # times the size: the work between the surveys of routes that failed


class Routes:
    def __init__(self, net: Matcher) -> None:
        self.net, self.room, self.reached = net, IntList(), IntList()

    def reset(self) -> cython.int:
        self.size = self.due = self.success = 0

    def are_open(self) -> cython.bint:
        return self.success > LEAST_SUCCESS

    def survey(self, root: cython.int, size: cython.int) -> cython.int:
        """Lay the routes anew, to this root, if the subgraph's `size` has outgrown them or they have failed."""
        if size - self.size <= self.size // GROWTH and (self.are_open() or self.net.work < self.due):
            return 0
        self.room.fill(self.net.vertex_count * (cython.sizeof(Step) // cython.sizeof(cython.int)), -1)
        self.step = cython.cast(cython.pointer[Step], self.room.items)
        while self.reached.size:
            self.step[self.reached.pop()].side = -1
        self.size, self.goal[0], self.goal[1] = size, root, self.net.mate(root)
        self.success = TRIAL * LEAST_SUCCESS if _lay(self) else 0
        self.due = self.net.work + RESPITE * cython.cast(cython.longlong, size)

    def connect(self, start: cython.int, budget: cython.longlong) -> cython.int:
        """`Search.connect` inside the subgraph, with the help of the routes. `start` is blocked."""
        outcome: cython.int = SPENT
        share: cython.longlong = FIRST_TRY
        while outcome == SPENT and budget > 0:
            outcome = self.net.connect(min(share, budget), True)
            if outcome == SPENT and (_close(self, start, 0) or _close(self, start, 1)):
                self.success += (1 - self.success) / MEMORY
                return FOUND
            budget, share = budget - share, GROWTH * share
        self.success -= self.success / MEMORY if outcome == SPENT else 0
        return outcome


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _lay(routes: Routes) -> cython.bint:
    """Grow both trees breadth first, and give each matched edge to one. False unless both come out large."""
    stamp: cython.int = routes.net.new_stamp()
    counts = cython.declare(cython.int[2])
    side: cython.int
    for side in range(2):
        routes.reached.push(routes.goal[side])
        routes.net.vertex[routes.goal[side]].mark, routes.step[routes.goal[side]].side, counts[side] = stamp, side, 0
    layers: cython.int = 0
    while routes.size >> layers:
        layers += 1
    routes.longest = DEPTH * layers
    head: cython.int = 0
    a: cython.int
    _layer: cython.int
    for _layer in range(routes.longest):
        for head in range(counts[0] + counts[1], routes.reached.size):
            w: cython.int = routes.reached.items[head]
            side = routes.step[w].side
            counts[side] += 1
            w = w if head < 2 else routes.net.mate(w)
            routes.net.spend(1 + routes.net.vertex[w].middle - routes.net.vertex[w].start)
            for a in range(routes.net.vertex[w].start, routes.net.vertex[w].middle):
                v: cython.int = routes.net.arc[a].to
                if routes.net.vertex[v].mark != stamp:
                    routes.net.vertex[v].mark = routes.net.vertex[routes.net.mate(v)].mark = stamp
                    routes.step[v] = Step(routes.net.arc[a].half >> 1, w, side)
                    routes.reached.push(v)
    return 4 * routes.reached.size > routes.size and 16 * min(counts[0], counts[1]) > routes.reached.size


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _close(routes: Routes, start: cython.int, side: cython.int) -> cython.bint:
    """Put in `path` the ways from the first search tree to this goal, and from the second to the other."""
    u: cython.int = _on_route(routes, 0, side)
    v: cython.int = _on_route(routes, 1, 1 - side)
    if u < 0 or v < 0 or routes.net.mate(routes.goal[0]) != routes.goal[1]:
        return False
    routes.net.trace(u)
    routes.net.trace(v)
    stamp: cython.int = routes.net.new_stamp()
    routes.net.vertex[start].mark = routes.net.vertex[u].mark = routes.net.vertex[v].mark = stamp
    i: cython.int
    for i in range(2 * routes.net.path.size):
        routes.net.vertex[routes.net.end(2 * routes.net.path.items[i >> 1] + (i & 1))].mark = stamp
    if routes.net.vertex[routes.goal[0]].mark != stamp and _follow(routes, u, side) and _follow(routes, v, 1 - side):
        return True
    routes.net.path.size = 0
    return False


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _on_route(routes: Routes, tree: cython.int, side: cython.int) -> cython.int:
    """The latest outer vertex of a search tree that has a route to this goal, or −1."""
    i: cython.int
    for i in range(routes.net.queue[tree].tail - 1, -1, -1):
        v: cython.int = routes.net.queue[tree].items[i]
        if v < routes.net.vertex_count and routes.step[v].side == side:
            return v
    return -1


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _follow(routes: Routes, v: cython.int, side: cython.int) -> cython.bint:
    """Each matched edge on the way is claimed with the latest stamp. The marked vertices are whole matched edges."""
    _count: cython.int
    for _count in range(routes.longest):
        step: Step = routes.step[v]
        far: cython.pointer[Vertex] = routes.net.vertex + step.to
        if step.side != side or far.mark == routes.net.stamp or step.to == routes.goal[1 - side]:
            break
        routes.net.path.push(step.edge)
        routes.net.work += 1
        if step.to == routes.goal[side]:
            return True
        v = far.mate
        far.mark = routes.net.vertex[v].mark = routes.net.stamp
    return False
