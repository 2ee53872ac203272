"""Round trips and mutations, for every parser."""

import bz2
import gzip
import lzma
import random
import struct
from itertools import combinations

import networkx as nx
import pytest
from format_samples import BINARY, PRISM, WRITERS, expected, load, one, shape, written
from hypothesis import given, settings
from hypothesis import strategies as st

from pmlattice.errors import InputError
from pmlattice.formats import FORMATS, to_graph6, to_sparse6
from pmlattice.graph import Graph

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=25)
DIALECTS = {"matrix": b"5\n1011\n101\n10\n1\n", "adjlist": b"1: 2(7) 3(0.5)\n2: 1(7)\n3: 1(0.5)\n"}
TEXT = [format for format in WRITERS if format not in BINARY]


@st.composite
def simple_graphs(draw):
    order = draw(st.integers(3, 12))
    return order, draw(st.lists(st.sampled_from(list(combinations(range(order), 2))), min_size=1, unique=True))


def test_every_format_has_a_sample():
    assert set(FORMATS) - set(WRITERS) == {"smiles", "sdf"}


@pytest.mark.parametrize("format", WRITERS)
@seeded
@given(simple_graphs())
def test_round_trip(format, graph):
    if format == "edgelist":  # its vertices count from 1 unless a 0 is listed
        assert one(written(format, *graph), format=format).edges() == [(u + 1, v + 1) for u, v in graph[1]]
    assert shape(one(written(format, *graph), format=format)) == expected(*graph)


@pytest.mark.parametrize("format", WRITERS)
def test_detection(format):
    for seed in range(12):
        graph = nx.random_regular_graph(3, 4 + 2 * seed, seed) if seed % 2 else nx.gnm_random_graph(10, 30, seed)
        sample = len(graph), [tuple(sorted(edge)) for edge in graph.edges]
        assert shape(one(written(format, *sample))) == expected(*sample)


@seeded
@given(simple_graphs(), st.booleans(), st.booleans(), st.sampled_from(["", " ", ",", "\t"]))
def test_round_trip_of_a_triangle(graph, upper, diagonal, gap):
    order, edges = graph[0] + 1, graph[1]
    spans = [range(u + 1 - diagonal, order) if upper else range(u + diagonal) for u in range(order)]
    rows = [gap.join("01"[(min(u, v), max(u, v)) in edges] for v in span) for u, span in enumerate(spans)]
    assert shape(one("\n".join([str(order), *rows]))) == expected(order, edges)


@pytest.mark.parametrize("format", [None, *WRITERS])
def test_a_mutation_gives_a_sound_graph_or_a_clear_error(format):
    rng, refused = random.Random(1), 0
    pieces = [
        b"",
        b"0",
        b"-1",
        b"9" * 25,
        b"\n",
        b" ",
        b"\0",
        b"\xff",
        b"\x1b[2J",
        b"1e999999",
        *b'" [ ] { , ; :'.split(),
    ]
    for _ in range(120 if format else 500):
        name = format or rng.choice(list(WRITERS))
        data = rng.choice([written(name), DIALECTS.get(name) or written(name)])
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(data) + 1)
            piece = rng.choice([*pieces, rng.randbytes(1), data[rng.randrange(at + 1) : at]])
            data = data[:at] + piece + data[at + rng.choice([0, 1, 1, 4, 1000]) :]
        try:
            graphs, messages = load(data, format=format)
        except InputError as error:
            graphs, messages, refused = [], [str(error)], refused + 1
        assert all(message.startswith("<input>") and message.isprintable() for message in messages), data
        for graph in graphs:
            parts = {"labels": graph.labels, "positions": graph.positions, "edge_data": graph.edge_data}
            assert Graph(graph.vertex_count, graph.ends, **parts) == graph
    assert refused > 20


@pytest.mark.parametrize("format", BINARY)
def test_narrow_and_wide_entries_read_alike(format):
    """Only narrow ones have a fast path. The lists have loops, parallel edges and faults."""

    def outcome(data):
        try:
            return one(data, format=format).edges()
        except InputError as error:
            return str(error)

    rng, sound = random.Random(2), 0
    for _ in range(400):
        order = rng.randint(2, 6)
        code = bytearray(written(format, order, [sorted(rng.choices(range(order), k=2)) for _ in range(4)]))
        code = code.removeprefix(b">>planar_code<<")
        if (at := rng.randrange(1, 2 * len(code))) < len(code) and code[at]:
            code[at] = rng.randint(1, order + 1)
        found = outcome(bytes(code))
        assert found == outcome(b">>planar_code le<<\0" + struct.pack(f"<{len(code)}H", *code))
        sound += isinstance(found, list)
    assert 100 < sound < 390


@pytest.mark.parametrize("format", TEXT)
def test_encodings_and_line_ends_change_nothing(format):
    text = written(format).decode()
    forms = [text.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")]
    forms += [text.replace("\n", end).encode() for end in ("\r\n", "\r", " \n")]
    for data in [*forms, text.rstrip("\n"), text + "\n\n", "\n" + text, text + "\x1a"]:
        assert shape(one(data)) == expected(6, PRISM), data


@pytest.mark.parametrize("format", WRITERS)
def test_compression_changes_nothing(format):
    for module in (gzip, bz2, lzma):
        assert shape(one(module.compress(written(format)))) == expected(6, PRISM)


@settings(seeded, max_examples=150)
@given(
    st.sampled_from([1, 2, 3, 4, 5, 8, 16, 17, 62, 63, 64]).flatmap(
        lambda n: st.tuples(st.just(n), st.lists(st.tuples(st.integers(0, n - 1), st.integers(0, n - 1)), max_size=12))
    )
)
def test_sixbit_writers_agree_with_networkx(sample):
    order, edges = sample
    line = to_sparse6(Graph(order, edges))
    assert shape(one(line, format="sparse6")) == expected(order, edges)
    if order > 1:
        assert expected(order, nx.from_sparse6_bytes(line).edges()) == expected(order, edges)
    simple = nx.empty_graph(order)
    simple.add_edges_from((u, v) for u, v in edges if u != v)
    assert to_graph6(simple) + b"\n" == nx.to_graph6_bytes(simple, header=False)
    assert shape(one(to_graph6(simple))) == expected(order, simple.edges)
