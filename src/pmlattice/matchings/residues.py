"""Small primes, and the integers that residues modulo them stand for."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pmlattice import progress
from pmlattice.errors import TooLarge

WINDOW = 1 << 14  # numbers sieved at once. No prime below it is used, so it is also past the root of any that is
MAX_PRIME_BITS = 26
RESIDUES_AT_ONCE = 1 << 16


def primes_for(terms: int) -> Iterator[int]:
    """From the largest down, the primes for which a sum of this many products of residues stays below 2⁶³."""
    bits = min((63 - terms.bit_length()) // 2, MAX_PRIME_BITS)
    for start in range((1 << bits) - WINDOW, 0, -WINDOW):
        yield from _window(start)
    raise TooLarge(f"the count is too long for the primes of {bits} bits")


@lru_cache(64)
def _window(start: int) -> list[int]:
    is_prime = np.ones(WINDOW, np.bool_)
    is_prime[::2] = False
    for odd in range(3, math.isqrt(start + WINDOW) + 1, 2):
        is_prime[-start % odd :: odd] = False
    return (start + is_prime.nonzero()[0][::-1]).tolist()


def enough(primes: Sequence[int], bound: int) -> int:
    """How many of the first primes tell apart all integers up to this size; all, if they do not."""
    return min(len(primes), 1 + (bound.bit_length() + 1) // (min(primes).bit_length() - 1))


class Remainders:
    """The Chinese remainder theorem, by a tree of products."""

    def __init__(self, primes: Sequence[int]) -> None:
        self.primes = np.array(primes, np.int64)
        self._levels = [np.array([*primes, 1][: (len(primes) + 1) & ~1], object)]  # each of even length
        while len(level := self._levels[-1][::2] * self._levels[-1][1::2]) > 1:
            self._levels.append(np.append(level, np.ones(len(level) % 2, object)))
        self.modulus: int = level[0]
        cofactors = np.ones(1, object)  # the modulus over each node, modulo that node
        for level in reversed(self._levels):
            cofactors = cofactors[: len(level) // 2].repeat(2) * level.reshape(-1, 2)[:, ::-1].ravel() % level
        self._inverses = np.array([pow(c, -1, p) for c, p in zip(cofactors, primes, strict=False)], np.int64)

    def of(self, number: int) -> NDArray[np.int64]:
        return np.array([number % prime for prime in self.primes.tolist()], np.int64)

    def integers(self, residues: NDArray[Any]) -> list[int]:
        """For each row, the integer of least size. A column stands for a prime."""
        result: list[int] = []
        step, half = 1 + RESIDUES_AT_ONCE // len(self.primes), self.modulus // 2
        for start in range(0, len(residues), step):
            sums = residues[start : start + step] * self._inverses % self.primes
            for level in self._levels:
                moduli = level.astype(np.int64) if level is self._levels[0] else level
                left, right = sums[:, ::2] * moduli[1::2], sums[:, 1::2]
                left[:, : right.shape[1]] += right * moduli[: 2 * right.shape[1] : 2]
                sums = left
            result += [(total + half) % self.modulus - half for total in sums[:, 0].tolist()]
            if start:
                progress.pulse("joining the residues", start, len(residues))
        return result
