"""The search that stops near a barrier, against the one that covers the graph."""

import pytest

import pmlattice as pml
from composites import composite, covered_part
from pmlattice.kernels.cuts.barriers import barrier_at
from pmlattice.kernels.cuts.finder import CutFinder
from pmlattice.kernels.matching.matcher import Matcher
from shapes import shape


def work_of_both(graph):
    net = Matcher(pml.as_graph(covered_part(graph.ends.tolist())))
    net.maximise()
    finder, local, whole = CutFinder(net), 0, 0
    for v in range(net.vertex_count):
        began, found, between, expected = net.work, barrier_at(net, v), net.work, finder.barrier_at(v)
        assert (found is None) == (expected is None)
        assert found is None or sorted(found) == sorted(expected)
        local, whole = local + between - began, whole + net.work - between
    return local, whole


@pytest.mark.parametrize("seed", range(12))
def test_the_barriers_are_the_maximal_ones(seed):
    work_of_both(composite(600, seed))


def test_small_barriers_cost_no_search_of_the_large_component():
    local, whole = work_of_both(shape("diluted_triangular", 4000, 1))
    assert 3 * local < whole
