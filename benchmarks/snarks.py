"""Seeded families of snarks, each graph a list of vertex pairs."""

import random

from families import PETERSEN

Pairs = list[tuple[int, int]]


def _dipole(first: int) -> tuple[Pairs, list[int], list[int]]:
    """The Petersen graph less the ends of an edge, on 8 vertices from `first` on, and the neighbours of each end."""
    ends = PETERSEN[0]
    number = {v: first + i for i, v in enumerate(sorted(set().union(*PETERSEN) - set(ends)))}
    left, right = ([number[v] for edge in PETERSEN if end in edge for v in edge if v in number] for end in ends)
    return [(number[u], number[v]) for u, v in PETERSEN if u in number and v in number], left, right


def dot_products(order: int, seed: int) -> Pairs:
    """Isaacs' product with the Petersen graph, again and again at random edges. The order is 8k + 2."""
    rng, edges = random.Random(seed), list(PETERSEN)
    for first in range(10, order, 8):
        cut = rng.sample(edges, 2)
        while set(cut[0]) & set(cut[1]):
            cut = rng.sample(edges, 2)
        inner, left, right = _dipole(first)
        edges = [edge for edge in edges if edge not in cut] + inner
        edges += zip(cut[0] + cut[1], left + right, strict=True)
    return edges


def treelike(leaves: int) -> Pairs:
    """A caterpillar whose leaves lie on a ring of Petersen fragments, on 12 · leaves − 2 vertices. Its perfect matching
    index is at least 5. With 3 leaves it is a windmill snark on 34 vertices."""
    dipoles, edges = [_dipole(11 * i) for i in range(leaves)], []
    for i, (inner, _, right) in enumerate(dipoles):
        joints, leaf = (11 * i + 8, 11 * i + 9), 11 * i + 10
        edges += [*inner, *zip(right, joints, strict=True), *zip(joints, dipoles[(i + 1) % leaves][1], strict=True)]
        edges += [(joints[0], leaf), (joints[1], leaf), (leaf, 11 * leaves + min(max(i - 1, 0), leaves - 3))]
    return edges + [(v, v + 1) for v in range(11 * leaves, 12 * leaves - 3)]
