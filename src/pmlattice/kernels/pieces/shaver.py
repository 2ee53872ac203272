# cython: boundscheck=False, wraparound=False
"""Find the tight cuts that have a bipartite side, many with each dominator tree.

They are all the tight cuts of a bipartite graph or a near-brick. Call a set *closed* under y if its neighbours are its
own mates and that of y. docs/algorithm.md proves that a closed set with less than half of the vertices is independent,
that a larger one is the complement of a barrier, and that the trees of two mates show a cut if there is any.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, filled
from cython.cimports.pmlattice.kernels.pieces.cleaver import BARRIER, BIPARTITE, Cleaver
from cython.cimports.pmlattice.kernels.pieces.dominators import Dominators, Node
from cython.cimports.pmlattice.kernels.pieces.simple_graph import SimpleGraph

from pmlattice.graph import Ints


@cython.final
@cython.cclass
class Shaver:
    """Every component is matching covered."""

    cleaver: Cleaver
    graph: SimpleGraph
    tree: Dominators
    roots: IntList  # one in each piece that waits to be examined
    closed: IntList  # the sets to be cut off, one after another
    top: IntList  # by node: its highest ancestor that dominates less than half of the piece
    beaten: IntList  # by top: whether its shore meets a better one
    home: IntList  # by name: the finished piece, or −1
    side: IntList  # by name: the colour in a bipartite piece, or −1

    def __init__(self, cleaver: Cleaver) -> None:
        self.cleaver, self.graph, self.tree = cleaver, cleaver.graph, Dominators(cleaver.graph)
        self.roots, self.closed, self.top, self.beaten = IntList(), IntList(), IntList(), IntList()
        self.home, self.side = filled(self.graph.capacity, -1), filled(self.graph.capacity, -1)

    def has_cut(self) -> bool:
        """Of a connected graph. If so, the cleaver has made one."""
        with cython.nogil:
            found: cython.bint = _split(self, 0)
        return found

    def shave(self) -> tuple[Ints, Ints]:
        """Cut until no such cut is left. By name: each vertex's piece, and its colour, or −1 in a brick."""
        pieces: cython.int = 0
        v: cython.int
        with cython.nogil:
            for v in range(self.graph.vertex_count):
                if self.home.items[self.graph.vertex[v].name] < 0:
                    self.roots.push(v)
                while self.roots.size:
                    if not _split(self, self.roots.pop()):
                        _finish(self, pieces)
                        pieces += 1
        self.home.size = self.side.size = self.graph.vertex_count
        return self.home.array(), self.side.array()

    def barrier_pairs(self, name: cython.int) -> Ints:
        """In a connected, non-bipartite graph: pairs that share a barrier, by the tree of one vertex."""
        pairs: IntList = IntList()
        at: cython.int
        with cython.nogil:
            self.tree.search(self.graph.place_of.items[name])
            self.tree.build()
            _find_tops(self)
            for at in range(1, self.tree.count):
                if self.top.items[at] not in (at, 0):
                    pairs.push(self.graph.vertex[self.graph.mate(self.tree.node[at].vertex)].name)
                    pairs.push(self.graph.vertex[self.graph.mate(self.tree.node[self.top.items[at]].vertex)].name)
        return pairs.array().reshape(-1, 2)


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _split(shaver: Shaver, root: cython.int) -> cython.bint:
    """Make some cuts in the root's piece, and put a root of each part in line. False if there are none."""
    shaver.tree.search(root)
    bipartite: cython.bint = not shaver.tree.has_reached(shaver.graph.mate(root))
    if shaver.tree.count << bipartite <= 4:
        return False
    if bipartite and _cut_strong_components(shaver, root):
        return True
    if not shaver.tree.build():
        shaver.tree.search(shaver.graph.mate(root))
        if not shaver.tree.build():
            return False
    if bipartite:
        _cut_subtrees(shaver)
    elif not _cut_around_root(shaver):
        _cut_tops(shaver)
    return True


@cython.cfunc
@cython.nogil
def _finish(shaver: Shaver, piece: cython.int) -> cython.int:
    bipartite: cython.bint = not shaver.tree.has_reached(shaver.graph.mate(shaver.tree.node[0].vertex))
    at: cython.int
    for at in range(shaver.tree.count):
        v: cython.int = shaver.graph.vertex[shaver.tree.node[at].vertex].name
        mate: cython.int = shaver.graph.vertex[shaver.graph.mate(shaver.tree.node[at].vertex)].name
        shaver.home.items[v] = shaver.home.items[mate] = piece
        if bipartite:
            shaver.side.items[v], shaver.side.items[mate] = 0, 1


@cython.cfunc
@cython.nogil
def _cut_closed(shaver: Shaver, start: cython.int, stop: cython.int, y: cython.int, kind: cython.int) -> cython.int:
    """Cut off a stretch of `closed`, which is independent and closed under y, with its neighbours. y stays."""
    shaver.cleaver.shore.size = shaver.cleaver.separator.size = 0
    shaver.cleaver.separator.push(shaver.graph.mate(y))
    i: cython.int
    for i in range(start, stop):
        shaver.cleaver.shore.push(shaver.closed.items[i])
        shaver.cleaver.separator.push(shaver.graph.mate(shaver.closed.items[i]))
    shaver.cleaver.shore.extend(shaver.cleaver.separator)
    shaver.cleaver.note_separator()
    shaver.cleaver.cut(kind, False)
    shaver.roots.push(shaver.graph.vertex_count - 1)


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _cut_strong_components(shaver: Shaver, root: cython.int) -> cython.bint:
    """Those of the digraph without the root, by Kosaraju's second pass. Each is closed once the earlier are cut."""
    shaver.graph.vertex[root].mark = shaver.graph.new_stamp()
    shaver.closed.size = shaver.top.size = 0
    i: cython.int
    for i in range(shaver.tree.count - 2, -1, -1):
        if shaver.graph.vertex[shaver.tree.postorder.items[i]].mark != shaver.graph.stamp:
            shaver.top.push(shaver.closed.size)
            _close(shaver, shaver.tree.postorder.items[i])
    for i in range(1, shaver.top.size):
        _cut_closed(shaver, shaver.top.items[i - 1], shaver.top.items[i], root, BIPARTITE)
    if shaver.top.size > 1:
        shaver.roots.push(root)
    return shaver.top.size > 1


@cython.cfunc
@cython.nogil
def _close(shaver: Shaver, v: cython.int) -> cython.int:
    """Add to `closed` all that reaches v and is not yet marked."""
    done: cython.int = shaver.closed.size
    shaver.graph.vertex[v].mark = shaver.graph.stamp
    shaver.closed.push(v)
    while done < shaver.closed.size:
        half: cython.int = shaver.graph.vertex[shaver.closed.items[done]].first
        done += 1
        while half >= 0:
            v = shaver.graph.mate(shaver.graph.half[half].to)
            if shaver.graph.vertex[v].mark != shaver.graph.stamp:
                shaver.graph.vertex[v].mark = shaver.graph.stamp
                shaver.closed.push(v)
            half = shaver.graph.half[half].following


@cython.cfunc
@cython.nogil
def _list_children(shaver: Shaver, at: cython.int) -> cython.int:
    child: cython.int = shaver.tree.node[at].child
    while child >= 0:
        shaver.closed.push(shaver.tree.node[child].vertex)
        child = shaver.tree.node[child].sibling


@cython.cfunc
@cython.nogil
def _cut_subtrees(shaver: Shaver) -> cython.int:
    """In a bipartite piece they nest. From the leaves up, each is just the children of its top."""
    at: cython.int
    for at in range(shaver.tree.count - 1, 0, -1):
        if shaver.tree.node[at].size > 1:
            shaver.closed.size = 0
            _list_children(shaver, at)
            _cut_closed(shaver, 0, shaver.closed.size, shaver.tree.node[at].vertex, BIPARTITE)
    shaver.roots.push(shaver.tree.node[0].vertex)


@cython.cfunc
@cython.nogil
def _list_descendants(shaver: Shaver, at: cython.int) -> cython.int:
    shaver.closed.size = 0
    _list_children(shaver, at)
    done: cython.int = 0
    while done < shaver.closed.size:
        _list_children(shaver, shaver.tree.number.items[shaver.closed.items[done]])
        done += 1


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _is_large(shaver: Shaver, at: cython.int) -> cython.bint:
    return 2 * shaver.tree.node[at].size > shaver.tree.count


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _cut_around_root(shaver: Shaver) -> cython.bint:
    """Take the least large closed set, if there is any. The mates of what y leaves are closed under its mate."""
    least: cython.int = shaver.tree.count - 1
    while not _is_large(shaver, least):
        least -= 1
    if not least:
        return False
    _list_descendants(shaver, least)
    y: cython.int = shaver.tree.node[least].vertex
    shaver.graph.vertex[y].mark = shaver.graph.new_stamp()
    i: cython.int
    for i in range(shaver.closed.size):
        shaver.graph.vertex[shaver.closed.items[i]].mark = shaver.graph.stamp
    shaver.closed.size = 0
    for i in range(shaver.tree.count):
        if shaver.graph.vertex[shaver.tree.node[i].vertex].mark != shaver.graph.stamp:
            shaver.closed.push(shaver.graph.mate(shaver.tree.node[i].vertex))
    shaver.roots.push(shaver.graph.mate(y))
    _cut_closed(shaver, 0, shaver.closed.size, shaver.graph.mate(y), BARRIER)
    return True


@cython.cfunc
@cython.nogil
def _find_tops(shaver: Shaver) -> cython.int:
    """A node that dominates more has the top 0."""
    shaver.top.size = 0
    at: cython.int
    for at in range(shaver.tree.count):
        above: cython.int = shaver.top.items[shaver.tree.node[at].dominator] if at else 0
        shaver.top.push(above if above or _is_large(shaver, at) else at)


@cython.cfunc
@cython.nogil
def _cut_tops(shaver: Shaver) -> cython.int:
    """The shores of two tops meet where one's subtree has a mate in the other's. Cut those that beat all they meet."""
    node: cython.pointer[Node] = shaver.tree.node
    _find_tops(shaver)
    shaver.beaten.size = 0
    shaver.beaten.fill(shaver.tree.count, False)
    at: cython.int
    for at in range(1, shaver.tree.count):
        own: cython.int = shaver.top.items[at]
        other: cython.int = shaver.top.items[shaver.tree.number.items[shaver.graph.mate(node[at].vertex)]]
        if other and _rank(node, other) > _rank(node, own):
            shaver.beaten.items[own] = True
    survivor: cython.int = -1
    for at in range(1, shaver.tree.count):
        if shaver.top.items[at] == at and node[at].size > 1 and not shaver.beaten.items[at]:
            survivor = node[at].vertex
            _list_descendants(shaver, at)
            _cut_closed(shaver, 0, shaver.closed.size, survivor, BARRIER)
    shaver.roots.push(survivor)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _rank(node: cython.pointer[Node], at: cython.int) -> cython.longlong:
    """By size. Ties are scrambled one to one, so that a chain of equal shores is not cut from one end."""
    scrambled: cython.uint = cython.cast(cython.uint, at) * cython.cast(cython.uint, 0x9E3779B1)
    return cython.cast(cython.longlong, node[at].size) << 32 | scrambled
