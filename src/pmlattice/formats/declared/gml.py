"""GML: nested lists of keys and values. networkx's reader refuses many real files, and rounds weights."""

from collections.abc import Iterator
from html import unescape
from typing import Any

from pmlattice.formats.parsed.builder import NamedBuilder
from pmlattice.formats.parsed.record import Found
from pmlattice.formats.parsed.repeats import Rule
from pmlattice.formats.text.source import Source
from pmlattice.formats.text.tokens import Tokens
from pmlattice.formats.text.values import as_labels, value
from pmlattice.graph import Graph
from pmlattice.inputs.positions import point_of

_PATTERN = r'(?P<string>"(?:[^"\\]|\\"(?=[^\n"]*")|\\)*+")|(?P<word>[^\s\[\]"]+)|(?P<bracket>[\[\]])'


def _keys(tokens: Tokens) -> Iterator[str]:
    """The keys of a list, up to its closing bracket. The caller takes each one's value."""
    while not tokens.accept("]"):
        if tokens.kind != "word" or not (tokens.text[0].isalpha() or tokens.text[0] == "_"):
            raise tokens.expected("a key or ']'")
        yield tokens.take()


def _value(tokens: Tokens, depth: int = 0) -> Any:
    """Text or a dict. A key that comes again, as the coordinates of a position do, gets a list."""
    if tokens.kind in ("string", "word"):
        return unescape(tokens.take()[1:-1]) if tokens.kind == "string" else tokens.take()
    if depth > 100:
        raise tokens.source.error(tokens.line, "lists are nested more than 100 deep")
    if not tokens.accept("["):
        raise tokens.expected("a value")
    found: dict[str, list[Any]] = {}
    for key in _keys(tokens):
        found.setdefault(key, []).append(_value(tokens, depth + 1))
    return {key: items[0] if len(items) == 1 else items for key, items in found.items()}


def _field(source: Source, line: int, item: Any, kind: str, name: str) -> str:
    if not isinstance(item, dict) or not isinstance(item.get(name), str):
        raise source.error(line, f"{kind} needs exactly one {name}")
    return item.pop(name)


def read(source: Source) -> Found:
    tokens = Tokens(source, r"\s+|#[^\n]*", _PATTERN)
    while tokens.kind != "end":
        if tokens.kind != "word":
            raise tokens.expected("a key such as 'graph'")
        line, key = tokens.line, tokens.take().lower()
        if key == "graph":
            if not tokens.accept("["):
                raise tokens.expected("'['")
            yield line, _graph(source, tokens, line)
        elif key in ("node", "edge"):
            raise source.error(line, f"this {key} stands outside 'graph [ ... ]'")
        else:
            _value(tokens)


def _graph(source: Source, tokens: Tokens, start: int) -> Graph:
    """The vertices take their labels if all have one and no two the same, and otherwise their ids."""
    graph, rule, labels, edges = NamedBuilder(source, start), Rule.PARALLEL, [], []
    for key in _keys(tokens):
        line, item = tokens.line, _value(tokens)
        key = key.lower()
        if key == "node":
            v = graph.declare(line, _field(source, line, item, "a node", "id"))
            labels.append(item.get("label", item.get("name")))
            graph.points[v] = point_of(item)
        elif key == "edge":
            ends = [_field(source, line, item, "an edge", name) for name in ("source", "target")]
            edges.append((line, ends, {name: value(text) for name, text in item.items() if isinstance(text, str)}))
        elif key == "directed":
            graph.arcs = item == "1"
        elif key == "multigraph" and item == "1":
            rule = Rule.MULTIGRAPH
        elif key in ("name", "label") and isinstance(item, str):
            graph.name = item
    for line, (u, w), attributes in edges:
        graph.edge(graph.declared(line, u), graph.declared(line, w), attributes)
    usable = len({label for label in labels if label and isinstance(label, str)}) == len(labels)
    return graph.graph(as_labels(labels if usable else graph.numbers), rule)
