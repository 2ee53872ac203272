"""Integer coordinates in a basis. The eliminations that prove it a basis are replayed on the vector."""

from typing import Any

from pmlattice.certify.algebra import Division, Elimination
from pmlattice.certify.members import Members
from pmlattice.errors import InputError
from pmlattice.inputs.vectors import VectorLike, edge_vector
from pmlattice.kernels.basis.substitution import substitute
from pmlattice.lattice.basis import Basis
from pmlattice.lattice.conditions import vertex_sum


def express(basis: Basis, vector: VectorLike) -> list[int]:
    """The integers c, one per member, with Σ c[i] · basis[i] = vector. They are unique, and of any size.

    Args:
        basis: A `Basis`.
        vector: One number per edge id; a mapping from edges, as pairs or ids, with 0 for the rest; the name of an
            edge attribute, such as "weight"; or one number for all edges.

    Raises:
        NotInLattice: With an obstruction that can be checked by hand. It is a parity only if nothing else is wrong.

    >>> from pmlattice import basis, named_graph
    >>> express(basis(named_graph("petersen")), 2)
    [1, 1, 1, 1, 1, 1]
    """
    if not isinstance(basis, Basis):
        raise InputError("express needs a Basis first: make one with pmlattice.basis(graph)")
    residual: list[Any] = edge_vector(basis.graph, vector)
    total = vertex_sum(basis, residual)
    if not len(basis):
        return []
    flips = basis._solution.flips
    members = Members(basis.graph, flips)
    members.check()
    pivots, core = members.peel()
    for edge in flips.rows[0].tolist():
        residual[edge] -= total
    steps = [total] + [0] * (len(basis) - 1)  # the coefficients of the base and of the flips
    substitute(flips.rows, members.signs(), pivots, residual, steps)
    _solve(Elimination(core), residual, steps)
    if any(residual):
        raise AssertionError("a vector that meets the lattice's conditions is not spanned")
    coefficients = steps.copy()
    for step, parent in zip(steps[1:], flips.parents[1:].tolist(), strict=True):
        coefficients[parent] -= step
    return coefficients


def _solve(elimination: Elimination, residual: list[int], steps: list[int]) -> None:
    """Find the coefficients of the changed rows, then undo the changes, the last one first."""
    for step in elimination.history:
        if not isinstance(step, Division):
            steps[step.number] = residual[step.column] * step.row[step.column]
            _subtract(residual, step.row, steps[step.number])
    for (number, row), value in zip(elimination.rows.items(), _solve_dense(elimination, residual), strict=True):
        steps[number] = value
        _subtract(residual, row, value)
    for step in reversed(elimination.history):
        if isinstance(step, Division):
            steps[step.number] //= step.factor
        else:
            steps[step.number] -= sum(times * steps[i] for i, times in step.times.items())


def _subtract(residual: list[int], row: dict[int, int], times: int) -> None:
    if times:
        for edge, entry in row.items():
            residual[edge] -= times * entry


def _solve_dense(elimination: Elimination, residual: list[int]) -> list[int]:
    """The rows are independent and the system has a solution, so the normal equations give it."""
    if not elimination.rows:
        return []
    import flint

    columns = elimination.columns()
    matrix: Any = flint.fmpz_mat([list(column) for column in columns])
    target = flint.fmpz_mat([[residual[edge]] for edge in columns.values()])
    return [int(value.p) for value in (matrix.transpose() * matrix).solve(matrix.transpose() * target).entries()]
