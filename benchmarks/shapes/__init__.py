"""Graphs of the shapes that users study. Each has a perfect matching, and comes shuffled by the seed.

A shape takes a rough, even number of vertices, at least SMALLEST.
"""

from random import Random

import pmlattice as pml
from families import shuffled
from shapes.awkward import AWKWARD
from shapes.classic import CLASSIC
from shapes.further import FURTHER
from shapes.parts import Pairs

SHAPES = CLASSIC | FURTHER
ALL_SHAPES = SHAPES | AWKWARD
SMALLEST = 36


def shape(name: str, n: int, seed: int = 1) -> pml.Graph:
    return numbered(shuffled(ALL_SHAPES[name](n, Random(seed)), seed))


def numbered(edges: Pairs) -> pml.Graph:
    """The graph of pairs of the numbers 0, 1, ..., which keep their order."""
    return pml.Graph(1 + max(map(max, edges)), edges)
