"""Cut a fractional vertex of a brick off with a robust cut, in the caller's terms."""

from fractions import Fraction
from typing import Any, NamedTuple

from pmlattice.display import Vertices, pictured
from pmlattice.errors import InputError
from pmlattice.graph import Edges, Graph, Label, crossing, ints
from pmlattice.inputs.convert import GraphLike, as_graph
from pmlattice.inputs.vectors import edge_vector
from pmlattice.polytope.faces import Doubled, is_vertex
from pmlattice.polytope.membership import in_relaxation
from pmlattice.polytope.robust import violated_robust_shore
from pmlattice.steps import Log
from pmlattice.structure.bricks import plain_brick_verdict
from pmlattice.structure.pieces import where


@pictured
class RobustCut(NamedTuple):
    """A cut whose contractions are both near-bricks.

    Attributes:
        edges: The edges of the cut.
        shore: The vertices of one side. Shrinking the other side leaves a brick.
        value: The point's sum over the cut, which is less than 1.
    """

    edges: Edges
    shore: set[Label]
    value: Fraction


def robust_cut(graph: GraphLike, point: Any) -> RobustCut:
    """For a brick and a fractional vertex x* of P(G): a cut C with x*(C) < 1 whose contractions are near-bricks.

    It takes polynomial time (Silina 2025, §5). The brick of a contraction may be the Petersen graph; that cannot always
    be avoided.

    Args:
        graph: A brick.
        point: A fractional vertex of P(G), given as for `in_polytope`. `is_birkhoff_von_neumann` finds one.

    Raises:
        InputError: The graph is not a brick, or the point is not a fractional vertex of P(G).

    >>> prism = ["ab", "bc", "ca", "xy", "yz", "zx", "ax", "by", "cz"]
    >>> robust_cut(prism, [0.5] * 6 + [0] * 3).edges
    [('a', 'x'), ('b', 'y'), ('c', 'z')]
    """
    graph = as_graph(graph)
    if not (brick := plain_brick_verdict(graph)):
        raise InputError(f"a robust cut needs a brick: {brick.reason}")
    doubled = _fractional_vertex(graph, edge_vector(graph, point))
    shore = violated_robust_shore(graph, doubled, Log())
    cut = crossing(graph, shore)
    members = Vertices(graph.vertices(where(shore)), graph, is_shore=True)
    return RobustCut(graph.edges(cut), members, Fraction(int(doubled[cut].sum()), 2))


def _fractional_vertex(graph: Graph, values: list[int | Fraction]) -> Doubled:
    if not (relaxed := in_relaxation(graph, values)):
        raise InputError(f"the point is not in P(G): {relaxed.reason}")
    for edge, value in enumerate(values):
        if value.denominator > 2:
            raise InputError(f"the point is not a vertex of P(G): edge {edge} is neither 0, 1/2 nor 1")
    doubled = ints([int(2 * value) for value in values])
    if not is_vertex(graph, doubled):
        raise InputError("the point is not a vertex of P(G): its edges at 1/2 form an even cycle")
    if not (doubled == 1).any():
        raise InputError("the point is a perfect matching, so no cut separates it")
    return doubled
