"""The methods for large graphs, against a plain search from every vertex or edge."""

import functools
import pickle
import random

import numpy as np
import pytest

import families
import pmlattice as pml
import zoo
from composites import composite
from pmlattice.graph import spanning
from pmlattice.polytope.dimension import relaxation_facets
from pmlattice.structure import cut_tree, decomposition
from pmlattice.structure.bricks import plain_brick_verdict
from pmlattice.structure.covered import covered
from pmlattice.structure.ear_decomposition import remainder
from pmlattice.structure.petersen import count_bricks
from pmlattice.structure.pieces import components
from pmlattice.structure.splitting import Decomposer
from pmlattice.theory import anatomy, brick_edges, decompose, dependence, ears, kinds, partition, removable
from shapes import SHAPES, shape


def roughened(edges, rng):
    """With some edges removed, or replaced by a path or a K4: tight cuts that cross."""
    for a in range(10**6, 10**6 + 2 * rng.randrange(6), 2):
        (u, v), b = edges.pop(rng.randrange(len(edges))), a + 1
        path = [(u, a), (a, b), (b, v)]
        edges += rng.choice([[], path, path + [(u, v)], path + [(u, b), (a, v)]])
    return edges


def sample(seed):
    rng = random.Random(seed)
    n = rng.randint(4, 20)
    bipartite = [(i, n + i) for i in range(n)] + [(rng.randrange(n), n + rng.randrange(n)) for _ in range(2 * n)]
    choices = [zoo.sparse(seed, 2 * n, 3 * n), zoo.splice(seed, count=n // 3), zoo.glued(seed, count=n // 2), bipartite]
    return roughened(choices[seed % 4], rng)


def covered_parts(edges):
    graph = pml.as_graph(edges)
    admissible = np.array(pml.admissible_edges(graph).edge_ids, dtype=int)
    return [part.graph for part in components(spanning(graph, admissible)) if part.graph.vertex_count > 2]


@functools.cache
def graphs():
    sources = [*map(sample, range(120)), *(shape(name, 40) for name in SHAPES), families.k4_chain(6)]
    sources += [zoo.necklace(seed, [zoo.K4, zoo.PETERSEN, zoo.K33, zoo.PRISM][seed % 4 :] * 2) for seed in range(8)]
    return [part for edges in sources for part in covered_parts(edges)]


@pytest.fixture
def as_if_large(monkeypatch):
    for module in (anatomy, brick_edges, decompose, ears, kinds, partition):
        monkeypatch.setattr(module, "SMALL", 4)
    monkeypatch.setattr(removable, "FEW_EDGES", 4)


def outline(graph):
    return graph.vertex_count, sorted(np.bincount(np.unique(np.sort(graph.ends), axis=0).ravel()).tolist())


def plain_pieces(graph):
    decomposer = Decomposer(graph)
    decomposer.split_to_bricks()
    decomposer.split_to_braces()
    return [piece.graph for piece in components(decomposer.splitter.graph())]


def plain_partition(graph):
    first = partition.plain_class_numbers(covered(graph))
    return [{v for v, own in enumerate(first) if own == number} for number in sorted(set(first))]


def plain_b_invariant(graph):
    bricks, edges = count_bricks(graph).bricks, removable.PlainRemovals(graph).removable()
    return [edge for edge in edges if count_bricks(remainder(graph, [edge]).graph).bricks == bricks]


def odd_components(graph, removed):
    kept = np.ones(graph.vertex_count, dtype=bool)
    kept[list(removed)] = False
    return sum(part.graph.vertex_count % 2 for part in components(graph, kept))


def assert_verdicts(graph, pieces, classes):
    brick, brace, bicritical = pml.is_brick(graph), pml.is_brace(graph), pml.is_bicritical(graph)
    assert brick == plain_brick_verdict(graph)
    assert (bool(brick) or bool(brace)) == (len(pieces) == 1)
    assert bicritical == (len(classes) == graph.vertex_count)
    if not bicritical:
        barrier = bicritical.witness["tutte_set"].union(bicritical.witness["pair"])
        assert odd_components(graph, barrier) == len(barrier) > 1
    for witness in (verdict.witness for verdict in (brick, brace) if "shore" in verdict.witness):
        assert 1 < len(witness["shore"]) < graph.vertex_count - 1
        assert pml.is_tight_cut(graph, witness["shore"])
        assert odd_components(graph, witness.get("barrier") or witness["separation"]) == len(witness.get("barrier", ()))


@pytest.mark.usefixtures("as_if_large")
def test_pieces_barriers_and_verdicts(monkeypatch):
    for seed, graph in enumerate(graphs()):
        monkeypatch.setattr(cut_tree, "MOST_COPIES", 0 if seed % 5 == 0 else 10**6)
        pieces, classes = plain_pieces(graph), plain_partition(graph)
        found = pml.tight_cut_decomposition(graph, seed).pieces
        assert sorted(outline(piece.graph) for piece in found) == sorted(map(outline, pieces))
        assert pml.canonical_partition(graph) == classes
        assert_verdicts(graph, pieces, classes)


@pytest.mark.parametrize("seed", range(4))
def test_certificates_with_markers_and_enclosed_barriers(seed):
    """Only a graph of 1,000 edges or more gets those."""
    whole = composite(1500, seed)
    parts = covered_parts(whole)
    forest = pml.tight_cut_decomposition(whole, admissible=True)
    expected = sorted(outline(piece) for part in parts for piece in plain_pieces(part))
    assert sorted(outline(piece.graph) for piece in forest.pieces if piece.graph.vertex_count > 2) == expected
    graph = max(parts, key=lambda part: part.edge_count)
    assert pml.canonical_partition(graph) == plain_partition(graph)
    assert pml.removable_edges(graph).edge_ids == removable.PlainRemovals(graph).removable()


@pytest.mark.parametrize("name", ["wheel", "staircase", "petersen_ring", "klee_chain", "generalized_petersen"])
def test_bricks_whose_cycles_are_long(name, monkeypatch):
    monkeypatch.setattr(removable, "FEW_EDGES", 4)
    monkeypatch.setattr("pmlattice.measures.invariants.FEW_EDGES", 4)
    monkeypatch.setattr(dependence, "ROUND_COST", 0)
    graph = shape(name, 160)
    plain, found = removable.PlainRemovals(graph), pml.invariants(graph)
    assert pml.removable_edges(graph).edge_ids == plain.removable()
    assert pml.b_invariant_edges(graph).edge_ids == (invariant := plain_b_invariant(graph))
    assert (found.brick, found.bicritical, found.braces, found.barrier_classes) == (True, True, 0, graph.vertex_count)
    assert (found.removable_doubletons, found.b_invariant_edges) == (len(plain.doubletons()), len(invariant))


@pytest.mark.usefixtures("as_if_large")
def test_dependence_and_facets(monkeypatch):
    monkeypatch.setattr(dependence, "ROUND_COST", 0)
    for number, graph in enumerate(graphs()[::2]):
        monkeypatch.setattr(dependence, "TRIALS", 1 if number % 3 else 10**6)  # in rounds, or one edge at a time
        monkeypatch.setattr(dependence, "SAMPLES", number % 2 * 4)
        plain, dimension = removable.PlainRemovals(graph), pml.polytope_dimension(graph)
        classes = [edges.tolist() for edges in plain.classes()]
        assert [edges.edge_ids for edges in pml.dependence_classes(graph)] == classes
        assert pml.removable_edges(graph).edge_ids == plain.removable()
        assert [pair.edge_ids for pair in pml.removable_doubletons(graph)] == plain.doubletons()
        assert pml.b_invariant_edges(graph).edge_ids == plain_b_invariant(graph)
        faces = (pml.polytope_dimension(remainder(graph, edges[:1]).graph) for edges in classes)
        expected = [edges for edges, face in zip(classes, faces, strict=True) if face == dimension - 1]
        assert [edges.edge_ids for edges in pml.facets(graph)] == expected


@pytest.mark.parametrize("name", ["klee", "sparse_random", "book", "ladder"])
def test_the_facets_that_the_relaxation_shares(name):
    graph = shape(name, 150)
    expected = [edges.tolist() for edges in relaxation_facets(graph, [])]
    assert [edges.edge_ids for edges in pml.facets(graph, relaxation=True)] == expected


@pytest.mark.usefixtures("as_if_large")
def test_peeled_ears_are_optimal():
    for seed, graph in enumerate(graphs()[1::3]):
        found, gone = pml.ears(graph, seed), []
        assert found.double_ears == sum(ear.is_double for ear in found) == sum(count_bricks(graph))
        for ear in found[:0:-1]:
            assert len(ear.paths) <= 2 and all(len(path) % 2 == 0 for path in ear.paths)
            gone += ear.edges.edge_ids
            assert covered(remainder(graph, gone).graph)
        assert len(gone) == graph.edge_count - 1


@pytest.mark.parametrize("most_copies", [0, 10**6])
def test_lazy_pieces_show_what_spelled_ones_do(monkeypatch, most_copies):
    edges = zoo.side_by_side(zoo.book(1, [zoo.K4, zoo.PETERSEN, zoo.SQUARE] * 2), families.nested_cuts(3), [(0, 1)])
    edges.append(((0, 0), (1, 0)))
    spelled = pml.tight_cut_decomposition(edges, admissible=True)
    monkeypatch.setattr(decomposition, "FEW_CUTS", 0)
    monkeypatch.setattr(cut_tree, "MOST_COPIES", most_copies)
    lazy = pml.tight_cut_decomposition(edges, admissible=True)
    assert type(lazy.pieces[0]) is not type(spelled.pieces[0])
    for tree in (lazy, pickle.loads(pickle.dumps(lazy))):
        assert tree.pieces == spelled.pieces and tree.pieces[0] != tree.pieces[1] and repr(tree) == repr(spelled)
        for piece, same in zip(tree.pieces, spelled.pieces, strict=True):
            assert (*piece, piece[1], piece.is_petersen, repr(piece)) == (*same, same[1], same.is_petersen, repr(same))
            assert piece._replace(kind="") == same._replace(kind="")
        for cut, same in zip(tree.cuts, spelled.cuts, strict=True):
            assert (cut.edges.edge_ids, cut.shores, cut.witness) == (same.edges.edge_ids, same.shores, same.witness)


def test_a_book_is_not_spelled_out():
    """Its pieces have 64 million edges in all."""
    tree = pml.tight_cut_decomposition(shape("book", 16_000))
    assert (len(tree.bricks), len(tree.braces), len(tree.petersen_bricks)) == (7999, 0, 0)
    assert "copies" not in vars(tree._source.tree)


@pytest.mark.parametrize("extra", [[(0, 0)], [(0, 900), (900, 901)], [(0, 900)], [(900, 901)]])
def test_a_large_graph_that_is_not_covered_has_the_usual_witness(extra):
    edges = families.random_cubic(200) + extra
    keys = set(pml.is_matching_covered(edges).witness)
    assert set(pml.is_brick(edges).witness) == set(pml.is_near_brick(edges).witness) == keys
    assert pml.is_bicritical(edges) == (extra == [(0, 0)]) == pml.invariants(edges).bicritical
    for function in (pml.canonical_partition, pml.tight_cut_decomposition, pml.removable_edges, pml.ears):
        with pytest.raises(pml.NotMatchingCovered) as refusal:
            function(edges)
        assert set(refusal.value.verdict.witness) == keys
