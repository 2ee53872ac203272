"""The one candidate for a Pfaffian orientation, from a basis; and the proof or the refutation.

The sign of a perfect matching is affine over GF(2) in the orientation, and a basis of the lattice spans the perfect
matchings over GF(2). So if any orientation gives them all one sign, each one that does so for the members does.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from typing import TypeAlias

import numpy as np

from pmlattice import progress
from pmlattice.errors import TooWide
from pmlattice.graph import Graph, Ints, ints, spanning, trusted
from pmlattice.kernels.basis.cursor import Cursor
from pmlattice.kernels.counting.signs import Equations
from pmlattice.kernels.graphs.planarity import is_planar
from pmlattice.lattice.solver import solve
from pmlattice.matchings.kasteleyn import Kasteleyn
from pmlattice.matchings.narrow import Narrow, improved, planned
from pmlattice.steps import Log
from pmlattice.structure.contraction import Contraction
from pmlattice.structure.decomposition import TightCutDecomposition
from pmlattice.structure.pieces import mask, matching_through, maximised, where
from pmlattice.theory.decompose import tight_cut_decomposition

Clash: TypeAlias = Sequence[Callable[[], Ints]]
"""Perfect matchings, spelled out when called. They cover each edge an even number of times, so the product of their
signs is the same in every orientation; and it is −1."""

MATCHINGS_PER_ROUND = 12  # random ones; in most graphs that are not Pfaffian, half of them have the wrong sign
MAX_ROUNDS = 40  # for a piece that is too wide to count
SMALL_PIECE = 24  # vertices; a count decides such a piece in milliseconds


class Candidate:
    """For a graph whose edges are all admissible: `oriented`, unless the basis itself has a `clash`."""

    def __init__(self, graph: Graph) -> None:
        self.graph, self._flips = graph, solve(graph, "auto", 0, Log()).flips
        self._equations, self._cursor = Equations(graph), Cursor(graph, self._flips)
        rows = self._flips.rows
        is_solved = all(self._equations.add(rows[member]) for member in range(1, len(rows)))
        self.clash = None if is_solved else self._members(self._equations.contradiction() + 1)
        self.oriented = trusted(graph.vertex_count, reversed_where(graph.ends, self._equations.solution()))

    def probe(self, seed: int) -> Clash | None:
        """Look for the wrong sign among random perfect matchings, and then in another basis."""
        for i in range(MATCHINGS_PER_ROUND):
            progress.pulse("looking for two signs", seed, 0)
            if clash := self.refuted_by(maximised(self.graph, seed=seed * MATCHINGS_PER_ROUND + i)[0].matching()):
                return clash
        flips, signs = solve(self.graph, "auto", seed, Log()).flips, Equations(self.oriented)
        first = next((member for member in range(1, len(flips.rows)) if signs.parity(flips.rows[member])), 0)
        return self.refuted_by(flips.rows[0]) or self.refuted_by(Cursor(self.graph, flips).member(first))

    def refuted_by(self, matching: Ints) -> Clash | None:
        if self._equations.add(np.setxor1d(matching, self._flips.rows[0], assume_unique=True)):
            return None
        used = self._equations.contradiction() + 1
        return [*self._members(used[used < len(self._flips.rows)], 0), lambda: matching]

    def _members(self, flips: Ints, *others: int) -> Clash:
        """Those whose sum over GF(2) is that of these flips and these other members."""
        times = np.bincount(np.concatenate((flips, self._flips.parents[flips], ints(others))))
        return [partial(self._cursor.member, member) for member in where(times % 2 == 1).tolist()]


def reversed_where(ends: Ints, is_reversed: Ints) -> Ints:
    return ints(np.where(is_reversed[:, None], ends[:, ::-1], ends))


def proved_orientation(graph: Graph) -> Graph | None:
    """A Pfaffian orientation, if the bricks and braces are planar or small. All edges must be admissible."""
    if not is_planar(graph):
        pieces = tight_cut_decomposition(graph, admissible=True).pieces
        others = (piece.graph for piece in pieces if not is_planar(piece.graph))
        if any(other.vertex_count > SMALL_PIECE or _clash_in_piece(Candidate(other)) for other in others):
            return None
    return Candidate(graph).oriented


def clash_in(candidate: Candidate) -> Clash | None:
    """None if the graph is Pfaffian: exactly when its bricks and braces are (Vazirani and Yannakakis 1989)."""
    if candidate.clash or is_planar(candidate.graph):
        return candidate.clash
    return candidate.probe(1) or first_clash(_searches(candidate.graph))


def first_clash(searches: Iterator[Callable[[], Clash | None]]) -> Clash | None:
    """A search that is too wide matters only if no other finds a clash."""
    undecided = None
    for search in searches:
        try:
            if clash := search():
                return clash
        except TooWide as error:
            undecided = error
    if undecided:
        raise undecided
    return None


def _searches(graph: Graph) -> Iterator[Callable[[], Clash | None]]:
    tree = tight_cut_decomposition(graph, admissible=True)
    return (partial(_lifted_clash, tree, piece) for piece in tree.pieces if not is_planar(piece.graph))


def _clash_in_piece(candidate: Candidate) -> Clash | None:
    """The signs are all one exactly when the Pfaffian is the count."""
    if clash := candidate.clash or candidate.probe(2):
        return clash
    try:
        if not _has_both_signs(candidate.oriented):
            return None
    except TooWide:
        if clash := next(filter(None, map(candidate.probe, range(3, MAX_ROUNDS))), None):
            return clash
        raise
    first, second = opposite_matchings(candidate.oriented)
    return candidate.refuted_by(first) or candidate.refuted_by(second)


def _has_both_signs(graph: Graph) -> bool:
    ones = [1] * graph.edge_count
    total = Narrow(graph, ones, False, improved(graph, planned(graph))).total
    return total > 1 and total != Kasteleyn(graph, ones).total


def opposite_matchings(graph: Graph) -> tuple[Ints, Ints]:
    """Delete edges while both signs are left. In the end there is one matching of each, and nothing else."""
    kept = np.ones(graph.edge_count, np.bool_)
    for edge in range(graph.edge_count):
        kept[edge] = False
        kept[edge] = not _has_both_signs(spanning(graph, kept))
    first = where(kept)[maximised(spanning(graph, kept))[0].matching()]
    degree = np.bincount(graph.ends[kept].ravel())
    return first, where(kept & (~mask(graph.edge_count, first) | (degree[graph.ends[:, 0]] == 1)))


def _lifted_clash(tree: TightCutDecomposition, piece: Contraction) -> Clash | None:
    """Each edge at a contracted shore gets one matching of that shore, so covers stay even and the product stays −1."""
    if not (clash := _clash_in_piece(Candidate(piece.graph))):
        return None
    graph, ids = tree.graph, ints(piece.edge_ids)
    owner = np.full(graph.vertex_count, -1)  # the vertex of the piece that stands for each, if it is in that component
    for v, label in enumerate(piece.graph.labels):
        owner[[*map(graph.index, tree.expand(label))]] = v
    owners, base = owner[graph.ends], maximised(graph)[0].matching()
    is_shore = np.bincount(owner + 1)[1:] > 1

    @cache
    def behind(edge: int) -> Ints:
        if not is_shore[owners[edge]].any():
            return ints([edge])
        whole = ints(matching_through(graph, ints([edge]), base))  # type: ignore[arg-type]
        return whole[np.isin(owners[whole, 0], owners[edge])]

    def lifted(matching: Callable[[], Ints]) -> Ints:
        return np.concatenate([base[owners[base, 0] < 0], *map(behind, ids[matching()].tolist())])

    return [partial(lifted, matching) for matching in clash]
