"""What each command prints, judged by definitions and published values."""

import csv
import json
import re
import sys
from collections import Counter
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
import scipy.io

import families
import pmlattice as pml
from pmlattice.cli import checked_basis, outputs
from pmlattice.cli.forest_lines import branches
from pmlattice.cli.reporting import unlimited_digits
from pmlattice.errors import Undecided
from pmlattice.measures.invariants import LATTICE, STRUCTURE, Invariants

COMMANDS = ["basis", "verify", "info", "express --constant 0", "decompose", "ears"]
# vertices, edges, then the invariants in the order of LATTICE
KNOWN = {
    "petersen": (10, 15, True, True, 6, 0, 2, 1, 1),
    "c60": (60, 90, True, True, 31, 0, 1, 1, 0),
    "path:4": (4, 3, True, False, 1, 1, 1, 0, 0),
    "cycle:5": (5, 5, False, False, 0, None, None, None, None),
    "complete:0": (0, 0, True, False, 0, 0, 1, 0, 0),
}


def members_of(record):
    found = []
    for parent, flip in zip(record["parents"], record["flips"], strict=True):
        found.append((found[parent] if parent >= 0 else set()) ^ set(flip))
    return found


def is_perfect(record, edge_ids):
    ends = Counter(str(v) for edge in edge_ids for v in record["edge_list"][edge])
    return len(ends) == record["vertices"] and set(ends.values()) == {1}


@pytest.mark.parametrize("command", COMMANDS)
@pytest.mark.parametrize("name", KNOWN)
def test_every_command_answers_for_every_kind_of_graph(run, command, name):
    done = run(f"{command} {name} --json")
    assert (done.status, done.err) == (0, "")
    assert tuple(done.record[key] for key in ("vertices", "edges", *LATTICE)) == KNOWN[name]
    text = run(f"{command} {name}")
    assert text.status == 0 and text.out.startswith(f"{name}: {KNOWN[name][0]} vertices")


@pytest.mark.parametrize("command", COMMANDS)
def test_many_graphs_give_a_line_each(run, command):
    assert [record["rank"] for record in run(f"{command} - --json", "C~\nDhc\nA_\n").records] == [3, 0, 1]


@pytest.mark.parametrize("method", ["auto", "polyhedral", "lp"])
def test_json_members_are_a_basis(run, put, method):
    edges = families.petersen_splices(2)
    put("g.txt", edges)
    record = run(f"basis g.txt --json --all --method {method} --seed 3").record
    assert (record["method"], record["seed"], record["verified"]) == (method, 3, True)
    assert record["edge_list"] == [list(edge) for edge in edges]
    assert [sorted(member) for member in members_of(record)] == record["matchings"]
    assert pml.verify(edges, record["matchings"])
    assert method == "auto" or "facet" in {step["kind"] for step in record["steps"]}


def test_long_json_lists_come_in_sound_chunks(run):
    record = run("basis grid:100 --json").record
    assert record["edge_list"] == pml.named_graph("grid:100").ends.tolist()
    assert len(record["flips"]) == len(record["parents"]) == 9802
    assert is_perfect(record, record["flips"][0])


def test_the_listing_fits_a_screen_or_says_how_to_get_the_rest(run):
    def listed(command):
        return len(re.findall(r"(?m)^ +\d+: ", run(command).out))

    assert (listed("basis petersen"), listed("basis c60 --all")) == (6, 31)
    assert f"and {31 - listed('basis c60')} more: --all" in run("basis c60").out
    assert len(run("basis grid:60").out) < 500


def test_a_tutte_set_is_shown(run):
    assert "removing 3 vertices leaves 5 odd components.\nTutte set: 0 1 2\n" in run("basis k3,5").out
    assert run("basis k3,5 --json").record["tutte_set"] == [0, 1, 2]


def test_a_false_basis_from_the_solver_is_neither_shown_nor_saved(run, monkeypatch):
    def spoiled(*arguments):
        found = pml.basis(*arguments)
        found._solution.flips.rows.items[-1] ^= 1
        return found

    monkeypatch.setattr(checked_basis, "basis", spoiled)
    done = run("basis petersen -o p.basis")
    assert (done.status, done.out) == (1, "") and "checker rejects" in done.err
    assert not list(Path().iterdir())


def test_exports_hold_the_members(run):
    wanted = pml.basis(pml.named_graph("c60")).matrix().toarray()
    for suffix in ("mtx", "csv", "4ti2", "fplll"):
        assert run(f"basis c60 --export b.{suffix}").status == 0
    assert np.array_equal(scipy.io.mmread("b.mtx").toarray(), wanted)
    assert np.array_equal(np.array(list(csv.reader(Path("b.csv").read_text().splitlines()))[1:], dtype=int), wanted)
    assert np.array_equal(np.loadtxt("b.4ti2", skiprows=1), wanted)
    piped = run("basis c60 --export - --export-format fplll")
    assert piped.out == Path("b.fplll").read_text() and "rank 31" in piped.err


@pytest.mark.parametrize(
    "command",
    ["basis c60 --all", "basis c60 --export b.csv", "ears c60 --all --matchings", "express c60 --constant 1 --all"],
)
def test_quadratic_output_is_refused_past_the_limit_unless_forced(run, monkeypatch, command):
    monkeypatch.setattr(outputs, "MAX_BYTES", 1000)
    monkeypatch.setattr(outputs, "NOTABLE_BYTES", 1000)
    done = run(command)
    assert done.refused("kB", "--force") and not done.out and not list(Path().iterdir())
    done = run(command + " --force")
    said = 1000 * float(re.search(r"about ([\d.]+) kB", done.err)[1])
    assert done.status == 0 and 0.7 < said / len(Path("b.csv").read_text() if "csv" in command else done.out) < 1.3


def test_output_must_fit_the_disk(run, monkeypatch):
    usage = outputs.shutil.disk_usage(".")._replace(free=2000)
    monkeypatch.setattr(outputs.shutil, "disk_usage", lambda _: usage)
    assert run("basis c60 --export b.csv").refused("2 kB free")


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("info peterson", "did you mean petersen"),
        ("info none.g6", "no such file"),
        ("info empty.txt", "holds no graph"),
        ("info .", "directory"),
        ("info grid:99999x99999", "limit"),
        ("info k4 --format nonsense", "unknown format"),
        ("info k4 --repeats nonsense", "parallel"),
        ("info k4 --time-limit -1", "time limit"),
        ("basis k4 --method nonsense", "no method"),
        ("basis two.g6 -o two.g6", "also the input"),
        ("basis k4 -o b.x --export b.x", "another output"),
        ("basis k4 -o none/b", "folder does not exist"),
        ("basis k4 -o - --json", "standard output"),
        ("basis k4 --export b.xyz", "--export-format"),
        ("basis k4 --export-format csv", "needs --export"),
        ("basis two.g6 --export b.csv", "holds several"),
        ("ears two.g6 --draw b.svg", "holds several"),
        ("decompose k4 --draw b.xyz", "svg"),
        ("verify - -", "both"),
        ("express k4", "--constant K"),
        ("express k4 --constant nan", "takes a number"),
        ("express k4 --constant 1 --weight w", "only one"),
    ],
)
def test_bad_input_gets_one_line_and_changes_nothing(run, put, command, words):
    put("empty.txt", ""), put("two.g6", "C~\nC~\n")
    done = run(command)
    assert done.refused(words) and not done.out
    assert {path.name: path.read_text() for path in Path().iterdir()} == {"empty.txt": "", "two.g6": "C~\nC~\n"}


def test_a_bad_line_keeps_the_old_output_file(run, put):
    put("g.g6", "C~\nC~\nA!\n"), put("b.basis", "old")
    assert run("basis g.g6 -o b.basis").refused("g.g6, line 3")
    assert Path("b.basis").read_text() == "old"


def test_a_file_wins_over_a_name_and_a_folder_does_not(run, put):
    put("petersen", "a b\n"), Path("cube").mkdir()
    assert (run("info petersen --json").record["edges"], run("info cube --json").record["edges"]) == (1, 12)


def test_reading_options_and_warnings(run, put):
    put("g.txt", "a b\na b\n"), put("m.txt", "1 1 0\n1 1 1\n0 1 1\n")
    done = run("info g.txt --json")
    assert done.record["rank"] == 2 and done.err.startswith("pmlattice: warning: g.txt")
    assert run("info g.txt --json --repeats merge").record["rank"] == 1
    assert run("info m.txt --json --format matrix --bipartite").record["vertices"] == 6


@pytest.mark.parametrize("command", [*COMMANDS, "express --constant 1"])
def test_labels_reach_the_terminal_as_text(run, put, command):
    a, b = "\x1b[2J\x9b", "[red]\u202e\x7f"
    put(
        "g.json", json.dumps({"graph": {"name": a}, "edges": [[a, b], [b, "c"], ["c", "d"]], "nodes": [a, b, "c", "d"]})
    )
    done = run(f"{command} g.json")
    assert done.status < 2 and all(map(str.isprintable, (done.out + done.err).split("\n")))


def test_info_all_and_unknown(run, monkeypatch):
    assert not set(STRUCTURE) & set(run("info petersen --json").record)
    record = run("info petersen --all --json").record
    assert [record[name] for name in STRUCTURE] == [0, True, False, 10, 15, 0, False, False, False, True, True, 0, 0]

    def give_up(_):
        raise Undecided

    monkeypatch.setattr(Invariants, "birkhoff_von_neumann", property(give_up))
    assert run("info k4 --all --json").record["birkhoff_von_neumann"] == "unknown"
    assert re.search("birkhoff_von_neumann +unknown", run("info k4 --all").out)


@pytest.mark.parametrize(
    ("vector", "constant"), [("", 3), ("--constant -2", -2), ("--weight cost", 5), ("--vector v", 7)]
)
def test_express_gives_the_vector_back(run, put, vector, constant):
    put("g.csv", "source,target,weight,cost\n" + "".join(f"{u},{v},3,5\n" for u, v in families.flower_snark(5)))
    put("v", "7\n" * 30)
    record = run(f"express g.csv --json {vector}").record
    terms = list(zip(record["coordinates"], members_of(record), strict=True))
    assert [sum(times for times, member in terms if edge in member) for edge in range(30)] == [constant] * 30


def test_express_refuses_with_an_obstruction(run):
    done = run("express petersen --constant 1 --json")
    obstruction = done.record["obstruction"]
    assert (done.status, done.record["coordinates"], obstruction["kind"]) == (1, None, "parity")
    assert nx.is_isomorphic(nx.Graph(obstruction["edges"]), nx.cycle_graph(5))
    assert "twice the vector is in the lattice" in run("express petersen --constant 1").out
    assert run("express k4 --constant 0.5 --json").record["obstruction"]["sums"] == ["1/2"]


def test_express_uses_a_files_basis_and_weights(run, put):
    put("g.txt", [(u, v, 1) for u, v in pml.named_graph("c60").edges()])
    made = run("basis g.txt --seed 5 -o b --json").record
    assert run("express b --json").record["flips"] == made["flips"] != run("express b --json --seed 0").record["flips"]


def test_integers_of_any_size(run, put):
    limit, digits = sys.get_int_max_str_digits(), "7" * 5000
    assert f"+{digits} * M0" in run(f"express k4 --constant {digits} --all").out
    copies = 2200  # 2^2200 has 663 digits
    put("g.txt", [(10 * i + u, 10 * i + v) for i in range(copies) for u, v in families.PETERSEN])
    sys.set_int_max_str_digits(640)
    try:
        done = run("info g.txt --json")
        assert sys.get_int_max_str_digits() == 640
    finally:
        sys.set_int_max_str_digits(limit)
    with unlimited_digits():
        assert done.record["index"] == 2**copies


def test_decompose_json_is_a_forest_of_tight_cuts(run, put):
    put("g.txt", [*families.many_bricks(3), (0, "x"), ("x", "y")])
    record, members = run("decompose g.txt --json").record, run("basis g.txt --json --all").record["matchings"]
    forest = nx.MultiGraph([cut["pieces"] for cut in record["cuts"]])
    assert nx.is_tree(forest) and len(forest) == len(record["pieces"]) - 1
    assert sum(piece["kind"] == "brick" for piece in record["pieces"]) == record["bricks"] > 1
    for number, cut in enumerate(record["cuts"]):
        assert all(len(set(cut["edge_ids"]) & set(member)) == 1 for member in members)
        assert {"cut": number, "side": 1} in record["pieces"][cut["pieces"][0]]["vertices"]
    text = run("decompose g.txt --all").out
    assert "no perfect matching: 0-x" in text and text.count("─ cut ") == len(record["cuts"])


def test_a_barrier_is_listed_once_for_all_its_cuts(run, put):
    put("g.txt", families.many_bricks(30))
    record = run("decompose g.txt --json").record
    witnesses = [record["witnesses"][cut["witness"]] for cut in record["cuts"] if cut["kind"] == "barrier"]
    assert sum(map(len, record["witnesses"])) < record["vertices"] and len(witnesses) >= 30
    rest = nx.Graph(record["edge_list"])
    rest.remove_nodes_from(witnesses[0])
    assert sum(len(part) % 2 for part in nx.connected_components(rest)) == len(witnesses[0])


def test_a_large_tree_is_summarised(run):
    assert len(run("decompose cycle:300").out.splitlines()) < 30
    assert run("decompose cycle:300 --all").out.count("brace: 4 vertices") == 149


def test_a_deep_tree_needs_no_recursion_and_no_wide_lines():
    drawn = list(branches([1] * 5000, [(i, i + 1) for i in range(4999)], "ascii"))
    assert [branch.node for branch in drawn] == list(range(5000))
    assert drawn[-1].fork.startswith("[depth 4999]") and all(len(b.fork) < 50 and b.fork.isascii() for b in drawn)


def test_ears_cover_each_edge_once(run):
    record = run("ears petersen --json --matchings").record
    assert sorted(edge for ear in record["ears"] for edge in ear["edge_ids"]) == list(range(15))
    assert record["double_ears"] == sum(len(ear["paths"]) == 2 for ear in record["ears"]) == 2
    assert all(is_perfect(record, ear["matching"]) for ear in record["ears"])
    assert run("ears petersen").out.count(": double") == 2
    assert "more: --all" in run("ears grid:12").out
    assert "lies in no perfect matching" in run("ears path:4").out


@pytest.mark.parametrize("command", ["basis", "decompose", "ears"])
def test_draw(run, command):
    assert run(f"{command} prism --draw picture.tex").out.endswith("Drawn in picture.tex\n")
    assert "tikzpicture" in Path("picture.tex").read_text()


@pytest.mark.parametrize("command", ["ears", "decompose"])
def test_a_witness_too_large_to_draw_does_not_stop_the_answer(run, tmp_path, command):
    (tmp_path / "star.edges").write_text("".join(f"hub v{leaf}\n" for leaf in range(2001)))
    done = run(f"{command} star.edges --draw star.svg")
    assert done.status == 0 and "nothing is drawn" in done.err and not (tmp_path / "star.svg").exists()
