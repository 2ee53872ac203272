"""`verify`: bring what the caller has to the checker, and put its answer in the caller's terms."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from pmlattice.certify.bounds import Bounds
from pmlattice.certify.checker import check, check_list
from pmlattice.certify.flaw import Flaw
from pmlattice.certify.obstructions import check_obstruction
from pmlattice.errors import InputError
from pmlattice.graph import Graph, ints
from pmlattice.inputs.convert import GraphLike, as_graph
from pmlattice.inputs.edge_lookup import EdgeLookup, NotAnEdge
from pmlattice.inputs.matching_lists import listed_matchings
from pmlattice.inputs.vectors import VectorLike, edge_vector
from pmlattice.lattice.basis import Basis, basis
from pmlattice.lattice.conditions import Obstruction
from pmlattice.lattice.solver.solution import Solution
from pmlattice.phrases import power_of_two
from pmlattice.steps import Log
from pmlattice.verdict import Verdict
from pmlattice.witness import Certificate, Flips


def verify(graph: GraphLike, matchings: Basis | Iterable[Iterable[Any]]) -> Verdict:
    """Are these matchings a basis of the graph's matching lattice? An independent checker decides, exactly.

    A `Basis` of the graph carries its witnesses. For a list the solver supplies them, at the cost of a basis, and the
    checker trusts none. They bound the rank and the index (Lovász 1987). The check is near linear for most bases that
    `basis` makes; a list may need an elimination, in polynomial time.

    The `reason` of a "no" is one of: a member is not a perfect matching; they are linearly dependent; they are too
    few; they generate a sublattice of index k.

    Args:
        graph: Any graph that `as_graph` takes.
        matchings: A `Basis`; or a list, each matching being edge ids, vertex pairs or a row of 0 and 1.

    Raises:
        InputError: If a pair of vertices stands for several parallel edges; use edge ids there.

    >>> square = [(0, 1), (1, 2), (2, 3), (3, 0)]
    >>> bool(verify(square, [[0, 2], [(1, 2), (0, 3)]]))
    True
    >>> verify(square, [[0, 2]])
    <No: too few matchings: 1, where a basis needs 2>
    """
    graph = as_graph(graph)
    try:
        if isinstance(matchings, Basis) and matchings.graph == graph:
            return _accepted(matchings, certified(matchings))
        listed = listed_matchings(graph, matchings)
        reference = basis(graph)
        bounds = certified(reference)
        check_list(graph, listed, bounds)
    except Flaw as flaw:
        return Verdict(False, str(flaw))
    return _accepted(reference, bounds)


def verify_obstruction(basis: Basis, vector: VectorLike, obstruction: Obstruction) -> Verdict:
    """Does the obstruction hold for every perfect matching, and fail for the vector? The checker decides.

    It first checks the basis's certificate, which proves the inadmissible edges, tight cuts and Petersen bricks (Lovász
    1987). So it costs about as much as `verify`.

    Args:
        basis: A `Basis` of the graph.
        vector: As for `express`.
        obstruction: That of a `NotInLattice`.

    >>> from pmlattice import NotInLattice, express, named_graph
    >>> petersen = basis(named_graph("petersen"))
    >>> try:
    ...     express(petersen, 1)
    ... except NotInLattice as refusal:
    ...     print(bool(verify_obstruction(petersen, 1, refusal.obstruction)))
    True
    """
    if not (isinstance(basis, Basis) and isinstance(obstruction, Obstruction)):
        raise InputError("verify_obstruction needs a Basis, a vector, and the obstruction of a NotInLattice")
    graph = basis.graph
    values, vertices = edge_vector(graph, vector), [graph.index(label) for label in obstruction.vertices]
    try:
        edges = EdgeLookup(graph).ids(obstruction.edges).tolist()
        sums = check_obstruction(graph, certified(basis), values, obstruction.kind, edges, vertices)
    except (Flaw, NotAnEdge) as flaw:
        return Verdict(False, str(flaw))
    if sums != tuple(obstruction.sums):
        return Verdict(False, "the obstruction misstates the vector's sums")
    return Verdict(True, "every perfect matching satisfies the condition, and the vector does not")


def certified(candidate: Basis) -> Bounds:
    """Run the checker on a basis, and on what it says of the lattice. Raises `Flaw`."""
    solution = candidate._solution
    bounds = check(candidate.graph, solution.flips, solution.certificate)
    claimed = (solution.component_count, solution.petersen_bricks, solution.inadmissible.tolist())
    if claimed != (bounds.component_count, len(bounds.petersen_pieces), np.flatnonzero(~bounds.kept).tolist()):
        raise Flaw("the matchings are a basis, but its invariants are misstated")
    return bounds


def restored(graph: Graph, method: str, seed: int, flips: Flips, certificate: Certificate) -> Basis:
    """A `Basis` from stored parts, with what the checker finds them to prove. Raises `Flaw`."""
    bounds = check(graph, flips, certificate)
    inadmissible = ints(np.flatnonzero(~bounds.kept))
    solution = Solution(flips, certificate, inadmissible, bounds.component_count, len(bounds.petersen_pieces))
    return Basis(graph, method, seed, solution, Log())


def _accepted(reference: Basis, bounds: Bounds) -> Verdict:
    if not reference.matchable:
        return Verdict(True, "the graph has no perfect matching, so the basis is empty", tutte_set=reference.tutte_set)
    index = power_of_two(len(bounds.petersen_pieces))
    return Verdict(True, f"a basis of the matching lattice: rank {bounds.rank}, index {index}")
