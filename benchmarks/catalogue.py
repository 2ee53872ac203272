"""The benchmark's graphs by name, and their files."""

import hashlib
import os
from collections.abc import Iterator
from pathlib import Path
from random import Random
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import Delaunay

import families
import pmlattice as pml
from composites import composite
from shapes import ALL_SHAPES, SMALLEST, numbered, shape

Ints = NDArray[np.int32]

HERE = Path(__file__).parent
SQUARED = {"grid", "triangular_grid", "complete"}  # the families that grow with the square of their size


class Spec(NamedTuple):
    """A shape, a family or "composite", with the arguments of its generator."""

    kind: str
    size: int
    seed: int = 1

    def __str__(self) -> str:
        return f"{self.kind} {self.size}" + (f" {self.seed}" if self.seed != 1 else "")

    def shrunk(self, factor: int) -> "Spec":
        """About `factor` times smaller. The size keeps its parity, on which the generators depend."""
        size = max(SMALLEST, int(self.size / factor ** (0.5 if self.kind in SQUARED else 1)))
        return self._replace(size=min(self.size, size + (size + self.size) % 2))

    def generate(self) -> pml.Graph:
        if self.kind in ALL_SHAPES:
            return shape(*self)
        if self.kind == "composite":
            return composite(self.size, self.seed)
        if self.kind in IN_ARRAYS:
            return shuffled(IN_ARRAYS[self.kind](self.size, self.seed), self.seed)
        return numbered(getattr(families, self.kind)(self.size, self.seed))


def grid(side: int, seed: int) -> Ints:
    cells = np.arange(side * side, dtype=np.int32).reshape(side, side)
    ends = np.full((side, side, 2, 2), -1, dtype=np.int32)
    ends[..., 0], ends[:-1, :, 0, 1], ends[:, :-1, 1, 1] = cells[..., None], cells[1:], cells[:, 1:]
    return ends[ends[..., 1] >= 0]


def delaunay(n: int, seed: int) -> Ints:
    corners = np.sort(Delaunay(np.random.default_rng(seed).random((n, 2))).simplices).astype(np.int64)
    keys = np.unique(n * corners[:, [0, 0, 1]] + corners[:, [1, 2, 2]])
    return np.column_stack(np.divmod(keys, n)).astype(np.int32)


def shuffled(edges: Ints, seed: int) -> pml.Graph:
    n, rng = int(edges.max()) + 1, Random(seed)
    label = np.array(rng.sample(range(n), n), dtype=np.int32)
    return pml.Graph(n, label[edges[rng.sample(range(len(edges)), len(edges))]])


# The graphs of families.py, edge for edge. With millions of vertices, its tuples take minutes and gigabytes.
IN_ARRAYS = {"grid": grid, "delaunay": delaunay}


def cache_folder() -> Path:
    """It is named after the generators' source, so a change to them leaves no stale graph in use."""
    sources = [HERE / f"{name}.py" for name in ("assembly", "catalogue", "composites", "families")]
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in [*sources, *sorted(HERE.glob("shapes/*.py"))]))
    return HERE.parent / "build" / "graphs" / digest.hexdigest()[:12]


def store(spec: Spec, path: Path) -> Iterator[Path]:
    """A probe. Row 0 of the file holds the numbers of vertices and edges, and the edges follow."""
    graph, partial = spec.generate(), path.with_suffix(f".{os.getpid()}.npy")
    np.save(partial, np.vstack([(graph.vertex_count, graph.edge_count), graph.ends], dtype=np.int32))
    yield partial.replace(path)


def load(path: Path) -> pml.Graph:
    rows = np.load(path)
    return pml.Graph(int(rows[0, 0]), rows[1:])
