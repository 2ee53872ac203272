"""An open input as every reader sees it: one encoding, one kind of line end, and messages that name the place."""

from __future__ import annotations

import codecs
import re
import warnings
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain

from pmlattice.errors import InputError, InputWarning, TooLarge
from pmlattice.formats.text.streams import split_suffix
from pmlattice.formats.text.values import spelled
from pmlattice.graph import check_size

MAX_LINE = 1 << 28
MAX_DOCUMENT = 1 << 30  # for the formats that are parsed whole

SPREADSHEET_ERROR = re.compile(r"#(N/A|DIV/0!|VALUE!|REF!|NAME\?|NUM!|NULL!|SPILL!|ERROR!)")
_ENCODINGS = (
    (rb"\xff\xfe\0\0|\0\0\xfe\xff", "utf-32"),
    (rb"\xff\xfe|\xfe\xff", "utf-16"),
    (rb"([\t-\r -~]\0){2}", "utf-16-le"),
    (rb"(\0[\t-\r -~]){2}", "utf-16-be"),
)


def wide_encoding(start: bytes) -> str | None:
    return next((name for pattern, name in _ENCODINGS if re.match(pattern, start)), None)


def quoted(value: object) -> str:
    """A piece of the user's file, cut short and escaped for a message."""
    text = spelled(value)
    return repr(text if len(text) <= 40 else text[:40] + "...")


@dataclass
class Context:
    """The name of a file and the options for reading it: all that a worker process needs to parse a line."""

    name: str
    bipartite: bool = False
    repeats: str | None = None
    unit: str = "line"  # a binary file counts graphs instead
    skeleton: bool = False  # a molecule's graph has all its heavy atoms
    wants_molecules: bool = False  # so text is SMILES if it can be, and the caller reports what is odd about each

    def __post_init__(self) -> None:
        self._warned: set[str] = set()

    def place(self, line: int | None) -> str:
        return f"{self.name}, {self.unit} {line}" if line else self.name

    def error(self, line: int | None, cause: object) -> InputError:
        """The error to raise. A cause that is a TooLarge stays one."""
        return (TooLarge if isinstance(cause, TooLarge) else InputError)(f"{self.place(line)}: {cause}")

    def warn(self, line: int | None, message: str, topic: str = "") -> None:
        """Warn once a file of each topic, however many graphs it holds."""
        if (topic or message) not in self._warned:
            self._warned.add(topic or message)
            warnings.warn(f"{self.place(line)}: {message}", InputWarning, stacklevel=2)

    def check_size(self, line: int | None, vertex_count: int, edge_count: int) -> None:
        try:
            check_size(vertex_count, edge_count)
        except TooLarge as error:
            raise self.error(line, error) from None

    def natural(self, line: int, word: str, what: str) -> int:
        """The count or vertex number that this word spells."""
        if not (word.isascii() and word.isdigit()):
            raise self.error(line, f"{what} must be a whole number, not {quoted(word)}")
        if len(word) > 30:
            raise self.error(line, TooLarge(f"{what} has {len(word):,} digits, which is past every limit"))
        return int(word)

    def decode(self, line: int, data: bytes) -> str:
        """UTF-8, or else Windows-1252 with a warning: a wrong code page can change labels, but not the graph."""
        try:
            return data.decode()
        except UnicodeDecodeError as error:
            line += data.count(b"\n", 0, error.start)
        self.warn(line, "the text is not UTF-8, and is read as Windows-1252; save it as UTF-8 if labels look wrong")
        return "\n".join(map(_decode_leniently, data.split(b"\n")))


def _decode_leniently(line: bytes) -> str:
    try:
        return line.decode()
    except UnicodeDecodeError:
        return line.decode("cp1252", "backslashreplace")


class Source(Context):
    """A stream of chunks that can be looked into before it is read, once."""

    def __init__(self, chunks: Iterable[bytes], name: str, bipartite: bool, repeats: str | None) -> None:
        super().__init__(name, bipartite, repeats)
        self.suffix = split_suffix(name)[0]
        self.detected = False  # whether the format is a guess rather than the user's word
        self.recoded = False
        self._chunks = iter(chunks)
        self._held = b""

    def peek(self, size: int) -> bytes:
        """The start of the input: at least `size` bytes, unless that is all of it."""
        parts, count = [self._held], len(self._held)
        while count < size and (chunk := next(self._chunks, b"")):
            parts.append(chunk)
            count += len(chunk)
        self._held = b"".join(parts)
        return self._held

    def drop_lines(self, count: int) -> None:
        """Empty the first lines, which must have been peeked at. The others keep their numbers."""
        self._held = b"\n" * count + self._held.split(b"\n", count)[-1]

    def chunks(self) -> Iterator[bytes]:
        held, self._held = self._held, b""
        return chain([held] if held else [], self._chunks)

    def pass_through(self, stage: Callable[[Iterator[bytes]], Iterator[bytes]]) -> None:
        """Send the chunks that have not been peeked at through this stage."""
        self._chunks = stage(self._chunks)

    def use_text(self) -> None:
        """From here on the bytes have no byte-order mark, are not UTF-16 or UTF-32, and end their lines in LF."""
        start = self.peek(4) if b"\n" not in self.peek(1)[2:] else self.peek(1)
        encoding = wide_encoding(start)
        self.recoded = bool(encoding) or start.startswith(codecs.BOM_UTF8)
        self._held = start.removeprefix(codecs.BOM_UTF8)
        if re.match(rb"```[a-z0-9]{0,12}\r?\n", self._held):  # pasted from Markdown
            self._held = re.sub(rb"(?m)^```[a-z0-9]{0,12}(?=\r?$)", b"", self.peek(1 << 20))
        self._held = re.sub(rb"\A\x1b\[[0-9;]*m(%.*?)(\x1b\[[0-9;]*[mK])*(?=[\r\n])", rb"\1", self._held)  # in colour
        chunks = self.chunks()
        self._chunks = filter(None, _unix_lines(self._recode(chunks, encoding) if encoding else chunks))

    def _recode(self, chunks: Iterator[bytes], encoding: str) -> Iterator[bytes]:
        try:
            for text in codecs.iterdecode(chunks, encoding):
                yield text.encode()
        except UnicodeError:
            raise self.error(None, f"it starts as {encoding.upper()} text, but is damaged or cut short") from None

    def blocks(self, start: int = 1) -> Iterator[tuple[int, bytes]]:
        """Runs of whole lines from line `start` on, each ended by LF, with the number of the first."""
        for first, block in self._blocks():
            parts = block.split(b"\n", start - first) if first < start else [block]
            if parts[-1]:
                yield first + len(parts) - 1, parts[-1]

    def _blocks(self) -> Iterator[tuple[int, bytes]]:
        line, size = 1, 0
        pending: list[bytes] = []
        for chunk in self.chunks():
            cut = chunk.rfind(b"\n") + 1
            if cut:
                yield line, _unmarked(b"".join([*pending, chunk[:cut]]))
                line += chunk.count(b"\n")
                pending, size = [], 0
            pending.append(chunk[cut:])
            size += len(chunk) - cut
            if size > MAX_LINE:
                raise self.error(line, TooLarge(f"the line is longer than the limit of {MAX_LINE >> 20} MiB"))
        if last := b"".join(pending).rstrip(b"\x1a"):  # DOS ends a file with Ctrl-Z
            yield line, _unmarked(last) + b"\n"

    def split(
        self, first: int, block: bytes, comments: tuple[str, ...] = (), *, keep_tabs: bool = False
    ) -> Iterator[tuple[int, str]]:
        """The stripped lines that are neither blank nor comments, with their numbers. A tab may be an empty cell."""
        if not block.isspace():
            for line, text in enumerate(self.decode(first, block).split("\n"), first):
                if (stripped := text.strip()) and not stripped.startswith(comments):
                    yield line, text if keep_tabs else stripped
                elif stripped:
                    self.check_cell(line, stripped)

    def check_cell(self, line: int, text: str) -> None:
        """A cell such as #N/A is neither a label nor the start of a comment."""
        if fault := SPREADSHEET_ERROR.match(text):
            raise self.error(line, f"the row holds the spreadsheet error {fault[0]}")

    def lines(self, comments: tuple[str, ...] = (), *, keep_tabs: bool = False) -> Iterator[tuple[int, str]]:
        for first, block in self.blocks():
            yield from self.split(first, block, comments, keep_tabs=keep_tabs)

    def whole(self) -> bytes:
        data = self.peek(MAX_DOCUMENT + 1)
        if len(data) > MAX_DOCUMENT:
            raise self.error(None, TooLarge(f"it is larger than this format's limit of {MAX_DOCUMENT >> 30} GiB"))
        self._held = b""
        return data.rstrip(b"\x1a")

    def text(self) -> str:
        return self.decode(1, self.whole())


def _unmarked(block: bytes) -> bytes:
    """Files joined end to end have byte-order marks inside."""
    return block if block.isascii() else block.replace(codecs.BOM_UTF8, b"")


def _unix_lines(chunks: Iterator[bytes]) -> Iterator[bytes]:
    after_return = False
    for chunk in chunks:
        if after_return:
            chunk = chunk.removeprefix(b"\n")
        after_return = chunk.endswith(b"\r")
        yield chunk.replace(b"\r\n", b"\n").replace(b"\r", b"\n") if b"\r" in chunk else chunk
