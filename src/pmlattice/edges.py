"""The list in which edges are given back. Pickles of release 0.1.0 know it as `pmlattice.graph.Edges`."""

from __future__ import annotations

import functools
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, Protocol, TypeAlias

from pmlattice.display import pictured
from pmlattice.errors import InputError
from pmlattice.phrases import counted

Label: TypeAlias = Hashable
Pair: TypeAlias = tuple[Label, Label]


class _Graph(Protocol):
    def edges(self) -> Edges: ...


def _keeping_ids(change: Any) -> Any:
    """A method of `list`, after which each pair still has its id."""

    @functools.wraps(change)
    def method(edges: Edges, /, *arguments: Any, **options: Any) -> Any:
        if edges._known is None:
            edges._known = edges._by_identity()
        for other in arguments:
            if isinstance(other, Edges):
                edges._known |= other._by_identity()
        return change(edges, *arguments, **options)

    return method


@pictured
class Edges(list[Pair]):
    """A list of edges as pairs of labels, with their ids, which tell parallel edges apart.

    It is the caller's own: after a change in place, such as `sort` or `pop`, each pair still has its id. A slice or
    `copy()` is a plain list.
    """

    _graph: _Graph | None = None
    _ids: Sequence[int | None] = ()  # by position, until the first change
    _known: dict[int, tuple[Pair, int | None]] | None = None  # from then on by identity: parallel pairs are equal

    def __init__(self, pairs: Iterable[Pair] = (), edge_ids: Iterable[int] = ()) -> None:
        super().__init__((*pair,) for pair in pairs)
        self._ids, self._known = [*edge_ids] or [None] * len(self), None
        if len(self._ids) != len(self):
            raise InputError(f"{counted(len(self._ids), 'edge id')} for {counted(len(self), 'pair')}")

    @property
    def edge_ids(self) -> list[int]:
        """A new list with the id of each pair. A pair that you added has None, unless it names just one edge."""
        if self._known is None:
            return list(self._ids)  # type: ignore[arg-type]
        known, named = self._known, functools.cache(self._by_ends)
        return [known[id(pair)][1] if id(pair) in known else _id_of(pair, named()) for pair in self]  # type: ignore[misc]

    append, extend, insert = map(_keeping_ids, (list.append, list.extend, list.insert))
    pop, remove, clear = map(_keeping_ids, (list.pop, list.remove, list.clear))
    reverse, __iadd__, __imul__ = map(_keeping_ids, (list.reverse, list.__iadd__, list.__imul__))
    __setitem__, __delitem__ = map(_keeping_ids, (list.__setitem__, list.__delitem__))

    @_keeping_ids
    def sort(self, *, key: Callable[[Pair], Any] | None = None, reverse: bool = False) -> None:
        """Sort the pairs, and their ids with them."""
        list.sort(self, key=key, reverse=reverse)

    def _by_identity(self) -> dict[int, tuple[Pair, int | None]]:
        """Holding the pair keeps its `id` from being used again."""
        return {id(pair): (pair, edge) for pair, edge in zip(self, self.edge_ids, strict=True)}

    def _by_ends(self) -> dict[frozenset[Label], int | None]:
        named = self._graph.edges()._by_identity() if self._graph else self._known or {}
        table: dict[frozenset[Label], int | None] = {}
        for pair, edge in named.values():
            if table.setdefault(frozenset(pair), edge) != edge:
                table[frozenset(pair)] = None
        return table

    def __copy__(self) -> Edges:
        kind, arguments = self.__reduce__()
        twin = kind(*arguments)
        twin._graph = self._graph
        return twin

    def __reduce__(self) -> tuple[Any, ...]:
        return Edges, (self[:], self.edge_ids)

    def __setstate__(self, state: dict[str, list[int]]) -> None:
        """From a pickle of release 0.1.0, where ids could fall out of step with the pairs."""
        Edges.__init__(self, self[:], state["edge_ids"] if len(state["edge_ids"]) == len(self) else ())


class PackedEdges(Edges):
    """For results that come by the million: one object for the garbage collector, with its ids as C integers."""

    __slots__ = ("_graph", "_packed")
    _packed: bytes

    @property
    def _ids(self) -> list[int]:  # type: ignore[override]
        return memoryview(self._packed).cast("i").tolist()


def _id_of(pair: Any, table: dict[frozenset[Label], int | None]) -> int | None:
    try:
        return table.get(frozenset(pair))
    except TypeError:
        return None
