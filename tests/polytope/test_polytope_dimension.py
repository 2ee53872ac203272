import pytest
from polytope_samples import dimension, matchings, multigraphs, relaxed_vertices

import families
from pmlattice import as_graph, facets, polytope_dimension, relaxation_dimension
from pmlattice.inputs.named import named_graph

SPLICED = [families.k4_chain(3), families.many_bricks(4), families.PETERSEN, families.petersen_splices(1)]


def facets_by_definition(points, edge_count):
    whole, groups = dimension(points), {}
    for edge in range(edge_count):
        face = [point for point in points if not point[edge]]
        if face and dimension(face) == whole - 1:
            groups.setdefault(str(face), []).append(edge)
    return list(groups.values())


@pytest.mark.parametrize("relaxation", [False, True])
def test_dimensions_and_facets_agree_with_enumeration(relaxation):
    seen = set()
    for graph in multigraphs(300, seed=1):
        points = (relaxed_vertices if relaxation else matchings)(graph)
        assert (relaxation_dimension if relaxation else polytope_dimension)(graph) == dimension(points)
        found = [facet.edge_ids for facet in facets(graph, relaxation=relaxation)]
        assert found == facets_by_definition(points, graph.edge_count)
        seen.add(dimension(points))
    assert seen >= {-1, 0, 1, 2, 3, 4, 5}


@pytest.mark.parametrize("edges", SPLICED)
def test_graphs_on_which_the_ascent_falls_short(edges):
    points = matchings(as_graph(edges))
    assert polytope_dimension(edges) == dimension(points)
    assert [facet.edge_ids for facet in facets(edges)] == facets_by_definition(points, len(edges))


def test_large_graphs_follow_the_formulas():
    edges = families.many_bricks(200)
    cycles = len(edges) // 3
    assert (polytope_dimension(edges), relaxation_dimension(edges)) == (cycles + 1 - 200, cycles)
    assert polytope_dimension(named_graph("grid:40x40")) == relaxation_dimension(named_graph("grid:40x40")) == 39**2


def test_corner_cases():
    assert (polytope_dimension([]), relaxation_dimension([]), facets([])) == (0, 0, [])
    assert relaxation_dimension(["aa"]) == -1
    assert (relaxation_dimension(["ab", "aa", "bb"]), facets(["ab"])) == (0, [])
