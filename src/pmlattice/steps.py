"""The record of how a basis was made."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from pmlattice.graph import Ints
from pmlattice.witness import NONE


class Step(NamedTuple):
    """One step of a run. Edges are given by their ids in the input graph, also where they end at a contracted shore.

    From 1,000 edges on, a graph may be split with marker edges, which stand for no one edge and are left out here.

    Attributes:
        kind: What was done; docs/algorithm.md lists the kinds and their sets.
        depth: The number of robust cuts that the step lies under.
        piece: The edges of the piece that it worked on; none for a tight cut.
        members: How many perfect matchings of that piece it gave.
        sets: Named edge sets, such as "cut" or "matching".
    """

    kind: str
    depth: int
    piece: Ints
    members: int
    sets: Mapping[str, Ints]

    def summary(self) -> dict[str, Any]:
        """The step for JSON, without the sets that are as large as the piece."""
        counts = {"edges": len(self.piece), "members": self.members} if len(self.piece) else {}
        small = {name: self.sets[name].tolist() for name in ("cut", "facet") if name in self.sets}
        return {"kind": self.kind, "depth": self.depth, **counts, **small}

    def __repr__(self) -> str:
        return f"<Step {self.summary()}>"


class Log:
    """Takes steps in the edge ids of some piece, and keeps them in those of the input graph."""

    def __init__(self, origin: Ints | None = None, depth: int = 0) -> None:
        self.origin, self.depth = origin, depth
        self._entries: list[Step | Log | tuple[Log, Callable[[Log], None]]] = []

    def within(self, edge_ids: Ints, deeper: bool = False) -> Log:
        """The same record, seen from a piece with these edges."""
        log = Log(self.lifted(edge_ids), self.depth + deeper)
        log._entries = self._entries
        return log

    def branch(self, edge_ids: Ints) -> Log:
        """As `within`, but its steps keep this place in the record whenever they come, and from whichever thread."""
        self.keep(log := self.draft(edge_ids))
        return log

    def draft(self, edge_ids: Ints) -> Log:
        """As `within`, but its steps enter the record only if it is kept."""
        return Log(self.lifted(edge_ids), self.depth)

    def keep(self, draft: Log | Step) -> None:
        self._entries.append(draft)

    def lifted(self, edge_ids: Ints) -> Ints:
        """A marker edge stands for no one edge of the input, and is −1."""
        return edge_ids if self.origin is None else np.where(edge_ids < 0, edge_ids, self.origin[edge_ids])

    def add(self, kind: str, members: int = 0, piece: Ints | None = None, **sets: Ints) -> None:
        """The piece defaults to the whole of the one in view."""
        whole = NONE if self.origin is None else self.origin
        lifted = {name: self.lifted(edges) for name, edges in sets.items()}
        self._entries.append(Step(kind, self.depth, whole if piece is None else self.lifted(piece), members, lifted))

    def add_later(self, write: Callable[[Log], None]) -> None:
        """For steps by the thousand, which cost more to record than to take: `write` runs when they are read."""
        self._entries.append((Log(self.origin, self.depth), write))

    def __iter__(self) -> Iterator[Step]:
        for entry in self._entries:
            if isinstance(entry, Step):
                yield _without_markers(entry)
            else:
                yield from entry if isinstance(entry, Log) else _written(*entry)


def _without_markers(step: Step) -> Step:
    sets = {name: edges[edges >= 0] for name, edges in step.sets.items()}
    return step._replace(piece=step.piece[step.piece >= 0], sets=sets)


def _written(view: Log, write: Callable[[Log], None]) -> Iterable[Step]:
    log = Log(view.origin, view.depth)
    write(log)
    return log
