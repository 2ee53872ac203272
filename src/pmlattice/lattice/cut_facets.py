"""The facets of PM(G) that only an odd cut defines, in a small graph."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from pmlattice import progress
from pmlattice.errors import TooLarge
from pmlattice.graph import Graph, Ints, Mask, contract_outside, crossing
from pmlattice.lattice.basis import basis
from pmlattice.lattice.conditions import lattice_conditions
from pmlattice.polytope.dimension import polytope_dimension
from pmlattice.polytope.inequalities import Description, odd_parts, shores
from pmlattice.structure.matchings import inadmissible_ids


class CutFacet(NamedTuple):
    shore: Ints
    edges: Ints  # the admissible ones


def cut_facets(graph: Graph, most_cuts: int | None = None) -> list[CutFacet]:
    """One cut for each such facet. It refuses to try more than `most_cuts` in a component."""
    found = []
    for part in odd_parts(graph):
        candidates = [*islice(shores(part.graph), None if most_cuts is None else most_cuts + 1)]
        if most_cuts is not None and len(candidates) > most_cuts:
            raise TooLarge(f"there are more than {most_cuts:,} odd cuts to try")
        for shore in _facet_shores(part.graph, sorted(candidates, key=np.count_nonzero)):
            found.append(CutFacet(part.vertex_ids[shore], part.edge_ids[crossing(part.graph, shore)]))
    return found


def by_facets(graph: Graph, most_cuts: int | None = None) -> Description:
    """PM(G) with no redundant odd cut: the tight cuts of a decomposition give its affine hull."""
    cuts = [facet.edges for facet in cut_facets(graph, most_cuts)]
    tight = [
        part.edge_ids[cut.edge_ids] for part in odd_parts(graph) for cut in lattice_conditions(part.graph).tight_cuts
    ]
    return Description(inadmissible_ids(graph), tight, cuts)


def _facet_shores(graph: Graph, candidates: list[Mask]) -> Iterator[Mask]:
    """Two cuts define one facet when their slacks on the members of a basis are proportional."""
    members, seen = basis(graph).matrix().toarray(), set()
    for count, shore in enumerate(candidates):
        progress.pulse("testing odd cuts", count, len(candidates))
        slacks = members[:, crossing(graph, shore)].sum(axis=1) - 1
        if slacks.any() and (key := (slacks // np.gcd.reduce(slacks)).tobytes()) not in seen:
            seen.add(key)
            if _face_dimension(graph, shore) == len(members) - 2:
                yield shore


def _face_dimension(graph: Graph, shore: Mask) -> int | None:
    """The face is the polytopes of the two contractions, joined along the cut. None if an edge is 0 all over it."""
    sides = [contract_outside(graph, side)[0] for side in (shore, ~shore)]
    if any(len(inadmissible_ids(side)) for side in sides):
        return None
    return sum(map(polytope_dimension, sides)) - len(crossing(graph, shore)) + 1
