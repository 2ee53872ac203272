"""Tell apart the formats that are only rows of words: lists of edges, lists of neighbours, and matrices."""

import re
from itertools import dropwhile, takewhile

from pmlattice.formats.tables import adjlist, full_matrix, half_matrix, metis, neighbours, pairs, row_names, row_syntax
from pmlattice.formats.text.source import Source
from pmlattice.formats.text.values import is_numeric, matrix_entry

SAMPLE = 5000  # lines


def table_format(source: Source, lines: list[str], complete: bool) -> str:
    """An edge list, unless the first rows have a structure that edges would hardly have by chance."""
    complete, lines = complete and len(lines) <= SAMPLE, lines[:SAMPLE]
    content = [line.strip() for line in lines if row_syntax.is_content(line)]
    if _has_colons(content[:100]) or any(re.fullmatch(r"[0-9]+ *->( *[0-9]+\b,?){3,}", row) for row in content[:100]):
        return "adjlist"
    if adjlist.weighted_form(content[:100]):
        return "adjlist"
    if _has_empty_zeros(lines):
        cause = "the matrix has empty cells and no names, so its size is unclear"
        raise source.error(None, f"{cause}; write its zeros out, or name its rows and columns")
    separator = full_matrix.find_separator(lines)
    rows = [row for line in lines[:300] if row_syntax.is_content(line) and (row := full_matrix.split(line, separator))]
    if half_matrix.find_step(lines) or row_names.named_matrix(rows):
        return "matrix"
    if pairs.is_pairs(content, complete):
        return "pairs"
    titles, filled = _numbers(lines)
    if filled and not titles and _is_metis(lines, complete, source.suffix):
        return "metis"
    if len(filled) > 2 and (not titles or len(filled[0]) == 1) and _is_neighbours(filled, complete):
        return "neighbours"
    if _is_matrix(rows, source.bipartite):
        return "matrix"
    if source.suffix == ".adjlist" or adjlist.by_networkx(lines):
        return "adjlist"
    sizes = filled[0] if filled and not titles and len(filled[0]) == 3 else None  # of Matrix Market without its banner
    if sizes and (source.suffix == ".mtx" or (sizes[0] == sizes[1] > 1 and sizes[2] == len(content) - 1 > 3)):
        return "mtx" if source.suffix == ".mtx" or len(content[-1].split()) == 3 else "edgelist"
    if complete and _is_bare_adjlist([row_syntax.cells(line, separator) for line in content]):
        source.warn(None, "its rows are read as a vertex and then its neighbours; --format can say otherwise")
        return "adjlist"
    return "edgelist"


def _has_colons(rows: list[str]) -> bool:
    """Labels such as chr1:5 hold colons too, but no blank after them, and not only in the first word."""
    matches = [
        match for row in rows if (match := adjlist.ROW.fullmatch(row)) and row.count(":") == 1 and "->" not in row
    ]
    matches = [match for match in matches if match[1].isdigit() or match[2][:1] in ("", " ", "\t", "[")]
    numbered = sum(match[1].isdigit() for match in matches)
    return 2 * len(matches) > len(rows) or (numbered > 1 and any(row[0].isalpha() for row in rows))


def _has_empty_zeros(lines: list[str]) -> bool:
    """Whether all rows but the first, which may be a title, hold only ones and empty cells."""
    rows = [line.replace('"', "") for line in lines[:100] if row_syntax.is_content(line)][1:]
    only_ones = len(rows) > 1 and all(re.fullmatch(r"[,;\t]*+(?:1(?:\.0)?(?:[,;\t]++|$))++", row) for row in rows)
    return only_ones and any(re.search(r"(?:^|[,;\t])[,;\t]1", row) for row in rows)


def _nearly(good: int, bad: int) -> bool:
    """A few faults must lead to the right reader, which names them, rather than to a wrong reading."""
    return (good > 0 and not bad) or (good >= 8 and good >= 4 * bad)


def _numbers(lines: list[str]) -> tuple[int, list[list[int]]]:
    """How many titles come first, and the rows of whole numbers below. None in a wide matrix, to save time."""
    titles, numbers = neighbours.head_rows(lines)
    filled = [row for row in numbers if row]
    return titles, [] if any(len(row) > 20 and set(row) <= {0, 1} for row in filled[:5]) else filled


def starts_as_metis(lines: list[str], complete: bool) -> bool:
    """By content alone, and with no title above the header."""
    titles, filled = _numbers(lines[:SAMPLE])
    return bool(filled) and not titles and _is_metis(lines[:SAMPLE], complete and len(lines) <= SAMPLE, "")


def _is_metis(lines: list[str], complete: bool, suffix: str) -> bool:
    whole = [
        re.sub(r"-?\b[0-9]+\.[0-9]+([eE][-+]?[0-9]+)?", "0", line) if "." in line else line for line in lines
    ]  # weights
    rows = list(dropwhile(lambda row: not row, neighbours.head_rows(whole)[1]))
    header, body = metis.parse_header(rows[0]), rows[1:]
    if not header or not any(body):
        return False
    widths = {len(row) for row in body if row}
    lists = [row[header.skipped :: header.step] for row in body[: header.order]]
    good, bad = neighbours.symmetry(lists, 1, header.order)
    if suffix in (".graph", ".metis") and (good > bad or widths == {1}):
        return True
    if widths == {2} and len(rows[0]) == 2:
        exact = sum(map(len, lists)) == 2 * header.size and not any(body[header.order :])
        return good > 0 and not bad and header.order <= header.size + body.count([]) and (exact or not complete)
    if widths == {len(rows[0])} and any(body[header.order :]):
        return False
    unseen = not complete and not good + bad and len(body) < header.order and widths != {len(rows[0])}
    return _nearly(good, bad) or unseen or (suffix in (".graph", ".metis") and len(widths) > 1)


def _is_neighbours(rows: list[list[int]], complete: bool) -> bool:
    if all(len(row) == 2 for row in rows):
        return False
    layout, good, bad = neighbours.find_layout(rows, complete)
    return _nearly(good, bad) and (layout.counts > 0 or (good >= 8 and (complete or layout.stacked or good >= 50)))


def _is_matrix(rows: list[list[str]], bipartite: bool) -> bool:
    if bipartite and len(rows) > 1 and all(len(row) == 2 and set(row) <= {"0", "1"} for row in rows):
        return len(rows) == 2 or len(set(map(tuple, rows))) < len(rows)
    if len(rows) > 3 and all(len(row) > 3 for row in rows[1:4]) and len(row_syntax.names_ends(rows[0])) < 2:
        cells = [cell for row in rows[1:] for cell in row]
        if (
            10 * (cells.count("0") + cells.count("1")) > 6 * len(cells)
            and sum(row[1:2] in (["0"], ["1"]) for row in rows) > len(rows) / 2
        ):
            return True  # even if it is damaged, which its reader will report
    for start, row in enumerate(rows[:8]):
        run = list(takewhile(lambda other: len(other) == len(row) and is_numeric(other[1:]), rows[start:]))  # noqa: B023
        if len(row) == 1 and len(run) > 1 and len(row[0]) > 1:
            if all(len(other[0]) == len(row[0]) and not other[0].strip("01") for other in run[: len(row[0])]):
                return True
        elif len(row) > 2 and _names_matrix(row, rows[start + 1 :]):
            return True
        elif len(row) > 2 and len(run) > 1 and row[0] and is_numeric([other[0] for other in run]):
            return _holds_matrix(run, bipartite) or _holds_matrix(run[1:], False)
    return False


def _names_matrix(header: list[str], rows: list[list[str]]) -> bool:
    """Whether the header names the columns of rows that each start with their own name."""
    names = [row[0] for row in rows]
    if len(rows) < 2 or len(set(names)) < len(names) or not all(is_numeric(row[1:]) for row in rows):
        return False
    if len(names) >= min(len(header) - 1, 100) and set(names) <= set(header):
        return not header[0] or not is_numeric(header[:1])
    bits = all(cell in ("", "0", "1") for row in rows for cell in row[1:])
    return bits and not is_numeric(header[1:]) and not row_syntax.names_ends(header)


def _holds_matrix(rows: list[list[str]], bipartite: bool) -> bool:
    width = len(rows[0])
    grid = [[matrix_entry(cell) for cell in row[:300]] for row in rows]
    cells = [cell for row in grid for cell in row]
    if len(rows) > 1 and set(cells) <= {0, 1}:
        return True
    zeros = cells.count(0)
    if len(rows) == width and (grid == [list(column) for column in zip(*grid, strict=True)] or zeros >= width > 3):
        return True
    if (bipartite and (width > 3 or (len(rows) == width and zeros))) or (width > 8 and 3 * zeros > len(cells)):
        return True
    return width > 3 and 4 * sum(row[:2] == [0, 0] for row in grid) > len(rows)


def _is_bare_adjlist(rows: list[list[str]]) -> bool:
    """Every word starts exactly one row, and the rows are too uneven or too long to be edges."""
    heads = {row[0] for row in rows if row}
    if len(heads) < len(rows) or not all(word in heads for row in rows for word in row):
        return False
    widths = {len(row) for row in rows}
    return max(widths) > 2 and (len(widths) > 1 or not any(re.fullmatch("[0-9]+", head) for head in heads))
