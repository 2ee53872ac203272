"""Splitting at cuts of three edges, made to run on small graphs and judged by listing their cuts and matchings."""

import itertools
import random

import networkx as nx
import numpy as np
import pytest

import brute
import pmlattice as pml
import zoo
from composites import composite, prism
from families import Cubic
from pmlattice.certify.members import Members
from pmlattice.certify.peeling import peel
from pmlattice.kernels.cuts.necks import list_necks
from pmlattice.lattice.solver import attempt, shortcut
from pmlattice.lattice.solver.necks import Necks
from pmlattice.structure.ascent import Climber
from shapes import shape
from zoo import K4, K33, PETERSEN, PRISM


@pytest.fixture
def eager(monkeypatch):
    monkeypatch.setattr(attempt, "LARGE", 0)
    monkeypatch.setattr(shortcut, "LEAST_CUT_OFF", 0)
    monkeypatch.setattr(shortcut, "RAREST", 0)  # no contraction of triangles
    monkeypatch.setattr(Climber, "is_slow", lambda self: True)


def has_necks(basis):
    return "necks" in {step.kind for step in basis.steps}


def shores_of_three_edges(graph):
    whole = nx.MultiGraph([(u, v, edge) for edge, (u, v) in enumerate(graph.ends.tolist())])
    for cut in itertools.combinations(whole.edges, 3):
        parts = list(nx.connected_components(nx.restricted_view(whole, [], cut)))
        if len(parts) == 2:
            yield frozenset(edge for *_, edge in cut), parts


@pytest.mark.parametrize("seed", range(3))
def test_the_necks_are_the_odd_cuts_of_three_edges(seed):
    graph = pml.as_graph(zoo.splice(seed, (K4, K33, PRISM), count=4))
    expected = {cut: parts for cut, parts in shores_of_three_edges(graph) if min(map(len, parts)) >= 3}
    found = np.concatenate([list_necks(graph, 3, 10 * seed + tree) for tree in range(3)]).tolist()
    assert {frozenset(half >> 1 for half in row[1:]) for row in found} == set(expected) != set()
    for size, *halves in found:
        parts, ends = expected[frozenset(half >> 1 for half in halves)], set(graph.ends.ravel()[halves].tolist())
        assert [len(part) for part in parts if ends <= part] == [size] == [min(map(len, parts))]


def test_the_members_are_a_basis(eager):
    split = 0
    for seed in range(24):
        graph = pml.as_graph(zoo.splice(seed, (K4, K33, PETERSEN, PETERSEN, PRISM), count=4, extra_edges=seed % 2))
        basis = pml.basis(graph, seed=seed)
        assert brute.is_basis([frozenset(basis.edge_ids(i)) for i in range(len(basis))], graph.ends.tolist())
        assert pml.verify(graph, basis)
        split += has_necks(basis)
    assert split >= 12


def test_the_proof_comes_back_with_barriers_cuts_and_petersen_bricks(eager):
    seen = np.zeros(3, dtype=int)
    for seed in range(60):
        apart = zoo.side_by_side(zoo.splice(seed, count=25, extra_edges=seed % 4), zoo.splice(seed, count=5))
        for graph in pml.as_graph([*apart, (apart[0][0], apart[-1][0])]), composite(200, seed):
            basis = pml.basis(graph, seed=seed)
            assert pml.verify(graph, basis)
            if has_necks(basis):
                seen += len(pml.inadmissible_edges(graph)) > 0, basis.bricks > 2, basis.petersen_bricks > 0
    assert seen.min() > 0


@pytest.mark.parametrize("name", ["klee", "sierpinski", "halin", "spliced_expander"])
def test_the_hints_leave_the_checker_nothing_to_eliminate(name, eager):
    basis = pml.basis(graph := shape(name, 600))
    flips, certificate = basis._solution[:2]
    members = Members(graph, flips)
    members.check()
    assert has_necks(basis) and pml.verify(graph, basis)
    assert not peel(flips.rows, members.signs(), graph.edge_count, certificate.hints).core


def test_a_neck_that_was_trusted_wrongly_is_left_out_the_second_time(eager, monkeypatch):
    """A shore whose outside is bipartite is never met three times, but a search must go far to learn that."""
    outcomes, composed = [], Necks.composed
    monkeypatch.setattr(Necks, "composed", lambda *both: outcomes.append(composed(*both)) or outcomes[-1])
    expander = shape("spliced_expander", 6000).ends.tolist()
    ladder = Cubic(prism(500), random.Random(1))
    ladder.splice(ladder.splice(0, PETERSEN) + 2, K4)
    graph = pml.as_graph(zoo.side_by_side(expander, ladder.edges))
    assert pml.verify(graph, pml.basis(graph))
    assert [flips is None for flips in outcomes] == [True, False]
