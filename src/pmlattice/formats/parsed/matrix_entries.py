"""The graph of a matrix in a file, whatever its format."""

from collections.abc import Sequence
from typing import Any

from pmlattice.formats.text.source import Source
from pmlattice.graph import Graph, Ints, Label, trusted
from pmlattice.inputs.matrix_cells import adjacency_doubt, matrix_edges, side_labels


def matrix_graph(
    source: Source,
    line: int,
    names: tuple[Sequence[Label], Sequence[Label]],
    cells: Ints,
    entries: Sequence[Any],
    *,
    symmetric: bool = False,
) -> Graph:
    """`names` labels the rows and the columns. `entries` has the values of the non-zero `cells`, or is empty.

    `symmetric` says that the file calls the matrix so.
    """
    rows, columns = names
    bipartite = source.bipartite or len(rows) != len(columns)
    source.check_size(line, len(rows) + bipartite * len(columns), len(cells) // (2 - bipartite))
    ends, used = matrix_edges((len(rows), len(columns)), cells, bipartite)
    labels = rows
    if bipartite:
        apart = not isinstance(rows, range) and set(rows).isdisjoint(columns)
        labels = (*rows, *columns) if apart else side_labels(rows, columns)
    elif doubt := adjacency_doubt(cells, not symmetric and all(entry == 1 for entry in entries)):
        source.warn(line, f"{doubt}; --bipartite reads it as rows against columns")
    weights = [entries[i] for i in used.tolist()] if entries else None
    return trusted(len(labels), ends, labels, edge_data={"weight": weights} if weights else None)
