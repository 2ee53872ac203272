"""Read basis files, a line at a time."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import Any

from pmlattice import progress
from pmlattice.certify.flaw import Flaw
from pmlattice.errors import InputError
from pmlattice.formats.basis_file.integers import scanned
from pmlattice.formats.basis_file.layout import FORMAT, INTEGER_LISTS, ROW_LISTS, VERSION
from pmlattice.formats.basis_file.section import Section, Stored
from pmlattice.formats.text.source import Source, quoted
from pmlattice.formats.text.streams import CHUNK, Readable, name_of, open_binary
from pmlattice.lattice.basis import Basis

_LIST_OF_IDS = re.compile(rb'\{"(%b)":\[' % "|".join(INTEGER_LISTS + ROW_LISTS).encode())


def load(path: Readable) -> Basis:
    """The basis in a file that `save` or `pmlattice basis -o` wrote. The checker has accepted it.

    It costs a check, as in `verify`. [The basis file](basis-file.md) defines the format.

    Args:
        path: A file with one basis, which may be compressed.

    Raises:
        InputError: The file is malformed, is of a newer version, holds a false basis, or does not hold exactly one.

    >>> from pmlattice import basis, save
    >>> save(basis("petersen"), "petersen.basis")
    >>> load("petersen.basis").rank
    6
    """
    found = list(islice(load_all(path), 2))
    if len(found) != 1:
        raise InputError(f"{name_of(path)} holds {'several bases; load_all reads them' if found else 'no basis'}")
    return found[0]


def load_all(path: Readable) -> Iterator[Basis]:
    """As `load`, for a file of any number of graphs: their bases, one at a time.

    Each costs a check, and only one is held in memory. [The basis file](basis-file.md) defines the format.

    Args:
        path: A file of bases, which may be compressed.

    >>> from pmlattice import basis, save
    >>> save([basis("k4"), basis("cube")], "two.basis")
    >>> [found.rank for found in load_all("two.basis")]
    [3, 6]
    """
    for number, stored in enumerate(read_stored(path), 1):
        try:
            yield stored.checked()
        except Flaw as flaw:
            raise InputError(f"{name_of(path)}: the basis of graph {number} is false: {flaw}") from None


def read_stored(path: Readable) -> Iterator[Stored]:
    """Each graph comes when the line after it has been seen, so that none is ever judged in part."""
    with open_binary(path) as stream:
        source = Source(iter(lambda: stream.read1(CHUNK), b""), name_of(path), False, None)
        source.use_text()
        lines, empty = _lines(source), True
        for line, text in lines:  # files joined end to end have a header each
            yield from _sections(source, lines, _version(source, line, text))
            empty = False
        if empty:
            raise source.error(None, "the file is empty")


def _lines(source: Source) -> Iterator[tuple[int, bytes]]:
    for first, block in source.blocks():
        progress.pulse("reading the basis", 0, 0)
        for line, text in enumerate(block.split(b"\n"), first):
            if text := text.strip():
                yield line, text


def _version(source: Source, line: int, text: bytes) -> int:
    """That of a sound header."""
    try:
        header = _parsed(text) if len(text) < 4096 else {}
    except _RepeatedKey as fault:
        raise source.error(line, fault) from None
    except ValueError:
        header = {}
    if header.get("format") != FORMAT:
        raise source.error(line, f'a basis file starts with the line {{"format":"{FORMAT}","version":{VERSION}}}')
    version = header.get("version")
    if type(version) is not int or version < 1:
        raise source.error(line, "the version must be a positive integer")
    if version > VERSION:
        raise source.error(
            line, f"the file has version {version}, and this pmlattice reads up to {VERSION}; upgrade it"
        )
    if unknown := [key for key in header if key not in ("format", "version")]:
        raise source.error(line, f"the header has the unknown key {quoted(unknown[0])}")
    return version


def _sections(source: Source, lines: Iterator[tuple[int, bytes]], version: int) -> Iterator[Stored]:
    section, count = None, 0
    for line, text in lines:
        ended = None
        try:
            if section and _add_quickly(section, text):
                continue
            content = _parsed(text)
            if "graph" in content:
                ended, section, count = section, Section(line, content, version), count + 1
            elif "end" in content:
                if content != {"end": count} or type(content["end"]) is not int:
                    raise ValueError(f'the last line must be {{"end":{count}}}, with the number of graphs before it')
                break
            elif section:
                section.add(content)
            else:
                raise ValueError('expected a line with "graph"')
        except ValueError as fault:
            raise source.error(line, fault) from None
        if ended:
            yield _finished(source, ended)
    else:
        raise source.error(None, "the file is cut short: its last line is missing")
    if section:
        yield _finished(source, section)


def _finished(source: Source, section: Section) -> Stored:
    try:
        return section.finished()
    except ValueError as fault:
        raise source.error(section.line, fault) from None


def _add_quickly(section: Section, text: bytes) -> bool:
    """The compact lists of ids that `save` writes skip the json module."""
    if not (start := _LIST_OF_IDS.match(text)) or not text.endswith(b"]}"):
        return False
    key = start[1].decode()
    if found := scanned(text[start.end() : -2], key in ROW_LISTS):
        section.add_numbers(key, *found)
    return bool(found)


class _RepeatedKey(ValueError):
    """Parsers differ on which of the values counts, so the file could say one thing here and another elsewhere."""


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    content = dict(pairs)
    if len(content) < len(pairs):
        ((key, _),) = Counter(key for key, _ in pairs).most_common(1)
        raise _RepeatedKey(f"the key {quoted(key)} is repeated")
    return content


def _no_constant(name: str) -> None:
    raise ValueError(f"JSON has no {name}")


_DECODER = json.JSONDecoder(object_pairs_hook=_object, parse_constant=_no_constant)


def _parsed(text: bytes) -> dict[str, Any]:
    try:
        content = _DECODER.decode(text.decode())
    except _RepeatedKey:
        raise
    except UnicodeDecodeError:
        raise ValueError("the line is not UTF-8") from None
    except (ValueError, RecursionError):
        raise ValueError("the line is not JSON: the file is damaged or cut short") from None
    if not isinstance(content, dict):
        raise ValueError("every line must be a JSON object")
    return content
