"""What a chemist should be told about how a molecule was read, with the atoms as the file numbers them."""

from collections.abc import Sequence
from typing import Any

from pmlattice.inputs.molecules.toolkit import Mol, atom_label

MOST_NAMED = 24  # atoms in one sentence
NO_STRUCTURE = "no Kekulé structure"
EMPTY = "the molecule has no π bonds, so its graph is empty; --skeleton takes all heavy atoms and their bonds"


def named(mol: Mol, atoms: Sequence[int]) -> str:
    rest = f" and {len(atoms) - MOST_NAMED:,} more" if len(atoms) > MOST_NAMED else ""
    return " ".join(atom_label(mol, atom) for atom in atoms[:MOST_NAMED]) + rest


def no_structure(mol: Mol, unpaired: list[int], missing: int, *, advise: bool) -> str:
    """Each best attempt leaves out `missing` of the `unpaired` atoms, and each of these is left out by one."""
    if missing == len(unpaired):
        fact = f"{named(mol, unpaired)} cannot get a double bond"
    else:
        fact = f"{'one' if missing == 1 else f'{missing:,}'} of {named(mol, unpaired)} cannot get a double bond"
    return "; ".join([f"{NO_STRUCTURE}: {fact}", *(_advice(mol, unpaired) if advise else [])])


def across_single_bonds(mol: Mol, unpaired: list[int]) -> str:
    fact = f"{named(mol, unpaired)} can all get double bonds only if a bond outside their aromatic rings becomes double"
    return "; ".join([fact, *_missing_hydrogen([*map(mol.GetAtomWithIdx, unpaired)])])


def kept_as_drawn(mol: Mol, atoms: list[int]) -> str:
    return f"the double bonds at {named(mol, atoms)} stay as they are drawn, since two could move at one atom"


def _advice(mol: Mol, unpaired: list[int]) -> list[str]:
    atoms = [*map(mol.GetAtomWithIdx, unpaired)]
    near = {other.GetIdx(): other for atom in atoms for other in (atom, *atom.GetNeighbors())}
    for what, has in (("charge", _is_charged), ("radical", lambda atom: atom.GetNumRadicalElectrons())):
        if found := sorted(index for index, atom in near.items() if has(atom)):
            cause = (
                f"the {what} on {named(mol, found)} is why: it stays where it is drawn, and kekule --mobile moves it"
            )
            return [cause, *_missing_hydrogen(atoms)]
    return _missing_hydrogen(atoms) or ["if it is a radical, kekule --mobile counts its forms"]


def _is_charged(atom: Any) -> bool:
    """The two charges of a nitro group or an N-oxide are no cause."""
    charge = atom.GetFormalCharge()
    return bool(charge) and all(other.GetFormalCharge() != -charge for other in atom.GetNeighbors())


def _missing_hydrogen(atoms: list[Any]) -> list[str]:
    """With a hydrogen, such an atom needs no double bond, and then one atom less is left out."""
    for atom in atoms:
        if atom.GetTotalDegree() == 2 and (atom.GetSymbol(), atom.GetFormalCharge()) in _WITH_HYDROGEN:
            return [f"is a hydrogen missing, as in {_WITH_HYDROGEN[atom.GetSymbol(), atom.GetFormalCharge()]}?"]
    return []


_WITH_HYDROGEN = {("N", 0): "[nH]", ("P", 0): "[pH]", ("B", 0): "[bH]", ("C", -1): "[cH-]", ("C", 1): "[cH+]"}
