"""The checker's replay, with all its shortcuts, does just what the written rules do, on true and false witnesses."""

import itertools
import random
from collections import Counter

import networkx as nx
import pytest

import brute
import pmlattice as pml
import rules
import zoo
from pmlattice.certify import spelling
from pmlattice.certify.bounds import bounds_of
from pmlattice.certify.flaw import Flaw
from pmlattice.certify.residual import Residual
from pmlattice.witness import Certificate, Rows, Separators
from zoo import K4, K33, PETERSEN, SQUARE


def separators(witnesses):
    return Separators(Rows.of(vertices for vertices, _ in witnesses), Rows.of(seeds for _, seeds in witnesses))


def multigraph(graph):
    copy = nx.empty_graph(graph.vertex_count, nx.MultiGraph)
    copy.add_edges_from((u, v, edge) for edge, (u, v) in enumerate(graph.ends.tolist()))
    return copy


def agree(graph, reference, witnesses, witness):
    """Both take the further witness, and make the same pieces, or both refuse it. Returns its cuts, or None."""
    residual = Residual(graph, sum(len(seeds) for _, seeds in [*witnesses, witness]))
    try:
        cuts = rules.apply_cuts(reference, *witness)
    except AssertionError:
        with pytest.raises(Flaw, match=f"cut witness {len(witnesses)} is false"):
            residual.replay(separators([*witnesses, witness]))
        return None
    witnesses.append(witness)
    residual.replay(separators(witnesses))
    count, ends = residual.edges()
    assert (count, set(map(frozenset, ends.tolist()))) == (len(reference), set(map(frozenset, reference.edges())))
    return cuts


def proposal(reference, rng):
    """Neighbourhoods are often barriers, and hubs often 2-separations. The seeds may lie anywhere."""
    vertices = list(reference)
    hubs = sorted(vertices, key=lambda v: rng.random() - len(reference[v]))[:5]
    near = [v for u in rng.sample(vertices, rng.choice((1, 1, 2))) for v in reference[u]]
    separator = rng.choice([list(set(near)), rng.sample(hubs, 2), rng.sample(vertices, rng.randrange(4))])
    parts = rules.components_without(reference, separator)
    seeds = [rng.choice(sorted(part)) for part in rng.sample(parts, min(len(parts), rng.choice((1, 1, 1, 2, 3))))]
    flaw = rng.choice([rng.choice(vertices), len(vertices), -1])
    return rng.choices([(separator, seeds), ([*separator, flaw], seeds), (separator, [*seeds, flaw])], (10, 1, 1))[0]


def covered(seed):
    first = zoo.splice(seed, (K33, K33, K4), count=2) if seed % 2 else zoo.glued(seed, (K4, SQUARE, PETERSEN), count=2)
    graph = pml.as_graph(zoo.side_by_side(first, [zoo.cycle(6), zoo.book(seed, [K4, SQUARE]), [(0, 1)] * 2][seed % 3]))
    matchings = list(brute.perfect_matchings(graph.ends.tolist()))
    used = sorted(set().union(*matchings))
    graph = pml.Graph(graph.vertex_count, graph.ends[used])
    return graph, list(brute.perfect_matchings(graph.ends.tolist()))


def test_random_witnesses_one_after_another():
    taken = Counter()
    for seed in range(40):
        (graph, matchings), rng = covered(seed), random.Random(seed)
        reference, witnesses, cuts = multigraph(graph), [], []
        for _ in range(50):
            witness = proposal(reference, rng)
            made = agree(graph, reference, witnesses, witness)
            taken[min(len(witness[0]), 3) if made else None] += 1
            cuts += made or []
        assert all(len(matching.intersection(cut)) == 1 for cut in cuts for matching in matchings)
        bounds = bounds_of(graph, Certificate(cuts=separators(witnesses)))
        assert [cut.tolist() for cut in spelling.spelled_out(graph, bounds).tight_cuts] == cuts
        form = brute.hermite_form(matchings, graph.edge_count)
        assert bounds.rank >= len(form) and brute.index_in_span(form) % 2 ** len(bounds.petersen_pieces) == 0
    assert min(taken[size] for size in (None, 1, 2, 3)) > 30


BISUBDIVIDED = [*PETERSEN[1:], (PETERSEN[0][0], 10), (10, 11), (11, PETERSEN[0][1])]


@pytest.mark.parametrize(
    ("edges", "petersens"),
    [
        (PETERSEN, {1}),
        (PETERSEN[1:], {0}),  # a marker in the place of the missing edge would make it a Petersen graph
        (BISUBDIVIDED, {0, 1}),
        ([*BISUBDIVIDED, (PETERSEN[0][0], 10), PETERSEN[0]], {0, 1}),
        (zoo.cycle(8) + [(8, 9)], {0}),
    ],
)
def test_every_pair_with_every_seed(edges, petersens):
    """That takes in the pairs with nothing outside their component, and the seeds in another piece."""
    graph, found = pml.Graph(len(brute.vertices(edges)), edges), set()
    for *pair, seed in itertools.permutations(range(graph.vertex_count), 3):
        if seed in (0, 5, graph.vertex_count - 1) and agree(graph, multigraph(graph), [], (pair, [seed])):
            found.add(len(bounds_of(graph, Certificate(cuts=separators([(pair, [seed])]))).petersen_pieces))
    assert found == petersens


def test_a_barrier_may_span_pieces_but_only_one_component_may_be_large():
    graph = pml.Graph(24, zoo.cycle(12) + [(u + 12, v + 12) for u, v in zoo.cycle(12)])
    for barrier in [0, 2, 12, 14], [0, 2, *range(12, 24, 2)], [0, 2, 12]:
        assert agree(graph, multigraph(graph), [], (barrier, [3])) == [[2, 11]]
    assert agree(graph, multigraph(graph), [], ([0, 2, 12, 15], [3])) is None


def test_too_many_cut_edges_get_one_message(monkeypatch):
    basis = pml.basis(zoo.book(0, [K4] * 6))
    size = sum(map(len, pml.lattice_conditions(basis).tight_cuts))
    monkeypatch.setattr(spelling, "MAX_CUT_ENTRIES", size)
    assert len(pml.lattice_conditions(basis).tight_cuts) >= 5
    monkeypatch.setattr(spelling, "MAX_CUT_ENTRIES", size - 1)
    with pytest.raises(pml.TooLarge, match=f"^the tight cuts have more than the limit of {size - 1} edges in all$"):
        pml.lattice_conditions(basis)
    assert pml.verify(basis.graph, basis)


def test_the_commands_that_spell_out_cuts_stop_at_the_limit(monkeypatch, run, put):
    put("book.edges", zoo.book(0, [K4] * 6))
    monkeypatch.setattr(spelling, "MAX_CUT_ENTRIES", 5)
    assert run("basis book.edges -o book.basis").status == run("verify book.basis").status == 0
    for command in "basis book.edges --json", "explain book.edges -o book.html":
        result = run(command)
        assert result.refused("the tight cuts have more than the limit of 5 edges") and not result.out
