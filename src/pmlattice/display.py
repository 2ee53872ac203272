"""Lets results show as pictures in Jupyter, though the theory knows nothing of drawing."""

from importlib import import_module

from pmlattice.readonly import ReadOnly


class Pictured(ReadOnly):
    __slots__ = ()

    def _repr_svg_(self) -> str | None:
        """Looked up by name when a notebook asks: `draw` lies below every module that has a result to show."""
        return import_module("pmlattice.draw").notebook_svg(self)
