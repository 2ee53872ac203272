"""The first table of shapes: dimer models, molecules, cubic graphs and networks."""

import itertools
import math
from random import Random

import numpy as np

from families import K4, K33, PETERSEN, Cubic, random_cubic
from shapes.parts import Pairs, Table, benzenoid, dual_of_hull, pop_random, spliced_at_random, triangular, truncated

CLASSIC = Table()

# Dimer models and molecules


@CLASSIC.add
def aztec(n: int, rng: Random) -> Pairs:
    k = round(math.sqrt(n / 2))
    cells = {(i, j) for i in range(-k, k) for j in range(-k, k) if abs(i + 0.5) + abs(j + 0.5) <= k}
    return [((i, j), q) for i, j in sorted(cells) for q in [(i + 1, j), (i, j + 1)] if q in cells]


@CLASSIC.add
def hexagon(n: int, rng: Random) -> Pairs:
    """Benzene, coronene, circumcoronene, ..."""
    k = round(math.sqrt(n / 6))
    return benzenoid((q, r) for q in range(1 - k, k) for r in range(1 - k, k) if abs(q + r) < k)


@CLASSIC.add
def parallelogram(n: int, rng: Random) -> Pairs:
    return benzenoid(itertools.product(range(round(math.sqrt(n / 2))), repeat=2))


@CLASSIC.add
def honeycomb_torus(n: int, rng: Random) -> Pairs:
    k = round(math.sqrt(n / 2))
    steps = [(0, 0), (1, 0), (0, 1)]
    return [((i, j, 0), ((i + a) % k, (j + b) % k, 1)) for i in range(k) for j in range(k) for a, b in steps]


@CLASSIC.add
def fisher(n: int, rng: Random) -> Pairs:
    """The lattice of the Ising model's dimers."""
    return truncated(honeycomb_torus(n // 3, rng))


@CLASSIC.add
def nanotube(n: int, rng: Random) -> Pairs:
    """The thinnest tubular fullerene."""
    rings = n // 10 - 1
    edges = [((r, i), (r, (i + 1) % 10)) for r in range(rings) for i in range(10)]
    edges += [((r, i), (r + 1, i)) for r in range(rings - 1) for i in range(10) if (i + r) % 2]
    for cap, ring, shift in (-1, 0, 0), (rings, rings - 1, rings % 2):
        edges += [((cap, i), end) for i in range(5) for end in [(cap, (i + 1) % 5), (ring, 2 * i + shift)]]
    return edges


@CLASSIC.add
def strip(n: int, rng: Random) -> Pairs:
    return triangular(n // 4, 4)


@CLASSIC.add
def diluted_triangular(n: int, rng: Random) -> Pairs:
    k = 2 * round(math.sqrt(n) / 2)
    return [(p, q) for p, q in triangular(k, k) if (p[0] == q[0] and p[1] % 2 == 0) or rng.random() < 0.5]


@CLASSIC.add
def cube_grid(n: int, rng: Random) -> Pairs:
    k = 2 * round(n ** (1 / 3) / 2)
    cells = itertools.product(range(k), repeat=3)
    return [(p, (*p[:d], p[d] + 1, *p[d + 1 :])) for p in cells for d in range(3) if p[d] + 1 < k]


# Cubic graphs and snarks


@CLASSIC.add
def planar_cubic(n: int, rng: Random) -> Pairs:
    return dual_of_hull(np.random.default_rng(rng.getrandbits(32)).normal(size=(n // 2 + 2, 3)))


@CLASSIC.add
def klee(n: int, rng: Random) -> Pairs:
    """K4, with random vertices turned into triangles."""
    return spliced_at_random(K4, [K4], n, rng)


@CLASSIC.add
def klee_chain(n: int, rng: Random) -> Pairs:
    """K4, with a vertex of the newest triangle turned into a triangle, again and again."""
    graph, vertex = Cubic(K4, rng), 0
    for _ in range(n // 2 - 2):
        vertex = graph.splice(vertex, K4) + 1
    return graph.edges


@CLASSIC.add
def mixed_splices(n: int, rng: Random) -> Pairs:
    return spliced_at_random(K33, [K4, K33, PETERSEN], n, rng)


@CLASSIC.add
def spliced_expander(n: int, rng: Random) -> Pairs:
    k = n // 18 * 2
    graph = Cubic(random_cubic(k, rng.getrandbits(32)), rng)
    for vertex in range(k):
        graph.splice(vertex, PETERSEN)
    return graph.edges


@CLASSIC.add
def petersen_ring(n: int, rng: Random) -> Pairs:
    """A ring of Petersen graphs, each less two adjacent vertices."""
    k = n // 8
    block = [((i, u), (i, v)) for i in range(k) for u, v in PETERSEN if not {u, v} & {0, 1}]
    return block + [((i, u), ((i + 1) % k, v)) for i in range(k) for u, v in [(4, 2), (5, 6)]]


@CLASSIC.add
def necklace(n: int, rng: Random) -> Pairs:
    """A ring of K4s, each less an edge."""
    k = n // 4
    return [((i, u), (i, v)) for i in range(k) for u, v in K4[1:]] + [((i, 1), ((i + 1) % k, 0)) for i in range(k)]


@CLASSIC.add
def bipartite_cubic(n: int, rng: Random) -> Pairs:
    k = n // 2
    return sorted({(i, k + j) for _ in range(3) for i, j in enumerate(rng.sample(range(k), k))})


# Other classics, and networks


@CLASSIC.add
def ladder(n: int, rng: Random) -> Pairs:
    return [(v, v + 1) for v in range(0, n, 2)] + [(v, v + 2) for v in range(n - 2)]


@CLASSIC.add
def wheel(n: int, rng: Random) -> Pairs:
    return [(v, end) for v in range(n - 1) for end in [(v + 1) % (n - 1), n - 1]]


@CLASSIC.add
def book(n: int, rng: Random) -> Pairs:
    """K4s that share one edge."""
    return [(0, 1)] + [(v, v + 1) for v in range(2, n, 2)] + [(u, v) for u in (0, 1) for v in range(2, n)]


@CLASSIC.add
def stacked(n: int, rng: Random) -> Pairs:
    """A planar triangulation, grown by putting two adjacent vertices into a random face."""
    edges, faces = list(K4), list(itertools.combinations(range(4), 3))
    for v in range(4, n, 2):
        a, b, c = rng.sample(pop_random(faces, rng), 3)
        edges += [(v, a), (v, b), (v, c), (v + 1, a), (v + 1, b), (v + 1, v)]
        faces += [(v, b, c), (v, a, c), (v + 1, a, b), (v + 1, a, v), (v + 1, b, v)]
    return edges


@CLASSIC.add
def sparse_random(n: int, rng: Random) -> Pairs:
    return sorted({(v, v + 1) for v in range(0, n, 2)} | {tuple(sorted(rng.sample(range(n), 2))) for _ in range(n)})


@CLASSIC.add
def power_law(n: int, rng: Random) -> Pairs:
    ends, edges = [0, 1], {(v, v + 1) for v in range(0, n, 2)}
    for v in range(2, n):
        for u in {rng.choice(ends), rng.choice(ends)}:
            edges.add((u, v))
            ends += [u, v]
    return sorted(edges)
