"""The checker rejects each kind of false basis and each kind of forged witness."""

import itertools
import math
import random

import flint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import brute
import families
import pmlattice as pml
import zoo
from pmlattice.certify import algebra
from pmlattice.certify.checker import check
from pmlattice.certify.flaw import Flaw
from pmlattice.graph import ints
from pmlattice.witness import Certificate, Flips, Rows, Separators

PATH = [(0, 1), (1, 2), (2, 3)]
TWO_K4 = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3), (2, 4), (2, 5), (3, 4), (3, 5), (4, 5)]


def separators(*witnesses):
    return Separators(Rows.of(vertices for vertices, _ in witnesses), Rows.of(seeds for _, seeds in witnesses))


def run(edges, rows, parents=None, **witnesses):
    graph = pml.Graph(len(brute.vertices(edges)), edges)
    parents = [-1] + [0] * (len(rows) - 1) if parents is None else parents
    return check(graph, Flips(ints(parents[: len(rows)]), Rows.of(rows)), Certificate(**witnesses))


def as_rows(matchings):
    return [sorted(matchings[0]), *(sorted(set(matchings[0]) ^ set(other)) for other in matchings[1:])]


def basis_rows(edges):
    basis = pml.basis(edges)
    return as_rows([basis.edge_ids(i) for i in range(len(basis))])


@pytest.mark.parametrize(
    ("matchings", "reason"),
    [
        ([[(0, 2), (1, 3)]], "matching 0 is not a perfect matching: (0, 2) is not an edge"),
        ([[0, 2], [(0, 9), (1, 2)]], "matching 1 is not a perfect matching: (0, 9) is not an edge"),
        ([[0, 2], [1]], "matching 1 is not a perfect matching: it misses vertex 0"),
        ([[0, 1]], "matching 0 is not a perfect matching: it covers vertex 1 2 times"),
        ([[0, 2, 2]], "matching 0 is not a perfect matching: it covers vertex 2 2 times"),
        ([[0, 4]], "matching 0 is not a perfect matching: 4 is not an edge id"),
        ([[0, -2]], "matching 0 is not a perfect matching: -2 is not an edge id"),
        ([[0, 2], [2, 0]], "the matchings are linearly dependent: 2 of them have rank 1"),
        ([[1, 3]], "too few matchings: 1, where a basis needs 2"),
        ([], "too few matchings: 0, where a basis needs 2"),
    ],
)
def test_a_users_list_gets_its_reason(matchings, reason):
    verdict = pml.verify(zoo.cycle(4), matchings)
    assert (bool(verdict), verdict.reason) == (False, reason)


@pytest.mark.parametrize(
    "edges", [families.complete(6), zoo.PETERSEN + zoo.PETERSEN[:2] + [(0, 2)], families.flower_snark(3)], ids=len
)
def test_random_lists_are_judged_as_the_hermite_form_judges_them(edges):
    matchings, expected, rng = list(brute.perfect_matchings(edges)), brute.lattice_invariants(edges), random.Random(0)
    for _ in range(80):
        chosen = rng.sample(matchings, expected["rank"])
        form, verdict = brute.hermite_form(chosen, len(edges)), pml.verify(edges, chosen)
        ratio = brute.index_in_span(form) // expected["index"] if len(form) == len(chosen) else 0
        assert bool(verdict) == (ratio == 1)
        assert {0: "linearly dependent", 1: "a basis"}.get(ratio, f"sublattice of index {ratio} in") in verdict.reason


def test_independent_matchings_can_generate_a_sublattice():
    """Next to a Petersen brick, whose own index 2 must not be counted."""
    edges = families.complete(6)
    lists = itertools.combinations(brute.perfect_matchings(edges), 10)
    chosen = next(
        some for some in lists if len(form := brute.hermite_form(some, 15)) == 10 and brute.index_in_span(form) == 2
    )
    petersen = [{edge + 15 for edge in matching} for matching in brute.perfect_matchings(zoo.PETERSEN)]
    both = [matching | petersen[0] for matching in chosen] + [chosen[0] | matching for matching in petersen[1:]]
    for graph, matchings in [(edges, chosen), (zoo.side_by_side(edges, zoo.PETERSEN), both)]:
        assert (
            pml.verify(graph, matchings).reason
            == "the matchings generate a sublattice of index 2 in the matching lattice"
        )


def test_lists_may_be_pairs_ids_mates_or_another_graphs_basis():
    basis = pml.basis(zoo.PETERSEN)
    assert pml.verify(zoo.PETERSEN, [{(v, u) for u, v in matching} for matching in basis])
    assert pml.verify(zoo.PETERSEN, [dict(matching) | {v: u for u, v in matching} for matching in basis])
    assert pml.verify(zoo.PETERSEN, basis.matrix().indices.reshape(6, 5))
    assert pml.verify(zoo.PETERSEN[::-1], basis)
    assert "too few" in pml.verify([*zoo.PETERSEN, (0, 2)], basis).reason
    assert "too few" in pml.verify(zoo.K4, pml.basis(zoo.cycle(5))).reason


def test_a_pair_does_not_name_one_of_several_parallel_edges():
    edges = [(0, 1), (1, 0)]
    assert pml.verify(edges, list(pml.basis(edges)))
    with pytest.raises(pml.InputError, match=r"parallel edges \[0, 1\]"):
        pml.verify(edges, [[(0, 1)], [(1, 0)]])
    with pytest.raises(pml.InputError, match="matching 0 is 0, not a list"):
        pml.verify(edges, [0, 1])


@pytest.mark.parametrize(
    ("rows", "parents", "flaw"),
    [
        ([[0], [0, 1, 2, 3]], None, "member 0 is not"),
        ([[0, 1], [0, 1, 2, 3]], None, "member 0 is not"),
        ([[0, 2], [0, 1, 3]], None, "member 1 is not"),
        ([[0, 2], [0, 2]], None, "member 1 is not"),
        ([[0, 2], [0, 1]], None, "member 1 is not"),
        ([[0, 2], [0, 0, 1, 3]], None, "member 1 is not"),
        ([[0, 2], [0, 4]], None, "member 1 is not"),
        ([[0, 2], [0, 1, 2, 9]], None, "an edge that the graph does not"),
        ([[0, 2], [0, 1, 2, 3]], [-1, 1], "an earlier one as its parent"),
        ([[0, 2], [1, 3]], [-1, -1], "an earlier one as its parent"),
        ([[0, 2], [0, 1, 2, 3], []], None, "linearly dependent"),
        ([[0, 2], [0, 1, 2, 3], [0, 1, 2, 3]], [-1, 0, 1], "linearly dependent"),
        ([[0, 2]], None, "edge 1 lies in no member"),
        ([], None, "no member, and no Tutte set"),
    ],
)
def test_false_members(rows, parents, flaw):
    edges = [*zoo.cycle(4), (0, 0)]
    assert run(edges, [[0, 2], [0, 1, 2, 3]]).rank == 2
    with pytest.raises(Flaw, match=flaw):
        run(edges, rows, parents)


@pytest.mark.parametrize(
    ("vertices", "flaw"), [([], "leaves 0 odd"), ([1, 2], "leaves 2 odd"), ([1, 1], "twice"), ([4], "no vertex 4")]
)
def test_forged_tutte_sets(vertices, flaw):
    with pytest.raises(Flaw, match=flaw):
        run(PATH, [], tutte_set=ints(vertices))


@pytest.mark.parametrize(
    ("barrier", "seeds", "flaw"),
    [
        ([1, 2], [], "names only 0 odd components"),
        ([1, 2], [0], "does not name a further odd component"),
        ([1, 2], [1], "does not name a further odd component"),
        ([0, 1, 2], [3, 3], "does not name a further odd component"),
        ([1, 1], [0], "twice"),
        ([1, -1], [0], "no vertex -1"),
        ([1], [], "edge 1 lies in no member"),
        ([0, 2], [1, 3], "edge 1 lies in no member"),
    ],
)
def test_forged_barriers_cannot_rule_out_an_admissible_edge(barrier, seeds, flaw):
    assert run(PATH, [[0, 2]], barriers=separators(([1, 2], [0]))).rank == 1
    assert run(PATH, [[0, 2]], barriers=separators(([1], [0]))).rank == 1
    with pytest.raises(Flaw, match=flaw):
        run(zoo.cycle(4), [[0, 2]], barriers=separators((barrier, seeds)))


@pytest.mark.parametrize(
    ("cuts", "flaw"),
    [
        ([], "too few"),
        ([([0, 1], [2])], "too few"),  # a cut around one vertex shows nothing
        ([([2], [0])], "too few"),
        ([([1, 2, 3], [0])], "leaves 1 odd components"),
        ([([0, 2, 3], [4])], "names an even component"),
        ([([2, 3], [0, 4])], "names an even component"),
        ([([2, 3], [2])], "does not name a further component"),
        ([([2, 6], [0])], "no vertex 6"),
    ],
)
def test_forged_cuts(cuts, flaw):
    rows = basis_rows(TWO_K4)
    assert run(TWO_K4, rows, cuts=separators(([2, 3], [0]))).bricks == 2
    with pytest.raises(Flaw, match=flaw):
        run(TWO_K4, rows, cuts=separators(*cuts))


def test_a_2_separation_must_cut_off_its_own_component():
    edges = zoo.K4 + [(u + 4, v + 4) for u, v in zoo.K4]
    with pytest.raises(Flaw, match="does not touch both"):
        run(edges, basis_rows(edges), cuts=separators(([0, 1], [4])))


def test_a_separating_cut_cannot_pass_for_a_tight_one():
    """The prism's three matchings that meet its cut once would be a basis if that cut were tight."""
    once = [matching for matching in brute.perfect_matchings(zoo.PRISM) if len(matching & {6, 7, 8}) == 1]
    for size in range(5):
        for vertices in itertools.combinations(range(6), size):
            for seed in range(6):
                with pytest.raises(Flaw):
                    run(zoo.PRISM, as_rows(once), cuts=separators((vertices, [seed])))


def test_index_two_needs_a_petersen_piece():
    """The pentagonal prism is cubic on 10 vertices too, and a Petersen graph with a chord has index 1."""
    prism = zoo.cycle(5) + [(u + 5, v + 5) for u, v in zoo.cycle(5)] + [(v, v + 5) for v in range(5)]
    found = [
        len(run(edges, basis_rows(edges)).petersen_pieces) for edges in (zoo.PETERSEN, prism, [*zoo.PETERSEN, (0, 2)])
    ]
    assert found == [1, 0, 0]


def test_misstated_invariants():
    basis = pml.basis(zoo.PETERSEN)
    vars(basis)["_solution"] = basis._solution._replace(petersen_bricks=0)
    assert "misstated" in pml.verify(zoo.PETERSEN, basis).reason


WITNESSES = st.lists(st.tuples(*[st.lists(st.integers(0, 9), max_size=3, unique=True)] * 2), max_size=2)


@settings(max_examples=400)
@given(st.integers(0, 30), st.integers(0, 20), WITNESSES, WITNESSES)
def test_no_witness_makes_a_short_list_pass(seed, dropped, barriers, cuts):
    edges = [zoo.glued(seed, (zoo.K4, zoo.cycle(4))), zoo.sparse(seed, 8, 10)][seed % 2]
    basis = pml.basis(edges)
    matchings = [basis.edge_ids(i) for i in range(len(basis)) if i != dropped % len(basis)]
    with pytest.raises(Flaw):
        run(edges, as_rows(matchings) if matchings else [], barriers=separators(*barriers), cuts=separators(*cuts))


@pytest.mark.parametrize("dense", [algebra.DENSE, 0])
@settings(max_examples=150)
@given(st.lists(st.lists(st.sampled_from([0, 0, 0, 1, -1, 2, 3, -4]), min_size=6, max_size=6), min_size=1, max_size=5))
def test_rank_and_index_agree_with_the_smith_form(dense, matrix):
    smith = flint.fmpz_mat(matrix).snf()
    factors = [int(smith[i, i]) for i in range(len(matrix)) if smith[i, i]]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(algebra, "DENSE", dense)
        rank, index = algebra.rank_and_index(
            {i: {j: x for j, x in enumerate(row) if x} for i, row in enumerate(matrix)}
        )
    assert rank == len(factors)
    assert rank < len(matrix) or index == math.prod(factors)


def test_matrices_and_triples_are_lists_of_matchings_too():
    basis = pml.basis(zoo.PETERSEN)
    matrix = basis.matrix()
    for form in (
        matrix,
        matrix.toarray(),
        matrix.toarray().tolist(),
        [[(*edge, None) for edge in some] for some in basis],
    ):
        assert pml.verify(zoo.PETERSEN, form)
    assert "too few" in pml.verify(zoo.PETERSEN, matrix[:5]).reason
    for edges, forms in [([(0, 1)], ([[0]], [[1]])), ([(0, 1), (2, 3)], ([[1, 0]], [[1, 1]]))]:
        assert all(pml.verify(edges, form) for form in forms)
    with pytest.raises(pml.InputError, match="only the entries 0 and 1"):
        pml.verify(zoo.PETERSEN, 2 * matrix)
