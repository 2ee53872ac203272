"""An invariant is declared once, and `info` shows those that are asked for."""

import json
import subprocess
import sys
from pathlib import Path

import pmlattice as pml
from pmlattice.measures.invariants import INVARIANTS, LATTICE

WITH_TWO_MORE = '''
import importlib.util, pathlib, runpy, sys
spec = importlib.util.find_spec("pmlattice.measures.invariants")
module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
added = """
    @invariant(Cost.POLYNOMIAL, Domain.MATCHABLE)
    def half(self):
        "Half of the order."
        return self.vertices // 2

    @invariant(Cost.EXPONENTIAL)
    def slow(self):
        "It never ends."
        raise Undecided
"""
source = pathlib.Path(spec.origin).read_text(encoding="utf-8")
exec(source.replace("    def __reduce__", added + "    def __reduce__"), vars(module))
from pmlattice.cli import main
for words in sys.argv[2:]:
    try:
        main(words.split())
    except SystemExit as stop:
        assert not stop.code
print(runpy.run_path(sys.argv[1])["invariant_table"]())
'''


def test_adding_an_invariant_touches_one_file():
    commands = [
        "info k4 --all --json",
        "census k4 --columns all --json",
        "info k4 --columns slow --json",
        "census cycle:3 --columns half,slow --json",
        "census k4 --where (slow)and(half>2) --count",
        "info --help",
        "census --help",
    ]
    builder = Path(__file__).parents[2] / "docs/build_api.py"
    out = subprocess.check_output(
        [sys.executable, "-X", "utf8", "-c", WITH_TWO_MORE, builder, *commands], encoding="utf-8"
    )
    *rows, count, rest = out.split("\n", 5)
    added = [{key: value for key, value in json.loads(row).items() if key in ("half", "slow")} for row in rows]
    assert added == [{"half": 2}, {"half": 2}, {"slow": "unknown"}, {"half": None, "slow": "unknown"}]
    assert count == "0" and rest.count("Half of the order.") == rest.count("It never ends.") == 3


def test_each_has_one_sentence_of_help():
    assert all(item.help.endswith(".") and "\n" not in item.help for item in INVARIANTS.values())


def test_a_basis_has_those_that_cost_a_basis():
    for graph in (pml.named_graph("petersen"), ["ab", "bc"], ["ab", "bc", "cd"], []):
        basis, found = pml.basis(graph), pml.invariants(graph)
        assert [getattr(basis, name) for name in LATTICE] == [getattr(found, name) for name in LATTICE]


def test_info_shows_the_columns_asked_for(run):
    assert run("info petersen --columns index,brick").out.split()[5:] == ["index", "2", "brick", "yes"]
    record = run("info k4 --columns brace --json").record
    assert (record["vertices"], record["brace"], "rank" in record) == (4, False, False)
    assert run("info k4 --columns all --json").out == run("info k4 --all --json").out
    assert "No perfect matching" in run("info cycle:3 --columns brick").out
    assert run("info k4 --columns bvn").refused("--columns", "did you mean birkhoff_von_neumann?")
