"""Other libraries' graphs, and graphs by name."""

import itertools
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from scipy import sparse

import pmlattice as pml
from pmlattice.errors import InputError, TooLarge
from pmlattice.inputs.convert import as_graph
from pmlattice.inputs.named import NAMES, is_name, named_graph


def test_networkx_keeps_order_isolated_vertices_and_data():
    source = nx.MultiGraph(name="sample")
    source.add_nodes_from((v, {"pos": (v, -v)}) for v in [3, 1, 2, 0])
    source.add_edges_from([(1, 2, {"weight": 5}), (3, 1), (1, 2), (2, 2)])
    graph = as_graph(source)
    assert (list(graph.labels), graph.name, graph.edges()) == ([3, 1, 2, 0], "sample", list(source.edges()))
    assert graph.edge_data == {"weight": [None, 5, None, None]}
    assert graph.positions[0].tolist() == [3, -3]
    assert as_graph(nx.Graph()).vertex_count == 0


def test_rustworkx_with_a_removed_node():
    rustworkx = pytest.importorskip("rustworkx")
    source = rustworkx.PyGraph()
    source.add_nodes_from("abcd")
    source.add_edges_from([(0, 1, 1), (3, 2, 7), (0, 3, None)])
    source.remove_node(1)
    graph = as_graph(source)
    assert (list(graph.labels), graph.edges(), graph.edge_data) == ([0, 2, 3], [(3, 2), (0, 3)], {"weight": [7, None]})
    with pytest.raises(InputError, match="to_undirected"):
        as_graph(rustworkx.PyDiGraph())


def test_igraph():
    igraph = pytest.importorskip("igraph")
    graph = as_graph(igraph.Graph(3, [(0, 1)], vertex_attrs={"name": list("abc")}, edge_attrs={"weight": [2]}))
    assert (graph.vertex_count, graph.edges(), graph.edge_data) == (3, [("a", "b")], {"weight": [2]})
    with pytest.raises(InputError, match="as_undirected"):
        as_graph(igraph.Graph(directed=True))


@pytest.mark.parametrize("kind", [sparse.csr_array, sparse.coo_matrix, sparse.dok_array, sparse.lil_matrix])
def test_sparse_matrices(kind):
    with pytest.warns(pml.InputWarning, match="not symmetric"):
        graph = as_graph(kind(np.array([[9, 0, 2, 0], [3, 0, 0, 0], [5, 4, 0, 0], [0, 0, 0, 0]])))
    assert (graph.vertex_count, graph.edges()) == (4, [(0, 1), (0, 2), (1, 2)])
    assert graph.edge_data == {"weight": [3, 2, 4]}
    assert as_graph(kind(np.array([[1, 0, 1]]))).edges() == [("r0", "c0"), ("r0", "c2")]


@pytest.mark.parametrize("pairs", [[(5, 3), (3, 4), (9, 5)], [(-1, 2**40), (0, -1), (0, 0)]])
def test_arrays_and_iterables(pairs):
    for form in (np.array(pairs), np.asfortranarray(pairs), iter(pairs), map(list, pairs)):
        assert as_graph(form).edges() == pairs
    assert as_graph([(1, 2), (2.0, "a"), (3, np.int64(1))]).ends.tolist() == [[0, 1], [1, 2], [3, 0]]
    assert as_graph([frozenset("ba")]).edges() == [("a", "b")]


@pytest.mark.parametrize(
    ("source", "advice"),
    [
        (nx.DiGraph(), "to_undirected"),
        (np.eye(3, dtype=int), "csr_array"),
        (np.array([[0, 1], [1, 0]]), "may be a matrix"),
        ({0: [1]}, "networkx.Graph"),
        ("graph.g6", "pmlattice.read"),
        (Path("graph.g6"), "pmlattice.read"),
        (None, "neither a graph"),
        ([(0, 1, 2)], "edge 0"),
        ([(0, [])], "not hashable"),
    ],
)
def test_refusals_say_what_to_do(source, advice):
    with pytest.raises(InputError, match=advice):
        as_graph(source)


@pytest.mark.parametrize(
    ("name", "reference"),
    [
        ("Petersen", nx.petersen_graph()),
        ("K4", nx.complete_graph(4)),
        ("k3,3", nx.complete_bipartite_graph(3, 3)),
        ("prism", nx.circular_ladder_graph(3)),
        ("prism:5", nx.circular_ladder_graph(5)),
        ("cube", nx.cubical_graph()),
        ("dodecahedron", nx.dodecahedral_graph()),
        ("icosahedron", nx.icosahedral_graph()),
        ("heawood", nx.heawood_graph()),
        ("pappus", nx.pappus_graph()),
        ("desargues", nx.desargues_graph()),
        ("grid:3x4", nx.grid_2d_graph(3, 4)),
        ("wheel:5", nx.wheel_graph(6)),
        ("cycle:5", nx.cycle_graph(5)),
        ("path:4", nx.path_graph(4)),
        ("ladder:4", nx.ladder_graph(4)),
        ("mobius:4", nx.circulant_graph(8, [1, 4])),
        ("hypercube:4", nx.hypercube_graph(4)),
    ],
)
def test_named_graphs(name, reference):
    assert nx.is_isomorphic(named_graph(name).to_networkx(), nx.MultiGraph(reference))


def test_c60_and_a_flower_snark():
    c60, snark = (nx.Graph(named_graph(name).edges()) for name in ("c60", "flower_snark:5"))
    assert sorted(map(len, nx.simple_cycles(c60, 6))) == [5] * 12 + [6] * 20
    assert nx.is_planar(c60) and not nx.is_planar(snark)
    assert (nx.girth(snark), {degree for graph in (c60, snark) for _, degree in graph.degree}) == (5, {3})


@pytest.mark.parametrize("name", NAMES)
def test_every_listed_name_works(name):
    graph = named_graph(name)
    assert is_name(name) and graph.name == name
    assert graph.positions is None or len(np.unique(graph.positions.round(6), axis=0)) == graph.vertex_count


def test_bad_names():
    assert not is_name("petersen.g6")
    for name, message in [("peterson", "did you mean petersen"), ("grid:axb", "grid:8x8"), ("cycle:2", "starts at 3")]:
        with pytest.raises(InputError, match=message):
            named_graph(name)
    with pytest.raises(InputError, match="is text"):
        named_graph(5)
    for name in ("k100000", "hypercube:999999999999", "grid:" + "9" * 5000):
        with pytest.raises(TooLarge):
            named_graph(name)


@pytest.mark.parametrize(
    ("rows", "rank"),
    [([[1, 1, 0], [0, 1, 1], [1, 0, 1]], 2), ([[1, 1, 0], [1, 0, 1], [0, 1, 1]], 2), ([[1] * 3] * 3, 5)],
)
def test_a_square_biadjacency_matrix(rows, rank):
    with pytest.warns(pml.InputWarning, match="bipartite=True"):
        assert as_graph(sparse.csr_array(rows)).vertex_count == 3
    for matrix in (sparse.csr_array(rows), np.array(rows), rows):
        graph = as_graph(matrix, bipartite=True)
        assert pml.basis(graph).rank == rank and set(graph.edge_data["weight"]) == {1}


@pytest.mark.parametrize("source", [nx.path_graph(2), "petersen", [(0, 1), (1, 2)], [[1], [1, 0]], ["ab"]])
def test_bipartite_is_for_matrices(source):
    with pytest.raises(InputError, match="bipartite=True"):
        as_graph(source, bipartite=True)


def test_what_read_gives(put):
    assert pml.basis(pml.read(put("one.g6", "IheA@GUAo\n"))).rank == 6
    assert pml.invariants([nx.complete_graph(4)]).rank == 3
    for several in (pml.read(put("two.g6", "C~\nCl\n")), itertools.repeat(named_graph("k4"))):
        with pytest.raises(InputError, match=r"several graphs.*next\(read"):
            pml.basis(several)


@pytest.mark.parametrize(
    "text",
    ["petersen", "IheA@GUAo", b"IheA@GUAo", b">>graph6<<IheA@GUAo\n", ":I`ES@obGkqegW~", "generalized_petersen:5,2"],
)
def test_text(text):
    assert nx.is_isomorphic(as_graph(text).to_networkx(), nx.MultiGraph(nx.petersen_graph()))
    assert pml.basis(text).index == 2


def test_text_that_is_no_graph():
    for text, advice in [
        ("peterson", "did you mean petersen"),
        ("IheA@GUA", "cut short"),
        ("", "neither"),
        ("é", "neither"),
    ]:
        with pytest.raises(InputError, match=advice):
            as_graph(text)
