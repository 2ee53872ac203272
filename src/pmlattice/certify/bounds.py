"""What the witnesses prove about the lattice: a ceiling on its rank, and a floor on its index."""

from typing import NamedTuple

import numpy as np

from pmlattice.certify.barriers import edges_left
from pmlattice.certify.components import label_components
from pmlattice.certify.flaw import Flaw
from pmlattice.certify.residual import Residual
from pmlattice.graph import Graph, Ints, Mask, spanning
from pmlattice.witness import NONE, Certificate


class Bounds(NamedTuple):
    """They hold if every edge in `kept` is admissible.

    Attributes:
        bricks: The number of non-bipartite pieces.
        piece: For each vertex, old or made by a cut, the least vertex of its piece.
        petersen_pieces: Those that are Petersen graphs, up to parallel edges.
    """

    kept: Mask
    component_count: int
    bricks: int
    rank: int
    piece: Ints = NONE
    petersen_pieces: Ints = NONE


def check_tutte_set(graph: Graph, vertices: Ints) -> int:
    """Returns the number of odd components that it leaves."""
    try:
        odd = Residual(graph, 0).odd_components_without(vertices)
    except Flaw as flaw:
        raise Flaw(f"the Tutte set is false: {flaw}") from None
    if odd <= len(vertices):
        raise Flaw(f"the Tutte set is false: it has {len(vertices)} vertices and leaves {odd} odd components")
    return odd


def bounds_of(graph: Graph, certificate: Certificate) -> Bounds:
    """Replay the barriers and then the cuts, in a graph of even order."""
    kept = edges_left(graph, certificate.barriers)
    rest = graph if kept.all() else spanning(graph, kept)
    vertex_count, ends = rest.vertex_count, rest.ends
    if any(map(len, certificate.cuts)):
        residual = Residual(rest, len(certificate.cuts.seeds.items))
        residual.replay(certificate.cuts)
        vertex_count, ends = residual.edges()
    piece, odd = label_components(vertex_count, ends)
    components = label_components(rest.vertex_count, rest.ends)[0] if vertex_count > rest.vertex_count else piece
    count = int(np.count_nonzero(components == np.arange(graph.vertex_count)))
    rank = rest.edge_count - graph.vertex_count + count + 1 - len(odd)
    return Bounds(kept, count, len(odd), rank, piece, _petersen_pieces(ends, piece, odd))


def _petersen_pieces(ends: Ints, piece: Ints, odd: Ints) -> Ints:
    """Petersen's is the graph on 10 vertices with A² + A = 2I + J: it is cubic, and any two vertices are adjacent or
    have one common neighbour, but not both."""
    tens = odd[np.bincount(piece)[odd] == 10]
    if not len(tens):
        return NONE
    vertices = np.flatnonzero(np.isin(piece, tens))
    number = np.full(len(piece), -1)
    number[vertices[np.argsort(piece[vertices], kind="stable")]] = np.arange(len(vertices))
    u, v = number[ends[number[ends[:, 0]] >= 0]].T
    adjacent = np.zeros((len(tens), 10, 10), dtype=np.int8)
    adjacent[u // 10, u % 10, v % 10] = adjacent[u // 10, v % 10, u % 10] = 1
    return tens[(adjacent @ adjacent + adjacent == 2 * np.eye(10, dtype=np.int8) + 1).all(axis=(1, 2))]
