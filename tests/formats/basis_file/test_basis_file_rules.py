"""A checker written from docs/basis-file.md alone agrees with the files that the product writes."""

import json
import re
from collections import defaultdict
from pathlib import Path

import networkx as nx
import pytest

import brute
import families
import pmlattice as pml
import zoo
from pmlattice.lattice.solver import attempt
from rules import apply_barrier, apply_cuts, components_without

ROOT = Path(__file__).parents[3]


def sections(text):
    found = []
    for line in map(json.loads, text.splitlines()[1:-1]):
        if "graph" in line:
            found.append(defaultdict(list, line))
        elif "edge_data" not in line:
            ((key, entries),) = line.items()
            found[-1][key] += entries
    return found


def proved_claims(file):
    n, ends = file["graph"]["vertices"], list(zip(file["ends"][::2], file["ends"][1::2], strict=True))
    graph = nx.empty_graph(n, nx.MultiGraph)
    graph.add_edges_from((u, v, edge) for edge, (u, v) in enumerate(ends) if u != v)
    if "tutte_set" in file:
        assert sum(len(part) % 2 for part in components_without(graph, file["tutte_set"])) > len(file["tutte_set"])
        return [False, False, None, len(file["flips"]), None, None]
    members = []
    for parent, flip in zip(file["parents"], file["flips"], strict=True):
        members.append((members[parent] if members else set()) ^ set(flip))
        assert sorted(v for edge in members[-1] for v in ends[edge]) == list(range(n))
    for witness in zip(file["barriers"], file["barrier_seeds"], strict=True):
        apply_barrier(graph, *witness)
    kept, c = {edge for _, _, edge in graph.edges}, nx.number_connected_components(graph)
    assert kept == set().union(*members)
    for witness in zip(file["cuts"], file["cut_seeds"], strict=True):
        apply_cuts(graph, *witness)
    pieces = [nx.Graph(graph.subgraph(part)) for part in nx.connected_components(graph)]
    b = sum(not nx.is_bipartite(piece) for piece in pieces)
    p = sum(nx.is_isomorphic(piece, nx.petersen_graph()) for piece in pieces)
    if n:
        form = brute.hermite_form(members, len(ends))
        assert len(members) == len(form) == len(kept) - n + c + 1 - b and brute.index_in_span(form) == 2**p
    return [True, c == 1 and len(kept) == len(ends), len(ends) - len(kept), len(members), b, p]


def check(text):
    found = sections(text)
    assert found and [proved_claims(file) for file in found] == [list(file["claims"].values()) for file in found]


def test_the_example_and_the_first_version():
    check(re.search(r"(?s)```json\n(.*?)```", (ROOT / "docs/basis-file.md").read_text(encoding="utf-8"))[1])
    check(Path(__file__).with_name("version1.basis").read_text())


@pytest.mark.parametrize(("method", "large"), [("auto", 0), ("auto", attempt.LARGE), ("polyhedral", attempt.LARGE)])
def test_new_files(tmp_path, monkeypatch, method, large):
    monkeypatch.setattr(attempt, "LARGE", large)
    graphs = [
        family(4, seed) for family in (families.many_bricks, families.nested_cuts, families.k4_chain) for seed in (1, 2)
    ]
    graphs += [nx.gnm_random_graph(12, 15 + seed % 8, seed) for seed in range(60)]
    graphs += [zoo.glued(seed, count=4) for seed in range(5)]
    pml.save((pml.basis(graph, method) for graph in graphs), tmp_path / "b")
    check((tmp_path / "b").read_text())
