"""Spell out the tight cuts and the Petersen pieces that a certificate proves, as edges of the graph.

The cuts join the pieces in a tree. An edge lies in the cuts on the path between the pieces of its ends, and has a copy
in each piece on that path. A proof needs none of this, which can be quadratic in all.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from pmlattice import progress
from pmlattice.certify.bounds import Bounds
from pmlattice.errors import TooLarge
from pmlattice.graph import Graph, Ints, ints
from pmlattice.witness import NONE, Rows

MAX_CUT_ENTRIES = 50_000_000


class PetersenPiece(NamedTuple):
    ends: Ints
    edge_ids: Ints


class Spelling(NamedTuple):
    tight_cuts: Rows
    petersen_pieces: list[PetersenPiece]


def spelled_out(graph: Graph, bounds: Bounds) -> Spelling:
    """The bounds are exact. Raises `TooLarge` if the cuts have more than MAX_CUT_ENTRIES edges in all."""
    is_petersen = np.isin(bounds.piece, bounds.petersen_pieces)
    cuts, crossing, ends, edges, size = [NONE], [NONE], [NONE.reshape(0, 2)], [NONE], 0
    for edge_ids, copies, cut_numbers in _copies(graph, bounds):
        cuts.append(cut_numbers[cut_numbers >= 0])
        crossing.append(edge_ids[cut_numbers >= 0])
        ends.append(copies[is_petersen[copies[:, 0]]])
        edges.append(edge_ids[is_petersen[copies[:, 0]]])
        progress.pulse("listing the tight cuts", 0, 0)
        if (size := size + len(cuts[-1])) > MAX_CUT_ENTRIES:
            raise TooLarge(f"the tight cuts have more than the limit of {MAX_CUT_ENTRIES:,} edges in all")
    cut_count = max(len(bounds.piece) - graph.vertex_count, 0) // 2
    tight_cuts = _grouped(np.concatenate(cuts), cut_count, np.concatenate(crossing))[0]
    pairs = np.concatenate(ends)
    owner = ints(np.searchsorted(bounds.petersen_pieces, bounds.piece[pairs[:, 0]]))
    rows, order = _grouped(owner, len(bounds.petersen_pieces), np.concatenate(edges))
    parts = np.split(pairs[order], rows.starts[1:-1])
    return Spelling(tight_cuts, [PetersenPiece(part, row) for part, row in zip(parts, rows, strict=False)])


def _grouped(label: Ints, count: int, edges: Ints) -> tuple[Rows, Ints]:
    order = ints(np.lexsort((edges, label)))
    return Rows.sized(np.bincount(label, minlength=count), edges[order]), order


def _copies(graph: Graph, bounds: Bounds) -> Iterator[tuple[Ints, Ints, Ints]]:
    """Move the deeper end of each edge up, a piece at a time. Yields edges, their copies' ends in the piece that is
    left, and the cut that they leave it by; −1 in the piece where the ends meet."""
    n, piece = graph.vertex_count, bounds.piece
    up, depth = _rooted(n, piece)
    edges = ints(np.flatnonzero(bounds.kept))
    a, b = graph.ends[edges].T
    while len(edges):
        deeper = depth[piece[a]] >= depth[piece[b]]
        a, b = np.where(deeper, a, b), np.where(deeper, b, a)
        apart, way_up = piece[a] != piece[b], up[piece[a]]
        yield edges, np.column_stack((a, np.where(apart, way_up, b))), np.where(apart, (way_up - n) // 2, -1)
        edges, a, b = edges[apart], n + ((way_up[apart] - n) ^ 1), b[apart]


def _rooted(n: int, piece: Ints) -> tuple[Ints, Ints]:
    """For each piece, its vertex that stands for the side of the root, and its depth."""
    owner = piece.tolist()
    made: dict[int, list[int]] = {}
    for v in range(n, len(owner)):
        made.setdefault(owner[v], []).append(v)
    up, depth = [-1] * len(owner), [0] * len(owner)
    while made:
        stack = [made.popitem()]
        while stack:
            above, vertices = stack.pop()
            for twin in (n + ((v - n) ^ 1) for v in vertices):
                if (below := owner[twin]) in made:
                    up[below], depth[below] = twin, depth[above] + 1
                    stack.append((below, made.pop(below)))
    return ints(up), ints(depth)
