"""Take a graph as the caller holds it. Other libraries' graphs are known by their type and never imported."""

import os
import re
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import Decimal
from itertools import chain, islice
from numbers import Real
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pmlattice.errors import InputError, InputWarning
from pmlattice.graph import Graph, Ints, Label, check_size, ints, trusted
from pmlattice.inputs.matrix_cells import adjacency_doubt, matrix_edges, side_labels
from pmlattice.inputs.numbering import number_pairs
from pmlattice.inputs.positions import as_positions, positions_of

GraphLike: TypeAlias = Any


def as_graph(graph: GraphLike, *, bipartite: bool = False) -> Graph:
    """The `Graph` of any supported input. An edge's id is its position in the input's own edge order.

    Takes a networkx, rustworkx, igraph or Sage graph, an RDKit `Mol`, a SciPy sparse matrix, an integer array of shape
    (m, 2), an iterable of pairs of hashable labels, a name such as "petersen", a line of graph6 or sparse6, or what
    `read` gives for a file of one graph. A `Mol` becomes a `Molecule`.

    A square matrix has the edge {i, j}, i < j, where either entry is non-zero; a rectangular one
    joins rows "r0", "r1", ... to columns "c0", "c1", ...

    The time is near linear in the size of the input, so convert once to ask many questions. [File
    formats](formats.md#other-libraries-and-names) lists the names.

    Args:
        graph: The input.
        bipartite: The input is a matrix, sparse or dense, to be read as rows against columns even if it is square.

    Warns:
        InputWarning: A square matrix is not symmetric, or is a 0/1 matrix with ones on its diagonal.

    >>> as_graph([("a", "b"), ("b", "c")])
    <Graph: 3 vertices, 2 edges>
    """
    if bipartite:
        return _from_sparse(graph, True) if _converter(graph) is _from_sparse else _from_dense(graph)
    if isinstance(graph, Graph):
        return graph
    if convert := _converter(graph):
        return convert(graph)
    if isinstance(graph, str | bytes):
        return _from_text(graph)
    if isinstance(graph, os.PathLike):
        raise InputError(f"{graph!r:.60} is not a graph: use pmlattice.read for a file")
    if isinstance(graph, dict):
        raise InputError("a dict is not a graph: pass networkx.Graph(d) for lists of neighbours, or d.items() as pairs")
    return _from_iterable(graph)


def _from_text(given: str | bytes) -> Graph:
    from pmlattice.inputs.molecules.smiles_syntax import syntax_fault
    from pmlattice.inputs.named import close_name, is_name, named_graph
    from pmlattice.inputs.sixbit import decode_graph6, decode_sparse6, read_order

    text = given.decode("latin-1") if isinstance(given, bytes) else given
    if is_name(text):
        return named_graph(text)
    line = re.sub(r"^>>(graph6|sparse6)<<", "", text.strip()).encode(errors="backslashreplace")
    try:
        return decode_sparse6(line, *read_order(line, 1)) if line.startswith(b":") else decode_graph6(line)
    except InputError as error:
        close = close_name(text)
        advice = f"did you mean {close}?" if close and "." not in text else "use pmlattice.read for a file"
        advice = advice if syntax_fault("".join(text.split()[:1])) else "use pmlattice.from_smiles for a molecule"
        raise InputError(
            f"{given!r:.60} is neither a name nor one graph6 or sparse6 line ({error}); {advice}"
        ) from None


def _from_iterable(given: Any) -> Graph:
    """Pairs, or one graph. Of several graphs only two are looked at, since a stream may have no end."""
    try:
        items = iter(given)
    except TypeError:
        raise InputError(f"{type(given).__name__} is neither a graph nor an iterable of vertex pairs") from None
    first = list(islice(items, 1))
    if not (first and is_graph_object(first[0])):
        return from_pairs(given if type(given) is list else chain(first, items))
    if list(islice(items, 1)):
        raise InputError("there are several graphs: pass one graph, such as next(read(path)), or each in a loop")
    return as_graph(first[0])


def is_graph_object(item: object) -> bool:
    """Whether an item of an iterable is a whole graph. A row of an array is an edge."""
    return type(item) is not tuple and is_library_graph(item) and getattr(item, "ndim", 2) == 2


def is_library_graph(item: object) -> bool:
    """Whether this is a graph or matrix object, ours or another library's, rather than a plain iterable."""
    return isinstance(item, Graph) or _converter(item) is not None


def _converter(item: object) -> Callable[[Any], Graph] | None:
    kinds = ((str(kind.__module__).partition(".")[0], kind.__name__) for kind in type(item).__mro__)
    return next((_CONVERTERS[kind] for kind in kinds if kind in _CONVERTERS), None)


def from_pairs(pairs: Iterable[Any]) -> Graph:
    """The graph of these edges, with its vertices in order of first appearance."""
    listed = pairs if type(pairs) is list else list(pairs)
    check_size(0, len(listed))
    ends, labels = number_pairs(listed)
    check_size(len(labels), 0)
    return trusted(len(labels), ends, tuple(labels))


def number_integers(values: NDArray[Any]) -> tuple[Ints, Sequence[Label]]:
    """Each integer's rank among the distinct ones, and those in increasing order: a range if they have no gap."""
    if not values.size:
        return ints(values), range(0)
    low, high = int(values.min()), int(values.max())
    if high - low > 4 * values.size or high >= 2**63:
        distinct, ranks = np.unique(values, return_inverse=True)
        return ints(ranks.reshape(values.shape)), tuple(distinct.tolist())
    offsets = values.astype(np.int64, copy=False) - low
    present = np.zeros(high - low + 1, dtype=np.bool_)
    present[offsets] = True
    if present.all():
        return ints(offsets), range(low, high + 1)
    return ints((np.cumsum(present, dtype=np.int32) - 1)[offsets]), tuple((np.flatnonzero(present) + low).tolist())


def attribute_columns(attributes: Sequence[Mapping[Any, Any]]) -> dict[str, list[Any]]:
    """One column per attribute name, from one mapping per edge."""
    names = sorted(name for name in set().union(*attributes) if isinstance(name, str))
    return {name: [row.get(name) for row in attributes] for name in names}


def _payload_columns(payloads: Sequence[Any]) -> dict[str, list[Any]]:
    """The columns of a library that hangs one object on each edge: a dict of attributes, or else the weight."""
    if all(item is None for item in payloads):
        return {}
    return attribute_columns([item if isinstance(item, dict) else {"weight": item} for item in payloads])


def _refuse_directed(directed: bool, call: str) -> None:
    if directed:
        raise InputError(f"the graph is directed, and matchings need an undirected one: pass {call}")


def _labelled_ends(labels: Sequence[Label], edges: Iterable[Sequence[Any]]) -> Ints:
    number = {label: v for v, label in enumerate(labels)}
    ends = ints([number[end] for edge in edges for end in edge[:2]]).reshape(-1, 2)
    check_size(len(labels), len(ends))
    return ends


def _from_networkx(graph: Any) -> Graph:
    _refuse_directed(graph.is_directed(), "graph.to_undirected()")
    labels, flat, attributes = tuple(graph), list[int](), []
    number = {label: v for v, label in enumerate(labels)}
    for u, v, data in graph.edges(data=True):  # keeping millions of triples would keep the collector busy
        flat += (number[u], number[v])
        attributes.append(data)
    check_size(len(labels), len(attributes))
    shared = graph.graph.get("pos")
    positions = positions_of(graph.nodes.values())
    if positions is None and isinstance(shared, Mapping):
        positions = as_positions([*map(shared.get, labels)])
    ends, name = ints(flat).reshape(-1, 2), str(graph.name or "")
    return trusted(len(labels), ends, labels, name, positions, attribute_columns(attributes))


def _from_rustworkx(graph: Any) -> Graph:
    """The labels are the node indices, by which rustworkx itself names vertices."""
    _refuse_directed(hasattr(graph, "in_degree"), "graph.to_undirected(multigraph=False)")
    labels = tuple(graph.node_indices())
    ends = _labelled_ends(labels, graph.edge_list())
    positions = positions_of(graph.nodes())
    return trusted(len(labels), ends, labels, positions=positions, edge_data=_payload_columns(graph.edges()))


def _from_igraph(graph: Any) -> Graph:
    """The labels are the "name" attribute if it tells the vertices apart, else their indices."""
    _refuse_directed(graph.is_directed(), "graph.as_undirected()")
    count, known = graph.vcount(), graph.vs.attributes()
    check_size(count, graph.ecount())
    names = tuple(graph.vs["name"]) if "name" in known else ()
    try:
        labels = names if len(set(names) - {None}) == count else None
    except TypeError:
        labels = None
    own = (vertex.attributes() for vertex in graph.vs)
    positions = as_positions([*graph["layout"]]) if _has_layout(graph) else positions_of(own)
    name = str(graph["name"]) if "name" in graph.attributes() else ""
    data = {key: graph.es[key] for key in graph.es.attributes()}
    return trusted(count, ints(graph.get_edgelist()).reshape(-1, 2), labels, name, positions, data)


def _has_layout(graph: Any) -> bool:
    """igraph's attribute "layout" holds the points, or else the name of a method."""
    layout = graph["layout"] if "layout" in graph.attributes() else ""
    return hasattr(layout, "__len__") and not isinstance(layout, str) and len(layout) == graph.vcount()


def _from_sage(graph: Any) -> Graph:
    _refuse_directed(graph.is_directed(), "graph.to_undirected()")
    labels, edges, places = tuple(graph.vertices(sort=False)), list(graph.edges(sort=False)), graph.get_pos() or {}
    positions = as_positions([places.get(label) for label in labels])
    data = _payload_columns([edge[2] for edge in edges])
    return trusted(len(labels), _labelled_ends(labels, edges), labels, graph.name(), positions, data)


def _from_sparse(matrix: Any, bipartite: bool = False) -> Graph:
    if len(matrix.shape) != 2:
        raise InputError(f"a sparse array of shape {matrix.shape} is not a matrix")
    height, width = map(int, matrix.shape)
    bipartite = bipartite or height != width
    check_size(height + bipartite * width, 0)
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    entries.eliminate_zeros()
    cells = ints(np.column_stack([entries.row, entries.col]))
    if not bipartite and (doubt := adjacency_doubt(cells, bool((entries.data == 1).all()))):
        advice = "as_graph(matrix, bipartite=True) reads it as rows against columns"
        warnings.warn(f"{doubt}; {advice}", InputWarning, stacklevel=3)
    return _matrix_graph((height, width), cells, entries.data, bipartite)


def _from_dense(given: Any) -> Graph:
    """As rows against columns."""
    try:
        array = np.asarray(given if isinstance(given, np.ndarray | list | tuple) else None)
    except ValueError:
        array = np.asarray(None)
    is_exact = array.dtype.kind == "O" and all(map(_is_number, array.flat))
    if array.ndim != 2 or not (is_exact or array.dtype.kind in "biuf"):
        raise InputError(f"bipartite=True is for a matrix of numbers, and this {type(given).__name__} is none")
    if array.shape[1] == 2 and not ((array >= 0) & (array <= 1)).all():
        raise InputError(
            f"an array of shape {array.shape} may be a matrix or a list of edges: "
            "pass scipy.sparse.csr_array(array) for a matrix, or leave out bipartite=True"
        )
    return _matrix_graph((array.shape[0], array.shape[1]), np.argwhere(array), array[array != 0], True)


def _is_number(entry: object) -> bool:
    return entry.is_finite() if isinstance(entry, Decimal) else isinstance(entry, Real)


def _matrix_graph(shape: tuple[int, int], cells: NDArray[Any], entries: NDArray[Any], bipartite: bool) -> Graph:
    ends, used = matrix_edges(shape, cells, bipartite)
    data = {"weight": entries[used].tolist()} if entries.dtype.kind != "b" and len(used) else None
    labels = side_labels(range(shape[0]), range(shape[1])) if bipartite else None
    return trusted(shape[0] + bipartite * shape[1], ends, labels, edge_data=data)


def _from_array(given: Any) -> Graph:
    array = np.asarray(given)
    if array.ndim == 1 or not array.size:
        return from_pairs(array.tolist())
    both = array.shape == (2, 2) and array.dtype.kind in "biuf" and np.isin(array, (0, 1)).all()
    if array.shape[1:] != (2,) or both:
        raise InputError(
            f"an array of shape {array.shape} {'may be a matrix or' if both else 'is not'} a list of edges: "
            "pass scipy.sparse.csr_array(array) for an adjacency matrix, or a list of vertex pairs"
        )
    if array.dtype.kind not in "iu":
        return from_pairs(array.tolist())
    check_size(0, len(array))
    ends, labels = number_integers(array)
    check_size(len(labels), 0)
    return trusted(len(labels), ends, labels)


def _from_rdkit(mol: Any) -> Graph:
    from pmlattice.inputs.molecules.molecule import Molecule

    return Molecule(mol)


def _from_table(table: Any) -> Graph:
    raise InputError("a DataFrame is not a graph: pass its two columns of ends, as df[['source', 'target']].to_numpy()")


_CONVERTERS: dict[tuple[str, str], Callable[[Any], Graph]] = {
    ("networkx", "Graph"): _from_networkx,
    ("rustworkx", "PyGraph"): _from_rustworkx,
    ("rustworkx", "PyDiGraph"): _from_rustworkx,
    ("igraph", "Graph"): _from_igraph,
    ("sage", "GenericGraph"): _from_sage,
    ("rdkit", "Mol"): _from_rdkit,
    ("scipy", "_spbase"): _from_sparse,
    ("numpy", "ndarray"): _from_array,
    ("pandas", "DataFrame"): _from_table,
}
