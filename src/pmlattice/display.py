"""Lets results show as pictures in Jupyter, though the theory knows nothing of drawing."""

from collections.abc import Hashable, Iterable
from importlib import import_module
from typing import Any, Literal, TypeVar

from pmlattice.readonly import ReadOnly

T = TypeVar("T")


def _repr_svg_(self: object) -> str | None:
    """Looked up by name when a notebook asks: `draw` lies below every module that has a result to show."""
    return import_module("pmlattice.draw").notebook_svg(self)


def pictured(kind: type[T]) -> type[T]:
    """For a class that cannot derive from `Pictured`, such as a named tuple."""
    kind._repr_svg_ = _repr_svg_  # type: ignore[attr-defined]
    return kind


@pictured
class Pictured(ReadOnly):
    __slots__ = ()


@pictured
class Vertices(set[Hashable]):
    """A set of labels that knows its graph. It prints, copies and pickles as a plain set."""

    __slots__ = ("_graph", "_is_shore")

    def __init__(self, labels: Iterable[Hashable] = (), graph: Any = None, is_shore: bool = False) -> None:
        super().__init__(labels)
        self._graph, self._is_shore = graph, is_shore

    def __repr__(self) -> str:
        return "{" + ", ".join(map(repr, self)) + "}" if self else "set()"

    def __reduce__(self) -> tuple[Any, ...]:
        return set, (list(self),)


@pictured
class Listed(list[T]):
    """A list that knows its graph, or for "coordinates" its basis. It copies and pickles as a plain list."""

    __slots__ = ("_about", "_holds")

    def __init__(
        self,
        entries: Iterable[T] = (),
        about: Any = None,
        holds: Literal["results", "vertices", "classes", "probabilities", "coordinates"] = "results",
    ) -> None:
        super().__init__(entries)
        self._about, self._holds = about, holds

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (self[:],)
