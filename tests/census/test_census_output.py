import csv
import gzip
import io
import json
from collections import Counter

import networkx as nx
import pytest
from census_tools import C4, K4, P3, PETERSEN, PRISM, census, random_lines, saved, started, without_shortcut

import brute
import zoo
from pmlattice.census.output import cell
from pmlattice.errors import TooLarge, Undecided
from pmlattice.measures import invariants
from pmlattice.polytope import birkhoff


def test_the_cubic_graphs_on_16_vertices_through_a_pipe():
    lines = zoo.nauty("geng", "-qc", "-d3", "-D3", 16)
    assert lines.count(b"\n") == 4060
    with started("--where", "matching_covered", "--count") as process:
        assert (*process.communicate(lines), process.returncode) == (b"3874\n", b"", 0)


def test_every_mode_agrees_with_the_definitions(tmp_path):
    lines = random_lines(120)
    path = saved(tmp_path, *lines)
    facts = [brute.lattice_invariants(list(nx.from_graph6_bytes(line).edges)) for line in lines]
    kept = [
        (n, line.decode(), fact)
        for n, (line, fact) in enumerate(zip(lines, facts, strict=True), 1)
        if fact["rank"] != 3
    ]
    where = (path, "--where", "rank != 3")
    assert 0 < len(kept) < len(lines)
    assert census(*where) == (0, "".join(line + "\n" for _, line, _ in kept), "")
    assert census(*where, "--count").out == f"{len(kept)}\n"
    rows = [*map(json.loads, census(*where, "--json").out.splitlines())]
    assert [(row["line"], row["graph"], {key: row[key] for key in invariants.LATTICE}) for row in rows] == [
        (n, line, dict.fromkeys(invariants.LATTICE) | fact) for n, line, fact in kept
    ]
    assert {row.pop("format") for row in rows} == {"graph6"}
    assert list(csv.DictReader(io.StringIO(census(*where, "--csv").out))) == [
        {key: value if isinstance(value, str) else json.dumps(value).replace("null", "") for key, value in row.items()}
        for row in rows
    ]
    table = map(json.loads, census(*where, "--by", "rank,bricks", "--json").out.splitlines())
    assert [((row["rank"], row["bricks"]), row["count"]) for row in table] == sorted(
        Counter((fact["rank"], fact.get("bricks")) for _, _, fact in kept).items()
    )


def test_tables_and_counts(tmp_path):
    path = saved(tmp_path, PETERSEN, P3, K4, C4, K4)
    assert census(path, "--by", "brick").out == "brick  count\nfalse      1\n true      3\n none      1\n"
    assert census(path, "--by", "vertices, index", "--csv").out == "vertices,index,count\n3,,1\n4,1,3\n10,2,1\n"
    assert census(path, "--count", "--json").out == '{"count": 5, "format": "graph6"}\n'
    assert census(path, "--count", "--csv").out == "count\n5\n"
    assert census("petersen", "--csv", "--columns", "rank").out == "line,name,graph,rank\n1,petersen,IheA@GUAo,6\n"
    assert list(json.loads(census("k4", "--json", "--columns", "all").out))[5:] == [
        *invariants.LATTICE,
        *invariants.STRUCTURE,
        "format",
    ]


def test_no_graphs(tmp_path):
    path = saved(tmp_path)
    assert census(path) == (0, "", f"pmlattice: warning: {path} holds no graph\n")
    assert census(path, "--csv", "--columns", "rank").out == "line,name,graph,rank\n"


def test_an_index_of_any_size_is_written_in_full():
    assert cell(10**5000) == "1" + "0" * 5000


def test_only_what_is_asked_is_computed(tmp_path, monkeypatch):
    without_shortcut(monkeypatch)
    asked = []
    monkeypatch.setattr(invariants, "basis", lambda graph: asked.append(graph.vertex_count) or "basis")
    path = saved(tmp_path, PETERSEN, P3, K4)
    assert (census(path, "--where", "brick", "--count").out, asked) == ("2\n", [])
    assert (census(path, "--where", "rank == 5 and vertices < 4", "--count", "-j", 1).out, asked) == ("1\n", [3])


def test_bad_lines_are_reported_and_the_rest_goes_on(tmp_path):
    path = saved(tmp_path, K4, b"A!", b"", C4, b"~", PETERSEN, K4, K4)
    status, out, err = census(path, "--where", "edges != 6")
    assert (status, out.encode().split()) == (2, [C4, PETERSEN])
    assert [line.split(": ")[2] for line in err.splitlines()] == [
        f"{path}, line 2",
        f"{path}, line 5",
        "left out as bad",
    ]
    assert census(path, "--count", "-o", tmp_path / "out").status == 2
    assert (tmp_path / "out").read_text() == "5\n"


def test_input_that_breaks_off_gives_no_count_and_replaces_no_file(tmp_path):
    path, out = tmp_path / "in.gz", tmp_path / "out"
    path.write_bytes(gzip.compress(b"\n".join(random_lines(120)))[:-20])
    out.write_text("old")
    for options in (["--count"], ["-o", out]):
        result = census(path, *options)
        assert result[:2] == (2, "") and "cut short" in result.err
    assert (sorted(tmp_path.iterdir()), out.read_text()) == ([path, out], "old")


def test_an_undecided_graph_is_reported_and_never_matched(tmp_path, monkeypatch):
    real = birkhoff.is_birkhoff_von_neumann

    def impatient(graph, time_limit):
        if graph.vertex_count > 8 * time_limit:
            raise Undecided
        return real(graph)

    monkeypatch.setattr(birkhoff, "is_birkhoff_von_neumann", impatient)
    common = (saved(tmp_path, K4, PETERSEN, PRISM), "--time-limit", 1, "-j", 1)
    for condition, match in (("birkhoff_von_neumann", K4), ("not birkhoff_von_neumann", PRISM)):
        status, out, err = census(*common, "--where", condition)
        assert (status, out.encode()) == (0, match + b"\n")
        assert "line 2: undecided in 1 s: IheA@GUAo" in err and "undecided: 1 of 3" in err
    assert census(*common, "--by", "birkhoff_von_neumann", "--csv").out.split()[1:] == [
        "false,1",
        "true,1",
        "unknown,1",
    ]
    rows = census(*common, "--json", "--columns", "birkhoff_von_neumann").out.splitlines()
    assert [json.loads(row)["birkhoff_von_neumann"] for row in rows] == [True, "unknown", False]


@pytest.mark.parametrize("fault", [MemoryError, TooLarge("too large")])
def test_a_graph_that_cannot_be_computed_is_a_bad_line(tmp_path, monkeypatch, fault):
    def failing(graph):
        raise fault

    without_shortcut(monkeypatch)
    monkeypatch.setattr(invariants, "covered", failing)
    status, out, err = census(saved(tmp_path, K4, PETERSEN), "--where", "vertices == 4 or rank", "-j", 1)
    assert (status, out) == (2, "C~\n") and "line 2: " in err


def test_other_formats_come_out_as_lines_that_stand_alone(tmp_path):
    (tmp_path / "a.txt").write_text("0 1\n1 2\n2 3\n3 0\n")
    (tmp_path / "b.txt").write_text("0 1\n0 1\n")
    assert census(tmp_path / "a.txt").out == "Cl\n"
    doubled = nx.from_sparse6_bytes(census(tmp_path / "b.txt", "--repeats", "parallel").out.strip().encode())
    assert list(doubled.edges()) == [(0, 1), (0, 1)]


def test_names_stay_text(tmp_path):
    name = '=1+1,"\x1b[2J'
    path = tmp_path / "in.json"
    path.write_text(json.dumps(nx.node_link_data(nx.Graph([(0, 1)], name=name))))
    assert json.loads(census(path, "--json").out)["name"].startswith('=1+1,"')
    assert next(csv.DictReader(io.StringIO(census(path, "--csv").out)))["name"] == "'=1+1,\"\\x1b[2J"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--csv --json", "exclude each other"),
        ("--columns rank", "--columns chooses"),
        ("--by rank,brik", "--by: there is no invariant 'brik'"),
        ("--by ,", "--by: there is no invariant"),
        ("--where brik", "column 1"),
        ("--jobs 0", "--jobs must be"),
        ("--time-limit nan", "--time-limit"),
        ("--resume", "--resume needs -o"),
        ("--format nothing", "unknown format"),
        ("-o in.g6", "is the input"),
        ("-o no/such/folder", "cannot write no/such/folder"),
        ("-o .", "cannot write"),
    ],
)
def test_bad_options(tmp_path, monkeypatch, options, message):
    monkeypatch.chdir(tmp_path)
    status, out, err = census(saved(tmp_path, K4), *options.split())
    assert (status, out, err.count("\n")) == (2, "", 1) and message in err
    assert [path.name for path in tmp_path.iterdir()] == ["in.g6"]


def test_a_missing_file():
    assert census("no-such-file.g6", "--count")[:2] == (2, "")


@pytest.mark.parametrize("text", ["", "\n", ">>graph6<<"])
def test_empty_input_gives_a_warning(run, text):
    assert run("census --count", text) == (0, "0\n", "pmlattice: warning: <stdin> holds no graph\n")
