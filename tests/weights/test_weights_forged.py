"""The checker of optima refuses what is not proved. Each forgery passes all its tests but one."""

import random
from fractions import Fraction

import pytest
import weight_samples as samples

import pmlattice as pml
import zoo
from pmlattice import Dual, OddSet, Optimum

PATH = [(0, 1), (1, 2), (2, 3)]
TRIANGLES = [0] * 6 + [5, 6, 7]  # weights on the prism


def claim(edges, weight, ids, goal, potentials, *odd_sets, stated=None):
    stated = sum(weight[edge] for edge in ids) if stated is None else stated
    dual = Dual(dict(enumerate(potentials)), [OddSet(*each) for each in odd_sets])
    return pml.verify_optimum(edges, weight, Optimum([edges[edge] for edge in ids], ids, goal, stated, dual))


def test_proofs_made_by_hand_are_accepted():
    assert claim(PATH, [1, 5, 1], [1], "max", [0, 2, 3, 0])
    assert claim(zoo.PRISM, TRIANGLES, [1, 4, 6], "min perfect", [5, 5, 5, 0, 0, 0], (10, [0, 1, 2], None))


@pytest.mark.parametrize(
    ("forgery", "reason"),
    [
        ((PATH, [1, 5, 1], [0, 2], "max", [0, 1, 1, 0]), "not feasible at edge 1"),
        ((PATH, [1, 5, 1], [0, 2], "max", [0, 2, 3, 0]), "weighs 2, but the dual proves only the bound 5"),
        ((PATH, [1, 5, 1], [0, 2], "max", [-2, 3, 2, -1]), "wrong sign"),
        ((PATH, [1, 5, 1], [0, 1], "max", [1, 2, 3, 0]), "meet the vertex 1 twice"),
        ((PATH, [1, 5, 1], [1], "max perfect", [0, 2, 3, 0]), "misses the vertex 0"),
        (([(0, 0), (0, 1)], [9, 1], [0], "max", [9, 0]), "meet the vertex 0 twice"),
        ((PATH, [1, 5, 1], [0, 2], "max", [0, 3, 3, 0], (-4, [0, 3, 1], None)), "negative value"),
        ((PATH, [1, 5, 1], [1], "max", [0, 1, 1, 0], (3, [1, 2], None)), "even number"),
        ((PATH, [1, 5, 1], [1], "max", [0, 2, 3, 0], (0, [0, 1, 1], None)), "list the vertex 1 twice"),
        ((PATH, [1, 5, 1], [1], "max", [0, 2, 3, 0], (0, [0, 1, 2], None), (0, [2], None)), "vertex 2 twice"),
        ((PATH, [1, 5, 1], [1], "max", [0, 2, 3, 0], (0, [0, 1, 2], 0)), "not an earlier set"),
        ((PATH, [1, 5, 1], [1], "max", [0, 2, 3, 0], (0, [0, 1, 2], -1)), "not an earlier set"),
        ((PATH, [1, 5, 1], [1], "max", [0, 2, 3, 0], (0, [9], None)), "9 is not a vertex"),
        ((PATH, [1, 5, 1], [1], "max", [0, 2, 3]), "no potential for the vertex 3"),
        ((PATH, [1, 5, 1], [1], "max", [0, float("nan"), 3, 0]), "not a finite number"),
        ((PATH, [1, 5, 1], [1], "max", [0, 2, 3 - Fraction(1, 10**30), Fraction(1, 10**30)]), "not feasible"),
        ((PATH, [1, 5, 1], [1], "max", [0, 2**63 + 2, 2**63 + 3, 0]), "proves only the bound"),
    ],
)
def test_a_forgery(forgery, reason):
    verdict = claim(*forgery)
    assert not verdict and reason in verdict.reason


def test_a_misstated_weight():
    assert "misstated" in claim(PATH, [1, 5, 1], [1], "max", [0, 2, 3, 0], stated=6).reason


def test_what_is_no_optimum():
    best = pml.max_weight_matching(PATH, 1)
    with pytest.raises(pml.InputError, match="needs an Optimum"):
        pml.verify_optimum(PATH, 1, list(best))
    best.dual = None
    assert "not a Dual" in pml.verify_optimum(PATH, 1, best).reason


def by_definition(graph, weight, dual, total):
    sets = [(each.value, dual.members(number)) for number, each in enumerate(dual.odd_sets)]
    y = dual.potentials
    feasible = all(
        u == v or w >= y[u] + y[v] - sum(z for z, members in sets if {u, v} <= members)
        for (u, v), w in zip(graph.edges(), weight, strict=True)
    )
    tight = total == sum(y.values()) - sum(z * (len(members) // 2) for z, members in sets)
    return feasible and tight and all(z >= 0 and len(members) % 2 for z, members in sets)


def test_changed_duals_are_judged_as_the_definition_has_it():
    """The changes keep the bound, so it is the common sets of each edge that decide."""
    verdicts, rng = [], random.Random(1)
    for seed in range(25):
        graph = pml.as_graph(zoo.splice(seed, [zoo.K4, zoo.PRISM], count=14))
        weight = samples.weights("signed", graph, seed)
        best = pml.min_weight_perfect_matching(graph, weight)
        true = best.dual
        for number, odd_set in enumerate(true.odd_sets):
            step, sets = rng.choice([-300, -1, 1, 300]), true.odd_sets.copy()
            sets[number] = odd_set._replace(value=odd_set.value + 2 * step)
            raised = {label: true.potentials[label] + step for label in true.members(number)}
            best.dual = Dual(true.potentials | raised, sets)
            [outside] = [v for pair in best for v in pair if v not in raised and raised.keys() & set(pair)]
            best.dual.potentials[outside] -= step
            verdicts.append(bool(pml.verify_optimum(graph, weight, best)))
            assert verdicts[-1] == by_definition(graph, weight, best.dual, best.weight)
    assert 0 < sum(verdicts) < len(verdicts)


def test_no_other_matching_passes_with_the_true_dual():
    for seed, (graph, matchings) in enumerate(samples.graphs()):
        weight = samples.weights("ties", graph, seed)
        for matching in matchings[:3]:
            best, edges = pml.max_weight_perfect_matching(graph, weight), graph.edges(sorted(matching))
            other = Optimum(edges, edges.edge_ids, best.goal, samples.total(weight, matching), best.dual)
            assert pml.verify_optimum(graph, weight, other) == (other.weight == best.weight)
