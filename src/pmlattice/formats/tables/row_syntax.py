"""Rows of cells, as spreadsheets and people write them."""

import csv
import re
from collections.abc import Sequence
from itertools import takewhile

from pmlattice.formats.text.source import SPREADSHEET_ERROR, Source

HEAD = 1 << 18
COMMENTS = ("#", "%", "//")
DECLARATION = "# multigraph: each row is one edge"
SHOWG_TITLE = re.compile(r"Graph [0-9]+, order [0-9]+\.")

_END_NAMES = re.compile(
    r"(source|target|from|to|src|dst|tgt|dest|destination|origin|head|tail|start|end|node|vertex|atom|id|first|second"
    r"|parent|child|sender|receiver)"
    r"(node|vertex|id|name|label|index)*[12ab]?"
)
_ARROW = r"<?--?>|--|[–—→↔]|\s-\s"
_QUOTED = r'"(?:[^"]|"")*"'
_TUPLE = r"\((?:[^()]|\([^()]*\))*+\)"  # networkx writes the labels of a grid as (0, 1)
_WORD = re.compile(rf"""(?:{_QUOTED}|'[^']*'|{_TUPLE})(?!\S)|(?<=\s)\{{(?:['\"]|\}}).*|#(?:\s.*|$)|\S+""")
_OPAQUE = re.compile(rf"{_QUOTED}|^{_TUPLE}(?=\s+\()|(?<=\s){_TUPLE}|(?<=\s)\{{.*|\s+#\s.*")
_RULE = re.compile(r"[|+: ]*+(?:---|===)[-=|+: ]*+")
_BRACKETED = re.compile(r"[(\[{]([^()\[\]{}]*,[^()\[\]{}]*)[)\]}],?")


def head_lines(source: Source) -> tuple[list[str], bool]:
    """The first lines, for a look at the layout, and whether they are all. The first is line 1."""
    data = source.peek(HEAD)
    complete = len(data) < HEAD
    lines = data[:HEAD].rstrip(b"\x1a").decode(errors="replace").split("\n")
    if len(lines) > 1 and not (complete and lines[-1]):
        lines.pop()
    return lines, complete


def is_content(line: str) -> bool:
    """Whether the line is no comment, no empty row, and no rule such as Markdown puts below a header."""
    text = line.strip(" \t,;")
    if SPREADSHEET_ERROR.match(text.removeprefix('"')):
        return True
    return (
        bool(text)
        and not text.startswith((*COMMENTS, "sep="))
        and not _RULE.fullmatch(text)
        and not (text.startswith('"#') and text.find('"', 1) == len(text) - 1)
    )


def starts_with_word(line: str) -> bool:
    """As a title does, perhaps in a spreadsheet's quotes."""
    return line.lstrip(' \t"')[:1].isalpha()


def banner(lines: Sequence[str]) -> str:
    """Matrix Market's first line, in lower case, if it is among the comments at the top."""
    top = takewhile(lambda line: not is_content(line), lines[:100])
    return next((line.lower() for line in top if re.match(r"(?i)\s*%+ ?MatrixMarket", line)), "")


def find_separator(lines: Sequence[str]) -> str:
    """The first separator that nearly all of these rows hold outside quotes: " " for blanks, "->" for any arrow."""
    if lines and (declared := re.fullmatch(r'"?sep=([,;|\t])"?\s*', lines[0])):
        return declared[1]
    rows = [_OPAQUE.sub("0", line[:2000].strip()) for line in lines[:400] if is_content(line)]
    rows = rows[len(rows) > 1 :]  # the first may be a title
    if not rows:
        return " "
    for separator, pattern in (
        ("\t", "\t"),
        (";", ";[^;]"),
        ("->", rf"^[^,]+?(?:{_ARROW})\s*\S|^\w+-\w+[,;]?$"),
        (",", r"^(?![0-9]+ +[0-9]+ +-?[0-9]+,[0-9]+$).*,."),
        ("|", r"\|"),
    ):
        if 2 * sum(bool(re.search(pattern, row[:200])) for row in rows) > len(rows):
            return " " if separator == "\t" and _tabs_are_blanks(lines, rows) else separator
    return " "


def _tabs_are_blanks(lines: Sequence[str], rows: list[str]) -> bool:
    """Between bare numbers tabs only align, unless the first row is a header or has an empty corner."""
    first, last = (next(filter(is_content, part)) for part in (lines, reversed(lines)))
    header = "\t" in first and (any(map(str.isalpha, first)) or (first[0] == "\t" and last[0] != "\t"))
    return not header and all(re.fullmatch(r"[-+.0-9eE\s]*", row) for row in rows)


def cells(text: str, separator: str) -> list[str]:
    """The cells of a row, without quotes, surrounding blanks, a trailing comment or empty cells at the end."""
    if separator == " " or (separator == "\t" and separator not in text and not text.strip(" 0123456789")):
        if not ('"' in text or "'" in text or "{" in text or "#" in text or "(" in text):
            return text.rstrip(";,").split()
        return [_unquoted(word) for word in _WORD.findall(text.rstrip(";,")) if word != "#" and word[:2] != "# "]
    if separator == "->":
        parts = re.split(_ARROW, text.rstrip(";,"))
        return [_unquoted(part.strip()) for part in (parts if len(parts) > 1 else text.rstrip(";,").split("-"))]
    if separator == "," and (inside := _BRACKETED.fullmatch(text.strip())):
        return [_unquoted(cell.strip()) for cell in inside[1].split(",")]
    if separator == "|" and re.fullmatch(r"\s*\|.*\|\s*", text):  # Markdown's frame
        text = text.strip()[1:]
    row = text.partition(" # ")[0].split(separator)
    if '"' in text:
        try:
            row = next(csv.reader([text], delimiter=separator, skipinitialspace=True))
        except csv.Error:
            row = text.split(separator)
    row = [cell.strip() for cell in row]
    while row and not row[-1]:
        row.pop()
    return row


def _unquoted(word: str) -> str:
    if len(word) > 1 and word[0] == word[-1] and word[0] in "\"'":
        return word[1:-1].replace('""', '"')
    return word


def names_ends(row: Sequence[str]) -> list[int]:
    """The cells of a header that could name an end of an edge, as "Source" and "node_1" do."""
    return [i for i, cell in enumerate(row) if _END_NAMES.fullmatch(re.sub(r"[\W_]", "", cell[:40].lower()))]


def integer_rows(lines: Sequence[str]) -> list[list[int]]:
    """The numbers on each line, up to the first line that holds anything else."""
    rows = []
    for line in lines:
        words = line.replace(",", " ").replace(";", " ").split()
        if not all(word.isascii() and word.isdigit() and len(word) < 19 for word in words):
            break
        rows.append([int(word) for word in words])
    return rows
