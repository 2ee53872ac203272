# cython: boundscheck=False, wraparound=False
"""Make a member of each cycle that the ascent finds, and add its ears to the subgraph H.

Each member holds an edge that no earlier member has, so the members are independent and of index 1. A cycle with
k ears gives one member for k, and so an *excess* of k − 1. The excess of a component is at least its number of
bricks; where it is 0, or 1 in a non-bipartite component, the members are a basis.
"""

import cython
from cython.cimports.libc.string import memcpy, memmove
from cython.cimports.pmlattice.kernels.buffers import IntList, RowList, filled
from cython.cimports.pmlattice.kernels.matching.matcher import Matcher

from pmlattice.graph import Ints
from pmlattice.witness import Flips, Rows


class Recorder:
    """While H is `bipartite`, `colour` is its 2-colouring."""

    def __init__(self, net: Matcher) -> None:
        self.net, self.colour = net, filled(net.vertex_count, 0)
        self.partner, self.source = filled(self.net.vertex_count, -1), filled(self.net.vertex_count, -1)
        self.component = filled(self.net.vertex_count, -1)
        self.base, self.parents, self.shortfall = IntList(), IntList(), IntList()
        self.adopted = IntList()
        self.last_members, self.odd_feet = IntList(), IntList()
        self.rows, self.feet, self.pairs_left = RowList(), RowList(), net.vertex_count // 2

    def members(self) -> tuple[Flips, Rows, Ints, Ints]:
        """The members, component by component; for each member, the first edge of each of its ears; each vertex's
        component; and after each member the shortfall, the excess so far that may not be needed."""
        rows, feet = self.rows.view(), self.feet.view()
        return Flips(self.parents.view(), rows), feet, self.component.view(), self.shortfall.view()

    def vertices_reached(self) -> int:
        return int((self.component.array() >= 0).sum())

    def start_component(self, root: cython.int) -> cython.int:
        """Its base comes first and is known last. So the other rows begin after room for the largest that it can be."""
        self.bipartite, self.excess, self.odd_foot = True, 0, -1
        self.first = self.current = self.parents.size
        self.rows.items.reserve(cython.cast(cython.Py_ssize_t, self.rows.items.size) + self.pairs_left)
        self.base.size, self.rows.items.size = 0, self.rows.items.size + self.pairs_left
        self.rows.end_row()
        self.parents.push(-1)
        self.feet.end_row()
        self.shortfall.push(0)
        self.add_pair(root, 0, root)

    def end_component(self) -> cython.int:
        starts: cython.p_int = self.rows.starts.items
        self.pairs_left -= self.base.size
        memcpy(self.rows.items.items + starts[self.first], self.base.items, self.base.size * cython.sizeof(cython.int))
        if self.pairs_left:
            _close_gap(self.rows, self.first + 1, self.pairs_left)
        self.last_members.push(self.current)
        self.odd_feet.push(self.odd_foot)
        self.component_count += 1

    def record(self, stay: cython.bint) -> cython.int:
        """Take the cycle in `path`. With `stay`, flip it, so that the next member is a child of this one."""
        i: cython.int
        half: cython.int
        routed: cython.int = self.net.routed
        self.net.write_cycle(self.rows.items)
        self.adopted.size = 0
        for i in range(routed, self.net.path.size):
            edge: cython.int = self.net.path.items[i]
            if not self.net.is_adopted(edge):
                self.adopted.push(edge)
                for half in range(2 * edge, 2 * edge + 2):
                    self.partner.items[self.net.end(half)] = edge
                    if self.net.holds(self.net.end(half)):
                        self.net.stack.push(half)
        while self.net.stack.size:
            half = self.net.stack.pop()
            if not self.net.is_adopted(half >> 1):
                self.add_ear(self.net.end(half), half >> 1)
        self.rows.end_row()
        self.feet.end_row()
        self.parents.push(self.current)
        self.excess -= 1
        self.shortfall.push(self.owed())
        if stay:
            self.current = self.parents.size - 1
            self.net.flip()

    def go_back(self, ancestor: cython.int) -> cython.int:
        """Undo the flips that have been made since this member was the current one."""
        i: cython.int
        while self.current > ancestor:
            row: cython.p_int = self.rows.starts.items + self.current
            for i in range(row[0] + (row[1] - row[0]) // 2, row[1]):
                self.net.match(self.rows.items.items[i])
            self.current = self.parents.items[self.current]

    def add_ear(self, start: cython.int, edge: cython.int) -> cython.int:
        self.feet.items.push(edge)
        self.excess += 1
        colour: cython.int = self.colour.items[start]
        v: cython.int = self.net.other(edge, start)
        while not self.net.holds(v):
            self.add_pair(v, 1 - colour, start)
            self.net.adopt(edge)
            edge = self.partner.items[self.net.mate(v)]
            v = self.net.other(edge, self.net.mate(v))
        self.net.adopt(edge)
        if self.bipartite and self.colour.items[v] == colour:
            self.bipartite, self.odd_foot = False, self.feet.items.items[self.feet.items.size - 1]

    def add_pair(self, v: cython.int, colour: cython.int, source: cython.int) -> cython.int:
        """Add a vertex and its mate to H. Their edge is still the base's: the matching changes only inside H."""
        mate: cython.int = self.net.mate(v)
        self.base.push(self.net.vertex[v].matched)
        self.net.adopt(self.net.vertex[v].matched)
        self.colour.items[v], self.colour.items[mate] = colour, 1 - colour
        self.source.items[v] = self.source.items[mate] = source
        self.component.items[v] = self.component.items[mate] = self.component_count


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _close_gap(rows: RowList, first: cython.int, gap: cython.int) -> cython.int:
    """Move down the rows from this one on."""
    items: cython.p_int = rows.items.items + rows.starts.items[first]
    memmove(items - gap, items, (rows.items.size - rows.starts.items[first]) * cython.sizeof(cython.int))
    rows.items.size -= gap
    row: cython.int
    for row in range(first, rows.starts.size):
        rows.starts.items[row] = rows.starts.items[row] - gap
