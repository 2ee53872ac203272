"""Small pieces of English that messages, the command and the pictures share."""

from numbers import Rational
from typing import Protocol

MAX_DIGITS = 120  # of a number in a message


class Sized(Protocol):
    @property
    def vertex_count(self) -> int: ...
    @property
    def edge_count(self) -> int: ...


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def size_of(graph: Sized) -> str:
    return f"{counted(graph.vertex_count, 'vertex', 'vertices')}, {counted(graph.edge_count, 'edge')}"


def brief(number: Rational | int) -> str:
    """A number for a message. One of thousands of digits would fill the screen, if Python agreed to print it."""
    digits = max(int(number.numerator).bit_length(), int(number.denominator).bit_length()) * 30103 // 100000
    return str(number) if digits <= MAX_DIGITS else f"a number of about {digits:,} digits"


def power_of_two(exponent: int) -> str:
    return str(2**exponent) if exponent < 20 else f"2^{exponent}"
