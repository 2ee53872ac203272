"""The resonance forms of a molecule: one of each system with a charge or a radical, and a structure of the rest."""

import math
from collections.abc import Callable, Iterable, Iterator

from pmlattice.chemistry.forms import Forms
from pmlattice.chemistry.sites import mobile_systems
from pmlattice.graph import ints
from pmlattice.inputs.molecules.formula import Changes
from pmlattice.inputs.molecules.molecule import Molecule
from pmlattice.matchings.counting import count_perfect_matchings
from pmlattice.matchings.listing import perfect_matchings
from pmlattice.structure.pieces import induced, mask


class Resonance:
    def __init__(self, molecule: Molecule) -> None:
        systems = [*mobile_systems(molecule._localised)]
        mobile = {atom for system in systems for atom in system.atoms}
        self._molecule, self._systems = molecule, [*map(Forms, systems)]
        # An atom that no structure can pair is a radical. If it is in no system, it has no neighbour to pair with.
        paired = molecule.ends[ints([*molecule._drawn])].ravel().tolist()
        neutral = [v for v in paired if molecule.atom_indices[v] not in mobile]
        self._rest = induced(molecule, mask(molecule.vertex_count, neutral))

    def count(self) -> int:
        return int(count_perfect_matchings(self._rest.graph)) * math.prod(forms.count() for forms in self._systems)

    def __iter__(self) -> Iterator[Changes]:
        for parts in _product([*(forms.__iter__ for forms in self._systems), self._structures_of_rest]):
            orders = {bond: order for part in parts for bond, order in part.orders.items()}
            yield Changes(orders, {atom: state for part in parts for atom, state in part.atoms.items()})

    def _structures_of_rest(self) -> Iterator[Changes]:
        ids = self._rest.edge_ids.tolist()
        elsewhere = self._molecule._drawn.difference(ids)
        for matching in perfect_matchings(self._rest.graph):
            yield self._molecule._changes(elsewhere.union(ids[edge] for edge in matching.edge_ids))


def _product(factors: list[Callable[[], Iterator[Changes]]]) -> Iterable[list[Changes]]:
    """As `itertools.product`, which would list each factor first. None is empty."""
    running = [start() for start in factors]
    current = [*map(next, running)]
    while True:
        yield current
        for i in reversed(range(len(factors))):
            if (found := next(running[i], None)) is not None:
                current[i] = found
                break
            running[i] = factors[i]()
            current[i] = next(running[i])
        else:
            return
