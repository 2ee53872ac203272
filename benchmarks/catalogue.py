"""The benchmark's graphs by name, and their files."""

import hashlib
import os
from collections.abc import Iterator
from pathlib import Path
from random import Random
from typing import NamedTuple

import numpy as np

import families
import pmlattice as pml
from composites import composite
from shapes import SHAPES, SMALLEST, numbered, shape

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
        if self.kind in SHAPES:
            return shape(*self)
        if self.kind == "composite":
            return composite(self.size, self.seed)
        if self.kind == "grid":
            return grid(self.size, self.seed)
        return numbered(getattr(families, self.kind)(self.size, self.seed))


def grid(side: int, seed: int) -> pml.Graph:
    """The graph of `families.grid`, edge for edge. Its tuples would take over 10 GB for ten million vertices."""
    n, rng = side * side, Random(seed)
    cells = np.array(rng.sample(range(n), n), dtype=np.int32).reshape(side, side)
    ends = np.full((side, side, 2, 2), -1, dtype=np.int32)
    ends[..., 0], ends[:-1, :, 0, 1], ends[:, :-1, 1, 1] = cells[..., None], cells[1:], cells[:, 1:]
    edges = ends[ends[..., 1] >= 0]
    return pml.Graph(n, edges[rng.sample(range(len(edges)), len(edges))])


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
