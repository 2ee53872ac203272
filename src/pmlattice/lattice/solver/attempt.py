"""The fast path: the ear ascent, then the walk, on all components of a graph at once."""

from functools import partial
from typing import NamedTuple

import numpy as np

from pmlattice import progress
from pmlattice.graph import Graph, Ints, Mask, ints
from pmlattice.kernels.graphs.union_find import component_labels
from pmlattice.lattice.solver.flips import joined_rows, renamed, selected, side_by_side
from pmlattice.lattice.solver.walk import Completion, walk
from pmlattice.steps import Log
from pmlattice.structure.ascent import Climb, ascend
from pmlattice.structure.pieces import Piece, grouped, induced, mask, where
from pmlattice.witness import NONE, Flips, Rows, Separators, TutteSet

SHARE_EDGES = 20_000  # the least work that is worth a thread
SHARES = 8  # fixed, so that the basis does not depend on the number of threads


class Attempt(NamedTuple):
    """The bases of the components that were finished, the vertices of the others, and where to look for cuts."""

    flips: Flips
    stalled: Mask
    suspects: Ints
    inadmissible: Ints
    barriers: Separators


def attempt(graph: Graph, seed: int, log: Log, may_walk: bool) -> Attempt | TutteSet:
    """Try a graph that is not empty. Returns a Tutte set if it has no perfect matching."""
    shares = _shares(graph)
    if not shares:
        return _settled(graph, _try(graph, seed, may_walk), log)
    tries = progress.in_parallel(lambda share: _try(share.graph, seed, may_walk), shares)
    results = [_settled(share.graph, one, log.within(share.edge_ids)) for share, one in zip(shares, tries, strict=True)]
    pairs = list(zip(shares, results, strict=True))
    if tutte := [share.vertex_ids[result.vertices] for share, result in pairs if isinstance(result, TutteSet)]:
        return TutteSet(tutte[0])
    return _joined(graph, [(share, result) for share, result in pairs if isinstance(result, Attempt)])


def _try(graph: Graph, seed: int, may_walk: bool) -> tuple[Climb, Completion] | TutteSet:
    climb = ascend(graph, seed)
    if isinstance(climb, TutteSet):
        return climb
    missing = climb.missing()
    return climb, walk(climb, seed) if may_walk and missing.any() else Completion(climb.flips, missing, NONE)


def _settled(graph: Graph, outcome: tuple[Climb, Completion] | TutteSet, log: Log) -> Attempt | TutteSet:
    """Keep the finished components, and go back to the graph's own numbers."""
    if isinstance(outcome, TutteSet):
        return outcome
    climb, (flips, missing, suspects) = outcome
    local, (barriers, seeds) = climb.local, climb.barriers
    counts = np.diff(where(flips.parents < 0), append=len(flips.parents))
    if missing.any():
        flips = selected(flips, where(np.repeat(missing == 0, counts)))
    owner = climb.component[local.graph.ends[:, 0]]
    owner[climb.deleted] = len(missing)
    log.add_later(partial(_log_components, local.edge_ids, owner, np.where(missing, 0, counts), climb.missing()))
    return Attempt(
        renamed(flips, local.edge_ids),
        mask(graph.vertex_count, local.vertex_ids[missing[climb.component] > 0]),
        local.vertex_ids[local.graph.ends[suspects].ravel()],
        climb.inadmissible(graph.edge_count),
        Separators(barriers.renamed(local.vertex_ids), seeds.renamed(local.vertex_ids)),
    )


def _log_components(edge_ids: Ints, owner: Ints, members: Ints, lacked: Ints, log: Log) -> None:
    edges = grouped(owner, len(members) + 1)
    for component, count in enumerate(members.tolist()):
        kind = "stalled" if not count else "ascent and walk" if lacked[component] else "ascent"
        log.add(kind, count, np.sort(edge_ids[edges[component]]))


def _shares(graph: Graph) -> list[Piece]:
    """Unions of components of about equal size, or none if the graph does not divide well."""
    if graph.edge_count < 2 * SHARE_EDGES:
        return []
    label = component_labels(graph)
    sizes = np.bincount(label[graph.ends[:, 0]], minlength=label.max() + 1)
    if graph.edge_count - sizes.max() < SHARE_EDGES:
        return []
    share = ((np.cumsum(sizes) - sizes // 2 - 1) // max(SHARE_EDGES, graph.edge_count // SHARES))[label]
    return [induced(graph, share == number) for number in np.unique(share).tolist()]


def _joined(graph: Graph, parts: list[tuple[Piece, Attempt]]) -> Attempt:
    def vertex_rows(side: int) -> Rows:
        return joined_rows([part.barriers[side].renamed(share.vertex_ids) for share, part in parts])

    return Attempt(
        side_by_side([renamed(part.flips, share.edge_ids) for share, part in parts]),
        mask(graph.vertex_count, np.concatenate([share.vertex_ids[part.stalled] for share, part in parts])),
        np.concatenate([share.vertex_ids[part.suspects] for share, part in parts]),
        ints(np.sort(np.concatenate([share.edge_ids[part.inadmissible] for share, part in parts]))),
        Separators(vertex_rows(0), vertex_rows(1)),
    )
