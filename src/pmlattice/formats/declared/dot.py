"""The DOT language of Graphviz. A vertex's label is its id; ports and styling are passed over."""

from __future__ import annotations

import re
from itertools import pairwise, product
from typing import Any

from pmlattice.formats.parsed.builder import NamedBuilder
from pmlattice.formats.parsed.record import Found
from pmlattice.formats.parsed.repeats import Rule
from pmlattice.formats.text.source import Source
from pmlattice.formats.text.tokens import Tokens
from pmlattice.formats.text.values import as_labels, value
from pmlattice.inputs.positions import point_of

_BLANK = r"\s+|//[^\n]*|#[^\n]*|/\*.*?\*/"
_PATTERN = (
    r'(?P<string>"(?:[^"\\]|\\.)*+")|(?P<arrow>--|->)'
    r"|(?P<word>-?(?:[\w.\x80-\U0010ffff]|(?<=[0-9][eE])[+-](?=[0-9]))+)"
)
_ANGLE = re.compile("[<>]")


class _Parser:
    def __init__(self, tokens: Tokens, graph: NamedBuilder) -> None:
        self.tokens, self.graph = tokens, graph
        self.strict = bool(self.keyword("strict"))
        self.places: dict[tuple[int, int, str], int] = {}  # of the edges that a later statement can name again
        self.subgraphs: dict[str, dict[int, None]] = {}

    def keyword(self, *words: str) -> str:
        tokens = self.tokens
        return tokens.take().lower() if tokens.kind == "word" and tokens.text.lower() in words else ""

    def name(self) -> str:
        tokens = self.tokens
        if tokens.kind == "word":
            return tokens.take()
        if tokens.text == "<":
            return self.html()
        parts: list[str] = []
        while not parts or tokens.accept("+"):
            if tokens.kind != "string":
                raise tokens.expected("a name")
            parts.append(tokens.take()[1:-1].replace("\\\n", "").replace('\\"', '"'))
        return "".join(parts)

    def html(self) -> str:
        tokens, depth = self.tokens, 0
        for match in _ANGLE.finditer(tokens.document, tokens.start):
            depth += 1 if match[0] == "<" else -1
            if not depth:
                tokens.text, tokens.stop = tokens.document[tokens.start + 1 : match.start()], match.end()
                return tokens.take()
        raise tokens.source.error(tokens.line, "an HTML string is never closed")

    def attributes(self) -> dict[str, str]:
        tokens, found = self.tokens, {}
        while tokens.accept("["):
            while not tokens.accept("]"):
                key = self.name()
                found[key] = self.name() if tokens.accept("=") else "true"
                _ = tokens.accept(",") or tokens.accept(";")
        return found

    def body(self, defaults: dict[str, Any], depth: int) -> dict[int, None]:
        """The statements between braces. Returns their vertices, in order."""
        tokens, members = self.tokens, dict[int, None]()
        if depth > 100:
            raise tokens.source.error(tokens.line, "subgraphs are nested more than 100 deep")
        if not tokens.accept("{"):
            raise tokens.expected("'{'")
        while not tokens.accept("}"):
            if tokens.kind == "end":
                raise tokens.expected("'}'")
            if kind := self.keyword("graph", "node", "edge"):
                given = self.attributes()
                if kind == "edge":
                    defaults = defaults | {key: value(text) for key, text in given.items()}
                elif kind == "graph" and not depth:
                    self.graph.name = given.get("name", self.graph.name)
            elif not tokens.accept(";"):
                members.update(dict.fromkeys(self.statement(defaults, depth)))
        return members

    def statement(self, defaults: dict[str, Any], depth: int) -> list[int]:
        tokens, graph = self.tokens, self.graph
        groups = [self.group(defaults, depth)]
        while tokens.kind == "arrow":
            graph.arcs |= tokens.take() == "->"
            groups.append(self.group(defaults, depth))
        given = self.attributes()
        if len(groups) == 1:
            if (point := point_of(given)) is not None:
                graph.points.update(dict.fromkeys(groups[0], point))
            return groups[0]
        own = {key: value(text) for key, text in given.items()}
        attributes = defaults | own if own else defaults
        for tails, heads in pairwise(groups):
            if len(tails) > 1:
                tokens.source.check_size(tokens.line, 0, len(graph.attributes) + len(tails) * len(heads))
            for u, v in product(tails, heads):
                if (earlier := self.earlier(u, v, given.get("key"))) is None:
                    graph.edge(u, v, attributes)
                else:
                    graph.attributes[earlier] = {**graph.attributes[earlier], **own}
        return [v for group in groups for v in group]

    def earlier(self, u: int, v: int, key: str | None) -> int | None:
        """The edge that this one names again, by its key or in a strict graph. Otherwise it is noted as the next."""
        if (key is None and not self.strict) or self.tokens.source.repeats == "parallel":
            return None
        u, v = (u, v) if self.graph.arcs or u < v else (v, u)
        place = self.places.setdefault((u, v, "" if self.strict else key or ""), len(self.graph.attributes))
        return place if place < len(self.graph.attributes) else None

    def group(self, defaults: dict[str, Any], depth: int) -> list[int]:
        """The vertices of a subgraph, or of names parted by commas; none for a setting such as rankdir=LR."""
        tokens = self.tokens
        if tokens.text == "{" or self.keyword("subgraph"):
            members = {} if tokens.text == "{" else self.subgraphs.setdefault(self.name(), {})
            if tokens.text == "{":
                members.update(self.body(defaults, depth + 1))
            return list(members)
        found: list[int] = []
        while not found or tokens.accept(","):
            name = self.name()
            if tokens.accept("="):
                self.name()
                tokens.accept(",")
                return found
            found.append(self.graph.vertex(name))
            while tokens.accept(":"):
                self.name()
        return found


def read(source: Source) -> Found:
    tokens = Tokens(source, _BLANK, _PATTERN)
    while tokens.kind != "end":
        graph = NamedBuilder(source, tokens.line)
        parser = _Parser(tokens, graph)
        rule = Rule.STRICT if parser.strict else Rule.PARALLEL
        if not parser.keyword("graph", "digraph"):
            raise tokens.expected("'graph' or 'digraph'")
        graph.name = "" if tokens.text == "{" else parser.name()
        parser.body({}, 0)
        tokens.accept(";")
        yield graph.line, graph.graph(as_labels(graph.numbers), rule)
