"""The lists of matchings and the vectors that users bring."""

import json
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pmlattice as pml
from pmlattice.cli.matchings_file import read_matchings
from pmlattice.cli.vector_file import VectorFile
from pmlattice.cli.wording import EdgeNames
from pmlattice.errors import InputError
from pmlattice.formats.text.source import Source

# cycle:6 has the edges 0-1, 1-2, ..., 5-0, and two perfect matchings
HEXAGON_BASES = [
    "0 2 4\n1 3 5\n",
    "# mine\n\n0,2,4\r\n1,3,5",
    "M1: 0-1 2-3 4-5\nM2: 1-2 3-4 5-0  # the other\n",
    "0 - 1, 2 - 3, 4 - 5\n1--2; 3--4; 0--5\n",
    "0 1, 2 3, 4 5\n1 2, 3 4, 5 0\n",
    "0,1 2,3 4,5\n1,2 3,4 5,0\n",
    '"0-1","2-3","4-5"\n"1-2","3-4","5-0"\n',
    "[(0, 1), (2, 3), (4, 5)]\n{(1, 2), (3, 4), (5, 0)}\n",
    "[{(0, 1), (2, 3), (4, 5)}, {(1, 2), (3, 4), (5, 0)}]",
    "[[0, 2, 4], [1, 3, 5]]",
    '{"matchings": [[[0, 1], [2, 3], [4, 5]], [["1", "2"], 3, 5]]}',
    '[{"0": 1, "1": 0, "2": 3, "3": 2, "4": 5, "5": 4}, [1, 3, 5]]',
    "[0, 2, 4]\n[1, 3, 5]\n",
    "0 1\n2 3\n4 5\n\n1 2\n3 4\n5 0\n",
    "1 0 1 0 1 0\n0 1 0 1 0 1\n",
    "[[1,0,1,0,1,0],[0,1,0,1,0,1]]",
    "0-1,2-3,4-5,1-2,3-4,0-5\n1,1,1,0,0,0\n0,0,0,1,1,1\n",
    "edge 0: 0-1;edge 2: 2-3;edge 4: 4-5;edge 1: 1-2;edge 3: 3-4;edge 5: 5-0\n1;1;1;0;0;0\n0;0;0;1;1;1\n",
    "0.000e+00 2.000e+00 4.000e+00\n1.0 3.0 5.0\n",
    "// mine\n[[0, 2, 4.0], [1, 3, 5]]",
    "My two matchings\n0 2 4\n1 3 5\n",
    "0\t2\t4\n1\t3\t5\n".encode("utf-16"),
]


def source(text):
    return Source([text.encode()], "file", False, None)


@pytest.mark.parametrize("content", HEXAGON_BASES)
def test_ways_to_write_a_basis(run, content):
    done = run("verify cycle:6 -", content)
    assert done.status == 0 and "Checked 2 matchings" in done.out


@pytest.mark.parametrize(
    ("graph", "content", "reason"),
    [
        ("cycle:4", "0-2 1-3", "(0, 2) is not an edge"),
        ("cycle:4", "0-1 2-x", "is not an edge"),
        ("cycle:4", "a-b c-d", "is not an edge"),
        ("cycle:4", "0 1", "covers vertex 1 2 times"),
        ("cycle:4", "0 9", "9 is not an edge id"),
        ("cycle:4", "0 2\n2 0", "dependent"),
        ("cycle:4", "0 2", "too few"),
        ("cycle:4", "", "too few"),
    ],
)
def test_no_comes_with_its_reason(run, graph, content, reason):
    done = run(f"verify {graph} - --json", content)
    assert (done.status, done.record["verified"], done.record["rank"]) == (1, False, 2)
    assert reason in done.record["reason"] and reason in run(f"verify {graph} -", content).out


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("0 2 4\n1 3 x", "line 2: 'x' is neither"),
        ("0 2 4\n1 3 5.5", "line 2: '5.5' is neither"),
        ("0 2 4\n#N/A,3,5", "line 2"),
        ("0-1 2-3 4", "line 1: expected"),
        ("0-1#1 2-3 4-5", "edge 1 does not join"),
        ("0 1 2 3 4 5", "every vertex once"),
        ("[[0, 2, 4],\n[1, 3,", "cut short"),
        ('{"edge_list": [], "flips": []}', '"matchings"'),
        ("[[0, 2, 4.5]]", "no edge id"),
        ("1 0 1 0 1", "5 entries"),
        ("1 0 1 0 1 0\n0 2 0 1 0 1", "line 2: a row of the matrix has an entry other"),
        ("2 6\n1 0 1 0 1 0", "2 rows"),
        ("%%MatrixMarket matrix coordinate integer general\n2 7 0\n", "7 columns"),
        ("%%MatrixMarket matrix coordinate integer general\n9999999 6 0\n", "more than the file"),
        ("%%MatrixMarket matrix coordinate integer general\n1 6 1\n1 1 2\n", "other than 0 and 1"),
        (b"\x89PNG\0\0\1", "binary"),
    ],
)
def test_what_cannot_be_read_is_bad_input(run, content, words):
    assert run("verify cycle:6 -", content).refused(words)


@pytest.mark.parametrize("name", ["petersen", "k2", "k4", "path:4", "two", "twins", "cycle:3"])
def test_all_that_basis_writes_is_read_back(run, put, name):
    put("two", "a b\nc d\n"), put("twins", ":Ab\n")
    put("listed", run(f"basis {name} --all").out), put("json", run(f"basis {name} --all --json").out)
    for format in ("mtx", "csv", "4ti2", "fplll"):
        run(f"basis {name} --export {format} --export-format {format} -o saved")
    for file in ("listed", "json", "saved", "mtx", "csv", "4ti2", "fplll"):
        done = run(f"verify {name} {file}")
        assert (done.status, done.err) == (0, ""), (file, Path(file).read_text())


def test_two_lines_of_two_numbers_could_be_pairs(run):
    done = run("verify cycle:4 -", "0 2\n1 3\n")
    assert done.status == 0 and "read as the edge ids" in done.err


def test_a_basis_file_against_another_graph(run, put):
    run("basis cycle:4 -o b")
    put("turned", "2 3\n1 2\n0 3\n0 1\n"), put("both", "Cl\nCl\n")
    assert run("verify turned b").status == 0
    assert "too few" in run("verify k4 b").out
    assert run("verify both b").refused("different numbers of graphs")


LABELS = st.one_of(
    st.lists(st.text(max_size=4), min_size=6, max_size=6, unique=True),
    st.lists(st.text("01a -,#:\"'()", max_size=3), min_size=6, max_size=6, unique=True),
    st.lists(st.integers(-9, 9), min_size=6, max_size=6, unique=True),
    st.lists(st.tuples(st.integers(-2, 2), st.sampled_from([0, 1, "a"])), min_size=6, max_size=6, unique=True),
)


@settings(max_examples=150)
@given(LABELS)
def test_listed_edges_are_read_back_whatever_the_labels(labels):
    graph = pml.Graph(6, [(0, 1), (2, 3), (4, 5), (5, 4)], labels=labels)
    listed = read_matchings(source(f"  0: {EdgeNames(graph).all([0, 1, 3])}\n"), graph)
    assert listed == [[tuple(labels[:2]), tuple(labels[2:4]), 3]]


@pytest.mark.filterwarnings("ignore::pmlattice.errors.InputWarning")
@settings(max_examples=400)
@given(st.sampled_from([text for text in HEXAGON_BASES if isinstance(text, str)]), st.data())
def test_damaged_files_give_an_answer_or_a_message(text, data):
    at, graph = data.draw(st.integers(0, len(text))), pml.named_graph("cycle:6")
    text = (
        text[:at]
        + data.draw(st.text('019-#[]{}(),;:" \n\\xe.', max_size=3))
        + text[at + data.draw(st.integers(0, 3)) :]
    )
    try:
        listed = read_matchings(source(text), graph)
        assert not pml.verify(graph, listed) or [len(matching) for matching in listed] == [3, 3]
    except InputError as error:
        assert str(error).startswith("file")
    try:
        assert len(VectorFile(source(text)).on(graph)) == 6
    except InputError as error:
        assert str(error).startswith("file")


@pytest.mark.parametrize(
    "content",
    [
        "2\n0\n2\n0\n",
        "2 0 2.0 0e5",
        "value\r\n2\r\n0\r\n4/2\r\n0",
        "2,0,2,0",
        "[2, 0, 2, 0]",
        "[2 0 2 0]",
        '[[0, 1, 2], ["3", 2, "2"]]',
        "1 0 2\n2 3 2\n",
        "u;v;weight\n0;1;2\n2;3;2\n",
        "weight,source,target,note\n2,0,1,x\n2,2,3,y\n",
        "0-1 2\n2-3 2\n",
        "edge,value\n0,2\n1,0\n2,2\n3,0\n",
    ],
)
def test_ways_to_write_a_vector(run, content):
    record = run("express cycle:4 --vector - --json", content).record
    base = record["flips"][0]
    assert record["coordinates"] == ([2, 0] if sorted(base) == [0, 2] else [0, 2])


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("1 1 1 1 1", "5 numbers"),
        ("1\n1\nnan\n1", "line 3: 'nan'"),
        ("0 2 1", "line 1: (0, 2) is not an edge"),
        ("0 1 1\n1 0 1", "line 2"),
        ("0,1,2\n#DIV/0!,3,2", "line 2"),
        ("0;1;1,5", "'1,5' is not a number"),
        ("[1, 1,", "cut short"),
        (json.dumps({"a": 1}), "expected a list"),
    ],
)
def test_bad_vectors(run, content, words):
    assert run("express cycle:4 --vector -", content).refused(words)


def test_short_rows_are_never_a_wrapped_list():
    assert VectorFile(source("0 1 7\n2 3 8\n")).on(pml.named_graph("cycle:6")) == [7, 0, 8, 0, 0, 0]
    assert VectorFile(source("0 7\n2 8\n")).on(pml.named_graph("cycle:4")) == [7, 0, 8, 0]


def test_parallel_edges_take_their_rows_in_order():
    graph = pml.as_graph(["ab", "cd", "ba"])
    assert VectorFile(source("b a 5\na b 6\n")).on(graph) == [5, 0, 6]


@pytest.mark.parametrize("rows", [[(0, 1, 2), (2, 3, 2)], [(0, 2), (2, 2)]])
@pytest.mark.parametrize("style", ["{:.1f}", "{:.18e}"])
def test_a_vector_whose_vertices_or_ids_are_saved_as_floats(run, rows, style):
    text = "".join(" ".join(map(style.format, row)) + "\n" for row in rows)
    assert sorted(run("express cycle:4 --json --vector -", text).record["coordinates"]) == [0, 2]
