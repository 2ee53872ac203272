"""Read the vertices and edges of a known graph in a line of a user's text."""

import json
import re
from functools import cached_property
from typing import Any, NamedTuple

from pmlattice.cli.wording import spelling
from pmlattice.formats.text.values import number, spelled
from pmlattice.graph import Graph, Label

_NUMERAL = re.compile(r"-?[0-9]{1,18}(\.[0-9]{1,30})?([eE][-+]?[0-9]{1,2})?")
_QUOTED = r""""(?:[^"\\]|\\.)*+"|'[^']*+'"""


class Word(NamedTuple):
    """`gap` is the punctuation before it: " " for blanks alone. `edge` is the id that follows it after a #."""

    gap: str
    text: str
    edge: str | None


class LabelReader:
    def __init__(self, graph: Graph) -> None:
        self.graph = graph

    def knows(self, text: str) -> bool:
        return text in self._labels

    def label(self, text: str) -> Label:
        """The vertex that the text spells. Other text stays as it is, for a message."""
        if text in self._labels:
            return self._labels[text]
        return text if (whole := whole_number(text)) is None else whole

    def json_label(self, value: Any) -> Label:
        """JSON has no tuples, and its keys are always text."""
        if isinstance(value, list | tuple):
            return tuple(map(self.json_label, value))
        return self.label(spelling(value) if isinstance(value, str) and self.knows(spelling(value)) else str(value))

    def words(self, line: str) -> list[Word]:
        found, last = [], 0
        line = re.sub(_QUOTED, self._unquoted, line)
        for match in self._pattern.finditer(line):
            text = re.sub(r",\s+", ",", match[1]).replace("'", "") if match[1][0] == "(" else match[1]
            found.append(Word("".join(line[last : match.start()].split()) or " ", text, match[2]))
            last = match.end()
        return found

    def _unquoted(self, match: re.Match[str]) -> str:
        """Quotes stay around a label. Around anything else they are a spreadsheet's, and go."""
        inside = match[0][1:-1]
        if self.knows(match[0]):
            return match[0]
        return spelling(inside) if self.knows(inside) else inside

    @cached_property
    def _labels(self) -> dict[str, Label]:
        labels = self.graph.labels
        loose = {spelled(label): label for label in labels}
        quoted = {json.dumps(label): label for label in labels if isinstance(label, str)}
        escaped = {spelling(label, in_ascii=True): label for label in labels if isinstance(label, tuple)}
        return loose | quoted | escaped | {spelling(label): label for label in labels}

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        """A hyphen joins two ends. It is a sign too, or brackets are a label, only in a graph that has such labels."""
        labels = self.graph.labels
        word = r"""[^\s,;|()\[\]{}"<>–—#-]+"""
        sign = "(?:(?<![^\\s,;(\\[{])-(?=[0-9]))?"
        if any(isinstance(label, int | float) and label < 0 for label in labels):
            sign = r"(?:(?<![\w\")])-(?=[0-9]))?"
        nested = r"|\([^()]*+\)" if any(isinstance(label, tuple) for label in labels) else ""
        return re.compile(rf'("(?:[^"\\]|\\.)*+"{nested}|{sign}{word})(?:#([0-9]{{1,18}}))?')


def whole_number(text: str) -> int | None:
    """NumPy and spreadsheets may write 1 as 1.0 or 1.000e+00."""
    found = number(text) if _NUMERAL.fullmatch(text) else None
    return found if isinstance(found, int) else None


def is_whole(text: str) -> bool:
    return bool(re.fullmatch(r"-?[0-9]{1,18}", text))
