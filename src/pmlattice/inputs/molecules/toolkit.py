"""What RDKit does on the way in: parse, and check valences. It neither kekulises nor looks for rings.

Its search for a Kekulé structure gives up on large systems, and its rings take quadratic time and memory.
"""

import functools
import re
from typing import Any, TypeAlias

from pmlattice.errors import InputError, TooLarge

Mol: TypeAlias = Any  # an rdkit.Chem.Mol

MAX_ATOMS = 10_000
MAX_SMILES = 30 * MAX_ATOMS  # characters; a sheet of graphene takes about 12 for each atom

_AROMATIC_LETTER = re.compile("[bcnopst]")
_HYDROGEN_COUNT = re.compile(r"Atom(?:Implicit)?HCount ([0-9]+) ")  # in the description of a query


def rdkit() -> Any:
    """The module `rdkit.Chem`."""
    try:
        import rdkit.Chem as chem
    except ImportError:
        raise InputError("molecules need RDKit: pip install 'pmlattice[chem]'") from None
    return chem


def silenced() -> Any:
    """A block in which RDKit writes nothing to standard error."""
    return rdkit().rdBase.BlockLogs()


@functools.cache
def pattern(smarts: str) -> Mol:
    return rdkit().MolFromSmarts(smarts)


def atom_label(mol: Mol, index: int) -> str:
    """As a chemist numbers it: C1 is the first atom of the file."""
    return f"{_symbol(mol.GetAtomWithIdx(index).GetAtomicNum())}{index + 1}"


@functools.cache
def _symbol(element: int) -> str:
    return rdkit().GetPeriodicTable().GetElementSymbol(element)


def title_of(mol: Mol) -> str:
    return mol.GetProp("_Name").strip() if mol.HasProp("_Name") else ""


def ring_atoms_and_bonds(mol: Mol) -> tuple[list[bool], list[bool]]:
    """Whether each is in a ring, by a plain search. `IsInRing` would look for the smallest rings."""
    rdkit().FastFindRings(copy := rdkit().Mol(mol))
    rings = copy.GetRingInfo()
    atoms = [rings.NumAtomRings(atom) > 0 for atom in range(mol.GetNumAtoms())]
    return atoms, [rings.NumBondRings(bond) > 0 for bond in range(mol.GetNumBonds())]


def check_atom_count(count: int) -> None:
    if count > MAX_ATOMS:
        raise TooLarge(f"{count:,} atoms are more than the limit of {MAX_ATOMS:,}")


def parsed_smiles(text: str) -> Mol:
    """SMILES, then perhaps the extensions of CXSMILES, then perhaps a name."""
    if len(text) > MAX_SMILES:
        raise TooLarge(f"the SMILES is longer than {MAX_SMILES:,} characters")
    code, chem = "".join(text.split(maxsplit=1)[:1]), rdkit()
    is_plain = code and code.isascii() and text.replace("\t", " ").isprintable()
    with chem.rdBase.BlockLogs():
        mol = chem.MolFromSmiles(text, sanitize=False) if is_plain else None
    if mol is None:
        from pmlattice.inputs.molecules.smiles_syntax import syntax_fault

        fault = syntax_fault(code) or ("its CXSMILES part, between the bars, is damaged" if "|" in text else "")
        raise InputError(f"{code[:40] + '...' * (len(code) > 40)!r} is not valid SMILES{': ' * bool(fault)}{fault}")
    if _AROMATIC_LETTER.search(code) and (loose := mol.GetSubstructMatch(pattern("[a;D0,D1]"))):
        raise InputError(f"{atom_label(mol, loose[0])} is in lower case, which means aromatic, but is in no ring")
    return mol


def parsed_block(text: str) -> Mol:
    """A molfile, V2000 or V3000."""
    try:
        with silenced():
            mol = rdkit().MolFromMolBlock(text, sanitize=False, removeHs=False)
    except (ValueError, RuntimeError, IndexError):
        mol = None
    if mol is None:
        raise InputError("not a valid MOL block")
    return settled_queries(mol)


def settled_queries(mol: Mol) -> Mol:
    """A copy in which a stated count of hydrogens, which RDKit takes for a search query, is what the atom has."""
    copy = rdkit().RWMol(mol)
    for atom in map(mol.GetAtomWithIdx, range(mol.GetNumAtoms())):
        if atom.HasQuery() and atom.GetAtomicNum() and (count := _HYDROGEN_COUNT.search(atom.DescribeQuery())):
            plain = rdkit().Atom(atom)
            plain.SetNumExplicitHs(int(count[1]))
            plain.SetNoImplicit(False)  # the count is a least number, so carbon still fills its valence
            copy.ReplaceAtom(atom.GetIdx(), plain)
    return copy.GetMol()


def check_valences(mol: Mol) -> None:
    """In place, nitro groups and the like get their charges, and a bond too many to a metal becomes dative."""
    try:
        with silenced():
            rdkit().SanitizeMol(mol, _valence_steps())
    except (ValueError, RuntimeError) as error:
        raise valence_error(mol, error) from None


def valence_error(mol: Mol, error: Exception) -> InputError:
    if not hasattr(cause := getattr(error, "cause", None), "GetAtomIdx"):
        return InputError(f"not a valid molecule: {' '.join(str(error).split())!r:.200}")
    label = atom_label(mol, cause.GetAtomIdx())  # type: ignore[union-attr]
    return InputError(f"{label} has more bonds than its element and charge allow")


@functools.cache
def _valence_steps() -> int:
    steps = rdkit().SanitizeFlags
    return steps.SANITIZE_CLEANUP | steps.SANITIZE_CLEANUP_ORGANOMETALLICS | steps.SANITIZE_PROPERTIES
