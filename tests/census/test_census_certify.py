"""`--certify`: every graph gets a basis, and a refusal by the checker is never lost."""

import json
import re

import pytest
from census_tools import C4, K4, P3, PETERSEN, census, random_lines, saved

import pmlattice as pml
from pmlattice.census import batch, checkpoint, pipeline, shortcut
from pmlattice.formats import to_graph6, to_sparse6
from pmlattice.lattice.basis import basis
from pmlattice.measures import invariants

MULTIGRAPH, LARGE = to_sparse6([(0, 1), (0, 1), (1, 1)]), to_graph6("c60")


@pytest.fixture
def faulty(monkeypatch):
    """The compiled solver misstates the rank of the Petersen graph, and the general one gives C60 another's basis."""

    class Scanner:
        def __init__(self, *arguments):
            real = real_scanner(*arguments)
            self.scan, self.scan_graph, self._claims = real.scan, real.scan_graph, real.claims

        def claims(self):
            claims, at = self._claims(), 0
            while claims is not None and at < len(claims):
                claims[at + 3] -= claims[at + 7] == 1
                at = claims[at]
            return claims

    def wrong_basis(graph):
        found = basis(graph)
        solution = found._solution._replace(petersen_bricks=int(graph.vertex_count == 60))
        return pml.Basis(graph, found.method, found.seed, solution, found._log)

    real_scanner = shortcut.Scanner
    monkeypatch.setattr(shortcut, "Scanner", Scanner)
    monkeypatch.setattr(invariants, "basis", wrong_basis)
    batch._tests.cache_clear()
    yield
    batch._tests.cache_clear()


def test_it_changes_no_output_and_counts_every_graph(tmp_path):
    path = saved(tmp_path, *random_lines(120), b"?", MULTIGRAPH, LARGE, to_sparse6("petersen"))
    for options in (("--csv",), ("--where", "vertices == 6", "--count")):
        status, out, err = census(path, "--certify", *options)
        assert (status, out) == census(path, *options)[:2] and status == 0
        assert err.endswith("confirms a basis for 124 graphs\n")


@pytest.mark.usefixtures("faulty")
def test_a_failure_prints_the_graph_and_sets_the_status(tmp_path):
    lines = [K4, PETERSEN, C4, LARGE, b"A!", to_sparse6("petersen"), P3]
    status, out, err = census(saved(tmp_path, *lines), "--certify", "--where", "edges < 7", "-j", 1)
    assert (status, out.encode().split()) == (1, [K4, C4, P3])
    failures = re.findall(r"line (\d): the checker says no .*: (\S+)", err)
    assert failures == [(str(line), lines[line - 1].decode()) for line in (2, 4, 6)]
    assert "says no to 3 of 7 graphs" in err and "a basis for 3 graphs" in err
    with pytest.raises(RuntimeError, match="graph 2: the checker says no"):
        pml.tabulate(["k4", "petersen"], "vertices", certify=True, jobs=1)


@pytest.mark.usefixtures("faulty")
def test_a_failure_before_a_checkpoint_is_printed_again(tmp_path, monkeypatch):
    path, out = saved(tmp_path, K4, PETERSEN, *[C4] * 200), tmp_path / "out"
    arguments = (path, "--certify", "--count", "-o", out, "--resume", "-j", 1)
    monkeypatch.setattr(checkpoint, "INTERVAL", 0)
    monkeypatch.setattr(pipeline, "BATCH_BYTES", 40)
    real = checkpoint.Checkpoint.save_if_due

    def save_and_stop(self):
        real(self)
        if self.tally.records:
            raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(checkpoint.Checkpoint, "save_if_due", save_and_stop)
        assert census(*arguments).status == 130
    assert 2 <= json.loads((tmp_path / "out.checkpoint").read_text())["state"]["tally"]["records"] < 202
    status, _, err = census(*arguments)
    assert (status, out.read_text(), err.count(PETERSEN.decode())) == (1, "201\n", 1)
