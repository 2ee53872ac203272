"""SMILES: one molecule a line and then its name, or a table with a column called smiles."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from pmlattice.errors import TooLarge
from pmlattice.formats.molecules.conjugation import MAX_ATOMS, conjugated_graph, toolkit
from pmlattice.formats.molecules.smiles_syntax import SMILES_HEADER, smiles_column
from pmlattice.formats.parsed.record import Batch, line_batches
from pmlattice.formats.tables import row_syntax
from pmlattice.formats.text.source import Context, Source, quoted
from pmlattice.graph import Graph


@dataclass(frozen=True)
class _Parser:
    context: Context
    separator: str = " "
    column: int = 0
    name_column: int | None = None

    def __call__(self, line: int, data: bytes) -> Graph:
        text = self.context.decode(line, data)
        row = text.split() if self.separator == " " else row_syntax.cells(text, self.separator)
        smiles = "".join(row[self.column : self.column + 1])
        if len(smiles) > 10 * MAX_ATOMS:
            raise self.context.error(line, TooLarge(f"the SMILES is longer than {10 * MAX_ATOMS:,} characters"))
        if not smiles or not smiles.isascii() or not smiles.isprintable():
            raise self.context.error(line, f"{quoted(smiles)} is not a valid SMILES string")
        names = row[1:] if self.name_column is None else row[self.name_column : self.name_column + 1]
        return conjugated_graph(self.context, line, smiles, " ".join(names), smiles=True)


def _layout(context: Context, lines: list[str]) -> tuple[_Parser, int]:
    """The parser for a file that starts with these lines, and the line of its header, or 0."""
    rows = [(n, text) for n, text in enumerate(lines[:200], 1) if row_syntax.is_content(text)] or [(0, "")]
    start, first = next((row for row in rows[:2] if SMILES_HEADER.search(row[1])), rows[0])
    separator = next((mark for mark in "\t,;" if mark in first), " ")
    names = [cell.lower() for cell in row_syntax.cells(first, separator)]
    column = next((i for i, name in enumerate(names) if "smiles" in name), None)
    if column is not None:
        named = (i for word in ("name", "title", "id") for i, name in enumerate(names) if word in name)
        return _Parser(context, separator, column, next(named, len(names))), start
    separator = separator if separator in first.split(" ")[0] else " "
    named_first = smiles_column([text for _, text in rows]) == 1
    return _Parser(context, separator, 1, 0) if named_first else _Parser(context, separator), 0


def batches(source: Source, size: int) -> Iterator[Batch]:
    toolkit(source)
    parser, start = _layout(Context(source.name, depict=source.depict), row_syntax.head_lines(source)[0])
    for line, block in source.blocks(start + 1):
        yield from line_batches(line, block, parser, size // 8)
