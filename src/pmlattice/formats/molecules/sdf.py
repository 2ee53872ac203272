"""MOL and SD files: MOL blocks, each closed by a line $$$$."""

from pmlattice.errors import InputError, TooLarge
from pmlattice.formats.molecules.conjugation import MAX_ATOMS, conjugated_graph, toolkit
from pmlattice.formats.parsed.record import Found
from pmlattice.formats.text.source import Source


def read(source: Source) -> Found:
    toolkit(source)
    start, lines = 1, list[str]()
    for first, block in source.blocks():
        for line, text in enumerate(source.decode(first, block).split("\n")[:-1], first):
            if text.startswith("$$$$"):
                yield from _molecule(source, start, lines)
                start, lines = line + 1, []
            else:
                lines.append(text)
        if len(lines) > 100 * MAX_ATOMS:
            raise source.error(start, TooLarge(f"the record is longer than {100 * MAX_ATOMS:,} lines"))
    yield from _molecule(source, start, lines)


def _molecule(source: Source, start: int, lines: list[str]) -> Found:
    """Three lines of headings come before the counts, but blank ones get lost or added when text is copied."""
    if not any(text.strip() for text in lines):
        return
    counts = next((i for i, text in enumerate(lines[:20]) if text.rstrip().endswith(("V2000", "V3000"))), 3)
    lines = ["", "", "", *lines][counts:]
    try:
        claims = [text.split()[3:5] for text in lines if text.startswith("M  V30 COUNTS")]
        if any(source.natural(start, word, "a count") > 2 * MAX_ATOMS for claim in claims for word in claim):
            raise source.error(start, TooLarge(f"the molecule is past the limit of {MAX_ATOMS:,} atoms"))
        yield start, conjugated_graph(source, start, "\n".join(lines) + "\n", lines[0].strip(), smiles=False)
    except InputError as error:
        yield start, error
