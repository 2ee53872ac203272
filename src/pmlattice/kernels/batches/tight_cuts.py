# cython: boundscheck=False, wraparound=False
"""The admissible edges and the bricks of a small graph, with their witnesses, read off its matchable sets."""

import cython
from cython.cimports.pmlattice.kernels.batches.small_graph import SmallGraph, component, is_bipartite
from cython.cimports.pmlattice.kernels.batches.subsets import TABLE_ORDER, Subsets
from cython.cimports.pmlattice.kernels.buffers import IntList
from cython.cimports.pmlattice.kernels.words import Word, bit, lowest, ones


class TightCuts:
    """`prune` comes first for each graph. `decompose` then counts the bricks, and keeps the cuts for the checker."""

    def __init__(self, graph: SmallGraph) -> None:
        self.graph, self.whole, self.part, self.cuts = graph, Subsets(), Subsets(), IntList()

    def prune(self) -> cython.void:
        self.everything, self.matchable = bit(self.graph.order) - 1, False
        if self.graph.order % 2 == 0:
            self.whole.fill(self.graph.near, self.everything)
            self.matchable = self.whole.is_matchable(self.everything)
        if not self.matchable:
            return
        halves: cython.int = 0
        v: cython.int
        for v in range(self.graph.order):
            self.admissible[v] = self.whole.mates(self.everything, v, self.graph.near[v])
            halves += ones(self.admissible[v])
        self.inadmissible_edges = self.graph.size - halves // 2

    def is_covered(self) -> cython.bint:
        return self.matchable and not self.inadmissible_edges and self.graph.is_connected()

    def is_brick(self) -> cython.bint:
        """The graph is matching covered."""
        near: cython.pointer(Word) = self.graph.near
        return not is_bipartite(near, self.everything) and not self.shore(near, self.everything, self.whole)

    def decompose(self) -> cython.int:
        self.components = self.bricks = self.petersen_bricks = self.cuts.size = 0
        rest: Word = self.everything
        while rest:
            piece: Word = component(self.admissible, rest)
            self.components += 1
            self.split(self.admissible, piece)
            rest ^= piece

    def split(self, near: cython.pointer(Word), piece: Word) -> cython.int:
        """A bipartite piece holds no brick, and is left whole."""
        if is_bipartite(near, piece):
            return self.cuts.push(0)
        is_whole: cython.bint = piece == self.everything and not self.inadmissible_edges
        if not is_whole:
            self.part.fill(near, piece)
        shore: Word = self.shore(near, piece, self.whole if is_whole else self.part)
        self.cuts.push(shore)
        if not shore:
            self.bricks += 1
            self.petersen_bricks += _is_petersen(near, piece)
            return 0
        self.cuts.push(self.separator)
        contracted = cython.declare(Word[TABLE_ORDER])
        self.split(contracted, _contract(near, shore, piece ^ shore, contracted))
        self.split(contracted, _contract(near, piece ^ shore, shore, contracted))

    def shore(self, near: cython.pointer(Word), piece: Word, table: Subsets) -> Word:
        """Of a tight cut in a piece that is not bipartite, or 0 in a brick. It sets `separator`.

        A maximal barrier of two vertices or more leaves a component of three or more. With no such barrier, each vertex
        of a 2-separation has two neighbours on each side (Edmonds, Lovász and Pulleyblank 1982).
        """
        busy: Word = 0
        rest: Word = piece
        side: Word
        while rest:
            v: cython.int = lowest(rest)
            self.separator = rest & ~table.mates(piece, v, rest)
            if self.separator != bit(v):
                rest = piece ^ self.separator
                while ones(side := component(near, rest)) == 1:
                    rest ^= side
                return side
            busy |= cython.cast(Word, ones(near[v]) >= 4) << v
            rest &= rest - 1
        while busy:
            v = lowest(busy)
            rest = busy = busy & (busy - 1)
            while rest:
                self.separator = bit(v) | bit(lowest(rest))
                side = component(near, piece ^ self.separator)
                if side != piece ^ self.separator:
                    return side | bit(v)
                rest &= rest - 1
        return 0

    def rank(self) -> cython.int:
        return self.graph.size - self.inadmissible_edges - self.graph.order + self.components + 1 - self.bricks

    def write_witnesses(self, claims: IntList) -> cython.int:
        """The neighbours of the missable vertices are a Tutte set; in G − v, a barrier with v (Gallai, Edmonds)."""
        if not self.matchable:
            return claims.push(0 if self.graph.order % 2 else self.attachments(self.whole.missable(self.graph.order)))
        v: cython.int
        for v in range(self.graph.order):
            if (self.graph.near[v] ^ self.admissible[v]) >> v:
                claims.push(bit(v) | self.attachments(self.whole.mates(self.everything, v, self.everything)))
        claims.push(0)
        claims.extend(self.cuts)

    def attachments(self, vertices: Word) -> Word:
        found: Word = 0
        rest: Word = vertices
        while rest:
            found |= self.graph.near[lowest(rest)]
            rest &= rest - 1
        return found & ~vertices


@cython.cfunc
@cython.exceptval(check=False)
def _contract(near: cython.pointer(Word), kept: Word, shrunk: Word, result: cython.pointer(Word)) -> Word:
    """The lowest of the shrunk vertices stands for them all. Returns the vertices of the result."""
    new: cython.int = lowest(shrunk)
    rest: Word = kept
    result[new] = 0
    while rest:
        v: cython.int = lowest(rest)
        rest &= rest - 1
        result[v] = near[v] & kept
        if near[v] & shrunk:
            result[v] |= bit(new)
            result[new] |= bit(v)
    return kept | bit(new)


@cython.cfunc
@cython.exceptval(check=False)
def _is_petersen(near: cython.pointer(Word), piece: Word) -> cython.bint:
    """It is the cubic graph on ten vertices of diameter 2."""
    rest: Word = piece if ones(piece) == 10 else 0
    while rest:
        around: Word = near[lowest(rest)]
        ball: Word = around
        if ones(around) != 3:
            return False
        while around:
            ball |= near[lowest(around)]
            around &= around - 1
        if ball != piece:
            return False
        rest &= rest - 1
    return ones(piece) == 10
