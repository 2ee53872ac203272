"""A basis with its proof, and how those of disjoint graphs make one."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pmlattice.graph import Graph, Ints, ints
from pmlattice.lattice.solver.flips import NO_FLIPS, joined_hints, joined_rows, merged, renamed, side_by_side
from pmlattice.structure.pieces import Piece, mask, where
from pmlattice.witness import Certificate, Flips, Separators


class Solution(NamedTuple):
    flips: Flips
    certificate: Certificate
    inadmissible: Ints
    component_count: int = 0
    petersen_bricks: int = 0


def unmatchable(graph: Graph, tutte_set: Ints) -> Solution:
    return Solution(NO_FLIPS, Certificate(tutte_set), np.arange(graph.edge_count, dtype=np.int32))


def assembled(graph: Graph, parts: Sequence[tuple[Piece, Solution]]) -> Solution:
    """From solutions for pieces that share out the vertices. An edge in no piece is inadmissible."""
    for piece, part in parts:
        if part.certificate.tutte_set is not None:
            return unmatchable(graph, piece.vertex_ids[part.certificate.tutte_set])
    barriers, cuts, first_new = [], [], graph.vertex_count
    for piece, part in parts:
        barriers.append(part.certificate.barriers.renamed(piece.vertex_ids))
        cuts.append(renamed_cuts(part.certificate.cuts, piece.vertex_ids, first_new))
        first_new += 2 * len(cuts[-1].seeds.items)
    hints = joined_hints([part.certificate.hints.renamed(piece.edge_ids) for piece, part in parts])
    return Solution(
        merged(side_by_side([renamed(part.flips, piece.edge_ids) for piece, part in parts])),
        Certificate(None, joined_separators(barriers), joined_separators(cuts), hints),
        _inadmissible(graph, parts),
        sum(part.component_count for _, part in parts),
        sum(part.petersen_bricks for _, part in parts),
    )


def _inadmissible(graph: Graph, parts: Sequence[tuple[Piece, Solution]]) -> Ints:
    inadmissible = np.concatenate([piece.edge_ids[part.inadmissible] for piece, part in parts])
    if sum(len(piece.edge_ids) for piece, _ in parts) == graph.edge_count:
        return np.sort(inadmissible)
    shared_out = mask(graph.edge_count, np.concatenate([piece.edge_ids for piece, _ in parts]))
    return np.union1d(inadmissible, where(~shared_out))


def renamed_cuts(cuts: Separators, vertex_ids: Ints, first_new: int) -> Separators:
    """For a larger graph, in which the vertices have these numbers and new ones start at `first_new`."""
    if not len(cuts.seeds.items):
        return cuts
    return cuts.renamed(ints(np.append(vertex_ids, first_new + np.arange(2 * len(cuts.seeds.items)))))


def joined_separators(parts: list[Separators]) -> Separators:
    return Separators(joined_rows([part.vertices for part in parts]), joined_rows([part.seeds for part in parts]))
