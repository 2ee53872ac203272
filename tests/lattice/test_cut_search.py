"""Pendant pairs, sweeps, and the shores by which tight cuts are found again, each against its definition."""

import itertools

import networkx as nx
import numpy as np
import pytest
from test_debts import searched

import pmlattice as pml
from composites import composite, covered_part
from pmlattice.kernels.graphs.union_find import component_labels
from pmlattice.lattice.solver import recovery
from pmlattice.lattice.solver.necks import Necks
from pmlattice.lattice.solver.shores import Shores
from pmlattice.structure.ascent import Climber
from pmlattice.structure.pieces import components
from shapes import numbered, shape


def assert_bricks_are_kept(search, graph):
    bases = [pml.basis(piece.graph) for piece in components(search.splitter.graph())]
    assert all(basis.matching_covered for basis in bases)
    assert sum(basis.bricks for basis in bases) == pml.basis(graph).bricks


def pendant_pairs(graph):
    simple = nx.Graph(graph.ends.tolist())
    large = set().union(*(piece for piece in nx.connected_components(simple) if len(piece) > 4))
    return [(u, v) for u, v in simple.edges if u in large and len({*simple[u], *simple[v]}) == 4]


@pytest.mark.parametrize("parallels", range(3))
def test_cutting_pendant_pairs_leaves_one_edge_for_each_path_and_keeps_a_square_whole(parallels):
    square = [(0, 1), (1, 2), (2, 3), *[(3, 0)] * (1 + parallels)]
    paths = [*itertools.pairwise([4, *range(8, 14), 5]), (6, 14), (14, 15), (15, 7)]
    search = searched(pml.Graph(16, [*square, (4, 6), (4, 7), (5, 6), (5, 7), *paths]))
    assert search.cut_pendants() == 4
    assert sorted(np.bincount(component_labels(search.splitter.graph()))) == [4] * 6
    assert search.brick_count() == 1


@pytest.mark.parametrize("name", ["k4_tree", "book", "ladder", "catafusene"])
def test_a_tree_of_small_pieces_goes_from_its_leaves_up(name):
    search = searched(graph := shape(name, 402))
    assert search.cut_pendants() == graph.vertex_count // 2 - 2
    assert set(np.bincount(component_labels(search.splitter.graph()))) == {4}
    assert search.brick_count() == pml.basis(graph).bricks


def test_no_pendant_pair_is_left_and_no_brick_is_lost():
    count = 0
    for seed in range(40):
        search = searched(graph := numbered(covered_part(composite(60, seed).ends.tolist())))
        count += search.cut_pendants()
        assert not pendant_pairs(search.splitter.graph())
        assert_bricks_are_kept(search, graph)
    assert count > 100


def test_a_shore_is_found_by_the_marker_that_hides_its_edge():
    """{0, 1} separates the graph, and the shore's edge lies on the path that bisubdivides 0-2."""
    edges = [(0, 10), (10, 11), (11, 2), (0, 3), (1, 4), (1, 5), (0, 6), (0, 7), (1, 8), (1, 9)]
    edges += [*itertools.combinations(range(2, 6), 2), *itertools.combinations(range(6, 10), 2)]
    search = searched(pml.Graph(12, edges))
    search.cut_pendants()
    places = np.isin(np.arange(12), [2, 3, 4, 5, 1, 11, 10]).astype(np.int32)
    shores = Shores(places, *np.array([[1], [2], [0]], dtype=np.int32))
    found = search.splitter.graph().ends[search._edges_across(shores)]
    assert np.sort(found).tolist() == [[0, 2]]


@pytest.mark.parametrize("seed", range(3))
def test_the_cuts_of_the_pieces_between_necks_are_tight_in_the_graph(seed, monkeypatch):
    """All but those that a triangle's corner is on, which may be off by a vertex."""
    seen, tight_shores = [], Necks.tight_shores
    monkeypatch.setattr(Climber, "is_slow", lambda self: True)
    monkeypatch.setattr(recovery, "LOCAL", 1)  # so the shores are needed
    monkeypatch.setattr(Necks, "tight_shores", lambda *both: seen.append(both) or tight_shores(*both))
    whole = shape("mixed_splices", 1500, seed)
    assert pml.verify(whole, pml.basis(whole, seed=seed))
    graph, shores = seen[0][0].graph, tight_shores(*seen[0])
    members, places = pml.basis(graph).matrix(), shores.places[graph.ends]
    tight = 0
    for start, stop, edge in zip(*shores[1:], strict=True):
        cut = np.not_equal(*((start <= places) & (places < stop)).T)
        tight += cut[edge] and (members @ cut.astype(int) == 1).all()
    assert tight > 0.7 * len(shores.edges) > 10


@pytest.mark.parametrize("seed", [7, 11, 31, 32, 40, 41])
def test_the_steps_name_the_cuts_of_the_proof_also_behind_markers(seed):
    basis = pml.basis(composite(3000, seed), seed=seed)
    steps = [step for step in basis.steps if step.kind in ("barrier cut", "2-separation cut") and not step.depth]
    proved = pml.lattice_conditions(basis).tight_cuts
    assert [sorted(step.sets["cut"].tolist()) for step in steps] == [sorted(cut.edge_ids) for cut in proved] != []


@pytest.mark.parametrize("sweep", ["cut_sides", "cut_bipartite_sides"])
def test_a_sweep_makes_only_tight_cuts(sweep):
    cuts = 0
    for seed in range(40):
        search = searched(graph := numbered(covered_part(composite(100, seed).ends.tolist())))
        getattr(search, sweep)()
        assert_bricks_are_kept(search, graph)
        cuts += len(search.splitter.separation_flags())
    assert cuts > 100


@pytest.mark.parametrize("name", ["k4_tree", "book"])
def test_one_sweep_finds_every_side_in_a_chordal_graph(name):
    search = searched(graph := shape(name, 402))
    search.cut_sides()
    assert search.brick_count() == graph.vertex_count // 2 - 1


@pytest.mark.parametrize("seed", range(3))
def test_inadmissible_edges_show_barriers(seed):
    whole = shape("diluted_stacked", 3000, seed)
    is_kept = np.isin(np.arange(whole.edge_count), pml.admissible_edges(whole).edge_ids)
    search = searched(graph := pml.Graph(whole.vertex_count, whole.ends[is_kept]))
    before = search.brick_count()
    search.cut_barriers(whole.ends[~is_kept])
    assert search.brick_count() > before + 5
    assert_bricks_are_kept(search, graph)


@pytest.mark.parametrize("seed", range(3))
def test_a_petersen_brick_is_found_among_braces_at_the_first_attempt(seed):
    graph = shape("braced_petersen", 6000, seed)
    basis = pml.basis(graph, seed=seed)
    assert (basis.bricks, basis.index) == (1, 2)
    assert "stalled" not in {step.kind for step in basis.steps}
    assert pml.verify(graph, basis)
