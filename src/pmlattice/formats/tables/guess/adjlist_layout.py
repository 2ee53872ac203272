"""Whether rows each hold a vertex and then its neighbours, and in which form."""

import re

from pmlattice.formats.tables import adjlist, row_syntax
from pmlattice.formats.tables.guess.separators import label_splitter
from pmlattice.formats.tables.guess.titles import title_ends
from pmlattice.formats.text.source import Source


def adjlist_layout(source: Source, lines: list[str]) -> adjlist.Layout:
    head = [line.strip() for line in lines if row_syntax.is_content(line)]
    if form := weighted_form(head[:100]):
        source.drop_lines(_titles_above_weights(lines, form))
    split = None if form or any(map(adjlist.ROW.fullmatch, head[:20])) else label_splitter(head)
    return adjlist.Layout(form, split, adjlist.by_networkx(lines))


def _titles_above_weights(lines: list[str], form: re.Pattern[str]) -> int:
    """A title has no number. One word alone is a vertex without neighbours, unless the vertices are numbers."""
    ends = [
        end for end in title_ends(lines) if not re.search("[0-9]", "".join(filter(row_syntax.is_content, lines[:end])))
    ]
    for end in reversed(ends):
        *_, last = filter(row_syntax.is_content, lines[:end])
        row = adjlist.WEIGHTED_ROW.fullmatch(last.strip())
        numbered = all(text.lstrip()[:1].isdigit() for text in lines[end:] if row_syntax.is_content(text))
        if numbered or not row or adjlist.weighted_entries(form, row[2]) is None:
            return end
    return 0


def weighted_form(head: list[str]) -> re.Pattern[str] | None:
    """The form of the entries, if these first rows give each neighbour a weight, as in "1: 2(7) 5(3)".

    A few other rows must not change the answer, so that the reader names them.
    """
    rests = [row[2] for text in head if (row := adjlist.WEIGHTED_ROW.fullmatch(text))]
    for form in adjlist.WEIGHTED_FORMS:
        sizes = [len(entries) for rest in rests if (entries := adjlist.weighted_entries(form, rest)) is not None]
        if 4 * len(sizes) >= 3 * len(head) > 3 and max(sizes) > 1 and 4 * sizes.count(0) < 3 * len(sizes):
            return form
    return None


def has_colons(rows: list[str]) -> bool:
    """Labels such as chr1:5 hold colons too, but no blank after them, and not only in the first word."""
    matches = [
        match for row in rows if (match := adjlist.ROW.fullmatch(row)) and row.count(":") == 1 and "->" not in row
    ]
    matches = [match for match in matches if match[1].isdigit() or match[2][:1] in ("", " ", "\t", "[")]
    numbered = sum(match[1].isdigit() for match in matches)
    return 2 * len(matches) > len(rows) or (numbered > 1 and any(row[:1].isalpha() for row in rows))


def is_bare_adjlist(rows: list[list[str]]) -> bool:
    """Every word starts exactly one row, and the rows are too uneven or too long to be edges."""
    heads = {row[0] for row in rows if row}
    if len(heads) < len(rows) or not all(word in heads for row in rows for word in row):
        return False
    widths = {len(row) for row in rows}
    return max(widths) > 2 and (len(widths) > 1 or not any(re.fullmatch("[0-9]+", head) for head in heads))
