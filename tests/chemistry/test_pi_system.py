"""One rule finds the π system, however the molecule is drawn."""

import io
import pickle
import random
from itertools import islice, product

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from molecules import FILES, KNOWN, NAPHTHALENE, PHENALENYL, Chem, benzenoid, canonical, kekule, molfile

import pmlattice as pml


def answers(result):
    fixed = len(result.fixed_double), len(result.fixed_single), sorted(result.bond_orders)
    return result.graph.vertex_count, result.structures, result.forms, result.clar, result.fries, *fixed


def drawings(mol, rng):
    """With its atoms in a random order, and perhaps with its hydrogens, in each way that a user can give it."""
    mol = Chem.AddHs(mol) if rng.random() < 0.3 else mol
    mol = Chem.RenumberAtoms(mol, rng.sample(range(mol.GetNumAtoms()), mol.GetNumAtoms()))
    yield from (mol, Chem.MolToSmiles(mol, canonical=False))
    yield pml.read(io.BytesIO(Chem.MolToMolBlock(mol, kekulize=False, forceV3000=rng.random() < 0.5).encode()))


@pytest.mark.parametrize(("smiles", "expected"), KNOWN.items())
def test_every_drawing_gives_the_known_answers(smiles, expected):
    result, rng = kekule(smiles), random.Random(smiles)
    assert answers(result)[:3] == expected
    for mol in islice(result.mols(), 3):
        for drawing in drawings(mol, rng):
            assert answers(kekule(drawing)) == answers(result)
    if aromatic := Chem.MolFromSmiles(smiles):
        assert answers(kekule(aromatic)) == answers(result)


def test_a_hypervalent_atom_may_be_written_as_aromatic():
    assert answers(kekule("Cs1(=O)cn(C)cc1")) == answers(kekule("CS1(=O)=CN(C)C=C1"))


@st.composite
def lewis_structures(draw):
    """A random skeleton with random bond orders, whose atoms have the hydrogens that they need."""
    valences = {("C", 0): 4, ("N", 0): 3, ("N", 1): 4, ("O", 0): 2, ("O", 1): 3, ("C", -1): 3, ("B", 0): 3}
    kinds = draw(st.lists(st.sampled_from([("C", 0)] * 12 + [*valences]), min_size=4, max_size=11))
    mol, left, rng = Chem.RWMol(), [*map(valences.get, kinds)], random.Random(draw(st.integers(0, 999)))
    for symbol, charge in kinds:
        mol.GetAtomWithIdx(mol.AddAtom(Chem.Atom(symbol))).SetFormalCharge(charge)
    chords = [sorted(rng.sample(range(len(kinds)), 2)) for _ in range(3)]
    orders = {}
    for a, b in [*((a - 1, a) for a in range(1, len(kinds))), *chords]:
        if (a, b) not in orders and left[a] and left[b]:
            orders[a, b], left[a], left[b] = 1, left[a] - 1, left[b] - 1
    for a, b in rng.sample([*orders], len(orders)) + rng.sample([*orders], 2):
        if left[a] and left[b] and orders[a, b] < 3:
            orders[a, b], left[a], left[b] = orders[a, b] + 1, left[a] - 1, left[b] - 1
    for (a, b), order in orders.items():
        mol.AddBond(a, b, Chem.BondType.values[order])
    mol.UpdatePropertyCache()
    return mol.GetMol()


def bond_orders(mol):
    return tuple(int(bond.GetBondTypeAsDouble()) for bond in mol.GetBonds())


def same_valences(mol):
    """Each way to give the bonds orders from 1 to 3 that leaves every atom its valence."""
    found = [((), [atom.GetTotalValence() - atom.GetTotalDegree() for atom in mol.GetAtoms()])]
    for bond in mol.GetBonds():
        ends = bond.GetBeginAtomIdx(), bond.GetEndAtomIdx()
        found = [
            ((*orders, 1 + more), [count - more * (atom in ends) for atom, count in enumerate(left)])
            for (orders, left), more in product(found, range(3))
            if all(left[end] >= more for end in ends)
        ]
    return {orders for orders, left in found if not any(left)}


@settings(max_examples=150)
@given(lewis_structures(), st.randoms(use_true_random=False))
def test_the_structures_are_the_ways_to_keep_the_valences(mol, rng):
    result, expected = kekule(mol), same_valences(mol)
    listed = [*map(bond_orders, result.mols())]
    assert len(set(listed)) == len(listed) == result.structures and bond_orders(mol) in listed
    sp = [atom.GetIdx() for atom in mol.GetAtoms() if atom.GetTotalValence() - atom.GetTotalDegree() == 2]
    is_cyclocarbon = nx.cycle_basis(nx.Graph(Chem.GetAdjacencyMatrix(mol)).subgraph(sp))
    assert set(listed) <= expected if is_cyclocarbon else set(listed) == expected
    other = rng.choice([*result.mols()])
    assert answers(kekule(next(drawings(other, rng)))) == answers(result)


@pytest.mark.parametrize(
    ("smiles", "atoms", "named", "advice"),
    [
        ("n1cccc1-c1cc[o+]cc1", 11, "N1 C2 C3 C4 C5", "[nH]"),
        ("n1cccc1c1cc[o+]cc1", 11, "N1 C2 C3 C4 C5", "[nH]"),
        ("c1ccccc1Cc1cncn1", 11, "C8 C9 N10 C11 N12", "[nH]"),
        ("n1ccccc1Cc1cccc1", 11, "C8 C9 C10 C11 C12", "radical"),
        (PHENALENYL, 13, "C2 C4 C6 C8 C10 C12 C13", "radical"),
        ("c1cc[cH-]cc1", 5, "C1 C3 C5", "the charge on C4 is why"),
        ("c1cc[nH+]c1", 5, "C1 C2 C3 N4 C5", "the charge on N4 is why"),
        ("[O-][N+](=O)c1cccc1", 7, "C4 C5 C6 C7 C8", "radical"),
    ],
)
def test_the_atoms_that_are_the_cause_are_named(smiles, atoms, named, advice):
    with pytest.warns(pml.InputWarning, match=f"no Kekulé structure: one of {named} cannot"):
        molecule = pml.from_smiles(smiles)
    assert molecule.vertex_count == atoms and not pml.is_matchable(molecule)
    assert advice in molecule.remarks[-1] and ("[nH]" in molecule.remarks[-1]) == (advice == "[nH]")


@pytest.mark.parametrize(("smiles", "atoms"), [("Cn1ccn(C)[c]1", 2), ("*1ccccc1", 6), ("c1ccccn1[Fe]", 6)])
def test_an_atom_gets_its_second_reading_if_the_first_leaves_no_structure(smiles, atoms):
    molecule = pml.from_smiles(smiles)
    assert molecule.vertex_count == atoms and not molecule.remarks
    assert all(map(Chem.MolFromSmiles, pml.kekule(molecule).smiles()))


@pytest.mark.parametrize(
    ("smiles", "warning"),
    [("n1cccc1-c1cccn1", r"outside their aromatic rings.*\[nH\]"), ("S12(=CC=CC=C1)=CC=CC=C2", "at S1 stay as")],
)
def test_a_doubtful_reading_is_announced(smiles, warning):
    with pytest.warns(pml.InputWarning, match=warning):
        assert pml.kekule(smiles).structures == 1


@pytest.mark.parametrize(
    ("smiles", "message"),
    [
        ("c1ccccc", "ring 1 is not closed"),
        ("CC(C", "a bracket is not closed"),
        ("CCé", "'é' cannot stand at character 3"),
        ("CC=", "it ends too soon"),
        ("", "it is empty"),
        ("CCo", "O3 is in lower case"),
        ("CC(C)(C)(C)C", "C2 has more bonds"),
        ("C~C=C", "bond 1, C1-C2, is a query"),
        ("CC |^1:x|", "CXSMILES"),
        ("C" * 10_001, "10,001 atoms are more than the limit"),
        (None, "SMILES is a string"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_a_bad_string_is_refused_with_its_cause(smiles, message, capfd):
    with pytest.raises(pml.InputError, match=message):
        pml.from_smiles(smiles)
    assert not capfd.readouterr().err


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("name", "atoms", "structures"),
    [("metal_bond.mol", 6, 2), ("hydrogen_count.mol", 4, 1), ("large_benzenoid.smi", 160, 2_286_648)],
)
def test_files_that_rdkit_alone_misreads(name, atoms, structures):
    result = pml.kekule(pml.read(FILES / name))
    assert (result.graph.vertex_count, result.structures) == (atoms, structures)


def test_a_query_bond_is_named():
    with pytest.raises(pml.InputError, match="line 1: bond 1, C1-C2, is a query"):
        next(pml.read(FILES / "query_bonds.mol"))
    assert next(pml.read(FILES / "query_bonds.mol", skeleton=True)).vertex_count == 8


def test_a_large_molfile_reads_like_a_small_one():
    """Past 2,000 atoms it takes another way. The cation needs a hydrogen, and its neighbour states its valence."""
    for size in (7, 2003):
        text = molfile(nx.cycle_graph(size), 4).replace(" 1 C 0 0 0 0", " 1 C 0 0 0 0 -\nM  V30 CHG=1", 1)
        text = text.replace(" 2 C 0 0 0 0", " 2 C 0 0 0 0 VAL=4", 1)
        result = pml.kekule(pml.read(io.BytesIO(text.encode())))
        assert (result.graph.vertex_count, result.structures, result.forms) == (size - 1, 1, size)


def test_a_ring_at_the_limit():
    assert pml.basis(pml.from_smiles("c1" + "c" * 9998 + "c1")).rank == 2


def test_a_skeleton_has_all_heavy_atoms():
    cage = molfile(benzenoid([(0, 0), (1, 0)]), 1).encode()
    with pytest.warns(pml.InputWarning, match="--skeleton"):
        assert next(pml.read(io.BytesIO(cage))).vertex_count == 0
    assert {*map(canonical, pml.kekule(pml.read(io.BytesIO(cage), skeleton=True)).smiles())} == {canonical(NAPHTHALENE)}
    assert pml.from_smiles("[H]Oc1ccc[nH]1", skeleton=True).labels == ("O2", "C3", "C4", "C5", "C6", "N7")
    assert pml.kekule(pml.from_smiles("CC=CC"), skeleton=True).graph.vertex_count == 4


def test_a_mol_goes_wherever_a_graph_goes_and_a_result_leads_back():
    mol = Chem.MolFromSmiles("OCc1ccc2[nH]ccc2c1")
    before, basis = Chem.MolToMolBlock(mol, kekulize=False), pml.basis(mol)
    molecule = basis.graph
    assert pml.verify(mol, basis) and pml.count_perfect_matchings(mol) == 2
    assert molecule.atoms(["C3", "C11"]) == [2, 10] and molecule.atom_indices == (2, 3, 4, 5, 7, 8, 9, 10)
    for member in basis:
        structure = molecule.structure(member)
        double = [bond.GetIdx() for bond in structure.GetBonds() if bond.GetBondType() == Chem.BondType.DOUBLE]
        assert double == molecule.bonds(member) and canonical(structure) == canonical(mol)
        assert [mol.GetBondBetweenAtoms(*molecule.atoms(pair)).GetIdx() for pair in member] == double
    assert Chem.MolToMolBlock(mol, kekulize=False) == before
    with pytest.raises(pml.InputError, match="not a Kekulé structure: C3 is in 0 of them"):
        molecule.structure([])
    with pytest.raises(pml.InputError, match="from_smiles"):
        pml.basis(NAPHTHALENE)


def test_a_molecule_is_read_only_and_can_be_pickled():
    molecule = pml.from_smiles("C/C=C/c1ccccn1[Fe] complex")
    copy = pickle.loads(pickle.dumps(pml.kekule(molecule)))
    assert copy.graph == molecule and copy.graph.name == "complex"
    assert {*copy.smiles()} == {*pml.kekule(molecule).smiles()}
    for result, name in [(molecule, "labels"), (molecule, "positions"), (molecule, "atom_indices"), (copy, "graph")]:
        with pytest.raises(AttributeError):
            setattr(result, name, None)
