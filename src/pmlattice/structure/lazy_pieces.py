"""The pieces of a `CutTree` in the caller's labels, listed when they are read."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any

from pmlattice.graph import Graph, Ints, Label, trusted
from pmlattice.readonly import ReadOnlyList
from pmlattice.structure.contraction import Contraction
from pmlattice.structure.cut_tree import CutTree

KEPT = 64  # pieces that were read last. All of them together might not fit in memory


class PieceSource:
    """`labels` go by name, and `edge_ids` by the edges of the tree's graph."""

    def __init__(self, tree: CutTree, labels: Sequence[Label], edge_ids: Ints) -> None:
        self.tree, self._labels, self._edge_ids = tree, labels, edge_ids
        self.recent = lru_cache(KEPT)(self.spelled)

    def labels(self, number: int) -> tuple[Label, ...]:
        return tuple(map(self._labels.__getitem__, self.tree.members[number].tolist()))

    def spelled(self, number: int, kind: str) -> Contraction:
        piece, labels = self.tree.piece(number), self.labels(number)
        edge_ids = ReadOnlyList(self._edge_ids[piece.edge_ids].tolist())
        return Contraction(trusted(len(labels), piece.graph.ends, labels), edge_ids, kind)

    def lazy(self, number: int, kind: str) -> Contraction:
        return tuple.__new__(_LazyContraction, (self, number, kind))

    def cut_edge_ids(self, number: int) -> Ints:
        return self._edge_ids[self.tree.cut_edges(number)]


class _LazyContraction(Contraction):
    """As a tuple it holds (source, number, kind), and shows the fields of a `Contraction`."""

    __slots__ = ()

    def _address(self) -> tuple[PieceSource, int]:
        source, number, _ = tuple.__iter__(self)
        return source, number  # type: ignore[return-value]

    def _spelled(self) -> Contraction:
        source, number = self._address()
        return source.recent(number, self.kind)

    @property
    def graph(self) -> Graph:
        return self._spelled().graph

    @property
    def edge_ids(self) -> list[int]:
        return self._spelled().edge_ids

    @property
    def is_petersen(self) -> bool:
        return self.kind == "brick" and len(labels_of(self)) == 10 and self._spelled().is_petersen

    def __iter__(self) -> Iterator[Any]:
        return iter(self._spelled())

    def __getitem__(self, field: Any) -> Any:
        return self._spelled()[field]

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, tuple) and tuple(self) == tuple(other))

    def __ne__(self, other: object) -> bool:
        return not self == other

    @classmethod
    def _make(cls, fields: Any) -> Any:  # type: ignore[override]
        return Contraction._make(fields)

    def __reduce__(self) -> tuple[Any, ...]:
        return Contraction, tuple(self)


def labels_of(piece: Contraction) -> Sequence[Label]:
    """Without listing its edges."""
    return PieceSource.labels(*piece._address()) if isinstance(piece, _LazyContraction) else piece.graph.labels
