"""Version 2 of the basis file stores the hints. No list of witnesses costs more memory than it holds."""

import json
import tracemalloc

import pytest

import pmlattice as pml
import zoo
from pmlattice.lattice.solver import attempt


def lines_of(basis, path):
    pml.save(basis, path)
    return [json.loads(line) for line in path.read_text().splitlines()]


def loaded(lines, path, **style):
    path.write_text("".join(json.dumps(line, **style) + "\n" for line in lines))
    return pml.load(path)


def hints_of(basis):
    edges, weights = basis._solution.certificate.hints
    return [row.tolist() for row in edges], weights.tolist()


@pytest.fixture
def basis(monkeypatch):
    monkeypatch.setattr(attempt, "LARGE", 0)
    basis = pml.basis(zoo.side_by_side(zoo.book(0, [zoo.PETERSEN] * 3), zoo.splice(1, count=9)))
    assert min(hints_of(basis)[1]) < 0 < max(hints_of(basis)[1])
    return basis


@pytest.mark.parametrize("separators", [(",", ":"), (" , ", " : ")])
def test_hints_come_back(basis, tmp_path, separators):
    lines = lines_of(basis, tmp_path / "b")
    assert lines[0]["version"] == 2
    again = loaded(lines, tmp_path / "c", separators=separators)
    assert (hints_of(again), list(again), again.index) == (hints_of(basis), list(basis), basis.index)
    assert lines_of(again, tmp_path / "d") == lines


@pytest.mark.parametrize("version", [1, 2])
def test_a_file_without_its_hints_is_still_true(basis, tmp_path, version):
    lines = [line for line in lines_of(basis, tmp_path / "b") if not line.keys() & {"hints", "hint_weights"}]
    lines[0]["version"] = version
    again = loaded(lines, tmp_path / "c")
    assert (hints_of(again), list(again), again.index) == (([], []), list(basis), basis.index)
    assert pml.express(again, basis.matrix().sum(axis=0)) == [1] * len(basis)


@pytest.mark.parametrize("separators", [(",", ":"), (" , ", " : ")])
@pytest.mark.parametrize(("key", "entries"), [("hints", [[0]]), ("hint_weights", [1]), ("hints", [])])
def test_version_1_has_no_hints(tmp_path, key, entries, separators):
    _, *lines, end = lines_of(pml.basis(zoo.SQUARE), tmp_path / "b")
    lines = [{"format": "pmlattice basis", "version": 1}, *lines, {key: entries}, end]
    with pytest.raises(pml.InputError, match=f"line {len(lines) - 1}: .* version 1 has no list named '{key}'"):
        loaded(lines, tmp_path / "c", separators=separators)


@pytest.mark.parametrize(
    ("weights", "cause"), [([2**31], "too large"), ([-(10**30)], "too large"), ([0.5], "integers"), ([], "one weight")]
)
def test_bad_weights_get_one_message(tmp_path, weights, cause):
    *lines, end = lines_of(pml.basis(zoo.SQUARE), tmp_path / "b")
    with pytest.raises(pml.InputError, match=cause):
        loaded([*lines, {"hints": [[0]]}, {"hint_weights": weights}, end], tmp_path / "c")


@pytest.mark.parametrize(
    ("edges", "witness"),
    [
        ([(0, 1)] * 1000, lambda k: ([0], [2 * k if k else 1])),
        ([(0, 1)] * 1000 + zoo.SQUARE[1:], lambda k: ([0, 2 * k + 3], [1])),
    ],
    ids=["barriers", "2-separations"],
)
def test_redundant_cuts_copy_no_parallel_edges(tmp_path, edges, witness):
    """A million copies would take 8 MB for their ends alone."""
    graph = pml.Graph(1 + max(map(max, edges)), edges)
    *lines, end = lines_of(basis := pml.basis(graph), tmp_path / "b")
    cuts, seeds = zip(*map(witness, range(1000)), strict=True)
    lines += [{"cuts": cuts}, {"cut_seeds": seeds}, end]
    loaded(lines, tmp_path / "c")  # the first load also imports
    tracemalloc.start()
    try:
        again = pml.load(tmp_path / "c")
        assert tracemalloc.get_traced_memory()[1] < 3_000_000
    finally:
        tracemalloc.stop()
    assert again.rank == basis.rank
