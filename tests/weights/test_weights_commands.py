"""`pmlattice match` and `pmlattice polytope`."""

import itertools
from fractions import Fraction
from pathlib import Path

import flint
import highspy
import networkx as nx
import numpy as np
import pytest
import weight_samples as samples
from scipy.optimize import linprog

import pmlattice as pml
import zoo
from pmlattice.cli.commands import polytope
from pmlattice.cli.wording import number_text
from pmlattice.polytope import largest

KITE = "a b 0.1\nc d 0.2\nb c 0.35\nd a 0\nd e 7\n"


def saved(graph, weight=None):
    data = None if weight is None else {"weight": weight}
    pml.write(pml.Graph(graph.vertex_count, graph.ends, edge_data=data), "g.json")
    return "g.json"


def all_matchings(graph):
    found = [[]]
    for edge, (u, v) in enumerate(graph.ends.tolist()):
        found += [[*some, edge] for some in found if u != v and not {u, v} & set(graph.ends[some].ravel())]
    return found


def test_match_against_all_matchings(run):
    for seed, edges in enumerate([*zoo.small()[::30], zoo.cycle(7), [(0, 0), (0, 1), (0, 1), (0, 2)]]):
        graph = pml.as_graph(edges)
        weight, matchings = samples.weights("fractions", graph, seed), all_matchings(graph)
        size, path = max(map(len, matchings)), saved(graph, weight)
        record = run(f"match {path} --json").record
        rest = graph.to_networkx().subgraph(
            graph.vertices(np.setdiff1d(range(graph.vertex_count), record["tutte_berge_set"]))
        )
        assert record["edge_ids"] in matchings and record["size"] == size and record["weight"] is None
        assert sum(len(part) % 2 for part in nx.connected_components(rest)) == record["odd_components"]
        assert record["odd_components"] - len(record["tutte_berge_set"]) == graph.vertex_count - 2 * size
        for (flag, extreme), more in itertools.product([("--min", min), ("--max", max)], ["", "--any-size"]):
            record = run(f"match {path} {flag} {more} --json").record
            rivals = [matching for matching in matchings if more or len(matching) == size]
            assert record["edge_ids"] in rivals
            assert Fraction(record["weight"]) == extreme(samples.total(weight, matching) for matching in rivals)


@pytest.mark.parametrize("rows", [KITE, KITE + "e f 1\n"])
def test_the_dual_in_json_is_the_proof(run, put, rows):
    [graph], record = pml.read(put("g.txt", rows)), run("match g.txt --min --json").record
    dual = record["dual"]
    odd_sets = [pml.OddSet(Fraction(each["value"]), each["vertices"], each["parent"]) for each in dual["odd_sets"]]
    proof = pml.Dual({label: Fraction(y) for label, y in dual["potentials"]}, odd_sets)
    weight = [dual["scale"] * each + Fraction(dual["bonus"]) for each in graph.edge_data["weight"]]
    best = pml.Optimum(
        record["matching"], record["edge_ids"], dual["goal"], samples.total(weight, record["edge_ids"]), proof
    )
    assert pml.verify_optimum(graph, weight, best)


def test_match_writes_and_draws(run, put):
    put("g.txt", KITE)
    done = run("match g.txt --min -o m.txt --draw m.svg")
    assert "Maximum matching of least weight: 2 edges, weight 0.3, verified" in done.out
    assert "removing 2 vertices leaves 3 odd components" in done.out and "Tutte–Berge" in Path("m.svg").read_text(
        "utf-8"
    )
    [matching] = pml.read("m.txt")
    assert matching.edges() == [("a", "b"), ("c", "d")] and sum(matching.edge_data["weight"]) == Fraction(3, 10)
    piped = run("match g.txt --min -o -")
    assert piped.out == Path("m.txt").read_text() and "weight 0.3" in piped.err
    assert "--all lists them" in run("match grid:30x30").out
    assert run("match grid:30x30 --all").out.count("-") == 450


@pytest.mark.parametrize("name", ["m.txt", "m.txt.gz", "m.csv", "m.json", "m.jsonl"])
def test_saved_weights_are_exact_and_decimals_stay_decimals(run, put, name):
    rows = "a b 0.1\nc d -1/3\ne f 7\ng h 1.00000000000000000000000000000001\n"
    put("g.txt", rows + "i j 1e-9\n")
    run(f"match g.txt --min -o {name}")
    [saved], [given] = pml.read(name), pml.read("g.txt")
    assert pml.max_weight_perfect_matching(saved).weight == sum(given.edge_data["weight"])
    assert rows in run("match g.txt --min -o -").out


def test_labels_stay_text_in_csv(run, put):
    put("g.json", '[["=1+1", "a,b"], [-1, 2]]')
    run("match g.json -o m.csv")
    assert Path("m.csv").read_text().splitlines() == ["source,target", '\'=1+1,"a,b"', "-1,2"]


@pytest.mark.parametrize(
    ("rows", "options", "warns"),
    [
        ("4 1 3\n2 0 5\n3 2 2", "--bipartite --min", True),
        ("0 0 1 2\n0 0 3 4\n1 3 0 5\n2 4 5 0", "--min", True),
        ("4 1 3\n2 0 5\n3 2 2", "--bipartite", False),
        ("4 1 3\n2 0 5\n3 2 2", "--bipartite --max --any-size", False),
        ("4 1 3\n2 6 5\n3 2 2", "--bipartite --min", False),
        ("0 6 1 2\n6 0 3 4\n1 3 0 5\n2 4 5 0", "--min", False),
        ("4 0 0\n0 0 5\n0 2 0", "--bipartite --min", False),
    ],
)
def test_a_cost_of_zero_in_a_matrix_is_not_lost_in_silence(run, put, rows, options, warns):
    put("costs.txt", rows + "\n")
    done = run(f"match costs.txt --format matrix {options}")
    assert "verified" in done.out and ("a 0 in a matrix is no edge" in done.err) == warns


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("match k4 --min --max", "only one of --min and --max"),
        ("match k4 --constant 1", "need --min or --max"),
        ("match k4 --min", "the edges have no 'weight'"),
        ("match bad.txt --min", "('b', 'c')"),
        ("match k4 -o m.gml", ".txt, .csv or .json"),
        ("match k4 -o m.svg", "--draw a picture"),
        ("match k4 --json -o -", "standard output"),
        ("match bad.txt -o bad.txt", "also the input"),
        ("match k4 --min --vector bad.txt -o bad.txt", "also an input"),
        ("polytope k4 --export k4.txt", "tells no format"),
        ("polytope k4 --relaxation", "need --export"),
        ("polytope k4 --draw k4.svg", "needs a point"),
        ("polytope c60 --export c60.ine", "--relaxation exports without them"),
        ("polytope grid:130x130 --export grid.ine", ".lp is sparse"),
    ],
)
def test_refusals(run, put, command, words):
    put("bad.txt", "a b 1\nb c\nc d 2\n")
    assert run(command).refused(words)


def test_a_wrong_answer_is_not_shown(run, monkeypatch):
    monkeypatch.setattr(
        largest, "best_matching", lambda graph, weights, goal: pml.max_weight_perfect_matching(graph, 2)
    )
    done = run("match k4 --max --constant 1")
    assert (done.status, done.out) == (1, "") and "the checker rejects" in done.err


@pytest.mark.parametrize("text", ["0", "100", "-0.5", "0.001", "12.0625", "1/3", "-7/30"])
def test_numbers_are_shown_as_they_would_be_written(text):
    assert number_text(Fraction(text)) == text


def rank(matchings, size):
    return flint.fmpz_mat([[int(edge in matching) for edge in range(size)] for matching in matchings]).rank()


def test_the_facets_are_those_of_the_definition(run):
    """Among all bounds and all odd cuts, the faces of one dimension less, each named by its vertices."""
    twice = zoo.side_by_side(zoo.PRISM, zoo.wheel(5))
    chosen = [each for each in samples.graphs()[::3] if each[1] and each[0].vertex_count <= 12]
    for graph, matchings in [*chosen, *samples.listed([zoo.PETERSEN, twice])]:
        n, ends, full = graph.vertex_count, graph.ends.tolist(), rank(matchings, graph.edge_count)
        shores = (set(shore) for size in range(3, n // 2 + 1, 2) for shore in itertools.combinations(range(n), size))
        cuts = ({edge for edge, (u, v) in enumerate(ends) if (u in shore) != (v in shore)} for shore in shores)
        faces = {frozenset(m for m in matchings if len(m & cut) == 1) for cut in cuts}
        faces |= {frozenset(m for m in matchings if edge not in m) for edge in range(len(ends))}
        record = run(f"polytope {saved(graph)} --json").record
        found = [frozenset(m for m in matchings if not m & set(ids)) for ids in record["bound_facets"]]
        found += [frozenset(m for m in matchings if len(m & set(c["edge_ids"])) == 1) for c in record["cut_facets"]]
        assert set(found) == {face for face in faces if face and rank(face, len(ends)) == full - 1}
        assert (record["dimension"], record["facets"]) == (full - 1, len(set(found)))


def test_what_is_too_large_is_left_out_and_said(run):
    record = run("polytope c60 --json").record
    assert (record["facets"], len(record["bound_facets"]), record["cut_facets"]) == (None, 90, None)
    assert "Bounds are not tested on more than 3,000 edges" in run("polytope grid:40x40").out


def read_ine(path):
    lines = [line.split() for line in Path(path).read_text().splitlines()]
    rows = np.array(lines[5:-1], dtype=int)
    assert lines[4] == [*map(str, rows.shape), "integer"] and (lines[3], lines[-1]) == (["begin"], ["end"])
    return rows, np.isin(np.arange(1, len(rows) + 1), [*map(int, lines[2][2:])])


@pytest.mark.parametrize("most_cuts", [0, 5000])
def test_the_exported_inequalities_have_the_best_matching_as_their_optimum(run, monkeypatch, most_cuts):
    """In the last three graphs, the weights favour two triangles at ½. The last needs its tight cuts."""
    monkeypatch.setattr(polytope, "MAX_CUTS", most_cuts)
    subdivided = zoo.PRISM[:8] + [(2, 6), (6, 7), (7, 5)]
    two_bricks = zoo.PRISM[:6] + [(0, 6), (1, 7), (2, 8), (3, 6), (4, 7), (5, 8), (9, 6), (9, 7), (9, 8)]
    for seed, (graph, matchings) in enumerate(
        samples.graphs()[::12] + samples.listed([zoo.PRISM, subdivided, two_bricks])
    ):
        weight, path = samples.weights("signed", graph, seed), saved(graph)
        if graph.edges()[:6] == zoo.PRISM[:6]:
            weight[:6] = [-9999] * 6
        assert run(f"polytope {path} --export p.lp").status == run(f"polytope {path} --export p.ine").status == 0
        solver = highspy.Highs()
        solver.setOptionValue("output_flag", False)
        solver.readModel("p.lp")
        solver.changeColsCost(len(weight), np.arange(len(weight)), np.array(weight, dtype=float))
        solver.run()
        rows, is_equation = read_ine("p.ine")
        program = linprog(
            weight,
            -rows[~is_equation, 1:],
            rows[~is_equation, 0],
            -rows[is_equation, 1:],
            rows[is_equation, 0],
            (None, None),
        )
        if matchings:
            least = min(samples.total(weight, matching) for matching in matchings)
            assert [solver.getObjectiveValue(), program.fun] == pytest.approx([float(least)] * 2)
        else:
            assert solver.getModelStatus() == highspy.HighsModelStatus.kInfeasible and not program.success


def test_a_point_inside_and_outside(run, put):
    put("m.csv", "0.5,0.3,0.2\n0.2,0.5,0.3\n0.3,0.2,0.5\n")
    record = run("polytope m.csv --bipartite --weight weight --json --draw l.svg").record
    assert [term["probability"] for term in record["lottery"]] == ["1/2", "3/10", "1/5"]
    assert record["in_polytope"] and "3/10" in Path("l.svg").read_text("utf-8")
    put("prism.txt", [(*edge, "1/2" if number < 6 else 0) for number, edge in enumerate(zoo.PRISM)])
    done = run("polytope prism.txt --weight weight --json")
    assert done.status == 1 and done.record["violated"]["edge_ids"] == [6, 7, 8]
    assert "Not in the polytope: the cut around an odd set of 3" in run("polytope prism.txt --weight weight").out


@pytest.mark.parametrize(
    ("rows", "probabilities"),
    [
        ("0.25 0.75\n0.75 0.25\n", ["3/4", "1/4"]),
        ("1/3,1/3,1/3\n" * 3, ["1/3"] * 3),
        ("1/2 1/2 0 0\n0 1/2 1/2 0\n0 0 1/2 1/2\n1/2 0 0 1/2\n", ["1/2"] * 2),
    ],
)
def test_a_doubly_stochastic_matrix_is_read_as_one(run, rows, probabilities):
    done = run("polytope - --bipartite --weight weight --json", rows)
    assert [term["probability"] for term in done.record["lottery"]] == probabilities and not done.err
