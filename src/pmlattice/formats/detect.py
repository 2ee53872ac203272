"""Tell a file's format from its first bytes. The suffix only settles what the content leaves open."""

from __future__ import annotations

import re
from functools import partial

from pmlattice.formats.molecules.layout import SMILES_HEADER, holds_smiles
from pmlattice.formats.nauty.multig import is_multig
from pmlattice.formats.tables import row_syntax
from pmlattice.formats.text import basis_traces
from pmlattice.formats.text.source import Source, wide_encoding

_FOREIGN = {
    rb"PK\x03\x04|\xd0\xcf\x11\xe0": "a zip archive or a spreadsheet; unpack it, or save it as CSV",
    rb"\x28\xb5\x2f\xfd": "compressed with zstd; decompress it first",
    rb"\x1f\x8b\x08|\xfd7zXZ": "compressed twice; decompress it first",
    rb"(?s).{257}ustar[ \0]": "a tar archive; unpack it first",
    rb"\x89PNG|%PDF-|\xff\xd8\xff|GIF8[79]a": "a picture or a document, not a graph file",
    rb"\x93NUMPY|\x80[\x04\x05]\x95": "a saved Python object; load it and pass it to pmlattice.as_graph",
    rb">>(?!planar_code|multi_code)\w+_code": "a binary code other than planar_code and multicode",
}
_FOREIGN_TEXT = {
    r"version https://git-lfs": "a Git LFS pointer; fetch the file that it stands for",
    r"(?:#.*\n)*LEDA\.GRAPH": "in LEDA format",
    r"(?:(?:NAME|COMMENT|TYPE) ?:.*\n)+DIMENSION": "in TSPLIB format",
    r"(?:33D32945.*\s+)?SECTION (?:Comment|Graph)": "in SteinLib format",
    r"(?:# \S+\n(?:[^\s#]+(?: [-+.0-9eE]+)?\n)*+){3}": "in LGL format",
    r"(?:[0-9]+(?: [^\s0-9].*)?\n)++#\n[0-9]+ [0-9]": "in Trivial Graph Format",
}
_CONVERTIBLE = {
    r"(?:!.*+\s++)*+;?n=?[0-9]+ *(?:\$=?[0-9]+ *)?g *[0-9;.]": ("in dreadnaut's compact form", "with dretog"),
    r"#.*\n# GMT .*\n#.*\n\S+ [0-9]+\n\S+ \{": ("a multiline adjacency list", "with networkx's write_edgelist"),
    r"(?:.*\n){0,2} *\[1,\] |(?:.*\n)? +\[,1\] ": ("a matrix as R prints it", "with write.csv"),
    r"(?s:.*\n)?(?:HETATM|ATOM  )[ 0-9]{5} |(?s:.*)@<TRIPOS>": ("in PDB or MOL2 format", "to MOL or SDF"),
    r" *[0-9]+ *\n(?:.*\n)?(?: *[A-Z][a-z]?(?:[ \t]+[0-9]+)?(?:[ \t]+-?[0-9]*\.[0-9]+){3}.*\n){2}": (
        "a table of atoms and coordinates (XYZ or Chem3D)",
        "to MOL or SDF",
    ),
}
_PROMISED = {".g6": "graph6", ".s6": "graph6", ".col": "dimacs", ".net": "pajek", ".gv": "dot", ".mol": "sdf"}
_PROMISED |= {f".{name}": name for name in ("graphml", "gml", "dot", "mtx", "json", "sdf", "metis")}
_SMILES_SUFFIXES = (".smi", ".smiles", ".cxsmi", ".cxsmiles", ".ism", ".can")
_JOINED = re.compile(r"\w'?[-;:<–—→↔]+>?\w|^\|?\w[\w.'@]*+(\|[\w.'@]*+)++$")  # two labels, and no damaged graph6
_PROBLEM = re.compile(r"p +[a-z]{2,} +[0-9]+ +[0-9]")
_GAP = r"(?:\s|//[^\n]*|#[^\n]*|/\*(?s:.*?)\*/)*+"
_SIGNATURES = {
    "graph6": r"\s*>>(graph6|sparse6|digraph6)<<",
    "graphml": r"\s*<(\?xml|!--|!DOCTYPE|(\w+:)?graph|gexf|html)",
    "sdf": r"(.*\n){0,6}[ 0-9]{6}.*V[23]000 *\n|(.*\n){3}[ 0-9]{6}.*\n(?s:.*)\nM  END",
    "dot": rf'(?i){_GAP}(strict{_GAP})?(di)?graph\b{_GAP}("[^"]*"|[^\s{{]+)?{_GAP}\{{',
    "gml": r'(?i)(?:\s|#[^\n]*|(?!graph\b)\w+\s+(?:"[^"]*"|[-\w.]+)(?=\s)){0,300}+(graph\s*)?(graph|node)\s*\[',
    "pajek": r"(?i)(?:\s|[%#][^\n]*)*+(.*\n){0,3}\*(vertices|network|edges|arcs)\b",
    "dimacs": r"(?:\s|[cC%#][^\n]*)*+"
    r"([pP][ \t]+[A-Za-z]\S*[ \t]+\S+[ \t]+\S|([pP] .*\s+|e [0-9]+ [0-9]+\n)e [0-9]+ [0-9])",
    "neighbours": r"\s*>>writegraph[23]d",
    "plantri": r"(?:\s|[#%].*)*+(?:2 b+,a+|[0-9]+ [a-z]+(,[a-z]+){2,}|[0-9]+ [a-\ufffd]+(,[a-\ufffd]+){26,}) *\n",
}


def binary_format(source: Source) -> str | None:
    start = source.peek(1)
    if b"\n" not in start or start.startswith(b">>"):
        start = source.peek(512)
    for magic, what in _FOREIGN.items():
        if re.match(magic, start):
            raise source.error(None, f"the file is {what}")
    if start.startswith((b">>planar_code", b">>multi_code")):
        return "planar_code" if start[2:3] == b"p" else "multicode"
    if b"\0" not in start[:512] or wide_encoding(start) or re.match(rb"[\t\n\r -~]{16}", start):
        return None
    # Without a header: in planar_code some vertex lists a smaller one, and in multicode none does.
    start = source.peek(1 << 16)
    order, lists = start[0], start[1:].split(b"\0", start[0])[: start[0] - 1]
    if order and all(max(row, default=0) <= order for row in lists):
        return "planar_code" if any(row and min(row) < v for v, row in enumerate(lists, 1)) else "multicode"
    raise source.error(None, "the file is binary, and in no known format; --format can name one")


def _is_graph6(word: str) -> bool:
    """Whether a whole line is graph6 of the right length, or might be sparse6."""
    if re.fullmatch(r"[?-}][?-~]*", word):
        order = ord(word[0]) - 63
        return len(word) == 1 + (order * (order - 1) // 2 + 5) // 6
    return bool(re.fullmatch(r"[:;&~][?-~]+", word))


def text_format(source: Source) -> str | None:
    """None if the file holds no graph. Where one reader has two names, the first graph chooses between them."""
    found = _reader_for(source)
    if found in ("edgelist", "adjlist", "matrix"):  # these take any text for a label or a title
        source.pass_through(partial(basis_traces.watched, source))
    if found == "graph6" and re.match(rb"(?:\s|[#%].*|>[A-Z] .*)*+(?:>>sparse6<<|:)", source.peek(1)):
        return "sparse6"
    if found == "dimacs" and re.search(rb"(?mi)^p .*\n(?:\s|[c%#].*)*+[0-9]", source.peek(1)[: row_syntax.HEAD]):
        return "pace"
    return found


def _reader_for(source: Source) -> str | None:
    arrived = source.peek(1)[:4096].decode("latin-1").split("\n")[:-1]
    if arrived and len(arrived[0]) > 4 and all(map(_is_graph6, arrived)) and source.suffix not in _SMILES_SUFFIXES:
        return "graph6"  # a slow generator's first graphs do not wait for a full look
    lines, complete = row_syntax.head_lines(source)
    text = "\n".join(lines) + "\n"
    if text.startswith(row_syntax.DECLARATION):
        return "edgelist"
    if found := _signed_format(lines):
        return found
    if source.suffix in _SMILES_SUFFIXES and holds_smiles(lines, expected=False):
        return "smiles"
    rows = _rows(lines)
    is_json = bool(rows) and _is_json(rows, source.suffix)
    _refuse_basis(source, is_json)
    if not rows:
        return None if complete else "edgelist"
    _refuse_foreign(source, text)
    if source.wants_molecules and not is_json and holds_smiles(lines, expected=True):
        return "smiles"
    from pmlattice.formats.tables import guess

    if is_multig(rows):
        return "multig"
    if not is_json and (found := guess.skip_titles(source, lines, _format_without_titles)):
        return found
    if found := _line_format(rows[:200], source.suffix):
        return found
    if is_json:
        return "json"
    found = guess.table_format(source, lines, complete)
    return _PROMISED.get(source.suffix, found) if found == "edgelist" and _is_prose(rows[:200]) else found


def _rows(lines: list[str]) -> list[str]:
    return [line.strip() for line in lines if row_syntax.is_content(line) and not re.match(">[A-Z] ", line)]


def _signed_format(lines: list[str]) -> str | None:
    """The format, if the file starts in a way that only one does."""
    text = "\n".join(lines) + "\n"
    if found := next((format for format, signature in _SIGNATURES.items() if re.match(signature, text)), None):
        return found
    if banner := row_syntax.banner(lines):  # some collections keep the banner over a plain edge list
        rows = _rows(lines)
        return "edgelist" if rows and len(rows[0].split()) == 2 and "array" not in banner else "mtx"
    return None


def _format_without_titles(lines: list[str]) -> str | None:
    """A format that has no place for titles, if these lines start as only it does."""
    found = _signed_format(lines)
    stated = found == "dimacs" and any(map(_PROBLEM.match, lines))  # c, e and p could be vertices too
    if stated or found in ("dot", "gml", "graphml", "mtx", "plantri"):
        return found
    if re.match(r'\s*(?:\[\s*)?\{\s*"[^"\n]*"\s*:', "\n".join(lines[:10])):
        return "json"
    return "multig" if is_multig(_rows(lines[:100])) else None


def _refuse_basis(source: Source, is_json: bool) -> None:
    """JSON may hold any keys as attributes, so its reader looks at whole objects instead."""
    text = source.peek(1).decode(errors="replace")
    if basis_traces.starts_as_basis(source.peek(1)):
        raise source.error(None, "this is a basis file, not a graph; pmlattice verify and pmlattice.load read it")
    if source.suffix == ".basis" and text.strip():
        raise basis_traces.damage(source, None)
    if not is_json and (line := basis_traces.find_trace(text)) is not None:
        raise basis_traces.damage(source, line)


def _refuse_foreign(source: Source, text: str) -> None:
    """These would pass for edge lists, or fail as one with a puzzling message."""
    for signature, what in _FOREIGN_TEXT.items():
        if re.match(signature, text) and ("LGL" not in what or _is_lgl(text)):
            advice = ", which is not supported; save it as GraphML or an edge list" if what.startswith("in ") else ""
            raise source.error(1, f"the file is {what}{advice}")
    for signature, (what, how) in _CONVERTIBLE.items():
        if re.match(signature, text[:20_000]):
            raise source.error(1, f"the file is {what}, which is not supported; convert it {how}")


def _is_lgl(text: str) -> bool:
    """In LGL a line "# v" stands above the neighbours of v, so most such comments name a word that starts a row."""
    heads, starts = re.findall(r"(?m)^# (\S+)$", text), set(re.findall(r"(?m)^[^\s#]+", text))
    seconds = set(re.findall(r"(?m)^[^\s#]+ (\S+)$", text))
    return 2 * sum(head in starts for head in heads) >= len(heads) and 2 * len(starts & seconds) < len(starts)


def _is_prose(rows: list[str]) -> bool:
    """Whether the rows would be edges between words, no two of which meet."""
    ends = [word for row in rows for word in re.split(r"[\s,;|]+", row)[:2]]
    return len(set(ends)) == len(ends) and not all(word.isdigit() for word in ends)


def _line_format(rows: list[str], suffix: str) -> str | None:
    """graph6 or SMILES, if most lines are one or the other. A damaged first line must not change the answer."""
    if any(map(SMILES_HEADER.search, rows[:2])) or suffix in _SMILES_SUFFIXES:
        return "smiles"
    if rows[0] not in ("[]", "{}") and 2 * sum(map(_is_graph6, rows)) > len(rows):
        return "graph6"
    words = [re.split(r"[\s,;]", row, maxsplit=1)[0] for row in rows]
    if all(map(_is_graph6, words)) and any(re.search(r"[?@~`^|{}\\]", word[1:]) for word in words):
        return "graph6"  # each followed by a name
    if suffix not in (".g6", ".s6") and holds_smiles(rows, expected=False):
        return "smiles"
    single = [row for row in rows if re.fullmatch(r"[^\s,\"0-9(-][^\s,\"]*", row) and not _JOINED.search(row)]
    if 2 * len(single) > len(rows) and rows[0] not in ("[", "{", "[]", "{}"):
        return "graph6"
    return "graph6" if suffix in (".g6", ".s6") and single and _is_graph6(rows[0]) else None


def _is_json(rows: list[str], suffix: str) -> bool:
    """Rows in brackets, and comments in braces, also start like JSON."""
    start = re.sub(r"^(var|let|const) \w+ *= *", "", " ".join(rows[:4])[:400])
    if re.match(r"\[[\[ ]*[-0-9.]+ +[-0-9]", start):
        return False
    opens = re.match(r"""\{\s*(["'}]|[0-9]+\s*:)|\[\s*[\[({\]]""", start)
    return bool(opens) or (suffix == ".json" and start[0] in "[{")
