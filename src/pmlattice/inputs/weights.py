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
    numerators: NDArray[Any]  # int64 if all are below SMALL, and otherwise Python's integers
    denominator: int


def scaled(graph: Graph, weight: VectorLike) -> Scaled:
    """The numbers of `edge_vector`. None stands for the attribute "weight"."""
    weight = "weight" if weight is None else weight
    column = graph.edge_data.get(weight) if isinstance(weight, str) else weight
    if isinstance(column, list | tuple) and len(column) == graph.edge_count:
        kinds = set(map(type, column))
        if all(issubclass(kind, int | np.integer) for kind in kinds):
            return Scaled(_packed(column if kinds == {int} else [*map(int, column)]), 1)
    if type(column) is np.ndarray and column.dtype.kind in "iu" and column.shape == (graph.edge_count,):
        fits = not column.size or max(int(column.max()), -int(column.min())) < SMALL
        return Scaled(column.astype(np.int64 if fits else object), 1)
    ratios = _float_ratios(column, graph.edge_count) or [x.as_integer_ratio() for x in edge_vector(graph, weight)]
    bottoms = {bottom for _, bottom in ratios}
    denominator = _common_multiple(bottoms, len(ratios))
    factors = {bottom: denominator // bottom for bottom in bottoms}
    return Scaled(_packed([top * factors[bottom] for top, bottom in ratios]), denominator)


def quotient(numerator: int, denominator: int) -> Number:
    """An int if it is whole."""
    return Fraction(numerator, denominator) if numerator % denominator else numerator // denominator


def _float_ratios(column: Any, size: int) -> list[tuple[int, int]] | None:
    """A shortcut past `Fraction`, for finite floats."""
    values = column.tolist() if type(column) is np.ndarray else column
    if not (isinstance(values, list | tuple) and len(values) == size and set(map(type, values)) == {float}):
        return None
    return [*map(float.as_integer_ratio, values)] if all(map(math.isfinite, values)) else None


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
