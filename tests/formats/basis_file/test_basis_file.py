"""The basis file: round trips, the first version for ever, and files that lie or are damaged."""

import io
import json
import math
import random
import tracemalloc
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import families
import pmlattice as pml
from pmlattice.errors import InputError, InputWarning
from pmlattice.formats.basis_file import integers, load, load_all, save
from pmlattice.formats.basis_file.layout import CLAIMS
from pmlattice.witness import Rows

GOLDEN = Path(__file__).with_name("version1.basis")


def lines_of(graph, path):
    save(pml.basis(graph), path)
    return [json.loads(line) for line in Path(path).read_text().splitlines()]


def text_of(lines):
    return "".join(json.dumps(line) + "\n" for line in lines)


def entry(lines, key):
    return next(line[key] for line in lines if key in line)


@pytest.fixture
def lines(tmp_path):
    """A file with barriers and cuts."""
    return lines_of([*families.many_bricks(3), (0, "x"), ("x", "y")], tmp_path / "b")


def test_version_1_still_opens():
    found = list(load_all(GOLDEN))
    assert [(basis.rank, basis.index) for basis in found] == [
        (6, 2),
        (3, 1),
        (13, 4),
        (7, 1),
        (2, 1),
        (0, None),
        (0, None),
        (0, 1),
    ]
    assert found[0].graph == pml.named_graph("petersen") and found[0].graph.positions.shape == (10, 2)
    assert found[1].graph.labels == ("a", 7, (1, ("x", None)), 2.5, True, None, "é\n", 2**70)
    assert found[1].graph.edge_data["weight"][-2:] == [None, Fraction(1, 3)]
    assert found[5].tutte_set == [0] and found[6].tutte_set == []


@pytest.mark.parametrize("name", ["b", "b.gz"])
@pytest.mark.parametrize("graph", [families.petersen_splices(3), families.nested_cuts(20), families.grid(130)])
def test_round_trip(tmp_path, graph, name):
    basis = pml.basis(graph, seed=-(2**70))
    save(basis, tmp_path / name)
    back = load(tmp_path / name)
    assert back.graph.edges() == basis.graph.edges() and (back.method, back.seed) == ("auto", -(2**70))
    assert [getattr(back, name) for name in CLAIMS] == [getattr(basis, name) for name in CLAIMS]
    assert all(back.edge_ids(i) == basis.edge_ids(i) for i in range(0, len(basis), 1 + len(basis) // 50))


SCALARS = st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False) | st.text(st.characters())


@settings(max_examples=100)
@given(st.lists(st.recursive(SCALARS, lambda inner: st.lists(inner, max_size=3).map(tuple), max_leaves=4), unique=True))
def test_labels_survive_with_their_types(tmp_path_factory, labels):
    path = tmp_path_factory.getbasetemp() / "labels.basis"
    save(pml.basis(pml.Graph(len(labels), [], labels=labels)), path)
    assert repr(list(load(path).graph.labels)) == repr(labels)


def test_unusual_labels(tmp_path):
    path = tmp_path / "b"
    save(pml.basis([(10**5000, np.int64(3)), (math.nan, "\ud800")]), path)
    huge, three, nan, lone = load(path).graph.labels
    assert (huge, three, lone) == (10**5000, 3, "\ud800") and math.isnan(nan)
    with pytest.warns(InputWarning, match="frozenset, and is saved as text"):
        save(pml.basis([(frozenset([1]), 2)]), path)
    with pytest.raises(InputError, match="same text"):
        save(pml.basis([(frozenset([1]), "frozenset({1})")]), path)
    assert load(path).graph.labels == ("frozenset({1})", 2)


@pytest.mark.parametrize("seed", range(6))
def test_fast_integers_are_json(seed, monkeypatch):
    monkeypatch.setattr(integers, "CHUNK", 3000)
    draw = random.Random(seed)
    top = 8 + (seed == 5)
    sizes = [draw.choice([seed > 1, 3, 40, 40, 4000 * (i == 50) + 1]) for i in range(400)]
    rows = [
        [10 ** draw.randint(1, top) // draw.choice([2, 10, 37]) - (seed == 4) for _ in range(size)] for size in sizes
    ]
    chunks = list(integers.row_chunks(Rows.of(rows)))
    assert b"[%b]" % b",".join(chunks) == json.dumps(rows, separators=(",", ":")).encode()
    flat = Rows.of(rows).items
    assert json.loads(b"[%b]" % b",".join(integers.integer_chunks(flat))) == flat.tolist()


@settings(max_examples=500)
@given(st.lists(st.sampled_from(["0", "12", ",", "[", "]", "],[", " "]), max_size=7).map("".join), st.booleans())
def test_the_fast_reader_accepts_only_what_json_does(text, nested):
    text = f"[{text}]" if nested else text
    if found := integers.scanned(text.encode(), nested):
        rows = json.loads(f"[{text}]" if nested else f"[[{text}]]")
        assert (found[0].tolist(), found[1].tolist()) == ([x for row in rows for x in row], list(map(len, rows)))


def test_other_spellings_and_joined_files(run, lines):
    respelled = "".join(json.dumps(line, sort_keys=True) + "\r\n\r\n" for line in lines)
    for data in (respelled.encode("utf-16"), respelled.encode("utf-8-sig"), respelled * 2):
        assert run("verify -", data).status == 0
    with pytest.raises(InputError, match="load_all"):
        load(GOLDEN)


def test_a_file_of_several_graphs_through_a_pipe(run):
    saved = run("basis - -o -", "C~\nDhc\nA_\n")
    assert "rank 3" in saved.err
    assert [(r["rank"], r["verified"]) for r in run("verify - --json", saved.out).records] == [(3, 1), (0, 1), (1, 1)]
    done = run("verify - --json", saved.out.replace('"rank":3', '"rank":4'))
    assert done.status == 1 and [(r["rank"], r["verified"]) for r in done.records] == [(3, 0), (0, 1), (1, 1)]


def claim(name, value):
    return lambda lines: entry(lines, "claims").update({name: value})


TAMPERINGS = {
    "a flip loses an edge": lambda lines: entry(lines, "flips")[2].pop(),
    "an edge that does not exist": lambda lines: entry(lines, "flips")[2].append(10**6),
    "a negative edge": lambda lines: entry(lines, "flips")[2].append(-1),
    "a member is dropped": lambda lines: (entry(lines, "flips").pop(), entry(lines, "parents").pop()),
    "a member is repeated": lambda lines: (entry(lines, "flips").append([]), entry(lines, "parents").append(0)),
    "a parent is missing": lambda lines: entry(lines, "parents").pop(),
    "a later parent": lambda lines: entry(lines, "parents").__setitem__(1, 2),
    "a barrier is dropped": lambda lines: (entry(lines, "barriers").clear(), entry(lines, "barrier_seeds").clear()),
    "a cut is dropped": lambda lines: (entry(lines, "cuts").clear(), entry(lines, "cut_seeds").clear()),
    "a cut has no seeds": lambda lines: entry(lines, "cut_seeds").pop(),
    "a cut has a strange vertex": lambda lines: entry(lines, "cuts")[0].append(10**6),
    "a Tutte set is forged": lambda lines: lines.insert(-1, {"tutte_set": [0]}),
    "the graph changes": lambda lines: entry(lines, "ends").__setitem__(0, entry(lines, "ends")[1]),
    "a count is a boolean": claim("inadmissible_edges", True),
    **{f"{name} is misstated": claim(name, 99) for name in CLAIMS},
}


@pytest.mark.parametrize("tamper", TAMPERINGS.values(), ids=TAMPERINGS)
def test_a_tampered_file_gets_a_no(run, put, lines, tamper):
    tamper(lines)
    path = put("bad", text_of(lines))
    done = run("verify bad")
    assert done.status == 1 and "\nNo: " in done.out
    assert run("express bad --constant 0").refused("is false")
    with pytest.raises(InputError, match="is false"):
        load(path)


MALFORMATIONS = {
    "version 3": lambda lines: lines[0].update(version=3),
    "positive integer": lambda lines: lines[0].update(version="1"),
    "cut short": list.pop,
    "number of graphs": lambda lines: lines[-1].update(end=2),
    "starts with": lambda lines: lines.append({}),
    'line with "graph"': lambda lines: lines.pop(1),
    "first line needs": lambda lines: lines[1].pop("seed"),
    "claims must be": lambda lines: entry(lines, "claims").pop("rank"),
    "declares 19,000,000 vertices": lambda lines: entry(lines, "graph").update(vertices=19_000_000),
    "declares 49,000,000 edges": lambda lines: entry(lines, "graph").update(edges=49_000_000),
    "limit": lambda lines: entry(lines, "graph").update(vertices=10**12),
    "same label": lambda lines: entry(lines, "labels").__setitem__(0, "x"),
    "a value is not": lambda lines: entry(lines, "labels").__setitem__(0, {}),
    "end outside": lambda lines: entry(lines, "ends").__setitem__(0, 1000),
    "too large": lambda lines: entry(lines, "flips")[0].append(2**32),
    "large to be an id": lambda lines: entry(lines, "parents").append(10**30),
    "lists of integers": lambda lines: entry(lines, "flips")[0].append(1.0),
    "no list named": lambda lines: lines.insert(-1, {"other": []}),
    "positions": lambda lines: lines.insert(-1, {"positions": [1]}),
    "values of 'w'": lambda lines: lines.insert(-1, {"edge_data": "w", "values": [1]}),
}


@pytest.mark.parametrize("words", MALFORMATIONS)
def test_a_malformed_file_gets_one_message_in_little_memory(run, lines, words):
    MALFORMATIONS[words](lines)
    assert run("verify -", text_of(lines)).refused(words)
    tracemalloc.start()
    with pytest.raises(InputError):
        load(io.BytesIO(text_of(lines).encode()))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 5_000_000


def test_no_proper_prefix_is_accepted(run, tmp_path):
    save(pml.basis(["ab", "bc", "cd"]), tmp_path / "b")
    whole = (tmp_path / "b").read_bytes().rstrip()
    for size in range(len(whole)):
        with pytest.raises(InputError):
            load(io.BytesIO(whole[:size]))
    for size in (*range(45), *range(45, len(whole), 20)):
        assert run("verify -", whole[:size]).status == 2, whole[:size]


def test_a_changed_byte_never_passes_off_a_false_basis():
    draw, whole, refused = random.Random(1), GOLDEN.read_bytes(), 0
    for _ in range(300):
        at = draw.randrange(len(whole))
        data = whole[:at] + draw.choice(b'0123456789-,[]{}"\n. \xff').to_bytes() + whole[at + draw.randrange(2) :]
        try:
            found = list(load_all(io.BytesIO(data)))
        except InputError:
            refused += 1
            continue
        assert all(pml.verify(basis.graph, [basis.edge_ids(i) for i in range(len(basis))]) for basis in found)
    assert refused > 200
