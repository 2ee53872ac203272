"""A yes or a no that can say why."""

from typing import Any, Self

from pmlattice.display import Pictured


class Verdict(Pictured):
    """Truthy or falsy, and equal to True or False.

    Attributes:
        reason: One sentence for a person.
        witness: The objects that prove a "no", by name, in the caller's labels; a "yes" seldom has any. Each function
            lists its own.

    >>> verdict = Verdict(False, "it has a loop", edge=(1, 1))
    >>> bool(verdict), verdict.witness
    (False, {'edge': (1, 1)})
    """

    __slots__ = ("_holds", "_setting", "reason", "witness")

    def __init__(self, holds: bool, reason: str, /, **witness: Any) -> None:
        self._holds, self.reason, self.witness = bool(holds), reason, witness

    def _on(self, graph: object, **marks: Any) -> Self:
        """Add what its picture needs and the witness lacks: the graph, and marks under the names of witnesses."""
        self._setting = graph, marks
        return self

    def __bool__(self) -> bool:
        return self._holds

    def __eq__(self, other: object) -> bool:
        return self._holds == bool(other) if isinstance(other, bool | Verdict) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._holds)

    def __repr__(self) -> str:
        return f"<{'Yes' if self else 'No'}: {self.reason}>"
