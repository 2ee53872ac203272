"""Small graphs with all their perfect matchings, and a way to choose the method."""

import functools
import math
from random import Random

import pytest

import brute
import pmlattice as pml
import zoo
from pmlattice.matchings import counting, dissection, parts


@functools.cache
def cases():
    """Loops, parallel edges, several components and odd orders are among them."""
    rng, graphs = Random(1), []
    for _ in range(150):
        n = rng.randint(1, 5) * 2 - (rng.random() < 0.1)
        graphs.append([(rng.randrange(n), rng.randrange(n)) for _ in range(rng.randint(n, 3 * n))])
    graphs += [zoo.splice(seed) for seed in range(8)] + [zoo.glued(seed) for seed in range(8)]
    graphs += [zoo.side_by_side(zoo.PRISM, zoo.wheel(5), zoo.SQUARE), zoo.side_by_side(zoo.SQUARE, zoo.K33)]
    names = "heawood cube dodecahedron icosahedron grid:4x5 aztec:3 hexagon:2,2,3 torus:4x4 wagner mobius:5 k8"
    graphs += [pml.named_graph(name).edges()[:] for name in names.split()]
    return [(edges, [sorted(each) for each in brute.perfect_matchings(edges)]) for edges in graphs]


def product(weights, matching):
    return math.prod(weights[edge] for edge in matching)


@pytest.fixture(params=["tables", "pfaffian"])
def method(request, monkeypatch):
    """With "pfaffian" nothing is cheap, so even the smallest graphs go the way of large ones."""
    if request.param == "pfaffian":
        monkeypatch.setattr(counting, "is_cheap", lambda *_: False)
        monkeypatch.setattr(dissection, "is_cheap", lambda graph, _: graph.vertex_count <= 2)
        monkeypatch.setattr(parts, "BATCH", 8)
    return request.param
