"""Know what is left of a basis file after damage. It must never pass for a graph, to which `verify` would say "Yes".

Line numbers, mail, diffs and spreadsheets change quotes and blanks, wrap lines and add prefixes. The keys survive.
"""

import re
from collections.abc import Iterator
from typing import Any

from pmlattice.errors import InputError
from pmlattice.formats.text.source import Context

HEAD = 512
IGNORED = b"\0\xef\xbb\xbf\xfe\xff \t\r\n"  # blanks, and what byte-order marks and UTF-16 add to ASCII
DAMAGED = "this is a damaged basis file, with lines lost, changed or added: restore it, or save the basis again"

_LISTS = "labels|ends|positions|parents|flips|tutte_set|barriers|barrier_seeds|cuts|cut_seeds|hints|hint_weights"
_QUOTES = re.compile(r"""["'\\“”„‘’\ufffd]|&quot;|&#(?:34|x22);|%22|=22""")
_GAP = r"[^a-z]{0,40}?"  # blanks and brackets, and the prefix of the next line
_CERTAIN = re.compile(
    rf"format(?:{_GAP}pmlattice\s*basis{_GAP}version|:\s*pmlat)|claims:{_GAP}(?:matchable|bricks):"
    rf"|parents:\s*\[{_GAP}-1\b|(?:flips|hints):\s*\[{_GAP}\[|_seeds:\s*\[|(?:tutte_set|hint_weights):\s*\["
)
# After two words, such an object could be the attributes of an edge.
_LINE = re.compile(rf"(?m)^[^\w{{\n]*+\w*+[^\w{{\n]*+\{{ ?(?:(?:{_LISTS}): ?\[|(?:format|graph|edge_data|end):)")
# What is left with only letters and opening brackets, wherever the lines were wrapped.
_SKELETON = re.compile(
    rb"formatpmlatticebasisversion|claimsmatchable(?:true|false)|parents\[flips\[|flips\[\[++(?:end|barriers|cuts|hints)"
)
_NOT_SKELETON = bytes(set(range(256)) - set(b"abcdefghijklmnopqrstuvwxyz["))


def starts_as_basis(start: bytes) -> bool:
    """Whether the first line is the header, in any spacing and encoding. The reader of basis files judges the rest."""
    return bool(re.match(rb'\{[^{}]*"format":"pmlatticebasis"', start[:HEAD].translate(None, IGNORED)))


def find_trace(text: str) -> int | None:
    """The line of a sign that this text comes from a basis file, or 0 for a sign that has no one line."""
    if "[" not in text and "{" not in text and "pmlattice" not in text:
        return None
    text = _QUOTES.sub("", text).lower()
    if starts := [found.start() for found in (_CERTAIN.search(text), _LINE.search(text)) if found]:
        return text.count("\n", 0, min(starts)) + 1
    return 0 if _SKELETON.search(text.encode(errors="replace").translate(None, _NOT_SKELETON)) else None


def watched(context: Context, chunks: Iterator[bytes]) -> Iterator[bytes]:
    """The same chunks, up to one with a sign. The first sign may lie far in: below a long mail, or half a long line."""
    before = b""
    for chunk in chunks:
        text = before + chunk  # a key may straddle two chunks
        if b"[" in text and find_trace("u v " + text.decode(errors="replace")) is not None:  # it starts inside a line
            raise damage(context, None)
        before = text[-HEAD:]
        yield chunk


def is_basis_line(document: Any) -> bool:
    """Whether parsed JSON is the header or a list of a basis file. A list would pass for a map of neighbours."""
    if not isinstance(document, dict):
        return False
    keys = [key for key in document if re.fullmatch(_LISTS, key)]
    return document.get("format") == "pmlattice basis" or 0 < len(keys) == len(document)


def damage(context: Context, line: int | None) -> InputError:
    return context.error(line, f"{DAMAGED}; if it is a graph, give its --format")
