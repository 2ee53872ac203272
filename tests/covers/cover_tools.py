"""The answers straight from the definitions, and ways to send a question to each engine."""

import functools
import random

import networkx as nx
import pytest

import brute
import zoo
from pmlattice.covers import exhaustive, sat, seeker, sums

ENGINES = ["as it comes", "listed", "sat"]


def use_engine(monkeypatch, engine):
    """The last two have no quick answer and no Kempe chains before them."""
    if engine == "as it comes":
        return
    monkeypatch.setattr(seeker, "MAX_LISTED_EDGES", 0)
    for module in (seeker, sums):
        monkeypatch.setattr(module, "coloured", lambda *_: None)
    if engine == "sat":
        pytest.importorskip("pysat")
        monkeypatch.setattr(exhaustive, "MAX_LISTED_EDGES", 0)
    else:
        monkeypatch.setattr(sat, "is_installed", lambda: False)


def odd_cycles(edges, matching):
    rest = nx.Graph(edge for i, edge in enumerate(edges) if i not in matching)
    return sum(len(cycle) % 2 for cycle in nx.connected_components(rest))


def least_cover(edges):
    matchings, left = [*brute.perfect_matchings(edges)], {frozenset(range(len(edges)))}
    count = 0
    while frozenset() not in left:
        left, count = {rest - each for rest in left for each in matchings if min(rest) in each}, count + 1
    return count


def is_sum(edges, vector):
    matchings = [*brute.perfect_matchings(edges)]

    @functools.cache
    def reaches(rest):
        first = next((edge for edge, weight in enumerate(rest) if weight), None)
        usable = (each for each in matchings if first in each and all(rest[edge] for edge in each))
        return first is None or any(reaches(tuple(w - (e in each) for e, w in enumerate(rest))) for each in usable)

    return min(vector, default=0) >= 0 and reaches(tuple(vector))


def expanded(edges, seed, steps):
    """A cubic graph with some vertices made triangles, and some edges given a digon or a Petersen graph."""
    rng, edges = random.Random(seed), list(edges)
    for _ in range(steps):
        new, kind = max(map(max, edges)) + 1, rng.randrange(5)
        if kind < 2:
            v, corners = rng.randrange(new), iter(range(new, new + 3))
            edges = [tuple(next(corners) if w == v else w for w in edge) for edge in edges]
            edges += [(new, new + 1), (new + 1, new + 2), (new + 2, new)]
            edges = [tuple(v if w == new + 2 else w for w in edge) for edge in edges]
        else:
            (u, v), piece = edges.pop(rng.randrange(len(edges))), zoo.PETERSEN if kind == 4 else [(0, 1)] * 3
            edges += [(u, new + piece[0][0]), (v, new + piece[0][1]), *((new + a, new + b) for a, b in piece[1:])]
    return edges


@functools.cache
def cubic_graphs():
    """With no bridge: multigraphs, snarks with small cuts, and some with several Petersen bricks."""
    graphs = [expanded(base, seed, 1 + seed % 2) for seed in range(14) for base in (zoo.PETERSEN, zoo.K4)]
    return [[(0, 1)] * 3, zoo.PRISM, zoo.PETERSEN, *graphs, *(zoo.splice(seed, count=1) for seed in range(5))]
