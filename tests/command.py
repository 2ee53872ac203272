"""Run the command in this process, in a folder of the test's own."""

import io
import json
import sys
from typing import NamedTuple

import pytest

from pmlattice.cli import main


class Run(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def records(self):
        return [json.loads(line) for line in self.out.splitlines()]

    @property
    def record(self):
        (only,) = self.records
        return only

    def refused(self, *words):
        """Status 2, and one line that has these words."""
        assert self.status == 2, self
        assert self.err.startswith("pmlattice: error: ") and self.err.count("\n") == 1, self.err
        for word in words:
            assert word in self.err
        return True


@pytest.fixture
def run(capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)

    def run(command, stdin=b""):
        data = stdin.encode() if isinstance(stdin, str) else stdin
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
        with pytest.raises(SystemExit) as stop:
            main(command.split())
        return Run(stop.value.code, *capsys.readouterr())

    return run


@pytest.fixture
def put(tmp_path):
    """Write a file: text, bytes, or rows of words."""

    def put(name, content):
        if not isinstance(content, str | bytes):
            content = "".join(" ".join(map(str, row)) + "\n" for row in content)
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    return put
