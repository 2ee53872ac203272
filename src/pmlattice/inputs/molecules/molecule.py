"""A molecule as the graph of its π system, with the way back to its atoms and bonds."""

import warnings
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pmlattice.errors import InputError, InputWarning
from pmlattice.graph import Graph, Label, ints
from pmlattice.inputs.edge_lookup import EdgeLookup
from pmlattice.inputs.molecules import formula, remarks, toolkit
from pmlattice.inputs.molecules.aromatic import Aromatic, aromatic_atoms
from pmlattice.inputs.molecules.bonds import Bonds, bonds_of, matched
from pmlattice.inputs.molecules.pi_system import PiSystem, pi_system
from pmlattice.inputs.molecules.toolkit import Mol
from pmlattice.inputs.positions import as_positions
from pmlattice.kernels.matching.matcher import Matcher
from pmlattice.phrases import size_of
from pmlattice.readonly import sealed


class Molecule(Graph):
    """The π system of a molecule, as a `Graph` whose perfect matchings are the Kekulé structures.

    Its vertices are the atoms that make one π bond, by the rule in docs/chemistry.md, and are labelled as a chemist
    numbers them: "C1" is the first atom. `as_graph` makes one from an RDKit `Mol`, `from_smiles` from SMILES, and
    `read` from a file. It takes the time of one matching.

    Args:
        mol: An RDKit `Mol`, which need not be sanitised, and is not changed.
        skeleton: Take all heavy atoms and their bonds instead, whatever the bond orders.

    Attributes:
        atom_indices: For each vertex, RDKit's index of its atom, which counts from 0.
        bond_indices: For each edge id, RDKit's index of its bond.
        remarks: What was odd about it, as the warnings say. If there is no Kekulé structure, the last one says why.

    Warns:
        InputWarning: There is no Kekulé structure, or no π bond.

    >>> from rdkit import Chem
    >>> Molecule(Chem.MolFromSmiles("Cc1ccc[nH]1")).labels
    ('C2', 'C3', 'C4', 'C5')
    """

    atom_indices: tuple[int, ...]
    bond_indices: tuple[int, ...]
    remarks: tuple[str, ...]
    _mol: Mol
    _bonds: Bonds
    _spent: dict[int, int]
    _is_skeleton: bool

    def __init__(self, mol: Mol, *, skeleton: bool = False) -> None:
        if hasattr(self, "ends"):
            raise AttributeError("a Molecule never changes")
        if not isinstance(mol, toolkit.rdkit().Mol):
            raise InputError(f"{mol!r:.40} is not an RDKit Mol; from_smiles takes a SMILES string")
        toolkit.check_atom_count(mol.GetNumAtoms())
        _warn(_filled(self, toolkit.settled_queries(mol), toolkit.title_of(mol), bool(skeleton)))

    @cached_property
    def labels(self) -> Sequence[Label]:  # type: ignore[override]
        """The element and the number of each vertex's atom."""
        return tuple([toolkit.atom_label(self._mol, atom) for atom in self.atom_indices])

    @cached_property
    def positions(self) -> NDArray[np.float64] | None:  # type: ignore[override]
        """The file's coordinates if they are flat, and else RDKit's. None for a cage, or past 1,000 atoms."""
        points = formula.depiction(self._mol) if self.vertex_count else None
        points = None if points is None else as_positions(points[[*self.atom_indices]].tolist())
        return None if points is None else sealed(points)

    def atoms(self, vertices: Iterable[Label]) -> list[int]:
        """RDKit's indices of the atoms with these labels, such as a barrier or a Tutte set."""
        return [self.atom_indices[self.index(label)] for label in vertices]

    def bonds(self, edges: Iterable[Any]) -> list[int]:
        """RDKit's indices of the bonds that these edges are. They are pairs of labels or edge ids."""
        return [self.bond_indices[edge] for edge in EdgeLookup(self).ids(edges).tolist()]

    def structure(self, matching: Iterable[Any]) -> Mol:
        """The whole molecule as a new RDKit `Mol`, with this perfect matching as its double bonds and nothing aromatic.

        Its atoms and bonds keep their indices. It may have 2,000 atoms.
        """
        edges = EdgeLookup(self).ids(matching)
        times = np.bincount(self.ends[edges].ravel(), minlength=self.vertex_count)
        if (wrong := np.flatnonzero(times != 1)).size:
            fact = f"{self.labels[wrong[0]]} is in {times[wrong[0]]} of them"
            raise InputError(f"the edges are not a Kekulé structure: {fact}")
        return formula.changed(self._pattern, self._changes(edges.tolist()))

    @cached_property
    def _drawn(self) -> frozenset[int]:
        """A maximum matching, with the double bonds of the file where it has them."""
        orders = [self._bonds.orders[bond] - self._spent.get(bond, 0) for bond in self.bond_indices]
        drawn = {end: edge for edge, order in enumerate(orders) if order == 2 for end in self.ends[edge].tolist()}
        matcher = Matcher(self)
        matcher.match_all(ints([e for e in {*drawn.values()} if all(drawn[v] == e for v in self.ends[e].tolist())]))
        matcher.maximise()
        return frozenset(matcher.matching().tolist())

    @cached_property
    def _localised(self) -> Mol:
        """As it is drawn. If there is no Kekulé structure, the atoms that are left out are radicals."""
        orders = [order and 1 + self._spent.get(bond, 0) for bond, order in enumerate(self._bonds.orders)]
        for edge in self._drawn:
            orders[self.bond_indices[edge]] += 1
        paired = set(self.ends[[*self._drawn]].ravel().tolist())
        radicals = [atom for v, atom in enumerate(self.atom_indices) if v not in paired]
        return formula.localised(self._mol, orders, radicals, self.atom_indices if self._is_skeleton else ())

    @cached_property
    def _pattern(self) -> Mol:
        return formula.with_stereo(self._localised)

    def _changes(self, matching: Iterable[int]) -> formula.Changes:
        """From the structure that is drawn to this one."""
        moved = {
            self.bond_indices[edge]: edge not in self._drawn for edge in self._drawn.symmetric_difference(matching)
        }
        return formula.Changes({bond: 1 + self._spent.get(bond, 0) + gains for bond, gains in moved.items()}, {})

    def __reduce__(self) -> tuple[Any, ...]:
        return molecule_of, (self._mol, self.name, self._is_skeleton)

    def __repr__(self) -> str:
        return f"<Molecule{f' {self.name!r}' if self.name else ''}: {size_of(self)}>"


def from_smiles(smiles: str, *, skeleton: bool = False) -> Molecule:
    """The `Molecule` of a SMILES string (Weininger 1988). It needs the `chem` extra.

    Atoms are numbered as they are written, and a hydrogen that has its own brackets counts too. It costs RDKit's
    parsing and a few passes over the atoms.

    Args:
        smiles: SMILES or CXSMILES, with up to 10,000 atoms. A name may follow after a blank.
        skeleton: As for `Molecule`.

    >>> from_smiles("c1ccc2[nH]ccc2c1 indole")
    <Molecule 'indole': 8 vertices, 8 edges>
    """
    if not isinstance(smiles, str):
        raise InputError(f"SMILES is a string, and {smiles!r:.40} is none")
    mol = toolkit.parsed_smiles(smiles.strip())
    return _warn(molecule_of(mol, toolkit.title_of(mol), bool(skeleton)))


def molecule_of(mol: Mol, name: str, skeleton: bool) -> Molecule:
    """It takes over the `Mol`, and leaves the warnings to the caller."""
    toolkit.check_atom_count(mol.GetNumAtoms())
    return _filled(object.__new__(Molecule), mol, name, skeleton)


def _warn(molecule: Molecule) -> Molecule:
    for remark in molecule.remarks:
        warnings.warn(remark, InputWarning, stacklevel=3)
    return molecule


def _filled(molecule: Molecule, mol: Mol, name: str, skeleton: bool) -> Molecule:
    if not skeleton:
        toolkit.check_valences(mol)
    bonds = bonds_of(mol, skeleton=skeleton)
    if skeleton:
        heavy = [atom for atom in range(mol.GetNumAtoms()) if mol.GetAtomWithIdx(atom).GetAtomicNum() > 1]
        aromatic, system = None, PiSystem(heavy, bonds.among(heavy), {}, [])
    else:
        aromatic = aromatic_atoms(mol, bonds)
        system = pi_system(mol.GetNumAtoms(), bonds, aromatic.atoms)
    graph = bonds.graph(system.atoms, system.bonds)
    for slot in ("vertex_count", "ends", "edge_data", "_index"):
        object.__setattr__(molecule, slot, getattr(graph, slot))
    object.__setattr__(molecule, "name", name)
    vars(molecule).update(
        atom_indices=tuple(system.atoms),
        bond_indices=tuple(system.bonds),
        _mol=mol,
        _bonds=bonds,
        _spent=system.spent,
        _is_skeleton=skeleton,
        remarks=_remarks(mol, graph, system, aromatic),
    )
    return molecule


def _remarks(mol: Mol, graph: Graph, system: PiSystem, aromatic: Aromatic | None) -> tuple[str, ...]:
    """Only a skeleton or aromatic bonds can lack a structure: any other drawing is one."""
    found = [remarks.kept_as_drawn(mol, system.pinned)] if system.pinned else []
    if aromatic is None:
        matcher, missing = matched(graph)
        if missing:
            unpaired = sorted(system.atoms[v] for v in matcher.outer().tolist())
            found.append(remarks.no_structure(mol, unpaired, missing, advise=False))
    elif aromatic.missing and matched(graph)[1]:
        found.append(remarks.no_structure(mol, aromatic.unpaired, aromatic.missing, advise=True))
    elif aromatic.missing:
        found.append(remarks.across_single_bonds(mol, aromatic.unpaired))
    elif not (system.atoms or system.spent):
        found.append(remarks.EMPTY)
    return tuple(found)
