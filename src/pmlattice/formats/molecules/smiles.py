"""SMILES and CXSMILES: one molecule a line with its name, or a table with a column of them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from pmlattice.formats.molecules.layout import Layout, layout_of
from pmlattice.formats.molecules.parser import context_for, molecule_at
from pmlattice.formats.parsed.record import Batch, Record, line_blocks
from pmlattice.formats.tables import row_syntax
from pmlattice.formats.text.source import Context, Source, quoted
from pmlattice.graph import Graph
from pmlattice.inputs.molecules.toolkit import parsed_smiles

COST = 8  # a byte of SMILES is as much work as this many of graph6, by which batches are sized
LONGEST_WAIT = 1 << 22  # bytes; quotes that do not pair off within so many are stray ones

_QUOTED = rb'"(?:[^"]|"")*+"'
_ROW = re.compile(rb"(?m)^(?:(?:%b(?=[,;\t\n]|\Z)|[^,;\t\n]*+)[,;\t]?)++" % _QUOTED)


@dataclass(frozen=True)
class _Parser:
    context: Context
    layout: Layout

    def __call__(self, line: int, data: bytes) -> Graph:
        smiles, name = self.layout.smiles_and_name(self.context.decode(line, data))
        if not smiles:
            raise self.context.error(line, "the row has no SMILES")
        if " " in smiles.partition(" |")[0]:  # RDKit would read only as far as the blank
            raise self.context.error(line, f"{quoted(smiles)} is not valid SMILES: it has a blank in it")
        return molecule_at(self.context, line, parsed_smiles, smiles, name)

    def name_in(self, data: bytes) -> str:
        return self.layout.smiles_and_name(data.decode(errors="replace"))[1]


@dataclass(frozen=True)
class _Rows:
    """A block of lines, less empty rows, rules and the header, which comes again where files were joined."""

    first: int
    block: bytes
    parser: _Parser
    header: bytes

    def __iter__(self) -> Iterator[Record]:
        blanks = b" " if self.parser.layout.separator == "\t" else None  # a tab may close an empty first cell
        for line, text in enumerate(self.block.split(b"\n"), self.first):
            text = text.rstrip().lstrip(blanks)
            if text != self.header and (text[:1].isupper() or row_syntax.is_content(text.decode("latin-1"))):
                yield Record(line, text, self.parser)


def batches(source: Source, size: int) -> Iterator[Batch]:
    lines = _unbroken("\n".join(row_syntax.head_lines(source)[0]).encode()).decode().split("\n")
    layout = layout_of(lines)
    if layout.is_doubtful:
        source.warn(layout.header, f"{quoted(lines[layout.header - 1])} is taken for a header")
    parser, header = _Parser(context_for(source), layout), lines[layout.header - 1].strip() if layout.header else ""
    for first, block in _whole_rows(source.blocks(layout.header + 1)):
        for line, part in line_blocks(first, block, -(-size // COST)):
            yield Batch(line, _Rows(line, part, parser, header.encode()))


def _whole_rows(blocks: Iterator[tuple[int, bytes]]) -> Iterator[tuple[int, bytes]]:
    """A block that ends within quotes waits for the next."""
    for first, block in blocks:
        limit = len(block) + LONGEST_WAIT
        while block.count(b'"') % 2 and len(block) < limit and (more := next(blocks, None)):
            block += more[1]
        yield first, _unbroken(block)


def _unbroken(block: bytes) -> bytes:
    """A spreadsheet lets a quoted cell run over several lines. Empty ones after its row keep the numbering."""
    if b'"' not in block:
        return block
    return _ROW.sub(lambda row: row[0].replace(b"\n", b" ") + b"\n" * row[0].count(b"\n"), block)
