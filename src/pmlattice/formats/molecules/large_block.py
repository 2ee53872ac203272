"""Parse a large V3000 molfile in linear memory.

RDKit's parser always looks for rings, to find E and Z, and that takes gigabytes for 10,000 atoms. It ignores dative
bonds there. So it is told that the bonds are dative, and they get their orders afterwards.
"""

import re

from pmlattice.errors import InputError
from pmlattice.inputs.molecules.bonds import bond_objects
from pmlattice.inputs.molecules.toolkit import Mol, parsed_block, rdkit

_BONDS = re.compile(r"(?msi)^M  V30 BEGIN BOND *\n(.*?)^M  V30 END BOND")
_BOND = re.compile(r"(?m)^(M  V30 +\S+ +)(\S+)")
_KINDS = {"1": "SINGLE", "2": "DOUBLE", "3": "TRIPLE", "4": "AROMATIC"}
_DATIVE = "9"


def parsed_large_block(text: str) -> Mol:
    """Its stereochemistry is lost, which only a structure that is written would show."""
    text = text.replace("-\nM  V30 ", "")  # lines that are continued
    if not (section := _BONDS.search(text)):
        return parsed_block(text)
    kinds = [kind for _, kind in _BOND.findall(section[1])]
    hidden = _BOND.sub(lambda bond: bond[1] + (_DATIVE if bond[2] in _KINDS else bond[2]), section[1])
    mol = parsed_block(text[: section.start(1)] + hidden + text[section.end(1) :])
    if mol.GetNumBonds() != len(kinds):
        raise InputError("not a valid MOL block")
    mol.UpdatePropertyCache(strict=False)
    atoms = map(mol.GetAtomWithIdx, range(mol.GetNumAtoms()))
    stated = [(atom, atom.GetTotalValence()) for atom in atoms if atom.GetNoImplicit()]
    for bond, kind in zip(bond_objects(mol), kinds, strict=True):
        if kind in _KINDS:
            bond.SetBondType(rdkit().BondType.names[_KINDS[kind]])
            bond.SetIsAromatic(kind == "4")
    for atom, valence in stated:  # RDKit has made up a stated valence with hydrogens
        atom.SetNumExplicitHs(0)
        atom.UpdatePropertyCache(strict=False)
        atom.SetNumExplicitHs(max(valence - atom.GetTotalValence(), 0))
    return mol
