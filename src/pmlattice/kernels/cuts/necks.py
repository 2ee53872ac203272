# cython: boundscheck=False, wraparound=False
"""List cuts of three edges, or *necks*, of any size in near linear time.

Give each back edge of a depth-first tree a random label, and each tree edge the XOR of those that pass over it: the
labels of a cut then cancel (Pritchard and Thurimella 2011). If a neck has a back edge, that is an extreme one among
those over one of its tree edges (Nadara, Radecki, Smulewicz and Sokołowski 2021), and a table gives the third edge.
A neck of three tree edges is still one when the back edges are contracted.
"""

import cython
import numpy as np
from cython.cimports.pmlattice.kernels.buffers import IntList, filled, prefetch
from cython.cimports.pmlattice.kernels.graphs.network import Network

from pmlattice.graph import Graph, Ints, ints, spanning, trusted
from pmlattice.kernels.graphs.union_find import component_labels

AHEAD = cython.declare(cython.int, 16)  # steps between the request for a slot of the table and its use
FEW = 16  # if the first tree's shores hold fewer than one vertex in so many, the others are not worth the search
LEVELS = 5  # of contraction; each about halves the graph, and the necks that are left


def list_necks(graph: Graph, least: int, seed: int) -> Ints:
    """A row for each, by rising size: that of its smaller shore, odd and at least `least`, and its half-edges there.

    Rows may repeat. Necks may be missing, as where cuts of two edges make them many; and by a chance collision of
    labels a row may be no cut.
    """
    weights, edge_ids, found = np.ones(graph.vertex_count, np.int32), np.arange(graph.edge_count, dtype=np.int32), []
    for level in range(LEVELS):
        tree: _Tree = _Tree(Network(graph, seed + level), weights)
        rows = tree.necks(least)
        rows[:, 1:] = 2 * edge_ids[rows[:, 1:] >> 1] + (rows[:, 1:] & 1)
        found.append(rows)
        if not level and FEW * rows[:, 0].sum() < graph.vertex_count:
            break
        label = component_labels(spanning(graph, tree.back_edges.array()[::3]))
        ends = label.take(graph.ends)
        kept = np.flatnonzero(ends[:, 0] != ends[:, 1])
        weights, edge_ids = ints(np.bincount(label, weights)), edge_ids.take(kept)
        graph = trusted(len(weights), ends.take(kept, axis=0))
    rows = np.concatenate(found)
    return rows.take(np.argsort(rows[:, 0], kind="stable"), axis=0)


@cython.final
@cython.cclass
class _Tree:
    """One random tree. Its nodes are the vertices' places in preorder, and a node stands for the edge above it too."""

    net: Network
    place: IntList  # by vertex
    parent: IntList  # by node, or −1
    above: IntList  # the edge to it
    stop: IntList  # past the last descendant
    root: IntList
    before: cython.int[::1]  # the weight of the earlier nodes
    back_edges: IntList  # (edge, lower node, upper node), by lower node
    label: cython.ulonglong[::1]  # by edge
    table: cython.ulonglong[::1]  # for each label, its upper half and one more than an edge; by open addressing
    tried: IntList  # by node: the last back edge that it was paired with
    pairs: IntList
    found: IntList

    def __init__(self, net: Network, weights: Ints) -> None:
        self.net, self.place = net, filled(net.vertex_count, -1)
        self.parent, self.above, self.stop, self.root = IntList(), IntList(), IntList(), IntList()
        self.back_edges, self.found = IntList(), IntList()
        self.label = np.zeros(net.edge_count, dtype=np.uint64)
        self.table = np.zeros(1 << (3 * net.edge_count // 2).bit_length(), dtype=np.uint64)
        self.tried, self.pairs = filled(net.vertex_count, -1), IntList()
        stack: IntList = IntList()
        first: cython.int = net.random_below(net.vertex_count)
        i: cython.int
        with cython.nogil:
            for i in range(net.vertex_count):
                stack.push(-1)
                stack.push((first + i) % net.vertex_count)
                self.grow(stack)
            self.sum_subtrees()
            self.fill_table()
        self.before = ints(np.cumsum(np.bincount(self.place.array() + 1, weights)))

    def necks(self, least: cython.int) -> Ints:
        """Those with a back edge."""
        back_edges = self.back_edges.array().reshape(-1, 3)
        for order in back_edges, back_edges[::-1], back_edges[np.argsort(-back_edges[:, 2], kind="stable")]:
            self.pair_with_first_over_each(order)
            self.try_pairs(least)
        return self.found.array().reshape(-1, 4)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def grow(self, stack: IntList) -> cython.int:
        """The stack holds pairs (edge, vertex that it leads to)."""
        while stack.size:
            v: cython.int = stack.pop()
            edge: cython.int = stack.pop()
            if self.place.items[v] < 0:
                node: cython.int = self.parent.size
                self.place.items[v] = node
                self.parent.push(self.place.items[self.net.other(edge, v)] if edge >= 0 else -1)
                self.root.push(self.root.items[node - 1] if edge >= 0 else node)
                self.above.push(edge)
                self.stop.push(node + 1)
                self.scan(v, stack)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def scan(self, v: cython.int, stack: IntList) -> cython.int:
        """The neighbours that a new node has in the tree are all its ancestors."""
        degree: cython.int = self.net.degree(v)
        turn: cython.int = self.net.random_below(degree)
        node: cython.int = self.place.items[v]
        i: cython.int
        self.net.spend(degree)
        for i in range(turn, turn + degree):
            a: cython.int = self.net.vertex[v].start + (i if i < degree else i - degree)
            edge: cython.int = self.net.arc[a].half >> 1
            if self.place.items[self.net.arc[a].to] < 0:
                stack.push(edge)
                stack.push(self.net.arc[a].to)
            elif edge != self.above.items[node]:
                self.back_edges.push(edge)
                self.back_edges.push(node)
                self.back_edges.push(self.place.items[self.net.arc[a].to])

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def sum_subtrees(self) -> cython.int:
        i: cython.int
        for i in range(0, self.back_edges.size, 3):
            label: cython.ulonglong = self.net.random_below(1 << 30)
            label = label << 32 | self.net.random_below(1 << 30)
            self.label[self.back_edges.items[i]] = label
            self.add_label(self.back_edges.items[i + 1], label)
            self.add_label(self.back_edges.items[i + 2], label)
        for i in range(self.parent.size - 1, -1, -1):
            parent: cython.int = self.parent.items[i]
            if parent >= 0:
                self.add_label(parent, self.label[self.above.items[i]])
                self.stop.items[parent] = max(self.stop.items[parent], self.stop.items[i])

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def add_label(self, node: cython.int, label: cython.ulonglong) -> cython.int:
        if self.above.items[node] >= 0:
            self.label[self.above.items[node]] ^= label

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def slot_of(self, label: cython.ulonglong) -> cython.int:
        slot: cython.int = label & (self.table.shape[0] - 1)
        while self.table[slot] and (self.table[slot] ^ label) >> 32:
            slot = (slot + 1) & (self.table.shape[0] - 1)
        return slot

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def foresee(self, label: cython.ulonglong) -> cython.int:
        prefetch(cython.address(self.table[label & (self.table.shape[0] - 1)]))

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def fill_table(self) -> cython.int:
        edge: cython.int
        for edge in range(self.net.edge_count):
            self.foresee(self.label[min(edge + AHEAD, self.net.edge_count - 1)])
            self.table[self.slot_of(self.label[edge])] = (self.label[edge] >> 32 << 32) + edge + 1
            self.net.spend(1)

    @cython.cfunc
    def pair_with_first_over_each(self, back_edges: cython.const[cython.int][:, :]) -> cython.int:
        """Pair each tree edge with the first of these that passes over it."""
        skip: IntList = filled(self.parent.size, -1)  # for a node that has had its turn, an ancestor
        i: cython.int
        with cython.nogil:
            for i in range(back_edges.shape[0]):
                node: cython.int = _next_untried(skip.items, back_edges[i, 1])
                while node > back_edges[i, 2]:
                    if self.tried.items[node] != back_edges[i, 0]:
                        self.tried.items[node] = back_edges[i, 0]
                        self.pairs.push(self.above.items[node])
                        self.pairs.push(back_edges[i, 0])
                    skip.items[node] = self.parent.items[node]
                    node = _next_untried(skip.items, node)
                self.net.spend(1)

    @cython.cfunc
    def try_pairs(self, least: cython.int) -> cython.int:
        pairs: cython.p_int = self.pairs.items
        i: cython.int
        with cython.nogil:
            for i in range(0, self.pairs.size, 2):
                if i + 2 * AHEAD < self.pairs.size:
                    self.foresee(self.label[pairs[i + 2 * AHEAD]] ^ self.label[pairs[i + 2 * AHEAD + 1]])
                self.try_pair(pairs[i], pairs[i + 1], least)
                self.net.spend(1)
        self.pairs.size = 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def try_pair(self, tree_edge: cython.int, back_edge: cython.int, least: cython.int) -> cython.int:
        """The shore is the symmetric difference of the subtrees under the tree edges, or else the rest."""
        rest: cython.ulonglong = self.label[tree_edge] ^ self.label[back_edge]
        third: cython.int = cython.cast(cython.int, self.table[self.slot_of(rest)]) - 1 if rest else -1
        if third < 0 or self.label[third] != rest:
            return 0
        a: cython.int = self.node_under(tree_edge)
        b: cython.int = self.node_under(third)
        size: cython.int = self.weight(a) if b < 0 else self.weight(min(a, b)) - self.weight(max(a, b))
        whole: cython.int = self.weight(self.root.items[a])
        if size % 2 and least <= size <= whole - least:
            self.found.push(min(size, whole - size))
            i: cython.int
            for i in range(3):
                edge: cython.int = third if i == 2 else back_edge if i else tree_edge
                node: cython.int = self.place.items[self.net.end(2 * edge)]
                self.found.push(2 * edge + ((self.holds(a, node) != self.holds(b, node)) == (2 * size > whole)))

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def node_under(self, edge: cython.int) -> cython.int:
        """−1 for a back edge."""
        node: cython.int = max(self.place.items[self.net.end(2 * edge)], self.place.items[self.net.end(2 * edge + 1)])
        return node if self.above.items[node] == edge else -1

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def weight(self, subtree: cython.int) -> cython.int:
        return self.before[self.stop.items[subtree]] - self.before[subtree]

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def holds(self, subtree: cython.int, node: cython.int) -> cython.bint:
        return 0 <= subtree <= node < self.stop.items[subtree]


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _next_untried(skip: cython.p_int, node: cython.int) -> cython.int:
    while skip[node] >= 0:
        if skip[skip[node]] >= 0:
            skip[node] = skip[skip[node]]
        node = skip[node]
    return node
