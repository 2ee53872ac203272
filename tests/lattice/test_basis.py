"""Every method gives a basis: judged by brute force where that is possible, and by the checker everywhere."""

import pickle
import traceback

import networkx as nx
import pytest
from hypothesis import given, settings

import brute
import families
import pmlattice as pml
import zoo
from pmlattice import progress
from pmlattice.lattice.solver import debts, pipeline

METHODS = ["auto", "polyhedral", "lp"]


def members(basis):
    return [frozenset(basis.edge_ids(i)) for i in range(len(basis))]


def assert_basis_by_brute_force(edges, method, seed=0):
    basis, matchings = pml.basis(edges, method, seed), list(brute.perfect_matchings(edges))
    form = brute.hermite_form(matchings, len(edges))
    assert set(members(basis)) <= set(matchings)
    assert len(basis) == len(form)
    assert brute.hermite_form(members(basis), len(edges)) == form
    expected = brute.lattice_invariants(edges)
    for name in ("matchable", "matching_covered", "inadmissible_edges", "index", "bricks", "petersen_bricks"):
        assert getattr(basis, name) == expected.get(name), name
    assert pml.verify(edges, basis)
    return basis


@pytest.mark.parametrize("method", METHODS)
def test_all_small_graphs(method):
    for edges in zoo.small():
        assert_basis_by_brute_force(edges, method)


def test_all_graphs_on_eight_vertices():
    for number, graph in enumerate(zoo.geng("-c", 8)):
        assert pml.verify(graph, pml.basis(graph, seed=number))


@pytest.mark.parametrize("method", ["auto", "polyhedral"])
@settings(max_examples=150)
@given(zoo.multigraphs())
def test_multigraphs(method, edges):
    assert_basis_by_brute_force(edges, method)


@pytest.mark.parametrize(("method", "seeds"), [("auto", 60), ("polyhedral", 60), ("lp", 8)])
def test_splices_rich_in_petersen_graphs(method, seeds):
    counts = set()
    for seed in range(seeds):
        for edges in (zoo.splice(seed, extra_edges=seed % 4), zoo.glued(seed)):
            counts.add(assert_basis_by_brute_force(edges, method, seed).petersen_bricks)
    assert counts >= {0, 1}


FAMILIES = {  # the graph, its bricks and its Petersen bricks
    "many_bricks": (families.many_bricks(12), 12, 6),
    "nested_cuts": (families.nested_cuts(15), 15, 0),
    "k4_chain": (families.k4_chain(30), 30, 0),
    "petersen_splices": (families.petersen_splices(8), 1, 0),
    "flower_snark": (families.flower_snark(11), 1, 0),
    "triangular_grid": (families.triangular_grid(6), 1, 0),
    "grid": (families.grid(8), 0, 0),
    "wheel": (zoo.wheel(41), 1, 0),
    "doubled cycle": (zoo.cycle(60) * 2, 0, 0),
    "components": (zoo.side_by_side(zoo.PETERSEN, zoo.K4, zoo.cycle(6), families.many_bricks(4), [(0, 1)]), 6, 3),
}


@pytest.mark.parametrize("method", ["auto", "polyhedral"])
@pytest.mark.parametrize("name", FAMILIES)
def test_families(name, method):
    edges, bricks, petersen_bricks = FAMILIES[name]
    for seed in range(3):
        basis = pml.basis(edges, method, seed)
        assert pml.verify(edges, basis)
        assert (basis.bricks, basis.petersen_bricks) == (bricks, petersen_bricks)


@pytest.mark.parametrize("seed", range(12))
def test_larger_random_graphs_pass_the_checker(seed):
    for edges in (
        zoo.sparse(seed, 600, 400 + 60 * seed),
        zoo.splice(seed, count=250, extra_edges=20),
        zoo.glued(seed, count=300),
    ):
        assert pml.verify(edges, pml.basis(edges, seed=seed))


def test_paying_debts_finishes_a_brick_where_the_ascent_stalls(monkeypatch):
    monkeypatch.setattr(pipeline, "is_large", lambda graph: False)
    basis = pml.basis(edges := families.petersen_splices(250))
    assert pml.verify(edges, basis)
    assert [step.kind for step in basis.steps if step.members] == ["ascent and walk"]


def test_auto_falls_back_on_the_paper(monkeypatch):
    monkeypatch.setattr(debts.Debts, "search", lambda *_: None)
    monkeypatch.setattr(pipeline, "EFFORTS", (1,))
    basis = pml.basis(edges := families.petersen_splices(10))
    assert pml.verify(edges, basis)
    assert {"robust cut", "ascent"} <= {step.kind for step in basis.steps}


@pytest.mark.parametrize("method", ["polyhedral", "lp"])
def test_the_papers_methods_use_no_ascent(method, monkeypatch):
    monkeypatch.setattr(pipeline, "Climber", None)
    assert "facet" in {step.kind for step in pml.basis(families.petersen_splices(1), method).steps}


def test_the_steps_name_the_cuts_and_the_pieces():
    edges = families.many_bricks(4)
    steps, matchings = pml.basis(edges).steps, list(brute.perfect_matchings(edges))
    cuts = [set(step.sets["cut"].tolist()) for step in steps if step.kind == "barrier cut"]
    assert len(cuts) == 4
    assert all(len(cut & matching) == 1 for cut in cuts for matching in matchings)
    solved = sorted((step.kind, len(step.piece), step.members) for step in steps if step.members)
    assert solved == [("ascent", 6, 3)] * 2 + [("ascent", 12, 6)] + [("petersen", 15, 6)] * 2


def test_the_call_stack_does_not_grow_with_the_nesting_of_cuts():
    heights = set()
    with progress.watch(lambda *_: heights.add(sum(1 for _ in traceback.walk_stack(None)))):
        basis = pml.basis(families.petersen_splices(20), "polyhedral")
    assert max(step.depth for step in basis.steps) > 8 > max(heights) - min(heights)
    assert pml.basis(families.k4_chain(3000)).bricks == 3000


@pytest.mark.parametrize("method", METHODS)
def test_edge_cases(method):
    empty = pml.basis([], method)
    assert (len(empty), empty.matchable, empty.matching_covered, empty.bricks, empty.index) == (0, True, False, 0, 1)
    assert pml.verify([], empty)
    assert pml.verify([], [])
    isolated = nx.Graph([(0, 1)])
    isolated.add_nodes_from([2, 3])
    for graph, tutte_set in [(zoo.cycle(5), []), (isolated, []), ([(0, 1), (0, 2), (0, 3)], [0]), ([(7, 7)], [])]:
        basis = pml.basis(graph, method)
        assert (len(basis), basis.tutte_set, basis.index, basis.matrix().shape[0]) == (0, tutte_set, None, 0)
        assert pml.verify(graph, basis)
    looped = pml.basis([(0, 1), (1, 1)], method)
    assert (list(looped), looped.inadmissible_edges) == ([[(0, 1)]], 1)
    assert list(pml.basis([(1, 2), (0, 1), (2, 3)], method)) == [[(0, 1), (2, 3)]]


def test_published_ranks():
    assert len(pml.basis(pml.named_graph("c60"))) == 31
    petersen = pml.basis(nx.petersen_graph())
    assert (len(petersen), petersen.index) == (6, 2)


def test_members_speak_in_the_callers_labels():
    graph = nx.MultiGraph()
    graph.add_nodes_from([3, "one", (2,), 0])
    graph.add_edges_from([(3, "one"), ("one", (2,)), ((2,), 0), (0, 3), (3, "one")])
    basis, edges = pml.basis(graph), list(graph.edges())
    assert [[edges[i] for i in basis.edge_ids(k)] for k in range(3)] == list(basis) == basis[:]
    assert basis[-1] == basis[2]
    assert basis.matrix().toarray().tolist() == [[int(i in member) for i in range(5)] for member in members(basis)]
    with pytest.raises(IndexError, match="no member 3"):
        basis[3]


def test_each_member_is_a_flip_of_an_earlier_one():
    basis = pml.basis(zoo.cycle(80) * 2)
    assert basis.flip(0) == (None, basis[0])
    for number, member in enumerate(members(basis)[1:], 1):
        parent, cycles = basis.flip(number)
        assert parent < number
        assert member == set(basis.edge_ids(parent)) ^ set(cycles.edge_ids)


@pytest.mark.parametrize(
    "edges", [zoo.cycle(3000) * 2, zoo.wheel(3001), families.nested_cuts(400)], ids=["doubled", "wheel", "nested"]
)
def test_storage_stays_near_linear(edges):
    basis = pml.basis(families.shuffled(edges, 1))
    assert sum(len(basis.flip(i)[1]) for i in range(len(basis))) < 25 * len(edges)


def test_a_quadratic_request_says_its_size():
    with pytest.raises(pml.TooLarge, match="930 entries"):
        pml.basis(pml.named_graph("c60")).matrix(max_entries=900)
    with pytest.raises(pml.TooLarge, match=r"about 8 GB.*use the method auto"):
        pml.basis(pml.named_graph("grid:160x160"), "polyhedral")


def test_a_basis_can_be_pickled():
    basis = pml.basis(families.many_bricks(4))
    basis[3]
    copy = pickle.loads(pickle.dumps(basis))
    assert (list(copy), len(copy.steps)) == (list(basis), len(basis.steps))


def test_bad_arguments():
    with pytest.raises(pml.InputError, match="no method 'fast'"):
        pml.basis(zoo.K4, "fast")
    with pytest.raises(pml.InputError, match="seed must be an integer"):
        pml.basis(zoo.K4, seed="one")
    with pytest.raises(pml.InputError, match="to_undirected"):
        pml.basis(nx.DiGraph(zoo.K4))
    assert len(pml.basis(zoo.K4, seed=-(10**30))) == 3
