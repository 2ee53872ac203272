"""The text of `plantri -a`, one graph a line: "4 bcd,adc,abd,acb" lists the neighbours of a, b, c and d.

Past z the letters go on through the bytes: {, |, }, ~, and then bytes that are no text.
"""

from pmlattice.errors import InputError
from pmlattice.formats.parsed.builder import from_neighbours
from pmlattice.formats.parsed.record import Found
from pmlattice.formats.text.source import Source
from pmlattice.graph import Graph


def read(source: Source) -> Found:
    for first, block in source.blocks():
        for line, code in enumerate(map(bytes.strip, block.split(b"\n")), first):
            if code and not code.startswith((b"#", b"%")):
                try:
                    yield line, _graph(source, line, code)
                except InputError as error:
                    yield line, error


def _graph(source: Source, line: int, code: bytes) -> Graph:
    try:
        text = code.decode()  # as an editor may have saved it
    except UnicodeDecodeError:
        text = code.decode("latin-1")
    order, _, rest = text.replace("\t", " ").partition(" ")
    lists = rest.lstrip(" ").split(",")
    if source.natural(line, order, "the number of vertices") != len(lists):
        raise source.error(line, f"{order} vertices are declared, but {len(lists)} lists follow")
    neighbours = [ord(letter) - ord("a") + 1 for letters in lists for letter in letters]
    return from_neighbours(source, line, [*map(len, lists)], neighbours, 1)
