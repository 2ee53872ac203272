"""Files that mean what their own programs take them to mean: weights, arcs, padding and multiplicities."""

import json
import math
import shutil
import subprocess

import networkx as nx
import pytest
from format_samples import BANNER, expected, load, one, shape

import pmlattice as pml

SQUARE = [(0, 1), (1, 2), (2, 3), (0, 3)]


def weights(graph):
    return list(graph.edge_data["weight"])


@pytest.mark.parametrize("padding", [b"~", b"~~", b"~~~~~~~", b"~??"])
def test_sparse6_with_extra_padding(padding):
    assert shape(one(b":I`ES@obGkqegW~" + padding)) == shape(pml.as_graph(nx.from_sparse6_bytes(b":I`ES@obGkqegW~")))
    for order in range(2, 40):
        line = nx.to_sparse6_bytes(nx.gnm_random_graph(order, order, order), header=False).strip() + padding
        assert shape(one(line)) == expected(order, nx.from_sparse6_bytes(line).edges())


def test_sparse6_with_edges_after_its_end_is_damaged():
    with pytest.raises(pml.InputError, match="names vertex"):
        load(":I`ES@ob~~~GkqegW~")


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph])
@pytest.mark.parametrize("dump", [nx.adjacency_data, nx.cytoscape_data, nx.to_dict_of_dicts, lambda graph: graph.adj])
def test_json_of_networkx_keeps_weights_and_parallel_edges(kind, dump):
    source = kind([(u, v, {"weight": 2 + i}) for i, (u, v) in enumerate([*SQUARE, (0, 1)])])
    graph = one(json.dumps(dump(source), default=dict))
    found = sorted(
        (*sorted(map(int, pair)), weight) for pair, weight in zip(graph.edges(), weights(graph), strict=True)
    )
    assert found == sorted((*sorted((u, v)), weight) for u, v, weight in source.edges(data="weight"))


def test_neighbours_that_are_objects():
    assert weights(one('{"a": [{"id": "b", "weight": 3}], "b": [{"id": "a", "weight": 3}]}')) == [3]


@pytest.mark.parametrize(
    "text",
    [
        BANNER + "coordinate integer symmetric\n4 4 4\n2 1 1\n3 2 1\n4 3 1\n4 1 1\n",
        BANNER + "array real symmetric\n4 4\n" + "\n".join("0101010010"),
        "0 1 0 1\n1 0 1 0\n0 1 0 1\n1 0 1 0\n",
        "[[0,1,0,1],[1,0,1,0],[0,1,0,1],[1,0,1,0]]",
    ],
)
def test_weights_that_are_all_1(run, text):
    assert weights(one(text)) == [1] * 4
    assert run("express - --json", text).record["coordinates"] == [1, 1]


def test_a_pattern_has_no_weights():
    assert not one(BANNER + "coordinate pattern symmetric\n2 2 2\n1 1\n2 1\n").edge_data


def test_ones_on_the_diagonal_suggest_two_sides():
    assert one("1 1 1\n" * 3, "--bipartite").edge_count == 3
    assert one("1 1 1\n" * 3, bipartite=True).edge_count == 9


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("strict graph { a -- b [weight=1]; b -- a [weight=5] }", [5]),
        ("strict graph { a -- b [weight=4]; b -- a [color=red] }", [4]),
        ("strict graph { a -- b [weight=4]; edge [weight=9]; b -- a -- c }", [4, 9]),
        ("strict graph { a -- b; a -- {b c} [weight=2] }", [2, 2]),
        ("graph { a -- b [key=x, weight=1]; b -- a [key=x, weight=5] }", [5]),
    ],
)
def test_dot_names_an_edge_again(text, found):
    assert weights(one(text)) == found
    assert one(text, repeats="parallel").edge_count == len(found) + 1


NODES = [{"id": v} for v in range(4)]
ARCS = [{"source": u, "target": v} for u, v in [*SQUARE, (1, 0)]]


@pytest.mark.parametrize(
    "document",
    [
        nx.cytoscape_data(nx.DiGraph([*SQUARE, (1, 0)])),
        {"directed": True, "elements": [{"data": item} for item in NODES + ARCS]},
        {"directed": True, "graph": {"nodes": NODES, "edges": ARCS}},
        {"directed": True, "graphs": [{"nodes": NODES, "edges": ARCS}]},
        {"graph": {"directed": True}, "nodes": NODES, "edges": ARCS},
        {"nodes": NODES, "edges": [arc | {"directed": True} for arc in ARCS]},
        {"options": {"type": "mixed"}, "nodes": NODES, "edges": ARCS},
    ],
)
def test_arcs_wherever_json_declares_them(document):
    (graph,), (warning,) = load(json.dumps(document))
    assert pml.basis(graph).rank == 2 and "arcs" in warning


def test_a_wrapper_around_something_else():
    with pytest.raises(pml.InputError, match="edge 0 is neither"):
        load('{"graph": {"nodes": [], "elements": [1]}}')


@pytest.mark.parametrize("encoding", ["latin-1", "utf-8"])
@pytest.mark.parametrize("rungs", [13, 14, 18, 32, 49])
def test_plantri_past_z(rungs, encoding):
    prism = nx.circular_ladder_graph(rungs)
    line = f"{2 * rungs} " + ",".join("".join(chr(97 + v) for v in prism[u]) for u in range(2 * rungs)) + "\n"
    graphs, warnings = load(2 * line.encode(encoding))
    assert [shape(graph) for graph in graphs] == [expected(2 * rungs, prism.edges)] * 2 and not warnings


def test_plantri_on_two_vertices():
    assert shape(one("2 bbb,aaa\n")) == expected(2, [(0, 1)] * 3)


@pytest.mark.parametrize(
    "line",
    [
        "4 4  0 2 2 0 3 1 1 2 1 1 3 2",
        "4 4 0 2 2 0 3 1 1 2 1 1 3 2",
        "4 4 4  0 2 2 0 3 1 1 2 1 1 3 2",
        "4 4 0 0 1 1  0 2 2 0 3 1 1 2 1 1 3 2",
        "4  0 0 2 1 0 1 2 0 0 0",
        "2 2  2 1  1 2",
    ],
)
def test_multig(line):
    for copies in (1, 2):
        graphs, warnings = load(f"{line}\n" * copies)
        assert [*map(shape, graphs)] == [expected(4, [(0, 2), (0, 2), (0, 3), (1, 2), (1, 3), (1, 3)])] * copies
        assert not warnings


def test_the_relatives_and_faults_of_multig():
    assert shape(one("2 1  0 1 3\n")) == expected(2, [(0, 1)] * 3)
    assert shape(one("4 4 0 0 0 1  0 1 1 2 2 3 0 3\n")) == expected(4, SQUARE)
    assert shape(one("4 5 0 1 1 0 1 2 2 3 3 0\n", "arcs")) == expected(4, SQUARE)
    assert one("4 1 0 1\n5 1 0 1\n").edges() == [(4, 1), (5, 1)]
    with pytest.raises(pml.InputError, match="line 3: expected 'n e'"):
        load("4 2  0 1 2 2 3 1\n" * 2 + "4 2  0 1 2 2\n")
    with pytest.raises(pml.TooLarge):
        load("2 1  0 1 999999999999\n")


@pytest.mark.skipif(not shutil.which("nauty-multig"), reason="needs nauty")
@pytest.mark.parametrize("style", ["-T", "-G", "-A"])
def test_what_multig_writes(style):
    simple = subprocess.run(["nauty-geng", "-cq", "6"], capture_output=True, check=True).stdout
    graphs, _ = load(
        subprocess.run(["nauty-multig", "-qr3", style], input=simple, capture_output=True, check=True).stdout
    )
    assert len(graphs) == 6 and {degree for graph in graphs for _, degree in graph.to_networkx().degree} == {3}


def test_pace_with_an_order_of_the_vertices():
    for order in ("1\n3\n2\n4\n", ""):
        assert one(f"p ocr 2 2 3 2\n{order}1 3\n2 3\n2 4\n").edges() == [(1, 3), (2, 3), (2, 4)]
    with pytest.raises(pml.InputError, match="line 6: expected two vertices"):
        load("p ocr 2 2 3 2\n1\n3\n2\n4\n1\n2 3\n2 4\n")


@pytest.mark.parametrize("entry", ["nan", "-nan", "NaN", "inf", "-Infinity"])
@pytest.mark.parametrize(
    "template",
    [
        BANNER + "coordinate real symmetric\n4 4 2\n2 1 X\n4 3 2\n",
        BANNER + "coordinate real skew-symmetric\n4 4 2\n2 1 X\n4 3 2\n",
        BANNER + "array real symmetric\n4 4\n" + "\n".join("0X00000020"),
        "p edge 4 2\ne 1 2 X\ne 3 4 2\n",
        "*Vertices 4\n*Matrix\n0 X 0 0\nX 0 0 0\n0 0 0 2\n0 0 2 0\n",
    ],
)
def test_a_weight_that_is_not_finite(run, template, entry):
    text = template.replace("X", entry)
    (graph,), _ = load(text)
    assert shape(graph) == expected(4, [(0, 1), (2, 3)]) and not math.isfinite(weights(graph)[0])
    assert run("basis - -o stored", text).status == 0
    assert run("express stored").refused("not a finite number")
