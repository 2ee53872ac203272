"""What `kekule` says of a single molecule."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import islice

from pmlattice.chemistry.kekule import Kekule
from pmlattice.cli.molecule_rows import Request, Row, answers, heading, line_of, studied
from pmlattice.cli.terminal import warn
from pmlattice.cli.wording import first_few, sentence
from pmlattice.formats.parsed.record import Record
from pmlattice.formats.text.values import spelled
from pmlattice.inputs.molecules import remarks
from pmlattice.measures.invariants import UNKNOWN
from pmlattice.phrases import counted

MOST_ORDERS = 20  # distinct bond orders, a line each; --json has them all
LONG_FRACTION = 13  # characters; a longer one is left to its decimal
LONG_COUNT = 10**21  # from here on commas no longer help the eye
_TITLES = {
    "structures": "Kekulé structures",
    "forms": "resonance forms",
    "clar": "Clar number",
    "fries": "Fries number",
}


def summary(record: Record, request: Request, title: str) -> str:
    result = studied(record, request.time_limit)
    if remarks.EMPTY in result.graph.remarks:
        warn(f"{title}: {remarks.EMPTY}")
    row = {"line": record.line} | answers(result, request._replace(style="json"))
    if request.style == "text":
        return "".join(f"{line}\n" for line in _lines(result, row, title))
    return "".join(f"{line}\n" for line in [*heading(request), line_of(row, request)])


def _lines(result: Kekule, row: Row, title: str) -> Iterator[str]:
    yield f"{title}: {counted(row['pi_atoms'], 'π atom')}, {counted(len(row['bonds']), 'bond')} between them"
    for key, name in _TITLES.items():
        if (value := row.get(key)) is not None:
            rings = [f"({' '.join(ring)})" for ring in row.get(f"{key}_rings") or ()]
            number = f"{value:,}" if value != UNKNOWN and value < LONG_COUNT else spelled(value)
            yield f"  {name:19}{number}  {first_few(rings, len(rings))}".rstrip()
    if row["structures"]:
        for key in ("fixed_double", "fixed_single"):
            yield f"  {key.replace('_', ' '):19}{_bonds(row[key]) or 'none'}"
    if isinstance(row["bond_orders"], list):
        yield from _order_lines(result.bond_orders or [], row["bonds"])
    if row["note"]:
        yield sentence(row["note"])


def _order_lines(orders: list[Fraction], bonds: list[tuple[str, str]]) -> Iterator[str]:
    """Of the bonds that are not fixed, the most double first."""
    alike: dict[Fraction, list[tuple[str, str]]] = {}
    for order, bond in zip(orders, bonds, strict=True):
        if 0 < order < 1:
            alike.setdefault(order, []).append(bond)
    if alike:
        yield "Pauling bond orders:"
    shown = [*islice(sorted(alike, reverse=True), MOST_ORDERS)]
    exact = [text if len(text := spelled(order)) <= LONG_FRACTION else "" for order in shown]
    for order, text in zip(shown, exact, strict=True):
        yield f"  {float(order):.3f}  {text:{max(map(len, exact))}}  {_bonds(alike[order])}"
    if len(alike) > len(shown):
        yield f"  and {len(alike) - len(shown):,} lower ones; --json has them all"


def _bonds(bonds: list[tuple[str, str]]) -> str:
    return first_few(map("-".join, bonds), len(bonds))
