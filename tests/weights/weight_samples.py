"""Small weighted multigraphs, and their best matchings by brute force."""

import functools
import random
from fractions import Fraction

import brute
import pmlattice as pml
import zoo

KINDS = {
    "ties": lambda rng: rng.randint(0, 2),
    "signed": lambda rng: rng.randint(-1000, 1000),
    "fractions": lambda rng: Fraction(rng.randint(-50, 50), rng.randint(1, 12)),
    "floats": lambda rng: rng.random() * 10 ** rng.randint(-6, 2),
    "near 64 bits": lambda rng: rng.choice([-1, 1]) * (2 ** rng.choice([58, 58, 58, 62, 63]) - rng.randrange(4)),
    "huge": lambda rng: rng.randint(-3, 3) * 10**40 + rng.randint(-3, 3),
}


@functools.cache
def graphs():
    some = [*zoo.small()[::4], *(zoo.sparse(seed, 10, 8 + seed % 12) for seed in range(30))]
    return listed([*some, zoo.PETERSEN, zoo.PRISM, zoo.wheel(7), *(zoo.splice(seed, count=1) for seed in range(10))])


def listed(edge_lists):
    """Each graph with its perfect matchings, as sets of edge ids."""
    return [(pml.as_graph(edges), list(brute.perfect_matchings(edges))) for edges in edge_lists]


def weights(kind, graph, seed):
    rng = random.Random(seed)
    return [KINDS[kind](rng) for _ in range(graph.edge_count)]


def total(weight, matching):
    return sum(Fraction(weight[edge]) for edge in matching)


def heaviest_matching(graph, weight):
    @functools.cache
    def best(left):
        if not left:
            return 0
        first = min(left)
        fitting = [(edge, {u, v}) for edge, (u, v) in enumerate(ends) if u != v and first in (u, v) and {u, v} <= left]
        return max([best(left - {first}), *(Fraction(weight[edge]) + best(left - pair) for edge, pair in fitting)])

    ends = graph.ends.tolist()
    return best(frozenset(range(graph.vertex_count)))
