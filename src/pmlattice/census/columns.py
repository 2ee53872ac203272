"""The names of invariants as users write them, in a condition or after an option."""

import difflib

from pmlattice.errors import InputError
from pmlattice.formats.text.source import quoted
from pmlattice.measures.invariants import INVARIANTS, LATTICE, SIZES, STRUCTURE

DEFAULT = (*SIZES, *LATTICE)
ALL = (*DEFAULT, *STRUCTURE)  # but for the exponential ones


def chosen_columns(option: str, text: str) -> tuple[str, ...]:
    """The names in the text, once each. "all" stands for several."""
    columns: list[str] = []
    for name in text.replace(",", " ").split() or [""]:
        if name != "all" and name not in INVARIANTS:
            raise InputError(f"{option}: {unknown_name(name)}")
        columns += ALL if name == "all" else [name]
    return tuple(dict.fromkeys(columns))


def unknown_name(name: str) -> str:
    close = difflib.get_close_matches(name.lower(), INVARIANTS, 1)
    close += [known for known in INVARIANTS if name.lower() == "".join(word[0] for word in known.split("_"))]
    advice = f"did you mean {close[0]}?" if close else f"choose from {', '.join(INVARIANTS)}"
    return f"there is no invariant {quoted(name)}; {advice}"
