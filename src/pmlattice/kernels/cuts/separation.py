# cython: boundscheck=False, wraparound=False
"""Is a vertex in a 2-vertex cut? Look for cut vertices in balls of growing size around it, without it.

If {v, w} separates a 2-connected graph then w separates two neighbours of v. So the answer is "no" as soon as no
vertex does that within a ball, and "yes" as soon as one side lies wholly inside a ball.
"""

import cython
from cython.cimports.libc.stdlib import free
from cython.cimports.pmlattice.kernels.buffers import IntList, filled, resized
from cython.cimports.pmlattice.kernels.cuts.ball import HUB, INSIDE, Ball
from cython.cimports.pmlattice.kernels.cuts.separation import UNDECIDED, Node
from cython.cimports.pmlattice.kernels.cuts.suspects import separation_suspects
from cython.cimports.pmlattice.kernels.graphs.network import Network
from cython.cimports.pmlattice.kernels.matching.search import UNLIMITED

FIRST_BALL = cython.declare(cython.int, 16)  # arcs for each neighbour: enough for the faces around a vertex of a mesh
GROWTH = cython.declare(cython.int, 3)  # of the ball; each is searched anew, so all cost 3/2 of the last
NEITHER = cython.declare(cython.int, 0)  # the sides of a cut vertex, in the depth-first tree
BELOW = cython.declare(cython.int, 1)
ABOVE = cython.declare(cython.int, 2)


class SeparationFinder:
    def __init__(self, network: Network) -> None:
        self.net = network
        self.ball, self.order = Ball(network), IntList()
        self.number = filled(network.capacity, 0)
        self.node = cython.cast(cython.pointer[Node], resized(cython.NULL, network.capacity * cython.sizeof(Node)))

    def __dealloc__(self) -> None:
        free(self.node)

    def partner_of(self, v: cython.int) -> cython.int:
        """A vertex w such that `seed` lies in one of several components of G − v − w, or −1."""
        return self.search(v, UNLIMITED)

    def search(self, v: cython.int, budget: cython.longlong) -> cython.int:
        """As `partner_of`, or UNDECIDED."""
        limit: cython.longlong = self.net.work + budget
        self.net.new_stamp()
        self.ball.start(v)
        self.spokes = self.ball.vertices.size - 1
        answer: cython.int = UNDECIDED if self.spokes > 1 else -1
        arcs: cython.longlong = FIRST_BALL * self.spokes
        while answer == UNDECIDED and (self.net.work < limit or budget >= UNLIMITED):
            self.ball.grow(arcs)
            answer = _judge_parts(self)
            arcs *= GROWTH
            self.net.spend(self.ball.vertices.size)
        return answer

    def list_sides(self, sides: IntList) -> cython.int:
        """After a partner is found: (w, seed, at most how many vertices) for the small side of each partner in the
        ball. A side comes before any that holds it."""
        whole: cython.int = self.node[0].size
        at: cython.int
        sides.size = 0
        for at in range(self.order.size - 1, 0, -1):
            if _separates(self, at) and _closed_side(self, at) == BELOW:
                _add_side(self, sides, at, at, self.node[at].size)
        for at in range(1, self.order.size):
            if _separates(self, at) and _closed_side(self, at) == ABOVE:
                _add_side(self, sides, at, self.node[self.node[at].parent].parent, whole - self.node[at].size)

    def first(self) -> cython.int:
        """A vertex that has a partner, or −1."""
        network: Network = self.net
        suspect: IntList = separation_suspects(network)
        v: cython.int = 0
        with cython.nogil:
            while v < network.vertex_count and not (suspect.items[v] and self.partner_of(v) >= 0):
                v += 1
        return v if v < network.vertex_count else -1

    def component_of_seed(self, v: cython.int, w: cython.int) -> object:
        network: Network = self.net
        network.vertex[v].mark = network.vertex[w].mark = network.new_stamp()
        self.ball.start(self.seed)
        self.ball.grow(network.ends.size)
        return self.ball.vertices.array()


@cython.cfunc
@cython.nogil
@cython.exceptval(-2)
def _judge_parts(finder: SeparationFinder) -> cython.int:
    """Without its centre the ball may fall into parts, as it long does in an expander. Each may hold a side.

    A search starts on the rim if there is one. Then every side that is free of the rim is a subtree.
    """
    answer: cython.int = UNDECIDED
    has_rim: cython.bint = finder.ball.put_off.size or finder.ball.front < finder.ball.vertices.size
    finder.ball.link_hubs()
    i: cython.int
    for i in range(finder.ball.vertices.size):
        finder.number.items[i] = -1
    for i in range(1, finder.ball.vertices.size):
        if answer == UNDECIDED and finder.number.items[i] < 0 and (finder.ball.kind.items[i] != INSIDE or not has_rim):
            _search_depth_first(finder, i)
            answer = _judge(finder)
    return answer


@cython.cfunc
@cython.nogil
def _search_depth_first(finder: SeparationFinder, root: cython.int) -> cython.int:
    """Fill `node` for the part that has this place in the ball. Nodes are numbered in preorder."""
    finder.order.size = 0
    at: cython.int = _visit(finder, root, -1)
    while at >= 0:
        node: cython.pointer[Node] = finder.node + at
        if node.next != node.stop:
            place: cython.int = _next_place(finder, node)
            if place and finder.number.items[place] < 0:
                at = _visit(finder, place, at)
            elif place:
                node.low = min(node.low, finder.number.items[place])
            continue
        at = node.parent
        if at >= 0:
            finder.node[at].low = min(finder.node[at].low, node.low)
            finder.node[at].size += node.size
            finder.node[at].rim += node.rim
            finder.node[at].spokes += node.spokes


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _next_place(finder: SeparationFinder, node: cython.pointer[Node]) -> cython.int:
    if node.stop < 0:
        link: cython.p_int = finder.ball.links.items + node.next
        node.next = link[1]
        return link[0]
    node.next += 1
    return finder.ball.place_of(finder.net.arc[node.next - 1].to)


@cython.cfunc
@cython.nogil
def _visit(finder: SeparationFinder, place: cython.int, parent: cython.int) -> cython.int:
    at: cython.int = finder.order.size
    v: cython.int = finder.ball.vertices.items[place]
    kind: cython.int = finder.ball.kind.items[place]
    finder.order.push(v)
    finder.number.items[place] = at
    start: cython.int = finder.ball.first.items[place] if kind == HUB else finder.net.vertex[v].start
    stop: cython.int = -1 if kind == HUB else finder.net.vertex[v].stop
    finder.node[at] = Node(at, parent, start, stop, 1, kind != INSIDE, place <= finder.spokes)
    return at


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _judge(finder: SeparationFinder) -> cython.int:
    """Among the cut vertices with a side free of the rim, take the one that splits most evenly."""
    whole: Node = finder.node[0]
    if whole.spokes < finder.spokes and not whole.rim:  # the centre alone cuts it off
        return -1
    answer: cython.int = UNDECIDED if whole.spokes < finder.spokes else -1
    best: cython.int = 0
    at: cython.int
    for at in range(1, finder.order.size):
        if _separates(finder, at):
            side: cython.int = _closed_side(finder, at)
            balance: cython.int = min(finder.node[at].size, whole.size - 1 - finder.node[at].size)
            if side == NEITHER:
                answer = answer if best else UNDECIDED
            elif balance > best:
                answer, best = finder.order.items[finder.node[at].parent], balance
                finder.seed = finder.order.items[at if side == BELOW else 0]
    return answer


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _separates(finder: SeparationFinder, at: cython.int) -> cython.bint:
    """Whether, within the ball, this node's parent parts the centre's neighbours in its subtree from others."""
    side: cython.pointer[Node] = finder.node + at
    is_spoke: cython.bint = finder.ball.place.items[finder.order.items[side.parent]] <= finder.spokes
    return side.low >= side.parent and 0 < side.spokes < finder.spokes - is_spoke


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _closed_side(finder: SeparationFinder, at: cython.int) -> cython.int:
    """The subtree if it is free of the rim; but with no rim at all, the smaller side."""
    side: cython.pointer[Node] = finder.node + at
    if side.rim:
        return NEITHER
    return ABOVE if side.parent > 0 and not finder.node[0].rim and 2 * side.size > finder.node[0].size else BELOW


@cython.cfunc
@cython.nogil
def _add_side(
    finder: SeparationFinder, sides: IntList, at: cython.int, seed: cython.int, size: cython.int
) -> cython.int:
    sides.push(finder.order.items[finder.node[at].parent])
    sides.push(finder.order.items[seed])
    sides.push(size)
