"""SMILES and MOL files give the graph whose perfect matchings are the Kekulé structures."""

import io
import random
import sys
from itertools import combinations

import pytest
from format_samples import load, one

from pmlattice.errors import InputError
from pmlattice.formats import records

Chem = pytest.importorskip("rdkit.Chem")

NAPHTHALENE = "c1ccc2ccccc2c1"
PERYLENE = "c1cc2cccc3c4cccc5cccc(c(c1)c23)c54"


def kekule_structures(graph):
    ends = graph.ends.tolist()

    def extend(free):
        if not free:
            return [set()]
        choices = [edge for edge, pair in enumerate(ends) if min(free) in pair and free.issuperset(pair)]
        return [rest | {edge} for edge in choices for rest in extend(free - set(ends[edge]))]

    return extend(set(range(graph.vertex_count)))


@pytest.mark.parametrize(
    ("smiles", "atoms", "structures"),
    [
        (NAPHTHALENE, 10, 3),
        ("CC1=CC=CC=C1", 6, 2),
        ("c1cc[nH]c1", 4, 1),
        ("c1ccncc1", 6, 2),
        ("O=C1C=CC(=O)C=C1", 8, 1),
        ("CS(=O)(=O)c1ccccc1", 6, 2),
        ("[CH2]c1ccccc1", 6, 2),
        ("C=C", 2, 1),
    ],
)
def test_conjugated_atoms(smiles, atoms, structures):
    graph = one(smiles)
    assert (graph.vertex_count, len(kekule_structures(graph))) == (atoms, structures)


def test_perylene_has_two_bonds_that_are_never_double():
    graph = one(f"{PERYLENE} perylene\n")
    assert graph.edge_count - len(set().union(*kekule_structures(graph))) == 2
    assert (graph.name, graph.labels[0]) == ("perylene", "C1")
    assert min(abs(a - b).sum() for a, b in combinations(graph.positions, 2)) > 1


def test_a_table_of_molecules():
    graphs, _ = load(f'id,Name,SMILES\n1,"a, b",{NAPHTHALENE}\n2,c,{PERYLENE}\n')
    assert [(graph.name, graph.vertex_count) for graph in graphs] == [("a, b", 10), ("c", 20)]


def test_an_aromatic_system_with_no_kekule_structure():
    assert one("c1cc2cccc3cccc(c1)c23", "no Kekulé structure").vertex_count == 13


def test_an_sd_file_goes_on_after_a_bad_record(capfd):
    molecule = Chem.MolFromSmiles(NAPHTHALENE)
    blocks = [Chem.MolToMolBlock(molecule), "bad\n\n\n  9  9\nM  END\n", Chem.MolToV3KMolBlock(Chem.AddHs(molecule))]
    first, bad, last = records(io.BytesIO("$$$$\n".join(blocks).encode()))
    assert first.graph() == last.graph() == one(NAPHTHALENE) == one(blocks[0].lstrip("\n"))
    with pytest.raises(InputError, match=f"line {bad.line}: not a valid MOL block"):
        bad.graph()
    assert not capfd.readouterr().err


@pytest.mark.parametrize("format", ["smiles", "sdf"])
def test_mutations(format):
    rng, refused = random.Random(2), 0
    text = PERYLENE if format == "smiles" else Chem.MolToMolBlock(Chem.MolFromSmiles(NAPHTHALENE))
    for _ in range(100):
        at = rng.randrange(len(text))
        try:
            load(text[:at] + rng.choice("019(=[N\n é") + text[at + rng.randrange(3) :], format=format)
        except InputError as error:
            refused += str(error).startswith("<input>, line")
    assert refused > 10


def test_without_rdkit(monkeypatch):
    monkeypatch.setitem(sys.modules, "rdkit", None)
    with pytest.raises(InputError, match=r"pmlattice\[chem\]"):
        load(NAPHTHALENE)


@pytest.mark.parametrize(
    "text", ["benzene,c1ccccc1\n", "benzene\tc1ccccc1\n", "Rings\nname,smiles\nbenzene,c1ccccc1\n"]
)
def test_a_name_may_come_before_the_smiles(text):
    graph = one(text)
    assert (graph.name, graph.vertex_count, graph.edge_count) == ("benzene", 6, 6)
