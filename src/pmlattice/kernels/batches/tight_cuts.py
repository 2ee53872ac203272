# cython: boundscheck=False, wraparound=False
"""The admissible edges and the bricks of a small graph, with their witnesses.

All follows from each vertex's mates: the u for which the graph less u and that vertex has a perfect matching. They come
from a table of the matchable sets, or from searches.
"""

import cython
from cython.cimports.pmlattice.kernels.batches.searches import Searches
from cython.cimports.pmlattice.kernels.batches.small_graph import MAX_ORDER, SmallGraph, component, is_bipartite
from cython.cimports.pmlattice.kernels.batches.subsets import Subsets
from cython.cimports.pmlattice.kernels.buffers import IntList
from cython.cimports.pmlattice.kernels.words import Word, bit, lowest, ones

FEW_BUSY = cython.declare(cython.int, 8)  # vertices; to try each pair of so many is quicker than a search


class TightCuts:
    """`start` comes first for each graph. The later steps need a perfect matching, and each is done only once."""

    def __init__(self, graph: SmallGraph) -> None:
        self.graph, self.whole, self.part, self.cuts = graph, Subsets(), Subsets(), IntList()
        self.searches = Searches()

    def start(self, has_table: cython.bint) -> cython.int:
        self.everything, self.has_table = bit(self.graph.order) - 1, has_table
        self.matchable = self.is_pruned = self.is_decomposed = False
        if self.graph.order % 2:
            return 0
        if has_table:
            self.whole.fill(self.graph.near, self.everything)
            self.matchable = self.whole.is_matchable(self.everything)
        else:
            self.matchable = self.searches.match(self.graph.near, self.everything)

    def prune(self) -> cython.int:
        if self.is_pruned:
            return 0
        ends: cython.p_int = self.graph.ends
        edge: cython.int
        v: cython.int
        for v in range(self.graph.order):
            if self.has_table:
                self.mates[v] = self.whole.mates(self.everything, v, self.everything)
            else:
                self.mates[v] = self.searches.mates(v)
            self.admissible[v] = self.mates[v] & self.graph.near[v]
        self.inadmissible_edges, self.is_pruned = self.graph.size, True
        for edge in range(self.graph.size):
            self.inadmissible_edges -= self.admissible[ends[2 * edge]] >> ends[2 * edge + 1] & 1

    def is_covered(self) -> cython.int:
        self.prune()
        return not self.inadmissible_edges and self.graph.is_connected()

    def is_brick(self) -> cython.int:
        """The graph is matching covered."""
        if self.is_decomposed:
            return self.bricks and self.cuts.size == 1
        return not is_bipartite(self.graph.near, self.everything) and not self.shore(self.graph.near, self.everything)

    def decompose(self) -> cython.int:
        """Count the bricks. `cuts` is for the checker, and is sound only for a graph that fits a table."""
        if self.is_decomposed:
            return 0
        self.prune()
        self.components = self.bricks = self.petersen_bricks = self.cuts.size = 0
        rest: Word = self.everything
        while rest:
            piece: Word = component(self.admissible, rest)
            self.components += 1
            self.split(self.admissible, piece)
            rest ^= piece
        self.is_decomposed = True

    def split(self, near: cython.pointer(Word), piece: Word) -> cython.int:
        """A bipartite piece holds no brick, and is left whole."""
        if is_bipartite(near, piece):
            return self.cuts.push(0)
        shore: Word = self.shore(near, piece)
        self.cuts.push(shore)
        if not shore:
            self.bricks += 1
            self.petersen_bricks += _is_petersen(near, piece)
            return 0
        self.cuts.push(self.separator)
        contracted = cython.declare(Word[MAX_ORDER])
        self.split(contracted, _contract(near, shore, piece ^ shore, contracted))
        self.split(contracted, _contract(near, piece ^ shore, shore, contracted))

    def shore(self, near: cython.pointer(Word), piece: Word) -> Word:
        """Of a tight cut in a piece that is not bipartite, or 0 in a brick (Edmonds, Lovász and Pulleyblank 1982). It
        sets `separator`."""
        return self.barrier_shore(near, piece) or self.separation_shore(near, piece)

    def barrier_shore(self, near: cython.pointer(Word), piece: Word) -> Word:
        """The non-mates of v are its maximal barrier. One of two or more leaves a component of three or more."""
        is_whole: cython.bint = piece == self.everything and not self.inadmissible_edges
        if not is_whole and self.has_table:
            self.part.fill(near, piece)
        elif not is_whole:
            self.searches.match(near, piece)
        rest: Word = piece
        side: Word
        while rest:
            v: cython.int = lowest(rest)
            if is_whole:
                self.separator = rest & ~self.mates[v]
            else:
                self.separator = rest & ~(self.part.mates(piece, v, rest) if self.has_table else self.searches.mates(v))
            if self.separator != bit(v):
                rest = piece ^ self.separator
                while ones(side := component(near, rest)) == 1:
                    rest ^= side
                return side
            rest &= rest - 1
        return 0

    def separation_shore(self, near: cython.pointer(Word), piece: Word) -> Word:
        """The piece is bicritical, so each vertex of a 2-separation has two neighbours on each side."""
        busy: Word = 0
        rest: Word = piece
        while rest:
            busy |= cython.cast(Word, ones(near[lowest(rest)]) >= 4) << lowest(rest)
            rest &= rest - 1
        if not self.has_table and ones(busy) > FEW_BUSY and not self.searches.has_separation():
            return 0
        while busy:
            first: Word = bit(lowest(busy))
            rest = busy = busy ^ first
            while rest:
                self.separator = first | bit(lowest(rest))
                side: Word = component(near, piece ^ self.separator)
                if side != piece ^ self.separator:
                    return side | first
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
                claims.push(bit(v) | self.attachments(self.mates[v]))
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
