"""What every picture comes down to. Points are complex numbers, in pixels with y downward; colours are #rrggbb."""

from collections.abc import Callable, Iterable
from typing import NamedTuple, TypeAlias
from unicodedata import east_asian_width

PAGE = 1.45  # the height of a page over its width


class Stroke(NamedTuple):
    """A line through two points, or a cubic Bézier curve through four."""

    curve: tuple[complex, ...]
    colour: str
    width: float
    opacity: float = 1
    dash: float = 0  # the length of a dash, and of the gap after it


class Dot(NamedTuple):
    at: complex
    radius: float
    fill: str
    outline: str
    width: float
    square: bool = False


class Tile(NamedTuple):
    corners: tuple[complex, ...]
    fill: str
    outline: str
    width: float


class Text(NamedTuple):
    """One line of printable text, centred on a point."""

    at: complex
    text: str
    size: float
    colour: str = ""


Shape: TypeAlias = Stroke | Dot | Tile | Text


class Panel(NamedTuple):
    """`shapes` takes the top left corner. Narrower than `least`, it would be too crowded to read."""

    width: float
    height: float
    least: float
    caption: str
    shapes: Callable[[complex], Iterable[Shape]]


class Scene(NamedTuple):
    """Shapes from back to front."""

    title: str
    width: float
    height: float
    shapes: list[Shape]


def text_width(text: str, size: float) -> float:
    """An estimate, since the font is the viewer's."""
    return size * sum(1 if east_asian_width(character) in "WF" else 0.58 for character in text)
