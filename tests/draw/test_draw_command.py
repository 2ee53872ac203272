"""`pmlattice draw`, the options of a picture, --graph, and coordinates from files and graph objects."""

import json
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from test_draw_pictures import bold_edges, elements, texts
from test_draw_results import red_count, vertices_with

import pmlattice as pml
from pmlattice.cli.app import COMMANDS
from pmlattice.draw import style

CORNERS = {"a": (0.0, 0.0), "b": (3.0, 0.5), "c": (2.0, -1.0), "d": (-1.0, 4.0)}
THREE = "C~\nIheA@GUAo\nE{Sw\n"  # K4, the Petersen graph and the prism
DRAWING = ["basis", "express --constant 1", "decompose", "ears", "match", "count", "list", "sample -n 2", "cover"]


def picture():
    return Path("a.svg").read_bytes()


def test_draw_marks_edges_vertices_and_a_shore(run):
    done = run("draw petersen --edges 0-1,7-9 --vertices 8,2 --shore 0,1,2,3,4 -o a.svg --no-captions")
    assert (done.status, done.out) == (0, "Drawn in a.svg\n")
    assert bold_edges(picture(), 10) == [{frozenset((0, 1)), frozenset((7, 9))}] and red_count(picture()) == 5
    assert vertices_with(picture(), "stroke", style.VERMILION) == {2, 8}
    assert vertices_with(picture(), "fill", style.PALE_BLUE) == {0, 1, 2, 3, 4}


def test_each_list_of_edges_has_a_panel(run):
    run("draw cycle:4 --edges 0-1,3-2 --edges 1,3 -o a.svg")
    assert bold_edges(picture(), 4) == [{frozenset(pair) for pair in m} for m in ([(0, 1), (2, 3)], [(1, 2), (0, 3)])]


@pytest.mark.parametrize(
    ("command", "says"),
    [
        ("draw petersen", "Missing option"),
        ("draw petersen -o a.svg --edges 0-2", "--edges: '0-2' is not an edge"),
        ("draw petersen -o a.svg --shore 0,x", "--shore: 'x' is not a vertex"),
        ("draw petersen -o a.jpg", "must end in"),
        ("draw cycle:2002 -o a.svg", "limit for a picture"),
        ("basis petersen --width 12cm", "need --draw FILE"),
        ("basis petersen --draw a.svg --panels 2-6", "no panel 6"),
        ("cover petersen --draw a.svg --columns 3", "--across 3"),
        ("draw three.g6 -o a.svg", "choose one with --graph K"),
        ("explain three.g6", "choose one with --graph K"),
        ("basis three.g6 --graph 4", "three.g6 holds 3 graphs"),
        ("info petersen --graph 2", "holds 1 graph"),
    ],
)
def test_refusals(run, put, command, says):
    put("three.g6", THREE)
    done = run(command)
    assert done.status == 2 and says in done.err and not Path("a.svg").exists()


@pytest.mark.parametrize("command", [*DRAWING, "polytope --constant 1/3"])
def test_every_drawing_command_takes_the_options(run, put, command):
    put("three.g6", THREE)
    done = run(f"{command} three.g6 --graph 3 --draw a.svg --panels 0 --across 1 --width 300 --no-labels --no-captions")
    assert done.status == 0 and not done.out.startswith("\n")
    assert len(elements(picture(), "circle")) == 6 and not texts(picture()) and b'width="300"' in picture()


@pytest.mark.parametrize(
    ("command", "says"),
    [
        ("express petersen --constant 2", "+1 × M5"),
        ("express petersen --constant 1", "not in the lattice: parity"),
        ("polytope petersen --constant 1", "No: the sum is 3"),
        ("decompose k1,3", "A Tutte set of 1 vertex"),
        ("ears k1,3", "leaves 3 odd components"),
        ("cover k1,3", "leaves 3 odd components"),
    ],
)
def test_terms_and_refusals_are_drawn(run, command, says):
    assert "Drawn in a.svg" in run(f"{command} --draw a.svg").out and says in " ".join(texts(picture()))


def test_graph_k_is_read_though_others_are_malformed(run, put):
    put("three.g6", THREE.replace("C~", "C~\nC~~~") + "C")
    assert json.loads(run("info three.g6 --graph 3 --json").out)["petersen_bricks"] == 1
    assert run("census three.g6 --graph 3 --where brick").out == "IheA@GUAo\n"


def test_graph_k_is_verified_against_its_own_basis(run, put):
    put("three.g6", THREE)
    run("basis three.g6 -o all.basis"), run("basis three.g6 --graph 2 -o one.basis")
    for words in ("all.basis", "three.g6 all.basis", "three.g6 one.basis"):
        assert "rank 6, index 2" in run(f"verify {words} --graph 2").out
    assert run("verify three.g6 one.basis --graph 3").status == 1


@pytest.mark.parametrize("name", [name for name in COMMANDS if name != "completion"])
def test_every_command_takes_graph_k(run, name):
    assert "--graph K" in run(f"{name} --help").out


def test_graph_k_chooses_a_molecule(run, put):
    pytest.importorskip("rdkit")
    put("two.smi", "c1ccccc1 benzene\nc1ccc2ccccc2c1 naphthalene\n")
    assert run("kekule two.smi --draw a.svg").refused("--graph K")
    assert run("kekule two.smi --graph 2 --draw a.svg --json").record["structures"] == 3 and Path("a.svg").exists()


def square(attributes):
    graph = nx.cycle_graph(CORNERS)
    nx.set_node_attributes(graph, {label: attributes(*point) for label, point in CORNERS.items()})
    return graph


ATTRIBUTES = [
    lambda x, y: {"x": x, "y": y, "position": "left back"},
    lambda x, y: {"pos": f"{x},{y}!"},
    lambda x, y: {"position": f"({x}, {y})", "x": "other"},
    lambda x, y: {"Longitude": x, "Latitude": y},
]


@pytest.mark.parametrize("attributes", ATTRIBUTES)
def test_coordinates_in_files_and_objects(attributes, tmp_path):
    graph = square(attributes)
    nx.write_graphml(graph, tmp_path / "a.graphml"), nx.write_gml(graph, tmp_path / "a.gml")
    (tmp_path / "a.json").write_text(json.dumps({"nodes": [{"id": v, **graph.nodes[v]} for v in graph], "links": []}))
    nodes = (f"{v} [{','.join(f'{key}={json.dumps(str(x))}' for key, x in graph.nodes[v].items())}]" for v in graph)
    (tmp_path / "a.dot").write_text("graph {" + ";".join(nodes) + "; a -- b}")
    for one in (pml.as_graph(graph), *(next(pml.read(path)) for path in tmp_path.iterdir())):
        assert np.array_equal(one.positions, [*CORNERS.values()])
    assert np.array_equal(pml.as_graph(one.to_networkx()).positions, one.positions)


def test_coordinates_of_other_libraries():
    igraph, rustworkx = pytest.importorskip("igraph"), pytest.importorskip("rustworkx")
    ring, shared = igraph.Graph.Ring(4), nx.cycle_graph(CORNERS)
    ring["layout"], shared.graph["pos"] = igraph.Layout([*CORNERS.values()]), CORNERS
    plain = square(lambda x, y: {"pos": np.array([x, y])})
    for graph in (ring, shared, igraph.Graph.from_networkx(plain), rustworkx.networkx_converter(plain, True)):
        assert np.array_equal(pml.as_graph(graph).positions, [*CORNERS.values()])


def test_the_command_draws_at_the_files_coordinates(run):
    nx.write_graphml(square(ATTRIBUTES[0]), "a.graphml")
    run("draw a.graphml -o a.svg")
    found = np.array([complex(float(dot.get("cx")), -float(dot.get("cy"))) for dot in elements(picture(), "circle")])
    scales = (found[1:] - found[0]) / np.array([complex(*point) for point in CORNERS.values()][1:])
    assert np.allclose(scales, abs(scales[0]), atol=0.1)
