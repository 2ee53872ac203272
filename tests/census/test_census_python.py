"""`select` and `tabulate`."""

import itertools
import multiprocessing
import threading
from collections import Counter

import networkx as nx
import pytest
from census_tools import K4, PETERSEN, linux_only, random_lines, saved

import pmlattice as pml
from pmlattice.census import local
from pmlattice.census.output import cell, value_of

ITEMS = [
    *random_lines(120),
    nx.petersen_graph(),
    "c60",
    ["ab", "ab", "bc", "cd", "cd", "da"],
    nx.relabel_nodes(nx.complete_graph(4), lambda v: threading.Lock()),  # labels that cannot be sent to a worker
    pml.Graph(0, []),
]


@pytest.mark.parametrize("jobs", [1, 2])
def test_they_agree_with_the_invariants(monkeypatch, jobs):
    monkeypatch.setattr(local, "WARM_UP", 0)
    found = [*map(pml.invariants, ITEMS)]
    kept = [item for item, each in zip(ITEMS, found, strict=True) if each.brick or each.braces]
    assert [*map(id, pml.select(iter(ITEMS), "brick or braces", jobs=jobs))] == [*map(id, kept)]
    assert pml.tabulate(ITEMS, "rank", jobs=jobs) == Counter(each.rank for each in found)
    expected = Counter((each.brick, each.oddness) for each in found if each.edges > 5)
    for by in ("brick,oddness", ["brick", "oddness"]):
        table = pml.tabulate(ITEMS, by, "edges > 5", certify=True, jobs=jobs)
        assert table == expected and [*table] == [
            (False, 0),
            (False, None),
            (True, 0),
            (True, 2),
            (True, None),
            (None, None),
        ]
    assert not multiprocessing.active_children()


def test_keys():
    assert pml.tabulate(["k4"], ["rank"]) == {(3,): 1} and pml.tabulate(["k4", "k6"], []) == {(): 2}
    assert pml.tabulate([], "rank") == {} and value_of(cell(10**5000)) == 10**5000


def test_a_file_goes_by_its_path(tmp_path):
    path = saved(tmp_path, b"# a note", *random_lines(120), b"", K4 + b" named", PETERSEN)
    assert list(pml.select(path, "brick")) == [
        graph for graph in pml.read(path) if pml.is_matching_covered(graph) and pml.is_brick(graph)
    ]
    assert pml.tabulate(str(path), "rank") == pml.tabulate(pml.read(path), "rank")
    with pytest.raises(pml.InputError, match="line 2"):
        pml.tabulate(saved(tmp_path, K4, b"A!", K4, K4), "rank")


def test_an_endless_generator_is_read_lazily_and_in_this_thread():
    taken, threads = itertools.count(), set()

    def endless():
        for number in taken:
            threads.add(threading.get_ident())
            yield f"cycle:{3 + number % 4}"

    found = pml.select(endless(), "matchable", jobs=1)
    assert [*itertools.islice(found, 3)] == ["cycle:4", "cycle:6", "cycle:4"]
    assert next(taken) < 100 and threads == {threading.get_ident()}


def test_a_generator_may_change_one_graph_in_place():
    def growing():
        graph = nx.Graph()
        for v in range(9):
            graph.add_edge(v, v + 1)
            yield graph

    assert pml.tabulate(growing(), "edges") == dict.fromkeys(range(1, 10), 1)


def test_graphs_before_a_fault_still_come():
    def failing():
        yield from ["k4"] * 5
        raise ZeroDivisionError

    for graphs, error in ((failing(), ZeroDivisionError), (["k4"] * 5 + [7], pml.InputError)):
        found = []
        with pytest.raises(error, match=r"^$|^graph 6: "):
            for graph in pml.select(graphs, None):
                found.append(graph)
        assert found == ["k4"] * 5


def test_an_undecided_graph_is_reported_apart():
    graphs = ["petersen", "cycle:5"]
    with pytest.warns(pml.InputWarning, match="graph 1: undecided in 0 s: IheA@GUAo"):
        assert list(pml.select(graphs, "not berge_fulkerson", time_limit=0)) == ["cycle:5"]
    with pytest.warns(pml.InputWarning, match="undecided"):
        assert pml.tabulate(graphs, "oddness", time_limit=0) == {None: 1, "unknown": 1}


def test_progress_goes_to_a_function():
    done = []
    pml.tabulate(random_lines(120), "rank", progress=done.append)
    assert done == sorted(set(done)) and done[-1] == 120 and len(done) > 2


@linux_only
def test_a_worker_of_another_pool_works_alone(monkeypatch):
    monkeypatch.setattr(local, "WARM_UP", 0)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply(pml.tabulate, (["k4", "k6"], "rank"), {"jobs": 2}) == {3: 1, 10: 1}


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        ((["k4"], "rank = 3"), {}, "^where, column 6"),
        ((["k4"], len), {}, "where must be a condition in text"),
        ((nx.petersen_graph(), "brick"), {}, "needs an iterable of graphs"),
        ((5, "brick"), {}, "needs an iterable of graphs"),
        ((["k4"], "brick"), {"time_limit": -1}, "time limit"),
        ((["k4"], "brick"), {"jobs": 0}, "^jobs must be"),
        ((["k4"], "brick"), {"jobs": 1, "scheduler": ""}, "^jobs is for this machine"),
        (("no such file", "brick"), {}, "no such file"),
    ],
)
def test_bad_arguments(arguments, options, message):
    with pytest.raises(pml.InputError, match=message):
        list(pml.select(*arguments, **options))


@pytest.mark.parametrize(("by", "message"), [("odness", "did you mean oddness"), (5, "by must be"), ("", "by: ")])
def test_bad_names(by, message):
    with pytest.raises(pml.InputError, match=message):
        pml.tabulate(["k4"], by)
