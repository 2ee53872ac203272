"""Test conjectures about perfect matchings on a stream of snarks, and show what a counterexample looks like.

Three of them are open. The fourth, that four perfect matchings cover every snark but Petersen's, is false.

    python examples/conjecture.py [FILE]    # a file of snarks in any format; without one, a stream made here
"""

import random
import sys
from collections.abc import Iterator

import pmlattice as pml

CONJECTURES = {  # the condition that a counterexample meets, and the function that gives its matchings
    "Berge-Fulkerson": ("berge_fulkerson == false", pml.berge_fulkerson_cover),
    "Berge": ("oddness and perfect_matching_index > 5", pml.perfect_matching_index),
    "Fan-Raspaud": ("fan_raspaud == false", pml.fan_raspaud_triple),
    "Four are enough": ("vertices > 10 and oddness and perfect_matching_index > 4", pml.perfect_matching_index),
}
Pairs = list[tuple[int, int]]


def fragment(first: int) -> tuple[Pairs, list[int], list[int]]:
    """The Petersen graph less two adjacent vertices, numbered from `first`, and the neighbours that each had."""
    octagon = [(first + i, first + (i + 1) % 8) for i in range(8)]
    return [*octagon, (first + 1, first + 5), (first + 3, first + 7)], [first, first + 4], [first + 2, first + 6]


def dot_product(edges: Pairs, rng: random.Random) -> Pairs:
    """Isaacs' way to a larger snark: cut two disjoint edges, and join their ends to a fragment."""
    ab = rng.choice(edges)
    cd = rng.choice([edge for edge in edges if not set(edge) & set(ab)])
    inner, left, right = fragment(2 * len(edges) // 3)
    return [edge for edge in edges if edge not in (ab, cd)] + inner + [*zip(ab + cd, left + right, strict=True)]


def windmill() -> Pairs:
    """Three fragments in a ring, with a vertex between each two that leads to the hub."""
    edges: Pairs = []
    for first in (0, 11, 22):
        (inner, _, right), (_, left, _) = fragment(first), fragment((first + 11) % 33)
        joints, blade = [first + 8, first + 9], first + 10
        edges += [*inner, *zip(right + left, joints * 2, strict=True), *((v, blade) for v in [*joints, 33])]
    return edges


def snarks() -> Iterator[pml.Graph]:
    rng, petersen = random.Random(0), pml.named_graph("petersen")
    yield from (petersen, *(pml.named_graph(f"flower_snark:{k}") for k in (5, 7, 9, 11)), pml.Graph(34, windmill()))
    for _ in range(300):
        edges = list(petersen.edges())
        for order in (18, 26, 34):
            yield pml.Graph(order, edges := dot_product(edges, rng))


def show(graph: pml.Graph, cover: pml.Cover) -> None:
    print(f"  A counterexample on {graph.vertex_count} vertices has the edges")
    print("   ", *(f"{u}-{v}" for u, v in graph.edges()))
    print(f"  Its {cover.invariant} is {cover.value}. That rests on an exhausted search, and on these matchings:")
    for matching in cover.matchings:
        print("   ", *(f"{u}-{v}" for u, v in matching))


def main(path: str | None) -> None:
    print("index  oddness  defect  graphs")
    table = pml.tabulate(path or snarks(), ["perfect_matching_index", "oddness", "colouring_defect"])
    for (index, oddness, defect), count in table.items():
        print(f"{index!s:>5}  {oddness!s:>7}  {defect!s:>6}  {count:>6}")
    for name, (condition, evidence) in CONJECTURES.items():
        found = next(pml.select(path or snarks(), condition), None)
        print(f"{name}: {'no counterexample found' if found is None else 'false'}")
        if found is not None:
            show(found, evidence(found))


if __name__ == "__main__":
    try:
        main(sys.argv[1] if sys.argv[1:] else None)
    except pml.InputError as error:
        sys.exit(str(error))
