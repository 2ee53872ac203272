"""Graphillion's side, run by the Python that has it, in the manner of `sage_probes.py`."""

import json
import sys
import time

from graphillion import GraphSet


def count(edges: list[list[int]], traversal: str) -> int:
    GraphSet.set_universe([tuple(edge) for edge in edges], traversal=traversal)
    return GraphSet.perfect_matchings().len()


if __name__ == "__main__":
    graphs, start = json.load(sys.stdin), time.perf_counter()
    answers = [count(edges, sys.argv[1]) for edges in graphs]
    print(json.dumps({"seconds": time.perf_counter() - start, "answers": answers}))
