# cython: boundscheck=False, wraparound=False
"""Edmonds' primal-dual search, with many alternating trees at once. It does no arithmetic: `Duals` says what is next.

An exposed node without a tree is a target: reaching it augments. A tree may be felled at any time, since the duals
stay feasible and its blossoms stay valid.
"""

import cython
from cython.cimports.libc.limits import INT_MAX
from cython.cimports.pmlattice.kernels.buffers import IntList
from cython.cimports.pmlattice.kernels.weights.duals import LEAVE, NOTHING, OPEN, PLANT, Duals
from cython.cimports.pmlattice.kernels.weights.forest import UNLIMITED
from cython.cimports.pmlattice.kernels.weights.nest import (
    EXPOSED,
    FREE,
    INNER,
    OUTER,
    Node,
    Part,
    delist,
    left_out,
)


class Forest:
    """A tree lists its nodes in `cells`, as pairs (head, next cell) from its `newest`. Some may have left it since."""

    def __init__(self, duals: Duals) -> None:
        self.nest, self.duals = duals.nest, duals
        self.newest, self.steps, self.cells = IntList(), IntList(), IntList()
        self.links, self.pending = IntList(), IntList()

    def search(self, roots: cython.p_int, count: cython.int, budget: cython.int) -> cython.int:
        """Grow trees from these exposed nodes, each until it augments or has taken `budget` steps.

        False if one can do neither: then the graph has no perfect matching.
        """
        node: cython.pointer[Node] = self.nest.node
        i: cython.int
        self.newest.size = self.steps.size = self.cells.size = 0
        self.vacant, self.planned = -1, count
        for i in range(count):
            self.duals.plan(roots[i])
        while self.standing or self.planned:
            event: cython.int = self.duals.next_event()
            head: cython.int = self.nest.near(event) if event >= 0 else self.duals.subject
            if event == NOTHING:
                return False
            if event == PLANT:
                self.planned -= 1
                if node[head].head == head and node[head].mate == EXPOSED and node[head].rate == FREE:
                    self.standing += 1
                    self.newest.push(-1)
                    self.steps.push(0)
                    self.enter(head, OUTER, self.newest.size - 1)
                    self.watch(head)
                continue
            tree: cython.int = node[head].tree
            if event == OPEN:
                self.expand(head)
            elif event == LEAVE:
                self.augment(head, left_out(self.nest.highest(head)))
                self.fell(tree)
            else:
                self.follow(event)
            if budget < UNLIMITED and self.newest.items[tree] >= 0:
                steps: cython.p_int = self.steps.items + tree
                steps[0] += 1
                if steps[0] == budget:
                    self.fell(tree)
            if self.pending.size:
                self.watch_pending()
        self.duals.clear()
        return True

    def follow(self, half: cython.int) -> cython.int:
        """Take a tight edge from an outer node."""
        node: cython.pointer[Node] = self.nest.node
        near: cython.int = self.nest.near(half)
        far: cython.int = self.nest.far(half)
        tree: cython.int = node[near].tree
        if node[far].rate == FREE and node[far].mate >= 0:
            outer: cython.int = self.nest.far(node[far].mate)
            node[far].parent = half ^ 1
            self.enter(far, INNER, tree)
            self.enter(outer, OUTER, tree)
            self.watch(outer)
        elif node[far].rate == OUTER and node[far].tree == tree:
            self.shrink(half)
        else:
            self.augment(near, half)
            self.augment(far, half ^ 1)
            self.fell(tree)
            if node[far].rate == OUTER:
                self.fell(node[far].tree)
            self.nest.done = min(self.nest.done + 2, self.nest.vertex_count)

    def enter(self, head: cython.int, rate: cython.int, tree: cython.int) -> cython.int:
        cell: cython.int = self.vacant
        if cell >= 0:
            self.vacant = self.cells.items[cell + 1]
        else:
            cell = self.cells.size
            self.cells.push(0)
            self.cells.push(0)
        self.cells.items[cell], self.cells.items[cell + 1] = head, self.newest.items[tree]
        self.newest.items[tree] = cell
        self.nest.node[head].tree = tree
        self.duals.set_rate(head, rate)

    def watch(self, head: cython.int) -> cython.int:
        """Watch a node's border, and drop from it the vertices that no edge leaves."""
        node: cython.pointer[Node] = self.nest.node
        if not self.nest.is_blossom(head):
            return self.duals.watch(head)
        blossom: cython.pointer[Part] = self.nest.part + node[head].part
        v: cython.int = blossom.border
        while v >= 0:
            following: cython.int = node[v].next_border
            if not self.duals.watch(v):
                delist(node, blossom, v)
            v = following

    def augment(self, head: cython.int, mate: cython.int) -> cython.int:
        """Give an outer or exposed node this mate, and flip the path to its root."""
        node: cython.pointer[Node] = self.nest.node
        while node[head].mate >= 0:
            inner: cython.int = self.nest.far(node[head].mate)
            node[head].mate, node[inner].mate = mate, node[inner].parent
            head, mate = self.nest.far(node[inner].parent), node[inner].parent ^ 1
        node[head].mate = mate

    def fell(self, tree: cython.int) -> cython.int:
        """Free a tree's nodes. The inner ones are then `pending`."""
        node: cython.pointer[Node] = self.nest.node
        cell: cython.int = self.newest.items[tree]
        while cell >= 0:
            head: cython.int = self.cells.items[cell]
            if node[head].rate != FREE and node[head].tree == tree:
                if node[head].rate == INNER:
                    self.pending.push(head)
                self.duals.set_rate(head, FREE)
            following: cython.int = self.cells.items[cell + 1]
            self.cells.items[cell + 1], self.vacant = self.vacant, cell
            cell = following
        self.newest.items[tree] = -1
        self.standing -= 1

    def watch_pending(self) -> cython.int:
        i: cython.int
        if self.standing:
            for i in range(self.pending.size):
                self.watch(self.pending.items[i])
        self.pending.size = 0

    def above(self, head: cython.int) -> cython.int:
        """The next outer node toward the root, or −1."""
        mate: cython.int = self.nest.node[head].mate
        return self.nest.far(self.nest.node[self.nest.far(mate)].parent) if mate >= 0 else -1

    def fork(self, a: cython.int, b: cython.int) -> cython.int:
        """The lowest common ancestor of two outer nodes. Climbing in turns costs no more than the cycle."""
        node: cython.pointer[Node] = self.nest.node
        v: cython.int
        if self.stamp == INT_MAX:
            self.stamp = 0
            for v in range(self.nest.vertex_count):
                node[v].mark = 0
        self.stamp += 1
        while a < 0 or node[a].mark != self.stamp:
            if a >= 0:
                node[a].mark = self.stamp
                a = self.above(a)
            a, b = b, a
        return a

    def climb(self, head: cython.int, top: cython.int, side: cython.int) -> cython.int:
        """Add to `links` the path up from an outer node: its halves that lead up, or for `side` 1 those that lead
        down."""
        while head != top:
            mate: cython.int = self.nest.node[head].mate
            parent: cython.int = self.nest.node[self.nest.far(mate)].parent
            self.links.push(mate ^ side)
            self.links.push(parent ^ side)
            head = self.nest.far(parent)

    def shrink(self, half: cython.int) -> cython.int:
        """Make a blossom of the cycle that an edge closes in one tree. Only its inner nodes need watching anew."""
        node: cython.pointer[Node] = self.nest.node
        top: cython.int = self.fork(self.nest.near(half), self.nest.far(half))
        mate: cython.int = node[top].mate
        i: cython.int
        self.links.size = 0
        self.climb(self.nest.near(half), top, 1)
        links: cython.p_int = self.links.items
        for i in range(self.links.size // 2):
            links[i], links[self.links.size - 1 - i] = links[self.links.size - 1 - i], links[i]
        self.links.push(half)
        self.climb(self.nest.far(half), top, 0)
        for i in range(self.links.size):
            head: cython.int = self.nest.near(self.links.items[i])
            if node[head].rate == INNER:
                v: cython.int = self.nest.part[node[head].part].border if self.nest.is_blossom(head) else head
                while v >= 0:
                    self.pending.push(v)
                    v = node[v].next_border if self.nest.is_blossom(head) else -1
            self.duals.set_rate(head, FREE)
        head = self.nest.wrap(self.links)
        self.duals.wrapped(head)
        node[head].mate = mate
        self.enter(head, OUTER, node[top].tree)
        for i in range(self.pending.size):
            self.duals.watch(self.pending.items[i])
        self.pending.size = 0

    def expand(self, head: cython.int) -> cython.int:
        """Open an inner blossom. The even path from its entrance to its base stays in the tree."""
        node: cython.pointer[Node] = self.nest.node
        tree: cython.int = node[head].tree
        parent: cython.int = node[head].parent
        self.duals.set_rate(head, FREE)
        self.nest.unwrap(head)
        self.duals.unwrapped(head)
        self.nest.reopen_borders(head)
        base: cython.int = self.nest.match_cycle(node[head].mate)
        cycle: cython.p_int = self.nest.cycle.items
        size: cython.int = self.nest.cycle.size
        part: cython.pointer[Part] = self.nest.part
        i: cython.int = 0
        while part[cycle[i]].head != self.nest.near(parent):
            i += 1
        step: cython.int = 1 if (i - base + size) % size & 1 else size - 1
        while True:
            node[part[cycle[i]].head].parent = parent
            self.enter(part[cycle[i]].head, INNER, tree)
            if i == base:
                break
            outer: cython.int = (i + step) % size
            self.enter(part[cycle[outer]].head, OUTER, tree)
            i = (outer + step) % size
            parent = part[cycle[outer]].link ^ 1 if step == 1 else part[cycle[i]].link
        for i in range(size):
            if node[part[cycle[i]].head].rate != INNER:
                self.watch(part[cycle[i]].head)
