"""The one door to all guessing about tables: their kind, titles, headers, separators and labels.

The readers beside this package are told a layout, and may not import it. Other code uses only the names below.
A guess that can be wrong warns, and names the option that overrides it. Where a message will do, add no guess.
"""

from pmlattice.formats.tables.guess.headers import names_ends
from pmlattice.formats.tables.guess.kind import table_format
from pmlattice.formats.tables.guess.reading import read_adjlist, read_edgelist, read_matrix, read_neighbours
from pmlattice.formats.tables.guess.separators import find_separator
from pmlattice.formats.tables.guess.titles import is_title_among, skip_titles

__all__ = [
    "find_separator",
    "is_title_among",
    "names_ends",
    "read_adjlist",
    "read_edgelist",
    "read_matrix",
    "read_neighbours",
    "skip_titles",
    "table_format",
]
