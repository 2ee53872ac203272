# cython: boundscheck=False, wraparound=False
"""The searches that only a cubic graph has, over its listed matchings. Each leaves their numbers in `chosen`."""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList
from cython.cimports.pmlattice.kernels.covers.family import FOUND, GAVE_UP, NONE
from cython.cimports.pmlattice.kernels.covers.listing import Listing
from cython.cimports.pmlattice.kernels.words import Word, has, ones

WALK_WORK = cython.declare(cython.int, 8)  # for a vertex of a 2-factor, where comparing two matchings is 1


class CubicSearch:
    def __init__(self, listing: Listing) -> None:
        self.listing, self.seen, self.near = listing, IntList(), IntList()

    def odd_cycles(self, matching: cython.pointer(Word), enough: cython.int) -> cython.int:
        """In the 2-factor that the matching leaves. They are even in number, so one short of `enough` is enough."""
        arcs: cython.p_int = self.listing.arcs.items
        odd: cython.int = 0
        first: cython.int
        a: cython.int
        self.stamp += 1
        for first in range(self.listing.order):
            v: cython.int = first
            edge: cython.int = arcs[3 * v + has(matching, arcs[3 * v])]
            length: cython.int = 0
            while self.seen.items[v] != self.stamp:
                self.seen.items[v] = self.stamp
                for a in range(3 * v, 3 * v + 3):  # from one unmatched edge to the other, with no branch
                    edge ^= arcs[a] & (has(matching, arcs[a]) - 1)
                v = self.listing.other(edge, v)
                length += 1
            odd += length & 1
            if odd + 1 >= enough:
                return enough
        return odd

    def colouring(self) -> cython.int:
        """Three disjoint matchings: one for each edge at vertex 0. Two that are disjoint leave the third."""
        star: cython.p_int = self.listing.arcs.items
        first: cython.int
        i: cython.int
        self.stamp = self.seen.size = self.near.size = 0
        self.seen.fill(self.listing.order, 0)
        for i in range(self.listing.count):
            if has(self.listing.matching(i), star[1]):
                self.near.push(i)
        walk: cython.int = WALK_WORK * self.listing.order
        for first in range(self.listing.count):
            if not has(self.listing.matching(first), star[0]):
                continue
            self.listing.spend(min(walk, self.near.size))
            if self.near.size > walk and self.odd_cycles(self.listing.matching(first), 2):
                continue
            word: Word = self.listing.matching(first)[0]
            for i in range(self.near.size):
                second: cython.int = self.near.items[i]
                if not word & self.listing.matching(second)[0] and not self.common(first, second, second):
                    third: cython.int = 0
                    while self.common(first, third, third) or self.common(second, third, third):
                        third += 1
                    return self.choose(first, second, third)
        return NONE

    def oddness(self) -> cython.int:
        """After `colouring` has found none, so that 2 cannot be bettered."""
        least: cython.int = self.listing.order + 2
        i: cython.int
        for i in range(self.listing.count):
            self.listing.spend(WALK_WORK * self.listing.order)
            odd: cython.int = self.odd_cycles(self.listing.matching(i), least)
            if odd < least:
                least, self.chosen[0] = odd, i
            if least == 2:
                break
        return least

    def triple_missing(self, most: cython.int, deadline: cython.longlong) -> cython.int:
        """Three matchings that miss at most so many edges. They miss as many as they repeat, so each two are near."""
        first: cython.int
        i: cython.int
        j: cython.int
        for first in range(self.listing.count):
            self.near.size = 0
            for i in range(first, self.listing.count):
                if self.common(first, i, i) <= most:
                    self.near.push(i)
            self.listing.spend(2 * (self.listing.count - first))
            for i in range(self.near.size):
                second: cython.int = self.near.items[i]
                allowed: cython.int = most - self.common(first, second, second)
                for j in range(i, self.near.size):
                    third: cython.int = self.near.items[j]
                    repeated: cython.int = self.common(first, third, third) + self.common(second, third, third)
                    if repeated - self.common(first, second, third) <= allowed:
                        return self.choose(first, second, third)
                self.listing.spend(6 * (self.near.size - i))
                if self.listing.work >= deadline:
                    return GAVE_UP
            if self.listing.work >= deadline:
                return GAVE_UP
        return NONE

    def triple_with_no_common_edge(self, deadline: cython.longlong) -> cython.int:
        """The second is tried in the order of how little it shares with the first."""
        first: cython.int
        shared: cython.int
        second: cython.int
        third: cython.int
        for first in range(self.listing.count):
            for shared in range(self.listing.order // 2 + 1):
                self.listing.spend(2 * self.listing.count)
                for second in range(first, self.listing.count):
                    if self.common(first, second, second) != shared:
                        continue
                    for third in range(first, self.listing.count):
                        if not self.common(first, second, third):
                            return self.choose(first, second, third)
                    self.listing.spend(2 * self.listing.count)
                    if self.listing.work >= deadline:
                        return GAVE_UP
        return NONE

    def choose(self, first: cython.int, second: cython.int, third: cython.int) -> cython.int:
        self.chosen[0], self.chosen[1], self.chosen[2] = first, second, third
        return FOUND

    def common(self, first: cython.int, second: cython.int, third: cython.int) -> cython.int:
        """The number of edges in all three."""
        count: cython.int = 0
        w: cython.int
        for w in range(self.listing.width):
            count += ones(
                self.listing.matching(first)[w] & self.listing.matching(second)[w] & self.listing.matching(third)[w]
            )
        return count
