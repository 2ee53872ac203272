"""What each atom may be in a resonance form, and the conjugated systems in which a charge or a radical can move."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from pmlattice.graph import Graph
from pmlattice.inputs.molecules.bonds import Bonds, bonds_of
from pmlattice.inputs.molecules.toolkit import Mol, ring_atoms_and_bonds
from pmlattice.inputs.molecules.valence import OUTER_ELECTRONS, usual_valence
from pmlattice.structure.pieces import components


class State(NamedTuple):
    pi_bonds: int
    charge: int
    radicals: int
    is_sextet: bool  # a carbocation, or its like


class System(NamedTuple):
    """Vertex v is atoms[v], and can be in any of states[v], of which the first is as drawn. Edge e is bonds[e]."""

    graph: Graph
    atoms: list[int]
    bonds: list[int]
    states: list[list[State]]
    drawn: list[int]  # the π bonds on each edge


def mobile_systems(mol: Mol) -> Iterator[System]:
    """The conjugated systems of a localised molecule that have a charge or a radical."""
    atoms = [*map(mol.GetAtomWithIdx, range(mol.GetNumAtoms()))]
    if not any(atom.GetFormalCharge() or atom.GetNumRadicalElectrons() for atom in atoms):
        return
    bonds = bonds_of(mol, skeleton=False)
    states = [*map(_states, atoms, *_bonds_at_atoms(len(atoms), bonds), ring_atoms_and_bonds(mol)[0])]
    conjugated = [atom for atom, own in enumerate(states) if any(state.pi_bonds for state in own)]
    among = np.array(bonds.among(conjugated), dtype=np.int32)
    for part in components(bonds.graph(conjugated, among.tolist())) if conjugated else ():
        members, own = [conjugated[v] for v in part.vertex_ids.tolist()], among[part.edge_ids].tolist()
        if own and any(states[atom][0].charge or states[atom][0].radicals for atom in members):
            yield System(part.graph, members, own, [states[a] for a in members], [bonds.orders[b] - 1 for b in own])


def _bonds_at_atoms(count: int, bonds: Bonds) -> tuple[list[int], list[int]]:
    """For each atom its σ bonds, without the implicit hydrogens, and its π bonds."""
    sigma, pi = [0] * count, [0] * count
    for ends, order in zip(bonds.ends, bonds.orders, strict=True):
        for end in ends if order else ():
            sigma[end] += 1
            pi[end] += order - 1
    return sigma, pi


def _states(atom: Any, sigma: int, pi: int, in_ring: bool) -> list[State]:
    """Those with the usual valence, a charge of at most one and at most one radical.

    An atom that is drawn in none of them, such as a hypervalent one, a carbene or a metal, stays as it is. So does
    what lies in the plane of a ring, such as the radical of phenyl: there an atom of degree 2 keeps its lone pair.
    """
    element, found = atom.GetAtomicNum(), []
    sigma += atom.GetTotalNumHs()

    def state(bonds: int, charge: int, radicals: int) -> State:
        return State(bonds, charge, radicals, charge > 0 and OUTER_ELECTRONS.get(element, 8) <= 4)

    drawn = state(pi, atom.GetFormalCharge(), atom.GetNumRadicalElectrons())
    for charge, radicals in ((0, 0), (1, 0), (-1, 0), (0, 1), (1, 1), (-1, 1)) if element in OUTER_ELECTRONS else ():
        bonds = usual_valence(element, charge) - sigma - radicals
        paired = OUTER_ELECTRONS[element] - charge - sigma - bonds - radicals
        if 0 <= bonds <= 2 and not (in_ring and sigma == 2 and (bonds == 2 or not paired)):
            found.append(state(bonds, charge, radicals))
    return [drawn, *(other for other in found if other != drawn)] if drawn in found else [drawn]
