"""The second table of shapes, chosen to be unlike the first."""

import itertools
import math
from random import Random

import numpy as np
from scipy.spatial import ConvexHull, KDTree

from families import K4, K33, PETERSEN, Cubic, random_cubic
from shapes.classic import honeycomb_torus, planar_cubic
from shapes.parts import Pairs, Table, benzenoid, cycle, dual_of_hull, line_graph, pop_random

FURTHER = Table()


def even(value: float) -> int:
    return max(2, 2 * round(value / 2))


def square_torus(k: int) -> Pairs:
    cells = itertools.product(range(k), repeat=2)
    return [((i, j), q) for i, j in cells for q in [((i + 1) % k, j), (i, (j + 1) % k)]]


# Lattices and molecules


@FURTHER.add
def kagome_torus(n: int, rng: Random) -> Pairs:
    return line_graph(honeycomb_torus(2 * even(math.sqrt(n / 3)) ** 2, rng))


@FURTHER.add
def square_octagon(n: int, rng: Random) -> Pairs:
    """The lattice 4.8.8 on a torus of odd side: every odd cycle runs round the torus."""
    k = int(math.sqrt(n / 4)) | 1
    cells = list(itertools.product(range(k), repeat=2))
    edges = [edge for i, j in cells for edge in cycle((i, j, c) for c in range(4))]
    edges += [((i, j, 0), ((i + 1) % k, j, 2)) for i, j in cells]
    return edges + [((i, j, 1), (i, (j + 1) % k, 3)) for i, j in cells]


@FURTHER.add
def snub_square(n: int, rng: Random) -> Pairs:
    """The Shastry-Sutherland lattice, on a torus."""
    k = even(math.sqrt(n))
    cells = list(itertools.product(range(0, k, 2), repeat=2))
    rising = [((i, j), (i + 1, j + 1)) for i, j in cells]
    return square_torus(k) + rising + [((i + 1, (j + 2) % k), ((i + 2) % k, j + 1)) for i, j in cells]


@FURTHER.add
def kasteleyn_cities(n: int, rng: Random) -> Pairs:
    """The Ising model on an open square lattice: each site is a K4."""
    k = round(math.sqrt(n / 4))
    cells = list(itertools.product(range(k), repeat=2))
    edges = [((i, j, u), (i, j, v)) for i, j in cells for u, v in K4]
    edges += [((i, j, 0), (i + 1, j, 2)) for i, j in cells if i + 1 < k]
    return edges + [((i, j, 1), (i, j + 1, 3)) for i, j in cells if j + 1 < k]


@FURTHER.add
def pyrochlore(n: int, rng: Random) -> Pairs:
    """The line graph of the diamond lattice, periodic in three dimensions."""
    k = round((n / 4) ** (1 / 3))
    steps = [(0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)]
    cells = itertools.product(range(k), repeat=3)
    return line_graph(
        [((x, y, z, 0), ((x + a) % k, (y + b) % k, (z + c) % k, 1)) for x, y, z in cells for a, b, c in steps]
    )


@FURTHER.add
def goldberg(n: int, rng: Random) -> Pairs:
    """The icosahedral fullerene on 20k² atoms."""
    k, golden = round(math.sqrt(n / 20)), (1 + math.sqrt(5)) / 2
    corners = np.array([np.roll((0, a, b), r) for a in (-1, 1) for b in (-golden, golden) for r in range(3)])
    weights = [(a, b, k - a - b) for a in range(k + 1) for b in range(k + 1 - a)]
    faces = sorted(map(sorted, ConvexHull(corners).simplices.tolist()))
    mixes = sorted({tuple((c, w) for c, w in zip(f, mix, strict=True) if w) for f in faces for mix in weights})
    return dual_of_hull(np.array([sum(w * corners[c] for c, w in mix) for mix in mixes]))


@FURTHER.add
def ribbon(n: int, rng: Random) -> Pairs:
    """A graphene ribbon with zigzag sides, three hexagons wide."""
    return benzenoid(itertools.product(range(n // 8 - 1), range(3)))


@FURTHER.add
def catafusene(n: int, rng: Random) -> Pairs:
    """A random tree of fused hexagons."""
    edges = cycle(range(6))
    free = edges[::2]
    for v in range(6, n - 3, 4):
        a, b = pop_random(free, rng)
        edges += itertools.pairwise([a, v, v + 1, v + 2, v + 3, b])
        free += [(v, v + 1), (v + 2, v + 3)] if rng.random() < 0.5 else [(v + 1, v + 2)]
    return edges


@FURTHER.add
def unit_disc(n: int, rng: Random) -> Pairs:
    """Dimers thrown on a square, and an edge between any two sites that lie close."""
    points = np.random.default_rng(rng.getrandbits(32))
    sites = np.repeat(points.random((n // 2, 2)) * math.sqrt(n), 2, axis=0) + points.random((n, 2))
    return sorted(KDTree(sites).query_pairs(1.3) | {(v, v + 1) for v in range(0, n, 2)})


# Bricks, braces and snarks


@FURTHER.add
def sierpinski(n: int, rng: Random) -> Pairs:
    """K4, with the oldest vertex turned into a triangle, again and again."""
    graph, queue = Cubic(K4, Random(0)), list(range(4))
    for turn in range(n // 2 - 2):
        offset = graph.splice(queue[turn], K4)
        queue += range(offset + 1, offset + 4)
    return graph.edges


@FURTHER.add
def dot_products(n: int, rng: Random) -> Pairs:
    """A snark: Isaacs's dot product with the Petersen graph, at random pairs of disjoint edges."""
    edges = list(PETERSEN)
    for offset in range(8, n - 9, 8):
        while len({*edges[(i := rng.randrange(len(edges)))], *edges[(j := rng.randrange(len(edges)))]}) < 4:
            pass
        (a, b), (c, d) = edges[i], edges[j]
        edges[i], edges[j] = (a, offset + 4), (b, offset + 5)
        edges += [(c, offset + 2), (d, offset + 6)]
        edges += [(offset + u, offset + v) for u, v in PETERSEN if not {u, v} & {0, 1}]
    return edges


@FURTHER.add
def generalized_petersen(n: int, rng: Random) -> Pairs:
    k = n // 2 | 1
    return cycle(range(k)) + [edge for i in range(k) for edge in [(i, k + i), (k + i, k + (i + 2) % k)]]


@FURTHER.add
def staircase(n: int, rng: Random) -> Pairs:
    """A ladder with a triangle at each end, and an edge between the two tips."""
    ladder = [(v, v + 1) for v in range(0, n - 2, 2)] + [(v, v + 2) for v in range(n - 4)]
    return [*ladder, (n - 2, 0), (n - 2, 1), (n - 1, n - 4), (n - 1, n - 3), (n - 2, n - 1)]


@FURTHER.add
def biwheel(n: int, rng: Random) -> Pairs:
    return cycle(range(n - 2)) + [(v, n - 2 + v % 2) for v in range(n - 2)]


@FURTHER.add
def halin(n: int, rng: Random) -> Pairs:
    """A random plane tree with degrees 1, 3 and 5, and a cycle through its leaves."""
    children, leaves, size = {0: range(1, 4)}, [1, 2, 3], 4
    while size < n:
        children[pop_random(leaves, rng)] = born = range(size, min(n, size + rng.choice((2, 4))))
        leaves += born
        size = born.stop
    rim, stack = [], [0]
    while stack:
        v = stack.pop()
        (stack if v in children else rim).extend(children.get(v, [v]))
    return [(v, child) for v in children for child in children[v]] + cycle(rim)


@FURTHER.add
def deep_splices(n: int, rng: Random) -> Pairs:
    """Cubic graphs of very unequal sizes, each spliced into the one before."""
    graph, vertex = Cubic(PETERSEN, rng), 0
    while (room := n - len(graph.incident)) > 0:
        size = min(room, even(rng.paretovariate(1.1) * 3)) + 2
        piece = random_cubic(size, rng.getrandbits(32)) if size > 12 else rng.choice([K4, K33, PETERSEN])
        vertex = graph.splice(vertex, piece) + 1
    return graph.edges


# Other classes


@FURTHER.add
def four_tree(n: int, rng: Random) -> Pairs:
    """Each new vertex is joined to a 4-clique, and every other one to a clique that holds the vertex before it."""
    edges, cliques = list(K4), [(0, 1, 2, 3)]
    for v in range(4, n):
        clique = rng.choice(cliques[-4:] if v % 2 else cliques)
        edges += [(u, v) for u in clique]
        cliques += [(*three, v) for three in itertools.combinations(clique, 3)]
    return edges


@FURTHER.add
def random_regular(n: int, rng: Random) -> Pairs:
    """The union of seven random perfect matchings."""
    orders = (rng.sample(range(n), n) for _ in range(7))
    return [(order[i], order[i + 1]) for order in orders for i in range(0, n, 2)]


@FURTHER.add
def nested_barriers(n: int, rng: Random) -> Pairs:
    """Hexagons with edges from their black vertices to any vertex of earlier ones. None of those is admissible."""
    k = n // 6
    edges = [edge for i in range(k) for edge in cycle(range(6 * i, 6 * i + 6))]
    return edges + [(v, rng.randrange(v - v % 6)) for v in range(6, 6 * k, 2) for _ in range(3)]


@FURTHER.add
def bisubdivided(n: int, rng: Random) -> Pairs:
    """A planar cubic graph whose edges have become paths of odd lengths, a few of them long."""
    core = planar_cubic(even(n / 6), rng)
    weights = [rng.paretovariate(1.5) for _ in core]
    lengths = np.bincount(rng.choices(range(len(core)), weights, k=5 * n // 12), minlength=len(core))
    edges, unused = [], itertools.count(n)
    for (u, v), length in zip(core, lengths.tolist(), strict=True):
        edges += itertools.pairwise([u, *itertools.islice(unused, 2 * length), v])
    return edges


@FURTHER.add
def doubled_ring(n: int, rng: Random) -> Pairs:
    """A Möbius ladder with up to four copies of each edge."""
    edges = cycle(range(n)) + [(v, v + n // 2) for v in range(n // 2)]
    return [edge for edge in edges for _ in range(rng.randint(1, 4))]
