"""A tokenizer for the formats that ignore line ends."""

import re

from pmlattice.errors import InputError
from pmlattice.formats.text.source import Source, quoted


class Tokens:
    """One token of look-ahead: `kind` is the name of the group that matched, or "end", and `text` what it matched."""

    def __init__(self, source: Source, blank: str, pattern: str) -> None:
        self.source = source
        self.document = source.text()
        self._match = re.compile(rf"(?:{blank})*+(?:{pattern}|(?P<end>\Z)|(?P<stray>.))", re.DOTALL).match
        self.kind = self.text = ""
        self.start = self.stop = self._counted = 0
        self._line = 1
        self.take()

    @property
    def line(self) -> int:
        self._line += self.document.count("\n", self._counted, self.start)
        self._counted = self.start
        return self._line

    def take(self) -> str:
        """Move on, and return the token that was current."""
        taken, match = self.text, self._match(self.document, self.stop)
        if match and match.lastgroup:
            self.kind = match.lastgroup
            self.text, (self.start, self.stop) = match[self.kind], match.span(self.kind)
            if self.kind == "end":
                self.start = max(match.start(), self._counted)
        return taken

    def accept(self, text: str) -> bool:
        found = self.text == text
        if found:
            self.take()
        return found

    def expected(self, what: str) -> InputError:
        if self.text == '"':
            return self.source.error(self.line, "a quoted string is never closed")
        found = "the end of the file" if self.kind == "end" else quoted(self.text)
        return self.source.error(self.line, f"expected {what}, but found {found}")
