"""Edge lists, CSV and TSV: one edge a row, then its weight or other attributes."""

from __future__ import annotations

import ast
import re
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pmlattice.formats.parsed.repeats import Rule, resolve_repeats
from pmlattice.formats.tables import row_syntax
from pmlattice.formats.text.digits import scan_integers
from pmlattice.formats.text.source import Source, quoted
from pmlattice.formats.text.values import as_labels, numbers, value
from pmlattice.graph import Graph, Ints, ints, trusted
from pmlattice.inputs.convert import number_integers
from pmlattice.inputs.matrix_cells import side_labels

_WEIGHT_NAMES = ("weight", "weights", "w", "value", "wt")


@dataclass
class Layout:
    """What stands above the first edge, and how the rows are laid out."""

    separator: str
    start: int = 1  # the line of the first edge
    ends: tuple[int, int] = (0, 1)
    header: list[str] = field(default_factory=list)
    may_be_title: bool = False  # the header has only the right number of words
    sizes: list[int] = field(default_factory=list)  # from rows before the edges: vertices, and perhaps edges
    width: int = 2
    declared: bool = False
    bipartite: bool = False
    arcs: bool = False


class _Ends:
    """The ends read so far: arrays of integer labels until a row has other text, and then numbers of names."""

    def __init__(self) -> None:
        self.parts: list[NDArray[Any]] = [np.empty(0, dtype=np.int32)]
        self.numbers: dict[str, int] = {}
        self.count = 0

    def add_integers(self, labels: NDArray[np.int64]) -> None:
        if self.numbers:
            self.add_names(list(map(str, labels.tolist())))
        else:
            self.parts.append(ints(labels) if labels.size and labels.max() < 2**31 else labels)
            self.count += len(labels) // 2

    def add_names(self, names: list[str]) -> None:
        if not self.numbers:
            scanned = scan_integers(" ".join(names).encode() + b"\n") if "".join(names).isdigit() else None
            if scanned:
                return self.add_integers(scanned[0])
            if names:
                self.parts = [self._numbered(list(map(str, part.tolist()))) for part in self.parts]
        self.parts.append(self._numbered(names))
        self.count += len(names) // 2
        return None

    def _numbered(self, names: list[str]) -> Ints:
        known = self.numbers
        return ints([known.setdefault(name, len(known)) for name in names])

    def graph(self) -> Graph:
        """Integer labels come in increasing order, and text in order of first appearance."""
        flat = np.concatenate(self.parts).reshape(-1, 2)
        self.parts.clear()
        ends, labels = (ints(flat), as_labels(self.numbers)) if self.numbers else number_integers(flat)
        return trusted(len(labels), ends, labels)


def read_rows(source: Source, layout: Layout) -> Graph | None:
    """One edge for each row, or None if the file has nothing but comments."""
    ends = _Ends()
    columns: dict[str, list[Any]] = {}
    for first, block in source.blocks(layout.start):
        if not (_add_integers(block, layout, ends, columns) or _add_words(block, layout, ends, columns)):
            _add_rows(source, first, block, layout, ends, columns)
        source.check_size(first, len(ends.numbers), ends.count)
    for column in columns.values():
        column += [None] * (ends.count - len(column))
    if len(columns) == 1 and not any(isinstance(item, str) for column in columns.values() for item in column):
        columns.setdefault("weight", *columns.values())
    if not ends.count and layout.start == 1 and not layout.declared:
        return None
    if not ends.count:
        source.warn(None, "it lists no edges")
    graph = ends.graph()
    return trusted(graph.vertex_count, graph.ends, graph.labels, edge_data=columns)


def finished(graph: Graph, layout: Layout, source: Source) -> Graph:
    """The graph that these rows mean, given their sides, arcs and repeated pairs."""
    arcs = layout.arcs or any("Directed" in graph.edge_data.get(name, ()) for name in ("Type", "type"))
    rule = Rule.MULTIGRAPH if layout.declared else Rule.PARALLEL
    return resolve_repeats(_two_sided(graph) if layout.bipartite else graph, rule, source, arcs=arcs)


def _column(columns: dict[str, list[Any]], name: str, length: int) -> list[Any]:
    """The named column, padded to the number of edges before the next."""
    column = columns.setdefault(name, [])
    if len(column) < length:
        column += [None] * (length - len(column))
    return column


def _names(layout: Layout, width: int) -> list[tuple[int, str]]:
    """The position and name of each column of attributes. An unnamed third column is the weight."""
    given = [*layout.header, *[""] * width][:width]
    names = {i: name for i, name in enumerate(given) if i not in layout.ends and (name or i > max(layout.ends))}
    weight = next((i for word in _WEIGHT_NAMES for i, name in names.items() if name.lower() == word), None)
    if weight is None and names.get(2) == "":
        weight = 2
    taken = [name.lower() for name in names.values()]
    unique = {i: name if name and taken.count(name.lower()) == 1 else f"column {i + 1}" for i, name in names.items()}
    return [(i, "weight" if i == weight else name) for i, name in unique.items()]


def _add_integers(block: bytes, layout: Layout, ends: _Ends, columns: dict[str, list[Any]]) -> bool:
    """The fast path, for a block of plain integers in rows of the usual width."""
    scanned = scan_integers(block, ord(layout.separator)) if len(layout.separator) == 1 else None
    width = layout.width
    if not scanned or width <= max(layout.ends) or ((scanned[1] != width) & (scanned[1] != 0)).any():
        return False
    rows = scanned[0].reshape(-1, width)
    for position, name in _names(layout, width) if len(rows) else ():
        _column(columns, name, ends.count).extend(rows[:, position].tolist())
    ends.add_integers(rows[:, layout.ends].ravel())
    return True


def _add_words(block: bytes, layout: Layout, ends: _Ends, columns: dict[str, list[Any]]) -> bool:
    """The next fastest path, for a block of ASCII rows that hold simple labels, and numbers for attributes."""
    width, separator = layout.width, layout.separator
    word, gap = r"[\w.+:-][\w.+:/-]*+", "[ \t]++" if separator == " " else re.escape(separator)
    pattern = rf"(?:(?:{word}(?:{gap}{word}){{{width - 1}}})? *+\n)*+"
    if len(separator) > 1 or width <= max(layout.ends) or not re.fullmatch(pattern.encode(), block):
        return False
    words = block.decode().replace(separator, " ").split()
    names = [""] * (2 * len(words) // width)
    names[::2], names[1::2] = (words[end::width] for end in layout.ends)
    found = [(name, numbers(words[position::width])) for position, name in _names(layout, width) if words]
    if (layout.header and layout.header[layout.ends[0]] in names) or any(x is None for _, xs in found for x in xs):
        return False
    if separator == ";" and found and b"." in block:  # the point may part thousands
        return False
    for name, items in found:
        _column(columns, name, ends.count).extend(items)
    ends.add_names(names)
    return True


def _add_rows(
    source: Source, first: int, block: bytes, layout: Layout, ends: _Ends, columns: dict[str, list[Any]]
) -> None:
    (a, b), names, separator = layout.ends, list[str](), layout.separator
    attributes = _names(layout, max(layout.width, 3))
    for line, text in source.split(first, block, row_syntax.COMMENTS, keep_tabs=True):
        if '"' in text and separator != " ":
            row_syntax.check_quotes(source, line, text)
        row = row_syntax.cells(text, separator)
        if not row or row in (layout.header, layout.header[1:]):
            continue
        if len(row) <= max(a, b) or not (row[a] and row[b]):
            raise source.error(line, f"an edge needs two vertices, but the row is {quoted(text)}")
        if "#" in text and not layout.declared:
            _check_marked(source, line, row[a], row[b])
        if len(row) > 2:
            edge = ends.count + len(names) // 2
            for name, item in _attributes(row, attributes, layout, source, line):
                _column(columns, name, edge).append(item)
        names += (row[a], row[b])
    ends.add_names(names)


def _check_marked(source: Source, line: int, *labels: str) -> None:
    for label in labels:
        source.check_cell(line, label)
    if labels[1].startswith("#"):
        source.warn(
            line, f"{quoted(labels[1])} is a vertex, but a row that starts with an unquoted # is a comment", "#"
        )


def _attributes(
    row: list[str], names: list[tuple[int, str]], layout: Layout, source: Source, line: int
) -> list[tuple[str, Any]]:
    if len(row) == 3 and row[2].startswith("{") and not layout.header:
        return _dictionary(row[2], source, line)
    if len(row) > max(layout.width, 2 if layout.header else 3) or layout.separator == "->":
        raise source.error(line, f"the row has {len(row)} cells, but the first has {layout.width}")
    found = [(name, _cell(row[i], layout, source, line)) for i, name in names if i < len(row)]
    if layout.header and isinstance(weight := dict(found).get("weight"), str):
        source.warn(line, f"the weight {quoted(weight)} is not a number, and is kept as text", "text")
    if not layout.header and isinstance(found[0][1], str):
        if layout.separator == " " and len(row) != layout.width:
            raise source.error(line, f"the weight {quoted(row[2])} is not a number; quote a label that has blanks")
        source.warn(line, f"the third column holds {quoted(row[2])}, not a number; the ends are the first two", "text")
    return found


def _cell(text: str, layout: Layout, source: Source, line: int) -> Any:
    if "," in text and re.fullmatch(r"[+-]?[0-9]+,[0-9]+([eE][+-]?[0-9]+)?", text):
        if re.fullmatch(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}", text):
            source.warn(line, f"the comma in {quoted(text)} is read as a decimal point", "comma")
        text = text.replace(",", ".")
    elif layout.separator == ";" and re.fullmatch(r"[+-]?[1-9][0-9]{0,2}\.[0-9]{3}", text):
        source.warn(line, f"the point in {quoted(text)} is read as a decimal point", "point")
    return value(text)


def _dictionary(text: str, source: Source, line: int) -> list[tuple[str, Any]]:
    """The attributes that networkx writes, as in {'weight': 0.5}. Numbers are taken from the text, not as floats."""
    if text == "{}":
        return []
    try:
        tree = ast.parse(text if len(text) < 10_000 else "", mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        tree = None
    if not isinstance(tree, ast.Dict):
        raise source.error(line, f"{quoted(text)} is not a dict of attributes")
    found = {}
    for key, item in zip(tree.keys, tree.values, strict=True):
        if isinstance(key, ast.Constant):
            written = re.sub(r"^np\.\w+\((.*)\)$", r"\1", ast.get_source_segment(text, item) or "")
            is_text = isinstance(item, ast.Constant) and isinstance(item.value, str | None)
            found[str(key.value)] = getattr(item, "value", None) if is_text else value(written)
    return list(found.items())


def _two_sided(graph: Graph) -> Graph:
    """Make the two columns separate sets of vertices, renaming them only if they share a label."""
    (left, rows), (right, columns) = (np.unique(side, return_inverse=True) for side in graph.ends.T)
    if not np.intersect1d(left, right).size:
        return graph
    labels = side_labels(graph.vertices(left), graph.vertices(right))
    return trusted(len(labels), ints(np.column_stack([rows, columns + len(left)])), labels, edge_data=graph.edge_data)
