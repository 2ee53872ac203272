"""Tell a basis file from any other input by its first line. The input may be a pipe, which can be read only once."""

from collections.abc import Iterator
from contextlib import contextmanager
from io import BufferedReader
from typing import IO, cast

from pmlattice.errors import InputError
from pmlattice.formats.text.basis_traces import HEAD, IGNORED, starts_as_basis
from pmlattice.formats.text.source import Source
from pmlattice.formats.text.streams import CHUNK, name_of, open_binary


class PeekedInput:
    """An input whose start has been looked at. `stream` reads it from the beginning."""

    def __init__(self, name: str, file: BufferedReader) -> None:
        self.name, self._file, self._held = name, file, b""
        while len(self._held) < HEAD and self._start()[:1] in b"{" and (more := file.read1(CHUNK)):
            self._held += more

    @property
    def stream(self) -> IO[bytes]:
        return cast(IO[bytes], self)

    def holds_bases(self) -> bool:
        return starts_as_basis(self._held)

    def text(self) -> Source:
        source = Source(iter(lambda: self.read(CHUNK), b""), name_of(self.name), False, None)
        source.use_text()
        if b"\0" in source.peek(1)[:HEAD]:
            raise InputError(f"{source.name}: the file is binary, and text is expected")
        return source

    def read(self, size: int) -> bytes:
        data, self._held = self._held[:size], self._held[size:]
        return data or self._file.read1(size)

    def _start(self) -> bytes:
        return self._held[:HEAD].translate(None, IGNORED)


@contextmanager
def opened(name: str) -> Iterator[PeekedInput]:
    with open_binary(name) as file:
        yield PeekedInput(name, file)
