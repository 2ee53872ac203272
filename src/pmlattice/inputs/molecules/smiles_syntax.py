"""The grammar of SMILES, without RDKit: to recognise it in a file, and to say what is wrong with it."""

import re

ATOM = r"Cl|Br|[BCNOPSFIbcnops*]|\[[0-9]*(?:[A-Za-z][a-z]?|\*|#[0-9]+)(?:@+(?:[A-Z]{2}[0-9]*)?)?[H+\-0-9:]*\]"
BOND = r"->|<-|[-=#$:/\\~]"
TOKEN = re.compile(rf"(?P<atom>{ATOM})|(?P<bond>{BOND})|(?P<ring>[0-9]|%[0-9]{{2}}|%\([0-9]+\))|(?P<mark>(?s:.))")

_MAY_FOLLOW = {  # by the kind of a token, those that can come before it
    "atom": ("atom", "bond", "ring", "(", ")", ".", ""),
    "bond": ("atom", "ring", "(", ")"),
    "ring": ("atom", "bond", "ring", ")"),
    "(": ("atom", "ring", ")"),
    ")": ("atom", "ring", ")"),
    ".": ("atom", "ring", ")", "("),
}


def syntax_fault(smiles: str) -> str:
    """The first fault, or nothing. Element symbols in brackets are not checked."""
    previous, depth, atoms = "", 0, 0
    opened: dict[str, int] = {}  # each open ring bond, with the number of atoms up to it
    for token in TOKEN.finditer(smiles):
        kind = token[0] if token.lastgroup == "mark" else str(token.lastgroup)
        depth += (kind == "(") - (kind == ")")
        atoms += kind == "atom"
        if previous not in _MAY_FOLLOW.get(kind, ()) or depth < 0:
            return f"{token[0]!r} cannot stand at character {token.start() + 1}"
        if kind == "ring" and (number := token[0].strip("%()").lstrip("0") or "0") not in opened:
            opened[number] = atoms
        elif kind == "ring" and opened.pop(number) == atoms:
            return f"ring {number} opens and closes at one atom"
        previous = kind
    if opened:
        return f"ring {next(iter(opened))} is not closed"
    if depth:
        return "a bracket is not closed"
    return "" if previous in _MAY_FOLLOW["("] else "it ends too soon" if smiles else "it is empty"
