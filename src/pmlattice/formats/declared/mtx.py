"""Matrix Market. SciPy's reader is not used, because it rounds entries and allocates what the header claims."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from pmlattice.formats.parsed.builder import NumberedBuilder
from pmlattice.formats.parsed.matrix_entries import matrix_graph
from pmlattice.formats.parsed.record import Found
from pmlattice.formats.tables import row_syntax
from pmlattice.formats.text.source import Source, quoted
from pmlattice.graph import Graph


class _Matrix:
    def __init__(self, source: Source, banner: str, line: int, words: list[str]) -> None:
        self.source, self.line, self.dense = source, line, "array" in banner
        self.mirrored = "symmetric" in banner or "hermitian" in banner
        self.skew, self.complex = "skew" in banner, "complex" in banner
        self.widths = (4,) if self.complex else (2, 3) if "pattern" in banner or not banner else (3,)
        if len(words) != 3 - self.dense:
            wanted = "rows columns" if self.dense else "rows columns entries"
            raise source.error(line, f"expected the sizes '{wanted}', not {quoted(' '.join(words))}")
        height, width, *rest = (source.natural(line, word, "a size") for word in words)
        if self.mirrored and height != width:
            raise source.error(line, f"a symmetric matrix cannot be {height} by {width}")
        source.check_size(line, height + width * (source.bipartite or height != width), sum(rest) // 2)
        triangle = height * (height + 1 - 2 * self.skew) // 2
        self.count = rest[0] if rest else triangle if self.mirrored else height * width
        self.pairs = NumberedBuilder(source, (height, width))
        self.places, self.zeros = self._places(height, width), 0

    def _places(self, height: int, width: int) -> Iterator[tuple[int, int]]:
        """An array lists its columns in turn; a symmetric one only their lower parts."""
        return ((i, j) for j in range(width) for i in range((j + self.skew) * self.mirrored, height))

    def add(self, line: int, words: list[str]) -> None:
        wanted = (1 + self.complex,) if self.dense else self.widths
        if len(words) not in wanted:
            raise self.source.error(line, f"an entry of this matrix has {wanted[0]} numbers, not {len(words)}")
        if len(self.pairs) + self.zeros >= self.count:
            raise self.source.error(line, f"there are more entries than the {self.count:,} declared")
        if not (self.dense or self.complex):
            return self.pairs.add(line, words)
        parts = [self.pairs.weight(line, word) for word in words[-1 - self.complex :]]
        i, j = next(self.places) if self.dense else (self.pairs.index(line, words[side], side) for side in (0, 1))
        if any(parts):
            self.pairs.append(i, j, None if self.complex else parts[0])
        else:
            self.zeros += 1
        return None

    def graph(self) -> Graph:
        found = len(self.pairs) + self.zeros
        if found != self.count:
            raise self.source.error(self.line, f"{self.count:,} entries are declared, but {found:,} follow")
        cells, entries = self.pairs.ends(), self.pairs.data().get("weight", [])
        if 0 in entries:
            cells, entries = cells[[entry != 0 for entry in entries]], [entry for entry in entries if entry != 0]
        keys = np.sort(cells[:, 0].astype(np.int64) << 32 | cells[:, 1])
        if (keys[1:] == keys[:-1]).any():
            self.source.warn(self.line, "an entry is listed repeatedly, and is read as one edge with its first value")
        if self.mirrored and (self.source.bipartite or self.skew or (cells[:, 0] < cells[:, 1]).any()):
            mirror: list[Any] = [entry and -entry for entry in entries] if self.skew else entries
            cells, entries = np.concatenate([cells, cells[:, ::-1]]), entries + mirror
        height, width = self.pairs.shape
        names = range(1, height + 1), range(1, width + 1)
        return matrix_graph(self.source, self.line, names, cells, entries, symmetric=self.mirrored)


def read(source: Source) -> Found:
    banner = row_syntax.banner(row_syntax.head_lines(source)[0])
    matrix = None
    for first, block in source.blocks():
        if matrix and not (matrix.dense or matrix.complex) and matrix.pairs.add_block(first, block, matrix.widths):
            continue
        for line, text in source.split(first, block, ("%", "#")):
            if matrix:
                matrix.add(line, text.split())
            else:
                matrix = _Matrix(source, banner, line, text.split())
    if not matrix:
        raise source.error(None, "the file ends before the sizes of the matrix")
    yield matrix.line, matrix.graph()
