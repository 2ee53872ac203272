"""The text of `plantri -a`, one graph a line: "4 bcd,adc,abd,acb" lists the neighbours of a, b, c and d."""

from pmlattice.errors import InputError
from pmlattice.formats.parsed.builder import from_neighbours
from pmlattice.formats.parsed.record import Found
from pmlattice.formats.text.source import Source


def read(source: Source) -> Found:
    for line, text in source.lines(("#",)):
        try:
            order, _, rest = text.partition(" ")
            lists = rest.strip().split(",")
            if source.natural(line, order, "the number of vertices") != len(lists):
                raise source.error(line, f"{order} vertices are declared, but {len(lists)} lists follow")
            neighbours = [ord(letter) - ord("a") + 1 for letters in lists for letter in letters]
            yield line, from_neighbours(source, line, [*map(len, lists)], neighbours, 1)
        except InputError as error:
            yield line, error
