"""Sage's side, run by the Python that has it: `sage_probes.py NAME` maps a JSON list of graphs to a JSON object."""

import json
import sys
import time
from typing import Any

import sage.all__sagemath_graphs
import sage.all__sagemath_modules  # noqa: F401
from sage.graphs.graph import Graph
from sage.graphs.matching_covered_graph import MatchingCoveredGraph
from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ

Pairs = list[list[int]]


def basis(edges: Pairs) -> int:
    """List every perfect matching, and reduce them. Of the algorithms that we tried, only this one takes seconds."""
    column = {frozenset(edge): i for i, edge in enumerate(edges)}
    matchings = [{column[frozenset(edge)] for edge in matching} for matching in _graph(edges).perfect_matchings()]
    rows = matrix(ZZ, [[int(i in matching) for i in range(len(edges))] for matching in matchings])
    return int(rows.hermite_form(algorithm="pari0", include_zero_rows=False).nrows())


def list_all(edges: Pairs) -> int:
    return len(list(_graph(edges).perfect_matchings()))


def is_brick(edges: Pairs) -> bool:
    return bool(MatchingCoveredGraph(_graph(edges)).is_brick())


def is_brace(edges: Pairs) -> bool:
    return bool(MatchingCoveredGraph(_graph(edges)).is_brace())


def canonical_partition(edges: Pairs) -> int:
    return len(MatchingCoveredGraph(_graph(edges)).canonical_partition())


def census_brick(edges: Pairs) -> bool:
    try:
        return is_brick(edges)
    except ValueError:  # not matching covered
        return False


def verdicts(edges: Pairs) -> dict[str, Any]:
    """For a connected graph. Sage's `is_brick` and `is_brace` each refuse the other's kind of graph."""
    graph = _graph(edges)
    if not graph.is_matching_covered():
        return {"is_matching_covered": False}
    covered, bipartite = MatchingCoveredGraph(graph), graph.is_bipartite()
    return {
        "is_matching_covered": True,
        "is_bicritical": bool(graph.is_bicritical()),
        "is_brick": not bipartite and bool(covered.is_brick()),
        "is_brace": bipartite and bool(covered.is_brace()),
        "canonical_partition": sorted(sorted(map(int, part)) for part in covered.canonical_partition()),
        "maximal_barrier": sorted(map(int, covered.maximal_barrier(edges[0][0]))),
    }


def _graph(edges: Pairs) -> Any:
    multiple = len(set(map(frozenset, edges))) < len(edges)
    return Graph([tuple(edge) for edge in edges], format="list_of_edges", multiedges=multiple)


if __name__ == "__main__":
    graphs, start = json.load(sys.stdin), time.perf_counter()
    answers = [globals()[sys.argv[1]](edges) for edges in graphs]
    print(json.dumps({"seconds": time.perf_counter() - start, "answers": answers}))
