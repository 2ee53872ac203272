import json
import re
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import pmlattice as pml
from pmlattice.cli.reporting import unlimited_digits

WEIGHTED = [("a", "b", 2), ("b", "c", 1), ("c", "d", 0.25), ("d", "a", 3)]


def test_count(run, put):
    put("g.txt", WEIGHTED)
    assert run("count g.txt").out.endswith("Perfect matchings: 2\n")
    assert run("count g.txt --weight weight").out.endswith(": 3.5\n")
    record = run("count g.txt --weight weight --probabilities --json").record
    assert (record["count"], record["perfect_matchings"]) == ("7/2", None)
    assert record["probabilities"] == ["1/7", "6/7", "1/7", "6/7"] and record["edge_list"][0] == ["a", "b"]
    assert "a-b         0.500000  1/2" in run("count g.txt --probabilities").out
    assert run("count k3 --probabilities --json").record["count"] == 0


def test_long_counts_print(run, put):
    put("g.txt", [(f"a{i}", f"b{i}") for i in range(4400) for _ in range(10)])
    digits = "1" + "0" * 4400
    assert run("count g.txt --repeats parallel").out.endswith(f"(4,401 digits): {digits}\n")
    assert digits in run("info g.txt --repeats parallel --columns perfect_matchings").out.replace(",", "")
    assert digits in run("census g.txt --repeats parallel --columns perfect_matchings --csv --jobs 1").out
    printed = run("count g.txt --repeats parallel --json").out
    with unlimited_digits():
        assert json.loads(printed)["count"] == 10**4400


def test_list(run, put):
    put("g.txt", WEIGHTED)
    assert run("list g.txt --weight weight").out == "a-b c-d  # weight 2.25\nb-c d-a  # weight 4\n"
    assert run("list g.txt --through c-b").out == run("list g.txt --avoiding 0,c-d").out == "b-c d-a\n"
    assert len({tuple(record["edge_ids"]) for record in run("list k6 --json").records}) == 15
    assert run("list c60 -n 7").out.count("\n") == 7
    assert run("list -", "C~\nBw\n").out.count("#") == 2
    assert run("list k3") == (0, "", "pmlattice: k3: there is no such perfect matching\n")


def test_list_ends_with_its_pipe():
    command = [sys.executable, "-m", "pmlattice", "list", "grid:30"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline().count(b"-") == 450
        process.stdout.close()
        assert (process.wait(60), process.stderr.read()) == (141, b"")


def test_sample(run):
    expected = pml.random_perfect_matchings(pml.named_graph("c60"), 3, 5)
    assert [r["edge_ids"] for r in run("sample c60 -n 3 --seed 5 --json").records] == [m.edge_ids for m in expected]
    assert "no perfect matching" in run("sample k3").err


def test_refusals(run, put):
    put("g.txt", [("a", "b", -1)])
    assert run("sample g.txt --weight weight").refused("g.txt", "negative")
    assert run("list k4 --through 0-9").refused("--through", "0-9")
    assert run("count k100").refused("k100", "wider than")
    assert run("count grid:40 --time-limit 0").refused("time limit")
    assert run("count grid:50 --draw x.svg").refused("cannot draw")
    assert run("sample hexagon:2,3").refused("three whole numbers")


@pytest.mark.parametrize(("name", "colours"), [("aztec:8", 4), ("grid:6x9", 4), ("hexagon:3,4,5", 3)])
def test_tiles_fit_together(run, name, colours):
    """They have no hole and no overlap: the sides that are not shared make one closed curve."""
    assert run(f"sample {name} --draw x.svg").status == run(f"list {name} -n 3 --draw x.tex").status == 0
    tiles = re.findall(r'<polygon points="(.*?)" fill="(.*?)"', Path("x.svg").read_text())
    assert (len(tiles), len({fill for _, fill in tiles})) == (pml.named_graph(name).vertex_count // 2, colours)
    outline = nx.Graph()
    for points, _ in tiles:
        corners = np.array([point.split(",") for point in points.split()], float)
        if colours == 4:  # a long side of a domino is two sides of squares
            corners = np.insert(corners, [1, 3], [corners[:2].mean(axis=0), corners[2:].mean(axis=0)], axis=0)
        keys = [tuple(corner) for corner in np.floor(corners / 2 + 0.3).tolist()]
        for side in zip(keys, keys[1:] + keys[:1], strict=True):
            (outline.remove_edge if outline.has_edge(*side) else outline.add_edge)(*side)
    assert len(nx.cycle_basis(outline)) == 1


def test_widths_are_probabilities(run):
    run("count c60 --draw x.svg")
    widths = sorted(set(map(float, re.findall(r'#1c80cf" stroke-width="(.*?)"', Path("x.svg").read_text()))))
    assert len(widths) == 2 and widths[0] / widths[1] == pytest.approx(float(Fraction(7, 11)), abs=0.01)
    assert "more than the picture holds" in run("list c60 --draw x.svg").err
