# cython: boundscheck=False, wraparound=False
"""For every set of vertices of a small graph, one bit: whether it has a perfect matching.

A set has one when its highest vertex has a neighbour that leaves a set with one. For each edge that is a shift of the
table so far, 64 sets at a time: a few hundred operations for 10 vertices. Every search is then a look-up.
"""

import cython
from cython.cimports.libc.string import memset
from cython.cimports.pmlattice.kernels.words import Word, bit, lowest, ones

IN_WORD = cython.declare(cython.int, 6)  # so many vertices choose the bit in a word, and the others the word
WITHOUT = cython.declare(cython.ulonglong[6], [sum(1 << s for s in range(64) if not s >> u & 1) for u in range(6)])


class Subsets:
    def fill(self, near: cython.pointer(Word), vertices: Word) -> cython.void:
        """For the subsets of these vertices. No edge leaves them."""
        words: cython.pointer(Word) = self.words
        words[0] = 1
        v: cython.int = 0
        i: cython.int
        j: cython.int
        while vertices >> v:
            count: cython.int = (1 << v) >> IN_WORD  # words for the sets below v; as many follow for those with v
            memset(words + count, 0, 8 * count)
            below: Word = near[v] & (bit(v) - 1) if vertices & bit(v) else 0
            while below:
                u: cython.int = lowest(below)
                below &= below - 1
                if v < IN_WORD:
                    words[0] |= (words[0] & WITHOUT[u] & WITHOUT[v]) << ((1 << u) + (1 << v))
                elif u < IN_WORD:
                    without: Word = WITHOUT[u]
                    for i in range(count):
                        words[count + i] |= (words[i] & without) << (1 << u)
                else:
                    step: cython.int = 1 << (u - IN_WORD)
                    for j in range(count // 2):
                        i = j + (j & -step)  # j with a 0 put in for u
                        words[count + step + i] |= words[i]
            v += 1

    def mates(self, vertices: Word, v: cython.int, among: Word) -> Word:
        """Those u among these for which the vertices less u and v have a perfect matching."""
        found: Word = 0
        vertices &= ~bit(v)
        among &= vertices
        while among:
            u: cython.int = lowest(among)
            among &= among - 1
            found |= cython.cast(Word, self.is_matchable(vertices ^ bit(u))) << u
        return found

    def missable(self, order: cython.int) -> Word:
        """The vertices that some maximum matching misses."""
        most: cython.int = 0
        missed: Word = 0
        i: cython.int
        for i in range(max(1, (1 << order) >> IN_WORD) - 1, -1, -1):
            word: Word = self.words[i] if ones(i) + IN_WORD >= most else 0
            while word:
                matched: Word = i << IN_WORD | lowest(word)
                word &= word - 1
                if ones(matched) > most:
                    most, missed = ones(matched), 0
                if ones(matched) == most:
                    missed |= ~matched
        return missed & (bit(order) - 1)
