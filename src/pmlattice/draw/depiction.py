"""Coordinates for a skeletal formula: the file's, or RDKit's, or for a cage a Schlegel diagram."""

import numpy as np

from pmlattice.draw.layout.geometry import Points, crossings, lengths
from pmlattice.errors import TooLarge
from pmlattice.graph import Graph, Mask
from pmlattice.inputs.molecules import formula
from pmlattice.inputs.molecules.bonds import bonds_of
from pmlattice.inputs.molecules.toolkit import Mol, rdkit

BOND = 1.5  # RDKit's length of a bond
MANY_RINGS = 6  # with fewer, a long bond or a crossing is a bridge, as in norbornane, which chemists draw so
STRETCHED = 1.4  # times the usual length of a bond
GRID = 41  # points along each side of a ring's box, among which the centre of its circle is sought


def placed(mol: Mol) -> Mol:
    """A copy with flat coordinates, and no others."""
    if (count := mol.GetNumAtoms()) > formula.MAX_DEPICTED:
        raise TooLarge(f"cannot lay out {count:,} atoms: the limit is {formula.MAX_DEPICTED:,}")
    graph = bonds_of(mol, skeleton=True).graph(range(count), range(mol.GetNumBonds()))
    given = formula.depiction(mol)
    points = None if given is None else given @ np.array([1, 1j])
    if points is None or (formula.flat_coordinates(mol) is None and _is_tangled(graph, points)):
        from pmlattice.draw.layout.placing import layout

        points = layout(graph)
    if graph.edge_count and (usual := np.median(lengths(points, graph.ends))):
        points = points * (BOND / usual)
    copy, conformer = rdkit().Mol(mol), rdkit().Conformer(count)
    for atom, point in enumerate(points.tolist()):
        conformer.SetAtomPosition(atom, (point.real, point.imag, 0.0))
    conformer.Set3D(False)
    copy.RemoveAllConformers()
    copy.AddConformer(conformer, assignId=True)
    return copy


def _is_tangled(graph: Graph, points: Points) -> bool:
    """RDKit cannot lay a cage flat, and may misplace an atom of a large flake. In both, most atoms are in rings."""
    if (rings := graph.edge_count - graph.vertex_count + 1) < MANY_RINGS:
        return False
    own = lengths(points, graph.ends)
    is_stretched = 4 * rings > graph.vertex_count and own.max() > STRETCHED * np.median(own)
    return is_stretched or crossings(points, graph.ends) > MANY_RINGS


def inside(corners: Points, points: Points) -> Mask:
    """Whether the polygon winds round each of these points, none of which is a corner."""
    rays = corners - points[:, None]
    return abs(np.angle(np.roll(rays, 1, axis=1) * rays.conj()).sum(axis=1)) > np.pi


def inscribed(corners: Points) -> tuple[complex, float]:
    """The centre and radius of about the largest circle in a polygon. In a Schlegel diagram it need not be convex."""
    steps = np.linspace(-1, 1, GRID)
    centres = corners.mean() + abs(corners - corners.mean()).max() * (steps + 1j * steps[:, None]).ravel()
    sides, offsets = np.roll(corners, 1) - corners, centres[:, None] - corners
    along = np.clip((offsets * sides.conj()).real / np.maximum(abs(sides) ** 2, 1e-12), 0, 1)
    room = abs(offsets - along * sides).min(axis=1) * inside(corners, centres)
    return complex(centres[room.argmax()]), float(room.max())
