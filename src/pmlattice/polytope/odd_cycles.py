# cython: boundscheck=False, wraparound=False
"""An exact search for a fractional vertex of P(G), in a graph with a perfect matching. Exponential at worst.

A fractional perfect matching is a permutation that sends each vertex to a neighbour, and we want one with an odd
cycle. A chord splits an odd cycle into a shorter one and a matchable path, so the search grows induced paths only,
from a root. It gives a path up when no permutation follows it, when it cannot close to an odd cycle, or when it leaves
no room for a second one. A root that is done with lies on neither cycle.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, filled
from cython.cimports.pmlattice.kernels.graphs.network import Network

from pmlattice.graph import Ints

FREE = cython.declare(cython.int, 0)
ON_PATH = cython.declare(cython.int, 1)
RETIRED = cython.declare(cython.int, 2)


@cython.final
@cython.cclass
class OddCycleSearch:
    """It starts from the perfect matching of a network, and can be paused. Each step costs O(m)."""

    found = cython.declare(cython.bint, visibility="readonly")
    exhausted = cython.declare(cython.bint, visibility="readonly")
    size: cython.int
    edge_count: cython.int
    work: cython.longlong
    start: IntList  # the simple graph: arcs start[v]..start[v + 1], each with its head and an edge
    head: IntList
    edge: IntList
    image: IntList  # the permutation, which follows the path, and its inverse
    preimage: IntList
    path: IntList
    next_arc: IntList  # for each vertex of the path
    state: IntList
    touches: IntList  # a vertex's neighbours on the path, the root aside
    closes: IntList  # whether it is a neighbour of the root
    queue: IntList
    parent: IntList
    depth: IntList

    def __init__(self, network: Network) -> None:
        size: cython.int = network.vertex_count
        self.size, self.edge_count = size, network.edge_count
        self.start, self.head, self.edge = filled(1, 0), IntList(), IntList()
        self.image, self.preimage, self.path, self.next_arc = IntList(), IntList(), IntList(), IntList()
        self.state, self.touches, self.closes = filled(size, FREE), filled(size, 0), filled(size, False)
        self.queue, self.parent, self.depth = IntList(), filled(size, -1), filled(2 * size, -1)
        v: cython.int
        a: cython.int
        for v in range(size):
            for a in range(network.vertex[v].start, network.vertex[v].stop):
                if self.parent.items[network.arc[a].to] != v:
                    self.parent.items[network.arc[a].to] = v
                    self.head.push(network.arc[a].to)
                    self.edge.push(network.arc[a].half >> 1)
            self.start.push(self.head.size)
            self.image.push(network.vertex[v].mate)
            self.preimage.push(network.vertex[v].mate)

    def advance(self, work: cython.longlong) -> bool:
        """Go on for about this many array accesses. True once the search has ended."""
        self.work = 0
        while not (self.found or self.exhausted) and self.work < work:
            self.step()
        return self.found or self.exhausted

    def point(self) -> Ints:
        """Twice the fractional perfect matching of the permutation, by edge id. It may have even cycles."""
        doubled: IntList = filled(self.edge_count, 0)
        v: cython.int
        a: cython.int
        for v in range(self.size):
            low: cython.int = min(v, self.image.items[v])
            for a in range(self.start.items[low], self.start.items[low + 1]):
                doubled.items[self.edge.items[a]] += self.head.items[a] == max(v, self.image.items[v])
        return doubled.array()

    @cython.cfunc
    def step(self) -> cython.int:
        self.work += 1
        if not self.path.size:
            root: cython.int = self.on_odd_cycle()
            self.exhausted = root < 0
            return 0 if self.exhausted else self.enter(root)
        tip: cython.int = self.path.items[self.path.size - 1]
        a: cython.int = self.next_arc.items[self.path.size - 1]
        if a == self.start.items[tip + 1]:
            return self.leave()
        self.next_arc.items[self.path.size - 1] += 1
        w: cython.int = self.head.items[a]
        if self.state.items[w] != FREE or self.touches.items[w] != (self.path.size > 1):
            return 0
        closing: cython.bint = self.path.size > 1 and self.closes.items[w]
        if (closing and self.path.size % 2) or not self.force(tip, w):
            return 0
        self.enter(w)
        if closing and not self.found:
            self.force(w, self.path.items[0])
        if closing or self.on_odd_cycle() < 0 or not self.can_close():
            self.leave()
        return 0

    @cython.cfunc
    def enter(self, v: cython.int) -> cython.int:
        self.tell_neighbours(v, 1)
        self.state.items[v] = ON_PATH
        self.path.push(v)
        self.next_arc.push(self.start.items[v])
        return 0

    @cython.cfunc
    def leave(self) -> cython.int:
        v: cython.int = self.path.pop()
        self.next_arc.pop()
        self.tell_neighbours(v, -1)
        self.state.items[v] = FREE if self.path.size else RETIRED
        if self.path.size == 1:  # cycles that end by this edge of the root were tried in the other direction
            self.touches.items[v] += 2
        return 0

    @cython.cfunc
    def tell_neighbours(self, v: cython.int, change: cython.int) -> cython.int:
        """v comes to or goes from the end of the path, and is not in `path` just now."""
        a: cython.int
        for a in range(self.start.items[v], self.start.items[v + 1]):
            w: cython.int = self.head.items[a]
            if self.path.size:
                self.touches.items[w] += change
            else:
                self.closes.items[w], self.touches.items[w] = change > 0, 0
        return 0

    @cython.cfunc
    def begin(self, slots: cython.int) -> cython.int:
        """Clear the scratch of a breadth-first search."""
        self.queue.size = self.depth.size = 0
        self.depth.fill(slots, -1)
        self.work += slots // 4
        return 0

    @cython.cfunc
    def visit(self, place: cython.int) -> cython.int:
        self.work += 4
        return self.queue.items[place]

    @cython.cfunc
    def force(self, v: cython.int, w: cython.int) -> cython.bint:
        """Send the tip v to w and keep the path, by one augmentation in the double cover, if that is possible."""
        if self.image.items[v] == w:
            return True
        self.begin(self.size)
        self.depth.items[w] = 0
        self.queue.push(self.preimage.items[w])
        place: cython.int = 0
        a: cython.int
        while place < self.queue.size:
            u: cython.int = self.visit(place)
            place += 1
            for a in range(self.start.items[u], self.start.items[u + 1]):
                x: cython.int = self.head.items[a]
                if self.depth.items[x] < 0 and (self.state.items[x] != ON_PATH or x == self.path.items[0]):
                    self.depth.items[x], self.parent.items[x] = 0, u
                    if x == self.image.items[v]:
                        self.parent.items[w] = v
                        self.rotate(x)
                        return True
                    self.queue.push(self.preimage.items[x])
        return False

    @cython.cfunc
    def rotate(self, first: cython.int) -> cython.int:
        """Give each vertex on the closed chain from `first` its parent as preimage, and look for an odd cycle."""
        x: cython.int = first
        while True:
            u: cython.int = self.parent.items[x]
            following: cython.int = self.image.items[u]
            self.image.items[u], self.preimage.items[x] = x, u
            x = following
            if x == first:
                break
        self.begin(self.size)
        for u in range(self.size):
            odd: cython.bint = False
            x = u
            while self.depth.items[x] < 0:
                self.depth.items[x], odd = 0, not odd
                x = self.image.items[x]
            self.found |= odd
        return 0

    @cython.cfunc
    def can_close(self) -> cython.bint:
        """Whether a walk that keeps clear of the path leads from its tip to the root, with the right parity."""
        tip: cython.int = self.path.items[self.path.size - 1]
        self.begin(2 * self.size)
        self.queue.push(2 * tip + self.path.size % 2)
        place: cython.int = 0
        a: cython.int
        while place < self.queue.size:
            u: cython.int = self.visit(place) >> 1
            odd: cython.int = 1 - (self.queue.items[place] & 1)  # the number of vertices, with the next one
            place += 1
            for a in range(self.start.items[u], self.start.items[u + 1]):
                w: cython.int = self.head.items[a]
                if self.state.items[w] == FREE and self.touches.items[w] == (u == tip):
                    if self.closes.items[w] and odd:
                        return True
                    if not self.closes.items[w] and self.depth.items[2 * w + odd] < 0:
                        self.depth.items[2 * w + odd] = 0
                        self.queue.push(2 * w + odd)
        return False

    @cython.cfunc
    def on_odd_cycle(self) -> cython.int:
        """A vertex of some odd cycle of the free vertices, or −1 if they are bipartite."""
        self.begin(self.size)
        place: cython.int = 0
        root: cython.int
        a: cython.int
        for root in range(self.size):
            if self.state.items[root] == FREE and self.depth.items[root] < 0:
                self.depth.items[root] = 0
                self.queue.push(root)
            while place < self.queue.size:
                u: cython.int = self.visit(place)
                place += 1
                for a in range(self.start.items[u], self.start.items[u + 1]):
                    w: cython.int = self.head.items[a]
                    if self.depth.items[w] == self.depth.items[u]:
                        return self.busiest(u, w)
                    if self.state.items[w] == FREE and self.depth.items[w] < 0:
                        self.depth.items[w], self.parent.items[w] = self.depth.items[u] + 1, u
                        self.queue.push(w)
        return -1

    @cython.cfunc
    def busiest(self, u: cython.int, w: cython.int) -> cython.int:
        """The vertex of most neighbours on the cycle that the edge uw closes in the search tree."""
        best: cython.int = u
        while True:
            best = u if self.degree(u) > self.degree(best) else best
            best = w if self.degree(w) > self.degree(best) else best
            if u == w:
                return best
            u, w = self.parent.items[u], self.parent.items[w]

    @cython.cfunc
    def degree(self, v: cython.int) -> cython.int:
        return self.start.items[v + 1] - self.start.items[v]
