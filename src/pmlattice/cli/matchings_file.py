"""A user's list of matchings: lines of edge ids or of vertex pairs, JSON, or a 0/1 matrix.

Whether they are edges, and perfect matchings, is for `verify` to say. Only what cannot be read is an error here.
"""

import ast
import io
import json
import re
import warnings
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from pmlattice.cli.label_reader import LabelReader, Word, is_whole, whole_number
from pmlattice.errors import InputError
from pmlattice.formats.reading import read
from pmlattice.formats.tables import guess, row_syntax
from pmlattice.formats.tables.row_syntax import is_content
from pmlattice.formats.text.basis_traces import DAMAGED, find_trace
from pmlattice.formats.text.source import Source, quoted
from pmlattice.graph import Graph
from pmlattice.inputs.edge_lookup import EdgeLookup

_NUMBERING = re.compile(r"(?i)(?:(?:m|matching|member)[ _]?)?[0-9]+\s*(?::|=|[.)](?=\s))\s*")
_COLUMN = re.compile(r"(?i)edge ([0-9]{1,18})[: ]")
_OUR_SUMMARY = re.compile(r".*: [0-9,]+ vert\w+, [0-9,]+ edges?$|(Lattice|Basis|No perfect matching|Tutte set): ")


class _Row(NamedTuple):
    """The entries are all integers or all pairs, but a pair written u-v#id has become its id."""

    line: int | None
    entries: list[Any]
    bare: bool  # nothing but numbers
    header: bool = False


def read_matchings(source: Source, graph: Graph) -> list[list[Any]]:
    """Each matching is a list of edge ids or of pairs of labels."""
    if re.match(rb'(?i)\s*"?%+ ?MatrixMarket', source.peek(100)):
        return _market(source, graph)
    text, names = source.text(), LabelReader(graph)
    if '"edge_list"' not in text and (line := find_trace(text)) is not None:  # `basis --json` has flips too
        raise source.error(line, DAMAGED)
    document = _document(source, text)
    rows = list(_text_rows(source, text, names) if document is None else _json_rows(source, document, names))
    if (matrix := _matrix(source, rows, graph)) is not None:
        return matrix
    if graph.vertex_count > 4 and len(rows) > 1 and all(len(row.entries) == 1 + row.bare for row in rows):
        return _blocks(rows, names)
    if (
        document is None
        and graph.vertex_count == 4
        and [(row.bare, len(row.entries)) for row in rows] == [(True, 2)] * 2
    ):
        source.warn(None, "each line is read as the edge ids of a matching; for pairs of vertices write 0-1 2-3")
    for row in rows:
        if row.bare and len(row.entries) == graph.vertex_count and set(row.entries) == set(graph.labels):
            raise source.error(row.line, "this lists every vertex once, not edge ids; write pairs as 0-1 2-3")
    return [row.entries for row in rows]


def _document(source: Source, text: str) -> Any:
    """The value of a file that is one list of lists in JSON or Python, and None for a file of lines."""
    text = re.sub(r"(?m)^[ \t]*(#|//).*", "", text)
    if not re.match(r"\s*[\[{]", text):
        return None
    for parse in (json.loads, ast.literal_eval)[: 1 + (len(text) < 1 << 20)]:
        try:
            with warnings.catch_warnings(action="ignore"):
                value = parse(text.strip())
        except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
            continue
        if isinstance(value, dict):
            if not isinstance(value.get("matchings"), list):
                raise source.error(None, 'the object has no list "matchings"; `basis --json` writes one with --all')
            return value["matchings"]
        if isinstance(value, list) and all(isinstance(entry, list | set | dict) for entry in value):
            return value
    bare = re.sub(r'"(?:[^"\\\n]|\\.)*+"', "", text)
    if bare.count("[") != bare.count("]") or bare.count("{") != bare.count("}"):
        raise source.error(None, "the brackets do not pair off: the file is damaged or cut short")
    return None


def _json_rows(source: Source, document: list[Any], names: LabelReader) -> Iterator[_Row]:
    for place, matching in enumerate(document):
        if not isinstance(matching, list | set | dict):
            raise source.error(None, f"matching {place} is {quoted(matching)}, not a list")
        entries: list[Any] = []
        for entry in matching.items() if isinstance(matching, dict) else matching:
            entry = int(entry) if type(entry) is float and entry.is_integer() else entry
            if type(entry) is not int and not (isinstance(entry, list | tuple) and len(entry) == 2):
                raise source.error(None, f"matching {place} has {quoted(entry)}, which is no edge id and no pair")
            entries.append(entry if type(entry) is int else names.json_label(entry))
        if isinstance(matching, dict):  # a table of mates has each edge twice
            entries = list({frozenset(pair): pair for pair in entries}.values())
        yield _Row(None, entries, all(type(entry) is int for entry in entries))


def _text_rows(source: Source, text: str, names: LabelReader) -> Iterator[_Row]:
    started = False
    for line, content in enumerate(map(str.strip, text.split("\n")), 1):
        if not is_content(content) or (not started and _OUR_SUMMARY.match(content)):
            continue
        if (numbers := _numbers(content)) is not None:
            row = _Row(line, numbers, True)
        elif not started and (columns := _our_header(content)):
            row = _Row(line, columns, False, header=True)
        else:
            content = re.sub(r"\s#(\s.*)?$", "", content)
            numbering = _NUMBERING.match(content)
            words = names.words(content[numbering.end() if numbering else 0 :])
            if not started and _is_title(words, names):
                source.warn(line, f"{quoted(content)} is skipped as a title")
                continue
            row = _row(source, line, words, names)
        if row.entries:
            started = True
            yield row


def _numbers(content: str) -> list[int] | None:
    """Whole numbers with one separator throughout."""
    separator = re.search("[ ,;\t]|$", content)
    cells = content.split(separator[0] or " ") if separator else []
    known = {cell: None if cell.startswith("-") else whole_number(cell) for cell in set(cells)}
    values: list[Any] = [known[cell] for cell in cells]
    return values if set(map(type, known.values())) == {int} else None


def _our_header(content: str) -> list[int]:
    """The edge id of each column, which a spreadsheet may have moved."""
    if not _COLUMN.match(content.lstrip('"')):
        return []
    cells = row_syntax.cells(content, guess.find_separator([content]))
    return [int(found[1]) for cell in cells if (found := _COLUMN.match(cell))]


def _is_title(words: list[Word], names: LabelReader) -> bool:
    """Mostly words that name no vertex, and not joined as edges are."""
    joined = all("-" in word.gap for word in words[1::2] or words)
    return not joined and guess.is_title_among([word.text for word in words], names.knows)


def _row(source: Source, line: int, words: list[Word], names: LabelReader) -> _Row:
    """Words pair off if one kind of punctuation joins them and another parts the pairs, or if they are no numbers."""
    inner, outer = {word.gap for word in words[1::2]}, {word.gap for word in words[2::2]}
    joined = any(re.search("[-–—]", gap) for gap in inner | outer)
    numbers = all(is_whole(word.text) for word in words)
    nested = bool(words) and words[0].gap[1:] in ("(", "[", "{") and inner == {","}
    grouped = len(words) % 2 == 0 and not inner & outer and (joined or bool(outer) or nested)
    if numbers and not (grouped or joined):
        return _Row(line, [int(word.text) for word in words], True)
    if not grouped:
        odd = next((word.text for word in words if not names.knows(word.text) and not is_whole(word.text)), None)
        if odd is not None:
            raise source.error(line, f"{quoted(odd)} is neither an edge id nor a vertex")
        if len(words) % 2 or joined:
            raise source.error(line, "expected edge ids such as 0 2 5, or pairs of vertices such as a-b c-d")
    pairs = zip(words[::2], words[1::2], strict=True)
    return _Row(line, [_edge(source, line, u, v, names) for u, v in pairs], False)


def _edge(source: Source, line: int, u: Word, v: Word, names: LabelReader) -> Any:
    graph, pair = names.graph, (names.label(u.text), names.label(v.text))
    if v.edge is None:
        return pair
    if int(v.edge) >= graph.edge_count or set(graph.edges([int(v.edge)])[0]) != set(pair):
        raise source.error(line, f"edge {v.edge} does not join {quoted(u.text)} and {quoted(v.text)}")
    return int(v.edge)


def _blocks(rows: list[_Row], names: LabelReader) -> list[list[Any]]:
    """One edge a line, with a blank line or a comment between matchings. In JSON, the pairs of one matching."""
    matchings: list[list[Any]] = []
    previous = -1
    for line, entries, bare, _ in rows:
        if not matchings or (line is not None and line != previous + 1):
            matchings.append([])
        matchings[-1].append(names.json_label(entries) if bare else entries[0])
        previous = line or 0
    return matchings


def _matrix(source: Source, rows: list[_Row], graph: Graph) -> list[list[Any]] | None:
    """The matchings if the rows are a 0/1 matrix, perhaps under 4ti2's sizes or a header of edges. Otherwise None."""
    if not rows:
        return None
    top, columns = rows[0], list(range(graph.edge_count))
    below = len(rows) > 1 and _is_incidence(rows[1], graph)
    if top.header or (below and not top.bare and len(top.entries) == len(columns)):
        columns, rows = _columns(source, top, graph), rows[1:]
    elif _is_sizes(top, graph) and (below or [row.entries for row in rows] == [[0, len(columns)]]):
        (height, width), rows = top.entries, rows[1:]
        if height != len(rows) or width != len(columns):
            cause = f"{height} rows of {width} entries are declared, but {len(rows)} follow"
            raise source.error(top.line, f"{cause}, and the graph has {len(columns)} edges")
    elif not _is_incidence(top, graph):
        return None
    for row in rows:
        if len(row.entries) != len(columns):
            cause = f"a row has {len(row.entries):,} entries, but the graph has {len(columns):,} edges"
            raise source.error(row.line, cause)
        if not row.bare or not set(row.entries) <= {0, 1}:
            raise source.error(row.line, "a row of the matrix has an entry other than 0 and 1")
    return [[columns[i] for i in np.flatnonzero(row.entries)] for row in rows]


def _columns(source: Source, header: _Row, graph: Graph) -> list[int]:
    try:
        columns = EdgeLookup(graph).ids(header.entries).tolist()
    except InputError as error:
        raise source.error(header.line, error) from None
    if sorted(columns) != list(range(graph.edge_count)):
        raise source.error(header.line, f"the header must name each of the graph's {graph.edge_count:,} edges once")
    return columns


def _is_sizes(row: _Row, graph: Graph) -> bool:
    """With two edges, a row of the matrix has two entries too."""
    return row.bare and len(row.entries) == 2 and not _is_incidence(row, graph)


def _is_incidence(row: _Row, graph: Graph) -> bool:
    """Zeros and ones that cannot be edge ids, because one repeats or there is no edge 1."""
    if not row.bare or not set(row.entries) <= {0, 1}:
        return False
    if len(row.entries) == graph.edge_count <= 2:
        return sorted(row.entries) != list(range(graph.vertex_count // 2))
    return len(row.entries) > 2


def _market(source: Source, graph: Graph) -> list[list[Any]]:
    """The graph reader takes the matrix as rows against columns."""
    data = source.whole()
    sizes = re.search(rb"(?m)^[ \t]*([0-9]{1,18})[ \t]+([0-9]{1,18})\b", data)
    height, width = map(int, sizes.groups()) if sizes else (0, graph.edge_count)
    if width != graph.edge_count:
        raise source.error(None, f"the matrix has {width:,} columns, but the graph has {graph.edge_count:,} edges")
    if height > len(data):
        raise source.error(None, f"{height:,} rows are declared, which is more than the file can hold")
    stream: Any = io.BytesIO(data)
    stream.name = source.name
    matrix = next(read(stream, format="mtx", bipartite=True))
    if set(matrix.edge_data.get("weight", ())) - {1}:
        raise source.error(None, "the matrix has an entry other than 0 and 1")
    cells = matrix.ends[np.argsort(matrix.ends[:, 0], kind="stable")]
    stops = np.searchsorted(cells[:, 0], np.arange(height), side="right")
    return [row.tolist() for row in np.split(cells[:, 1] - height, stops)[:height]]
