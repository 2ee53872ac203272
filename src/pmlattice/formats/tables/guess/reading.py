"""Guess the layout of a table whose format is settled, and hand it to the reader of that format."""

from pmlattice.formats.parsed.record import Found
from pmlattice.formats.tables import adjlist, edgelist, full_matrix, half_matrix, neighbours, row_syntax
from pmlattice.formats.tables.guess.adjlist_layout import adjlist_layout
from pmlattice.formats.tables.guess.edge_labels import check_first_edge, with_checked_labels
from pmlattice.formats.tables.guess.edge_layout import edge_layout
from pmlattice.formats.tables.guess.matrix_layout import MatrixHead, triangle_step
from pmlattice.formats.tables.guess.neighbour_layout import neighbour_layout
from pmlattice.formats.tables.guess.sizes import with_sizes
from pmlattice.formats.tables.guess.titles import title_ends
from pmlattice.formats.text.source import Source


def read_edgelist(source: Source) -> Found:
    layout = edge_layout(source)
    if (graph := edgelist.read_rows(source, layout)) is not None:
        graph = with_sizes(graph if layout.declared else with_checked_labels(graph, source), layout, source)
        check_first_edge(graph, layout, source)
        yield layout.start, edgelist.finished(graph, layout, source)


def read_adjlist(source: Source) -> Found:
    return adjlist.read(source, adjlist_layout(source, row_syntax.head_lines(source)[0]))


def read_neighbours(source: Source) -> Found:
    lines, complete = row_syntax.head_lines(source)
    titles = max(title_ends(lines), default=0)
    source.drop_lines(titles)
    return neighbours.read(source, neighbour_layout(lines[titles:], complete))


def read_matrix(source: Source) -> Found:
    lines, complete = row_syntax.head_lines(source)
    step = triangle_step(lines)
    return half_matrix.read(source, step) if step else full_matrix.read(source, MatrixHead(lines, complete))
