"""Take whatever stands for a molecule: SMILES, a `Mol`, or a plain graph as a skeleton of carbon atoms."""

from typing import Any

import numpy as np

from pmlattice.errors import InputError
from pmlattice.graph import Graph
from pmlattice.inputs.convert import as_graph
from pmlattice.inputs.molecules.molecule import Molecule, from_smiles, molecule_of
from pmlattice.inputs.molecules.toolkit import check_atom_count, rdkit
from pmlattice.inputs.named import is_name

MOST_BONDS = 3  # of a carbon atom that also has a double bond


def as_molecule(given: Any, skeleton: bool) -> Molecule:
    if isinstance(given, Molecule) and not skeleton:
        return given
    if isinstance(given, str) and not is_name(given):
        return from_smiles(given, skeleton=skeleton)
    if isinstance(given, rdkit().Mol):
        return Molecule(given, skeleton=skeleton)
    if given is None:
        raise InputError("None is not a molecule; RDKit gives it for what it cannot read, and kekule takes SMILES too")
    graph = as_graph(given)
    if not isinstance(graph, Molecule):
        return carbon_skeleton(graph)
    return molecule_of(rdkit().Mol(graph._mol), graph.name, True) if skeleton and not graph._is_skeleton else graph


def carbon_skeleton(graph: Graph) -> Molecule:
    """Vertex i is atom i, and edge i is bond i."""
    check_atom_count(graph.vertex_count)
    degrees = np.bincount(graph.ends.ravel(), minlength=1)
    if degrees.max() > MOST_BONDS:
        fact = f"vertex {graph.labels[int(degrees.argmax())]!r:.40} has {degrees.max():,} edges"
        raise InputError(f"the graph is no skeleton of conjugated carbon atoms: {fact}; count takes any graph")
    chem = rdkit()
    mol = chem.RWMol()
    for _ in range(graph.vertex_count):
        mol.AddAtom(chem.Atom(6))
    for u, v in graph.ends.tolist():
        if u == v or mol.GetBondBetweenAtoms(u, v):
            fact = f"it has a loop or parallel edges at vertex {graph.labels[u]!r:.40}"
            raise InputError(f"the graph is no skeleton of conjugated carbon atoms: {fact}; count takes any graph")
        mol.AddBond(u, v, chem.BondType.SINGLE)
    return molecule_of(mol.GetMol(), graph.name, True)
