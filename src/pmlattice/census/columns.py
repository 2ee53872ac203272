"""The names of invariants as users write them, in a condition or after an option."""

import difflib

from pmlattice.errors import InputError
from pmlattice.formats.text.source import quoted
from pmlattice.measures.invariants import INVARIANTS, LATTICE, SIZES, STRUCTURE

DEFAULT = (*SIZES, *LATTICE)
ALL = (*DEFAULT, *STRUCTURE)  # but for the exponential ones. It only grows at its end
FIRST_ALL = 16  # how many it held in the first release


def chosen_columns(option: str, text: str, resumed: tuple[str, ...] = ()) -> tuple[str, ...]:
    """The names in the text, once each. "all" stands for several; in a `resumed` census, for those that it did then."""
    names = text.replace(",", " ").split() or [""]
    for name in names:
        if name != "all" and name not in INVARIANTS:
            raise InputError(f"{option}: {unknown_name(name)}")
    readings = [_expanded(names, ALL[:count]) for count in range(FIRST_ALL, len(ALL) + 1)]
    return resumed if resumed in readings else readings[-1]


def _expanded(names: list[str], every: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(column for name in names for column in (every if name == "all" else [name])))


def unknown_name(name: str) -> str:
    close = difflib.get_close_matches(name.lower(), INVARIANTS, 1)
    close += [known for known in INVARIANTS if name.lower() == "".join(word[0] for word in known.split("_"))]
    advice = f"did you mean {close[0]}?" if close else f"choose from {', '.join(INVARIANTS)}"
    return f"there is no invariant {quoted(name)}; {advice}"
