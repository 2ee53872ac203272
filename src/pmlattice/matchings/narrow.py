"""Count by dynamic programming: find a narrow order of the vertices, and fill its tables."""

import math
from random import Random
from typing import NamedTuple

from pmlattice.errors import TooWide
from pmlattice.graph import Graph, Ints
from pmlattice.kernels.counting.elimination import Elimination, sweep
from pmlattice.kernels.counting.tables import WIDEST, Overflow, Tables
from pmlattice.matchings import limits

CHEAP, CHEAP_PER_VERTEX = 30_000, 300  # products that take about as long as it does to set up a Pfaffian
PRODUCTS_PER_STEP = 100  # sweeps go on until each vertex placed stands against this many products foreseen
MAX_STEPS = 500_000  # vertices placed in all sweeps: a fraction of a second
HOPELESS = 2.0**30  # states foreseen in one table. Fewer may occur, so it still gets a try,
SHORT_TRY = 40  # with the memory divided by this


class Plan(NamedTuple):
    work: float
    largest: float
    elimination: Elimination


class Narrow:
    """The perfect matchings of a graph as tables. Only with `record` can it do more than count."""

    def __init__(self, graph: Graph, weights: list[int], record: bool, plan: Plan) -> None:
        if not plan.elimination.is_complete:
            raise _too_wide(graph, f"is wider than {WIDEST}")
        room = limits.MAX_BYTES // (SHORT_TRY if plan.largest > HOPELESS else 1)
        try:
            self._tables: Tables | None = Tables(plan.elimination, weights, room, record)
        except Overflow:
            self._tables = None  # raising from here would keep the tables alive
        if self._tables is None:
            verb = "outgrew" if room == limits.MAX_BYTES else "are foreseen to far outgrow"
            fact = f"has width {plan.elimination.width}; its tables {verb} the limit of {limits.MAX_BYTES / 1e9:g} GB"
            raise _too_wide(graph, fact)
        self.through_edges, self._matching = self._tables.through_edges, self._tables.matching
        self.total: int = self._tables.total

    def sample(self, random: Random) -> list[int]:
        return self._matching(random.randrange(self.total))


def planned(graph: Graph, order: Ints | None = None) -> Plan:
    """By default, the least degree goes first."""
    elimination = Elimination(graph, WIDEST, order=order)
    work, largest = elimination.forecast() if elimination.is_complete else (math.inf, math.inf)
    return Plan(work, largest, elimination)


def is_cheap(graph: Graph, plan: Plan, allowance: float = CHEAP) -> bool:
    return plan.work <= allowance + CHEAP_PER_VERTEX * graph.vertex_count


def improved(graph: Graph, plan: Plan) -> Plan:
    """Least degree suits graphs like trees, and a sweep the others. The search is short beside the count."""
    least, seed, steps = math.inf, 0, 0
    while steps < min(plan.work / PRODUCTS_PER_STEP, MAX_STEPS):
        order, cost = sweep(graph, WIDEST, seed)
        seed, steps = seed + 1, steps + graph.vertex_count + graph.edge_count // 4
        if cost < least:
            least, plan = cost, min(plan, planned(graph, order), key=lambda each: each.work)
    return plan


def _too_wide(graph: Graph, fact: str) -> TooWide:
    return TooWide(
        f"cannot count the perfect matchings of a part with {graph.vertex_count:,} vertices: it is not known to be "
        f"Pfaffian, and the narrowest order found {fact}"
    )
