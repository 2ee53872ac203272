"""Opening, streaming and writing files."""

import gzip
import io
import os
import pickle
import stat
import subprocess
import sys
from fractions import Fraction
from itertools import islice

import networkx as nx
import numpy as np
import pytest
import scipy.io
from format_samples import one, written

from pmlattice.errors import InputError, TooLarge
from pmlattice.formats import batches, read, records, write
from pmlattice.formats.matrix_export import MATRIX_FORMATS, estimated_bytes, write_rows
from pmlattice.formats.text import streams
from pmlattice.formats.text.atomic import atomic_write
from pmlattice.graph import Graph
from pmlattice.inputs.convert import as_graph


class Pipe:
    """Gives a few bytes at a time, and cannot seek."""

    def __init__(self, data, step, endless=False):
        self.data, self.step, self.endless, self.at = data, step, endless, 0

    def read(self, size):
        self.at %= len(self.data) + (not self.endless)
        piece = self.data[self.at : self.at + min(size, self.step)]
        self.at += len(piece)
        return piece


@pytest.mark.parametrize("format", ["graph6", "planar_code", "multicode", "edgelist", "graphml"])
def test_a_pipe_that_gives_one_byte_at_a_time(format):
    data = written(format)
    forms = [data, gzip.compress(data)]
    if "code" not in format:
        forms.append(data.decode().replace("\n", "\r\n").encode("utf-16"))
    for form in forms:
        assert list(read(Pipe(form, 1))) == [one(data)]


@pytest.mark.parametrize("format", ["graph6", "planar_code", "adjlist", "neighbours", "matrix"])
def test_an_endless_file_is_streamed(format):
    graphs = islice(read(Pipe(written(format) * 100, 4096, endless=True)), 300)
    assert [graph.edge_count for graph in graphs] == [9] * 300


def test_a_bad_record_does_not_end_the_stream():
    first, bad, last = pickle.loads(pickle.dumps(list(records(io.BytesIO(b"C~\n\nC!\r\n:An")))))
    assert [(record.line, record.text) for record in (first, bad, last)] == [(1, b"C~"), (3, b"C!"), (4, b":An")]
    with pytest.raises(InputError, match="line 3: invalid byte"):
        bad.graph()
    assert (first.graph().edge_count, last.graph().edge_count) == (6, 1)


@pytest.mark.parametrize(("format", "step"), [("graph6", 1), ("planar_code", 1), ("adjlist", 6)])
def test_batches_keep_every_record_and_its_line(format, step):
    found = pickle.loads(pickle.dumps(list(batches(io.BytesIO(written(format) * 200), size=100))))
    assert len(found) > 5
    assert [record.line for batch in found for record in batch] == list(range(1, 200 * step + 1, step))
    assert all(batch.line == next(iter(batch)).line for batch in found)


def test_compressed_files_that_are_damaged_or_expand_too_far(monkeypatch):
    packed = gzip.compress(b"0 1\n" * 500_000)
    with pytest.raises(InputError, match="cut short"):
        one(packed[:100])
    with pytest.raises(InputError, match="damaged"):
        one(packed[:20] + b"\xff" * 50)
    monkeypatch.setattr(streams, "FREE_EXPANSION", 1000)
    with pytest.raises(TooLarge, match="decompress it first"):
        one(packed)


def test_bad_sources_and_options(tmp_path):
    for source, message in [
        (tmp_path / "\x1bno", r"\\x1bno: No such"),
        (tmp_path, "directory"),
        (io.StringIO("a"), "binary"),
    ]:
        with pytest.raises(InputError, match=message):
            next(read(source))
    with pytest.raises(InputError, match="the formats are graph6"):
        read("-", format="xls")
    with pytest.raises(InputError, match="'parallel' or 'merge'"):
        read("-", repeats="yes")


def test_standard_streams_and_a_light_import():
    code = (
        "import sys; from pmlattice.formats import read, write; write(read('-'), '-', format='sparse6');"
        "assert not {'networkx', 'scipy', 'rdkit', 'pmlattice.formats.declared.dot'} & set(sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", code], input=b"A_\n", capture_output=True, check=True)
    assert done.stdout == b":An\n"


@pytest.mark.parametrize("name", ["g.g6", "g.s6.gz", "g.txt.bz2", "g.json.xz"])
def test_vertices_added_out_of_order_read_back_as_the_same_graph(name, tmp_path):
    graph = nx.Graph()
    graph.add_nodes_from([3, 1, 2, 0])
    graph.add_edges_from([(3, 1), (1, 2), (2, 0), (1, 0)])
    write(graph, tmp_path / name)
    (back,) = read(tmp_path / name)
    assert set(map(frozenset, back.edges())) == set(map(frozenset, graph.edges))


def test_json_keeps_everything(tmp_path):
    data = {"weight": [10**5000, Fraction(1, 3), Fraction(1, 4), None], "colour": ["red", None, "7", None]}
    labels, points = ["7", 7, (1, "é"), 0.1], [(0, 0), (1, 0.1), (2, 2), (3, 1)]
    graph = Graph(4, [(0, 1), (1, 0), (2, 2), (1, 2)], labels=labels, name="g", positions=points, edge_data=data)
    write([graph, Graph(0, [])], tmp_path / "g.json")
    back, empty = read(tmp_path / "g.json")
    assert (back, list(back.labels), back.name, back.edge_data) == (graph, labels, "g", data)
    assert np.array_equal(back.positions, graph.positions)
    assert empty.vertex_count == 0


@pytest.mark.parametrize(
    "pairs",
    [
        [(0, 1), (1, 0)],
        [(3, 2), (1, 2), (0, 1)],
        [("source", "target"), ('a "b"', "#,;"), ("1:", "{x}")],
        [("graph", "{")],
    ],
)
def test_edge_lists_read_back_exactly(pairs, tmp_path):
    write(pairs, tmp_path / "g.txt")
    assert one((tmp_path / "g.txt").read_bytes()) == as_graph(pairs)


@pytest.mark.parametrize(
    ("graphs", "name", "message"),
    [
        ([(0, 1), (0, 1)], "g.g6", "parallel edges"),
        (Graph(3, [(0, 1)]), "g.txt", "isolated"),
        ([(1, "1")], "g.txt", "same text"),
        ([nx.path_graph(2)] * 2, "g.txt", "one graph"),
        ([(frozenset(), 1)], "g.json", "label"),
        ([(0, 1)], "g.xyz", "no known suffix"),
        ([(0, 1)], "missing/g.g6", "does not exist"),
    ],
)
def test_writing_refuses_to_lose_structure(graphs, name, message, tmp_path):
    with pytest.raises(InputError, match=message):
        write(graphs, tmp_path / name)
    assert not list(tmp_path.iterdir())


def test_atomic_write_follows_links_keeps_permissions_and_survives_failure(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.write_bytes(b"old")
    target.chmod(0o640)
    link.symlink_to(target)
    with pytest.raises(KeyboardInterrupt), atomic_write(link) as file:
        file.write(b"half")
        raise KeyboardInterrupt
    assert target.read_bytes() == b"old"
    with atomic_write(link) as file:
        file.write(b"new")
    assert (target.read_bytes(), stat.S_IMODE(target.stat().st_mode), link.is_symlink()) == (b"new", 0o640, True)
    assert sorted(os.listdir(tmp_path)) == ["link", "target"]
    with pytest.raises(InputError, match="directory"), atomic_write(tmp_path):
        pass


def test_atomic_write_does_not_replace_a_pipe(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    end = os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK)
    with atomic_write(tmp_path / "pipe") as file:
        file.write(b"data")
    assert os.read(end, 10) == b"data"
    os.close(end)


ROWS = [np.array([0, 2]), np.array([1, 2])]


@pytest.mark.parametrize(
    ("format", "text"),
    [
        ("csv", '"\'=1+1","\'1-2","a--b"\n1,0,1\n0,1,1\n'),
        ("4ti2", "2 3\n1 0 1\n0 1 1\n"),
        ("fplll", "[[1 0 1]\n[0 1 1]\n]\n"),
    ],
)
def test_dense_matrices(format, text, tmp_path):
    write_rows(ROWS, (2, 3), tmp_path / "m", format, header=["=1+1", "1-2", "a--b"])
    assert (tmp_path / "m").read_text() == text


def test_matrix_market_is_read_by_scipy(tmp_path):
    write_rows(iter(ROWS), (2, 3), tmp_path / "m.mtx", "mtx")
    assert scipy.io.mmread(tmp_path / "m.mtx").toarray().tolist() == [[1, 0, 1], [0, 1, 1]]
    with pytest.raises(ValueError, match="2 rows"):
        write_rows(ROWS, (3, 3), tmp_path / "m.mtx", "mtx")


@pytest.mark.parametrize("format", MATRIX_FORMATS)
def test_the_estimate_is_close(format, tmp_path):
    write_rows([np.arange(0, 300, 3)] * 120, (120, 300), tmp_path / "m", format)
    assert estimated_bytes((120, 300), 100, format) == pytest.approx((tmp_path / "m").stat().st_size, rel=0.02)
