import itertools
import pickle
import random
from fractions import Fraction

import pytest
from counting_tools import cases

import pmlattice as pml
import zoo


def ids(matchings):
    return [matching.edge_ids for matching in matchings]


def test_each_once_through_and_avoiding():
    rng = random.Random(1)
    for edges, matchings in cases():
        assert sorted(ids(pml.perfect_matchings(edges))) == sorted(matchings)
        for weight in None, 1:
            through, avoiding = (rng.choices(range(len(edges)), k=rng.randrange(3)) for _ in range(2))
            wanted = [each for each in matchings if set(through) <= set(each) and not set(avoiding) & set(each)]
            assert sorted(ids(pml.perfect_matchings(edges, through, avoiding, weight))) == sorted(wanted)


def test_lightest_first():
    rng = random.Random(2)
    for edges, matchings in cases():
        values = rng.choice([range(3), range(-50, 50), [Fraction(1, 3), Fraction(1, 2), 10**400]])
        weights = [rng.choice(values) for _ in edges]
        listed = ids(pml.perfect_matchings(edges, weight=weights))
        assert sorted(listed) == sorted(matchings)
        totals = [sum(weights[edge] for edge in each) for each in listed]
        assert totals == sorted(totals)


@pytest.mark.parametrize("name", ["c60", "grid:6", "grid:4x7", "aztec:4", "mobius:17", "wheel:41", "torus:3x10"])
def test_graphs_in_which_the_last_vertices_recur(name):
    edges = pml.named_graph(name).edges()[:]
    edges, order = edges + edges[-1:], len({v for edge in edges for v in edge})
    listed = list(pml.perfect_matchings(edges, avoiding=[1]))
    total = pml.count_perfect_matchings(edges[:1] + edges[2:])
    assert len(listed) == len({tuple(each.edge_ids) for each in listed}) == total
    assert all(len({v for edge in each for v in edge}) == order and 1 not in each.edge_ids for each in listed)


def test_a_list_that_outgrows_the_store():
    graph = pml.as_graph(zoo.side_by_side([(0, 1)] * 2, *[[(0, 1)] * (3 if i < 5 else 2) for i in range(14)]))
    assert len({tuple(each.edge_ids) for each in pml.perfect_matchings(graph)}) == 3**5 * 2**10


@pytest.mark.parametrize("name", ["grid:30", "k40"])
@pytest.mark.parametrize("weight", [None, 1])
def test_it_is_lazy_and_its_results_are_the_callers_own(name, weight):
    graph, seen = pml.named_graph(name), set()
    for matching in itertools.islice(pml.perfect_matchings(graph, weight=weight), 20):
        assert matching == graph.edges(sorted(matching.edge_ids)) == pickle.loads(pickle.dumps(matching))
        assert sorted(v for edge in matching for v in edge) == list(graph.labels)
        seen.add(tuple(matching))
        matching.reverse()
        matching.pop()
        assert matching == graph.edges(matching.edge_ids)
    assert len(seen) == 20


@pytest.mark.parametrize("options", [{"through": [(0, 2)]}, {"avoiding": [9]}, {"avoiding": (0, 1)}, {"weight": [1]}])
def test_bad_arguments_are_refused_at_the_call(options):
    with pytest.raises(pml.InputError):
        pml.perfect_matchings(zoo.SQUARE, **options)
