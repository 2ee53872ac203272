"""Edges as a run of numbers that ignores line ends.

Either "n m" and then m pairs, for each graph in turn (`showg -e`), or one graph's pairs as in a book: "{0,1}, {1,2}".
"""

import re
from collections.abc import Iterator
from itertools import islice

from pmlattice.formats.parsed.record import Found
from pmlattice.formats.parsed.repeats import Rule, resolve_repeats
from pmlattice.formats.tables import row_syntax
from pmlattice.formats.text.source import Source
from pmlattice.graph import ints, trusted
from pmlattice.inputs.convert import number_integers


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
        yield 1, resolve_repeats(trusted(len(labels), ends, labels), Rule.PARALLEL, source)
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
        yield line, resolve_repeats(graph, Rule.PARALLEL, source, line)
