"""Ask HiGHS for an odd set of vertices that some point of P(G) does not leave."""

import numpy as np

from pmlattice.errors import Undecided
from pmlattice.graph import Graph, Mask


def closed_odd_shore(graph: Graph) -> Mask | None:
    """An odd X with x(δ(X)) = 0 for some x in P(G), or None if the solver finds that there is none.

    The variables are x, the 0/1 vector s of X, and k with |X| = 2k + 1. An edge uv has x_e + |s_u − s_v| ≤ 1. The
    graph has no loop and an even order, so X can avoid vertex 0. Floating point: the caller checks the shore.

    HiGHS can go a minute without a callback or a look at its own clock, so call this through `in_child_process`.
    """
    from pmlattice.polytope.highs import Constraints, Status, degree_equations, model

    n, m = graph.vertex_count, graph.edge_count
    blocks = [degree_equations(graph), Constraints([n + 1], m + np.arange(n + 1), np.append(np.ones(n), -2), [1])]
    columns = np.column_stack((np.arange(m), m + graph.ends)).ravel()
    for sign in (1, -1):
        blocks.append(Constraints(np.full(m, 3), columns, np.tile([1, sign, -sign], m), np.full(m, -np.inf)))
    upper = np.ones(m + n + 1)
    upper[m], upper[-1] = 0, n // 2
    solver = model(blocks, upper, integral=np.arange(m + n + 1) >= m)
    solver.run()
    if (status := solver.getModelStatus()) == Status.kOptimal:
        return np.array(solver.getSolution().col_value[m:-1]) > 0.5
    if status != Status.kInfeasible:
        raise Undecided(f"HiGHS gave up: {solver.modelStatusToString(status)}")
    return None
