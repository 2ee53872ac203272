import gzip
import json
from contextlib import ExitStack
from pathlib import Path

import pytest
from census_tools import C4, K4, PETERSEN, census, posix_only, random_lines, saved, started, wait_for, without_shortcut

import pmlattice as pml
from pmlattice.census import batch, checkpoint, columns, pipeline

LINES = [PETERSEN, b"A!", *random_lines(120)]
MODES = [(), ("--csv",), ("--json",), ("--count",), ("--by", "bricks,brick")]
WHERE = ("--where", "rank")


@posix_only
def test_every_mode_goes_on_after_sigkill(tmp_path, monkeypatch):
    outputs = {mode: tmp_path / f"out{number}" for number, mode in enumerate(MODES)}
    path = saved(tmp_path, *LINES)

    def done(out):
        mark = tmp_path / f"{out.name}.checkpoint"
        return mark.exists() and json.loads(mark.read_text())["state"]["tally"]["records"]

    with ExitStack() as stack:
        for mode, out in outputs.items():
            out.write_text("old")
            process = stack.enter_context(started(*WHERE, *mode, "--format", "graph6", "-o", out))
            process.stdin.write(b"\n".join(LINES[:50]) + b"\n")
        wait_for(lambda: all(done(out) == 50 for out in outputs.values()))
        assert "another census is writing" in census(path, "-o", out, "--resume").err
    for mode, out in outputs.items():
        expected, real, computed = census(path, *WHERE, *mode).out, batch.invariants, []
        assert out.read_text() == "old"
        with open(f"{out}.checkpoint.rows", "ab") as rows:
            rows.write(b"a row that the kill cut sho")
        with monkeypatch.context() as patch:
            without_shortcut(patch)
            patch.setattr(batch, "invariants", lambda g, log=computed, f=real, **kw: log.append(g) or f(g, **kw))
            status, _, err = census(path, *WHERE, *mode, "--format", "graph6", "-o", out, "--resume", "-j", 1)
        assert (out.read_text(), len(computed)) == (expected, len(LINES) - 50)
        assert status == 2 and "bad: 1 of 122" in err
    assert set(tmp_path.iterdir()) == {path, *outputs.values()}


@pytest.fixture
def interrupt(tmp_path, monkeypatch):
    """Runs a census that Ctrl-C stops after 60 more graphs."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(checkpoint, "INTERVAL", 0)
    monkeypatch.setattr(pipeline, "BATCH_BYTES", 40)

    def run(*arguments):
        real, budget = batch.invariants, [None] * 60

        def invariants(graph, time_limit):
            if not budget:
                raise KeyboardInterrupt
            budget.pop()
            return real(graph, time_limit=time_limit)

        with monkeypatch.context() as patch:
            without_shortcut(patch)
            patch.setattr(batch, "invariants", invariants)
            assert census(*arguments, "-j", 1).status == 130

    return run


def test_all_keeps_the_meaning_that_it_had_when_the_census_began(tmp_path, interrupt, monkeypatch):
    arguments = (saved(tmp_path, *random_lines(120)), "--csv", "--columns", "all")
    with monkeypatch.context() as patch:
        patch.setattr(columns, "ALL", columns.ALL[: columns.FIRST_ALL])
        expected = census(*arguments, "-j", 1).out
        interrupt(*arguments, "-o", "out.csv")
    assert expected.splitlines()[0].endswith(",removable_doubletons,birkhoff_von_neumann")
    assert census(*arguments, "-o", "out.csv", "--resume", "-j", 1).status == 0
    assert Path("out.csv").read_text() == expected != census(*arguments, "-j", 1).out


@pytest.mark.parametrize("kind", ["graph6", "json"])
def test_twice_interrupted_into_a_compressed_file(tmp_path, interrupt, kind):
    path = tmp_path / "graphs"
    pml.write(pml.read(saved(tmp_path, *random_lines(120), *random_lines(120))), path, format=kind)
    arguments = (path, "--csv", "--columns", "bricks")
    for _ in range(2):
        interrupt(*arguments, "-o", "out.gz", "--resume")
    assert census(*arguments, "-o", "out.gz", "--resume") == (0, "", "")
    assert gzip.decompress((tmp_path / "out.gz").read_bytes()).decode() == census(*arguments).out


@pytest.mark.parametrize(
    ("kind", "options", "rows", "result"),
    [
        (
            "table",
            ("--where", "matchable", "--by", "bricks,brick"),
            "",
            "bricks  brick  count\n     0  false      1\n     1   true      3\n",
        ),
        (
            "rows",
            ("--csv", "--columns", "rank"),
            "line,name,graph,rank\n1,,C~,3\n2,,Cl,2\n4,,IheA@GUAo,6\n",
            "5,,C~,3\n",
        ),
    ],
)
def test_a_checkpoint_of_version_1_goes_on(tmp_path, kind, options, rows, result):
    out, path = tmp_path / "out", saved(tmp_path, K4, C4, b"A!", PETERSEN, K4)
    Path(f"{out}.checkpoint").write_bytes(Path(__file__).with_name(f"version1_{kind}.checkpoint").read_bytes())
    Path(f"{out}.checkpoint.rows").write_bytes(rows.encode())
    status, _, err = census(path, *options, "--format", "graph6", "-o", out, "--resume")
    assert (status, out.read_text()) == (2, rows + result)
    assert "bad: 1 of 5" in err and "line 3" not in err


def test_refusals_change_nothing(tmp_path, interrupt):
    path = saved(tmp_path, *random_lines(120))
    interrupt(path, *WHERE, "-o", "out")
    mark, rows = tmp_path / "out.checkpoint", tmp_path / "out.checkpoint.rows"
    files = {file: file.read_bytes() for file in (path, mark, rows)}
    stream = json.loads(files[mark])
    stream["state"]["input_sha256"] = None
    stream = json.dumps(stream | {"crc32": checkpoint._sum(stream["state"])}).encode()
    first, second, *others = files[path].splitlines(keepends=True)
    same = (*WHERE, "--resume")
    for options, changes, message in [
        (WHERE, {}, "add --resume"),
        (("--where", "brick", "--resume"), {}, 'made with --where "rank", not "brick"'),
        ((*same, "--certify"), {}, "made with --certify null, not true"),
        ((*same, "--count"), {}, "made with the output"),
        ((*same, "--time-limit", 5), {}, "made with --time-limit"),
        (same, {path: files[path] + K4}, "the input has changed"),
        (same, {mark: stream, path: b"".join([second, first, *others])}, "the input has changed"),
        (same, {mark: stream, path: first + second}, "the input has changed"),
        (same, {rows: files[rows][:-1]}, "is missing or has changed"),
        (same, {rows: b"x" + files[rows][1:]}, "is missing or has changed"),
        (same, {mark: files[mark][:-9]}, "not a census checkpoint"),
        (same, {mark: files[mark].replace(b'"version": 1', b'"version": 2')}, "has version 2"),
        (same, {mark: files[mark].replace(b'"bad": 0', b'"bad": 1')}, "is damaged"),
    ]:
        for file, content in (files | changes).items():
            file.write_bytes(content)
        status, _, err = census(path, *options, "-o", "out")
        assert status == 2 and message in err
        assert {file: file.read_bytes() for file in tmp_path.iterdir()} == files | changes
    mark.write_bytes(stream)
    assert census(path, "--where", " ( rank )", "--resume", "-o", "out").status == 0
    assert (tmp_path / "out").read_text() == census(path, *WHERE).out
