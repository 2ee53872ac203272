"""Adjacency lists whose rows start with their vertex: "1: 2 5 6" (House of Graphs, showg, genreg) or "1 2 5 6"."""

import re
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple, TypeAlias

from pmlattice.formats.parsed.builder import NamedBuilder
from pmlattice.formats.parsed.record import Found
from pmlattice.formats.parsed.repeats import Rule, pair_keys
from pmlattice.formats.tables import row_syntax
from pmlattice.formats.text.source import Source, quoted
from pmlattice.formats.text.values import NUMBER, as_labels, value
from pmlattice.graph import Graph
from pmlattice.inputs.matrix_cells import one_sided


class Layout(NamedTuple):
    """With neither `weighted` nor `split`, a colon or an arrow follows each row's vertex."""

    weighted: re.Pattern[str] | None  # one of WEIGHTED_FORMS
    split: Callable[[str], list[str]] | None
    by_networkx: bool


class _Row(NamedTuple):
    line: int
    neighbours: list[str]
    weights: list[Any] | None = None


_Rows: TypeAlias = dict[str, _Row]

ROW = re.compile(r"""("[^"]*"|[^\s:,;"]+)\s*(?::(?!//)|->)(.*)""")
_TITLE = re.compile(r"(?:graph\b.*?(?:order ([0-9]+)\.?)?|n ?= ?([0-9]+).*|\$\$)", re.IGNORECASE)
_WORD = re.compile(r""""([^"]*)"|'([^']*)'|([^\s,;\[\](){}]+)""")
WEIGHTED_ROW = re.compile(r"(\w+)(?: *:|\s*->|\s|$)\s*(.*)")
WEIGHTED_FORMS = [  # a neighbour and the weight of its edge
    re.compile(form.replace("N", r"(\w++)").replace("W", r"([-+]?[0-9.]++(?:[eE][-+]?[0-9]++)?)"))
    for form in (r"N,W(?![^\s;])", r"N, W(?=\t|$)", r"N:W", r"N ?\(W\)", r"[(\[]'?N'?, ?W[)\]]")
]


def words_of(text: str) -> list[str]:
    return ["".join(parts) for parts in _WORD.findall(text.partition(" #")[0].rstrip("."))]


def weighted_entries(form: re.Pattern[str], text: str) -> list[tuple[str, str]] | None:
    *parts, end = re.split(rf"(?<!\w){form.pattern}", text.rstrip(" ,;"))
    if ("".join(parts[::3]) + end).strip(" \t,;[]") or not all(map(NUMBER.fullmatch, parts[2::3])):
        return None
    return list(zip(parts[1::3], parts[2::3], strict=True))


def read(source: Source, layout: Layout) -> Found:
    if layout.weighted:
        graphs = _weighted_rows(source, layout.weighted)
    else:
        graphs = _bare_rows(source, layout.split) if layout.split else _colon_rows(source)
    for rows in filter(None, graphs):
        graph = _graph(source, rows)
        if graph.vertex_count > len(rows) and layout.by_networkx:
            fact = f"{quoted(graph.labels[len(rows)])} has no row, though networkx gives each vertex one"
            source.warn(None, f"{fact}: is the file cut short, or do its labels hold blanks?")
        yield next(iter(rows.values())).line, graph


def by_networkx(lines: list[str]) -> bool:
    return any(line.startswith("# GMT ") for line in lines[:3])


def _weighted_rows(source: Source, form: re.Pattern[str]) -> Iterator[_Rows]:
    rows: _Rows = {}
    for line, text in source.lines(row_syntax.COMMENTS):
        if (row := WEIGHTED_ROW.fullmatch(text)) and (entries := weighted_entries(form, row[2])) is not None:
            _add(source, rows, row[1], _Row(line, [name for name, _ in entries], [value(word) for _, word in entries]))
        elif row_syntax.is_content(text):
            raise source.error(line, f"expected a vertex, then neighbours with weights, not {quoted(text)}")
    yield rows


def _bare_rows(source: Source, split: Callable[[str], list[str]]) -> Iterator[_Rows]:
    rows: _Rows = {}
    for line, text in source.lines(row_syntax.COMMENTS):
        if words := split(text):
            _add(source, rows, words[0], _Row(line, words[1:]))
    yield rows


def _colon_rows(source: Source) -> Iterator[_Rows]:
    """A graph ends at a title, or when its first vertex comes again. Words below numbered rows are invariants."""
    rows: _Rows = {}
    first, order, last = "", (0, ""), [""]
    closed = False
    invariant = ""  # the first one below the rows of this graph
    for line, text in source.lines(row_syntax.COMMENTS):
        title, row = _TITLE.fullmatch(text), ROW.fullmatch(text)
        key = row[1].strip("\"'") if row else ""
        if closed and text.isascii() and text.isdigit():  # `listg -q` gives the order alone
            title = _TITLE.fullmatch(f"n={text}")
        closed = bool(title) or text.endswith(";")
        if title or (row and key == first and invariant != "Taillenweite"):  # genreg goes on with permutations
            yield _counted(source, rows, *order)
            rows, first, invariant = {}, "", ""
            order = (line, title[1] or title[2] or "") if title else (0, "")
        if title or invariant or not text.strip(",;{}"):
            continue
        if first.isdigit() and text[0].isalpha() and ":" in text:
            invariant = text.partition(":")[0]
        elif row:
            first, last = first or key, words_of(row[2])
            _add(source, rows, key, _Row(line, last))
        elif rows and re.fullmatch(r"[0-9 ]+;?", text) and (text.endswith(";") or len(last) > 8):
            last += words_of(text)  # showg folds long rows
        elif rows:
            raise source.error(line, f"expected a row such as '1: 2 5 6', not {quoted(text)}")
    yield _counted(source, rows, *order)


def _counted(source: Source, rows: _Rows, line: int, order: str) -> _Rows:
    if order and source.natural(line, order, "the number of vertices") != len(rows):
        raise source.error(line, f"{order} vertices are declared, but {len(rows)} rows follow")
    return rows


def _add(source: Source, rows: _Rows, key: str, row: _Row) -> None:
    if key in rows:
        raise source.error(row.line, f"the vertex {quoted(key)} already has a row, on line {rows[key].line}")
    rows[key] = row


def _graph(source: Source, rows: _Rows) -> Graph:
    """Each edge may be listed at both ends or at one; a mixture suggests a damaged file."""
    start, example, _ = next(iter(rows.values()))
    mark = example[-1:]
    ended = mark in (["0"], ["-1"]) and mark[0] not in rows and all(row[-1:] == mark for _, row, _ in rows.values())
    graph = NamedBuilder(source, start)
    numbered = all(key.isdigit() for key in rows)
    for key in rows:
        graph.vertex(key)
    for u, (line, row, weights) in enumerate(rows.values()):
        for i, word in enumerate(row[:-1] if ended else row):
            if numbered and not word.isdigit():
                raise source.error(line, f"the neighbour {quoted(word)} is not a vertex number")
            graph.edge(u, graph.vertex(word), {"weight": weights[i]} if weights else {})
    ends, labels = graph.ends(), as_labels(graph.numbers)
    rising, falling = pair_keys(ends[ends[:, 0] < ends[:, 1]]), pair_keys(ends[ends[:, 0] > ends[:, 1]])
    if (pair := one_sided(ends)) and not set(rising.tolist()).isdisjoint(falling.tolist()):
        u_name, v_name = (quoted(labels[end]) for end in pair)
        message = f"{u_name} lists {v_name}, which does not list it in return; that is read as an edge all the same"
        source.warn([*rows.values()][pair[0]].line, message, "one-sided")
    return graph.graph(labels, Rule.NEIGHBOURS)
