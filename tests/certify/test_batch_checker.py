"""The checkers of small graphs and of covers accept no false claim, whatever is changed in a true one."""

import random
from collections import Counter

import numpy as np
import pytest

import brute
import pmlattice as pml
import zoo
from pmlattice.certify.batch import BatchChecker
from pmlattice.certify.combinations import check_odd_cut, check_terms
from pmlattice.certify.covers import check_cover
from pmlattice.certify.flaw import Flaw
from pmlattice.formats import to_graph6
from pmlattice.kernels.batches.scanner import FIRST_LEAF, Scanner
from pmlattice.witness import BASIS_CLAIM, Question

CHECKER, SCANNER = BatchChecker(), Scanner(lambda _: ~FIRST_LEAF, True)
PETERSEN = pml.named_graph("petersen")


def true_claim(graph):
    SCANNER.scan_graph(graph)
    return SCANNER.claims()[3:].tolist()


def flaw(graph, claim):
    return CHECKER.check_graph(graph, np.int32([len(claim) + 3, 0, BASIS_CLAIM, *claim])).get(0)


def graphs():
    made = [zoo.glued(seed, count=1) for seed in range(6)] + [zoo.splice(seed, count=1) for seed in range(6)]
    made += [set(map(frozenset, zoo.sparse(seed, 10, 9)[seed % 3 :])) for seed in range(12)] + [zoo.PETERSEN, zoo.PRISM]
    return [pml.as_graph([*{tuple(sorted(edge)) for edge in edges if len(set(edge)) == 2}]) for edges in made]


def test_a_changed_claim_is_accepted_only_if_it_is_still_true():
    rng, causes = random.Random(1), Counter()
    for graph in graphs():
        claim, edges = true_claim(graph), graph.ends.tolist()
        matchings, half = [*map(sorted, brute.perfect_matchings(edges))], graph.vertex_count // 2
        lattice, start = brute.hermite_form(matchings, len(edges)), len(claim) - claim[0] * half
        assert flaw(graph, claim) is None
        for _ in range(300):
            forged, at = [*claim], rng.randrange(len(claim))
            if at >= start and rng.random() < 0.8:
                at -= (at - start) % half
                forged[at : at + half] = rng.choice(matchings)
            else:
                near = forged[at] ^ 1 << rng.randrange(graph.vertex_count)
                forged[at] = rng.choice([0, -1, 2**31 - 1, forged[at] + 1, near, near, near ^ 1 << rng.randrange(9)])
            causes[cause := flaw(graph, forged[: rng.choice([None] * 20 + [-1, 6, 2])])] += 1
            if cause is None:
                members = [forged[i : i + half] for i in range(start, len(forged), half)]
                assert forged[:5] == claim[:5] and brute.hermite_form(members, len(edges)) == lattice
    for word in (
        "Tutte",
        "barrier leaves",
        "tight",
        "dependent",
        "sublattice",
        "no member",
        "misstated",
        "not a perfect",
    ):
        assert any(word in cause for cause in causes if cause), word


def test_false_cuts_cannot_excuse_a_missing_member():
    """A cut around a triangle of the prism would leave two bricks, and so a rank of 3 in place of 4."""
    prism, members = pml.Graph(6, zoo.PRISM), [0, 3, 8, 1, 4, 6, 2, 5, 7]
    for separator in range(64):
        assert "tight" in flaw(prism, [3, 1, 0, 2, 0, 0, 0b111, separator, 0, 0, *members])
    assert "too few" in flaw(prism, [3, 1, 0, 1, 0, 0, 0, *members])


def test_the_checker_reads_the_line_itself():
    line, other = to_graph6("prism"), to_graph6("k3,3")
    SCANNER.scan(line, 0)
    assert not CHECKER.check_lines(line, SCANNER.claims()) and CHECKER.check_lines(other, SCANNER.claims())


@pytest.mark.parametrize(
    ("question", "value", "chosen"),
    [
        (Question.PERFECT_MATCHING_INDEX, 4, [0, 1, 2, 3]),
        (Question.PERFECT_MATCHING_INDEX, 4, [0, 1, 2, 3, 4]),
        (Question.ODDNESS, 0, [0]),
        (Question.ODDNESS, 2, [0, 0]),
        (Question.COLOURING_DEFECT, 3, [0, 1, 1]),
        (Question.COLOURING_DEFECT, 1, [0, 1, 2, 3]),
        (Question.BERGE_FULKERSON, 1, [0, 1, 2, 3, 4, 4]),
        (Question.BERGE_FULKERSON, 0, [0, 1, 2, 3, 4, 5]),
        (Question.FAN_RASPAUD, 1, [0, 1, 1]),
        (Question.FAN_RASPAUD, 1, [0, 1]),
    ],
)
def test_matchings_that_do_not_show_the_claim(question, value, chosen):
    six = np.int32([*map(sorted, brute.perfect_matchings(PETERSEN.ends.tolist()))])
    check_cover(PETERSEN, Question.BERGE_FULKERSON, 1, six)
    with pytest.raises(Flaw):
        check_cover(PETERSEN, question, value, six[chosen])


@pytest.mark.parametrize("rows", [[[0, 1], [2, 3]], [[0, 2], [1, 4]], [[0, 2], [1, -1]], [[0, 2, 1]]])
def test_edges_that_are_not_perfect_matchings(rows):
    with pytest.raises(Flaw):
        check_cover(pml.Graph(4, zoo.SQUARE), Question.PERFECT_MATCHING_INDEX, 2, np.int32(rows))


def test_false_terms_and_false_odd_cuts():
    square, even, odd = pml.Graph(4, zoo.SQUARE), np.int32([0, 2]), np.int32([1, 3])
    check_terms(square, [2, 1, 2, 1], [(2, even), (1, odd)])
    for terms in ([(2, even)], [(3, even), (-1, even), (1, odd)], [(1, np.int32([0, 1])), (1, even), (1, even + 1)]):
        with pytest.raises(Flaw):
            check_terms(square, [2, 1, 2, 1], terms)
    prism = pml.Graph(6, zoo.PRISM)
    check_odd_cut(prism, [2] * 6 + [1] * 3, {0, 1, 2})
    for vector, shore in (([1] * 9, {0, 1, 2}), ([0] * 6 + [1] * 3, {0, 3}), ([1] * 9, {9})):
        with pytest.raises(Flaw):
            check_odd_cut(prism, vector, shore)
