"""The invariants of a graph as counts and booleans, each computed when it is first read.

To add one, declare it here and run `make api`.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from pmlattice.errors import Undecided
from pmlattice.graph import Graph, Ints
from pmlattice.inputs.arguments import checked_time_limit
from pmlattice.inputs.convert import GraphLike, as_graph
from pmlattice.kernels.cuts.finder import CutFinder
from pmlattice.kernels.graphs.network import Network
from pmlattice.kernels.graphs.planarity import is_planar
from pmlattice.kernels.graphs.traversal import Traversal
from pmlattice.kernels.matching.matcher import Matcher
from pmlattice.lattice.basis import Basis, basis
from pmlattice.measures.declaration import Cost, Domain, Invariant, invariant, shared
from pmlattice.readonly import ReadOnly
from pmlattice.structure.bricks import covered_is_brick, first_cut
from pmlattice.structure.covered import covered, required_finder
from pmlattice.structure.matchings import forced_ids, inadmissible_ids
from pmlattice.structure.petersen import BrickCount, count_bricks, is_petersen
from pmlattice.theory.anatomy import SMALL, Anatomy, anatomy_of, required_anatomy
from pmlattice.theory.kinds import is_bicritical
from pmlattice.theory.partition import class_numbers, plain_class_numbers, some_barrier
from pmlattice.theory.removable import FEW_EDGES, PlainRemovals, Removals
from pmlattice.witness import Question

if TYPE_CHECKING:
    from pmlattice.covers.seeker import Seeker

UNKNOWN = "unknown"  # in a table, the value of an invariant that ran out of time
TINY = 100  # edges; up to here a tight cut decomposition counts the bricks sooner than a basis
LARGE = 1000  # edges; beyond, even the first question goes to the basis, which most later ones need


class Invariants(ReadOnly):
    """Lazy invariants of a graph. One that does not apply to the graph is None.

    The objects that they count come from the functions of the same names. One that takes longer than the time limit
    raises `Undecided`.

    Attributes:
        graph: The graph.
    """

    def __init__(self, graph: Graph, time_limit: float | None) -> None:
        self.graph, self._time_limit = as_graph(graph), checked_time_limit(time_limit)

    @invariant(Cost.FREE)
    def vertices(self) -> int:
        """The number of vertices."""
        return self.graph.vertex_count

    @invariant(Cost.FREE)
    def edges(self) -> int:
        """The number of edges, loops included."""
        return self.graph.edge_count

    @invariant(Cost.BASIS)
    def matchable(self) -> bool:
        """Whether there is a perfect matching."""
        if "_basis" in vars(self):
            return self._basis.matchable
        return self.vertices % 2 == 0 and (vars(self).get("matching_covered") or not Matcher(self.graph).maximise())

    @invariant(Cost.BASIS)
    def matching_covered(self) -> bool:
        """Whether the graph is connected, not empty, and has every edge in a perfect matching."""
        if self._has_basis():
            return self._basis.matching_covered
        finder = vars(self)["_spare_finder"] = covered(self.graph)
        return finder is not None

    @invariant(Cost.BASIS)
    def rank(self) -> int:
        """The rank of the matching lattice."""
        return self.edges - self.vertices + 2 - self._count.bricks if self._count else len(self._basis)

    @invariant(Cost.BASIS, Domain.MATCHABLE)
    def inadmissible_edges(self) -> int | None:
        """The number of edges in no perfect matching."""
        return len(self._inadmissible)

    @invariant(Cost.BASIS, Domain.MATCHABLE)
    def index(self) -> int | None:
        """The index of the lattice among the integer points of its span, 2^p."""
        return 2 ** (self.petersen_bricks or 0)

    @invariant(Cost.BASIS, Domain.MATCHABLE)
    def bricks(self) -> int | None:
        """The number of bricks, b."""
        return (self._count or self._basis).bricks

    @invariant(Cost.BASIS, Domain.MATCHABLE)
    def petersen_bricks(self) -> int | None:
        """The number of Petersen bricks, p."""
        return (self._count or self._basis).petersen_bricks

    @invariant(Cost.POLYNOMIAL, Domain.MATCHING_COVERED)
    def braces(self) -> int | None:
        """The number of braces in a tight cut decomposition."""
        return 0 if self.brick else self._anatomy.tree.brace_count

    @invariant(Cost.POLYNOMIAL, Domain.MATCHING_COVERED)
    def brick(self) -> bool | None:
        """Whether the graph is a brick."""
        if self.edges <= SMALL:
            return covered_is_brick(self._take_finder())
        return self._anatomy.bricks == 1 and not first_cut(self.graph, self._anatomy.matching)

    @invariant(Cost.POLYNOMIAL, Domain.MATCHING_COVERED)
    def brace(self) -> bool | None:
        """Whether the graph is a brace."""
        return self.bipartite and not first_cut(self.graph, self._anatomy.matching)

    @invariant(Cost.POLYNOMIAL, Domain.MATCHING_COVERED)
    def barrier_classes(self) -> int | None:
        """The number of classes in the canonical partition."""
        if self.edges <= SMALL:
            return len(set(plain_class_numbers(self._take_finder())))
        return int(class_numbers(self._anatomy).max()) + 1

    @invariant(Cost.POLYNOMIAL, Domain.MATCHING_COVERED)
    def removable_edges(self) -> int | None:
        """The number of removable edges."""
        return len(self._removals.removable())

    @invariant(Cost.POLYNOMIAL, Domain.MATCHING_COVERED)
    def removable_doubletons(self) -> int | None:
        """The number of removable doubletons."""
        return len(self._removals.doubletons())

    @invariant(Cost.TIMED, Domain.MATCHING_COVERED)
    def birkhoff_von_neumann(self) -> bool | None:
        """Whether the degree equations and x ≥ 0 describe the polytope."""
        from pmlattice.polytope.birkhoff import is_birkhoff_von_neumann

        return bool(is_birkhoff_von_neumann(self.graph, time_limit=self._time_limit))

    @invariant(Cost.POLYNOMIAL)
    def bipartite(self) -> bool:
        """Whether there is no odd cycle, and so no loop."""
        network = Network(self.graph)
        return not network.has_loop and not Traversal(network).has_odd_cycle()

    @invariant(Cost.POLYNOMIAL)
    def planar(self) -> bool:
        """Whether the graph can be drawn in the plane with no crossing."""
        return is_planar(self.graph)

    @invariant(Cost.POLYNOMIAL, Domain.MATCHING_COVERED)
    def near_brick(self) -> bool | None:
        """Whether the graph has exactly one brick."""
        return self.bricks == 1

    @invariant(Cost.POLYNOMIAL)
    def bicritical(self) -> bool:
        """Whether there is an edge, and a perfect matching without any two vertices."""
        if not self.matching_covered:
            return self.matchable and Network(self.graph).has_loop and bool(is_bicritical(self.graph))
        return self.barrier_classes == self.vertices if self.edges <= SMALL else some_barrier(self._anatomy) is None

    @invariant(Cost.POLYNOMIAL, Domain.MATCHABLE)
    def forced_edges(self) -> int | None:
        """The number of edges in every perfect matching."""
        return int(self.edges == 1) if self.matching_covered else len(forced_ids(self.graph, self._inadmissible))

    @invariant(Cost.POLYNOMIAL, Domain.MATCHING_COVERED)
    def b_invariant_edges(self) -> int | None:
        """The number of removable edges that keep the number of bricks."""
        return len(self._removals.b_invariant(self.bricks or 0))

    def _has_basis(self) -> bool:
        return "_basis" in vars(self) or self.edges > LARGE

    @invariant(Cost.EXPONENTIAL)
    def perfect_matchings(self) -> int:
        """The number of perfect matchings."""
        from pmlattice.matchings.counting import count_perfect_matchings

        return int(count_perfect_matchings(self.graph, time_limit=self._time_limit))

    @invariant(Cost.EXPONENTIAL)
    def pfaffian(self) -> bool:
        """Whether some orientation gives all perfect matchings one sign."""
        from pmlattice.matchings.pfaffian import is_pfaffian

        return self.planar or bool(is_pfaffian(self.graph, time_limit=self._time_limit))

    @invariant(Cost.EXPONENTIAL, Domain.MATCHING_COVERED)
    def perfect_matching_index(self) -> int | None:
        """The least number of perfect matchings that cover the edges."""
        return self._cover_value(Question.PERFECT_MATCHING_INDEX)

    @invariant(Cost.EXPONENTIAL, Domain.CUBIC_COVERED)
    def oddness(self) -> int | None:
        """The least number of odd cycles in a 2-factor."""
        return self._cover_value(Question.ODDNESS)

    @invariant(Cost.EXPONENTIAL, Domain.CUBIC_COVERED)
    def colouring_defect(self) -> int | None:
        """The least number of edges that three perfect matchings miss."""
        return self._cover_value(Question.COLOURING_DEFECT)

    @invariant(Cost.EXPONENTIAL, Domain.CUBIC_COVERED)
    def berge_fulkerson(self) -> bool | None:
        """Whether some six perfect matchings hold each edge twice."""
        return bool(self._cover_value(Question.BERGE_FULKERSON))

    @invariant(Cost.EXPONENTIAL, Domain.CUBIC_COVERED)
    def fan_raspaud(self) -> bool | None:
        """Whether some three perfect matchings have no edge in common."""
        return bool(self._cover_value(Question.FAN_RASPAUD))

    def _cover_value(self, question: Question) -> int:
        return self._seeker.answer(question, self._time_limit).value

    @shared
    def _seeker(self) -> Seeker:
        from pmlattice.covers.seeker import Seeker

        return Seeker(self.graph)

    @shared
    def _is_cubic_and_covered(self) -> bool:
        return self._seeker.is_cubic and self.matching_covered

    def _take_finder(self) -> CutFinder:
        """A kernel changes as it works, so each has one owner: `pop` gives the spare one to just one thread."""
        return vars(self).pop("_spare_finder", None) or required_finder(self.graph)

    @shared
    def _count(self) -> BrickCount | None:
        if self.edges > TINY or not self.matching_covered:
            return None
        return BrickCount(1, int(is_petersen(self.graph))) if self.brick else count_bricks(self.graph)

    @shared
    def _anatomy(self) -> Anatomy:
        return anatomy_of(self.graph, self._basis._solution) if self._has_basis() else required_anatomy(self.graph)

    @shared
    def _inadmissible(self) -> Ints:
        if self._has_basis():
            return self._basis._solution.inadmissible
        return inadmissible_ids(self.graph)

    @shared
    def _basis(self) -> Basis:
        return basis(self.graph)

    @shared
    def _removals(self) -> PlainRemovals | Removals:
        return PlainRemovals(self.graph) if self.edges <= FEW_EDGES else Removals(self._anatomy)

    def _known(self) -> dict[str, Any]:
        return {name: vars(self)[name] for name in INVARIANTS if name in vars(self)}

    def __reduce__(self) -> tuple[Any, ...]:
        return Invariants, (self.graph, self._time_limit), self._known()

    def __repr__(self) -> str:
        known = {"vertices": self.vertices, "edges": self.edges} | self._known()
        return f"<Invariants: {', '.join(f'{name}={value}' for name, value in known.items() if name != 'index')}>"


INVARIANTS = {name: item for name, item in vars(Invariants).items() if isinstance(item, Invariant) and name[0] != "_"}


def names_costing(*costs: Cost) -> tuple[str, ...]:
    return tuple(name for name, item in INVARIANTS.items() if item.cost in costs)


SIZES = names_costing(Cost.FREE)
LATTICE = names_costing(Cost.BASIS)
STRUCTURE = names_costing(Cost.POLYNOMIAL, Cost.TIMED)  # what `all` adds to those


def certify(found: Invariants) -> None:
    """Raise `Flaw` unless the checker confirms a basis. The invariants that a basis has are then taken from it."""
    from pmlattice.lattice.verification import certified

    certified(found._basis)
    vars(found).update((name, getattr(found._basis, name)) for name in LATTICE)


def value_or_unknown(found: Invariants, name: str) -> Any:
    try:
        return getattr(found, name)
    except Undecided:
        return UNKNOWN


def invariants(graph: GraphLike, *, time_limit: float | None = 60.0) -> Invariants:
    """The graph's invariants, computed when read.

    [`Invariants`](api.md#class-invariants) lists each with its cost. Those of the lattice share one basis.

    Args:
        graph: Any graph that `as_graph` takes.
        time_limit: Seconds for each invariant that is not polynomial, or None for no limit.

    >>> from pmlattice import named_graph
    >>> found = invariants(named_graph("petersen"))
    >>> found.rank, found.index, found.brick
    (6, 2, True)
    """
    return Invariants(graph, time_limit)
