"""SMILES and MOL files give the graph whose perfect matchings are the Kekulé structures."""

import io
import random
import sys
from itertools import combinations

import pytest
from format_samples import load, one

import pmlattice as pml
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


BOTH = [("benzene", 6), ("buta-1,3-diene", 4)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("c1ccccn1->[Fe] complex\n", [("complex", 6)]),
        ("[16*]c1ccccc1 a\n", [("a", 6)]),
        ("Cc1ccccc1 |^1:0| benzyl\n", [("benzyl", 6)]),
        ("a,CC=CC |^1:0,3|,1\nb,C=C,2\n", [("a 1", 2), ("b 2", 2)]),
        ("benzoic acid OC(=O)c1ccccc1\nethene C=C\n", [("benzoic acid", 8), ("ethene", 2)]),
        ("c1ccccc1 benzene\nC=CC=C\tbuta-1,3-diene\n", BOTH),
        ("benzene\tc1ccccc1\nbuta-1,3-diene\tC=CC=C\n", BOTH),
        ('"c1ccccc1","benzene"\n"C=CC=C","buta-1,3-diene"\n', BOTH),
        ('Rings\nName,Structure\nbenzene,c1ccccc1\n"buta-1,3-diene",C=CC=C\n,,\n,,\n', BOTH),
        ('smiles_length,smiles,name\n8,c1ccccc1,benzene\n6,C=CC=C,"buta-1,3-diene"\n', BOTH),
        ("\ufeffId;Toxic;Mol;Name\r\n1;N;c1ccccc1;benzene\r\n2;N;C=CC=C;buta-1,3-diene\r\n", BOTH),
        ("id\tsmiles\tname\n\tc1ccccc1\tbenzene\nid\tsmiles\tname\n2\tC=CC=C\tbuta-1,3-diene\n", BOTH),
        ("| name | SMILES |\n|---|---|\n| benzene | c1ccccc1 |\n| buta-1,3-diene | C=CC=C |\n", BOTH),
        ('name,note,smiles\nbenzene,"two\nlines",c1ccccc1\n"buta-1,3-diene",5" tube,C=CC=C\n', BOTH),
        (",id,Structure\n0,1,c1ccccc1\n1,2,C=C\n", [("1", 6), ("2", 2)]),
        ("1,benzene,c1ccccc1\n2,ethene,C=C\n", [("1 benzene", 6), ("2 ethene", 2)]),
    ],
)
def test_the_column_of_smiles_is_found_by_its_content(text, expected):
    graphs, warnings = load(text)
    assert [(graph.name, graph.vertex_count) for graph in graphs] == expected and not warnings


def test_an_extension_is_read():
    assert pml.kekule(one("Cc1ccccc1 |^1:0| benzyl\n")).forms == 5
    assert pml.kekule(one("name,smiles\nbenzyl,Cc1ccccc1 |^1:0|\n")).forms == 5


def test_saturated_molecules_are_no_edge_list():
    assert [graph.name for graph in load("CCO ethanol\nCCN ethylamine\n")[0]] == ["ethanol", "ethylamine"]


@pytest.mark.parametrize("text", ["C1 C2\nC2 N3\n", "C N\nN CO\n", "[a] [b]\n[b] [c]\n", "a b C=O\nb c C=C\n"])
def test_labels_like_atoms_are_no_smiles(text):
    assert load(text)[0][0].edge_count == 2


def test_a_first_row_is_never_dropped_in_silence():
    assert one("Stoff;Struktur\nBenzol;c1ccccc1\n", "'Stoff;Struktur' is taken for a header").name == "Benzol"
    with pytest.raises(InputError, match="line 1: 'xyz' is not valid SMILES"):
        load("xyz mol_1\nc1ccccc1 mol_2\n")
    with pytest.raises(InputError, match="line 1: 'no_smiles' is not valid"):
        load("no_smiles\tfirst\nc1ccccc1\tsecond\n")
    with pytest.raises(InputError, match="line 2: 'unknown' is not valid"):
        load("Structure,Name\nunknown,Compound A\nc1ccccc1,Compound B\n")
    with pytest.raises(InputError, match="line 3: 'C=C C=C' is not valid SMILES: it has a blank"):
        load("smiles,name\nC=C,a\nC=C C=C,b\n")
    with pytest.raises(InputError, match="line 4: the row has no SMILES"):
        load('name,smiles\n"a\nb",C=C\nc,\n')
