"""The descent's two linear programs, solved by HiGHS. Floating point proposes; exact tests decide."""

from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np

from pmlattice.graph import ints
from pmlattice.polytope.descent import Oracle
from pmlattice.polytope.faces import Doubled, Face, is_vertex
from pmlattice.polytope.highs import Status, degree_equations, model, run

TOLERANCE = 1e-7  # HiGHS's own, for feasibility


class LinearOracle(Oracle):
    """If an answer of HiGHS fails its exact test, the combinatorial oracle answers instead."""

    def __init__(self) -> None:
        self._thread = ThreadPoolExecutor(1)  # it ends with the oracle

    def facet(self, face: Face) -> tuple[int, Face]:
        """LP1 minimises x_e without its own bound. Two edges can define one facet and hide each other, so a bound
        that is found redundant stays dropped."""
        solver = _relaxation(face)
        for edge in face.free_edges()[::-1].tolist():
            column = int(np.searchsorted(face.support, edge))
            solver.changeColBounds(column, -np.inf, np.inf)
            point = self._minimiser(solver, column, 1)
            if point is None or point[column] < -TOLERANCE:  # the face is feasible, so no optimum means unbounded
                lower = face.without(edge)
                return (edge, lower) if lower.dimension == face.dimension - 1 else super().facet(face)
        return super().facet(face)

    def vertex(self, face: Face, edge: int) -> Doubled:
        found = self._minimiser(_relaxation(face), int(np.searchsorted(face.support, edge)), -1)
        point = np.zeros(face.graph.edge_count, dtype=np.int32)
        if found is not None:
            point[face.support] = ints(np.rint(2 * np.array(found)))
        return point if point[edge] > 0 and is_vertex(face.graph, point) else super().vertex(face, edge)

    def _minimiser(self, solver: Any, column: int, sign: int) -> list[float] | None:
        """A vertex with the least ±x_e, if there is one."""
        solver.changeColCost(column, sign)
        run(solver, self._thread)
        point = solver.getSolution().col_value if solver.getModelStatus() == Status.kOptimal else None
        solver.changeColCost(column, 0)
        return point


def _relaxation(face: Face) -> Any:
    """The simplex method calls back at each pivot, which lets Ctrl-C through. Presolve never does, so it is off."""
    solver = model([degree_equations(face.subgraph()[0])], np.full(len(face.support), np.inf))
    solver.setOptionValue("presolve", "off")
    solver.setOptionValue("solver", "simplex")
    return solver
