"""Graphs by name, such as petersen, k3,3 and grid:8x8."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pmlattice.errors import InputError, TooLarge
from pmlattice.graph import Graph, check_size, ints, trusted


def _graph(count: int, *parts: tuple[Any, Any], positions: NDArray[Any] | None = None) -> Graph:
    """Each part is two arrays of ends, which broadcast."""
    ends = np.concatenate([np.column_stack([side.ravel() for side in np.broadcast_arrays(*part)]) for part in parts])
    return trusted(count, ints(ends), positions=None if positions is None else positions.astype(np.float64))


def _circle(count: int, radius: float = 1, turn: float = 0) -> NDArray[np.float64]:
    """Points clockwise from the top, or from `turn` steps past it."""
    angles = 2 * np.pi * (np.arange(count) + turn) / max(count, 1)
    return radius * np.column_stack([np.sin(angles), np.cos(angles)])


def _ring(vertices: NDArray[Any], step: int = 1) -> tuple[Any, Any]:
    return vertices, np.roll(vertices, -step)


def _complete(n: int) -> Graph:
    return _graph(n, np.triu_indices(n, 1), positions=_circle(n) if n > 4 else None)


def _complete_bipartite(a: int, b: int) -> Graph:
    across = np.concatenate([np.arange(a) - (a - 1) / 2, np.arange(b) - (b - 1) / 2])
    positions = np.column_stack([across, np.repeat([max(a, b) / 2, 0], [a, b])])
    return _graph(a + b, (np.arange(a)[:, None], a + np.arange(b)), positions=positions if min(a, b) > 2 else None)


def _grid(height: int, width: int) -> Graph:
    v = np.arange(height * width).reshape(height, width)
    positions = np.column_stack([v.ravel() % width, height - 1 - v.ravel() // width])
    return _graph(v.size, (v[:, :-1], v[:, 1:]), (v[:-1], v[1:]), positions=positions)


def _torus(height: int, width: int) -> Graph:
    v = np.arange(height * width).reshape(height, width)
    return _graph(v.size, (v, np.roll(v, -1, 1)), (v, np.roll(v, -1, 0)))


def _numbered(cells: NDArray[np.bool_]) -> NDArray[Any]:
    return np.cumsum(cells).reshape(cells.shape) - 1


def _aztec(n: int) -> Graph:
    """The squares of the Aztec diamond. Its perfect matchings are the tilings by dominoes."""
    reach = np.abs(np.arange(2 * n, dtype=np.float32) - n + 0.5)
    cells = reach[:, None] + reach <= n
    v, (rows, columns) = _numbered(cells), cells.nonzero()
    across, down = cells[:, :-1] & cells[:, 1:], cells[:-1] & cells[1:]
    sides = (v[:, :-1][across], v[:, 1:][across]), (v[:-1][down], v[1:][down])
    return _graph(len(rows), *sides, positions=np.column_stack([columns, 2 * n - 1 - rows]))


def _hexagon(a: int, b: int, c: int) -> Graph:
    """The triangles of a hexagon with sides a, b, c, a, b, c. Its perfect matchings are the tilings by lozenges.

    Strip j of the triangular lattice has a run of triangles k, of which the even ones point up.
    """
    j = np.arange(b + c)
    first, stop = np.maximum(0, 2 * (c - j) - 1), np.minimum(2 * (a + c), 2 * (a + b + c - j) - 1)
    zero = np.cumsum(stop - first) - stop  # the number that triangle 0 of each strip would have
    strip = j.repeat(stop - first)
    v = np.arange(len(strip))
    k = v - zero[strip]
    beside, below = k + 1 < stop[strip], (k % 2 == 0) & (strip > 0)
    positions = np.column_stack([(k + strip) / 2, (strip + (1 + k % 2) / 3) * 3**0.5 / 2])
    sides = (v[beside], v[beside] + 1), (v[below], zero[strip[below] - 1] + k[below] + 1)
    return _graph(len(v), *sides, positions=positions)


def _hexagon_size(a: int, b: int, c: int) -> tuple[int, int]:
    lozenges = a * b + b * c + c * a
    return 2 * lozenges, 3 * lozenges - a - b - c


def _cycle(n: int) -> Graph:
    return _graph(n, _ring(np.arange(n)), positions=_circle(n))


def _wheel(n: int) -> Graph:
    rim = np.arange(1, n + 1)
    return _graph(n + 1, (0, rim), _ring(rim), positions=np.vstack([(0, 0), _circle(n)]))


def _generalized_petersen(n: int, step: int) -> Graph:
    if 2 * step >= n:
        raise InputError(f"generalized_petersen:{n},{step} needs a step below half of {n}")
    v = np.arange(n)
    turn = 0.5 * (n == 4)  # the cube stands on a side
    positions = np.vstack([_circle(n, 1, turn), _circle(n, 0.5, turn)])
    needless_crossings = step == 2 and n % 2 == 0  # these are planar
    return _graph(2 * n, _ring(v), (v, v + n), _ring(v + n, step), positions=None if needless_crossings else positions)


def _mobius(n: int) -> Graph:
    positions = _circle(2 * n) if n > 2 else None
    return _graph(2 * n, _ring(np.arange(2 * n)), (np.arange(n), np.arange(n) + n), positions=positions)


def _hypercube(dimension: int) -> Graph:
    v = np.arange(1 << dimension)
    lower = [v[v >> bit & 1 == 0] for bit in range(dimension)]
    return _graph(len(v), *((side, side + (1 << bit)) for bit, side in enumerate(lower)))


def _flower_snark(k: int) -> Graph:
    """k claws; one leaf of each lies on a k-cycle, the other two on a 2k-cycle."""
    v = np.arange(k)
    positions = np.vstack([_circle(k, 0.6), _circle(k, 0.3), _circle(k, 1, -0.18), _circle(k, 1, 0.18)])
    claws = (v[:, None], v[:, None] + k * np.arange(1, 4))
    return _graph(4 * k, claws, _ring(v + k), _ring(np.arange(2 * k, 4 * k)), positions=positions)


def _lcf(jumps: list[int], repeats: int) -> Graph:
    """A cubic graph in Lederberg–Coxeter–Frucht notation: a Hamiltonian cycle, and the chord at each vertex."""
    v = np.arange(len(jumps) * repeats)
    across = (v + np.tile(jumps, repeats)) % len(v)
    return _graph(len(v), _ring(v), (v[v < across], across[v < across]), positions=_circle(len(v)))


def _dodecahedron() -> Graph:
    return trusted(20, _generalized_petersen(10, 2).ends)


def _icosahedron() -> Graph:
    upper, lower = np.arange(1, 6), np.arange(6, 11)
    band = (upper, lower), (upper, np.roll(lower, 1))
    return _graph(12, (0, upper), _ring(upper), *band, _ring(lower), (lower, 11))


def _c60() -> Graph:
    """The truncated icosahedron: a vertex per arc, joined to its reverse and to the arcs beside it at its tail."""
    pairs = _icosahedron().ends.tolist()
    arcs = {arc: v for v, arc in enumerate(sorted(arc for a, b in pairs for arc in ((a, b), (b, a))))}
    ends = [
        (u, v)
        for (a, b), u in arcs.items()
        for (c, d), v in arcs.items()
        if u < v and ((c, d) == (b, a) or (a == c and (b, d) in arcs))
    ]
    return trusted(60, ints(ends))


class _Family(NamedTuple):
    example: str
    least: int
    size: Callable[..., tuple[int, int]]  # vertices and edges, known before anything is built
    build: Callable[..., Graph]


_FAMILIES = {
    "aztec": _Family("4", 1, lambda n: (2 * n * (n + 1), 4 * n * n), _aztec),
    "complete": _Family("8", 0, lambda n: (n, n * (n - 1) // 2), _complete),
    "complete_bipartite": _Family("3,4", 1, lambda a, b: (a + b, a * b), _complete_bipartite),
    "cycle": _Family("6", 3, lambda n: (n, n), _cycle),
    "flower_snark": _Family("5", 3, lambda k: (4 * k, 6 * k), _flower_snark),
    "generalized_petersen": _Family("7,2", 1, lambda n, _: (2 * n, 3 * n), _generalized_petersen),
    "grid": _Family("8x8", 1, lambda a, b: (a * b, 2 * a * b - a - b), _grid),
    "hexagon": _Family("2,3,4", 1, _hexagon_size, _hexagon),
    "hypercube": _Family("4", 1, lambda d: (1 << min(d, 64), d << min(d - 1, 64)), _hypercube),
    "ladder": _Family("4", 1, lambda n: (2 * n, 3 * n - 2), lambda n: _grid(2, n)),
    "mobius": _Family("4", 2, lambda n: (2 * n, 3 * n), _mobius),
    "path": _Family("6", 1, lambda n: (n, n - 1), lambda n: _grid(1, n)),
    "prism": _Family("5", 3, lambda n: (2 * n, 3 * n), lambda n: _generalized_petersen(n, 1)),
    "torus": _Family("4x4", 2, lambda a, b: (a * b, 2 * a * b), _torus),
    "wheel": _Family("5", 3, lambda n: (n + 1, 2 * n), _wheel),
}
_SINGLES: dict[str, Callable[[], Graph]] = {
    "c60": _c60,
    "cube": lambda: _generalized_petersen(4, 1),
    "desargues": lambda: _generalized_petersen(10, 3),
    "dodecahedron": _dodecahedron,
    "heawood": lambda: _lcf([5, -5], 7),
    "icosahedron": _icosahedron,
    "pappus": lambda: _lcf([5, 7, -7, 7, -7, -5], 3),
    "petersen": lambda: _generalized_petersen(5, 2),
    "prism": lambda: _generalized_petersen(3, 1),
    "wagner": lambda: _mobius(4),
}
NAMES = (*_SINGLES, "k4", "k3,3", *(f"{name}:{family.example}" for name, family in _FAMILIES.items()))
"""Every single graph, and one example of each family."""


def _split(text: str) -> tuple[str, str | None]:
    """The name, and the parameters if there are any."""
    name, colon, parameters = text.strip().lower().partition(":")
    if not colon and re.fullmatch(r"k[0-9]+(,[0-9]+)?", name):
        return "complete_bipartite" if "," in name else "complete", name[1:]
    return name.replace("-", "_"), parameters if colon else None


def is_name(text: str) -> bool:
    """Whether the text names a graph or a family. `named_graph` may still refuse its parameters."""
    name, _ = _split(text)
    return name in _SINGLES or name in _FAMILIES


def close_name(text: str) -> str | None:
    """The name of which the text may be a misspelling."""
    from difflib import get_close_matches

    return next(iter(get_close_matches(_split(text)[0][:60], [*_SINGLES, *_FAMILIES], n=1)), None)


def named_graph(name: str) -> Graph:
    """The graph with this name, in any case, on the vertices 0..n-1, in time near linear in its size.

    Args:
        name: One of [the names](formats.md#other-libraries-and-names), such as "petersen" or "grid:8x8".

    >>> named_graph("grid:2x3")
    <Graph 'grid:2x3': 6 vertices, 7 edges>
    """
    if not isinstance(name, str):
        raise InputError(f"the name of a graph is text, such as 'petersen' or 'cycle:6', not {name!r:.60}")
    key, parameters = _split(name)
    if key in _SINGLES and parameters is None:
        graph = _SINGLES[key]()
    elif key in _FAMILIES:
        graph = _member(key, parameters or "")
    elif key in _SINGLES:
        raise InputError(f"{key} is one graph and takes no parameter")
    else:
        close = close_name(name)
        hint = f"did you mean {close}?" if close else f"the names are {', '.join(NAMES)}"
        raise InputError(f"no graph is named {name[:60]!r}; {hint}")
    return trusted(graph.vertex_count, graph.ends, None, name.strip().lower(), graph.positions)


def _member(key: str, parameters: str) -> Graph:
    family = _FAMILIES[key]
    words, wanted = re.split("[x,×]", parameters), len(re.split("[x,]", family.example))
    if key in ("grid", "hexagon", "torus") and len(words) == 1:
        words *= wanted
    if len(words) != wanted or not all(re.fullmatch(" *[0-9]+ *", word) for word in words):
        what = ("a whole number", "two whole numbers", "three whole numbers")[wanted - 1]
        raise InputError(f"{key} takes {what}, as in {key}:{family.example}")
    if any(len(word) > 18 for word in words):
        raise TooLarge(f"{key}: the parameter is far past the limit on the size of a graph")
    numbers = [int(word) for word in words]
    if min(numbers) < family.least:
        raise InputError(f"{key} starts at {family.least}, as in {key}:{family.example}")
    check_size(*family.size(*numbers))
    return family.build(*numbers)
