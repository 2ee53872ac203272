"""Which lines at the top of a file are titles."""

import re
from collections.abc import Callable, Sequence
from itertools import islice, takewhile

from pmlattice.formats.tables import row_syntax
from pmlattice.formats.tables.guess.headers import names_ends
from pmlattice.formats.text.source import Source

MAX_TITLES = 3


def title_ends(lines: list[str]) -> list[int]:
    """The lines, from 1, on which the titles may end: each that starts with a word, or the rule under it.

    Whether they are titles depends on what follows, which the caller judges.
    """
    content = islice(((n, text) for n, text in enumerate(lines, 1) if row_syntax.is_content(text)), MAX_TITLES)
    top = takewhile(lambda row: not row[1].lstrip(' \t"')[:1].isdigit(), content)
    words = [n for n, text in top if text.lstrip(' \t"')[:1].isalpha()]
    return [n + any(row_syntax.RULE.fullmatch(below.strip()) for below in lines[n : n + 1]) for n in words]


def skip_titles(source: Source, lines: list[str], format_of: Callable[[list[str]], str | None]) -> str | None:
    """The format that `format_of` sees below the fewest titles, which are then dropped. A header is no title."""
    start = 0
    for end in title_ends(lines):
        if any(
            len(names_ends(re.split(r"[\s,;|]+", text[:200]))) > 1
            for text in lines[start:end]
            if row_syntax.is_content(text)
        ):
            break
        if found := format_of(lines[end:]):
            source.drop_lines(end)
            return found
        start = end
    return None


def is_title_among(words: Sequence[str], is_vertex: Callable[[str], bool]) -> bool:
    """In a file about a known graph: whether at least half are words that name no vertex."""
    strange = sum(any(map(str.isalpha, word)) and not is_vertex(word) for word in words)
    return 2 * strange >= len(words) > 0
