"""Independent writers of each format, and short ways to read bytes."""

import io
import json
import struct
import warnings
from collections import Counter

from pmlattice.formats import read

BANNER = "%%MatrixMarket matrix "
PRISM = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 4), (2, 5), (3, 4), (3, 5), (4, 5)]


def load(data, **options):
    """All the graphs, and the warnings."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        graphs = list(read(io.BytesIO(data.encode() if isinstance(data, str) else data), **options))
    return graphs, [str(warning.message) for warning in caught]


def one(data, warns=None, **options):
    """The only graph. There must be no warning, or else one that holds `warns`."""
    (graph,), messages = load(data, **options)
    assert any(warns in message for message in messages) if warns else not messages, messages
    return graph


def shape(graph):
    """The order, and the edges by position as a multiset."""
    return graph.vertex_count, Counter(tuple(sorted(pair)) for pair in graph.ends.tolist())


def expected(order, edges):
    return order, Counter(tuple(sorted(pair)) for pair in edges)


def _lists(order, edges, base=0):
    return [[b + base for u, v in edges for a, b in ((u, v), (v, u)) if a == w] for w in range(order)]


def _joined(numbers):
    return " ".join(map(str, numbers))


def _rows(template, edges, base=0):
    return "".join(template.format(u + base, v + base) for u, v in edges)


def _each(template, order):
    return "".join(template.format(v) for v in range(order))


def _graph6(order, edges):
    bits = "".join("01"[(u, v) in edges or (v, u) in edges] for v in range(order) for u in range(v))
    return chr(63 + order) + "".join(chr(63 + int(bits[i : i + 6].ljust(6, "0"), 2)) for i in range(0, len(bits), 6))


def _sparse6(order, edges):
    import networkx as nx

    graph = nx.empty_graph(order, nx.MultiGraph)
    graph.add_edges_from(edges)
    return nx.to_sparse6_bytes(graph, header=False)


def planar_code(order, edges, header=b">>planar_code<<", form=None):
    entries = [order, *(v for row in _lists(order, edges, 1) for v in (*row, 0))]
    return header + (b"\0" + struct.pack(f"{form}{len(entries)}H", *entries) if form else bytes(entries))


def _multicode(order, edges):
    rows = _lists(order, edges, 1)[:-1]
    return bytes([order, *(v for u, row in enumerate(rows, 1) for v in (*(w for w in row if w > u), 0))])


WRITERS = {
    "graph6": lambda n, e: _graph6(n, e) + "\n",
    "sparse6": _sparse6,
    "planar_code": planar_code,
    "multicode": _multicode,
    "plantri": lambda n, e: f"{n} " + ",".join("".join(map(chr, row)) for row in _lists(n, e, 97)) + "\n",
    "multig": lambda n, e: (
        f"{n} {len(set(e))}  " + _joined(x for pair, k in Counter(e).items() for x in (*pair, k)) + "\n"
    ),
    "edgelist": lambda n, e: f"{n}\n{len(e)}\n" + _rows("{} {}\n", e, 1),
    "pairs": lambda n, e: f"\nGraph 1, order {n}.\n{n} {len(e)}\n" + "  ".join(map(_joined, e)) + "\n",
    "adjlist": lambda n, e: "".join(f"{v}: {_joined(row)}\n" for v, row in enumerate(_lists(n, e, 1), 1)),
    "neighbours": lambda n, e: f"{n}\n" + "".join(f"{len(row)} {_joined(row)}\n" for row in _lists(n, e)),
    "matrix": lambda n, e: "".join(_joined(int(v in row) for v in range(n)) + "\n" for row in _lists(n, e)),
    "dimacs": lambda n, e: f"c sample\np edge {n} {len(e)}\n" + _rows("e {} {}\n", e, 1),
    "pace": lambda n, e: f"p tw {n} {len(e)}\n" + _rows("{} {}\n", e, 1),
    "metis": lambda n, e: f"% sample\n{n} {len(e)}\n" + "".join(_joined(row) + "\n" for row in _lists(n, e, 1)),
    "mtx": lambda n, e: (
        f"%%MatrixMarket matrix coordinate real symmetric\n{n} {n} {len(e)}\n" + _rows("{1} {0} 1.5\n", e, 1)
    ),
    "graphml": lambda n, e: (
        '<?xml version="1.0"?>\n<graphml>\n<graph edgedefault="undirected">\n'
        + _each('<node id="n{}"/>\n', n)
        + _rows('<edge source="n{}" target="n{}"/>\n', e)
        + "</graph>\n</graphml>\n"
    ),
    "gml": lambda n, e: (
        "graph [\n" + _each("node [ id {} ]\n", n) + _rows("edge [ source {} target {} weight 2 ]\n", e) + "]\n"
    ),
    "dot": lambda n, e: "graph G {\n" + _each("{};\n", n) + _rows("{} -- {} [weight=2];\n", e) + "}\n",
    "pajek": lambda n, e: f"*Vertices {n}\n" + '1 "a b" 0.1 0.2\n*Edges\n' + _rows("{} {} 1\n", e, 1),
    "json": lambda n, e: json.dumps(
        {"nodes": [{"id": v} for v in range(n)], "links": [{"source": u, "target": v} for u, v in e]}, indent=1
    ),
}
BINARY = ("planar_code", "multicode")


def written(format, order=6, edges=PRISM):
    data = WRITERS[format](order, edges)
    return data.encode() if isinstance(data, str) else data
