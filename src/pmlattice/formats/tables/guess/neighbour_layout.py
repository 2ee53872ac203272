"""Whether rows of whole numbers are lists of neighbours, and how to read them: only the right way is symmetric."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import dropwhile, product

from pmlattice.formats.tables import metis, neighbours, row_syntax
from pmlattice.formats.tables.neighbours import Layout


def number_rows(lines: list[str]) -> list[list[int]]:
    """The first rows that hold only whole numbers, blank ones included."""
    return row_syntax.integer_rows([line for line in lines if not line.lstrip().startswith(neighbours.COMMENTS)])


def filled_rows(lines: list[str]) -> list[list[int]]:
    """The same without blank rows. None in a wide matrix, to save time."""
    filled = [row for row in number_rows(lines) if row]
    return [] if any(len(row) > 20 and set(row) <= {0, 1} for row in filled[:5]) else filled


def neighbour_layout(lines: list[str], complete: bool) -> Layout:
    """The layout of these first lines, which have no title."""
    if drawn := re.match(r"\s*>>writegraph([23])d", "\n".join(lines[:9])):
        return Layout(0, "number", 1, stacked=True, coordinates=int(drawn[1]))
    rows = [row for row in number_rows(lines) if row]
    layout = _most_symmetric(rows, complete)[0]
    if layout.counts != 2:
        return layout._replace(indexed=layout.counts == 3)
    # Two numbers above the first graph are an index and an order if the second graph has two as well.
    return layout._replace(indexed=[len(row) for row in rows[2 + rows[1][0] :][:2]] == [1, 1])


def _symmetry(lists: Sequence[Sequence[int]], base: int, order: int) -> tuple[int, int]:
    """Of the entries that can be judged from these first lists, how many are returned and how many are wrong."""
    pairs = Counter((u, v - base) for u, row in enumerate(lists) for v in row)
    judged = [(u, v) for u, v in pairs if v < len(lists) or v >= order]
    good = sum(u != v and pairs[v, u] == pairs[u, v] for u, v in judged)
    return good, len(judged) - good


def _most_symmetric(rows: list[list[int]], complete: bool) -> tuple[Layout, int, int]:
    """The reading of these first rows that is closest to symmetric, with its `_symmetry`."""
    singles = next((i for i, row in enumerate(rows[:3]) if len(row) != 1), min(len(rows), 3))
    found = [(Layout(singles, None, 0), 0, 10**9)]
    starts = [*((counts, False) for counts in range(singles, -1, -1)), (0, True)]
    for (counts, stacked), prefix, base in product(starts, (None, "degree", "number"), (0, 1)):
        layout = Layout(counts, prefix, base, stacked)
        order = rows[counts - 1][0] if counts else len(rows) if complete else 10**18
        if stacked and (order := len(next(neighbours.graph_rows(enumerate(rows), layout), []))) == len(rows):
            continue
        lists = rows[counts : counts + min(order, 2000)]
        misfits = sum(
            prefix is not None and row[0] != neighbours.expected_prefix(prefix, row, v + base)
            for v, row in enumerate(lists)
        )
        if lists and 5 * misfits <= len(lists):
            good, bad = _symmetry([row[bool(prefix) :] for row in lists], base, order)
            found.append((layout, good, bad + misfits))
    return max(found, key=lambda item: (item[1] > 0 and not item[2], item[1] - item[2]))


def _has_few_faults(good: int, bad: int) -> bool:
    """A few faults must lead to the right reader, which names them, rather than to a wrong reading."""
    return (good > 0 and not bad) or (good >= 8 and good >= 4 * bad)


def is_metis(lines: list[str], complete: bool, suffix: str) -> bool:
    """Whether the first of these lines is a METIS header, and the others are its symmetric lists."""
    if not filled_rows(lines):
        return False
    whole = [
        re.sub(r"-?\b[0-9]+\.[0-9]+([eE][-+]?[0-9]+)?", "0", line) if "." in line else line for line in lines
    ]  # weights
    rows = list(dropwhile(lambda row: not row, number_rows(whole)))
    header, body = metis.parse_header(rows[0]), rows[1:]
    if not header or not any(body):
        return False
    widths = {len(row) for row in body if row}
    lists = [row[header.skipped :: header.step] for row in body[: header.order]]
    good, bad = _symmetry(lists, 1, header.order)
    if suffix in (".graph", ".metis") and (good > bad or widths == {1}):
        return True
    if widths == {2} and len(rows[0]) == 2:
        exact = sum(map(len, lists)) == 2 * header.size and not any(body[header.order :])
        return good > 0 and not bad and header.order <= header.size + body.count([]) and (exact or not complete)
    if widths == {len(rows[0])} and any(body[header.order :]):
        return False
    unseen = not complete and not good + bad and len(body) < header.order and widths != {len(rows[0])}
    return _has_few_faults(good, bad) or unseen or (suffix in (".graph", ".metis") and len(widths) > 1)


def is_neighbours(rows: list[list[int]], complete: bool) -> bool:
    if all(len(row) == 2 for row in rows):
        return False
    layout, good, bad = _most_symmetric(rows, complete)
    return _has_few_faults(good, bad) and (
        layout.counts > 0 or (good >= 8 and (complete or layout.stacked or good >= 50))
    )
