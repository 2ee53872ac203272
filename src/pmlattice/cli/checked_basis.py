"""A checked basis for a graph of the command line."""

import typer

from pmlattice.certify.flaw import Flaw
from pmlattice.cli.common import Item
from pmlattice.cli.terminal import complain
from pmlattice.errors import InputError
from pmlattice.lattice.basis import Basis, basis
from pmlattice.lattice.verification import certified


def checked_basis(item: Item, method: str | None, seed: int | None) -> Basis:
    """A basis file's own basis, unless a method or a seed asks for a new one."""
    if item.stored and method is None and seed is None:
        try:
            return item.stored.checked()
        except Flaw as flaw:
            raise InputError(f"{item.title}: the stored basis is false: {flaw}") from None
    found = basis(item.graph, "auto" if method is None else method, seed or 0)
    try:
        certified(found)
    except Flaw as flaw:
        complain(f"{item.title}: the checker rejects the basis just computed, which is a bug in pmlattice: {flaw}")
        raise typer.Exit(1) from None
    return found
