# cython: boundscheck=False, wraparound=False
"""Standing routes through the subgraph, for expanders, where two searches meet only at size √n.

Two trees of shortest alternating walks lead from everywhere to the two ends of one matched edge. Together they
close an ear in O(log n) steps, with a cycle about twice the shortest. A route is only a guess: it is tested as it
is followed, so it may be out of date.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList
from cython.cimports.pmlattice.kernels.matching.search import Search


class Routes:
    """`toward[2 * v + side]` is the unmatched edge by which v sets out for the root, or for its mate."""

    def __cinit__(self) -> None:
        self.toward, self.reached = IntList(), IntList()

    def survey(self, search: Search, root: cython.int, size: cython.int) -> cython.int:
        """Lay the routes anew, to this root, if the subgraph's `size` has grown by a third or they keep failing.

        They fail when their root lies behind a bottleneck. The searches that follow failures pay for the survey.
        """
        if size - self.size <= self.size // 3 and self.failures <= size // 64:
            return 0
        self.root, self.size, self.failures = root, size, 0
        self.toward.fill(2 * search.vertex_count, -1)
        _lay(self, search, root, 0)
        _lay(self, search, search.vertex[root].mate, 1)

    def connect(self, search: Search, u: cython.int, v: cython.int, steps: cython.int) -> cython.bint:
        """Add to the path an alternating one from the mate of u to the mate of v, without u and v."""
        size: cython.int = search.path.size
        side: cython.int
        for side in range(2):
            stamp: cython.int = search.new_stamp()
            if (
                _claim(search, self.root, stamp)
                and _claim(search, u, stamp)
                and _claim(search, v, stamp)
                and _follow(self, search, search.vertex[u].mate, side, steps)
                and _follow(self, search, search.vertex[v].mate, 1 - side, steps)
            ):
                self.failures = max(self.failures - 1, 0)
                return True
            search.path.size = size
        self.failures += 1
        return False


@cython.cfunc
@cython.nogil
def _lay(routes: Routes, search: Search, goal: cython.int, side: cython.int) -> cython.int:
    stamp: cython.int = search.new_stamp()
    _claim(search, goal, stamp)
    routes.reached.size = 0
    routes.reached.push(goal)
    head: cython.int = 0
    a: cython.int
    while head < routes.reached.size:
        w: cython.int = routes.reached.items[head]
        head += 1
        for a in range(search.vertex[w].start, search.vertex[w].middle):
            v: cython.int = search.arc[a].to
            if search.vertex[v].mark != stamp and search.vertex[v].mate != w:
                search.vertex[v].mark, routes.toward.items[2 * v + side] = stamp, search.arc[a].half >> 1
                routes.reached.push(search.vertex[v].mate)


@cython.cfunc
@cython.nogil
def _claim(search: Search, v: cython.int, stamp: cython.int) -> cython.bint:
    """Take a vertex and its mate for the cycle, unless it has them already."""
    if search.vertex[v].mark == stamp:
        return False
    search.vertex[v].mark = search.vertex[search.vertex[v].mate].mark = stamp
    return True


@cython.cfunc
@cython.nogil
def _follow(routes: Routes, search: Search, v: cython.int, side: cython.int, steps: cython.int) -> cython.bint:
    goal: cython.int = search.vertex[routes.root].mate if side else routes.root
    while steps > 0:
        edge: cython.int = routes.toward.items[2 * v + side]
        if edge < 0:  # v is newer than the routes: leave along its own ear
            edge = search.arc[search.vertex[v].start + 1].half >> 1
        search.path.push(edge)
        search.work += 1
        w: cython.int = search.other(edge, v)
        if w == goal or not _claim(search, w, search.stamp):
            return w == goal
        v, steps = search.vertex[w].mate, steps - 1
    return False
