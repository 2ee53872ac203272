"""What the solver does only in large graphs, made to run on small ones and judged by listing their matchings."""

import functools
import itertools
import random
from collections import Counter

import flint
import pytest

import brute
import families
import pmlattice as pml
import zoo
from composites import composite
from pmlattice.certify.members import Members
from pmlattice.certify.peeling import peel
from pmlattice.lattice.solver import attempt, cut_search, debts, early_cuts, pipeline, split_graph
from pmlattice.structure import ascent
from shapes import shape
from zoo import K4, K33, PETERSEN, PRISM, SQUARE

MOST_MATCHINGS = 500


def samples(seed):
    rng = random.Random(seed)
    pieces = rng.choices([K4, K4, PETERSEN, PRISM, K33, SQUARE], k=2 + seed % 3)
    yield composite(10 + 2 * (seed % 9), seed).ends.tolist()
    yield zoo.book(seed, pieces)
    yield zoo.necklace(seed, pieces)
    yield zoo.glued(seed, count=2 + seed % 3)
    yield zoo.glued(seed, (PETERSEN,), count=1 + seed % 2)
    yield zoo.splice(seed, count=2, extra_edges=seed % 3)
    yield zoo.side_by_side(zoo.book(seed, [K4, pieces[0]]), zoo.necklace(seed, [K4, pieces[1]]))


@functools.cache
def cases():
    """Graphs with few perfect matchings, each with all of them and with their Hermite form."""
    found = []
    for edges in itertools.chain.from_iterable(map(samples, range(7))):
        graph = pml.as_graph(edges)
        matchings = list(itertools.islice(brute.perfect_matchings(graph.ends.tolist()), MOST_MATCHINGS))
        if len(matchings) < MOST_MATCHINGS:
            found.append((graph, matchings, brute.hermite_form(matchings, graph.edge_count)))
    assert len(found) > 40
    return found


def pay_nothing(patch):
    patch.setattr(debts.Debts, "search", lambda *_: None)
    patch.setattr(debts.Debts, "optimise", lambda *_: [])


def cut_early(patch):
    """At once, and with the inadmissible edges still in."""
    patch.setattr(pipeline.Climber, "is_slow", lambda _: False)
    patch.setattr(ascent, "FIRST_CLIMB", 1)
    patch.setattr(ascent, "SOME_STUCK", -1)
    patch.setattr(early_cuts, "PRUNING", 0)
    patch.setattr(early_cuts, "HOPE", 0)


def cut_seldom(patch):
    """So that each level of pieces is left some cuts to find."""
    between, turns = cut_search.CutSearch.between, itertools.cycle([True, False, False, False, False, False, False])
    patch.setattr(cut_search.CutSearch, "between", lambda self, *arguments: next(turns) and between(self, *arguments))


WAYS = ["paying", "toggles", "tours", "weighted matchings", "excusing", "composing", "nesting", "early", "restarting"]
WAYS += ["sweeping"]


@pytest.fixture(scope="module", params=WAYS)
def solved(request):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(attempt, "LARGE", 0)
        if request.param in ("tours", "weighted matchings"):
            patch.setattr(debts, "LEAST_FOR_TOURS", 0)
            patch.setattr(
                debts, "PASSES", [plan._replace(budget=0, tour=request.param == "tours") for plan in debts.PASSES]
            )
            patch.setattr(attempt, "PASSES", debts.PASSES)
        if request.param == "toggles":
            patch.setattr(attempt, "PASSES", debts.PASSES[-1:] * len(debts.PASSES))
        if request.param == "weighted matchings":
            patch.setattr(cut_search.CutSearch, "between", lambda *_: False)
        if request.param in ("sweeping", "early"):
            patch.setattr(cut_search, "SMALL_PIECE", 4)
        if request.param == "sweeping":
            patch.setattr(attempt, "HUB_DEGREE", 0)
            patch.setattr(attempt, "HANDFUL", 0)
        if request.param in ("excusing", "composing", "nesting", "sweeping"):
            pay_nothing(patch)
        if request.param in ("early", "restarting"):
            cut_early(patch)
        if request.param != "early":
            patch.setattr(early_cuts, "TRIES", 0)
        if request.param == "restarting":
            patch.setattr(pipeline, "LEAST_REACHED", 2)
            patch.setattr(pipeline.Climber, "meets_barriers", lambda _: False)
        if request.param == "nesting":
            cut_seldom(patch)
        if request.param == "composing":
            patch.setattr(attempt.Attempt, "_excuse", lambda *_: False)
        return [(pml.basis(graph, seed=seed), *facts) for seed, (graph, *facts) in enumerate(cases())]


def peeling_of(basis):
    flips, certificate = basis._solution[:2]
    members = Members(basis.graph, flips)
    members.check()
    return peel(flips.rows, members.signs(), basis.graph.edge_count, certificate.hints)


def members_of(basis):
    return [frozenset(basis.edge_ids(i)) for i in range(len(basis))]


def combined(basis, coefficients):
    vector = [0] * basis.graph.edge_count
    for times, member in zip(coefficients, members_of(basis), strict=True):
        for edge in member:
            vector[edge] += times
    return vector


def test_the_members_are_a_basis(solved):
    for basis, matchings, form in solved:
        members = members_of(basis)
        assert set(members) <= set(matchings) and len(members) == len(form)
        assert brute.hermite_form(members, basis.graph.edge_count) == form
        assert basis.index == brute.index_in_span(form)
        assert pml.verify(basis.graph, basis)


def test_hints_leave_nothing_to_eliminate(solved):
    """Only a Petersen brick that was solved as a piece, or in a robust cut's contraction, brings no hints."""
    judged = 0
    for basis, _, _ in solved:
        if not {"petersen", "robust cut", "descent"} & {step.kind for step in basis.steps}:
            peeling = peeling_of(basis)
            assert (peeling.core, peeling.twos) == ({}, basis.petersen_bricks)
            judged += 1
    assert judged > 10


def test_coordinates_come_back(solved):
    rng = random.Random(0)
    for basis, matchings, _ in solved:
        coefficients = [rng.randrange(-(10**30), 10**30) for _ in range(len(basis))]
        assert pml.express(basis, combined(basis, coefficients)) == coefficients
        matching = rng.choice(matchings)
        vector = [int(edge in matching) for edge in range(basis.graph.edge_count)]
        assert combined(basis, pml.express(basis, vector)) == vector


def integer_kernel(rows):
    """A basis of the integer vectors that are orthogonal to the rows."""
    size = len(rows[0])
    beside = [[row[j] for row in rows] + [int(i == j) for i in range(size)] for j in range(size)]
    reduced = flint.fmpz_mat(beside).hnf().tolist()
    return [[int(x) for x in row[len(rows) :]] for row in reduced if not any(row[: len(rows)])]


@functools.cache
def near_misses(number):
    """Vectors of admissible edges with the sum 0 at every vertex, and vectors of the lattice's span."""
    graph, matchings, form = cases()[number]
    size, used, rng = graph.edge_count, set().union(*matchings), random.Random(number)
    stars = [[int(v in ends) for ends in graph.ends.tolist()] for v in range(graph.vertex_count)]
    stars += [[int(i == edge) for i in range(size)] for edge in range(size) if edge not in used]
    span = integer_kernel(integer_kernel(form) or [[0] * size])
    vectors = []
    for rows in integer_kernel(stars), span, span:
        factors = [rng.randrange(-2, 3) for _ in rows]
        vector = [sum(times * row[edge] for times, row in zip(factors, rows, strict=True)) for edge in range(size)]
        vectors.append((vector, flint.fmpz_mat([*form, vector]).hnf().tolist() == [*form, [0] * size]))
    return vectors


def test_a_vector_outside_the_lattice_gets_a_true_obstruction(solved):
    kinds = Counter()
    for number, (basis, matchings, _) in enumerate(solved):
        for vector, inside in near_misses(number):
            if inside:
                assert combined(basis, pml.express(basis, vector)) == vector
                continue
            with pytest.raises(pml.NotInLattice) as refusal:
                pml.express(basis, vector)
            obstruction = refusal.value.obstruction
            met = {len(matching.intersection(obstruction.edges.edge_ids)) for matching in matchings}
            assert met <= {"tight cut": {1}, "parity": {0, 2}}[obstruction.kind]
            assert pml.verify_obstruction(basis, vector, obstruction)
            kinds[obstruction.kind] += 1
    assert min(kinds["tight cut"], kinds["parity"]) > 10


def test_conditions_and_steps_name_true_cuts(solved):
    logged = 0
    for basis, matchings, form in solved:
        conditions, size = pml.lattice_conditions(basis), basis.graph.edge_count
        cuts = [set(cut.edge_ids) for cut in conditions.tight_cuts]
        steps = [set(step.sets["cut"].tolist()) for step in basis.steps if step.kind.endswith(("r cut", "n cut"))]
        assert all(len(cut & matching) == 1 for cut in cuts + steps for matching in matchings)
        assert all(
            0 <= edge < size for step in basis.steps for ids in (step.piece, *step.sets.values()) for edge in ids
        )
        stars = [
            {e for e, ends in enumerate(basis.graph.ends.tolist()) if v in ends} for v in range(len(matchings[0]) * 2)
        ]
        equations = [[(e in cut) - (e in stars[0]) for e in range(size)] for cut in stars + cuts]
        equations += [[int(e == edge) for e in range(size)] for edge in conditions.zero_edges.edge_ids]
        assert size - flint.fmpz_mat(equations).rank() == len(form)
        assert len(conditions.parity_cycles) == basis.petersen_bricks
        for cycle in conditions.parity_cycles:
            assert {len(matching.intersection(cycle.edge_ids)) for matching in matchings} == {0, 2}
        logged += len(steps)
    assert logged > 50


def test_bricks_excuse_debts_and_petersen_bricks_pay_twos(monkeypatch):
    monkeypatch.setattr(attempt, "LARGE", 0)
    whole = 0
    for seed in range(10):
        basis = pml.basis(zoo.book(seed, [PETERSEN, K4, PETERSEN, PETERSEN]), seed=seed)
        assert (basis.bricks, basis.index) == (4, 8)
        if [step.members for step in basis.steps if step.members] == [len(basis)]:
            assert peeling_of(basis)[1:] == (3, {})
            whole += 1
    assert whole > 5


@pytest.mark.parametrize("edges", [zoo.book(1, [K4, PRISM] * 15), zoo.glued(1, (K4, PRISM), 29)], ids=["book", "tree"])
def test_pieces_compose_across_markers(monkeypatch, edges):
    markers, composed = [], split_graph.composed

    def counting(flips, splitter, real):
        markers.extend(splitter.joints()[1])
        return composed(flips, splitter, real)

    monkeypatch.setattr(attempt, "LARGE", 0)
    monkeypatch.setattr(attempt.Attempt, "_excuse", lambda *_: False)
    monkeypatch.setattr(split_graph, "composed", counting)
    basis = pml.basis(edges)
    assert basis.bricks == 30 and pml.verify(edges, basis)
    assert markers and sum(step.members > 0 for step in basis.steps) > 20
    assert peeling_of(basis).core == {}


@pytest.mark.parametrize("seed", range(4))
def test_duals_alone_show_every_brick(monkeypatch, seed):
    monkeypatch.setattr(attempt, "LARGE", 0)
    monkeypatch.setattr(cut_search.CutSearch, "between", lambda *_: False)
    monkeypatch.setattr(cut_search.CutSearch, "among", None)
    monkeypatch.setattr(early_cuts, "TRIES", 0)
    basis = pml.basis(edges := zoo.glued(seed, (K4, PRISM), 29), seed=seed)
    assert basis.bricks == 30 and pml.verify(edges, basis)
    assert [step.kind for step in basis.steps if step.members] == ["ascent and walk"]


def test_an_audit_pays_debts_and_leaves_a_basis(monkeypatch):
    paid, start = [], debts.Debts.__init__

    def counting(self, climb, effort):
        start(self, climb, effort)
        paid.append(climb.missing().sum() - self.owed())

    monkeypatch.setattr(debts.Debts, "__init__", counting)
    for seed in range(30):
        graph = composite(3000, seed)
        assert pml.verify(graph, pml.basis(graph))
    assert sum(paid) > 10 and min(paid) >= 0


def test_the_cuts_of_pieces_of_pieces_make_one_proof(monkeypatch):
    counts, finish_with = [], split_graph.SplitGraph.finish_with

    def counting(pieces, part, solution):
        counts.append(min(len(pieces.witnesses().seeds), len(solution.certificate.cuts.seeds)))
        finish_with(pieces, part, solution)

    between = cut_search.CutSearch.between
    monkeypatch.setattr(attempt, "LARGE", 0)
    monkeypatch.setattr(early_cuts, "TRIES", 0)
    monkeypatch.setattr(attempt.Attempt, "_optimise", lambda *_: None)
    monkeypatch.setattr(cut_search.CutSearch, "between", lambda self, edges, *rest: between(self, edges[:3], *rest))
    monkeypatch.setattr(split_graph.SplitGraph, "finish_with", counting)
    basis = pml.basis(edges := zoo.glued(1, (K4, PRISM, PETERSEN), 99))
    assert basis.bricks == 100 and pml.verify(edges, basis)
    assert max(counts) > 0


def test_early_cuts_are_given_up_where_a_piece_has_inadmissible_edges(monkeypatch):
    outcomes, solution = Counter(), early_cuts.EarlyCuts.solution

    def counting(*arguments):
        outcomes[(found := solution(*arguments)) is not None] += 1
        return found

    graphs = []
    for seed in range(150):
        rng, graph = random.Random(seed), composite(40, seed)
        graphs.append(graph.ends.tolist() + [rng.sample(range(40), 2) for _ in range(seed % 3)])
    expected = [pml.basis(edges) for edges in graphs]
    cut_early(monkeypatch)
    monkeypatch.setattr(attempt, "LARGE", 0)
    monkeypatch.setattr(early_cuts.EarlyCuts, "solution", counting)
    for edges, other in zip(graphs, expected, strict=True):
        basis = pml.basis(edges)
        assert pml.verify(edges, basis)
        assert (basis.rank, basis.index, basis.bricks) == (other.rank, other.index, other.bricks)
    assert outcomes[True] > 20 and outcomes[False] > 2


@pytest.mark.parametrize("large", [0, attempt.LARGE])
def test_the_last_resort_needs_no_descent_in_a_large_brick(monkeypatch, large):
    pay_nothing(monkeypatch)
    monkeypatch.setattr(attempt, "LARGE", large)
    monkeypatch.setattr(pipeline, "is_large", lambda graph: False)
    monkeypatch.setattr(pipeline, "EFFORTS", (1,))
    basis = pml.basis(edges := families.petersen_splices(40))
    kinds = Counter(step.kind for step in basis.steps)
    assert kinds["robust cut"] == kinds["three crossings"] > 0
    assert all(len(step.piece) < 60 for step in basis.steps if step.kind == "descent")
    assert (basis.rank, basis.index) == (len(edges) - basis.graph.vertex_count + 1, 1)
    assert pml.verify(edges, basis)
    coefficients = list(range(len(basis)))
    assert pml.express(basis, combined(basis, coefficients)) == coefficients


@pytest.mark.parametrize("name", ["small_world", "broken_barrier"])
def test_the_audit_follows_an_ascent_that_goes_back_to_its_routes(name):
    returns = 0
    for seed in range(3):
        climber = ascent.Climber(shape(name, 6000, seed), seed)
        climb, last = climber.finish(), climber.net.matching().tolist()
        returns += climb.missing().any() and (climb.flips.parents[1:] < climb.flips.parents[:-1]).any()
        assert debts.Debts(climb, 1).matching().tolist() == last
    assert returns


@pytest.mark.parametrize("seed", range(3))
def test_one_triangle_in_a_barrier_makes_one_brick_of_many(seed):
    graph = shape("broken_barrier", 3000, seed)
    basis = pml.basis(graph, seed=seed)
    assert pml.verify(graph, basis) and basis.bricks < 10 < pml.basis(shape("triangle_barrier", 3000, seed)).bricks
