"""A vector as a sum of perfect matchings: the integer cone, which lies inside both the lattice and the cone."""

from collections import Counter
from fractions import Fraction

from pmlattice.certify.combinations import check_odd_cut, check_terms
from pmlattice.certify.flaw import Flaw
from pmlattice.covers.sums import terms_of
from pmlattice.graph import Graph, ints
from pmlattice.inputs.arguments import checked_time_limit
from pmlattice.inputs.convert import GraphLike, as_graph
from pmlattice.inputs.vectors import VectorLike, edge_vector
from pmlattice.lattice.basis import basis
from pmlattice.lattice.conditions import NotInLattice, vertex_sum
from pmlattice.lattice.coordinates import express
from pmlattice.lattice.verification import verify_obstruction
from pmlattice.matchings.limits import within
from pmlattice.phrases import brief, counted
from pmlattice.polytope.membership import in_polytope
from pmlattice.verdict import Verdict


def nonnegative_combination(
    graph: GraphLike, vector: VectorLike = "weight", *, time_limit: float | None = 60.0
) -> Verdict:
    """Is the vector a sum of perfect matchings, each taken a whole number of times?

    The witness of "yes" is `terms`: pairs of a positive integer and a matching. The constant 1 asks for an edge
    colouring of a regular graph, which is NP-complete (Holyer 1981), and 2 for a Berge–Fulkerson cover of a cubic one.
    The lattice and the cone are tried first, in polynomial time. The witness of "no" has one of these as its `kind`:

    - "negative edge", with that edge in `edges` and its `value`;
    - "lattice", with the `obstruction` that `express` gives;
    - "odd cut", with an odd set of `vertices`, the `edges` that leave it, and their sum `value`, which is less than the
      `total` at a vertex;
    - "search", when a search was exhausted. That alone is not confirmed by the independent checker.

    Args:
        graph: Any graph.
        vector: As for `express`. The numbers may be of any size.
        time_limit: Seconds for the search, or None for no limit.

    Raises:
        Undecided: The time ran out, or the graph is large and the `sat` extra is missing.

    >>> nonnegative_combination(["ab", "bc", "cd", "da"], [5, 2, 5, 2]).witness
    {'terms': [(5, [('a', 'b'), ('c', 'd')]), (2, [('b', 'c'), ('d', 'a')])]}
    >>> [nonnegative_combination(snark, 1).witness["kind"] for snark in ("petersen", "flower_snark:5")]
    ['lattice', 'search']
    """
    graph, time_limit = as_graph(graph), checked_time_limit(time_limit)
    values = edge_vector(graph, "weight" if vector is None else vector)
    for edge, value in enumerate(values):
        if value < 0:
            reason = f"the edge {graph.edges([edge])[0]!r} has the negative weight {brief(value)}"
            return Verdict(False, reason, kind="negative edge", edges=graph.edges([edge]), value=value)
    found = basis(graph)
    try:
        express(found, values)
    except NotInLattice as refusal:
        if not (verdict := verify_obstruction(found, values, refusal.obstruction)):
            raise Flaw(verdict.reason) from None
        reason = f"it is not in the lattice: {refusal}"
        return Verdict(False, reason, kind="lattice", obstruction=refusal.obstruction)._on(graph)
    weights, total = [*map(int, values)], vertex_sum(found, values)
    if total and not (verdict := in_polytope(graph, [Fraction(weight, total) for weight in weights])):
        return _outside_the_cone(graph, weights, total, verdict)
    with within(time_limit, "whether the vector is a sum of perfect matchings"):
        return _searched(graph, weights, total)


def _outside_the_cone(graph: Graph, weights: list[int], total: int, scaled: Verdict) -> Verdict:
    """The lattice's equations hold, so the fault is an odd cut."""
    shore, value = scaled.witness["vertices"], int(total * scaled.witness["value"])
    check_odd_cut(graph, weights, set(map(graph.index, shore)))
    reason = (
        f"it is not in the cone: the cut around an odd set of {len(shore):,} vertices sums to {brief(value)}, but each "
        f"of the {brief(total)} matchings would cross it"
    )
    return Verdict(False, reason, **scaled.witness | {"value": value, "total": total})


def _searched(graph: Graph, weights: list[int], total: int) -> Verdict:
    terms = terms_of(graph, weights, total) if total else []
    if terms is None:
        reason = "it is in the lattice and in the cone, but an exhaustive search finds no such sum"
        return Verdict(False, reason, kind="search")
    distinct: Counter[tuple[int, ...]] = Counter()
    for times, matching in terms:
        distinct[tuple(sorted(matching.tolist()))] += times
    terms = [(times, ints(ids)) for ids, times in sorted(distinct.items(), key=lambda term: (-term[1], term[0]))]
    check_terms(graph, weights, terms)
    reason = f"it is a combination of {counted(len(terms), 'perfect matching')} with positive integer coefficients"
    return Verdict(True, reason, terms=[(times, graph.edges(ids)) for times, ids in terms])._on(graph)
