"""Hand HiGHS a system of constraints. Importing this module loads the solver, so callers do it late."""

import threading
from concurrent.futures import Executor
from typing import Any, NamedTuple

import highspy
import numpy as np
from numpy.typing import ArrayLike, NDArray

from pmlattice import progress
from pmlattice.graph import Graph, Mask, ints

Status = highspy.HighsModelStatus


class Constraints(NamedTuple):
    """lower ≤ Ax ≤ 1, with the entries of A listed row by row."""

    sizes: ArrayLike
    columns: ArrayLike
    values: ArrayLike
    lower: ArrayLike


def degree_equations(graph: Graph) -> Constraints:
    """x(δ(v)) = 1, with x_e in column e. The graph has no loop."""
    ends = graph.ends.ravel()
    degrees = np.bincount(ends, minlength=graph.vertex_count)
    return Constraints(degrees, np.argsort(ends, kind="stable") // 2, np.ones(len(ends)), np.ones(len(degrees)))


def model(blocks: list[Constraints], upper: NDArray[np.float64], integral: Mask | None = None) -> Any:
    """A silent solver with these constraints, 0 ≤ x ≤ upper, and no objective."""
    sizes, columns, values, lower = map(np.concatenate, zip(*blocks, strict=True))
    solver: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    solver.setOptionValue("output_flag", False)
    solver.addVars(len(upper), np.zeros(len(upper)), upper)
    starts = ints(np.cumsum(sizes) - sizes)
    solver.addRows(len(sizes), lower, np.ones(len(sizes)), len(columns), starts, ints(columns), values)
    if integral is not None:
        chosen = ints(np.flatnonzero(integral))
        solver.changeColsIntegrality(len(chosen), chosen, np.ones(len(chosen), dtype=np.uint8))
    return solver


def run(solver: Any, thread: Executor) -> None:
    """Run the simplex method, and stop it at its next pivot if a pulse raises.

    An exception in a callback crashes HiGHS. So it works on another thread, where Ctrl-C never raises.
    """
    stop = threading.Event()

    def at_pivot(kind: int, message: str, state: Any, orders: Any, data: None) -> None:
        orders.user_interrupt = stop.is_set()

    solver.setCallback(at_pivot, None)
    solver.startCallback(highspy.cb.HighsCallbackType.kCallbackSimplexInterrupt)
    try:
        progress.awaited(thread.submit(solver.run), "solving a linear program")
    finally:
        stop.set()
