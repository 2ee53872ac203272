"""Edges as a run of numbers that ignores line ends.

Either "n m" and then m pairs, for each graph in turn (`showg -e`), or one graph's pairs as in a book: "{0,1}, {1,2}".
"""

import re
from collections.abc import Iterator
from itertools import islice

from pmlattice.formats.parsed.record import Found
from pmlattice.formats.parsed.repeats import Rule, settle
from pmlattice.formats.tables import row_syntax
from pmlattice.formats.text.source import Source
from pmlattice.graph import ints, trusted
from pmlattice.inputs.convert import number_integers

_NUMBER = r"[0-9]{1,9}+"
_PAIR = rf"[(\[{{] *{_NUMBER} *, *{_NUMBER} *[)\]}}]|{_NUMBER} ?(?:--?|<->) ?{_NUMBER}"
_IN_PROSE = re.compile(rf"[\s\[({{]{{0,9}}?(?:(?:{_PAIR})[\s,;]*+)++[\s\])}}.;]*+")


def is_pairs(content: list[str], complete: bool) -> bool:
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


def _numbers(source: Source) -> Iterator[tuple[int, int]]:
    for line, text in source.lines(row_syntax.COMMENTS):
        if not row_syntax.SHOWG_TITLE.fullmatch(text):
            yield from (
                (line, source.natural(line, word, "each entry"))
                for word in re.findall(r"[^-\s,;<>()\[\]{}]+", text.rstrip("."))
            )


def read(source: Source) -> Found:
    first = next(filter(row_syntax.is_content, row_syntax.head_lines(source)[0]), "")
    numbers = _numbers(source)
    if re.search(r"[-(\[{]", first):
        flat = list(numbers)
        if len(flat) % 2 or any(end >= 2**31 for _, end in flat):
            raise source.error(flat[-1][0], "expected pairs of vertex numbers of at most nine digits")
        ends, labels = number_integers(ints([end for _, end in flat]).reshape(-1, 2))
        yield 1, settle(trusted(len(labels), ends, labels), Rule.PARALLEL, source)
        return
    for line, order in numbers:
        _, size = next(numbers, (line, -1))
        source.check_size(line, order, size)
        flat = list(islice(numbers, 2 * max(size, 0)))
        if len(flat) != 2 * size:
            raise source.error(line, "the file ends before all the edges that this line declares")
        base = int(any(end == order for _, end in flat) and all(end for _, end in flat))
        for place, end in flat:
            if end >= order + base:
                raise source.error(place, f"{end} is outside the declared range {base}..{order - 1 + base}")
        graph = trusted(order, ints([end - base for _, end in flat]).reshape(-1, 2), range(base, order + base))
        yield line, settle(graph, Rule.PARALLEL, source, line)
