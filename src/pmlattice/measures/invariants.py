"""The invariants of a graph as counts and booleans, each computed when it is first read."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Generic, TypeVar

from pmlattice.graph import Graph
from pmlattice.inputs.arguments import checked_time_limit
from pmlattice.inputs.convert import GraphLike, as_graph
from pmlattice.kernels.cuts.finder import CutFinder
from pmlattice.kernels.matching.matcher import Matcher
from pmlattice.lattice.basis import Basis, basis
from pmlattice.structure.bricks import covered_is_brace, covered_is_brick
from pmlattice.structure.covered import canonical_partition, covered
from pmlattice.structure.matchings import inadmissible_ids
from pmlattice.structure.petersen import BrickCount, count_bricks, is_petersen
from pmlattice.structure.removable import dependants, doubleton_ids, removable_ids
from pmlattice.structure.splitting import Decomposer

LATTICE = ("matchable", "matching_covered", "rank", "inadmissible_edges", "index", "bricks", "petersen_bricks")
STRUCTURE = (
    "braces",
    "brick",
    "brace",
    "barrier_classes",
    "removable_edges",
    "removable_doubletons",
    "birkhoff_von_neumann",
)
BOOLEAN = frozenset({"matchable", "matching_covered", "brick", "brace", "birkhoff_von_neumann"})
SMALL = 100  # edges

T = TypeVar("T")


class _lazy(Generic[T]):
    """`functools.cached_property` without the lock that it has, across all instances, before Python 3.12."""

    def __init__(self, compute: Callable[[Invariants], T]) -> None:
        self.compute, self.__doc__ = compute, compute.__doc__

    def __get__(self, owner: Invariants | None, kind: Any = None) -> T:
        if owner is None:
            return self  # type: ignore[return-value]
        return owner.__dict__.setdefault(self.compute.__name__, self.compute(owner))


class Invariants:
    """Lazy invariants of a graph. One that does not apply is None.

    Those from `inadmissible_edges` to `petersen_bricks` need a perfect matching, and the later ones a matching
    covered graph. The objects that they count come from the functions of the same names.

    Attributes:
        graph: The graph.
        vertices: Its number of vertices.
        edges: Its number of edges, loops included.
    """

    def __init__(self, graph: Graph, time_limit: float | None) -> None:
        self.graph, self.vertices, self.edges = graph, graph.vertex_count, graph.edge_count
        self._time_limit = time_limit

    @_lazy
    def matchable(self) -> bool:
        """Whether there is a perfect matching."""
        return self.vertices % 2 == 0 and not Matcher(self.graph).maximise()

    @_lazy
    def matching_covered(self) -> bool:
        """Whether the graph is connected, not empty, and has every edge in a perfect matching."""
        return self._basis.matching_covered if "_basis" in vars(self) else self._splitter is not None

    @_lazy
    def rank(self) -> int:
        """The rank of the matching lattice."""
        return self.edges - self.vertices + 2 - self._count.bricks if self._count else len(self._basis)

    @_lazy
    def inadmissible_edges(self) -> int | None:
        """The number of edges in no perfect matching."""
        if "_basis" in vars(self):
            return self._basis.inadmissible_edges
        return len(inadmissible_ids(self.graph)) if self.matchable else None

    @_lazy
    def index(self) -> int | None:
        """The index of the lattice among the integer points of its span, 2^p."""
        return None if self.petersen_bricks is None else 2**self.petersen_bricks

    @_lazy
    def bricks(self) -> int | None:
        """The number of bricks, b."""
        return (self._count or self._basis).bricks

    @_lazy
    def petersen_bricks(self) -> int | None:
        """The number of Petersen bricks, p."""
        return (self._count or self._basis).petersen_bricks

    @_lazy
    def braces(self) -> int | None:
        """The number of braces in a tight cut decomposition."""
        if not self.matching_covered:
            return None
        decomposer = Decomposer(self.graph)
        decomposer.split_to_bricks()
        decomposer.split_to_braces()
        return decomposer.bipartite_pieces()

    @_lazy
    def brick(self) -> bool | None:
        """Whether the graph is a brick."""
        return covered_is_brick(self._splitter) if self._splitter else None

    @_lazy
    def brace(self) -> bool | None:
        """Whether the graph is a brace."""
        return covered_is_brace(self._splitter) if self._splitter else None

    @_lazy
    def barrier_classes(self) -> int | None:
        """The number of classes in the canonical partition."""
        return len(canonical_partition(self.graph)) if self.matching_covered else None

    @_lazy
    def removable_edges(self) -> int | None:
        """The number of removable edges."""
        return len(removable_ids(self.graph, self._dependants)) if self.matching_covered else None

    @_lazy
    def removable_doubletons(self) -> int | None:
        """The number of removable doubletons."""
        return len(doubleton_ids(self.graph, self._dependants)) if self.matching_covered else None

    @_lazy
    def birkhoff_von_neumann(self) -> bool | None:
        """Whether the degree equations and x ≥ 0 describe the polytope. Raises `Undecided` past the time limit."""
        from pmlattice.polytope.birkhoff import is_birkhoff_von_neumann

        return bool(is_birkhoff_von_neumann(self.graph, time_limit=self._time_limit)) if self.matching_covered else None

    @_lazy
    def _splitter(self) -> CutFinder | None:
        return covered(self.graph)

    @_lazy
    def _count(self) -> BrickCount | None:
        """For a census: in a small matching covered graph the decomposition is quicker than a basis."""
        if self.edges > SMALL or not self._splitter:
            return None
        return BrickCount(1, int(is_petersen(self.graph))) if self.brick else count_bricks(self.graph)

    @_lazy
    def _basis(self) -> Basis:
        return basis(self.graph)

    @_lazy
    def _dependants(self) -> list[set[int]]:
        return dependants(self.graph)

    def __reduce__(self) -> tuple[Any, ...]:
        known = {name: value for name, value in vars(self).items() if name in LATTICE + STRUCTURE}
        return Invariants, (self.graph, self._time_limit), known

    def __repr__(self) -> str:
        known = "".join(
            f", {name}={vars(self)[name]}" for name in LATTICE + STRUCTURE if name in vars(self) and name != "index"
        )
        return f"<Invariants: vertices={self.vertices}, edges={self.edges}{known}>"


def invariants(graph: GraphLike, *, time_limit: float | None = 60.0) -> Invariants:
    """The graph's invariants, computed as they are read. `time_limit` is in seconds, for `birkhoff_von_neumann`.

    >>> from pmlattice import named_graph
    >>> found = invariants(named_graph("petersen"))
    >>> found.rank, found.index, found.brick
    (6, 2, True)
    """
    return Invariants(as_graph(graph), checked_time_limit(time_limit))
