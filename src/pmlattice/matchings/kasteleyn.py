"""Count by the Pfaffian of the skew adjacency matrix (Kasteleyn 1963), modulo primes up to Hadamard's bound.

The pivots are the edges of a perfect matching. Each leading Pfaffian then counts the perfect matchings of a subgraph
whose complement has one too. With a Pfaffian orientation and positive weights it is not 0, so one order of pivots
serves all but a few unlucky primes, which are left out.
"""

import math
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import islice
from random import Random
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from pmlattice import progress
from pmlattice.graph import Graph, Ints
from pmlattice.inputs.weights import SMALL
from pmlattice.kernels.counting.elimination import Elimination
from pmlattice.kernels.counting.factors import BYTES_PER_PLACE, PRIMES_AT_ONCE, Factors, aligned
from pmlattice.matchings import limits
from pmlattice.matchings.residues import Remainders, enough, primes_for
from pmlattice.structure.pieces import maximised

T = TypeVar("T")
Lanes = NDArray[np.int64]  # the last axis runs over the primes

MIN_TERMS = 2_000  # products that any sum may have: the sampler needs them, and the primes are no smaller for it
COSTLY = 1.5e7  # products for each prime; from here on a second order is worth a try
THREADED = 20_000  # entries; with fewer, a thread costs more than it saves


class Kasteleyn:
    """The matrix of a matchable graph without loops. An edge points from its first end to its second.

    `total` counts each perfect matching with the sign that it has relative to the matching of the pivots.
    """

    def __init__(self, graph: Graph, weights: list[int]) -> None:
        self.graph, self.weights, n = graph, weights, graph.vertex_count
        pivots = maximised(graph)[0].matching()
        self.plan = _best_elimination(graph, pivots)
        self.place, self.pattern = self.plan.places(), self.plan.pattern()
        self.bytes_per_prime = 4 * len(self.pattern.items)
        self._bytes_per_batch = 2 * PRIMES_AT_ONCE * self.bytes_per_prime + BYTES_PER_PLACE * n
        limits.check_memory(self._bytes_per_batch, "the sparse Pfaffian")
        ends = self.place[graph.ends].astype(np.int64)
        self._signs = np.where(ends[:, 0] < ends[:, 1], 1, -1)
        self._sign = int(self._signs[pivots].prod())
        keys = np.arange(n).repeat(self.pattern.sizes) * n + self.pattern.items
        self._slot = np.searchsorted(keys, ends.min(axis=1) * n + ends.max(axis=1))  # each edge's entry
        self._slots, first, merged = np.unique(self._slot, return_index=True, return_inverse=True)
        fits = max(map(abs, weights)) * len(weights) < SMALL
        self._values = np.zeros(len(first), np.int64 if fits else object)
        np.add.at(self._values, merged, np.array(weights, self._values.dtype) * self._signs)
        self.bits = _hadamard_bits(n, ends[first], self._values)
        self._terms = max(MIN_TERMS, self.plan.width, int(np.bincount(self.pattern.items).max())) + 2

    @cached_property
    def total(self) -> int:
        return self.joined(*self.batches(self._pfaffians))

    def through_edges(self) -> list[int]:
        """For each edge, the weight of the perfect matchings that hold it (Kenyon 1997). It also sets `total`."""
        limits.check_memory(self.graph.edge_count * self.bits / 2, "the probabilities")
        primes, batches = self.batches(self._cofactors)
        self.total = self.joined(primes, [pfaffians for pfaffians, _ in batches])
        needed = enough(primes, self.total)
        rests = Remainders(primes[:needed]).integers(np.hstack([rest for _, rest in batches])[:, :needed])
        return [abs(rest) * weight for rest, weight in zip(rests, self.weights, strict=True)]

    def joined(self, primes: list[int], pfaffians: list[Any]) -> int:
        return self._sign * Remainders(primes).integers(np.concatenate(pfaffians)[None])[0]

    def batches(self, work: Callable[[Lanes, tuple[str, int, int]], T | None]) -> tuple[list[int], list[T]]:
        """Enough primes, and the work's result for each batch of them. It returns None for an unlucky batch."""
        source, primes, results, bits = primes_for(self._terms), list[int](), list[T](), 0.0
        room = limits.MAX_BYTES // self._bytes_per_batch
        is_threaded = len(self.pattern.items) > THREADED and room >= progress.thread_count()
        while bits <= self.bits:
            batches = list(_batches(source, self.bits - bits))
            tasks = [(batch, ("taking the Pfaffian", i, len(batches))) for i, batch in enumerate(batches)]
            found = progress.in_parallel(lambda task: work(*task), tasks) if is_threaded else [work(*t) for t in tasks]
            for batch, result in zip(batches, found, strict=True):
                if result is not None:
                    primes += batch.tolist()
                    results.append(result)
                    bits += np.log2(batch).sum()
        return primes, results

    def factors(self, primes: Lanes, stage: tuple[str, int, int], shift: tuple[Any, Lanes] | None = None) -> Factors:
        """A `shift` is the places of some pivots, and residues to add to their entries."""
        progress.pulse(*stage)
        entries = aligned(len(self.pattern.items), np.uint32)
        entries.fill(0)
        distinct, which = self._distinct
        entries[self._slots] = (distinct[:, None] % primes).astype(np.uint32)[which]
        if shift:
            slots = self.pattern.starts[shift[0]]
            entries[slots] = (entries[slots] + shift[1]) % primes
        return Factors(self.plan, primes.tolist(), entries, stage)

    @cached_property
    def _distinct(self) -> tuple[NDArray[Any], NDArray[Any]]:
        return np.unique(self._values, return_inverse=True)

    def _cofactors(self, primes: Lanes, stage: tuple[str, int, int]) -> tuple[list[int], NDArray[Any]] | None:
        """The Pfaffians, and up to sign those without the ends of each edge."""
        factors = self.factors(primes, stage)
        if len(factors.raised()):
            return None
        pfaffians = factors.pfaffians()
        return pfaffians, (factors.slopes()[self._slot] * np.array(pfaffians, np.int64) % primes).astype(np.uint32)

    def _pfaffians(self, primes: Lanes, stage: tuple[str, int, int]) -> Any:
        factors = self.factors(primes, stage)
        places, lanes = factors.raised().T
        if not len(places):
            return factors.pfaffians()
        is_chance = len(set(lanes.tolist())) < PRIMES_AT_ONCE
        return None if is_chance else self._extrapolated(primes, stage, places[lanes == 0])

    def _extrapolated(self, primes: Lanes, stage: tuple[str, int, int], places: NDArray[Any]) -> Lanes | None:
        """Signs have cancelled in k pivots. Adding t to them gives a polynomial f of degree k, with no zero pivot for
        most t. The (k + 1)-th difference of f(0), f(t), f(2t), ... is 0, which gives f(0)."""
        random, points = Random(int(primes[0])), len(places) + 1
        step = np.array([random.randrange(1, prime) for prime in primes.tolist()])
        total = np.zeros(PRIMES_AT_ONCE, object)
        for i in range(1, points + 1):
            factors = self.factors(primes, stage, (places, i * step))
            if len(factors.raised()):
                return None
            total -= (-1) ** i * math.comb(points, i) * np.array(factors.pfaffians(), object)
        return (total % primes).astype(np.int64)


def _best_elimination(graph: Graph, pivots: Ints) -> Elimination:
    """Least degree is the better order on irregular meshes, and nested dissection on large lattices."""
    first = Elimination(graph, graph.vertex_count, pivots)
    if _products(first) < COSTLY:
        return first
    from pmlattice.matchings.level_order import dissection_order

    second = Elimination(graph, first.width, pivots, dissection_order(graph, pivots))
    return min(first, second, key=_products) if second.is_complete else first


def _products(plan: Elimination) -> float:
    return float(plan.pattern().sizes.reshape(-1, 2).prod(axis=1, dtype=np.float64).sum())


def _batches(source: Iterator[int], bits: float) -> Iterator[Lanes]:
    while bits >= 0:
        batch = np.array([*islice(source, PRIMES_AT_ONCE)], np.int64)
        bits -= np.log2(batch).sum()
        yield batch


def _hadamard_bits(size: int, ends: NDArray[Any], values: NDArray[Any]) -> float:
    """Pf² is at most the product of the lengths of the rows. Two bits more are for the sign and for rounding."""
    squares = np.zeros(size, object)
    np.add.at(squares, ends, values.astype(object)[:, None] ** 2)
    return math.fsum(math.log2(square or 1) for square in squares.tolist()) / 4 + 2
