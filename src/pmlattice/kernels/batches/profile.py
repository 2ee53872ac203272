# cython: boundscheck=False, wraparound=False
"""The invariants of a small graph that compiled code can give, each as an integer and only when it is asked for."""

import cython
from cython.cimports.pmlattice.kernels.batches.members import Members
from cython.cimports.pmlattice.kernels.batches.profile import (
    BIPARTITE,
    BRICK,
    BRICKS,
    DOES_NOT_APPLY,
    EDGES,
    INADMISSIBLE_EDGES,
    INDEX,
    MATCHABLE,
    MATCHING_COVERED,
    NEAR_BRICK,
    NOT_YET,
    PERFECT_MATCHING_INDEX,
    PETERSEN_BRICKS,
    RANK,
    TOO_HARD,
    VERTICES,
)
from cython.cimports.pmlattice.kernels.batches.small_graph import SmallGraph, component, is_bipartite
from cython.cimports.pmlattice.kernels.batches.subsets import TABLE_ORDER
from cython.cimports.pmlattice.kernels.batches.tight_cuts import TightCuts
from cython.cimports.pmlattice.kernels.buffers import IntList
from cython.cimports.pmlattice.kernels.covers.family import FOUND, NOT_COVERED
from cython.cimports.pmlattice.kernels.covers.listed import ListedCovers
from cython.cimports.pmlattice.kernels.words import Word, bit

from pmlattice.witness import BASIS_CLAIM

QUICK_TABLE_ORDER = cython.declare(cython.int, 16)  # beyond, searches are quicker, and only a basis needs a table


class Profile:
    """Put a graph into `graph`, and call `start`. What the checker must confirm gathers in `claims`, under `place`."""

    def __init__(self, needs_bases: bool) -> None:
        self.graph, self.covers, self.claims = SmallGraph(), ListedCovers(), IntList()
        self.table_order = TABLE_ORDER if needs_bases else QUICK_TABLE_ORDER
        self.cuts = TightCuts(self.graph)
        self.members = Members(self.cuts)

    def start(self, place: cython.int) -> cython.void:
        name: cython.int
        for name in range(NEAR_BRICK + 1):
            self.values[name] = NOT_YET
        self.values[cython.cast(cython.int, VERTICES)] = self.graph.order
        self.values[cython.cast(cython.int, EDGES)] = self.graph.size
        self.place = place

    def value(self, name: cython.int) -> cython.int:
        if self.values[name] == NOT_YET:
            if name < VERTICES:
                self.values[name] = self.of_cover(name)
            elif name == BIPARTITE:
                self.values[name] = self.is_bipartite()
            else:
                self.values[name] = self.of_matchings(name)
        return self.values[name]

    def of_matchings(self, name: cython.int) -> cython.int:
        if name == MATCHABLE:
            self.cuts.start(self.graph.order <= self.table_order)
            return self.cuts.matchable
        if not self.value(MATCHABLE):
            return 0 if name in (RANK, MATCHING_COVERED) else DOES_NOT_APPLY
        if name == MATCHING_COVERED:
            return self.cuts.is_covered()
        if name in (BRICK, NEAR_BRICK):
            if not self.value(MATCHING_COVERED):
                return DOES_NOT_APPLY
            return self.cuts.is_brick() if name == BRICK else self.value(BRICKS) == 1
        self.cuts.decompose()
        if name == RANK:
            return self.cuts.rank()
        if name == INADMISSIBLE_EDGES:
            return self.cuts.inadmissible_edges
        if name == BRICKS:
            return self.cuts.bricks
        return 1 << self.cuts.petersen_bricks if name == INDEX else self.cuts.petersen_bricks

    def of_cover(self, question: cython.int) -> cython.int:
        """A graph with no cover may be a counterexample, and gets a closer look."""
        if self.graph.order % 2 or self.graph.has_loop or not self.graph.is_connected():
            return DOES_NOT_APPLY
        self.covers.listing.load(self.graph.order, self.graph.ends, self.graph.size)
        if not (question == PERFECT_MATCHING_INDEX or self.covers.listing.is_cubic):
            return DOES_NOT_APPLY
        result: cython.int = self.covers.quickly(question)
        if result != FOUND:
            return DOES_NOT_APPLY if result == NOT_COVERED else TOO_HARD
        start: cython.int = self.open_claim(question)
        self.claims.push(self.covers.value)
        self.claims.extend(self.covers.edges)
        self.claims.items[start] = self.claims.size
        return self.covers.value

    def is_bipartite(self) -> cython.int:
        rest: Word = bit(self.graph.order) - 1
        while rest and is_bipartite(self.graph.near, rest):
            rest ^= component(self.graph.near, rest)
        return not (rest or self.graph.has_loop)

    def claim_basis(self) -> cython.int:
        """Returns whether it has found one. The claim has the very numbers that `value` gives."""
        if self.graph.order > self.table_order or not self.graph.is_simple:
            return False
        if self.value(RANK) and not self.members.find():
            return False
        start: cython.int = self.open_claim(BASIS_CLAIM)
        self.claims.push(self.value(RANK))
        self.claims.push(self.value(MATCHING_COVERED))
        self.claims.push(self.value(INADMISSIBLE_EDGES))
        self.claims.push(self.value(BRICKS))
        self.claims.push(self.value(PETERSEN_BRICKS))
        self.cuts.write_witnesses(self.claims)
        if self.cuts.matchable:
            self.claims.extend(self.members.edges)
        self.claims.items[start] = self.claims.size
        return True

    def open_claim(self, kind: cython.int) -> cython.int:
        """Returns where to note its end."""
        self.claims.push(0)
        self.claims.push(self.place)
        self.claims.push(kind)
        return self.claims.size - 3
