"""The graph of a matrix in a file, whatever its format."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from pmlattice.formats.parsed.builder import one_sided
from pmlattice.formats.text.source import Source
from pmlattice.graph import Graph, Ints, Label, trusted
from pmlattice.inputs.convert import matrix_edges, side_labels


def matrix_graph(
    source: Source, line: int, names: tuple[Sequence[Label], Sequence[Label]], cells: Ints, entries: Sequence[Any]
) -> Graph:
    """`names` labels the rows and the columns. `entries` has the values of the non-zero `cells`, or is empty."""
    rows, columns = names
    bipartite = source.bipartite or len(rows) != len(columns)
    source.check_size(line, len(rows) + bipartite * len(columns), len(cells) // (2 - bipartite))
    ends, used = matrix_edges((len(rows), len(columns)), cells, bipartite)
    labels = rows
    if bipartite:
        apart = not isinstance(rows, range) and set(rows).isdisjoint(columns)
        labels = (*rows, *columns) if apart else side_labels(rows, columns)
    elif len(np.unique(np.sign(cells[:, 0] - cells[:, 1])[cells[:, 0] != cells[:, 1]])) == 2 and one_sided(cells):
        message = "the matrix is not symmetric, so its entries are arcs, read as edges"
        source.warn(line, f"{message}; --bipartite reads it as rows against columns")
    weights = [entries[i] for i in used.tolist()] if any(entry != 1 for entry in entries) else None
    return trusted(len(labels), ends, labels, edge_data={"weight": weights} if weights else None)
