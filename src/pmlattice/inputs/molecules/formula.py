"""A molecule as RDKit holds it again, with the bond orders, charges and radicals of one structure."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pmlattice.errors import TooLarge
from pmlattice.inputs.molecules.bonds import WEAK, bond_objects
from pmlattice.inputs.molecules.toolkit import Mol, rdkit, silenced, valence_error

MAX_DEPICTED = 1_000  # atoms; RDKit's layout takes seconds past this
MAX_WRITTEN = 2_000  # atoms; its search for rings takes quadratic memory, and its SMILES writer is recursive


class Changes(NamedTuple):
    """How one structure differs from another: new orders by bond, and by atom a new charge and number of radicals."""

    orders: Mapping[int, int]
    atoms: Mapping[int, tuple[int, int]]


def bond_type(order: int) -> Any:
    kinds = rdkit().BondType
    return (kinds.SINGLE, kinds.DOUBLE, kinds.TRIPLE, kinds.QUADRUPLE)[order - 1]


def localised(mol: Mol, orders: list[int], radicals: Iterable[int], refilled: Iterable[int]) -> Mol:
    """A copy with these orders and nothing aromatic. The atoms in `refilled` get the hydrogens that they then lack."""
    copy = rdkit().RWMol(mol)
    for bond, order in zip(bond_objects(copy), orders, strict=True):
        bond.SetIsAromatic(False)
        if order != WEAK and bond.HasQuery():
            copy.ReplaceBond(bond.GetIdx(), rdkit().MolFromSmiles("CC").GetBondWithIdx(0))
            bond = copy.GetBondWithIdx(bond.GetIdx())
        if order != WEAK:
            bond.SetBondType(bond_type(order))
    for index in range(copy.GetNumAtoms()):
        copy.GetAtomWithIdx(index).SetIsAromatic(False)
    for atom in map(copy.GetAtomWithIdx, refilled):
        atom.SetNoImplicit(False)
        atom.SetNumExplicitHs(0)
        atom.SetNumRadicalElectrons(0)
    for atom in map(copy.GetAtomWithIdx, radicals):
        atom.SetNumRadicalElectrons(atom.GetNumRadicalElectrons() + 1)
    steps = rdkit().SanitizeFlags
    wanted = steps.SANITIZE_CLEANUP_ORGANOMETALLICS | steps.SANITIZE_PROPERTIES | steps.SANITIZE_FINDRADICALS
    return _sanitised(copy.GetMol(), wanted)


def with_stereo(mol: Mol) -> Mol:
    """A localised molecule with its rings and stereochemistry perceived, as a pattern for `changed`."""
    if (count := mol.GetNumAtoms()) > MAX_WRITTEN:
        raise TooLarge(f"cannot write a structure of {count:,} atoms: the limit is {MAX_WRITTEN:,}")
    chem = rdkit()
    copy = _sanitised(chem.Mol(mol), _all_but_aromaticity())
    if not copy.HasProp("_StereochemDone"):
        with silenced():
            chem.AssignStereochemistry(copy, cleanIt=True)
    return copy


def without_stereo_at(pattern: Mol, bonds: Iterable[int]) -> Mol:
    """A copy in which these bonds are neither E nor Z, and the single bonds slant only for the others."""
    chem = rdkit()
    mol = chem.Mol(pattern)
    if lost := [bond for bond in map(mol.GetBondWithIdx, bonds) if bond.GetStereo()]:
        for bond in lost:
            bond.SetStereo(chem.BondStereo.STEREONONE)
        for bond in bond_objects(mol):
            if bond.GetBondDir() in (chem.BondDir.ENDUPRIGHT, chem.BondDir.ENDDOWNRIGHT):
                bond.SetBondDir(chem.BondDir.NONE)
        chem.SetDoubleBondNeighborDirections(mol)
    return mol


def changed(pattern: Mol, changes: Changes) -> Mol:
    """A double bond that moves loses its E or Z."""
    chem, mol = rdkit(), without_stereo_at(pattern, changes.orders)
    for index, order in changes.orders.items():
        mol.GetBondWithIdx(index).SetBondType(bond_type(order))
    for index, (charge, radicals) in changes.atoms.items():
        atom = mol.GetAtomWithIdx(index)
        keep_hydrogens(atom)
        atom.SetFormalCharge(charge)
        atom.SetNumRadicalElectrons(radicals)
    mol.UpdatePropertyCache(strict=False)
    chem.SetConjugation(mol)
    chem.SetHybridization(mol)
    return mol


def keep_hydrogens(atom: Any) -> None:
    """Whatever becomes of its bonds."""
    atom.SetNumExplicitHs(atom.GetTotalNumHs())
    atom.SetNoImplicit(True)


def _all_but_aromaticity() -> int:
    steps = rdkit().SanitizeFlags
    return steps.SANITIZE_ALL ^ steps.SANITIZE_SETAROMATICITY ^ steps.SANITIZE_KEKULIZE


def _sanitised(mol: Mol, steps: int) -> Mol:
    try:
        with silenced():
            rdkit().SanitizeMol(mol, steps)
    except (ValueError, RuntimeError) as error:
        raise valence_error(mol, error) from None
    return mol


def flat_coordinates(mol: Mol) -> NDArray[np.float64] | None:
    """The file's own, if they lie in a plane."""
    points = mol.GetConformer().GetPositions() if mol.GetNumConformers() else np.zeros((0, 3))
    return points[:, :2] if points.any() and not points[:, 2].any() and np.isfinite(points).all() else None


def depiction(mol: Mol) -> NDArray[np.float64] | None:
    """The file's own coordinates if they are flat, and else RDKit's. A cage has none that are worth keeping."""
    from rdkit.Chem import rdDepictor

    if (points := flat_coordinates(mol)) is not None:
        return points
    if mol.GetNumAtoms() > MAX_DEPICTED or all(atom.GetDegree() > 2 for atom in mol.GetAtoms()):
        return None
    copy = rdkit().Mol(mol)
    try:
        with silenced():
            rdDepictor.Compute2DCoords(copy)
    except (ValueError, RuntimeError):
        return None
    return copy.GetConformer().GetPositions()[:, :2]
