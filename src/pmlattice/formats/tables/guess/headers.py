"""Which cells of a header name the ends of an edge."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import TypeAlias

_Row: TypeAlias = list[str]

_END_NAMES = re.compile(
    r"(source|target|from|to|src|dst|tgt|dest|destination|origin|head|tail|start|end|node|vertex|atom|id|first|second"
    r"|parent|child|sender|receiver)"
    r"(node|vertex|id|name|label|index)*[12ab]?"
)
_SHORT_HEADERS = (("u", "v"), ("i", "j"), ("v1", "v2"), ("x1", "x2"), ("x", "y"), ("s", "t"), ("n1", "n2"))
_TWINS = re.compile(r"([^\W\d]{3,})(?:([ _.]?)1\n\1(?:\2)2|([ _.])a\n\1\3b)")  # person1 person2; gene_a gene_b


def names_ends(row: Sequence[str]) -> list[int]:
    """The cells of a header that could name an end of an edge, as "Source" and "node_1" do."""
    return [i for i, cell in enumerate(row) if _END_NAMES.fullmatch(re.sub(r"[\W_]", "", cell[:40].lower()))]


def named_ends(row: _Row, rest: list[_Row], separator: str) -> tuple[int, int] | None:
    """The two columns of ends, if the row names them with words that are not vertices below it."""
    names = [cell[:100].lower() for cell in row[:100]]
    found = end_columns(names, rest)
    if len(found) < 2 and len(row) > 2 and not row[0]:  # a data frame's index comes first
        return 1, 2
    if len(found) < 2 or any(row[i] in other[j : j + 1] for other in rest for i in found for j in found):
        return None
    if rest and (found[1] > len(rest[0]) or (separator == " " and len(row) > max(map(len, rest)))):
        return None
    last = row[found[1]]
    sibling = re.escape(last[:-1]) + ("[0-9]+" if last[-1].isdigit() else re.escape(chr(ord(last[-1]) % 0x10FFFF + 1)))
    if any(re.fullmatch(sibling, cell) for other in rest for cell in other[:2]) and (len(last) == 1 or found[0] == 0):
        return None  # u v, and then w; node1 node2, and then node7
    return (found[1], found[0]) if names[found[0]] in ("target", "to") else (found[0], found[1])


def end_columns(names: _Row, rest: list[_Row]) -> list[int]:
    found = names_ends(names)
    if len(found) > 2:
        found = [i for i in found if names[i] != "id"]
    if len(found) >= 2:
        return found[:2]
    unlike = len(rest) > 2 or any(row[0].isdigit() for row in rest)
    for i, pair in enumerate(pairwise(names[:3])):
        if (pair in _SHORT_HEADERS and unlike) or (rest and not i and _TWINS.fullmatch("\n".join(pair))):
            return [i, i + 1] if not i or names[0] in ("", "id", "edge", "index") else []
    return []
