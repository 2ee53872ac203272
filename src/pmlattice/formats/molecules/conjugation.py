"""The graph of a molecule's conjugated atoms, whose perfect matchings are its Kekulé structures."""

from collections import Counter
from typing import Any, TypeAlias

from pmlattice.errors import TooLarge
from pmlattice.formats.text.source import Context
from pmlattice.formats.text.streams import printable
from pmlattice.graph import Graph, ints, trusted
from pmlattice.inputs.convert import as_positions

_Bond: TypeAlias = tuple[float, int, int]  # its order, which is 1.5 if it is aromatic, and its atoms

MAX_ATOMS = 10_000
MAX_DEPICTED = 1_000  # RDKit's layout takes seconds past this


def toolkit(context: Context) -> Any:
    try:
        from rdkit import Chem
    except ImportError:
        raise context.error(None, "reading molecules needs RDKit: pip install 'pmlattice[chem]'") from None
    return Chem


def conjugated_graph(context: Context, line: int, text: str, name: str, *, smiles: bool) -> Graph:
    """Parse a SMILES string or a MOL block. Vertices are named by element and atom number, such as C1."""
    chem = toolkit(context)
    from rdkit import rdBase

    with rdBase.BlockLogs():
        molecule = (chem.MolFromSmiles if smiles else chem.MolFromMolBlock)(text, sanitize=False)
        if molecule is None:
            raise context.error(line, f"not a valid {'SMILES string' if smiles else 'MOL block'}")
        if (count := molecule.GetNumAtoms()) > MAX_ATOMS:
            raise context.error(line, TooLarge(f"{count:,} atoms are more than the limit of {MAX_ATOMS:,}"))
        molecule = _kekulized(chem, molecule, context, line)
        bonds = _bonds(molecule)
        atoms = _conjugated_atoms(molecule, bonds)
        points = _coordinates(molecule) if context.depict else None
    number = {atom: v for v, atom in enumerate(atoms)}
    ends = ints([(number[a], number[b]) for _, a, b in bonds if a in number and b in number]).reshape(-1, 2)
    labels = tuple(f"{molecule.GetAtomWithIdx(atom).GetSymbol()}{atom + 1}" for atom in atoms)
    if not atoms:
        context.warn(line, "the molecule has no conjugated atoms, so its graph is empty")
    positions = None if points is None else as_positions(points[atoms])
    return trusted(len(atoms), ends, labels, printable(name), positions)


def _kekulized(chem: Any, molecule: Any, context: Context, line: int) -> Any:
    """A copy with single and double bonds; aromatic bonds stay only if there is no Kekulé structure."""
    flags = chem.SanitizeFlags
    basic = flags.SANITIZE_CLEANUP | flags.SANITIZE_PROPERTIES | flags.SANITIZE_SYMMRINGS
    copy = chem.Mol(molecule)
    try:
        try:
            chem.SanitizeMol(copy, basic | flags.SANITIZE_KEKULIZE | flags.SANITIZE_FINDRADICALS)
        except chem.KekulizeException:
            context.warn(line, "the aromatic atoms have no Kekulé structure; is a hydrogen missing, as in [nH]?")
            chem.SanitizeMol(copy := molecule, basic)
    except (ValueError, RuntimeError) as error:
        raise context.error(line, f"not a valid molecule: {printable(str(error).strip()[:200])}") from None
    return copy


def _bonds(molecule: Any) -> list[_Bond]:
    bonds = map(molecule.GetBondWithIdx, range(molecule.GetNumBonds()))  # RDKit's own iterators are slow
    return [(bond.GetBondTypeAsDouble(), bond.GetBeginAtomIdx(), bond.GetEndAtomIdx()) for bond in bonds]


def _conjugated_atoms(molecule: Any, bonds: list[_Bond]) -> list[int]:
    """The atoms that bring one π electron to share.

    These are the ends of each double or triple bond that meets no other (not allenes or sulfonyls), and the radical or
    charged carbons joined to them. An atom that brings a lone pair, as in pyrrole, is never in a double bond.
    """
    aromatic = {atom for order, *ends in bonds if order == 1.5 for atom in ends}
    multiple = Counter(atom for order, *ends in bonds if order >= 2 for atom in ends)
    found = {atom for order, *ends in bonds if order >= 2 and all(multiple[end] == 1 for end in ends) for atom in ends}
    open_shell = set()
    for number in set(range(molecule.GetNumAtoms())) - found:
        atom = molecule.GetAtomWithIdx(number)
        carbon, degree = atom.GetAtomicNum() == 6, atom.GetTotalDegree()
        if number in aromatic and (carbon or (atom.GetAtomicNum() == 7 and degree == 2 + atom.GetFormalCharge())):
            found.add(number)
        elif carbon and degree <= 3 and (atom.GetNumRadicalElectrons() or atom.GetFormalCharge()):
            open_shell.add(number)
    joined = {
        a for _, *ends in bonds for a, b in (ends, ends[::-1]) if a in open_shell and (b in found or b in open_shell)
    }
    return sorted(found | joined)


def _coordinates(molecule: Any) -> Any:
    """The file's own if they are flat, else RDKit's depiction. A cage has none that is worth keeping."""
    from rdkit.Chem import rdDepictor

    if molecule.GetNumConformers():
        points = molecule.GetConformer().GetPositions()
        if points.any() and not points[:, 2].any():
            return points
    if molecule.GetNumAtoms() > MAX_DEPICTED or all(atom.GetDegree() > 2 for atom in molecule.GetAtoms()):
        return None
    try:
        rdDepictor.Compute2DCoords(molecule)
    except (ValueError, RuntimeError):
        return None
    return molecule.GetConformer().GetPositions()
