"""From any fractional vertex of a matchable graph to one with just two odd cycles."""

from pmlattice.graph import Graph, Ints
from pmlattice.polytope.faces import Doubled
from pmlattice.structure.pieces import where


def cycle_vertices(graph: Graph, cycle: list[int]) -> list[int]:
    """Vertex i lies between edges i − 1 and i of a cycle of three or more edges."""
    ends = graph.ends[cycle].tolist()
    return [u if u in ends[i - 1] else v for i, (u, v) in enumerate(ends)]


def two_cycles(graph: Graph, point: Doubled, cycles: list[list[int]], matching: Ints) -> list[list[int]]:
    """Cancel the vertex's odd cycles in pairs, in place, and return the last two.

    The perfect matching and the edges at 1 alternate along paths that pair up the vertices of the cycles. A cycle is
    odd, so one of its paths ends on another. Flip that path, and match the rest of both cycles.
    """
    ends = graph.ends.tolist()
    perfect = {v: edge for edge in matching.tolist() for v in ends[edge]}
    at_one = {v: edge for edge in where(point == 2).tolist() for v in ends[edge]}
    live = {number: cycle_vertices(graph, cycle) for number, cycle in enumerate(cycles)}
    place = {v: (number, i) for number, vertices in live.items() for i, v in enumerate(vertices)}

    def path_from(v: int) -> tuple[int, list[int]]:
        path = [perfect[v]]
        while (v := sum(ends[path[-1]]) - v) in at_one:
            path.append(at_one[v] if len(path) % 2 else perfect[v])
        return v, path

    while len(live) > 2:
        number, vertices = live.popitem()
        for first in vertices:
            last, path = path_from(first)
            if place[last][0] != number:
                break
        del live[place[last][0]]
        point[path[1::2]], gained = 0, path[::2]
        for own, i in (place[first], place[last]):
            point[cycles[own]] = 0
            gained += (cycles[own][i:] + cycles[own][:i])[1::2]
        point[gained] = 2
        at_one.update((v, edge) for edge in gained for v in ends[edge])
    return [cycles[number] for number in live]
