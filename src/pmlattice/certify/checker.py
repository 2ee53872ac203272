"""Judge a basis by its certificate, and a bare list of matchings by the bounds that a certificate has proved."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from pmlattice import progress
from pmlattice.certify.algebra import rank_and_index
from pmlattice.certify.bounds import Bounds, bounds_of, check_tutte_set
from pmlattice.certify.flaw import Flaw
from pmlattice.certify.members import Members
from pmlattice.certify.peeling import peel
from pmlattice.graph import Graph, Ints, Mask, ints
from pmlattice.witness import NO_HINTS, Certificate, Flips, Hints, Rows

THREADED_EDGES = 50_000


def check(graph: Graph, flips: Flips, certificate: Certificate) -> Bounds:
    """Raise `Flaw` unless the members are a basis. The bounds returned are then exact."""
    if certificate.tutte_set is not None:
        check_tutte_set(graph, certificate.tutte_set)
    if certificate.tutte_set is not None or not graph.vertex_count:
        if len(flips.parents):
            raise Flaw("the lattice is {0}, so its basis has no members")
        return Bounds(np.zeros(graph.edge_count, dtype=np.bool_), 0, 0, 0)
    if not len(flips.parents):
        raise Flaw("there is no member, and no Tutte set to show that there cannot be one")
    halves: list[Callable[[], Any]] = [
        lambda: _measure(graph, flips, certificate.hints, twos=True),
        lambda: bounds_of(graph, certificate),
    ]
    threaded = graph.edge_count >= THREADED_EDGES
    (used, rank, index, twos), bounds = progress.in_parallel(_call, halves) if threaded else map(_call, halves)
    if len(unproved := np.flatnonzero(bounds.kept != used)):
        raise Flaw(f"edge {unproved[0]} lies in no member, and no barrier rules it out")
    if twos and index != 2 ** len(bounds.petersen_pieces):  # a multiple of the index, which is at least that power
        index = _measure(graph, flips, certificate.hints, twos=False)[2]
    _compare(len(flips.parents), rank, index, bounds)
    return bounds


def check_list(graph: Graph, matchings: Sequence[Ints], bounds: Bounds) -> None:
    """Raise `Flaw` unless these perfect matchings are a basis of the lattice with these exact bounds."""
    rank, index = 0, 1
    if matchings and graph.vertex_count:
        rows = Rows.of([matchings[0], *(np.setxor1d(matchings[0], other) for other in matchings[1:])])
        _, rank, index, _ = _measure(graph, Flips(ints([-1] + [0] * (len(matchings) - 1)), rows), NO_HINTS, twos=False)
    _compare(len(matchings), rank, index, bounds)


def _call(work: Callable[[], Any]) -> Any:
    return work()


def _measure(graph: Graph, flips: Flips, hints: Hints, twos: bool) -> tuple[Mask, int, int, int]:
    """The edges that the members use, their rank, their index in their span, and the number of pivots ±2.

    With any of those, the index is only known to divide the number given.
    """
    parents, rows = flips
    if len(parents) != len(rows) or rows.starts[0] or (rows.sizes < 0).any() or rows.starts[-1] != len(rows.items):
        raise Flaw("the members' rows do not match their parents")
    if parents[0] != -1 or (parents[1:] < 0).any() or (parents >= np.arange(len(parents))).any():
        raise Flaw("each member but the first must have an earlier one as its parent")
    if len(rows.items) and not 0 <= rows.items.min() <= rows.items.max() < graph.edge_count:
        raise Flaw("a member has an edge that the graph does not")
    if len(hints.weights) != len(hints.edges.items):
        raise Flaw("the hints do not have one weight for each of their edges")
    if len(hints.weights) and not 0 <= hints.edges.items.min() <= hints.edges.items.max() < graph.edge_count:
        raise Flaw("a hint has an edge that the graph does not")
    members = Members(graph, flips)
    members.check()
    peeling = peel(rows, members.signs(), graph.edge_count, hints, twos)
    rank, index = rank_and_index(peeling.core)
    return members.used(), 1 + len(peeling.pivots) + rank, index << peeling.twos, peeling.twos


def _compare(count: int, rank: int, index: int, bounds: Bounds) -> None:
    if rank < count:
        raise Flaw(f"the matchings are linearly dependent: {count} of them have rank {rank}")
    if rank != bounds.rank:
        raise Flaw(f"too few matchings: {count}, where a basis needs {bounds.rank}")
    if index != 2 ** len(bounds.petersen_pieces):
        ratio = index >> len(bounds.petersen_pieces)
        shown = f"{ratio}" if ratio.bit_length() < 4000 else f"about 2^{ratio.bit_length()}"
        raise Flaw(f"the matchings generate a sublattice of index {shown} in the matching lattice")
