# cython: boundscheck=False, wraparound=False
"""Send each small graph down a decision tree, which Python grows whenever a graph takes a new turn.

A node asks for one invariant, and has a child for each value seen so far. So a condition is evaluated once for each
combination of the values that it reads, and a graph computes no other.
"""

from collections.abc import Callable
from typing import Any

import cython
from cython.cimports.libc.string import memchr
from cython.cimports.pmlattice.kernels.batches.profile import TOO_HARD, Profile
from cython.cimports.pmlattice.kernels.buffers import IntList

from pmlattice.graph import Graph, Ints

# The first leaves are for a line that is no small graph, and for a graph that compiled code cannot answer.
UNREAD, CLOSER_LOOK, FIRST_LEAF = range(3)
_UNREAD = cython.declare(cython.int, UNREAD)
_CLOSER_LOOK = cython.declare(cython.int, CLOSER_LOOK)

# A scan ends after about ten milliseconds.
MAX_LINES = cython.declare(cython.int, 1024)
MAX_WORK = cython.declare(cython.int, 1 << 22)  # on covers
MAX_CLAIMS = cython.declare(cython.int, 1 << 16)

# A node is these numbers.
ASKED = cython.declare(cython.int, 0)  # a `Name`, or ~leaf
VALUE = cython.declare(cython.int, 1)  # that leads to it from its parent
CHILD = cython.declare(cython.int, 2)  # the first, or 0
SIBLING = cython.declare(cython.int, 3)


@cython.final
@cython.cclass
class Scanner:
    """`decide` takes the values known so far, by `Name`, and returns the next name to ask for, or ~leaf."""

    profile: Profile
    nodes: IntList
    decide: Any
    certify: cython.bint

    def __init__(self, decide: Callable[[dict[int, int]], int], certify: bool) -> None:
        self.profile, self.nodes, self.decide, self.certify = Profile(certify), IntList(), decide, certify
        self.nodes.fill(SIBLING + 1, 0)
        self.nodes.items[ASKED] = decide({})

    def scan(self, block: bytes, start: cython.Py_ssize_t) -> tuple[Ints, Ints]:
        """The leaf of some lines from this byte on, and where each starts and the last ends. A block is under 2 GB."""
        text: cython.p_uchar = block
        size: cython.Py_ssize_t = len(block)
        leaves: IntList = IntList()
        starts: IntList = IntList()
        enough: cython.longlong = self.profile.covers.listing.work + MAX_WORK
        self.profile.claims.size = 0
        while start < size and leaves.size < MAX_LINES:
            end: cython.p_uchar = cython.cast(cython.p_uchar, memchr(text + start, 10, size - start))
            length: cython.Py_ssize_t = end - text - start if end else size - start
            leaves.push(self.leaf(start) if self.profile.graph.read(text + start, length) else _UNREAD)
            starts.push(start)
            start = min(start + length + 1, size)
            if self.profile.covers.listing.work > enough or self.profile.claims.size > MAX_CLAIMS:
                break
        starts.push(start)
        return leaves.array(), starts.array()

    def scan_graph(self, graph: Graph) -> int:
        self.profile.claims.size = 0
        return self.leaf(0) if self.profile.graph.take(graph.vertex_count, graph.ends) else _CLOSER_LOOK

    def claims(self) -> Ints | None:
        """Those of the latest scan, if it made any. The place of each is where its line starts."""
        return self.profile.claims.array() if self.profile.claims.size else None

    @cython.cfunc
    @cython.exceptval(-1)
    def leaf(self, place: cython.int) -> cython.int:
        self.profile.start(place)
        if self.certify and not self.profile.claim_basis():
            return _CLOSER_LOOK
        node: cython.int = 0
        while self.nodes.items[node + ASKED] >= 0:
            value: cython.int = self.profile.value(self.nodes.items[node + ASKED])
            if value == TOO_HARD:
                return _CLOSER_LOOK
            node = self.child(node, value) or self.grow(node, value)
        return ~self.nodes.items[node + ASKED]

    @cython.cfunc
    @cython.exceptval(check=False)
    def child(self, node: cython.int, value: cython.int) -> cython.int:
        node = self.nodes.items[node + CHILD]
        while node and self.nodes.items[node + VALUE] != value:
            node = self.nodes.items[node + SIBLING]
        return node

    @cython.cfunc
    @cython.exceptval(-1)
    def grow(self, parent: cython.int, value: cython.int) -> cython.int:
        known = {self.nodes.items[parent + ASKED]: value}
        node: cython.int = 0
        while node != parent:
            known[self.nodes.items[node + ASKED]] = self.profile.value(self.nodes.items[node + ASKED])
            node = self.child(node, self.profile.value(self.nodes.items[node + ASKED]))
        asked: cython.int = self.decide(known)
        node = self.nodes.size
        self.nodes.fill(node + SIBLING + 1, 0)
        self.nodes.items[node + ASKED], self.nodes.items[node + VALUE] = asked, value
        self.nodes.items[node + SIBLING], self.nodes.items[parent + CHILD] = self.nodes.items[parent + CHILD], node
        return node
