"""How a basis is found."""

from typing import Any

from pmlattice.lattice.solver import solution
from pmlattice.lattice.solver.pipeline import METHODS, solve

__all__ = ["METHODS", "solve"]


class Solution:
    """What a pickle of release 0.1.0 calls a `solution.Solution`. It listed the tight cuts and the pentagons."""

    def __new__(cls, *fields: Any) -> Any:
        flips, certificate, inadmissible, component_count, _, pentagons = fields
        return solution.Solution(flips, certificate, inadmissible, component_count, len(pentagons))
