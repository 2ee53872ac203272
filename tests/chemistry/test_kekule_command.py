"""`pmlattice kekule`, its pictures, and what the other commands say of molecules."""

import csv
import io
import re
from xml.etree import ElementTree

import networkx as nx
import pytest
from molecules import CORONENE, NAPHTHALENE, PERYLENE, PHENALENYL, Chem, canonical, molfile

import pmlattice as pml
from pmlattice.census import local

LIBRARY = f"{NAPHTHALENE} naphthalene\nC1CC =broken\nc1cncn1 imidazolyl\nCCO ethanol\nC=CC=C butadiene\n"


def test_one_molecule(run):
    record = run(f"kekule {PERYLENE} --json").record
    assert [record[key] for key in ("structures", "clar", "fries", "fixed_double")] == [9, 2, 4, []]
    assert record["fixed_single"] == [["C7", "C8"], ["C16", "C17"]] and "forms" not in record
    assert record["bond_orders"][record["bonds"].index(["C1", "C2"])] == "2/3"
    assert (len(record["clar_rings"]), len(record["fries_rings"]), len(record["fries_structure"])) == (2, 4, 10)
    assert run(f"kekule {PHENALENYL} --mobile --json").record["forms"] == 20
    assert re.search(r"structures +12,500\n +Clar number +8 .*\n +Fries number +20 ", run("kekule c60").out)


def test_a_row_for_each_molecule(run, put):
    put("library.txt", LIBRARY)
    done = run("kekule library.txt --json --mobile")
    assert done.refused("bad records: 1 of 5")
    assert [(row["line"], row["structures"], row["forms"]) for row in done.records] == [
        *[(1, 3, 3), (2, None, None), (3, 0, 5), (4, 1, 1), (5, 1, 1)]
    ]
    assert all(row.keys() == done.records[0].keys() for row in done.records)
    run("kekule library.txt -o rows.csv")
    with open("rows.csv", encoding="utf-8") as file:
        _, broken, odd, _, diene = csv.DictReader(file)
    assert (broken["name"], broken["error"]) == ("'=broken", "'C1CC' is not valid SMILES: ring 1 is not closed")
    assert "C1 C2 N3 C4 N5" in odd["note"] and (diene["fixed_double"], diene["fixed_single"]) == (
        "C1-C2 C3-C4",
        "C2-C3",
    )
    assert run("kekule -", LIBRARY).out.splitlines()[1].split() == ["1", "naphthalene", "10", "3", "1", "2", "0", "0"]


def test_workers_keep_the_order(run, put, monkeypatch):
    monkeypatch.setattr(local, "WARM_UP", 0)
    put("many.smi", LIBRARY * 150)
    alone, shared = run("kekule many.smi --csv -j 1"), run("kekule many.smi --csv -j 2")
    assert alone == shared and alone.out.count("\n") == 751


def test_an_sd_file_with_a_bad_record(run, put):
    good = Chem.MolToMolBlock(Chem.MolFromSmiles(NAPHTHALENE)) + "> <Name>\nfrom a field\n\n"
    put("some.sdf", "$$$$\n".join([good, "bad\n\n\n  9  9\nM  END\n", good, ""]))
    rows = [(row["name"], row["structures"], row["error"]) for row in run("kekule some.sdf --json").records]
    assert rows == [("from a field", 3, None), ("bad", None, "not a valid MOL block"), ("from a field", 3, None)]


def test_an_answer_that_runs_out_of_time(run, put):
    put("ring.mol", molfile(nx.cycle_graph(200), 4))
    record = run("kekule ring.mol --time-limit 0 --json").record
    assert record["clar"] == "unknown" and "time limit" in record["note"] and record["fixed_double"] == []


def test_lists(run, put):
    lines = run(f"kekule {NAPHTHALENE} --list").out.splitlines()
    assert len({line.split()[0] for line in lines}) == 3 and {*map(canonical, lines)} == {canonical(NAPHTHALENE)}
    assert run("kekule [CH2]c1ccccc1 --list --mobile").out.count("\n") == 5
    put("library.smi", LIBRARY)
    done = run("kekule library.smi -n 2 -o all.sdf")
    mols = [*Chem.ForwardSDMolSupplier("all.sdf")]
    assert [mol.GetProp("_Name") for mol in mols] == ["naphthalene 1", "naphthalene 2", "ethanol 1", "butadiene 1"]
    assert canonical(mols[1]) == canonical(NAPHTHALENE) and mols[1].GetConformer().GetPositions().any()
    assert done.status == 2 and "line 2: 'C1CC'" in done.err and "line 3: no Kekulé structure" in done.err
    assert run(f"kekule {'c1ccc(cc1)' * 40} --list -o all.smi").refused("more than 1 GB")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("missing.smi", "missing.smi: there is no such file\n"),
        ("c1ccccc", "ring 1 is not closed"),
        ("grid:4x4", "no skeleton"),
        ("C=C --csv --json", "exclude"),
        ("C=C --show clar", "--draw"),
        ("C=C -n 2", "--list"),
        ("C=C --draw a.pdf", ".svg or .png"),
        ("C=C --draw a.svg --show all", "the choices"),
        ("c1cccc1 --draw a.svg", "nothing to draw"),
        ("C=C --time-limit -1", "at least 0"),
        ("library.smi --draw a.svg", "holds several"),
        ("library.smi -o library.smi", "also the input"),
        ("empty.smi", "no molecule"),
    ],
)
def test_refusals(run, put, arguments, words):
    put("library.smi", LIBRARY)
    put("empty.smi", "")
    assert run(f"kekule {arguments}").refused(words)


def test_a_graph_file_is_a_carbon_skeleton_with_a_warning(run, put):
    put("ring.txt", [(v, (v + 1) % 6) for v in range(6)])
    done = run("kekule ring.txt --json")
    assert done.record["clar"] == 1 and "is read as edgelist" in done.err
    assert run("kekule - --json", "CC\n").record["format"] == "smiles"


def test_the_other_commands_speak_of_atoms(run, put):
    put("ion.smi", "c1cc[cH-]cc1\n")
    for command in ("basis", "info"):
        assert "C1 C3 C5 cannot get a double bond; the charge on C4 is why" in run(f"{command} ion.smi").out
    put("cage.mol", molfile(nx.Graph(pml.named_graph("c60").edges()), 1))
    assert "--skeleton" in run("info cage.mol").err
    assert run("count cage.mol --skeleton --json").record["count"] == 12_500


def shapes(path, kind):
    return [shape for shape in ElementTree.parse(path).iter() if shape.tag.endswith(kind)]


def test_pictures(run, tmp_path):
    for molecule, show, circles in [(CORONENE, "clar", 3), ("c60", "clar", 8), (CORONENE, "orders", 0)]:
        assert run(f"kekule {molecule} --draw a.svg --show {show}").status == 0
        assert len(shapes("a.svg", "ellipse")) == circles
    run("kekule [CH2]c1ccccc1 --mobile --draw a.svg")
    assert len(shapes("a.svg", "ellipse")) == 5  # a dot in each form
    run(f"kekule {PERYLENE} --draw a.svg --show fries")
    assert sum("fill:#1C7FCE" in path.get("style", "") for path in shapes("a.svg", "path")) == 4
    assert "the first 4" in run(f"kekule {CORONENE} --draw a.png -n 4").err
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


def test_indole_is_drawn_with_its_nitrogen():
    picture = pml.kekule("c1ccc2[nH]ccc2c1")._repr_svg_()
    assert any(path.get("class") == "atom-4" for path in shapes(io.BytesIO(picture.encode()), "path"))
    with pytest.raises(pml.InputError, match="save_formulas"):
        pml.save_picture(pml.kekule("C=C"), "a.svg")
