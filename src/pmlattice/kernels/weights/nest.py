# cython: boundscheck=False, wraparound=False
"""A graph with nested blossoms and a matching of the outermost ones, which are called nodes.

A node is named by its head: a blossom keeps the head of its largest part. So making or opening one costs only its
smaller parts, however deep the nest, and a vertex finds its node in O(1). The matching inside a blossom is settled
only when it is opened.
"""

import cython
import numpy as np
from cython.cimports.pmlattice.kernels.buffers import IntList
from cython.cimports.pmlattice.kernels.weights.nest import (
    EXPOSED,
    FREE,
    UNLISTED,
    Arc,
    Node,
    Part,
    delist,
    enlist,
    left_out,
)

from pmlattice import progress
from pmlattice.graph import Graph

WORK_PER_PULSE = cython.declare(cython.int, 1 << 18)  # a few milliseconds
CACHE_LINE = cython.declare(cython.size_t, 64)


class Nest:
    def __init__(self, graph: Graph) -> None:
        """The arcs are not there until `link`."""
        self.rows = graph.ends
        self.vertex_count, self.edge_count = graph.vertex_count, self.rows.shape[0]
        self.ends = cython.address(self.rows[0, 0])
        self.part_count, self.next_pulse = self.vertex_count, WORK_PER_PULSE
        self.unused, self.cycle = IntList(), IntList()
        self.blocks: list[object] = []
        self.node = cython.cast(cython.pointer[Node], _allocate(self, self.vertex_count * cython.sizeof(Node)))
        self.arc = cython.cast(cython.pointer[Arc], _allocate(self, 2 * self.edge_count * cython.sizeof(Arc)))
        self.part = cython.cast(cython.pointer[Part], _allocate(self, 3 * self.vertex_count // 2 * cython.sizeof(Part)))

    def link(self, costs: cython.pointer[cython.const[cython.longlong]]) -> cython.int:
        """Sort the half-edges by vertex, without the loops. `costs` may be null."""
        node: cython.pointer[Node] = self.node
        v: cython.int
        half: cython.int
        for v in range(self.vertex_count):
            node[v].head = node[v].part = v
            node[v].stop = node[v].mark = 0
            node[v].rate, node[v].mate = FREE, EXPOSED
        for half in range(2 * self.edge_count):
            node[self.ends[half]].stop += self.ends[half] != self.ends[half ^ 1]
            if half & 0xFFF == 0xFFF:
                self.spend(0x400)
        place: cython.int = 0
        for v in range(self.vertex_count):
            node[v].start = place
            place += node[v].stop
            node[v].stop = node[v].start
        for half in range(2 * self.edge_count):
            v = self.ends[half]
            if v != self.ends[half ^ 1]:
                arc: cython.pointer[Arc] = self.arc + node[v].stop
                node[v].stop += 1
                arc.to, arc.half = self.ends[half ^ 1], half
                arc.cost = 2 * costs[half >> 1] if costs else 0
            if half & 0xFFF == 0xFFF:
                self.spend(0x400)

    def wrap(self, links: IntList) -> cython.int:
        """Make a blossom of the odd cycle of nodes that these half-edges run round. Its parts go to `cycle`, and
        its head is returned."""
        part: cython.pointer[Part] = self.part
        i: cython.int
        self.cycle.size = 0
        largest: cython.int = -1
        for i in range(links.size):
            child: cython.int = _part_of(self, self.near(links.items[i]))
            self.cycle.push(child)
            if largest < 0 or part[child].size > part[largest].size:
                largest = child
        if not self.unused.size:
            self.unused.push(self.part_count)
            self.part_count += 1
        blossom: cython.int = self.unused.pop()
        part[blossom] = part[largest]
        part[blossom].child = largest
        for i in range(links.size):
            child = self.cycle.items[i]
            part[child].link, part[child].sibling = links.items[i], self.cycle.items[(i + 1) % links.size]
            if child != largest:
                _annex(self, part + blossom, part + child)
        self.node[part[blossom].head].part = blossom
        return part[blossom].head

    def unwrap(self, head: cython.int) -> cython.int:
        """Make nodes of a blossom's parts, and list them in `cycle`. The first keeps the head."""
        part: cython.pointer[Part] = self.part
        blossom: cython.int = self.node[head].part
        child: cython.int = part[blossom].child
        self.unused.push(blossom)
        self.cycle.size = 0
        part[child].border = part[blossom].border
        while not self.cycle.size or child != self.cycle.items[0]:
            v: cython.int = part[child].head
            self.node[v].part, self.node[v].rate = child, FREE
            if self.cycle.size:
                for _ in range(part[child].size):
                    self.node[v].head = part[child].head
                    v = self.node[v].next_member
                self.spend(part[child].size)
            self.cycle.push(child)
            child = part[child].sibling

    def match_cycle(self, mate: cython.int) -> cython.int:
        """After `unwrap`: hand the blossom's mate to its base, and pair off the other parts. Returns the base's
        place in `cycle`."""
        head: cython.int = self.near(mate) if mate >= 0 else self.node[left_out(mate)].head
        self.node[head].mate = mate
        base: cython.int = 0
        while self.cycle.items[base] != self.node[head].part:
            base += 1
        child: cython.int = self.part[self.cycle.items[base]].sibling
        for _ in range(self.cycle.size // 2):
            partner: cython.int = self.part[child].sibling
            self.node[self.part[child].head].mate = self.part[child].link
            self.node[self.part[partner].head].mate = self.part[child].link ^ 1
            child = self.part[partner].sibling
        return base

    def reopen_borders(self, head: cython.int) -> cython.int:
        """After `unwrap`: give each part its border. An edge between two parts has an end in a smaller one."""
        node: cython.pointer[Node] = self.node
        largest: cython.pointer[Part] = self.part + self.cycle.items[0]
        i: cython.int
        a: cython.int
        for i in range(1, self.cycle.size):
            child: cython.pointer[Part] = self.part + self.cycle.items[i]
            child.border = -1
            v: cython.int = child.head
            for _ in range(child.size):
                if node[v].next_border != UNLISTED:
                    delist(node, largest, v)
                for a in range(node[v].start, node[v].stop):
                    w: cython.int = self.arc[a].to
                    if node[w].head != child.head and node[v].next_border == UNLISTED:
                        enlist(node, child, v)
                    if node[w].head == head and node[w].next_border == UNLISTED:
                        enlist(node, largest, w)
                self.spend(node[v].stop - node[v].start)
                v = node[v].next_member

    def pulse(self) -> cython.int:
        self.next_pulse = self.work + WORK_PER_PULSE
        with cython.gil:
            progress.pulse("finding the best matching", self.done, self.vertex_count)


@cython.cfunc
def _allocate(nest: Nest, size: cython.size_t) -> cython.p_void:
    """From NumPy, which asks for huge pages: the search jumps all over its arrays."""
    nest.blocks.append(np.empty(size + CACHE_LINE, np.uint8))
    block: cython.uchar[::1] = nest.blocks[len(nest.blocks) - 1]
    return cython.address(block[(0 - cython.cast(cython.size_t, cython.address(block[0]))) % CACHE_LINE])


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _part_of(nest: Nest, head: cython.int) -> cython.int:
    """A vertex gets its `Part` only when a blossom needs it."""
    if not nest.is_blossom(head):
        part: cython.pointer[Part] = nest.part + head
        part.head = part.last = part.border = part.highest = head
        part.size = 1
        nest.node[head].next_border = nest.node[head].prior_border = -1
    return nest.node[head].part


@cython.cfunc
@cython.nogil
def _annex(nest: Nest, blossom: cython.pointer[Part], child: cython.pointer[Part]) -> cython.int:
    v: cython.int = child.head
    nest.node[blossom.last].next_member = v
    blossom.last = child.last
    blossom.size += child.size
    for _ in range(child.size):
        nest.node[v].head = blossom.head
        if nest.node[v].next_border != UNLISTED:
            enlist(nest.node, blossom, v)
        v = nest.node[v].next_member
    nest.spend(child.size)
