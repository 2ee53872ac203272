"""The figures that stand for results: a member of a basis, an ear, a tight cut, a brick or brace, and their tree."""

from collections.abc import Container, Iterable

import numpy as np

from pmlattice.draw.marks import BROKEN, CUT, FAINT, MATCHED, PLAIN, SHORE, SHRUNK, Figure, Marks, unmarked
from pmlattice.graph import Graph, Ints, Label, Mask
from pmlattice.lattice.basis import Basis
from pmlattice.phrases import counted
from pmlattice.structure.contraction import Shore, kind_of
from pmlattice.structure.decomposition import TightCutDecomposition
from pmlattice.structure.ear_decomposition import EarDecomposition
from pmlattice.structure.pieces import components, mask


def places(graph: Graph, labels: Iterable[Label]) -> list[int]:
    return [graph.index(label) for label in labels]


def member_figure(basis: Basis, member: int) -> Figure:
    """The matching, and the edges that it drops from an earlier member: they alternate around the flipped cycles."""
    parent, cycles = basis.flip(member)
    figure = unmarked(basis.graph, f"member {member}" + f", from {parent}" * (parent is not None))
    figure.edges.paint(cycles.edge_ids, BROKEN).paint(basis.edge_ids(member), MATCHED)
    return figure


def odd_components(graph: Graph, removed: Mask) -> list[Ints]:
    parts = components(graph, ~removed) if not removed.all() else ()
    return [part.vertex_ids for part in parts if len(part.vertex_ids) % 2]


def tutte_figure(basis: Basis) -> tuple[Figure, int]:
    """The Tutte set, ringed, with the odd components that it leaves filled in; and their number."""
    graph, figure = basis.graph, unmarked(basis.graph)
    removed = mask(graph.vertex_count, places(graph, basis.tutte_set or []))
    odd = odd_components(graph, removed)
    figure.vertices.paint(np.concatenate(odd), SHORE).halo(removed)
    return figure, len(odd)


def ear_figure(ears: EarDecomposition, number: int) -> Figure:
    """The ear in bold on the ears before it."""
    graph, is_double = ears.graph, ears[number].is_double
    built, new = ears._edges.items[: ears._edges.starts[number]], ears._edges[number]
    edges = Marks(graph.edge_count, FAINT).paint(built, PLAIN).paint(new, CUT if is_double else MATCHED)
    vertices = Marks(graph.vertex_count, FAINT).paint(graph.ends[new], SHORE).paint(graph.ends[built], PLAIN)
    return Figure(graph, edges.halo(new) if is_double else edges, vertices, f"ear {number}" + ", double" * is_double)


def cuts_figure(decomposition: TightCutDecomposition) -> Figure:
    figure = unmarked(decomposition.graph, counted(len(decomposition.cuts), "tight cut"))
    for cut in decomposition.cuts:
        figure.edges.paint(cut.edges.edge_ids, CUT)
    return figure


def piece_figure(decomposition: TightCutDecomposition, number: int) -> Figure:
    piece = decomposition.pieces[number]
    return contraction_figure(piece.graph, f"piece {number}: {kind_of(piece)}", set(decomposition.graph.labels))


def contraction_figure(graph: Graph, caption: str, uncontracted: Container[Label] = ()) -> Figure:
    """Its contracted shores are squares, and their edges are cuts."""
    figure = unmarked(graph, caption)
    shrunk = np.array([isinstance(label, Shore) and label not in uncontracted for label in graph.labels])
    figure.vertices.paint(shrunk, SHRUNK)
    figure.edges.paint(shrunk[graph.ends].any(axis=1), CUT)
    return figure


def tree_figure(decomposition: TightCutDecomposition) -> Figure:
    """Vertex i is piece i, and edge j is cut j. Bricks are filled, and Petersen bricks ringed as well."""
    pieces = decomposition.pieces
    figure = unmarked(Graph(len(pieces), [cut.pieces for cut in decomposition.cuts]), "the tree of pieces")
    figure.edges.paint(slice(None), CUT)
    figure.vertices.paint([piece.kind == "brick" for piece in pieces], SHORE).halo(
        [piece.is_petersen for piece in pieces]
    )
    return figure
