"""The two promises: a released interface keeps working, and what a release stored keeps opening whole."""

import functools
import gzip
import json
import pickle
import random
import shutil
from pathlib import Path

import flint
import numpy as np
import pytest
from record import content, interface

import brute
import pmlattice as pml

KEPT = Path(__file__).with_name("0.1.0")
CONTENTS = json.loads(gzip.decompress((KEPT / "contents.json.gz").read_bytes()))
BASES = [(store, name) for store in CONTENTS for name in CONTENTS["basis file"]]


@functools.cache
def opened(store):
    if store == "pickle":
        return pickle.loads(gzip.decompress((KEPT / "objects.pickle.gz").read_bytes()))
    return dict(zip(CONTENTS[store], pml.load_all(KEPT / "bases.basis.gz"), strict=True))


@functools.cache
def all_matchings(ends):
    """One row of 0 and 1 for each."""
    rows = [[edge in matching for edge in range(len(ends))] for matching in brute.perfect_matchings(ends)]
    return np.array(rows, dtype=int).reshape(-1, len(ends))


def matchings_of(basis):
    return all_matchings(tuple(map(tuple, basis.graph.ends.tolist())))


def test_no_name_parameter_flag_or_key_is_gone(run):
    found = set(interface(lambda words: run(words).out))
    assert [line for line in (KEPT / "interface.txt").read_text().splitlines() if line not in found] == []


def test_the_stored_bases_hold_every_kind_of_cut():
    bases = [CONTENTS["pickle"][name] for name in CONTENTS["basis file"]]
    kinds = {step["kind"] for basis in bases for step in basis["steps"]}
    assert kinds >= {"barrier cut", "2-separation cut", "bipartite cut", "petersen", "robust cut", "ascent", "descent"}


@pytest.mark.parametrize(("store", "name"), [(store, name) for store in CONTENTS for name in CONTENTS[store]])
def test_a_stored_object_shows_what_it_showed(store, name):
    found = opened(store)[name]
    assert content(found) == CONTENTS[store][name]
    assert content(pickle.loads(pickle.dumps(found))) == CONTENTS[store][name]


@pytest.mark.parametrize(("store", "name"), BASES)
def test_a_stored_basis_is_verified_and_can_be_saved_again(store, name, tmp_path):
    basis = opened(store)[name]
    assert pml.verify(basis.graph, basis)
    for member in range(1, len(basis)):
        parent, cycles = basis.flip(member)
        assert sorted(set(basis.edge_ids(parent)) ^ set(cycles.edge_ids)) == basis.edge_ids(member)
    pml.save(basis, tmp_path / "again.basis")
    assert content(pml.load(tmp_path / "again.basis")) == CONTENTS["basis file"][name]


@pytest.mark.parametrize(("store", "name"), [case for case in BASES if "unmatchable" not in case[1]])
def test_the_conditions_of_a_stored_basis_define_its_lattice(store, name):
    basis = opened(store)[name]
    graph, matchings, conditions = basis.graph, matchings_of(basis), pml.lattice_conditions(basis)
    assert conditions.zero_edges.edge_ids == np.flatnonzero(~matchings.any(axis=0)).tolist()
    assert all((matchings[:, cut.edge_ids].sum(axis=1) == 1).all() for cut in conditions.tight_cuts)
    assert all((matchings[:, cycle.edge_ids].sum(axis=1) % 2 == 0).all() for cycle in conditions.parity_cycles)
    assert len(conditions.parity_cycles) == basis.petersen_bricks
    unit = np.eye(graph.edge_count, dtype=int)
    sums = [(graph.ends == v).sum(axis=1) for v in range(graph.vertex_count)]
    sums += [unit[cut.edge_ids].sum(axis=0) for cut in conditions.tight_cuts]
    equations = np.vstack([np.array(sums) - sums[0], unit[conditions.zero_edges.edge_ids]])
    assert graph.edge_count - flint.fmpz_mat(equations.tolist()).rank() == len(basis)


@pytest.mark.parametrize(("store", "name"), [case for case in BASES if "unmatchable" not in case[1]])
def test_a_stored_basis_expresses_every_matching(store, name):
    basis = opened(store)[name]
    members, matchings = basis.matrix().toarray(), matchings_of(basis).tolist()
    for matching in random.Random(0).sample(matchings, min(len(matchings), 12)):
        assert (np.array(pml.express(basis, matching)) @ members).tolist() == matching


@pytest.mark.parametrize(("store", "name"), [case for case in BASES if "unmatchable" not in case[1]])
def test_a_stored_basis_refuses_just_the_vectors_outside_its_lattice(store, name):
    """The vectors have equal sums at the vertices, so that only a tight cut or a parity can stand in their way."""
    basis = opened(store)[name]
    graph, members = basis.graph, basis.matrix().toarray()
    used = np.flatnonzero(members.any(axis=0))
    stars = np.array([(graph.ends[used] == v).sum(axis=1) for v in range(graph.vertex_count)])
    form, change = flint.fmpz_mat((stars - stars[0]).T.tolist()).hnf(transform=True)
    lattice, kinds = flint.fmpz_mat(members.tolist()).hnf().tolist(), set()
    for row in change.tolist()[form.rank() :]:
        vector = np.zeros(graph.edge_count, dtype=object)
        vector[used] = [*map(int, row)]
        if flint.fmpz_mat([*lattice, vector.tolist()]).hnf().tolist() == [*lattice, [0] * len(vector)]:
            assert (np.array(pml.express(basis, vector)) @ members == vector).all()
            continue
        with pytest.raises(pml.NotInLattice) as refusal:
            pml.express(basis, vector)
        assert pml.verify_obstruction(basis, vector, refusal.value.obstruction)
        kinds.add(refusal.value.obstruction.kind)
    assert kinds <= {"tight cut", "parity"} and bool(kinds) == (basis.bricks > 1 or basis.index > 1)


def test_a_stored_ear_still_finds_its_matching():
    ear = opened("pickle")["ear"]
    graph = opened("pickle")["ears"].graph
    assert sorted(graph.ends[ear.matching.edge_ids].ravel()) == list(range(graph.vertex_count))
    assert ear.edges[0] in ear.matching


def test_the_command_verifies_a_stored_file(run):
    shutil.copy(KEPT / "bases.basis.gz", ".")
    done = run("verify bases.basis.gz --json")
    assert [(record["verified"], record["rank"]) for record in done.records] == [
        (True, basis["rank"]) for basis in CONTENTS["basis file"].values()
    ]


def test_a_stored_census_goes_on_from_its_checkpoint(run):
    for path in KEPT.glob("census.*"):
        shutil.copyfile(path, path.name)
    words = "census census.g6 --format graph6 --csv --columns rank,bricks -j 1"
    assert run(f"{words} -o census.csv").refused("add --resume")
    assert run(f"{words} -o census.csv --resume").status == 0
    assert Path("census.csv").read_text() == run(words).out
