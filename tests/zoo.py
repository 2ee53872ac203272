"""Graphs for the tests, each a list of vertex pairs."""

import functools
import os
import random
import shutil
import subprocess

import networkx as nx
import pytest
from hypothesis import strategies as st

import families
import pmlattice as pml
from families import K4, K33, PETERSEN

PRISM = [(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3), (0, 3), (1, 4), (2, 5)]
SQUARE = [(0, 1), (1, 2), (2, 3), (3, 0)]


def cycle(n):
    return [(i, (i + 1) % n) for i in range(n)]


def wheel(rim):
    return cycle(rim) + [(i, rim) for i in range(rim)]


def side_by_side(*graphs):
    return [((k, u), (k, v)) for k, edges in enumerate(graphs) for u, v in edges]


def nauty(name, *arguments, input=None):
    """The output of one of nauty's programs."""
    program = shutil.which(name) or shutil.which(f"nauty-{name}")
    if not program:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"nauty's {name} is not installed")
    return subprocess.check_output([program, *map(str, arguments)], input=input)


@functools.cache
def geng(*arguments):
    """The `pml.Graph`s that nauty's geng lists."""
    return [pml.as_graph(nx.from_graph6_bytes(line)) for line in nauty("geng", "-q", *arguments).split()]


@functools.cache
def small():
    """Every graph on at most 6 vertices that has no isolated vertex."""
    atlas = nx.graph_atlas_g()
    return [list(graph.edges) for graph in atlas if 0 < len(graph) <= 6 and not nx.number_of_isolates(graph)]


def splice(seed, pieces=(PETERSEN, PETERSEN, K4, K33, PRISM), count=2, extra_edges=0):
    """Cubic pieces spliced together, with some parallel edges and chords."""
    rng = random.Random(seed)
    graph = families.Cubic(rng.choice(pieces), rng)
    for _ in range(count):
        graph.splice(rng.choice(sorted(graph.incident)), rng.choice(pieces))
    edges = families.shuffled(graph.edges, seed)
    vertices = sorted(set().union(*edges))
    return edges + [
        rng.choice(edges) if rng.random() < 0.6 else tuple(rng.sample(vertices, 2)) for _ in range(extra_edges)
    ]


def glued(seed, pieces=(PETERSEN, K4, K33, PRISM, SQUARE), count=2):
    """Pieces glued along edges, which makes 2-separations."""
    rng = random.Random(seed)
    edges = list(rng.choice(pieces))
    for k in range(count):
        piece, (u, v) = rng.choice(pieces), rng.choice(edges)
        edges += _between(u, v, piece, k, rng)
    return families.shuffled(edges, seed)


def book(seed, pages):
    """Every page is glued to one pair of vertices, and keeps its edge between them or not."""
    rng = random.Random(seed)
    edges = [edge for k, page in enumerate(pages) for edge in _between(0, 1, page, k, rng)]
    return families.shuffled(edges, seed)


def necklace(seed, beads):
    """An even cycle with a bead glued to every other edge."""
    rng = random.Random(seed)
    edges = cycle(2 * len(beads))[1::2]
    edges += [edge for k, bead in enumerate(beads) for edge in _between(2 * k, 2 * k + 1, bead, k, rng)]
    return families.shuffled(edges, seed)


def _between(u, v, piece, number, rng):
    name = dict(zip(piece[0], (u, v), strict=True))
    return [tuple(name.get(w, 100 * (number + 1) + w) for w in edge) for edge in piece[rng.randrange(2) :]]


def sparse(seed, n, extra):
    """A planted perfect matching and some random edges: many of them inadmissible, some loops, some parallel."""
    rng = random.Random(seed)
    edges = [(v, v + 1) for v in range(0, n, 2)] + [(rng.randrange(n), rng.randrange(n)) for _ in range(extra)]
    return families.shuffled(edges, seed)


@functools.cache
def covered():
    """Matching covered multigraphs on at most 12 vertices."""
    graphs = [*small(), PETERSEN, PETERSEN + PETERSEN[:2], [(0, 1)] * 3, cycle(8) * 2, wheel(7), families.grid(2)]
    graphs += [sparse(seed, 8 + 2 * (seed % 2), 10 + seed % 7) for seed in range(150)]
    graphs += [splice(seed, count=1 + seed % 2, extra_edges=seed % 3) for seed in range(60)]
    graphs += [glued(seed, count=1 + seed % 3) for seed in range(40)]
    graphs += [[edge for edge in edges if edge[0] != edge[1]] for edges in graphs if any(u == v for u, v in edges)]
    return [edges for edges in graphs if len(set().union(*edges)) <= 12 and pml.is_matching_covered(edges)]


def multigraphs(vertices=8, edges=18):
    """Loops and parallel edges included; every other one has a perfect matching planted."""
    pairs = st.lists(st.tuples(*[st.integers(0, vertices - 1)] * 2), min_size=1, max_size=edges)
    planted = [(v, v + 1) for v in range(0, vertices, 2)]
    return pairs | pairs.flatmap(lambda some: st.permutations(some + planted))
