"""Write a scene as SVG, with no background, so that it suits a light page and a dark one."""

from collections.abc import Sequence
from html import escape

from pmlattice.draw.shapes import Dot, Scene, Shape, Stroke, Tile


def svg(scene: Scene) -> str:
    width, height = round(scene.width), round(scene.height)
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" '
        'role="img" fill="none" text-anchor="middle" font-family="Helvetica, Arial, sans-serif">'
    )
    return "\n".join([head, f"<title>{escape(scene.title)}</title>", *map(_element, scene.shapes), "</svg>\n"])


def path_data(curve: Sequence[complex]) -> str:
    start, *rest = (f"{point.real:.1f} {point.imag:.1f}" for point in curve)
    return f"M{start}{'L' if len(rest) == 1 else 'C'}{' '.join(rest)}"


def _element(shape: Shape) -> str:
    if isinstance(shape, Stroke):
        opacity = f' opacity="{shape.opacity}"' if shape.opacity < 1 else ""
        dash = f' stroke-dasharray="{shape.dash:.1f}"' if shape.dash else ""
        paint = f'stroke="{shape.colour}" stroke-width="{shape.width:.2f}"{opacity}{dash}'
        return f'<path d="{path_data(shape.curve)}" {paint}/>'
    if isinstance(shape, Tile):
        points = " ".join(f"{point.real:.1f},{point.imag:.1f}" for point in shape.corners)
        paint = f'fill="{shape.fill}" stroke="{shape.outline}" stroke-width="{shape.width:.2f}"'
        return f'<polygon points="{points}" {paint}/>'
    x, y = shape.at.real, shape.at.imag
    if isinstance(shape, Dot):
        r, paint = shape.radius, f'fill="{shape.fill}" stroke="{shape.outline}" stroke-width="{shape.width:.2f}"'
        if shape.square:
            return f'<rect x="{x - r:.1f}" y="{y - r:.1f}" width="{2 * r:.1f}" height="{2 * r:.1f}" {paint}/>'
        return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{r:.1f}" {paint}/>'
    place = f'x="{x:.1f}" y="{y + 0.35 * shape.size:.1f}"'
    return f'<text {place} font-size="{shape.size:.1f}" fill="{shape.colour}">{escape(shape.text)}</text>'
