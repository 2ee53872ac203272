"""The checker's lumps change nothing: it replays barriers as the written rules do, true or false."""

import random
from collections import Counter

import networkx as nx
import numpy as np
from test_forged_cuts import separators

import pmlattice as pml
import rules
from pmlattice.certify.barriers import edges_left
from pmlattice.certify.flaw import Flaw


def guess(model, rng):
    """Some vertices that lie close, and mostly seeds of the odd components that they leave."""
    first = rng.randrange(len(model) - 4)
    barrier = rng.sample(range(first, first + 5), rng.randint(1, 3))
    odd = [sorted(part) for part in rules.components_without(model, barrier) if len(part) % 2]
    seeds = [rng.choice(part) for part in rng.sample(odd, min(len(odd), len(barrier) - rng.randrange(2)))]
    return barrier, seeds if rng.randrange(6) else [*seeds, rng.randrange(len(model))]


def test_barriers_in_a_thin_graph_nest_and_break_one_another():
    verdicts = Counter()
    for seed in range(40):
        rng, witnesses = random.Random(seed), []
        graph = pml.Graph(30, [(v, v + step) for step in (1, 2, 2) for v in range(30 - step) if rng.randrange(8)])
        model = nx.MultiGraph()
        model.add_nodes_from(range(30))
        model.add_edges_from((u, v, edge) for edge, (u, v) in enumerate(graph.ends.tolist()))
        for _ in range(40):
            witness, before = guess(model, rng), model.number_of_edges()
            try:
                rules.apply_barrier(model, *witness)
                expected = sorted(edge for _, _, edge in model.edges(keys=True))
            except AssertionError:
                expected = None
            try:
                left = np.flatnonzero(edges_left(graph, separators([*witnesses, witness]))).tolist()
                witnesses.append(witness)
            except Flaw:
                left = None
            assert left == expected
            verdicts["false" if left is None else "idle" if len(left) == before else "useful"] += 1
    assert min(verdicts[kind] for kind in ("false", "idle", "useful")) > 50
