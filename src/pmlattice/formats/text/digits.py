# cython: boundscheck=False, wraparound=False
"""The fast path of the text readers: lines that hold nothing but small plain integers."""

from typing import Any

import cython
import numpy as np


def scan_integers(block: bytes, separator: cython.int = 32) -> tuple[Any, Any] | None:
    """The integers in these newline-ended lines, and how many each line holds.

    Returns None for anything but unsigned integers of at most 18 digits with no leading zero, parted by blanks or, if
    `separator` is another byte, by exactly one of those. The caller then takes its slow path, which names the fault.
    """
    text: cython.p_uchar = block
    size: cython.Py_ssize_t = len(block)
    all_values = np.empty(size // 2 + 1, dtype=np.int64)
    all_widths = np.empty(block.count(b"\n"), dtype=np.int64)
    values: cython.longlong[::1] = all_values
    widths: cython.longlong[::1] = all_widths
    at: cython.Py_ssize_t = 0
    count: cython.Py_ssize_t = 0
    line: cython.Py_ssize_t = 0
    width: cython.Py_ssize_t = 0
    separators: cython.Py_ssize_t = 0
    while at < size:
        byte: cython.int = text[at]
        if 48 <= byte <= 57:
            start: cython.Py_ssize_t = at
            value: cython.longlong = 0
            while 48 <= text[at] <= 57 and at - start < 18:  # a bytes object ends in a zero byte
                value = 10 * value + (text[at] - 48)
                at += 1
            if 48 <= text[at] <= 57 or (byte == 48 and at - start > 1) or (separator != 32 and separators != width):
                return None
            values[count] = value
            count += 1
            width += 1
            continue
        if byte == 10:
            widths[line] = width
            line += 1
            width = separators = 0
        elif byte == separator:
            separators += 1
        elif byte != 32 and byte != 9:
            return None
        at += 1
    return None if width else (all_values[:count].copy(), all_widths)
