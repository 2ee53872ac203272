"""The questions as formulas for CaDiCaL, which python-sat provides. Variable 1 + i·m + e puts edge e in member i."""

import functools
import time
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from importlib.util import find_spec
from itertools import combinations
from typing import Any

import numpy as np

from pmlattice import progress
from pmlattice.covers.regular import vertex_sums
from pmlattice.errors import TooWide
from pmlattice.graph import Graph, Ints, ints
from pmlattice.structure.pieces import grouped

MAX_VARIABLES = 2_000_000  # about 1 GB
PAIRWISE = 6  # up to so many literals, "at most one" is a clause for each pair
FIRST_CONFLICTS = 200
SLICE = 0.1  # seconds. The solver cannot be interrupted, so it gets as many conflicts at a time as take this long
STAGE = "asking the SAT solver"


@functools.cache
def is_installed() -> bool:
    return find_spec("pysat") is not None


def family(graph: Graph, demand: Ints, members: int) -> Ints | None:
    """So many perfect matchings that each edge lies in at least `demand` of them."""
    formula, sums = _Formula(graph, members), vertex_sums(graph, demand)
    most = demand + members - sums[graph.ends].max(axis=1)  # the other edges at a vertex need the rest
    for edge, (least, limit) in enumerate(zip(demand.tolist(), most.tolist(), strict=True)):
        formula.at_most([-x for x in formula.holders(edge)], members - least)
        formula.at_most(formula.holders(edge), limit)
    star = formula.stars[int(sums.argmax())]
    for member, edge in enumerate(np.repeat(star, demand[star]).tolist()):  # the members may come in any order
        formula.add([formula.holders(edge)[member]])
    return formula.solve()


def few_odd_cycles(graph: Graph, most: int) -> Ints | None:
    """A perfect matching whose 2-factor is bipartite but for so many edges."""
    formula = _Formula(graph, 1)
    sides, broken = formula.fresh(graph.vertex_count), formula.fresh(graph.edge_count)
    for edge, (u, v) in enumerate(graph.ends.tolist()):
        formula.add([*formula.holders(edge), broken[edge], sides[u], sides[v]])
        formula.add([*formula.holders(edge), broken[edge], -sides[u], -sides[v]])
    formula.at_most(broken, most)
    return formula.solve()


def few_missed_edges(graph: Graph, most: int) -> Ints | None:
    """Three perfect matchings that miss at most so many edges."""
    formula = _Formula(graph, 3)
    missed = formula.fresh(graph.edge_count)
    for edge in range(graph.edge_count):
        formula.add([*formula.holders(edge), missed[edge]])
    formula.at_most(missed, most)
    return formula.solve()


def no_common_edge(graph: Graph) -> Ints | None:
    formula = _Formula(graph, 3)
    for edge in range(graph.edge_count):
        formula.at_most(formula.holders(edge), 2)
    return formula.solve()


class _Formula:
    """It starts by saying that each member is a perfect matching."""

    def __init__(self, graph: Graph, members: int) -> None:
        from pysat.solvers import Cadical153

        self._size, self._members, self._top = graph.edge_count, members, 0
        self.fresh(members * graph.edge_count)
        self._solver: Any = Cadical153()
        self.add = self._solver.add_clause
        self.stars = [halves // 2 for halves in grouped(graph.ends.ravel(), graph.vertex_count)]
        for member in range(members):
            for star in self.stars:
                self.add(literals := (1 + member * self._size + star).tolist())
                self.at_most(literals, 1)

    def holders(self, edge: int) -> range:
        return range(1 + edge, 1 + self._members * self._size, self._size)

    def fresh(self, count: int) -> range:
        self._top += count
        if self._top > MAX_VARIABLES:
            raise TooWide(f"the SAT formula would have more than the limit of {MAX_VARIABLES:,} variables")
        return range(self._top - count + 1, self._top + 1)

    def at_most(self, literals: Sequence[int], most: int) -> None:
        progress.pulse(STAGE, 0, 0)
        clauses: Iterable[Sequence[int]]
        if len(literals) <= PAIRWISE or most >= len(literals) - 1:
            clauses = combinations([-x for x in literals], most + 1)
        else:
            from pysat.card import CardEnc, EncType

            encoding = EncType.seqcounter if most == 1 else EncType.kmtotalizer
            counter = CardEnc.atmost(list(literals), most, top_id=self._top, encoding=encoding)
            self.fresh(max(counter.nv - self._top, 0))
            clauses = counter.clauses
        for clause in clauses:
            self.add(clause)

    def solve(self) -> Ints | None:
        """On the main thread python-sat would take Ctrl-C for itself, so it works on another."""
        conflicts, found = FIRST_CONFLICTS, None
        with self._solver as solver, ThreadPoolExecutor(1) as thread:
            while found is None:
                progress.pulse(STAGE, 0, 0)
                solver.conf_budget(conflicts)
                start = time.monotonic()
                found = thread.submit(solver.solve_limited).result()
                conflicts = max(FIRST_CONFLICTS, 2 * conflicts if time.monotonic() - start < SLICE else conflicts // 2)
            if not found:
                return None
            chosen = np.flatnonzero(np.array(solver.get_model()[: self._members * self._size]) > 0)
        return ints(chosen % self._size).reshape(self._members, -1)
