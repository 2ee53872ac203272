"""Write the structures of one molecule as SMILES that all take the atoms in one order.

RDKit goes round a ring along its double bonds, and so it would spell both structures of benzene alike.
"""

import functools
import re
from typing import NamedTuple

from pmlattice.errors import TooLarge
from pmlattice.inputs.molecules.bonds import bond_objects
from pmlattice.inputs.molecules.formula import Changes, changed, without_stereo_at
from pmlattice.inputs.molecules.smiles_syntax import TOKEN
from pmlattice.inputs.molecules.toolkit import Mol, rdkit, silenced

_SYMBOLS = {1: "", 2: "=", 3: "#", 4: "$"}


class _Spelling(NamedTuple):
    """The tokens of a SMILES string, and the place among them of each atom and each bond."""

    tokens: list[str]
    atoms: dict[int, int]
    bonds: dict[int, int]


class SmilesWriter:
    """RDKit writes the pattern, and each structure replaces the tokens of the atoms and bonds that differ."""

    def __init__(self, pattern: Mol) -> None:
        self._pattern = pattern
        self._stereo = frozenset(bond.GetIdx() for bond in bond_objects(pattern) if bond.GetStereo())
        self._without = functools.lru_cache(lambda lost: _spelling(without_stereo_at(pattern, lost)))

    def write(self, changes: Changes) -> str:
        spelling = self._without(self._stereo.intersection(changes.orders))
        tokens = spelling.tokens[:]
        for bond, order in changes.orders.items():
            tokens[spelling.bonds[bond]] = _SYMBOLS[order]
        if changes.atoms:
            mol = changed(self._pattern, changes)
            for atom in changes.atoms:
                tokens[spelling.atoms[atom]] = mol.GetAtomWithIdx(atom).GetSmarts()
        return "".join(tokens)


def _spelling(mol: Mol) -> _Spelling:
    try:
        with silenced():
            tokens = [*TOKEN.finditer(rdkit().MolToSmiles(mol, canonical=False, allBondsExplicit=True))]
    except (ValueError, RuntimeError):
        raise TooLarge("RDKit cannot write so many rings as SMILES; SDF can hold them") from None

    def places(kind: str) -> dict[int, int]:
        order = re.findall("[0-9]+", mol.GetProp(f"_smiles{kind.title()}OutputOrder")) if tokens else []
        return dict(zip(map(int, order), (i for i, token in enumerate(tokens) if token.lastgroup == kind), strict=True))

    return _Spelling(["" if token[0] == "-" else token[0] for token in tokens], places("atom"), places("bond"))
