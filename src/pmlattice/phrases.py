"""Small pieces of English that messages, the command and the pictures share."""

from typing import Protocol


class Sized(Protocol):
    @property
    def vertex_count(self) -> int: ...
    @property
    def edge_count(self) -> int: ...


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def size_of(graph: Sized) -> str:
    return f"{counted(graph.vertex_count, 'vertex', 'vertices')}, {counted(graph.edge_count, 'edge')}"


def power_of_two(exponent: int) -> str:
    return str(2**exponent) if exponent < 20 else f"2^{exponent}"
