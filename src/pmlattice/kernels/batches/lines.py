# cython: boundscheck=False, wraparound=False
"""The bookkeeping for a block of graph6 lines: its fingerprint, and its rows of output."""

from typing import Any
from zlib import crc32

import cython
from cython.cimports.libc.stdio import snprintf

LINE_MARK, GRAPH_MARK = "\1", "\2"  # in a template
_LINE_MARK = cython.declare(cython.uchar, ord(LINE_MARK))
_GRAPH_MARK = cython.declare(cython.uchar, ord(GRAPH_MARK))
DIGITS = cython.declare(cython.int, 21)  # of a line number, and a final zero
MAX_LINES = cython.declare(cython.ulonglong, 1 << 16)  # so the sum of number · checksum stays below 2^64

_CRC = cython.declare(cython.uint[256], [~crc32(bytes([byte]), 0xFFFFFFFF) & 0xFFFFFFFF for byte in range(256)])


def plain_digest(block: bytes, first: int) -> tuple[int, int] | None:
    """The number of lines that are not empty, and their sum of line · CRC-32. None unless all is six-bit text."""
    text: cython.p_uchar = block
    size: cython.Py_ssize_t = len(block)
    count: cython.int = 0
    line: cython.ulonglong = 0
    plain: cython.ulonglong = 0
    weighted: cython.ulonglong = 0
    at: cython.Py_ssize_t = 0
    while at < size:
        crc: cython.uint = 0xFFFFFFFF
        count += text[at] != 10
        while 63 <= text[at] <= 126:  # bytes end in a zero
            crc = _CRC[(crc ^ text[at]) & 255] ^ crc >> 8
            at += 1
        if (at < size and text[at] != 10) or line == MAX_LINES:
            return None
        crc = ~crc
        plain, weighted, line, at = plain + crc, weighted + line * crc, line + 1, at + 1
    return count, first * int(plain) + weighted


def rows(
    block: bytes,
    starts: cython.int[::1],
    first: cython.longlong,
    leaves: cython.int[::1],
    templates: list[Any],
    is_json: cython.bint,
    others: dict[int, bytes],
) -> bytes:
    """Fill in the template of each line's leaf. Where that is None, `others` has the row by the line's position."""
    text: cython.p_uchar = block
    result = bytearray()
    used: cython.Py_ssize_t = 0
    i: cython.int
    at: cython.int
    byte: cython.uchar
    for i in range(leaves.shape[0]):
        template: bytes = templates[leaves[i]]
        is_ready: cython.bint = template is None
        if is_ready:
            template = others[i]
        most: cython.Py_ssize_t = len(template) + DIGITS + 2 * (starts[i + 1] - starts[i])
        if used + most > len(result):
            result += bytes(used + most)
        out: cython.p_char = result
        for byte in template:
            if is_ready or byte > _GRAPH_MARK:
                out[used] = byte
                used += 1
            elif byte == _LINE_MARK:
                used += snprintf(out + used, DIGITS, b"%lld", first + i)
            else:
                for at in range(starts[i], starts[i + 1]):
                    out[used] = out[used + 1] = text[at]
                    used += (text[at] != 10) + (is_json and text[at] == 92)  # JSON doubles a backslash
    return bytes(result[:used])
