"""Check that an obstruction holds for every perfect matching, by the proved bounds, and that a vector breaks it."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from pmlattice.certify.bounds import Bounds
from pmlattice.certify.flaw import Flaw
from pmlattice.certify.spelling import PetersenPiece, spelled_out
from pmlattice.graph import Graph


def check_obstruction(
    graph: Graph, bounds: Bounds, vector: Sequence[int | Fraction], kind: str, edges: list[int], vertices: list[int]
) -> tuple[int | Fraction, ...]:
    """Raise `Flaw` unless this shows that the vector is outside the lattice. Returns the sums that it compared."""
    if not all(0 <= edge < graph.edge_count for edge in edges) or len(set(edges)) < len(edges):
        raise Flaw("the obstruction does not name distinct edges of the graph")
    total = sum(vector[edge] for edge in edges)
    stars = [sum(vector[edge] for edge in np.flatnonzero((graph.ends == v).sum(1) == 1).tolist()) for v in vertices]
    match kind, len(edges), len(vertices):
        case "non-integer", 1, 0:
            valid, broken = True, total.denominator != 1
        case "inadmissible edge", 1, 0:
            valid, broken = not bounds.kept[edges[0]], total != 0
        case "vertex sums", 0, 2:
            valid, broken = True, stars[0] != stars[1]
        case "tight cut", _, 1:
            cuts, wanted = spelled_out(graph, bounds).tight_cuts, sorted(edges)
            valid, broken = any(cut.tolist() == wanted for cut in cuts), total != stars[0]
        case "parity", _, 0:
            pieces = spelled_out(graph, bounds).petersen_pieces
            valid, broken = any(_is_pentagon(piece, edges) for piece in pieces), total % 2 != 0
        case _:
            raise Flaw(f"this is not an obstruction of the kind {kind!r}")
    if not valid:
        raise Flaw(f"the certificate does not prove this {kind} condition for all perfect matchings")
    if not broken:
        raise Flaw(f"the vector satisfies this {kind} condition")
    return (total, *stars) if edges else tuple(stars)


def _is_pentagon(piece: PetersenPiece, edges: list[int]) -> bool:
    """With girth 5, five adjacent pairs on five vertices are a 5-cycle. All its parallel edges must be there."""
    ends = piece.ends[np.isin(piece.edge_ids, edges)]
    spanned = piece.edge_ids[np.isin(piece.ends, ends).all(axis=1)]
    return len(np.unique(ends)) == len(np.unique(np.sort(ends), axis=0)) == 5 and set(spanned.tolist()) == set(edges)
