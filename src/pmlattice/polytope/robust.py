"""From a fractional vertex x* of a brick to a robust cut: one whose contractions are both near-bricks (§5)."""

from itertools import combinations

import numpy as np

from pmlattice import progress
from pmlattice.graph import Graph, Ints, Mask, contract_outside, crossing, ints
from pmlattice.kernels.cuts.finder import CutFinder
from pmlattice.polytope.faces import Doubled, half_cycles
from pmlattice.steps import Log
from pmlattice.structure.petersen import count_bricks, pentagons
from pmlattice.structure.pieces import components, induced, inside, mask, maximised, where


def violated_robust_shore(graph: Graph, point: Doubled, log: Log) -> Mask:
    """A shore X with x*(δ(X)) < 1 whose own contraction is a brick, and whose other is a near-brick.

    The point has an odd cycle of halves, and may have even ones too.
    """
    longest = max((cycle for cycle in half_cycles(graph, point) if len(cycle) % 2), key=len)
    shore = mask(graph.vertex_count, graph.ends[longest].ravel())
    _note(log, "odd cycle", graph, shore)
    shore = shrink(graph, point, shore, log)
    while (count := count_bricks(contract_outside(graph, ~shore)[0])) is None or count.bricks != 1:
        _note(log, "other shore", graph, ~shore)
        shore = shrink(graph, point, ~shore, log)
    return shore


def shrink(graph: Graph, point: Doubled, shore: Mask, log: Log) -> Mask:
    """Move to smaller shores with x*(δ) < 1 until contracting the rest of the graph gives a brick."""
    while found := smaller_shores(graph, shore):
        progress.pulse("looking for a robust cut", 0, 0)
        reason, candidates = found
        shores = (mask(graph.vertex_count, vertices) for vertices in candidates)
        shore = next(smaller for smaller in shores if point[crossing(graph, smaller)].sum() < 2)
        _note(log, reason, graph, shore)
    return shore


def smaller_shores(graph: Graph, shore: Mask) -> tuple[str, list[Ints]] | None:
    """Why the contraction H, with the rest shrunk to u, is not a brick, and some odd shores inside this one.

    In each case a count of x* over the shores listed shows that one of them has x*(δ) < 1.
    """
    contraction, vertices = contract_outside(graph, shore)[0], where(shore)
    u = len(vertices)
    net, exposed = maximised(contraction)
    if exposed:
        odd = components(contraction, mask(u + 1, net.outer()))
        return "shrink: no perfect matching", [vertices[part.vertex_ids] for part in odd if part.vertex_ids[-1] != u]
    rest = induced(graph, shore).graph
    missable = mask(u, maximised(rest)[0].outer())
    if not missable.all():  # H − u is not factor-critical: these are the odd components of a barrier through u
        return "shrink: barrier", [vertices[part.vertex_ids] for part in components(rest, missable)]
    if separation := CutFinder(net).separation_at(u):
        v, even = separation
        return "shrink: 2-separation", [vertices[np.append(even, v)], np.delete(vertices, even)]
    return None


def avoid_petersen(graph: Graph, point: Doubled, shore: Mask, log: Log) -> Mask:
    """A robust shore whose contractions have no Petersen brick. It may lose x*(δ) < 1, which has done its work."""
    for side in (shore, ~shore):
        if count_bricks(contract_outside(graph, side)[0]) == (1, 1):
            return _repair(graph, shrink(graph, point, side, log), log)
    return shore


def _repair(graph: Graph, nine: Mask, log: Log) -> Mask:
    """A pentagon contracts to a wheel, and in a brick other than Petersen's one of these six serves."""
    vertices = where(nine)
    for pentagon in pentagons(contract_outside(graph, nine)[0]):
        if len(vertices) not in pentagon:
            shore = mask(graph.vertex_count, vertices[pentagon])
            if count_bricks(contract_outside(graph, ~shore)[0]) == (1, 0):
                _note(log, "petersen repair", graph, shore)
                return shore
    raise AssertionError("no pentagon avoids the Petersen brick")


def matching_meeting_thrice(graph: Graph, cut: Ints) -> Ints:
    """A perfect matching with three edges in a separating cut of a brick other than Petersen's.

    Campos and Lucchesi (2000) prove that there is one. Fix two cut edges and delete the others: each side must then
    miss one vertex, and Gallai–Edmonds says which can be missed. O(|C|²) searches.
    """
    start = maximised(graph, cut)[0].matching()
    for pair in map(ints, combinations(cut.tolist(), 2)):
        taken = mask(graph.vertex_count, graph.ends[pair].ravel())
        if np.count_nonzero(taken) < 4:
            continue
        without = np.concatenate((cut, where(~inside(graph, ~taken))))
        matcher, exposed = maximised(graph, without, start)
        if exposed == 4 + 2 and (thirds := cut[inside(graph, mask(len(taken), matcher.outer()) & ~taken)[cut]]).size:
            taken[graph.ends[thirds[0]]] = True
            rest = maximised(graph, np.concatenate((cut, where(~inside(graph, ~taken)))), start)[0].matching()
            return np.sort(np.concatenate((rest, pair, thirds[:1])))
    raise AssertionError("no perfect matching meets the cut three times")


def _note(log: Log, kind: str, graph: Graph, shore: Mask) -> None:
    log.add(kind, cut=crossing(graph, shore), shore=where(inside(graph, shore)))
