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

ARROW = r"<?--?>|--|[–—→↔]|\s-\s"
QUOTED = r'"(?:[^"]|"")*"'
TUPLE = r"\((?:[^()]|\([^()]*\))*+\)"  # networkx writes the labels of a grid as (0, 1)
_WORD = re.compile(rf"""(?:{QUOTED}|'[^']*'|{TUPLE})(?!\S)|(?<=\s)\{{(?:['\"]|\}}).*|#(?:\s.*|$)|\S+""")
RULE = re.compile(r"[|+: ]*+(?:---|===)[-=|+: ]*+")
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
        and not RULE.fullmatch(text)
        and not (text.startswith('"#') and text.find('"', 1) == len(text) - 1)
    )


def banner(lines: Sequence[str]) -> str:
    """Matrix Market's first line, in lower case, if it is among the comments at the top."""
    top = takewhile(lambda line: not is_content(line), lines[:100])
    return next((line.lower() for line in top if re.match(r"(?i)\s*%+ ?MatrixMarket", line)), "")


def cells(text: str, separator: str) -> list[str]:
    """The cells of a row, without quotes, surrounding blanks, a trailing comment or empty cells at the end."""
    if separator == " " or (separator == "\t" and separator not in text and not text.strip(" 0123456789")):
        if not ('"' in text or "'" in text or "{" in text or "#" in text or "(" in text):
            return text.rstrip(";,").split()
        return [_unquoted(word) for word in _WORD.findall(text.rstrip(";,")) if word != "#" and word[:2] != "# "]
    if separator == "->":
        parts = re.split(ARROW, text.rstrip(";,"))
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


def check_quotes(source: Source, line: int, text: str) -> None:
    """A spreadsheet lets a cell run over several lines, which would pass for rows."""
    if text.count('"') % 2 and re.search(r'(^|[,;\t|]) *"', text):
        raise source.error(line, "a quoted cell is not closed on its line")


def _unquoted(word: str) -> str:
    if len(word) > 1 and word[0] == word[-1] and word[0] in "\"'":
        return word[1:-1].replace('""', '"')
    return word


def integer_rows(lines: Sequence[str]) -> list[list[int]]:
    """The numbers on each line, up to the first line that holds anything else."""
    rows = []
    for line in lines:
        words = line.replace(",", " ").replace(";", " ").split()
        if not all(word.isascii() and word.isdigit() and len(word) < 19 for word in words):
            break
        rows.append([int(word) for word in words])
    return rows
