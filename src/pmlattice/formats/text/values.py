"""Numbers and labels from text. No number is ever rounded."""

import math
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from pmlattice.graph import Label

MAX_EXPONENT = 5000  # 1e999999999 is eleven bytes, and would take minutes to write out

NUMBER = re.compile(r"([+-]?)(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?(?:[eEdD]([+-]?[0-9]{1,9}))?")
_RATIO = re.compile(r"([+-]?[0-9]+)/(0*[1-9][0-9]*)")
_NON_FINITE = re.compile(r"(?ai)[+-]?(?:(nan)(?:\(\w*\))?|inf(?:inity)?)")
_PLAIN = re.compile(r"0|-?[1-9][0-9]{0,99}")


def integer(digits: str) -> int:
    """`int` without its limit on the number of digits."""
    if len(digits) <= 600:
        return int(digits)
    if digits[0] == "-":
        return -integer(digits[1:])
    half = len(digits) // 2
    return integer(digits[:-half]) * 10**half + integer(digits[-half:])


def number(text: str) -> int | Fraction | None:
    """The exact value of an integer, a decimal or a ratio: an int if it is whole. None for other text."""
    if match := NUMBER.fullmatch(text):
        sign, whole, part, exponent = match.groups("")
        power = int(exponent or 0)
        if abs(power) > MAX_EXPONENT:
            return None
        top, power = integer(sign + whole + part), power - len(part)
        if power >= 0:
            return top * 10**power
        bottom = 10**-power
    elif match := _RATIO.fullmatch(text):
        top, bottom = map(integer, match.groups())
    else:
        return None
    return Fraction(top, bottom) if top % bottom else top // bottom


def non_finite(text: str) -> float | None:
    """nan or an infinity, if the text spells one. As a weight it matters only to a question about weights."""
    match = _NON_FINITE.fullmatch(text)
    return None if not match else math.nan if match[1] else float(text)


def is_numeric(cells: Sequence[str]) -> bool:
    """Whether each cell is empty, a ratio, or a decimal, perhaps with a comma for its point."""
    return all(NUMBER.fullmatch(cell.replace(",", ".")) or _RATIO.fullmatch(cell) for cell in set(cells) - {""})


def matrix_entry(cell: str) -> int | Fraction | None:
    """The value of such a cell. An empty one is 0."""
    return number(cell.replace(",", ".") or "0")


def value(text: str) -> Any:
    """An edge's attribute: a number if it spells one, None if it is empty, and otherwise the text."""
    result = number(text.strip().replace("−", "-"))
    return (text or None) if result is None else result


def numbers(texts: Sequence[str]) -> list[int | Fraction | None]:
    known = {text: number(text) for text in set(texts)}
    return [known[text] for text in texts]


def as_labels(names: Iterable[str]) -> tuple[Label, ...]:
    """Integers if every name is one as Python would print it, so that 7 and 007 stay apart; otherwise the text."""
    texts = tuple(names)
    return tuple(map(int, texts)) if all(map(_PLAIN.fullmatch, texts)) else texts


def spelled(item: Any) -> str:
    """`str` without its limit on the number of digits."""
    if isinstance(item, Fraction) and item.denominator != 1:
        return f"{spelled(item.numerator)}/{spelled(item.denominator)}"
    return str(Decimal(item) if type(item) is int else item)
