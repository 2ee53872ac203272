"""The ascent's copy of a graph, and its members."""

import numpy as np
import pytest
from test_debts import vectors

import pmlattice as pml
from pmlattice.lattice.solver.debts import Debts
from pmlattice.structure.ascent import Climber, local_copy
from shapes import numbered, shape


@pytest.mark.parametrize("name", ["wheel", "stacked", "power_law", "unit_disc", "doubled_ring"])
def test_the_local_copy_is_the_graph_without_its_loops(name):
    graph = numbered([*shape(name, 2000).ends.tolist(), (5, 5), (2999, 2999)])
    copy, vertex_ids, edge_ids = local_copy(graph, 7)
    assert sorted(vertex_ids) == list(range(3000))
    assert sorted(edge_ids) == list(range(graph.edge_count - 2))
    assert np.array_equal(np.sort(vertex_ids[copy.ends]), np.sort(graph.ends[edge_ids]))


@pytest.mark.parametrize("seed", range(3))
def test_a_hub_does_not_scramble_its_neighbours(seed):
    ends = local_copy(shape("wheel", 2000, seed), seed).graph.ends
    rim = ends[(ends != np.bincount(ends.ravel()).argmax()).all(axis=1)]
    assert np.abs(rim[:, 0] - rim[:, 1]).max() <= 3


@pytest.mark.parametrize("name", ["apex_grid", "stacked", "strip", "pyrochlore", "diluted_triangular", "double_wheel"])
def test_each_member_is_a_perfect_matching_and_the_first_with_its_ears(name):
    climb = Climber(shape(name, 900), 1).finish()
    graph, members = climb.local.graph, vectors(climb.flips, climb.local.graph.edge_count)
    is_base = climb.flips.parents < 0
    for member, owner in zip(members, climb.owners(), strict=True):
        covered = np.bincount(graph.ends[member == 1].ravel(), minlength=graph.vertex_count)
        assert np.array_equal(covered, climb.component == owner)
    assert np.array_equal(climb.feet.sizes == 0, is_base)
    first = members.argmax(axis=0)  # the first member to have each edge
    assert first[climb.feet.items].tolist() == np.arange(len(members)).repeat(climb.feet.sizes).tolist()


def test_the_audit_follows_a_cascade_that_backtracks():
    climber = Climber(graph := shape("diluted_stacked", 3000), 1)
    climb, last = climber.finish(), climber.net.matching().tolist()
    later = climb.flips.parents[climb.flips.parents >= 0]
    assert climb.missing().any() and (later[1:] < later[:-1]).sum() > 100
    assert Debts(climb, 1).matching().tolist() == last
    assert pml.verify(graph, pml.basis(graph))
