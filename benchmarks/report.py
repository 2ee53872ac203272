"""Numbers and tables in Markdown."""

from collections.abc import Iterable, Sequence

from figures import UNKNOWN, Figure

Row = Sequence[str]
TARGET_HEAD = ("work", "time", "measured", "target")


def number(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.2g}" if value < 1 else f"{value:.3g}"


def seconds(value: float) -> str:
    return f"{number(1000 * value)} ms" if value < 1 else f"{number(value)} s"


def cell(figure: Figure, unit: str = "", most: float | None = None) -> str:
    """In bold if it is a cliff, or above `most`."""
    if figure.cliff:
        return f"**{figure.cliff}**"
    text = "< " * figure.upper + (seconds(figure.value) if unit == "s" else f"{number(figure.value)} {unit}".rstrip())
    return f"**{text}**" if most is not None and figure.exceeds(most) else text


def goal(most: float, unit: str, *figures: Figure) -> str:
    """The target, and those of the figures that do not show it to be met."""
    counts = {
        "**missed**": sum(figure.exceeds(most) for figure in figures),
        "**not measured**": sum(figure.cliff == UNKNOWN for figure in figures),
    }
    remarks = [word + f" ({count})" * (len(figures) > 1) for word, count in counts.items() if count]
    return ", ".join([f"≤ {number(most)} {unit}".rstrip(), *remarks])


def row(
    work: str, time: float | None, value: float, unit: str, *, most: float | None = None, least: float | None = None
) -> Row:
    """A row under TARGET_HEAD."""
    target = ""
    if most is not None:
        target = goal(most, "", Figure(value))
    if least is not None:
        target = f"≥ {number(least)}" + ", **missed**" * (value < least)
    return work, "" if time is None else seconds(time), f"{number(value)} {unit}", target


def table(head: Row, rows: Iterable[Row]) -> str:
    return "\n".join(f"| {' | '.join(cells)} |" for cells in [head, ["---"] * len(head), *rows])
