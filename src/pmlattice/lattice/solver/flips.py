"""Build, rearrange and compose bases that are stored as flips."""

from collections.abc import Sequence

import numpy as np

from pmlattice.graph import Ints, ints
from pmlattice.kernels.basis.composer import Composer
from pmlattice.kernels.cuts.splitter import Splitter
from pmlattice.structure.pieces import grouped, where
from pmlattice.witness import NO_ROWS, NONE, Flips, Hints, Rows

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
    if len(parts) == 1:
        return parts[0]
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
    return Flips(number[flips.parents[members]], _selected_rows(flips.rows, members)[0])


def _selected_rows(rows: Rows, numbers: Ints) -> tuple[Rows, Ints]:
    """With the old place of each entry."""
    sizes = rows.sizes[numbers]
    entries = np.repeat(rows.starts[numbers] - (np.cumsum(sizes) - sizes), sizes) + np.arange(sizes.sum())
    return Rows.sized(sizes, rows.items[entries]), entries


def joined_hints(parts: Sequence[Hints]) -> Hints:
    if len(parts) == 1:
        return parts[0]
    return Hints(joined_rows([part.edges for part in parts]), np.concatenate([part.weights for part in parts]))


def selected_hints(hints: Hints, numbers: Ints) -> Hints:
    edges, entries = _selected_rows(hints.edges, numbers)
    return Hints(edges, hints.weights[entries])


def substituted(hints: Hints, real: int, tallies: Hints) -> Hints:
    """Hints in the `real` edges alone: the edge real + i stands for the i-th tally."""
    singles = Hints(Rows.sized(np.ones(real, np.int32), np.arange(real)), np.ones(real, np.int32))
    terms = selected_hints(joined_hints([singles, tallies]), hints.edges.items)
    rows = Rows(terms.edges.starts[hints.edges.starts], terms.edges.items)
    return Hints(rows, terms.weights * np.repeat(hints.weights, terms.edges.sizes))


def composed(flips: Flips, splitter: Splitter, real: int) -> Flips:
    """One basis from the bases of all the pieces of a split graph, in the ids of the whole's `real` edges.

    With separating cuts it is a basis of the matchings that meet each of them once; for tight cuts that is all.
    """
    return Composer(flips, splitter.graph(), real, splitter.origins(), splitter.joints()).composed(
        _bases_by_size(flips)
    )


def _bases_by_size(flips: Flips) -> Ints:
    bases = where(flips.parents < 0)
    return bases[np.argsort(flips.rows.starts[bases] - flips.rows.starts[bases + 1], kind="stable")]


def unmerged(flips: Flips, piece: Ints) -> Flips:
    """The bases of a graph's pieces, one after another, from the basis of their union. `piece` numbers each edge's."""
    count, rows = piece.max() + 1, flips.rows
    bases = grouped(piece[rows[0]], count).renamed(rows[0])
    rest = Rows(rows.starts[1:] - rows.starts[1], rows.items[rows.starts[1] :])
    owners = piece[rest.items[rest.starts[:-1]]]
    parents = np.append(np.full(count, -1), np.where(flips.parents[1:], flips.parents[1:] + count - 1, owners))
    order = np.argsort(np.append(np.arange(count), owners), kind="stable")
    return selected(Flips(ints(parents), joined_rows([bases, rest])), ints(order))


def merged(flips: Flips) -> Flips:
    """One basis from the bases of a graph's components: the union of their bases, and each one's flips."""
    is_base = flips.parents < 0
    if not is_base[1:].any():
        return flips
    number = np.where(is_base, 0, np.cumsum(~is_base))
    in_base = np.repeat(is_base, flips.rows.sizes)
    items = np.concatenate((flips.rows.items[in_base], flips.rows.items[~in_base]))
    sizes = np.append(np.count_nonzero(in_base), flips.rows.sizes[~is_base])
    return Flips(ints(np.append(-1, number[flips.parents[~is_base]])), Rows.sized(sizes, items))
