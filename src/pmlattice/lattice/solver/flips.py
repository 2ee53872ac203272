"""Build, rearrange and compose bases that are stored as flips."""

from collections.abc import Sequence

import numpy as np

from pmlattice.graph import Graph, Ints, ints
from pmlattice.kernels.basis.composer import Composer
from pmlattice.structure.pieces import where
from pmlattice.witness import NO_ROWS, NONE, Flips, Rows

NO_FLIPS = Flips(NONE, NO_ROWS)


def from_matchings(matchings: Sequence[Ints]) -> Flips:
    """The first is the base, and the parent of the others."""
    return extended(Flips(ints([-1]), Rows.of(matchings[:1])), matchings[1:])


def extended(flips: Flips, matchings: Sequence[Ints]) -> Flips:
    """A basis with some more members."""
    rows = [np.setxor1d(flips.rows[0], matching, assume_unique=True) for matching in matchings]
    return Flips(
        np.append(flips.parents, np.zeros(len(rows), dtype=np.int32)), joined_rows([flips.rows, Rows.of(rows)])
    )


def renamed(flips: Flips, edge_ids: Ints) -> Flips:
    return Flips(flips.parents, flips.rows.renamed(edge_ids))


def joined_rows(parts: Sequence[Rows]) -> Rows:
    return Rows.sized(np.concatenate([rows.sizes for rows in parts]), np.concatenate([rows.items for rows in parts]))


def side_by_side(parts: Sequence[Flips]) -> Flips:
    """The bases of disjoint pieces, one after another."""
    if len(parts) == 1:
        return parts[0]
    sizes = [len(part.parents) for part in parts]
    parents = np.concatenate([part.parents for part in parts])
    shift = np.repeat(np.cumsum(sizes) - sizes, sizes)
    return Flips(ints(np.where(parents < 0, -1, parents + shift)), joined_rows([part.rows for part in parts]))


def selected(flips: Flips, members: Ints) -> Flips:
    """These members, in this order. It lists each one's parent before it."""
    number = np.full(len(flips.parents) + 1, -1, dtype=np.int32)
    number[members] = np.arange(len(members))
    sizes = flips.rows.sizes[members]
    entries = np.repeat(flips.rows.starts[members] - (np.cumsum(sizes) - sizes), sizes) + np.arange(sizes.sum())
    return Flips(number[flips.parents[members]], Rows.sized(sizes, flips.rows.items[entries]))


def composed(flips: Flips, pieces: Graph, real: int, origin: Ints) -> Flips:
    """One basis from the bases of all the pieces of a split graph, in the edge ids of the whole.

    With separating cuts it is a basis of the matchings that meet each of them once; for tight cuts that is all.
    """
    bases = where(flips.parents < 0)
    by_size = np.argsort(flips.rows.starts[bases] - flips.rows.starts[bases + 1], kind="stable")
    return Composer(flips, pieces, real, origin).composed(bases[by_size])


def merged(flips: Flips, graph: Graph) -> Flips:
    """One basis from the bases of a graph's components."""
    if not (flips.parents[1:] < 0).any():
        return flips
    return composed(flips, graph, graph.vertex_count, np.arange(graph.edge_count, dtype=np.int32))
