"""No public name can crash the interpreter."""

import subprocess
import sys
from pathlib import Path

import pytest

import pmlattice as pml


@pytest.mark.parametrize("kind", ["classes", "functions"])
def test_values_that_do_not_fit(kind, tmp_path):
    names = [name for name in pml.__all__ if name[0].isupper() == (kind == "classes")]
    command = [sys.executable, "-X", "faulthandler", Path(__file__).with_name("sweep.py"), *names]
    done = subprocess.run(command, cwd=tmp_path, stdin=subprocess.DEVNULL, capture_output=True, timeout=600)
    cases = done.stdout.decode(errors="replace").splitlines()
    assert done.returncode == 0, f"{cases[-1:]}\n{done.stderr.decode(errors='replace')}"
    assert len(cases) > 50 * len(names)
