"""Weights as integers over one denominator, which is how the kernels take them."""

import math
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pmlattice.errors import TooLarge
from pmlattice.graph import Graph
from pmlattice.inputs.vectors import Number, VectorLike, edge_vector

MAX_BITS = 4_000_000_000  # that a common denominator may add to all the weights together
SMALL = 1 << 62


class Scaled(NamedTuple):
    numerators: NDArray[Any]  # int64, all below SMALL; or else Python's integers
    denominator: int


def scaled(graph: Graph, weight: VectorLike) -> Scaled:
    """The numbers of `edge_vector`. None stands for the attribute "weight"."""
    weight = "weight" if weight is None else weight
    column = graph.edge_data.get(weight) if isinstance(weight, str) else weight
    if isinstance(column, list | tuple) and len(column) == graph.edge_count:
        kinds = set(map(type, column))
        if all(issubclass(kind, int | np.integer) for kind in kinds):
            return Scaled(_packed(column if kinds == {int} else [*map(int, column)]), 1)
        column = np.array(column) if kinds <= {float, np.float64} else column
    if type(column) is np.ndarray and column.size and column.shape == (graph.edge_count,):
        if column.dtype.kind in "iu":
            fits = max(int(column.max()), -int(column.min())) < SMALL
            return Scaled(column.astype(np.int64 if fits else object), 1)
        if column.dtype in (np.float32, np.float64) and np.isfinite(column).all():
            return _from_floats(column.astype(np.float64))
    ratios = [number.as_integer_ratio() for number in edge_vector(graph, weight)]
    bottoms = {bottom for _, bottom in ratios}
    denominator = _common_multiple(bottoms, len(ratios))
    factors = {bottom: denominator // bottom for bottom in bottoms}
    return Scaled(_packed([top * factors[bottom] for top, bottom in ratios]), denominator)


def quotient(numerator: int, denominator: int) -> Number:
    """An int if it is whole."""
    return Fraction(numerator, denominator) if numerator % denominator else numerator // denominator


def _from_floats(values: NDArray[np.float64]) -> Scaled:
    """Each is an odd integer times a power of two, or 0."""
    fractions, exponents = np.frexp(values)
    digits = np.ldexp(fractions, 53).astype(np.int64)
    zeros = np.frexp(np.maximum(digits & -digits, 1))[1] - 1
    powers = np.where(digits, exponents - 53 + zeros, 0)
    places = -int(powers.min(initial=0))
    _common_multiple({1 << places}, len(values))
    kind = np.int64 if 1 << max(int(exponents.max()) + places, 0) <= SMALL else object
    return Scaled((digits >> zeros).astype(kind) << (powers + places).astype(kind), 1 << places)


def _common_multiple(denominators: set[int], count: int) -> int:
    multiple = 1
    for denominator in denominators:
        multiple = math.lcm(multiple, denominator)
        if multiple.bit_length() * count > MAX_BITS:
            raise TooLarge(
                f"over their common denominator the {count:,} numbers would take more than the limit of "
                f"{MAX_BITS // 8_000_000:,} MB; round them to fewer different denominators"
            )
    return multiple


def _packed(integers: Any) -> NDArray[Any]:
    fits = max(max(integers, default=0), -min(integers, default=0)) < SMALL
    return np.array(integers, dtype=np.int64 if fits else object)
