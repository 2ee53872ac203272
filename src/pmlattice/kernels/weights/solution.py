"""What the search returns."""

from typing import Any, NamedTuple

from numpy.typing import NDArray

from pmlattice.graph import Ints


class Solution(NamedTuple):
    """A cheapest matching and its dual. Each edge uv has, with equality in the matching,

    2 cost(uv) ≥ potential(u) + potential(v) − 2 Σ value(S), over the odd sets S that hold both u and v.
    """

    edges: Ints  # in increasing order
    potentials: NDArray[Any]
    homes: Ints  # the smallest odd set around each vertex, or −1
    parents: Ints  # the smallest odd set around each odd set, or −1; the sets are in depth-first order
    values: list[int]  # all positive
