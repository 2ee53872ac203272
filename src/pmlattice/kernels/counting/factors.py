# cython: boundscheck=False, wraparound=False
"""A sparse skew-symmetric matrix, factorised modulo several primes at once.

The pivots are the pairs (u, v) = (2k, 2k + 1) of an `Elimination`. With d = A[u, v], one step is
A[j, i] += (A[v, j] A[u, i] − A[u, j] A[v, i]) / d, and the Pfaffian is the product of the pivots. Column j stores
A[j, i] for i > j. Each entry has one *lane* for each prime, so the inner loop is dense and the compiler vectorises
it. Sums are reduced only when they are complete: the caller picks primes so small that they stay below 2⁶³.
"""

from typing import Any

import cython
import numpy as np
from cython.cimports.libc.string import memset
from cython.cimports.pmlattice.kernels.buffers import IntList, filled
from cython.cimports.pmlattice.kernels.counting.elimination import Elimination
from cython.cimports.pmlattice.kernels.counting.factors import LANES, PANEL, add_column
from numpy.typing import NDArray

from pmlattice import progress

PRIMES_AT_ONCE = LANES
BYTES_PER_PLACE = 8 * LANES * PANEL  # of the sums
PLACES_PER_PULSE = cython.declare(cython.int, 64)  # the last columns of a large matrix take a millisecond each


def aligned(rows: int, kind: Any) -> NDArray[Any]:
    """Rows of lanes, not yet filled, that start on cache lines."""
    block = np.empty((rows + 1) * LANES, kind)
    return block[-block.ctypes.data % 64 // block.itemsize :][: rows * LANES].reshape(rows, LANES)


@cython.final
@cython.cclass
class Factors:
    """A pivot that is 0 in a lane is raised to 1 there, and `raised` has a row (its place, the lane)."""

    plan: Elimination
    prime: cython.uint[LANES]
    reciprocal: cython.double[LANES]
    product: cython.uint[LANES]
    entries: cython.uint[:, ::1]
    scales: cython.uint[:, ::1]  # −1/d at u, and 1/d at v
    zeros: IntList
    stage: tuple[Any, ...]

    def __init__(self, plan: Elimination, primes: list[int], entries: NDArray[np.uint32], stage: Any) -> None:
        """It takes over `entries`, which has a row for each entry of the pattern. `stage` is for `progress.pulse`."""
        self.plan, self.entries, self.zeros, self.stage = plan, entries, IntList(), stage
        self.scales = np.empty((plan.order.size, LANES), np.uint32)
        k: cython.int
        for k in range(LANES):
            self.prime[k], self.reciprocal[k], self.product[k] = primes[k], 1 / primes[k], 1
        sums: cython.ulonglong[:, ::1] = aligned(PANEL * plan.order.size, np.uint64)
        cursors: IntList = IntList()  # in each column, the first entry of a row still to come
        cursors.extend(plan.starts)
        with cython.nogil:
            for k in range((plan.order.size + PANEL - 1) // PANEL):
                _pulse(self, PANEL * k)
                _finish_panel(self, PANEL * k, cursors.items, cython.address(sums[0, 0]))

    def pfaffians(self) -> list[int]:
        return self.product

    def raised(self) -> NDArray[Any]:
        return self.zeros.array().reshape(-1, 2)

    def slopes(self) -> NDArray[np.uint32]:
        """∂ log Pf / ∂A[j, i], which is A⁻¹[i, j], on the pattern. Takahashi's recurrence, at twice the cost."""
        result = np.empty((self.plan.rows.size, LANES), np.uint32)
        slopes: cython.uint[:, ::1] = result
        sums: cython.ulonglong[:, ::1] = aligned(2 * self.plan.width, np.uint64)
        u: cython.int
        with cython.nogil:
            for u in range(self.plan.order.size - 2, -1, -2):
                _pulse(self, u)
                _invert_pair(self, u, cython.address(slopes[0, 0]), cython.address(sums[0, 0]))
        return result

    def column(self, place: cython.int, pairs: cython.const[cython.int][::1]) -> NDArray[np.uint32]:
        """Column `place` of A⁻¹, in the rows of the pairs that start at these places. They are sorted, and hold
        `place` and every row of their own columns."""
        result = np.empty((self.plan.order.size, LANES), np.uint32)
        x: cython.uint[:, ::1] = result
        sums: cython.ulonglong[:, ::1] = np.zeros((self.plan.order.size, LANES), np.uint64)
        reached: IntList = filled(self.plan.order.size, False)
        i: cython.int
        for i in range(LANES):
            sums[place, i] = 1
        reached.items[place] = True
        for i in range(pairs.shape[0]):
            _forward(self, pairs[i], cython.address(x[0, 0]), cython.address(sums[0, 0]), reached.items)
            _forward(self, pairs[i] + 1, cython.address(x[0, 0]), cython.address(sums[0, 0]), reached.items)
        for i in range(pairs.shape[0] - 1, -1, -1):
            _backward(self, pairs[i], cython.address(x[0, 0]))
            _backward(self, pairs[i] + 1, cython.address(x[0, 0]))
        return result


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _pulse(f: Factors, place: cython.int) -> cython.int:
    if not place % PLACES_PER_PULSE and f.plan.starts.items[place + 1] - f.plan.starts.items[place] > 8:
        with cython.gil:
            progress.pulse(*f.stage)
    return 0


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _apply_step(
    f: Factors, u: cython.int, first: cython.int, cursors: cython.p_int, sums: cython.p_ulonglong
) -> cython.void:
    """The step of the pair at u, on the panel that starts at `first`. A second call does nothing."""
    starts: cython.p_int = f.plan.starts.items
    rows: cython.p_int = f.plan.rows.items
    entries: cython.p_uint = cython.address(f.entries[0, 0])
    stride: cython.Py_ssize_t = LANES * cython.cast(cython.Py_ssize_t, f.plan.order.size)
    factor = cython.declare(cython.uint[LANES])
    b: cython.Py_ssize_t = cursors[u + 1]
    c: cython.int
    for c in range(u, u + 2):
        a: cython.Py_ssize_t = cursors[c]
        stop: cython.int = starts[(c ^ 1) + 1]
        while a < starts[c + 1] and rows[a] < first + PANEL:
            while b < stop and rows[b] <= rows[a]:
                b += 1
            if b < stop:
                _multiply(f, factor, entries + LANES * a, cython.address(f.scales[c, 0]))
                add_column(sums + stride * (rows[a] - first), factor, entries + LANES * b, rows + b, stop - b)
            a += 1
        b, cursors[c] = cursors[c], a


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _finish_panel(f: Factors, first: cython.int, cursors: cython.p_int, sums: cython.p_ulonglong) -> cython.int:
    """Apply to a few columns all the steps that touch them. Each earlier column is fetched from memory only once."""
    starts: cython.p_int = f.plan.starts.items
    rows: cython.p_int = f.plan.rows.items
    entries: cython.p_uint = cython.address(f.entries[0, 0])
    size: cython.Py_ssize_t = f.plan.order.size
    stop: cython.int = min(first + PANEL, size)
    i: cython.Py_ssize_t
    k: cython.Py_ssize_t
    j: cython.int
    for j in range(first, stop):
        for i in range(starts[j], starts[j + 1]):
            for k in range(LANES):
                sums[LANES * (size * (j - first) + rows[i]) + k] = entries[LANES * i + k]
    for i in range(f.plan.row_starts.items[first], f.plan.row_starts.items[stop]):
        if f.plan.columns.items[i] < first:
            _apply_step(f, f.plan.columns.items[i] & ~1, first, cursors, sums)
    for j in range(first, stop):
        for i in range(starts[j], starts[j + 1]):
            _reduce(f, entries + LANES * i, sums + LANES * (size * (j - first) + rows[i]))
        if j & 1:
            _take_pivot(f, j - 1)
            cursors[j - 1] += 1
            _apply_step(f, j - 1, first, cursors, sums)
    return 0


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _take_pivot(f: Factors, u: cython.int) -> cython.int:
    """Invert it by Euclid's algorithm."""
    pivot: cython.p_uint = cython.address(f.entries[f.plan.starts.items[u], 0])
    k: cython.int
    for k in range(LANES):
        if not pivot[k]:
            pivot[k] = 1
            f.zeros.push(u)
            f.zeros.push(k)
        a: cython.uint = f.prime[k]
        b: cython.uint = pivot[k]
        x: cython.int = 0
        y: cython.int = 1
        while b > 1:
            a, b, x, y = b, a % b, y, x - cython.cast(cython.int, a // b) * y
        f.scales[u + 1, k] = y + f.prime[k] * (y < 0)
        f.scales[u, k] = f.prime[k] - f.scales[u + 1, k]
    _multiply(f, f.product, f.product, pivot)
    return 0


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _invert_pair(f: Factors, u: cython.int, slopes: cython.p_uint, sums: cython.p_ulonglong) -> cython.void:
    """With G the slopes, G[c, j] = scale[c] Σ G[j, i] A[mate of c, i]; and Σ A[u, j] G[u, j] = 1 gives the pivot's."""
    starts: cython.p_int = f.plan.starts.items
    rows: cython.p_int = f.plan.rows.items
    entries: cython.p_uint = cython.address(f.entries[0, 0])
    negated = cython.declare(cython.uint[LANES])
    pivot: cython.Py_ssize_t = starts[u]
    a: cython.Py_ssize_t
    b: cython.Py_ssize_t
    k: cython.Py_ssize_t
    memset(sums, 0, 8 * LANES * (starts[u + 2] - pivot))
    for a in range(pivot + 1, starts[u + 2]):
        other: cython.int = u + (a < starts[u + 1])
        for k in range(LANES):
            negated[k] = f.prime[k] - entries[LANES * a + k]
        k = starts[rows[a]]
        for b in range(starts[other], starts[other + 1]):
            if rows[b] > rows[a]:
                while rows[k] < rows[b]:
                    k += 1
                _add_product(sums + LANES * (a - pivot), slopes + LANES * k, entries + LANES * b)
                _add_product(sums + LANES * (b - pivot), slopes + LANES * k, negated)
    for a in range(pivot + 1, starts[u + 2]):
        _scale(f, slopes + LANES * a, sums + LANES * (a - pivot), u + (a >= starts[u + 1]))
    for a in range(pivot + 1, starts[u + 1]):
        _add_product(sums, slopes + LANES * a, entries + LANES * a)
    for k in range(LANES):
        sums[k] += f.prime[k] - 1
    _scale(f, slopes + LANES * pivot, sums, u)


@cython.cfunc
@cython.exceptval(check=False)
def _forward(
    f: Factors, c: cython.int, x: cython.p_uint, sums: cython.p_ulonglong, reached: cython.p_int
) -> cython.void:
    i: cython.Py_ssize_t
    if not reached[c ^ 1]:
        memset(x + LANES * c, 0, 4 * LANES)
        return
    _scale(f, x + LANES * c, sums + LANES * (c ^ 1), c)
    for i in range(f.plan.starts.items[c] + 1 - (c & 1), f.plan.starts.items[c + 1]):
        reached[f.plan.rows.items[i]] = True
        _add_product(sums + LANES * f.plan.rows.items[i], x + LANES * c, cython.address(f.entries[i, 0]))


@cython.cfunc
@cython.exceptval(check=False)
def _backward(f: Factors, c: cython.int, x: cython.p_uint) -> cython.void:
    total = cython.declare(cython.ulonglong[LANES])
    term = cython.declare(cython.uint[LANES])
    i: cython.Py_ssize_t
    memset(total, 0, 8 * LANES)
    for i in range(f.plan.starts.items[c] + 1 - (c & 1), f.plan.starts.items[c + 1]):
        _add_product(total, x + LANES * f.plan.rows.items[i], cython.address(f.entries[i, 0]))
    _scale(f, term, total, c)
    for i in range(LANES):
        term[i] += x[LANES * (c ^ 1) + i]
        x[LANES * (c ^ 1) + i] = term[i] - f.prime[i] * (term[i] >= f.prime[i])


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _add_product(sums: cython.p_ulonglong, a: cython.p_uint, b: cython.p_uint) -> cython.void:
    k: cython.Py_ssize_t
    for k in range(LANES):
        sums[k] += cython.cast(cython.ulonglong, a[k]) * b[k]


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _reduce(f: Factors, result: cython.p_uint, sums: cython.p_ulonglong) -> cython.void:
    """The quotient is below 2⁵⁰, so in floating point, less a half, it is right or one too small."""
    k: cython.Py_ssize_t
    for k in range(LANES):
        quotient: cython.longlong = cython.cast(
            cython.longlong, cython.cast(cython.longlong, sums[k]) * f.reciprocal[k] - 0.5
        )
        rest: cython.uint = sums[k] - quotient * f.prime[k]
        result[k] = min(rest, cython.cast(cython.uint, rest - f.prime[k]))


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _multiply(f: Factors, result: cython.p_uint, a: cython.p_uint, b: cython.p_uint) -> cython.void:
    products = cython.declare(cython.ulonglong[LANES])
    k: cython.Py_ssize_t
    for k in range(LANES):
        products[k] = cython.cast(cython.ulonglong, a[k]) * b[k]
    _reduce(f, result, products)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _scale(f: Factors, result: cython.p_uint, sums: cython.p_ulonglong, c: cython.int) -> cython.void:
    _reduce(f, result, sums)
    _multiply(f, result, result, cython.address(f.scales[c, 0]))
