"""How a basis is found."""

from pmlattice.lattice.solver.pipeline import METHODS, Solution, solve

__all__ = ["METHODS", "Solution", "solve"]
