"""The lines that draw a forest in a terminal. It may be thousands deep, so nothing recurses and indents are bounded."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

MAX_INDENT = 10  # levels; a deeper branch shows its depth and only its last levels


class Branch(NamedTuple):
    """`fork` goes before the link to the parent, of which a root has none, and `stem` before the node, a line lower."""

    node: int
    link: int | None
    fork: str
    stem: str


def branches(weights: Sequence[int], links: Sequence[Sequence[int]], encoding: str | None) -> Iterator[Branch]:
    """Depth first, with the heaviest node of each tree as its root, in ASCII if the encoding has no box drawing."""
    tee, corner, bar = ("├─ ", "└─ ", "│  ") if "├".encode(encoding or "ascii", "ignore") else ("+- ", "`- ", "|  ")
    around: list[list[tuple[int, int]]] = [[] for _ in weights]
    for number, (a, b) in enumerate(links):
        around[a].append((b, number))
        around[b].append((a, number))
    seen = [False] * len(weights)
    for root in sorted(range(len(weights)), key=lambda node: -weights[node]):
        stack: list[tuple[int, int | None, int, str, bool]] = [] if seen[root] else [(root, None, 0, "", True)]
        while stack:
            node, link, depth, indent, last = stack.pop()
            seen[node] = True
            mark = f"[depth {depth}] " if depth > MAX_INDENT else ""
            stem = indent + ("   " if last else bar) if depth else ""
            yield Branch(node, link, mark + indent + (corner if last else tee), mark + stem)
            children = [child for child in reversed(around[node]) if not seen[child[0]]]
            kept = stem[-3 * (MAX_INDENT - 1) :]
            stack += [(child, number, depth + 1, kept, not place) for place, (child, number) in enumerate(children)]
