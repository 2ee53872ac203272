"""SMILES and CXSMILES: one molecule a line with its name, or a table with a column of them."""

from collections.abc import Iterator
from dataclasses import dataclass

from pmlattice.formats.molecules.layout import Layout, layout_of
from pmlattice.formats.molecules.parser import context_for, molecule_at
from pmlattice.formats.parsed.record import Batch, Record, line_blocks
from pmlattice.formats.tables import row_syntax
from pmlattice.formats.text.source import Context, Source
from pmlattice.graph import Graph
from pmlattice.inputs.molecules.toolkit import parsed_smiles

COST = 8  # a byte of SMILES is as much work as this many of graph6, by which batches are sized


@dataclass(frozen=True)
class _Parser:
    context: Context
    layout: Layout

    def __call__(self, line: int, data: bytes) -> Graph:
        smiles, name = self.layout.smiles_and_name(self.context.decode(line, data))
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
            if text != self.header and row_syntax.is_content(text.decode("latin-1")):
                yield Record(line, text, self.parser)


def batches(source: Source, size: int) -> Iterator[Batch]:
    lines = row_syntax.head_lines(source)[0]
    layout = layout_of(lines)
    parser, header = _Parser(context_for(source), layout), lines[layout.header - 1].strip() if layout.header else ""
    for first, block in source.blocks(layout.header + 1):
        for line, part in line_blocks(first, block, -(-size // COST)):
            yield Batch(line, _Rows(line, part, parser, header.encode()))
