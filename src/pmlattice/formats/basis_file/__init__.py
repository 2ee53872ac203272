"""The basis file: a graph, a basis and its proof, as lines of JSON. docs/basis-file.md defines it."""

from pmlattice.formats.basis_file.reader import load, load_all
from pmlattice.formats.basis_file.writer import save

__all__ = ["load", "load_all", "save"]
