"""Is there an orientation that gives all perfect matchings one sign?"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np

from pmlattice.errors import TooWide
from pmlattice.graph import Edges, Graph, Ints, trusted
from pmlattice.inputs.convert import GraphLike, as_graph
from pmlattice.matchings.limits import within
from pmlattice.matchings.orientation import Candidate, Clash, clash_in, first_clash
from pmlattice.matchings.parts import independent_parts
from pmlattice.structure.pieces import Piece, mask, maximised
from pmlattice.verdict import Verdict

MAX_LISTED = 1_000_000  # edges in all the matchings of a witness; past it, each is listed when it is read


def is_pfaffian(graph: GraphLike, *, time_limit: float | None = 60.0) -> Verdict:
    """Can the edges be directed so that all perfect matchings have one sign in the Pfaffian (Kasteleyn 1963)?

    A "yes" has the witness `orientation`: every edge as (tail, head), by edge id. A "no" has `matchings`: perfect
    matchings that cover each edge an even number of times, and whose signs have the product −1 in every orientation.

    A basis gives the only candidate. It is proved if each brick and brace is planar or has as many perfect matchings
    as its Pfaffian says; only that count can take exponential time. Random matchings refute most other graphs at once.

    Args:
        graph: Any graph. One with no perfect matching is Pfaffian.
        time_limit: In seconds, or None.

    Raises:
        Undecided: After the time limit; or sooner, as `TooWide`, if a piece can be neither refuted nor counted.

    >>> from pmlattice import named_graph
    >>> bool(is_pfaffian(named_graph("heawood"))), len(is_pfaffian(named_graph("k3,3")).witness["matchings"])
    (True, 6)
    """
    graph = as_graph(graph)
    ends = graph.ends.copy()

    def search(part: Piece) -> Clash | None:
        candidate = Candidate(part.graph)
        ends[part.edge_ids] = part.vertex_ids[candidate.oriented.ends]
        return (clash := clash_in(candidate)) and _extended(graph, part, clash)

    with within(time_limit, "whether the graph is Pfaffian"):
        parts = independent_parts(graph)
        try:
            clash = first_clash(partial(search, part) for part in parts or ())
        except TooWide as error:
            raise TooWide(f"no two signs were found, and a proof needs a count: {error}") from None
    if clash:
        matchings = _Matchings(graph, clash)
        listed = matchings[:] if len(clash) * graph.vertex_count <= 2 * MAX_LISTED else matchings
        reason = f"no orientation gives these {len(clash):,} perfect matchings one sign"
        return Verdict(False, reason, matchings=listed)._on(graph)
    reason = "this orientation gives all perfect matchings one sign" if parts else "there is no perfect matching"
    return Verdict(True, reason, orientation=trusted(graph.vertex_count, ends, graph.labels).edges())._on(graph)


def _extended(graph: Graph, part: Piece, clash: Clash) -> Clash:
    """All get the same matching of the other parts."""
    base = maximised(graph)[0].matching()
    rest = base[~mask(graph.edge_count, part.edge_ids)[base]]

    def extended(matching: Callable[[], Ints]) -> Ints:
        return np.sort(np.append(rest, part.edge_ids[matching()]))

    return [partial(extended, matching) for matching in clash]


class _Matchings(Sequence[Edges]):
    def __init__(self, graph: Graph, clash: Clash) -> None:
        self._graph, self._clash = graph, clash

    def __len__(self) -> int:
        return len(self._clash)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return [self._graph.edges(matching()) for matching in self._clash[index]]
        return self._graph.edges(self._clash[index]())

    def __iter__(self) -> Iterator[Edges]:
        return (self._graph.edges(matching()) for matching in self._clash)

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (self[:],)

    def __repr__(self) -> str:
        return f"<{len(self):,} perfect matchings>"
