"""Tell apart the formats that are only rows of words: lists of edges, lists of neighbours, and matrices."""

import re

from pmlattice.formats.tables import adjlist, full_matrix, row_syntax
from pmlattice.formats.tables.guess.adjlist_layout import has_colons, is_bare_adjlist, weighted_form
from pmlattice.formats.tables.guess.matrix_layout import has_empty_zeros, is_matrix, triangle_step
from pmlattice.formats.tables.guess.neighbour_layout import filled_rows, is_metis, is_neighbours
from pmlattice.formats.tables.guess.row_names import named_matrix
from pmlattice.formats.tables.guess.separators import matrix_separator
from pmlattice.formats.tables.guess.titles import skip_titles, title_ends
from pmlattice.formats.text.source import Source

SAMPLE = 5000  # lines

_NUMBER = r"[0-9]{1,9}+"
_PAIR = rf"[(\[{{] *{_NUMBER} *, *{_NUMBER} *[)\]}}]|{_NUMBER} ?(?:--?|<->) ?{_NUMBER}"
_IN_PROSE = re.compile(rf"[\s\[({{]{{0,9}}?(?:(?:{_PAIR})[\s,;]*+)++[\s\])}}.;]*+")


def table_format(source: Source, lines: list[str], complete: bool) -> str:
    """An edge list, unless the first rows have a structure that edges would hardly have by chance."""
    complete, lines = complete and len(lines) <= SAMPLE, lines[:SAMPLE]
    if skip_titles(source, lines, lambda below: "metis" if is_metis(below, complete, "") else None):
        return "metis"
    content = [line.strip() for line in lines if row_syntax.is_content(line)]
    head = content[:100]
    if (
        has_colons(head)
        or any(re.fullmatch(r"[0-9]+ *->( *[0-9]+\b,?){3,}", row) for row in head)
        or weighted_form(head)
    ):
        return "adjlist"
    if has_empty_zeros(lines):
        cause = "the matrix has empty cells and no names, so its size is unclear"
        raise source.error(None, f"{cause}; write its zeros out, or name its rows and columns")
    separator = matrix_separator(lines)
    rows = [row for line in lines[:300] if row_syntax.is_content(line) and (row := full_matrix.split(line, separator))]
    if triangle_step(lines) or named_matrix(rows):
        return "matrix"
    if _is_pairs(content, complete):
        return "pairs"
    titles = max(title_ends(lines), default=0)
    filled = filled_rows(lines[titles:])
    if not titles and is_metis(lines, complete, source.suffix):
        return "metis"
    if len(filled) > 2 and (not titles or len(filled[0]) == 1) and is_neighbours(filled, complete):
        return "neighbours"
    if is_matrix(rows, source.bipartite):
        return "matrix"
    if source.suffix == ".adjlist" or adjlist.by_networkx(lines):
        return "adjlist"
    sizes = filled[0] if filled and not titles and len(filled[0]) == 3 else None  # of Matrix Market without its banner
    if sizes and (source.suffix == ".mtx" or (sizes[0] == sizes[1] > 1 and sizes[2] == len(content) - 1 > 3)):
        return "mtx" if source.suffix == ".mtx" or len(content[-1].split()) == 3 else "edgelist"
    if complete and is_bare_adjlist([row_syntax.cells(line, separator) for line in content]):
        source.warn(None, "its rows are read as a vertex and then its neighbours; --format can say otherwise")
        return "adjlist"
    return "edgelist"


def _is_pairs(content: list[str], complete: bool) -> bool:
    """Whether these first rows hold several pairs on a line, or the sizes and edges of several graphs."""
    if _IN_PROSE.fullmatch("\n".join(content)):
        widest = max(len(re.findall(_PAIR, row)) for row in content)
        return widest > 1 if len(content) == 1 else widest > 2 and not re.search(r"\)[ \t]+\(", content[0])  # labels
    rows = [row for row in content if not row_syntax.SHOWG_TITLE.fullmatch(row)]
    if not all(re.fullmatch(rf"{_NUMBER} {_NUMBER}(  {_NUMBER} {_NUMBER})*", row) for row in rows):
        return False
    if not rows or "  " in rows[0]:
        return False
    by_showg = len(rows) < len(content) or any("  " in row for row in rows)
    numbers, at, count = [int(word) for row in rows for word in row.split()], 0, 0
    while at < len(numbers):
        order, size = numbers[at : at + 2]
        fits = max(numbers[at + 2 : at + 2 + 2 * size], default=0) <= order
        if not fits or not (by_showg or size >= order > 1):  # smaller sizes could be an edge
            return False
        at, count = at + 2 + 2 * size, count + 1
    return by_showg or (count > 1 and at == len(numbers) if complete else count > 2)
