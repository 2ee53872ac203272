import itertools
import math
import pickle
from collections import Counter

import pytest
from counting_tools import cases

import pmlattice as pml
import zoo
from pmlattice.matchings import limits, orientation, pfaffian
from shapes import shape


def sign(arcs):
    """Of the permutation that lists the arcs one after another."""
    image = [v for arc in arcs for v in arc]
    return (-1) ** sum(a > b for a, b in itertools.combinations(image, 2))


def check_witness(edges, verdict, matchings=()):
    """Either witness is a proof, so a verdict that passes is right."""
    if verdict:
        arcs = verdict.witness["orientation"]
        assert [*map(sorted, arcs)] == [*map(sorted, edges)]
        assert len({sign(arcs[edge] for edge in each) for each in matchings}) <= 1
        return
    clash = list(verdict.witness["matchings"])
    for each in clash:
        assert sorted(v for edge in each for v in edge) == sorted({v for edge in edges for v in edge})
    assert not any(times % 2 for times in Counter(edge for each in clash for edge in each.edge_ids).values())
    assert math.prod(map(sign, clash)) == -1


@pytest.mark.parametrize("is_lucky", [True, False])
def test_every_verdict_has_its_proof(is_lucky, monkeypatch):
    """Without luck, a clash has to come from the count of a piece, and be lifted."""
    if not is_lucky:
        monkeypatch.setattr(orientation.Candidate, "probe", lambda *_: None)
    for edges, matchings in cases():
        check_witness(edges, pml.is_pfaffian(edges), matchings)
    for seed in range(6):
        edges = zoo.side_by_side(zoo.SQUARE, zoo.splice(seed, (zoo.K33, zoo.K33, zoo.PRISM), 4))
        check_witness(edges, pml.is_pfaffian(edges), [each.edge_ids for each in pml.perfect_matchings(edges)])


def test_known_graphs():
    answers = {"heawood": True, "c60": True, "k4": True, "k3,3": False, "petersen": False, "k6": False}
    assert {name: bool(pml.is_pfaffian(pml.named_graph(name))) for name in answers} == answers


@pytest.mark.parametrize("name", ["honeycomb_torus", "mixed_splices", "bipartite_cubic", "kasteleyn_cities"])
def test_larger_witnesses_are_spelled_when_read(name, monkeypatch):
    monkeypatch.setattr(pfaffian, "MAX_LISTED", 0)
    graph = shape(name, 100)
    verdict = pml.is_pfaffian(graph)
    assert not verdict
    check_witness(graph.edges(), verdict)
    assert pickle.loads(pickle.dumps(verdict)).witness["matchings"][-1] == verdict.witness["matchings"][-1]


def tubes_on_a_square():
    """Three square tubes that share their first ring: a brace that is Pfaffian but not planar."""
    tube = [(v, end) for v in range(4, 240) for end in (v - v % 4 + (v + 1) % 4, v - 4)]
    return zoo.SQUARE + [tuple(v + 1000 * k * (v >= 4) for v in edge) for k in range(3) for edge in tube]


def test_undecided(monkeypatch):
    with pytest.raises(pml.Undecided, match="time limit"):
        pml.is_pfaffian(pml.named_graph("heawood"), time_limit=0)
    monkeypatch.setattr(limits, "MAX_BYTES", 0)
    monkeypatch.setattr(orientation, "MAX_ROUNDS", 4)
    graph = tubes_on_a_square()
    with pytest.raises(pml.TooWide, match="no two signs"):
        pml.is_pfaffian(graph)
    assert not pml.is_pfaffian(zoo.side_by_side(graph, zoo.K33))
    monkeypatch.undo()
    assert pml.is_pfaffian(graph)
