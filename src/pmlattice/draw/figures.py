"""The figures that stand for results: a member of a basis, an ear, a tight cut, a brick or brace, and their tree."""

from collections.abc import Iterable, Iterator

import numpy as np

from pmlattice.draw.marks import BROKEN, CUT, FAINT, MATCHED, PLAIN, SHORE, SHRUNK, Figure, Marks, unmarked
from pmlattice.graph import Graph, Label
from pmlattice.lattice.basis import Basis
from pmlattice.phrases import counted
from pmlattice.structure.contraction import kind_of
from pmlattice.structure.decomposition import TightCutDecomposition
from pmlattice.structure.ear_decomposition import EarDecomposition
from pmlattice.structure.pieces import components


def places(graph: Graph, labels: Iterable[Label]) -> list[int]:
    return [graph.index(label) for label in labels]


def member_figure(basis: Basis, member: int) -> Figure:
    """The matching, and the edges that it drops from an earlier member: they alternate around the flipped cycles."""
    parent, cycles = basis.flip(member)
    figure = unmarked(basis.graph, f"member {member}" + f", from {parent}" * (parent is not None))
    figure.edges.paint(cycles.edge_ids, BROKEN).paint(basis.edge_ids(member), MATCHED)
    return figure


def tutte_figure(basis: Basis) -> tuple[Figure, int]:
    """The Tutte set, ringed, with the odd components that it leaves filled in; and their number."""
    graph, figure = basis.graph, unmarked(basis.graph)
    rest = np.ones(graph.vertex_count, dtype=np.bool_)
    rest[places(graph, basis.tutte_set or [])] = False
    odd = [part.vertex_ids for part in components(graph, rest) if len(part.vertex_ids) % 2]
    figure.vertices.paint(np.concatenate(odd), SHORE).halo(~rest)
    return figure, len(odd)


def ear_figures(ears: EarDecomposition) -> Iterator[Figure]:
    """Each ear in bold on the ears before it."""
    graph = ears.graph
    built = np.zeros(graph.edge_count, dtype=np.bool_)
    for number, ear in enumerate(ears):
        new = ear.edges.edge_ids
        edges = Marks(graph.edge_count, FAINT).paint(built, PLAIN).paint(new, CUT if ear.is_double else MATCHED)
        vertices = Marks(graph.vertex_count, FAINT).paint(graph.ends[new], SHORE).paint(graph.ends[built], PLAIN)
        yield Figure(
            graph, edges.halo(new) if ear.is_double else edges, vertices, f"ear {number}" + ", double" * ear.is_double
        )
        built[new] = True


def cuts_figure(decomposition: TightCutDecomposition) -> Figure:
    figure = unmarked(decomposition.graph, counted(len(decomposition.cuts), "tight cut"))
    for cut in decomposition.cuts:
        figure.edges.paint(cut.edges.edge_ids, CUT)
    return figure


def piece_figure(decomposition: TightCutDecomposition, number: int) -> Figure:
    """Its contracted shores are squares, and their edges are tight cuts."""
    piece, uncontracted = decomposition.pieces[number], set(decomposition.graph.labels)
    figure = unmarked(piece.graph, f"piece {number}: {kind_of(piece)}")
    shrunk = np.array([label not in uncontracted for label in piece.graph.labels])
    figure.vertices.paint(shrunk, SHRUNK)
    figure.edges.paint(shrunk[piece.graph.ends].any(axis=1), CUT)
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
