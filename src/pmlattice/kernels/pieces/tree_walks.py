# cython: boundscheck=False, wraparound=False
"""Walk the tree of pieces. The names n + 2k and n + 2k + 1 lie in the two pieces that cut k joins; n is even."""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, filled

from pmlattice import progress
from pmlattice.graph import Graph, Ints
from pmlattice.witness import Rows


@cython.final
@cython.cclass
class RootedTree:
    """`home` has the piece of each name, and `members` the names in each piece."""

    home: cython.const[cython.int][::1]
    up: IntList  # by piece: its name for the side of the root, or −1
    place: IntList  # by piece: in preorder
    size: IntList  # by piece: of its subtree

    def __init__(self, n: cython.int, home: Ints, members: Rows) -> None:
        starts: cython.const[cython.int][::1] = members.starts
        names: cython.const[cython.int][::1] = members.items
        count: cython.int = starts.shape[0] - 1
        self.home, self.up, self.place, self.size = home, filled(count, -1), filled(count, -1), filled(count, 1)
        preorder: IntList = IntList()
        stack: IntList = IntList()
        piece: cython.int
        i: cython.int
        for piece in range(count - 1, -1, -1):
            stack.push(piece)
        while stack.size:
            piece = stack.pop()
            if self.place.items[piece] < 0:
                self.place.items[piece] = preorder.size
                preorder.push(piece)
                for i in range(starts[piece], starts[piece + 1]):
                    if names[i] >= n and names[i] != self.up.items[piece]:
                        self.up.items[self.home[names[i] ^ 1]] = names[i] ^ 1
                        stack.push(self.home[names[i] ^ 1])
        while preorder.size:
            piece = preorder.pop()
            if self.up.items[piece] >= 0:
                self.size.items[self.home[self.up.items[piece] ^ 1]] += self.size.items[piece]

    def spans(self) -> tuple[Ints, Ints, Ints]:
        """By piece: the name that leads up, and where its subtree starts in the preorder, and its size."""
        return self.up.array(), self.place.array(), self.size.array()

    def copies(self, graph: Graph, most: cython.longlong) -> Ints | None:
        """A row (edge, name, name) for each edge in each piece on its path, by edge. None if there are too many."""
        ends: cython.const[cython.int][:, ::1] = graph.ends
        rows: IntList = IntList()
        pair = cython.declare(cython.int[2])
        edge: cython.int
        for edge in range(ends.shape[0]):
            pair[0], pair[1] = ends[edge, 0], ends[edge, 1]
            while self.home[pair[0]] != self.home[pair[1]]:
                late: cython.int = self.place.items[self.home[pair[1]]] > self.place.items[self.home[pair[0]]]
                up: cython.int = self.up.items[self.home[pair[late]]]  # the later piece is not above the other
                _add_row(rows, edge, up if late else pair[0], pair[1] if late else up)
                pair[late] = up ^ 1
            _add_row(rows, edge, pair[0], pair[1])
            if rows.size > 3 * most:
                return None
        return rows.array().reshape(-1, 3)


@cython.cfunc
def _add_row(rows: IntList, edge: cython.int, u: cython.int, v: cython.int) -> cython.int:
    rows.push(edge)
    rows.push(u)
    rows.push(v)
    if rows.size & 0xFFFFF == 0:
        progress.pulse("listing the edges of pieces", 0, 0)
    return 0
