"""`pmlattice cover`, and the covers in `info` and the census."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

import pmlattice as pml
import snarks
from pmlattice.certify.flaw import Flaw
from pmlattice.covers import sat
from pmlattice.covers.seeker import Answer, Seeker
from pmlattice.witness import NONE

NAMES = ["perfect_matching_index", "oddness", "colouring_defect", "berge_fulkerson", "fan_raspaud"]


def test_json_has_the_values_and_their_matchings(run):
    record = run("cover petersen --json").record
    assert [record[name] for name in NAMES] == [5, 2, 3, True, True]
    assert [len(record["witnesses"][name]["edge_ids"]) for name in NAMES] == [5, 1, 3, 6, 3]
    for witness in record["witnesses"].values():
        assert [[record["edge_list"][edge] for edge in ids] for ids in witness["edge_ids"]] == witness["matchings"]
    assert [*run("cover k4 --columns oddness --json").record["witnesses"]] == ["oddness"]


def test_each_graph_of_a_stream_gets_what_applies(run, tmp_path):
    pml.write(map(pml.named_graph, ["k6", "path:4", "cube"]), tmp_path / "three.g6")
    records = run("cover three.g6 --json").records
    assert [[record[name] for name in NAMES[:2]] for record in records] == [[5, None], [None, None], [3, 0]]
    status, out, _ = run("cover three.g6")
    assert status == 0 and "Not cubic" in out and "Not matching covered" in out
    assert run("info k6 --columns perfect_matching_index,oddness").out.splitlines()[1:] == [
        "  perfect_matching_index  5",
        "Not cubic: the vertex 0 has degree 5.",
    ]


def test_unknown_is_never_a_guess(run, monkeypatch):
    assert [run("cover petersen --time-limit 0 --json").record[name] for name in NAMES] == ["unknown"] * 5
    assert run("cover petersen --time-limit 0").out.count("unknown; the time ran out") == 5
    assert run("cover petersen --constant 2 --time-limit 0 --json").record["nonnegative_combination"] == "unknown"
    status, out, err = run("census petersen --by oddness --time-limit 0 --csv")
    assert (status, out.split()[1]) == (0, "unknown,1") and "undecided in 0 s: IheA@GUAo" in err
    monkeypatch.setattr(sat, "is_installed", lambda: False)
    for command in ("cover flower_snark:201", "census flower_snark:201 --where oddness"):
        assert "pmlattice[sat]" in "".join(run(command)[1:])


def test_a_vector(run, put):
    status, out, _ = run("cover prism --constant 7")
    assert status == 0 and out.count("  7 * ") == 3
    assert [term["times"] for term in run("cover petersen --constant 4 --json").record["terms"]] == [2] * 6
    put("heavy.txt", [(u, v, 1 if abs(u - v) == 3 else 2) for u, v in pml.named_graph("prism").edges()])
    for words, kind in [
        ("petersen --constant 1", "lattice"),
        ("flower_snark:5 --constant 1", "search"),
        ("k4 --constant=-1", "negative edge"),
        ("heavy.txt --weight weight", "odd cut"),
    ]:
        assert run(f"cover {words} --json").record["obstruction"]["kind"] == kind
        status, out, _ = run(f"cover {words}")
        assert status == 1 and "matchings: no; " in out


def test_long_lists_are_cut_unless_all_is_asked_for(run):
    assert "and 9 more; --all" in run("cover k30").out and "more" not in run("cover k30 --all").out
    assert re.search(r" and \d+ more\n", run("cover prism:200").out)


@pytest.mark.parametrize(
    ("words", "caption"),
    [
        ("petersen", "defect 3: 3 of 3"),
        ("k4 --constant 5", "5 ×"),
        ("path:4", "lies in no perfect matching"),
        ("petersen --constant 1", ""),
    ],
)
def test_pictures(run, tmp_path, words, caption):
    assert "Drawn in" in run(f"cover {words} --draw a.svg").out
    assert caption in (tmp_path / "a.svg").read_text(encoding="utf-8")


def test_refusals(run):
    assert run("cover k4 --columns rank").refused("rank is for `info`")
    assert run("cover k4 --columns oddness --constant 1").refused("--columns")
    assert run("cover k4 --time-limit=-1").refused("time limit")


def test_a_counterexample_would_be_announced_and_a_false_cover_refused(run, monkeypatch):
    monkeypatch.setattr(Seeker, "_quick_answer", lambda *_: Answer(0, NONE))
    assert "none, by an exhausted search" in run("cover petersen --columns berge_fulkerson").out
    status, _, err = run("cover petersen --columns oddness")
    assert status == 1 and "the checker rejects" in err
    with pytest.raises(Flaw):
        pml.oddness("petersen")


def test_the_example_finds_its_counterexamples(tmp_path):
    def example(*arguments):
        script = Path(__file__).parents[2] / "examples" / "conjecture.py"
        return subprocess.check_output([sys.executable, script, *arguments], encoding="utf-8", timeout=300)

    assert re.findall(r"counterexample on (\d+) vertices", example()) == ["34"]
    pml.write([pml.named_graph("flower_snark:5"), pml.as_graph(snarks.treelike(4))], tmp_path / "two.g6")
    assert re.findall(r"counterexample on (\d+) vertices", example(tmp_path / "two.g6")) == ["46"]
