"""Graphs, edges and numbers as text for people. Users' labels come out with no control characters."""

import json
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from functools import cached_property
from itertools import islice

import numpy as np

from pmlattice.formats.parsed.repeats import pair_keys
from pmlattice.formats.text.streams import printable
from pmlattice.formats.text.values import spelled
from pmlattice.graph import Graph, Ints, Label, Mask, ints
from pmlattice.lattice.basis import Basis
from pmlattice.phrases import counted, power_of_two

# A screen is a fixed size, so that the output does not depend on where it goes.
WIDTH, HEIGHT = 100, 40


def spelling(label: Label, in_ascii: bool = False) -> str:
    """Quoted unless it is one plain word, so that a list of edges can be read back."""
    if isinstance(label, tuple):
        return f"({','.join(spelling(part, in_ascii) for part in label)})"
    text = spelled(label)
    if not isinstance(label, str) or (re.fullmatch(r"\w[\w.+]*", text) and (text.isascii() or not in_ascii)):
        return printable(text)
    return json.dumps(text, ensure_ascii=in_ascii or not text.isprintable()).replace("\x7f", "\\u007f")


def label_text(label: Label) -> str:
    """For standard output. Unless that is Unicode, whoever reads it back cannot know its code page, and gets ASCII."""
    return spelling(label, not (sys.stdout.encoding or "utf").lower().startswith("utf"))


def number_text(number: int | Fraction) -> str:
    """A decimal where one is exact, and otherwise a ratio."""
    places = number.denominator.bit_length()
    digits, rest = divmod(abs(number.numerator) * 10**places, number.denominator)
    if rest:
        return spelled(number)
    text = spelled(digits).zfill(places + 1)
    return "-" * (number < 0) + f"{text[:-places]}.{text[-places:]}".rstrip("0").rstrip(".")


def first_few(words: Iterable[str], count: int, width: int = 70) -> str:
    """As many of these `count` words as fit the width, and then how many more there are."""
    shown: list[str] = []
    for word in islice(words, width):
        if (width := width - len(word) - 1) < 0 and shown:
            break
        shown.append(word if len(word) <= WIDTH else word[:WIDTH] + "...")
    return " ".join(shown) + (f" and {count - len(shown):,} more" if len(shown) < count else "")


def screenful(lines: Iterable[str], height: int = HEIGHT) -> Iterator[str]:
    """The first lines, as far as they fit the screen when long ones wrap."""
    for line in lines:
        if (height := height - 1 - len(line) // WIDTH) < 0:
            return
        yield line


def sentence(text: str) -> str:
    return text[0].upper() + text[1:] + "." * (text[-1] != "?")


def tutte_lines(graph: Graph, tutte_set: list[Label]) -> list[str]:
    """The checker counts the components. A molecule says it in a chemist's words."""
    from pmlattice.certify.bounds import check_tutte_set

    odd = counted(check_tutte_set(graph, ints(list(map(graph.index, tutte_set)))), "odd component")
    if remarks := getattr(graph, "remarks", ()):
        return [sentence(f"no perfect matching, and so {remarks[-1]}")]
    if not tutte_set:
        return [f"No perfect matching: the graph has {odd}.", "Tutte set: empty"]
    return [
        f"No perfect matching: removing {counted(len(tutte_set), 'vertex', 'vertices')} leaves {odd}.",
        f"Tutte set: {first_few(map(label_text, tutte_set), len(tutte_set))}",
    ]


def lattice_lines(found: Basis) -> list[str]:
    if (tutte_set := found.tutte_set) is not None:
        return tutte_lines(found.graph, tutte_set)
    if found.matching_covered:
        kind = "matching covered"
    elif found.inadmissible_edges:
        kind = f"{counted(found.inadmissible_edges, 'edge')} in no perfect matching"
    else:
        kind = "not connected" if found.rank else "the empty graph"
    bricks = counted(found.bricks or 0, "brick") + (
        f", {found.petersen_bricks:,} Petersen" if found.petersen_bricks else ""
    )
    return [f"Lattice: rank {found.rank:,}, index {power_of_two(found.petersen_bricks or 0)}; {kind}; {bricks}"]


class EdgeNames:
    """An edge is written u-v, or u-v#id if it has a parallel edge."""

    def __init__(self, graph: Graph, spell: Callable[[Label], str] = label_text, backward: bool = False) -> None:
        self.graph, self._spell, self._step = graph, spell, -1 if backward else 1
        self._known: dict[int, str] = {}

    def name(self, edge: int) -> str:
        if edge not in self._known:
            pair = "-".join(map(self._spell, self.graph.vertices(self.graph.ends[edge, :: self._step])))
            self._known[edge] = f"{pair}#{edge}" if self._parallel[edge] else pair
        return self._known[edge]

    def all(self, edges: Iterable[int]) -> str:
        return " ".join(map(self.name, edges))

    def first_few(self, edges: list[int] | Ints, width: int = 70) -> str:
        return first_few(map(self.name, map(int, edges)), len(edges), width)

    def matching_bytes(self) -> int:
        """About how long a perfect matching is as text, judged by a sample of the edges."""
        sample = range(0, self.graph.edge_count, 1 + self.graph.edge_count // 500)
        return 12 + (len(self.all(sample).encode()) + 1) * (self.graph.vertex_count // 2) // max(len(sample), 1)

    @cached_property
    def _parallel(self) -> Mask:
        _, group, total = np.unique(pair_keys(self.graph.ends), return_inverse=True, return_counts=True)
        return total[group] > 1
