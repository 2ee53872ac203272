"""The fast path: the ear ascent and the payment of its debts, on all components of a graph at once."""

from functools import partial
from math import isqrt

import numpy as np

from pmlattice.graph import Graph, Ints, Mask, ints
from pmlattice.lattice.solver.cut_search import CutSearch, allowance, radii
from pmlattice.lattice.solver.debts import PASSES, Debts, Payment
from pmlattice.lattice.solver.petersen import log_petersen_components
from pmlattice.lattice.solver.shores import Shores
from pmlattice.steps import Log
from pmlattice.structure.ascent import Climb
from pmlattice.structure.pieces import Piece, grouped, induced_matched, mask, where
from pmlattice.witness import NONE

DENSE = 20  # with a debt for every so many vertices, the bricks are tiny and may be pendant pairs
NEAR = 256  # arcs: the radius within which small bricks show
PRODUCTIVE = 4  # the radius grows past that while it excuses one debt in so many
HANDFUL = 8  # so few mixed debts are more likely a poor ascent's than hidden bricks'
HUB_DEGREE = 32  # past it, a test at a vertex costs more than its share of a sweep
ROUNDS = 6  # of weighted matchings, which cost about as much as climbing the pieces
ROUND_COST = 200  # arcs for each edge, about. Rounds that gain nothing may cost as much as the climb did
TRUST = 5  # a dual's shore is so much likelier than a site to have a cut, and gets that much more work
THINNING = 6  # so that a few failures come down to single debts
LARGE = 1000  # with fewer edges the pieces are solved one by one: it costs little, and the steps tell the whole story


def is_large(graph: Graph) -> bool:
    return graph.edge_count >= LARGE


class Attempt:
    """Everything is in the numbers of the climb's copy of the graph.

    Attributes:
        rest: The components whose debts were not paid at once, without their inadmissible edges.
        cuts: The search for their tight cuts; None if there are no such components.
    """

    def __init__(self, climb: Climb, effort: int) -> None:
        self.climb, self._effort = climb, effort
        self._fruitless, self._patience = 0, effort * (1 + climb.work // (ROUND_COST * climb.local.graph.edge_count))
        self._debts = Debts(climb, effort) if climb.missing().any() else None
        self._near = self._shaved = False
        self.rest: Piece
        self.cuts: CutSearch | None = None

    def pay_and_cut(self, seed: int) -> None:
        """A debt is either paid, or excused by a further brick. Look for cycles and for tight cuts in turns."""
        if not (debts := self._debts):
            return
        graph = self.climb.local.graph
        for plan in PASSES[:1] if is_large(graph) else PASSES:
            debts.search(plan)
        if not self.stalled().any():
            return
        self.rest, matching = induced_matched(graph, self.stalled(), self.climb.deleted, debts.matching())
        self.cuts = CutSearch(self.rest.graph, matching, seed, marks=is_large(graph))
        if is_large(graph):
            self._take_turns(debts, self.cuts)

    def _take_turns(self, debts: Debts, cuts: CutSearch) -> None:
        """With rising effort. Far cuts are searched for while that pays, or if the debts are too mixed to show them."""
        pending, productive = radii(self.rest.graph.edge_count), True
        widest = pending[-1]
        if DENSE * debts.owed() > self.rest.graph.vertex_count and cuts.cut_pendants():
            self._excuse(debts, cuts)
        if debts.payable() > HANDFUL and np.bincount(self.rest.graph.ends.ravel()).max() > HUB_DEGREE:
            self._cut_at_hubs(debts, cuts)
        for plan in PASSES[1:]:
            if pending and (pending[0] <= NEAR or productive):
                before = debts.owed()
                self._cut_between(debts, cuts, pending.pop(0))
                productive = PRODUCTIVE * (before - debts.owed()) > before
            if plan == PASSES[1] and debts.payable() <= HANDFUL:  # a pass costs as much for few debts as for many
                self._optimise(debts, cuts)
            if debts.payable():
                debts.search(plan, *self._explained(debts, cuts))
        self._optimise(debts, cuts)
        if not debts.payable() and debts.owed() > (HANDFUL if self._effort == 1 else 0):
            for radius in pending:
                self._cut_between(debts, cuts, radius)
            while self._cut_between(debts, cuts, widest):  # a chain of large bricks is halved again and again
                pass

    def _cut_at_hubs(self, debts: Debts, cuts: CutSearch) -> None:
        """To test a hub for each cut through it is dear. So sweep whole pieces, for as long as that excuses many."""
        ends = self.climb.local.graph.ends[self.climb.deleted]
        cuts.cut_barriers(ints(self.rest.vertex_ids.searchsorted(ends[self.stalled()[ends].all(axis=1)])))
        cuts.cut_sides()
        self._excuse(debts, cuts)
        while debts.payable() > HANDFUL:
            before = debts.owed()
            cuts.cut_bipartite_sides()
            cuts.cut_sides()
            self._excuse(debts, cuts)
            if PRODUCTIVE * (before - debts.owed()) <= before:
                return

    def _optimise(self, debts: Debts, cuts: CutSearch) -> None:
        """Weighted matchings pay the debts that need long cycles, and their duals show the cuts that excuse others.

        An extreme may change each debt by 2, and leave no room for a cycle that pays. So each failure thins the sum.
        Any extremes will do for as long as they halve the debts; then it takes the nearest.
        """
        one_in, rounds = 1, ROUNDS * isqrt(self._effort)
        while debts.payable() and self._fruitless <= min(debts.payable(), rounds, self._patience):
            before, (_, even) = debts.owed(), self._explained(debts, cuts)
            self._cut_at(debts, cuts, debts.optimise(self.rest, min(one_in, debts.payable()), even, self._near))
            if debts.owed() == before and not self._shaved:
                self._shaved = True
                cuts.shave(allowance(self.rest.graph.edge_count, 1))
                self._excuse(debts, cuts)
            if debts.payable():  # with fewer that cannot be paid, a pass comes further
                debts.search(PASSES[-1], *self._explained(debts, cuts))
            if not self._near:
                self._near = debts.payable() > before - debts.owed()
                continue
            if debts.owed() == before:
                debts.tour()
            gain = before - debts.owed()
            if debts.payable() > rounds * max(gain, 1):
                return
            self._fruitless, one_in = (0, one_in) if gain else (self._fruitless + 1, THINNING * one_in)

    def _cut_at(self, debts: Debts, cuts: CutSearch, duals: list[Shores]) -> None:
        for shores in duals:
            before = debts.owed()
            cuts.across(shores, allowance(self.rest.graph.edge_count, TRUST))
            self._excuse(debts, cuts)
            if debts.payable():
                cuts.along(shores, allowance(self.rest.graph.edge_count, 1))
                self._excuse(debts, cuts)
            if debts.owed() == before or not debts.payable():
                return

    def _cut_between(self, debts: Debts, cuts: CutSearch, radius: int) -> bool:
        """True if it shows more bricks."""
        waste = allowance(self.rest.graph.edge_count, 1)
        return debts.owed() > 0 and cuts.between(self.sites(), radius, waste) and self._excuse(debts, cuts)

    def _excuse(self, debts: Debts, cuts: CutSearch) -> bool:
        """True if there are more bricks than were known."""
        before = debts.owed()
        debts.accounts.excuse(*cuts.bricks(self.climb.component[self.rest.vertex_ids], len(self.climb.missing())))
        return debts.owed() < before

    def _explained(self, debts: Debts, cuts: CutSearch) -> tuple[Ints, Ints]:
        """The first edges of the debts that are alone in their pieces, and of those in Petersen bricks."""
        edges, sites = self.site_edges(), cuts.sites(self.sites())
        return edges[~cuts.is_crowded(sites)], edges[cuts.is_in_petersen(sites)]

    def stalled(self) -> Mask:
        """The vertices of the components that lack members."""
        owed = self._debts.accounts.owed() if self._debts else self.climb.missing()
        return owed[self.climb.component] > 0

    def site_edges(self) -> Ints:
        """An edge at each unpaid debt, and one more in each component that has any."""
        return self._debts.accounts.sites() if self._debts else NONE

    def sites(self) -> Ints:
        """The same, as edges of `rest`."""
        return ints(np.searchsorted(self.rest.edge_ids, self.site_edges()))

    def payment(self, log: Log) -> Payment:
        climb, local = self.climb, self.climb.local
        payment = self._debts.payment() if self._debts else Payment(climb.flips, climb.member_counts())
        owner = climb.component[local.graph.ends[:, 0]]
        owner[climb.deleted] = len(payment.members)
        if len(payment.petersens):
            edges = where(mask(len(payment.members) + 1, payment.petersens)[owner])
            log.add_later(partial(log_petersen_components, local.graph.ends[edges], local.edge_ids[edges]))
            owner[edges] = len(payment.members)
        log.add_later(partial(_log_components, local.edge_ids, owner, payment.members, climb.missing()))
        return payment


def _log_components(edge_ids: Ints, owner: Ints, members: Ints, lacked: Ints, log: Log) -> None:
    for count, lack, edges in zip(members.tolist(), lacked.tolist(), grouped(owner, len(members) + 1), strict=False):
        if len(edges):
            log.add(
                "stalled" if not count else "ascent and walk" if lack else "ascent", count, np.sort(edge_ids[edges])
            )
