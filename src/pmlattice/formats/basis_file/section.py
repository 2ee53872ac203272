"""One graph's lines of a basis file. Memory is spent on what the lines hold, never on what they declare."""

from collections import defaultdict
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pmlattice.certify.flaw import Flaw
from pmlattice.formats.basis_file.layout import CLAIMS, INTEGER_LISTS, ROW_LISTS, SINCE_VERSION_2, VALUE_LISTS
from pmlattice.formats.basis_file.values import SAFE, decoded, decoded_all
from pmlattice.formats.text.source import quoted
from pmlattice.graph import Graph, Ints, check_size, ints
from pmlattice.lattice.basis import Basis
from pmlattice.lattice.verification import restored
from pmlattice.witness import NONE, Certificate, Flips, Hints, Rows, Separators

LIMIT = 2**31


class Stored(NamedTuple):
    """What a file says of one graph: well formed, and not yet believed."""

    graph: Graph
    method: str
    seed: int
    claims: dict[str, Any]
    flips: Flips
    certificate: Certificate

    def checked(self) -> Basis:
        """Raises `Flaw` unless the checker accepts the members and finds every claim true."""
        if len(self.flips.parents) != len(self.flips.rows):
            raise Flaw(f"there are {len(self.flips.rows)} members, but {len(self.flips.parents)} parents")
        basis = restored(self.graph, self.method, self.seed, self.flips, self.certificate)
        for name in CLAIMS:
            claimed, proved = self.claims[name], getattr(basis, name)
            if claimed != proved or type(claimed) is not type(proved):
                raise Flaw(f"the file claims that {name} is {claimed!r:.40}, but it is {proved}")
        return basis


class Section:
    """Every method raises ValueError, with the cause, for what is malformed."""

    def __init__(self, line: int, heading: dict[str, Any], version: int) -> None:
        match heading:
            case {
                "graph": {"name": str(name), "vertices": int(n), "edges": int(m)} as sizes,
                "method": str(method),
                "seed": seed,
                "claims": dict(claims),
            } if {type(n), type(m), type(decoded(seed))} == {int}:
                check_size(n, m)
            case _:
                raise ValueError("a graph's first line needs its name, vertices and edges, a method, a seed and claims")
        for given, known in (heading, ("graph", "method", "seed", "claims")), (sizes, ("name", "vertices", "edges")):
            if unknown := [key for key in given if key not in known]:
                raise ValueError(f"a graph's first line has the unknown key {quoted(unknown[0])}")
        if set(claims) != set(CLAIMS):
            raise ValueError(f"the claims must be exactly {', '.join(CLAIMS)}")
        self._version = version
        self.line, self._name, self._n, self._m = line, name, n, m
        self._origin = method, decoded(seed), claims
        self._items: dict[str, list[Ints]] = defaultdict(list)
        self._sizes: dict[str, list[Ints]] = defaultdict(list)
        self._values: dict[str, list[Any]] = defaultdict(list)
        self._edge_data: dict[str, list[Any]] = defaultdict(list)

    def add(self, content: dict[str, Any]) -> None:
        match content:
            case {"edge_data": str(name), "values": list(values)} if len(content) == 2:
                self._edge_data[name] += decoded_all(values)
            case _ if len(content) == 1:
                self._add_list(*content.popitem())
            case _:
                raise ValueError("this is no line of a basis file")

    def add_numbers(self, key: str, numbers: NDArray[Any], sizes: NDArray[Any]) -> None:
        if key in SINCE_VERSION_2 and self._version < 2:
            raise ValueError(f"a basis file of version 1 has no list named {quoted(key)}")
        if len(numbers) and not -LIMIT < numbers.min() <= numbers.max() < LIMIT:
            raise ValueError(f'"{key}" holds a number that is too large to be an id')
        self._items[key].append(ints(numbers))
        self._sizes[key].append(ints(sizes))

    def _add_list(self, key: str, values: Any) -> None:
        if key not in INTEGER_LISTS + ROW_LISTS + VALUE_LISTS:
            raise ValueError(f"a basis file has no list named {quoted(key)}")
        if not isinstance(values, list):
            raise ValueError(f'"{key}" must be a list')
        if key in VALUE_LISTS:
            self._values[key] += decoded_all(values)
            return
        rows = values if key in ROW_LISTS else [values]
        if set(map(type, rows)) - {list} or set(map(type, chain(*rows))) - {int}:
            raise ValueError(f'"{key}" must be a list of {"lists of " * (key in ROW_LISTS)}integers')
        self.add_numbers(key, np.array(list(chain(*rows))), np.array(list(map(len, rows))))

    def finished(self) -> Stored:
        flips, *witnesses, hinted = map(self._rows, ROW_LISTS)
        tutte_set = self._joined("tutte_set") if "tutte_set" in self._items else None
        hints = Hints(hinted, self._joined("hint_weights"))
        certificate = Certificate(tutte_set, Separators(*witnesses[:2]), Separators(*witnesses[2:]), hints)
        return Stored(self._graph(), *self._origin, Flips(self._joined("parents"), flips), certificate)

    def _joined(self, key: str) -> Ints:
        return np.concatenate([NONE, *self._items.pop(key, [])])

    def _rows(self, key: str) -> Rows:
        if sum(map(len, self._items[key])) >= LIMIT:
            raise ValueError(f'"{key}" holds more than the limit of {LIMIT - 1:,} numbers')
        return Rows.sized(np.concatenate([NONE, *self._sizes[key]]), self._joined(key))

    def _graph(self) -> Graph:
        n, m, labels, ends = self._n, self._m, self._values["labels"], self._joined("ends")
        if len(labels) != n:
            raise ValueError(f"the graph declares {n:,} vertices, but has {len(labels):,} labels")
        if len(ends) != 2 * m:
            raise ValueError(f"the graph declares {m:,} edges, but has {len(ends):,} ends")
        points = self._values.get("positions")
        if points is not None and (len(points) != 2 * n or not all(map(_is_coordinate, points))):
            raise ValueError("the positions must be two numbers for each vertex")
        return Graph(
            n,
            ends.reshape(-1, 2),
            labels=None if set(map(type, labels)) <= {int} and labels == list(range(n)) else labels,
            name=self._name,
            positions=None if points is None else np.array(points, dtype=np.float64).reshape(-1, 2),
            edge_data=dict(self._edge_data),
        )


def _is_coordinate(value: Any) -> bool:
    return type(value) is float or (type(value) is int and abs(value) < SAFE)
