"""The third table of shapes: the slowest that a search among several hundred more turned up.

Composites leave them out.
"""

from itertools import combinations
from math import isqrt
from random import Random

from families import K4, K33, PETERSEN, Cubic
from shapes.classic import petersen_ring, stacked, wheel
from shapes.further import staircase
from shapes.parts import Pairs, Table, cycle, partly_truncated, spliced_at_random, triangular

AWKWARD = Table()


@AWKWARD.add
def double_wheel(n: int, rng: Random) -> Pairs:
    return cycle(range(n - 2)) + [(v, hub) for v in range(n - 2) for hub in (n - 2, n - 1)]


@AWKWARD.add
def small_world(n: int, rng: Random) -> Pairs:
    """A cycle with chords over each vertex, of which one in fifty is led to a random vertex instead."""
    return cycle(range(n)) + [(v, (v + (2 if rng.random() > 0.02 else rng.randrange(3, n - 2))) % n) for v in range(n)]


@AWKWARD.add
def intervals(n: int, rng: Random) -> Pairs:
    """Each vertex of a line is joined to the next few."""
    return [(u, v) for u in range(n) for v in range(u + 1, min(n, u + 1 + rng.choice([1, 1, 2, 3, 5])))]


@AWKWARD.add
def k4_tree(n: int, rng: Random) -> Pairs:
    """Each K4 is glued to a random edge of the earlier ones."""
    edges = list(K4)
    for v in range(4, n, 2):
        edges += [(u, w) for u in rng.choice(edges) for w in (v, v + 1)] + [(v, v + 1)]
    return edges


@AWKWARD.add
def triangle_barrier(n: int, rng: Random) -> Pairs:
    """A random bipartite cubic graph with a triangle for each vertex of one colour. Each is a brick of its own."""
    k = n // 4
    spokes = [(k + 3 * i + corner, v) for corner in range(3) for i, v in enumerate(rng.sample(range(k), k))]
    return spokes + [edge for i in range(k) for edge in cycle(range(k + 3 * i, k + 3 * i + 3))]


@AWKWARD.add
def broken_barrier(n: int, rng: Random) -> Pairs:
    """The same, with a triangle for one vertex of the other colour too. That makes one brick of nearly all."""
    graph = Cubic(triangle_barrier(n, rng), rng)
    graph.splice(0, K4)
    return graph.edges


@AWKWARD.add
def diluted_stacked(n: int, rng: Random) -> Pairs:
    """A stacked triangulation that has lost one edge in thirty. That leaves thousands of bricks among its hubs."""
    return [(u, v) for u, v in stacked(n, rng) if u ^ 1 == v or rng.randrange(30)]


@AWKWARD.add
def crossed_ring(n: int, rng: Random) -> Pairs:
    """A ring of Petersen graphs, with a random chord for every thousand vertices."""
    edges = petersen_ring(n, rng)
    vertices = sorted({v for edge in edges for v in edge})
    return edges + [tuple(rng.sample(vertices, 2)) for _ in range(n // 1000)]


@AWKWARD.add
def truncated_wheel(n: int, rng: Random) -> Pairs:
    return partly_truncated(wheel(2 * (5 * n // 12), rng), 10, rng)


@AWKWARD.add
def truncated_staircase(n: int, rng: Random) -> Pairs:
    return partly_truncated(staircase(2 * (5 * n // 12), rng), 10, rng)


@AWKWARD.add
def spliced_wheel(n: int, rng: Random) -> Pairs:
    """A wheel with a Petersen graph spliced in at one vertex in twelve."""
    graph = Cubic(wheel(2 * (3 * n // 10), rng), rng)
    for v in [v for v, edges in graph.incident.items() if len(edges) == 3 and not rng.randrange(12)]:
        graph.splice(v, PETERSEN)
    return graph.edges


@AWKWARD.add
def short_chords(n: int, rng: Random) -> Pairs:
    """A cycle in which half of the vertices have a chord over up to thirty others."""
    return cycle(range(n)) + [(v, (v + rng.randrange(2, 30)) % n) for v in range(n) if rng.randrange(2)]


@AWKWARD.add
def apex_grid(n: int, rng: Random) -> Pairs:
    """A grid of odd side, and a vertex that sees all of it."""
    k = isqrt(n) | 1
    rows = [(v, v + 1) for v in range(k * k) if (v + 1) % k]
    return rows + [(v, v + k) for v in range(k * k - k)] + [(v, k * k) for v in range(k * k)]


@AWKWARD.add
def triangle_ladder(n: int, rng: Random) -> Pairs:
    """A ladder with a diagonal in each square. None is admissible, and the barriers that say so nest."""
    return triangular(n // 2, 2)


@AWKWARD.add
def clique_ring(n: int, rng: Random) -> Pairs:
    """A ring of K5s, with two edges from each to the next."""
    k = n // 10 * 2
    cliques = [edge for i in range(k) for edge in combinations(range(5 * i, 5 * i + 5), 2)]
    return cliques + [(5 * i + a, (5 * i + a + 7) % (5 * k)) for i in range(k) for a in (0, 1)]


@AWKWARD.add
def braced_petersen(n: int, rng: Random) -> Pairs:
    """The Petersen graph, with a K3,3 spliced in at a random vertex, again and again. It keeps its one brick."""
    return spliced_at_random(PETERSEN, [K33], n, rng)


@AWKWARD.add
def mixed_chain(n: int, rng: Random) -> Pairs:
    """A K4 or a K3,3 is spliced into the one before, again and again."""
    graph, vertex = Cubic(K4, rng), 0
    while len(graph.incident) < n:
        vertex = graph.splice(vertex, rng.choice([K4, K33])) + 1
    return graph.edges
