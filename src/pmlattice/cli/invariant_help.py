"""The list of invariants in the help of the commands that take their names."""

from collections.abc import Callable
from inspect import cleandoc

from pmlattice.measures.invariants import INVARIANTS


def lists_invariants(command: Callable[..., None]) -> Callable[..., None]:
    """A paragraph that starts with a backspace is not wrapped."""
    width = max(map(len, INVARIANTS))
    rows = "".join(f"\n  {name:{width}}  {item.help}" for name, item in INVARIANTS.items())
    command.__doc__ = f"{cleandoc(command.__doc__ or '')}\n\n\b\nThe invariants:{rows}"
    return command
