"""What parts the cells of a row."""

import re
from collections.abc import Callable, Sequence
from functools import partial

from pmlattice.formats.tables import adjlist, full_matrix, row_syntax
from pmlattice.formats.tables.row_syntax import ARROW, QUOTED, TUPLE, is_content

_OPAQUE = re.compile(rf"{QUOTED}|^{TUPLE}(?=\s+\()|(?<=\s){TUPLE}|(?<=\s)\{{.*|\s+#\s.*")


def find_separator(lines: Sequence[str]) -> str:
    """The first separator that nearly all of these rows hold outside quotes: " " for blanks, "->" for any arrow."""
    if lines and (declared := re.fullmatch(r'"?sep=([,;|\t])"?\s*', lines[0])):
        return declared[1]
    rows = [_OPAQUE.sub("0", line[:2000].strip()) for line in lines[:400] if is_content(line)]
    rows = rows[len(rows) > 1 :]  # the first may be a title
    if not rows:
        return " "
    for separator, pattern in (
        ("\t", "\t"),
        (";", ";[^;]"),
        ("->", rf"^[^,]+?(?:{ARROW})\s*\S|^\w+-\w+[,;]?$"),
        (",", r"^(?![0-9]+ +[0-9]+ +-?[0-9]+,[0-9]+$).*,."),
        ("|", r"\|"),
    ):
        if 2 * sum(bool(re.search(pattern, row[:200])) for row in rows) > len(rows):
            return " " if separator == "\t" and _tabs_are_blanks(lines, rows) else separator
    return " "


def _tabs_are_blanks(lines: Sequence[str], rows: list[str]) -> bool:
    """Between bare numbers tabs only align, unless the first row is a header or has an empty corner."""
    first, last = (next(filter(is_content, part)) for part in (lines, reversed(lines)))
    header = "\t" in first and (any(map(str.isalpha, first)) or (first[0] == "\t" and last[0] != "\t"))
    return not header and all(re.fullmatch(r"[-+.0-9eE\s]*", row) for row in rows)


def matrix_separator(lines: list[str]) -> str:
    return find_separator([full_matrix.BRACKETS.sub("", line[:1000]) for line in lines[:50]])


def label_splitter(head: list[str]) -> Callable[[str], list[str]]:
    """Blanks part labels, unless tabs or commas do and a neighbour with a blank in it also starts a row."""
    for separator in "\t,;":
        rows = [row for text in head[:2000] if " " in text and (row := row_syntax.cells(text, separator))]
        if {row[0] for row in rows if " " in row[0]} & {cell for row in rows for cell in row[1:]}:
            return partial(row_syntax.cells, separator=separator)
    return lambda text: row_syntax.cells(text, " ") if text[0] == "(" else adjlist.words_of(text)
