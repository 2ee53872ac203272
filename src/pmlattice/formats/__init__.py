"""Graph files. Each format's module is imported when a file first needs it."""

from pmlattice.formats.nauty.graph6 import to_graph6, to_sparse6
from pmlattice.formats.parsed.record import Batch, Record
from pmlattice.formats.reading import FORMATS, batches, read, records
from pmlattice.formats.writing import WRITABLE, write

__all__ = ["FORMATS", "WRITABLE", "Batch", "Record", "batches", "read", "records", "to_graph6", "to_sparse6", "write"]
