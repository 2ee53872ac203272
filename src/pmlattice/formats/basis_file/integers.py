"""Arrays of ids to JSON text and back, several times faster than the json module. Text here has no outer brackets."""

import json
from collections.abc import Iterator
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pmlattice.formats.text.digits import scan_integers
from pmlattice.graph import Ints
from pmlattice.witness import Rows

CHUNK = 1 << 16
FEW = 2000  # below this many numbers, the json module is quick enough

_COMMA, _NEXT_ROW = np.frombuffer(b",   ],[ ", dtype=np.uint32)


def integer_chunks(values: Ints) -> Iterator[bytes]:
    """Pieces such as b"1,2,3", of at most CHUNK numbers each."""
    for start in range(0, len(values), CHUNK):
        part = values[start : start + CHUNK]
        yield _packed(part, [])[:-1] if _suits_tables(part) else _dumped(part.tolist())


def row_chunks(rows: Rows) -> Iterator[bytes]:
    """Pieces such as b"[1,2],[3]". Each holds whole rows: one, or several with at most CHUNK numbers in all."""
    first = 0
    while first < len(rows):
        window = rows.starts[first : first + CHUNK].astype(np.int64)
        count = max(1, int(np.searchsorted(window, window[0] + CHUNK, side="right")) - 1)
        part, stops = rows.items[window[0] : window[count]], window[1 : count + 1] - window[0]
        if _suits_tables(part) and np.diff(window[: count + 1]).all():
            yield b"[" + _packed(part, stops - 1)[:-2]
        else:
            yield _dumped([rows[row].tolist() for row in range(first, first + count)])
        first += count


def scanned(text: bytes, nested: bool) -> tuple[NDArray[np.int64], NDArray[np.int64]] | None:
    """The numbers and the sizes of the rows, if the text is as compact as the functions above make it."""
    if nested and not (text.startswith(b"[") and text.endswith(b"]")):
        return None
    lines = (text[1:-1].replace(b"],[", b"\n") if nested else text) + b"\n"
    found = scan_integers(lines, ord(","))
    if found and lines.count(b",") == len(found[0]) - np.count_nonzero(found[1]):  # no comma dangles
        return found
    return None


def _dumped(values: list[Any]) -> bytes:
    return json.dumps(values, separators=(",", ":"))[1:-1].encode()


def _suits_tables(values: Ints) -> bool:
    return len(values) >= FEW and bool(values.min() >= 0 and values.max() < 10**8)


def _packed(values: Ints, row_ends: Any) -> bytes:
    """Each number is two looked-up groups of four digits and a separator, padded with blanks that are then dropped."""
    leading, trailing = _tables()
    high = values // 10_000
    words = np.empty((len(values), 3), dtype=np.uint32)
    words[:, 0] = leading[high]
    words[:, 1] = trailing[values - 10_000 * np.maximum(high - 1, 0)]
    words[:, 2] = _COMMA
    words[row_ends, 2] = _NEXT_ROW
    return words.tobytes().translate(None, b" ")


@cache
def _tables() -> tuple[NDArray[np.uint32], NDArray[np.uint32]]:
    """The leading group, where 0 is blank; and the trailing group, without zeros before it and then with them."""
    groups = tuple(range(10_000))
    plain, filled = b"%4d" * len(groups) % groups, b"%04d" * len(groups) % groups
    return np.frombuffer(b"    " + plain[4:], dtype=np.uint32), np.frombuffer(plain + filled, dtype=np.uint32)
