"""The basis of a Petersen brick, and the parity condition that it adds to the lattice."""

import numpy as np

from pmlattice.graph import Graph, Ints, ints, trusted
from pmlattice.steps import Log
from pmlattice.structure.petersen import neighbour_sets, pentagons
from pmlattice.structure.pieces import components
from pmlattice.witness import Flips, Rows


def petersen_basis(graph: Graph) -> tuple[Flips, Ints]:
    """Its six matchings and one for each extra parallel edge; and all the edges along one 5-cycle.

    Two disjoint pentagons are joined by five spokes. Every other perfect matching keeps just one spoke.
    """
    parallel: dict[frozenset[int], list[int]] = {}
    for edge, pair in enumerate(graph.ends.tolist()):
        parallel.setdefault(frozenset(pair), []).append(edge)
    outer, neighbours = next(pentagons(graph)), neighbour_sets(graph)
    inner = [min(neighbours[v].difference(outer)) for v in outer]  # inner[i] is adjacent to inner[i ± 2]
    spokes = [parallel[frozenset(pair)] for pair in zip(outer, inner, strict=True)]
    rim = [parallel[frozenset((outer[i - 1], outer[i]))] for i in range(5)]
    star = [parallel[frozenset((inner[i - 1], inner[(i + 1) % 5]))] for i in range(5)]
    parents, rows = [-1], [[edges[0] for edges in spokes]]
    holder = dict.fromkeys(rows[0], 0)
    for i in range(5):
        gained = [edges[0] for edges in (rim[(i + 2) % 5], rim[i - 1], star[(i + 2) % 5], star[i - 2])]
        holder.update(dict.fromkeys(gained, len(rows)))
        parents.append(0)
        rows.append(gained + rows[0][:i] + rows[0][i + 1 :])
    for first, *others in parallel.values():
        parents += [holder[first]] * len(others)
        rows += [[first, other] for other in others]
    return Flips(ints(parents), Rows.of(rows)), ints(sorted(edge for edges in rim for edge in edges))


def spanned_by(ends: Ints) -> Graph:
    """The graph of these edges, with its vertices numbered afresh."""
    vertices, numbers = np.unique(ends.ravel(), return_inverse=True)
    return trusted(len(vertices), ints(numbers.reshape(-1, 2)))


def log_petersen_components(ends: Ints, edge_ids: Ints, log: Log) -> None:
    for piece in components(spanned_by(ends)):
        flips, pentagon = petersen_basis(piece.graph)
        own = edge_ids[piece.edge_ids]
        log.add("petersen", len(flips.parents), np.sort(own), pentagon=np.sort(own[pentagon]))
