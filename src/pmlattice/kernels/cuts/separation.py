# cython: boundscheck=False, wraparound=False
"""Is a vertex in a 2-vertex cut? Look for cut vertices in balls of growing size around it, without it.

If {v, w} separates a 2-connected graph then w separates two neighbours of v. So the answer is "no" as soon as no
vertex does that within a ball, and "yes" as soon as one side lies wholly inside a ball.
"""

import cython
from cython.cimports.libc.stdlib import free
from cython.cimports.pmlattice.kernels.buffers import IntList, filled, resized
from cython.cimports.pmlattice.kernels.cuts.separation import Node
from cython.cimports.pmlattice.kernels.cuts.suspects import separation_suspects
from cython.cimports.pmlattice.kernels.graphs.network import Network

UNDECIDED = cython.declare(cython.int, -3)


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
        return _partner_of(self, self.net, v)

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
@cython.exceptval(-2)
def _partner_of(finder: SeparationFinder, network: Network, v: cython.int) -> cython.int:
    network.new_stamp()
    _start_ball(finder, network, v)
    _grow_ball(finder, network, 1)
    finder.spokes = finder.ball.size - 1
    answer: cython.int = UNDECIDED if finder.spokes > 1 else -1
    arcs: cython.longlong = 16 * finder.spokes
    while answer == UNDECIDED:
        _grow_ball(finder, network, arcs)
        _search_depth_first(finder, network)
        answer = _judge(finder)
        arcs *= 3
        network.spend(0)
    return answer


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
def _search_depth_first(finder: SeparationFinder, network: Network) -> cython.int:
    """Fill `node` for the ball without its centre, from a first neighbour. Nodes are numbered in preorder."""
    i: cython.int
    for i in range(finder.ball.size):
        finder.number.items[i] = -1
    finder.order.size = 0
    at: cython.int = _visit(finder, network, 1, -1)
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
    if whole.spokes < finder.spokes:
        return UNDECIDED if finder.expanded < finder.ball.size else -1
    answer: cython.int = -1
    best: cython.int = 0
    at: cython.int
    for at in range(1, finder.order.size):
        side: Node = finder.node[at]
        w: cython.int = finder.order.items[side.parent]
        if side.low < side.parent or not 0 < side.spokes < whole.spokes - (finder.place.items[w] <= finder.spokes):
            continue
        rest_is_closed: cython.bint = side.parent > 0 and whole.rim == side.rim + (
            finder.place.items[w] >= finder.expanded
        )
        balance: cython.int = min(side.size, whole.size - 1 - side.size)
        if side.rim and not rest_is_closed:
            answer = answer if best else UNDECIDED
        elif balance > best:
            answer, best = w, balance
            finder.seed = finder.order.items[0 if side.rim else at]
    return answer
