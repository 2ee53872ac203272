"""What a caller may choose about a sheet of panels, checked."""

import re
from collections.abc import Iterable, Sequence
from itertools import islice
from numbers import Integral, Real
from typing import Any, NamedTuple

from pmlattice.draw.limits import MAX_PANELS
from pmlattice.errors import InputError, TooLarge

PIXELS = {"px": 1.0, "in": 96.0, "cm": 96 / 2.54, "mm": 96 / 25.4, "pt": 96 / 72.27}  # as in CSS, with TeX's point
NARROWEST, WIDEST = 100, 8000  # pixels: room for a word of a caption, and a poster


class Options(NamedTuple):
    """None leaves the choice to the sheet. `width` is in pixels; `is_printed` says that it was given as a length."""

    panels: Sequence[int] | None = None
    columns: int | None = None
    width: float | None = None
    is_printed: bool = False
    labels: bool | None = None
    captions: bool = True


def checked_options(panels: Any, columns: Any, width: Any, labels: bool | None, captions: bool) -> Options:
    if columns is not None and not (isinstance(columns, Integral) and int(columns) > 0):
        raise InputError(f"the columns must be a whole number from 1, not {columns!r:.40}")
    pixels, is_printed = (None, False) if width is None else _width(width)
    chosen, columns = None if panels is None else _panels(panels), columns and int(columns)
    return Options(chosen, columns, pixels, is_printed, None if labels is None else bool(labels), bool(captions))


def _width(width: Any) -> tuple[float, bool]:
    text = str(width).strip().lower() if isinstance(width, str | Real) else ""
    if not (match := re.fullmatch(rf"([0-9]*\.?[0-9]+) ?({'|'.join(PIXELS)})?", text)):
        raise InputError(f"the width must be pixels or a length, such as 800, 12cm, 5in or 345pt, not {width!r:.40}")
    unit = match[2] or "px"
    if not NARROWEST <= (pixels := float(match[1]) * PIXELS[unit]) <= WIDEST:
        raise InputError(f"the width must be from {NARROWEST} to {WIDEST:,} pixels, at 96 to the inch, not {text:.40}")
    return pixels, unit != "px"


def _panels(panels: Any) -> list[int]:
    given = _ranges(panels) if isinstance(panels, str) else panels if isinstance(panels, Iterable) else [panels]
    chosen = [*islice(given, MAX_PANELS + 1)]
    if not chosen or not all(isinstance(number, Integral) and int(number) >= 0 for number in chosen):
        raise InputError(f"the panels must be one or more whole numbers from 0, not {panels!r:.40}")
    if len(chosen) > MAX_PANELS:
        raise TooLarge(f"a picture holds {MAX_PANELS} panels at most")
    return [*map(int, chosen)]


def _ranges(text: str) -> Iterable[int]:
    for part in re.sub(r"\s*[-–]\s*", "-", text).replace(",", " ").split():
        match = re.fullmatch(r"([0-9]{1,9})(?:-([0-9]{1,9}))?", part)
        if not match or int(match[1]) > int(match[2] or match[1]):
            raise InputError(f"the panels must be numbers from 0 or rising ranges, such as 0-5,8, not {text!r:.40}")
        yield from range(int(match[1]), int(match[2] or match[1]) + 1)
