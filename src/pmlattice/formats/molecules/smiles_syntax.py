"""Recognise SMILES without RDKit."""

import re

SMILES_HEADER = re.compile(r'(?i)(^|[\s,;"])\w*smiles\w*($|[\s,;"])')

_ATOM = r"(?:Cl|Br|[BCNOPSFIbcnops*]|\[[0-9]*[A-Za-z][a-z]?[@H+\-0-9:]*\])"
_SMILES = re.compile(rf"{_ATOM}(?:[-=#$:/\\.()]*+(?:{_ATOM}|%?[0-9]))*+\)*")
_TELLING = re.compile(r"[=#(\[]|([0-9])[^0-9]{2}.*\1")  # a bond, a branch or a ring: C1 C2 is an edge


def smiles_column(rows: list[str]) -> int | None:
    """The first or second column, if it holds SMILES in at least half of these rows."""
    table = [re.split(r"[\t,;] *| +", row.strip(), maxsplit=2) for row in rows]
    for column in (0, 1):
        molecules = [cell for row in table for cell in row[column : column + 1] if _SMILES.fullmatch(cell[:1000])]
        if 2 * len(molecules) >= len(rows) and any(_TELLING.search(cell[:1000]) for cell in molecules):
            return column
    return None
