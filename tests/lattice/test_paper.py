"""The paper's steps, one by one, against their definitions."""

import itertools

import flint
import numpy as np
import pytest

import brute
import families
import pmlattice as pml
import zoo
from pmlattice.graph import crossing, ints
from pmlattice.polytope import lp
from pmlattice.polytope.descent import Oracle, descend
from pmlattice.polytope.faces import half_cycles, is_vertex, whole_face
from pmlattice.polytope.robust import (
    avoid_petersen,
    matching_meeting_thrice,
    shrink,
    smaller_shores,
    violated_robust_shore,
)
from pmlattice.steps import Log
from pmlattice.structure.pieces import mask


def relaxation_vertices(edges):
    """Twice each vertex of P(G): cover the vertices with edges and odd cycles."""

    def cover(left):
        if not left:
            yield {}
            return
        start = min(left)
        trails = [([start], [])]
        while trails:
            path, used = trails.pop()
            for i, edge in enumerate(edges):
                if path[-1] in edge and (w := sum(edge) - path[-1]) in left:
                    if w not in path:
                        trails.append(([*path, w], [*used, i]))
                        if not used:
                            yield from ({i: 2, **rest} for rest in cover(left - {start, w}))
                    elif w == start and len(path) % 2 and used and used[0] < i:
                        yield from ({**dict.fromkeys([*used, i], 1), **rest} for rest in cover(left - set(path)))

    return [ints([point.get(i, 0) for i in range(len(edges))]) for point in cover(frozenset(brute.vertices(edges)))]


def indexed(edges):
    return pml.Graph(len(brute.vertices(edges)), edges)


def contraction_counts(graph, shore):
    sides = pml.contractions(graph, np.flatnonzero(shore).tolist())
    found = [pml.invariants(side.graph) for side in sides]
    return [(side.matching_covered, side.bricks, side.petersen_bricks) for side in found]


@pytest.mark.parametrize("oracle", [Oracle(), lp.LinearOracle()], ids=["combinatorial", "lp"])
def test_the_oracles_give_facets_and_maximising_vertices(oracle):
    for edges in [
        zoo.cycle(4),
        zoo.K4,
        zoo.PRISM,
        zoo.K33,
        zoo.PETERSEN,
        [*zoo.wheel(5), (0, 1)],
        families.k4_chain(2),
    ]:
        graph, points = indexed(edges), relaxation_vertices(edges)
        face = whole_face(graph, ints(sorted(next(brute.perfect_matchings(edges)))))
        while face.dimension:
            assert face.dimension == flint.fmpz_mat([point.tolist() for point in points]).rank() - 1
            assert face.support.tolist() == np.flatnonzero(sum(points)).tolist()
            edge, facet = oracle.facet(face)
            assert facet.dimension == face.dimension - 1
            for some in face.free_edges().tolist():
                vertex = oracle.vertex(face, some)
                assert vertex.tolist() in [point.tolist() for point in points]
                assert vertex[some] == max(point[some] for point in points)
            face, points = facet, [point for point in points if not point[edge]]
        assert len(points) == 1


def test_wrong_answers_of_the_lp_solver_are_not_believed(monkeypatch):
    monkeypatch.setattr(lp.LinearOracle, "_minimiser", lambda _, solver, *aim: np.full(solver.getNumCol(), -0.4))
    edges = families.petersen_splices(1)
    assert pml.verify(edges, pml.basis(edges, "lp"))


def test_the_descent_records_its_last_vertex():
    matchings, fractional = descend(indexed(zoo.cycle(4)), Oracle(), 0, Log())
    assert (sorted(matching.tolist() for matching in matchings), fractional) == ([[0, 2], [1, 3]], None)


def test_every_fractional_vertex_leads_to_a_robust_cut():
    bricks = [zoo.PRISM, families.flower_snark(3), families.petersen_splices(1)]
    bricks += [
        edges for seed in range(40) if pml.is_brick(edges := zoo.splice(seed, (zoo.K4, zoo.PRISM), 2 + seed % 3, 1))
    ]
    log = Log()
    for edges in bricks:
        graph = indexed(edges)
        for point in [point for point in relaxation_vertices(edges) if (point == 1).any()][:40]:
            assert is_vertex(graph, point)
            shore = violated_robust_shore(graph, point, log)
            assert point[crossing(graph, shore)].sum() < 2
            assert [counts[:2] for counts in contraction_counts(graph, shore)] == [(True, 1)] * 2
            shore = avoid_petersen(graph, point, shore, log)
            assert contraction_counts(graph, shore) == [(True, 1, 0)] * 2
            cut = crossing(graph, shore)
            thrice = matching_meeting_thrice(graph, cut)
            assert sorted(graph.ends[thrice].ravel()) == list(range(graph.vertex_count))
            assert len(np.intersect1d(thrice, cut)) == 3
    kinds = {step.kind for step in log}
    assert kinds >= {"odd cycle", "other shore", "shrink: barrier", "shrink: 2-separation", "petersen repair"}


def test_a_contraction_with_no_perfect_matching():
    """The cube with every vertex made a triangle. Three far triangles are one shore; the rest can serve only one."""
    edges = [(3 * v + i, 3 * v + (i + 1) % 3) for v in range(8) for i in range(3)]
    edges += [(3 * v + i, 3 * (v ^ 1 << i) + i) for v in range(8) for i in range(3) if v >> i & 1]
    graph, point, log = indexed(edges), ints([1] * 24 + [0] * 12), Log()
    shore = mask(24, [3 * v + i for v in (0, 3, 5) for i in range(3)])
    assert pml.is_brick(graph)
    assert is_vertex(graph, point)
    reason, shores = smaller_shores(graph, shore)
    assert (reason, [vertices.tolist() for vertices in shores]) == (
        "shrink: no perfect matching",
        [[0, 1, 2], [9, 10, 11], [15, 16, 17]],
    )
    assert np.flatnonzero(shrink(graph, point, shore, log)).tolist() == [0, 1, 2]


def test_petersen_repair_must_give_up_the_violation():
    """In the flower snark J3, with halves on its triangle and on a 9-cycle, no cut has both properties."""
    edges = families.flower_snark(3)
    graph = indexed(edges)
    point = next(point for point in relaxation_vertices(edges) if sorted(map(len, half_cycles(graph, point))) == [3, 9])
    shores = [mask(12, list(some)) for size in (3, 5) for some in itertools.combinations(range(12), size)]
    violated = [shore for shore in shores if point[crossing(graph, shore)].sum() < 2]
    assert violated
    assert all(contraction_counts(graph, shore) != [(True, 1, 0)] * 2 for shore in violated)
