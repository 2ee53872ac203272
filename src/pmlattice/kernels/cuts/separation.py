# cython: boundscheck=False, wraparound=False
"""Is a vertex in a 2-vertex cut? Look for cut vertices in balls of growing size around it, without it.

If {v, w} separates a 2-connected graph then w separates two neighbours of v. So the answer is "no" as soon as no
vertex does that within a ball, and "yes" as soon as one side lies wholly inside a ball.
"""

import cython
from cython.cimports.libc.stdlib import free
from cython.cimports.pmlattice.kernels.buffers import IntList, filled, resized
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
    """A vertex is in the ball if it has the stamp."""

    def __init__(self, network: Network) -> None:
        self.net = network
        self.ball, self.order = IntList(), IntList()
        self.place, self.number = filled(network.capacity, 0), filled(network.capacity, 0)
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
        _start_ball(self, self.net, v)
        _grow_ball(self, self.net, 1)
        self.spokes = self.ball.size - 1
        answer: cython.int = UNDECIDED if self.spokes > 1 else -1
        arcs: cython.longlong = FIRST_BALL * self.spokes
        while answer == UNDECIDED and (self.net.work < limit or budget >= UNLIMITED):
            _grow_ball(self, self.net, arcs)
            answer = _judge_parts(self)
            arcs *= GROWTH
            self.net.spend(self.ball.size)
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
        _start_ball(self, network, self.seed)
        _grow_ball(self, network, 2 * network.ends.size)
        return self.ball.array()


@cython.cfunc
@cython.nogil
def _start_ball(finder: SeparationFinder, network: Network, centre: cython.int) -> cython.int:
    finder.ball.size = finder.expanded = finder.place.items[centre] = 0
    finder.ball.push(centre)
    network.vertex[centre].mark = network.stamp


@cython.cfunc
@cython.nogil
def _grow_ball(finder: SeparationFinder, network: Network, arcs: cython.longlong) -> cython.int:
    """Go on breadth first for about this many arcs."""
    a: cython.int
    while arcs > 0 and finder.expanded < finder.ball.size:
        v: cython.int = finder.ball.items[finder.expanded]
        finder.expanded += 1
        arcs -= network.vertex[v].stop - network.vertex[v].start
        network.work += network.vertex[v].stop - network.vertex[v].start
        for a in range(network.vertex[v].start, network.vertex[v].stop):
            w: cython.int = network.arc[a].to
            if network.vertex[w].mark != network.stamp:
                network.vertex[w].mark, finder.place.items[w] = network.stamp, finder.ball.size
                finder.ball.push(w)


@cython.cfunc
@cython.nogil
@cython.exceptval(-2)
def _judge_parts(finder: SeparationFinder) -> cython.int:
    """Without its centre the ball may fall into parts, as it long does in an expander. Each may hold a side.

    A search starts on the rim if there is one. Then every side that is free of the rim is a subtree.
    """
    answer: cython.int = UNDECIDED
    i: cython.int
    for i in range(finder.ball.size):
        finder.number.items[i] = -1
    for i in range(finder.expanded if finder.expanded < finder.ball.size else 1, finder.ball.size):
        if answer == UNDECIDED and finder.number.items[i] < 0:
            _search_depth_first(finder, finder.net, i)
            answer = _judge(finder)
    return answer


@cython.cfunc
@cython.nogil
def _search_depth_first(finder: SeparationFinder, network: Network, root: cython.int) -> cython.int:
    """Fill `node` for the part that has this place in the ball. Nodes are numbered in preorder."""
    finder.order.size = 0
    at: cython.int = _visit(finder, network, root, -1)
    while at >= 0:
        node: cython.pointer[Node] = finder.node + at
        if node.next_arc < network.vertex[finder.order.items[at]].stop:
            w: cython.int = network.arc[node.next_arc].to
            node.next_arc += 1
            if network.vertex[w].mark == network.stamp and finder.place.items[w] > 0:
                if finder.number.items[finder.place.items[w]] < 0:
                    at = _visit(finder, network, finder.place.items[w], at)
                else:
                    node.low = min(node.low, finder.number.items[finder.place.items[w]])
            continue
        at = node.parent
        if at >= 0:
            finder.node[at].low = min(finder.node[at].low, node.low)
            finder.node[at].size += node.size
            finder.node[at].rim += node.rim
            finder.node[at].spokes += node.spokes


@cython.cfunc
@cython.nogil
def _visit(finder: SeparationFinder, network: Network, place: cython.int, parent: cython.int) -> cython.int:
    at: cython.int = finder.order.size
    v: cython.int = finder.ball.items[place]
    finder.order.push(v)
    finder.number.items[place] = at
    finder.node[at] = Node(at, parent, network.vertex[v].start, 1, place >= finder.expanded, place <= finder.spokes)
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
    is_spoke: cython.bint = finder.place.items[finder.order.items[side.parent]] <= finder.spokes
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
