"""The bonds of a molecule as plain lists, and the graphs that they make."""

import functools
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from pmlattice.errors import InputError
from pmlattice.graph import Graph, ints, trusted
from pmlattice.inputs.molecules.toolkit import Mol, atom_label, rdkit
from pmlattice.inputs.molecules.valence import is_metal
from pmlattice.kernels.matching.matcher import Matcher

# Beside the orders 1 to 4. A dative, ionic or hydrogen bond is WEAK: it is no part of the σ skeleton.
WEAK, AROMATIC, _INDEFINITE = 0, -1, -2
SHARED, MOST_SHARED = 100, 4096  # the vertices of a graph that is remembered, and the number of such graphs
_LARGE = 500  # bonds. RDKit finds a bond by its index in linear time, so from here on they are taken atom by atom


class Bonds(NamedTuple):
    """By RDKit's bond index."""

    ends: list[tuple[int, int]]
    orders: list[int]

    def among(self, atoms: Iterable[int]) -> list[int]:
        """The σ bonds with both ends among these atoms."""
        kept, orders = set(atoms), self.orders
        return [bond for bond, (a, b) in enumerate(self.ends) if a in kept and b in kept and orders[bond]]

    def graph(self, atoms: Sequence[int], bonds: Iterable[int]) -> Graph:
        """Vertex i is atoms[i], and edge i is bonds[i]."""
        vertex, ends = {atom: v for v, atom in enumerate(atoms)}, self.ends
        return shared_graph(len(atoms), tuple([vertex[end] for bond in bonds for end in ends[bond]]))


def shared_graph(count: int, ends: tuple[int, ...]) -> Graph:
    """The graph with these ends, two for each edge. A small one is made once: molecules have few kinds of π system."""
    return (_graph if count <= SHARED else _graph.__wrapped__)(count, ends)


@functools.lru_cache(MOST_SHARED)
def _graph(count: int, ends: tuple[int, ...]) -> Graph:
    return trusted(count, ints(ends).reshape(-1, 2))


def bond_objects(mol: Mol) -> list[Any]:
    if (count := mol.GetNumBonds()) < _LARGE:
        return [*map(mol.GetBondWithIdx, range(count))]
    found = {bond.GetIdx(): bond for i in range(mol.GetNumAtoms()) for bond in mol.GetAtomWithIdx(i).GetBonds()}
    return [found[index] for index in range(count)]


def bonds_of(mol: Mol, *, skeleton: bool) -> Bonds:
    """In a skeleton every bond is single."""
    kind, objects = rdkit().Bond, bond_objects(mol)
    ends = [*zip(map(kind.GetBeginAtomIdx, objects), map(kind.GetEndAtomIdx, objects), strict=True)]
    if skeleton:
        return Bonds(ends, [1] * len(ends))
    orders = [*map(_orders().__getitem__, map(kind.GetBondType, objects))]
    if _INDEFINITE in orders:
        orders = [_to_metal(mol, bond) if n == _INDEFINITE else n for bond, n in zip(objects, orders, strict=True)]
    return Bonds(ends, orders)


def _to_metal(mol: Mol, bond: Any) -> int:
    """Drawing programs write "any bond" for coordination. Anywhere else it leaves the π atoms open."""
    if is_metal(bond.GetBeginAtom()) or is_metal(bond.GetEndAtom()):
        return WEAK
    ends = "-".join(atom_label(mol, end) for end in (bond.GetBeginAtomIdx(), bond.GetEndAtomIdx()))
    raise InputError(
        f'bond {bond.GetIdx() + 1}, {ends}, is a query such as "single or double", and has no order; '
        "give it one, or use --skeleton"
    )


@functools.cache
def _orders() -> dict[Any, int]:
    known = {"SINGLE": 1, "DOUBLE": 2, "TRIPLE": 3, "QUADRUPLE": 4, "AROMATIC": AROMATIC, "UNSPECIFIED": _INDEFINITE}
    return {kind: known.get(name, WEAK) for name, kind in rdkit().BondType.names.items()}


def matched(graph: Graph) -> tuple[Matcher, int]:
    """A maximum matching, and the number of vertices that it misses."""
    matcher = Matcher(graph)
    return matcher, matcher.maximise()
