"""The dual view: the equations and parities that define the lattice (Lovász 1987), and one that a vector breaks."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pmlattice.certify.bounds import bounds_of
from pmlattice.certify.spelling import spelled_out
from pmlattice.display import pictured
from pmlattice.graph import Edges, Graph, Ints, Label
from pmlattice.inputs.convert import GraphLike
from pmlattice.inputs.vectors import Number
from pmlattice.lattice.basis import Basis, basis
from pmlattice.lattice.solver.petersen import petersen_basis, spanned_by
from pmlattice.phrases import brief
from pmlattice.witness import NO_ROWS, Rows

LISTED = 12  # edges that a message spells out


@pictured
class LatticeConditions(NamedTuple):
    """An integer vector x is in the lattice exactly when these hold, with one number t for all of them.

    Attributes:
        zero_edges: x_e = 0 on each of these, the inadmissible edges.
        vertices: The sum of x at each of these, that is at every vertex, is t.
        tight_cuts: The sum of x over each of these cuts is t.
        parity_cycles: The sum of x over each of these is even. Each is a 5-cycle of one Petersen brick, with all
            its parallel edges, so there are p of them.
    """

    zero_edges: Edges
    vertices: list[Label]
    tight_cuts: list[Edges]
    parity_cycles: list[Edges]


@pictured
class Obstruction(NamedTuple):
    """A condition that all perfect matchings satisfy and a vector does not.

    Attributes:
        kind: "non-integer", "inadmissible edge", "vertex sums", "tight cut" or "parity".
        edges: The one edge, the cut, or the 5-cycle; none for "vertex sums".
        vertices: The two vertices with different sums, or the one that a cut's sum differs from.
        sums: The vector's sum over the edges, if there are any, and then at each of the vertices.
    """

    kind: str
    edges: Edges
    vertices: list[Label]
    sums: tuple[Number, ...]

    def __str__(self) -> str:
        edges = ", ".join(map(repr, self.edges[:LISTED])) + (", ..." if len(self.edges) > LISTED else "")
        first, last = brief(self.sums[0]), brief(self.sums[-1])
        match self.kind:
            case "non-integer":
                return f"the edge {edges} has the weight {first}, which is not an integer"
            case "inadmissible edge":
                return f"the edge {edges} has the weight {first}, but lies in no perfect matching"
            case "vertex sums":
                u, v = self.vertices
                return f"the sum at vertex {u!r} is {first} and at vertex {v!r} it is {last}, but they must be equal"
            case "tight cut":
                return (
                    f"the sum over the cut {edges} is {first} and at vertex {self.vertices[0]!r} it is {last}, "
                    "but every perfect matching meets that cut once"
                )
        return (
            f"the sum over {edges}, a 5-cycle of a Petersen brick, is {first}, but every perfect matching has an "
            "even number of those edges; nothing else is wrong, so twice the vector is in the lattice"
        )


class NotInLattice(ValueError):
    """The vector is no integer combination of perfect matchings. `obstruction` proves it."""

    def __init__(self, obstruction: Obstruction) -> None:
        super().__init__(obstruction)
        self.obstruction = obstruction


def lattice_conditions(graph: GraphLike | Basis) -> LatticeConditions:
    """The conditions that define the matching lattice of a graph, or of a basis's graph.

    They are equations for vertices and tight cuts, and a parity for each Petersen brick (Lovász 1987). It costs a
    basis, unless one is given, and the edges of the cuts, which can be quadratic in all.

    Args:
        graph: Any graph, or a `Basis` of it.

    Raises:
        TooLarge: The tight cuts have more than 50 million edges in all.

    >>> lattice_conditions(["ab", "bc", "cd"])
    LatticeConditions(zero_edges=[('b', 'c')], vertices=['a', 'b', 'c', 'd'], tight_cuts=[], parity_cycles=[])
    """
    found = graph if isinstance(graph, Basis) else basis(graph)
    graph, solution = found.graph, found._solution
    cuts, cycles = ([graph.edges(row) for row in rows] for rows in _cuts_and_pentagons(found))
    return LatticeConditions(graph.edges(solution.inadmissible), list(graph.labels), cuts, cycles)


def _cuts_and_pentagons(found: Basis) -> tuple[Rows, list[Ints]]:
    """The certificate names them by their witnesses alone."""
    if not len(found):
        return NO_ROWS, []
    cuts, pieces = spelled_out(found.graph, bounds_of(found.graph, found._solution.certificate))
    return cuts, [edge_ids[petersen_basis(spanned_by(ends))[1]] for ends, edge_ids in pieces]


def vertex_sum(found: Basis, vector: Sequence[Number]) -> int:
    """The sum t at every vertex. Raises `NotInLattice` if the vector fails a condition on single edges or vertices."""
    graph = found.graph
    for edge, value in enumerate(vector):
        if type(value) is not int:
            raise _refusal(graph, "non-integer", [edge], [], [value])
    for edge in found._solution.inadmissible.tolist():
        if vector[edge]:
            raise _refusal(graph, "inadmissible edge", [edge], [], [vector[edge]])
    at = _sums_at_vertices(graph, vector)
    for v, total in enumerate(at):
        if total != at[0]:
            raise _refusal(graph, "vertex sums", [], [0, v], [at[0], total])
    return at[0] if at else 0


def cut_or_parity_refusal(found: Basis, vector: Sequence[Number], t: int) -> NotInLattice:
    """For a vector outside the lattice that has the `vertex_sum` t."""
    cuts, cycles = _cuts_and_pentagons(found)
    for cut in cuts:
        if (total := sum(vector[edge] for edge in cut.tolist())) != t:
            return _refusal(found.graph, "tight cut", cut.tolist(), [0], [total, t])
    for cycle in cycles:
        if (total := sum(vector[edge] for edge in cycle.tolist())) % 2:
            return _refusal(found.graph, "parity", cycle.tolist(), [], [total])
    raise AssertionError("a vector that meets the lattice's conditions is not spanned")


def _refusal(graph: Graph, kind: str, edges: list[int], vertices: list[int], sums: list[Number]) -> NotInLattice:
    return NotInLattice(Obstruction(kind, graph.edges(edges), graph.vertices(vertices), tuple(sums)))


def _sums_at_vertices(graph: Graph, vector: Sequence[Number]) -> list[int]:
    small = max(max(vector, default=0), -min(vector, default=0)) * len(vector) < 2**62
    values = np.array(vector, dtype=np.int64 if small else object)
    sums = np.zeros(graph.vertex_count, dtype=values.dtype)
    for side in (0, 1):
        np.add.at(sums, graph.ends[:, side], values)
    return sums.tolist()
