"""Labels and edge data as JSON that every parser reads exactly."""

import math
import re
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Rational
from typing import Any

import numpy as np

from pmlattice.formats.text.values import number, spelled

SAFE = 2**53  # many JSON parsers round larger integers
MAX_NESTING = 50

_SCALARS = {str, int, float, bool, type(None)}


class Encoder:
    """`foreign` is the first value met that has no exact form, and so was written as its text."""

    def __init__(self) -> None:
        self.foreign: Any = None

    def all(self, values: Sequence[Any]) -> list[Any]:
        types = set(map(type, values))
        plain = (
            types == {str}
            or (types == {int} and -SAFE < min(values) <= max(values) < SAFE)
            or (types == {float} and math.isfinite(sum(values)))
        )
        return list(values) if plain else [self.one(value) for value in values]

    def one(self, value: Any, depth: int = 0) -> Any:
        value = value.item() if isinstance(value, np.generic) else value
        if value is None or isinstance(value, str | bool):
            return value
        if isinstance(value, Integral):
            return int(value) if abs(int(value)) < SAFE else {"number": spelled(int(value))}
        if isinstance(value, float):
            return value if math.isfinite(value) else {"float": repr(value)}
        if isinstance(value, Rational) or (isinstance(value, Decimal) and value.is_finite()):
            return {"number": spelled(Fraction(value))}
        if isinstance(value, tuple | list) and depth < MAX_NESTING:
            return [self.one(entry, depth + 1) for entry in value]
        if self.foreign is None:
            self.foreign = value
        return str(value)


def decoded_all(values: list[Any]) -> list[Any]:
    return values if set(map(type, values)) <= _SCALARS else [decoded(value) for value in values]


def decoded(value: Any, depth: int = 0) -> Any:
    """Raises ValueError."""
    match value:
        case list() if depth < MAX_NESTING:
            return tuple([decoded(entry, depth + 1) for entry in value])
        case {"number": str(text)} if len(value) == 1 and re.fullmatch(r"-?[0-9]+(/[1-9][0-9]*)?", text):
            return number(text)
        case {"float": "inf" | "-inf" | "nan" as text} if len(value) == 1:
            return float(text)
        case list() | dict():
            raise ValueError("a value is not text, a number, true, false, null or a list of these")
    return value
