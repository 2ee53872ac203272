"""How an invariant is declared. Python, `info`, the census, the page and the manual all read the declaration."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from enum import Enum
from typing import Any, Generic, TypeVar

T = TypeVar("T")


class Cost(Enum):
    """It decides where an invariant is listed unasked, and how late a condition reads it. The values are for people."""

    FREE = "none"
    BASIS = "a basis"  # listed by default; a `Basis` has the same attribute
    POLYNOMIAL = "polynomial"
    TIMED = "within the time limit"  # usually quick, so `all` has it
    EXPONENTIAL = "exponential; only by name"


class Domain(Enum):
    """Outside it an invariant is None."""

    ANY = "any"
    MATCHABLE = "matchable"
    MATCHING_COVERED = "matching covered"
    CUBIC_COVERED = "cubic and matching covered"


_GUARDS = {  # the attribute that tests each domain
    Domain.MATCHABLE: "matchable",
    Domain.MATCHING_COVERED: "matching_covered",
    Domain.CUBIC_COVERED: "_is_cubic_and_covered",
}


class Invariant(Generic[T]):
    """An attribute that is computed when it is first read. Its name and its help are those of the function.

    Threads may compute it twice, but never wait for each other, as they do in `cached_property` before Python 3.12.
    """

    def __init__(self, compute: Callable[[Any], T], cost: Cost, domain: Domain) -> None:
        self.name, self.help, self.cost, self.domain = compute.__name__, inspect.getdoc(compute) or "", cost, domain
        self.compute, self.__doc__ = compute, self.help
        self._guard = _GUARDS.get(domain)

    def __get__(self, owner: Any, kind: Any = None) -> T:
        if owner is None:
            return self  # type: ignore[return-value]
        applies = self._guard is None or getattr(owner, self._guard)
        return vars(owner).setdefault(self.name, self.compute(owner) if applies else None)


def invariant(cost: Cost, domain: Domain = Domain.ANY) -> Callable[[Callable[[Any], T]], Invariant[T]]:
    """Declare a method of `Invariants`. It is called only for graphs of the domain."""
    return lambda compute: Invariant(compute, cost, domain)


def shared(compute: Callable[[Any], T]) -> Invariant[T]:
    """Work that several invariants use. Its name starts with an underscore, and it must never change once made."""
    return Invariant(compute, Cost.POLYNOMIAL, Domain.ANY)
