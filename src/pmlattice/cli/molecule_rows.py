"""What `kekule` says of each molecule, as a row of a table, CSV or JSON. The caller allows integers of any length."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any, Literal, NamedTuple, TypeAlias

from pmlattice.census.output import csv_text
from pmlattice.chemistry.kekule import Kekule
from pmlattice.cli.reporting import json_text
from pmlattice.errors import InputError, Undecided
from pmlattice.formats.parsed.record import Record
from pmlattice.formats.text.streams import printable
from pmlattice.inputs.molecules import remarks
from pmlattice.inputs.molecules.carbon import as_molecule
from pmlattice.measures.invariants import UNKNOWN

Row: TypeAlias = dict[str, Any]
Style: TypeAlias = Literal["text", "csv", "json"]

_WIDTHS = {"line": 6, "pi_atoms": 8, "structures": 12, "clar": 7, "fries": 7, "forms": 9}  # "unknown" takes 7
_BONDS = ("fixed_double", "fixed_single")
_WITNESSES = ("bonds", "bond_orders", "clar_rings", "clar_structure", "fries_rings", "fries_structure")
NAME_WIDTH = 24


class Request(NamedTuple):
    """All that a worker needs besides the records."""

    style: Style
    mobile: bool
    time_limit: float
    format: str

    @property
    def numbers(self) -> tuple[str, ...]:
        return ("structures", "clar", "fries", *["forms"] * self.mobile)


def studied(record: Record, time_limit: float) -> Kekule:
    return Kekule(as_molecule(record.graph(), False), time_limit)


def row_of(record: Record, request: Request) -> Row:
    """A bad record has its `error`, and no answers."""
    try:
        return {"line": record.line} | answers(studied(record, request.time_limit), request)
    except (InputError, MemoryError) as error:
        cause = str(error).rpartition(f" {record.line}: ")[2] or "there is not enough memory for this molecule"
        return failed(record.line, record.name(), cause, request)


def failed(line: int, name: str, cause: str, request: Request) -> Row:
    blank = ("pi_atoms", *request.numbers, *_BONDS, *_WITNESSES * (request.style == "json"), "note")
    return {"line": line, "name": name, "format": request.format, **dict.fromkeys(blank), "error": cause}


def answers(result: Kekule, request: Request) -> Row:
    """An answer that runs out of time is "unknown", and the note says why. The bonds are edge ids in a table."""
    graph, notes = result.graph, [remark for remark in result.graph.remarks if remark != remarks.EMPTY]

    def known(name: str) -> Any:
        try:
            return getattr(result, name)
        except Undecided as error:
            notes.append(str(error))
            return UNKNOWN

    row: Row = {"name": graph.name, "format": request.format, "pi_atoms": graph.vertex_count}
    row |= {name: known(name) for name in request.numbers}
    double, single = (result._split.double, result._split.single) if result._split else ([], [])
    if request.style == "text":
        row |= {"fixed_double": double, "fixed_single": single}
    else:
        labels = graph.labels
        bonds = [(labels[u], labels[v]) for u, v in graph.ends.tolist()]
        row |= {"fixed_double": [bonds[e] for e in double], "fixed_single": [bonds[e] for e in single]}
        if request.style == "json":
            row |= _witnesses(result, row, bonds, known)
    return row | {"note": "; ".join(notes) or None, "error": None}


def _witnesses(result: Kekule, row: Row, bonds: list[Any], known: Callable[[str], Any]) -> Row:
    orders: list[Fraction] | str | None = UNKNOWN if row["structures"] == UNKNOWN else known("bond_orders")
    found: Row = {"bonds": bonds, "bond_orders": [*map(str, orders)] if isinstance(orders, list) else orders}
    for kind in ("clar", "fries"):
        rings = structure = None
        if isinstance(row[kind], int):
            sextets, label = result._answer(kind), result.graph.labels.__getitem__
            rings = [[*map(label, ring.vertices)] for ring in sextets.rings]
            structure = [*map(bonds.__getitem__, sextets.matching)]
        found[f"{kind}_rings"], found[f"{kind}_structure"] = rings, structure
    return found


def heading(request: Request) -> list[str]:
    columns = ("pi_atoms", *request.numbers, *_BONDS)
    if request.style == "csv":
        return [",".join(("line", "name", *columns, "note", "error"))]
    return [_aligned("line", "name", zip(columns, columns, strict=True), "note")] if request.style == "text" else []


def line_of(row: Row, request: Request) -> str:
    if request.style == "json":
        return json_text(row)
    numbers = [(key, "" if row[key] is None else str(row[key])) for key in ("pi_atoms", *request.numbers)]
    name, note, error = (printable(row[key] or "") for key in ("name", "note", "error"))
    if request.style == "csv":
        bonds = [" ".join(map("-".join, row[key] or ())) for key in _BONDS]
        texts = csv_text(name), *(text for _, text in numbers), *bonds, csv_text(note), csv_text(error)
        return ",".join((str(row["line"]), *texts))
    counts = [(key, "" if row[key] is None else str(len(row[key]))) for key in _BONDS]
    return _aligned(str(row["line"]), name, numbers + counts, f"error: {error}" if error else note)


def _aligned(line: str, name: str, cells: Iterable[tuple[str, str]], note: str) -> str:
    """Rows are printed as they come, so the widths are fixed, and a long name or number pushes the rest along."""
    numbers = (text.rjust(_WIDTHS.get(key, len(key))) for key, text in cells)
    return "  ".join((line.rjust(_WIDTHS["line"]), name.ljust(NAME_WIDTH), *numbers, note)).rstrip()
