"""Nested vertex sets whose cuts may be tight, and where those cuts lie once the graph has been split elsewhere."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pmlattice.graph import Graph, Ints, Mask, ints
from pmlattice.kernels.graphs.traversal import Traversal
from pmlattice.structure.pieces import mask, where

SEARCHED = 16  # pieces; each costs a pass over the shores


class Shores(NamedTuple):
    """The i-th holds the v with starts[i] ≤ places[v] < stops[i]."""

    places: Ints
    starts: Ints
    stops: Ints
    edges: Ints  # one of each cut


def edges_across(shores: Shores, whole: Graph, split: Graph, origin: Ints, pieces: Traversal, every: bool) -> Ints:
    """What stands for each shore's edge in the non-bipartite pieces that the shore still divides; or `every` edge.

    That is a copy of it; or, if it has gone behind a marker, the markers that leave the shore. Those and the other
    edges are looked for only in the largest pieces.
    """
    real, piece = where(origin < whole.edge_count), pieces.components()
    places = np.append(shores.places, np.full(split.vertex_count - whole.vertex_count, -1, dtype=np.int32))
    places[split.ends.take(real, axis=0)] = shores.places.take(whole.ends.take(origin[real], axis=0))
    tally = _Tally(shores, places, pieces)
    copies, shore = _copies(shores.edges, real[mask(whole.edge_count, shores.edges)[origin[real]]], origin)
    own, others = piece[split.ends[copies, 0]], where((origin >= whole.edge_count) | every)
    found, owners = [copies[tally.divides(shore, own)]], piece.take(split.ends[others, 0])
    for large in np.argsort(-tally.sizes, kind="stable")[:SEARCHED]:
        sought = tally.divides(np.arange(len(shores.edges)), large)
        sought[shore[own == large]] &= every
        if sought.any():
            edges = others[owners == large]
            signatures = _signatures(shores, sought, places[split.ends[edges]])
            found.append(edges[signatures[:, 0] != signatures[:, 1]])
    return np.unique(np.concatenate(found))


class _Tally:
    """How many vertices of a piece a shore holds."""

    def __init__(self, shores: Shores, places: Ints, pieces: Traversal) -> None:
        self._shores, self._keys = shores, np.sort((pieces.components().astype(np.int64) << 32) + places)
        self.sizes = np.bincount(pieces.components()) * pieces.non_bipartite()

    def divides(self, shore: NDArray[np.integer], piece: NDArray[np.integer] | np.integer) -> Mask:
        """Whether it leaves more than one vertex on each side. A bipartite piece needs no cut."""
        first = piece.astype(np.int64) << 32
        before = self._keys.searchsorted(first + self._shores.starts[shore])
        held = self._keys.searchsorted(first + self._shores.stops[shore]) - before
        return np.minimum(held, self.sizes[piece] - held) > 1


def _copies(edges: Ints, candidates: Ints, origin: Ints) -> tuple[Ints, Ints]:
    """Each candidate with each place in `edges` that has its origin."""
    candidates = candidates[np.argsort(origin[candidates], kind="stable")]
    first, stop = origin[candidates].searchsorted(edges), origin[candidates].searchsorted(edges, "right")
    number = ints(np.arange(len(edges)).repeat(stop - first))
    return candidates[np.arange(len(number)) + (stop - np.cumsum(stop - first))[number]], number


def _signatures(shores: Shores, chosen: Mask, places: Ints) -> NDArray[np.int64]:
    """For each place, the sum of the ranks of the chosen shores around it. Equal sums mostly mean the same shores."""
    bounds = np.append(shores.starts[chosen], shores.stops[chosen])
    ranks, order = 1 + np.arange(len(bounds) // 2), np.argsort(bounds)
    sums = np.append(0, np.cumsum(np.append(ranks, -ranks)[order]))
    return sums[bounds[order].searchsorted(places, "right")]
