"""A measured number that may have met a limit."""

from collections.abc import Iterable
from typing import NamedTuple

UNKNOWN = "unknown"  # in the place of a cliff: another stage stopped, so this figure was not taken


class Figure(NamedTuple):
    value: float
    cliff: str = ""  # why the measurement stopped; the value is then a lower bound
    upper: bool = False  # the value is an upper bound

    def per(self, unit: "Figure | float") -> "Figure":
        if not isinstance(unit, Figure):
            return self._replace(value=self.value / unit)
        if self.cliff or not unit.value:
            return Figure(0, self.cliff or unit.cliff)
        return Figure(self.value / unit.value, upper=bool(unit.cliff))

    def order(self) -> tuple[bool, float]:
        """A cliff is worse than any number."""
        return bool(self.cliff), self.value

    def exceeds(self, target: float) -> bool:
        return self.cliff != UNKNOWN if self.cliff else self.value > target


def worst(figures: Iterable[Figure]) -> Figure:
    return max(figures, key=Figure.order)


def median(figures: Iterable[Figure]) -> Figure:
    """Of an even number, the worse of the two in the middle."""
    ranked = sorted(figures, key=Figure.order)
    return ranked[len(ranked) // 2]
