"""Tables with names, row numbers and frames around them, as data frames, spreadsheets and documents have them."""

import networkx as nx
import pytest
from format_samples import PRISM, expected, load, one, shape, written
from hypothesis import given
from hypothesis import strategies as st

from pmlattice.errors import InputError

WORDS = ["ann", "bob", "cy", "dora", "ed", "fay", "gus", "hal"]
SPELLINGS = [
    lambda v: v,
    lambda v: v + 1,
    lambda v: 10 * v + 7,
    lambda v: f"v{v}",
    lambda v: WORDS[v],
    lambda v: chr(0x3B1 + v),
    lambda v: "abcd"[v // 2] + "'" * (v % 2),
]


@st.composite
def graphs(draw):
    """Cubic, with its vertices in any order, and perhaps with weights."""
    order = draw(st.sampled_from([4, 6, 8]))
    cubic, name = nx.random_regular_graph(3, order, draw(st.integers(0, 99))), draw(st.sampled_from(SPELLINGS))
    weights = st.sampled_from(draw(st.sampled_from([[1], [1, 2, 5]])))
    graph = nx.empty_graph(map(name, draw(st.permutations(range(order)))))
    graph.add_weighted_edges_from((name(u), name(v), draw(weights)) for u, v in cubic.edges)
    return graph


def joined(rows, separator):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def printed(rows):
    """As a data frame prints: the first column flush left, and the others flush right."""
    widths = [max(len(str(cell)) for cell in column) for column in zip(*rows, strict=True)]
    return joined([[f"{row[0]!s:{widths[0]}}", *map(str.rjust, map(str, row[1:]), widths[1:])] for row in rows], "  ")


def by_r(rows):
    """As `write.table` does by default: all names are quoted, and the corner is left out."""
    header = [f'"{name}"' for name in rows[0][1:]]
    body = [[f'"{row[0]}"', *(f'"{cell}"' if isinstance(cell, str) else cell for cell in row[1:])] for row in rows[1:]]
    return joined([header, *body], " ")


def markdown(rows):
    lines = [["", *row, ""] for row in (rows[0], ["---:"] * len(rows[0]), *rows[1:])]
    return "".join(" | ".join(map(str, line)).strip() + "\n" for line in lines)


def weighted_edges(graph):
    weights = graph.edge_data.get("weight", [1] * graph.edge_count)
    return {frozenset(edge): weight for edge, weight in zip(graph.edges(), weights, strict=True)}


def assert_reads_as(text, graph):
    found = one(text)
    assert (found.vertex_count, found.edge_count) == (len(graph), graph.size())
    assert weighted_edges(found) == {frozenset((u, v)): weight for u, v, weight in graph.edges(data="weight")}


@pytest.mark.parametrize(
    "write",
    [
        printed,
        by_r,
        markdown,
        lambda rows: joined([rows[0][1:], *rows[1:]], "\t"),
        lambda rows: joined([["node", *rows[0][1:]], *rows[1:]], ","),
        lambda rows: (
            "Roads\n" + joined([["id", *rows[0][1:]], *([r[0], *(x or "" for x in r[1:])] for r in rows[1:])], ";")
        ),
        lambda rows: joined(rows[1:], ","),
        lambda rows: "Adjacency matrix\n" + joined(rows[1:], " "),
    ],
    ids=["printed", "R", "Markdown", "no corner", "a word in the corner", "empty zeros", "no header", "a title alone"],
)
@given(graphs())
def test_a_matrix_with_names(write, graph):
    entries = nx.to_numpy_array(graph, dtype=int).tolist()
    assert_reads_as(write([["", *graph], *([v, *row] for v, row in zip(graph, entries, strict=True))]), graph)


@pytest.mark.parametrize("write", [printed, by_r, markdown])
@given(graphs(), st.integers(0, 1), st.integers(1, 3))
def test_edges_with_row_numbers(write, graph, first, step):
    edges = [*graph.edges(data="weight")]
    width = 3 + any(weight != 1 for *_, weight in edges)
    rows = [["", "from", "to", "weight"], *([first + step * i, *edge] for i, edge in enumerate(edges))]
    assert_reads_as(write([row[:width] for row in rows]), graph)


@pytest.mark.parametrize("separator", ["|", " | ", "->", "--", "<->", "→", "–"])
@given(graphs())
def test_labels_with_no_blank_between_them_are_no_graph6(separator, graph):
    assert one(joined(graph.edges, separator)).edges() == list(graph.edges)


@pytest.mark.parametrize(
    "text",
    [
        "   0  1\n0  0  1\n1  1  2\n2  2  3\n3  3  0\n",
        "|source|target|\n|---|---|\n|0|1|\n|1|2|\n|2|3|\n|3|0|\n",
        " source | target\n--------+--------\n 0 | 1\n 1 | 2\n 2 | 3\n 3 | 0\n",
        "Edges\n=====\n0 1\n1 2\n2 3\n3 0\n",
        "Weighted square\n1 2 5\n2 3 7\n3 4 1\n4 1 2\n",
        "0,1,5\n1,2,7\n2,3,1\n3,0,2\n",
        "The square graph\n0 1 0 1\n1 0 1 0\n0 1 0 1\n1 0 1 0\n",
        "0,1,2,3,4\n1,0,1,0,1\n2,1,0,1,0\n3,0,1,0,1\n4,1,0,1,0\n",
        "node,1.0,2,3,4\n1,0,1,0,1\n2,1,0,1,0\n3,0,1,0,1\n4,1,0,1,0\n",
        "1,0,1,0,1\n2,1,0,1,0\n3,0,1,0,1\n4,1,0,1,0\n,,,,\n,,,,\n",
        "1 0 1 0 1\n2 0 0 1 0\n3 0 0 0 1\n4 0 0 0 0\n",
    ],
)
def test_the_square_in_a_table(text):
    assert shape(one(text)) == expected(4, [(0, 1), (1, 2), (2, 3), (0, 3)])


@pytest.mark.parametrize("text", ["0 1 2 3\n1 0 1 2\n2 1 0 1\n3 2 1 0\n", "0 4 5 6\n4 0 7 8\n5 7 0 9\n6 8 9 0\n"])
@pytest.mark.parametrize("title", ["", "Distances by road\n"])
def test_a_matrix_of_distances_has_no_names(title, text):
    assert one(title + text).edges() == list(nx.complete_graph(4).edges)


def test_named_matrices_one_below_another():
    graphs, messages = load('"1" "2" "3"\n"1" 0 1 1\n"2" 1 0 1\n"3" 1 1 0\n' * 2)
    assert ([graph.edges() for graph in graphs], messages) == ([[(1, 2), (1, 3), (2, 3)]] * 2, [])


def test_rows_of_neighbours_that_start_like_a_named_matrix():
    assert one("7 11\n2 3 4\n1 3 4 5 7\n1 2 4\n1 2 3 6 7\n2\n4 7\n2 4 6\n").edge_count == 11


@pytest.mark.parametrize(
    "title",
    [
        "Prism\n",
        "The prism\n",
        "Graph 5\n",
        '"Prism, small",,\n',
        "Prism\nfrom the atlas\n",
        "# saved\nA prism, drawn on 2024-01-05\n\n",
    ],
)
@pytest.mark.parametrize(
    "body",
    [
        *map(written, ["edgelist", "adjlist", "neighbours", "matrix", "dimacs", "pace", "metis", "mtx", "dot", "gml"]),
        b"6\n" + written("matrix"),
        b"6 6\n" + written("matrix"),
        b"6 9\n" + joined(PRISM, " ").encode(),
    ],
    ids=lambda body: repr(body[:12]),
)
def test_a_title_changes_nothing(title, body):
    graph = one(title.encode() + body)
    assert (shape(graph), graph) == (expected(6, PRISM), one(body))


def test_lines_keep_their_numbers_below_a_title():
    with pytest.raises(InputError, match="line 4: 3 is outside"):
        load("# saved\nAn edge\np edge 2 1\ne 1 3\n")


@pytest.mark.parametrize("text", ["a 1 5\nc 2 3\ne 1 2\ne 2 3\n", "a b 1 5\nc d 2 3\np q 1 2\nq a 2 3\n"])
def test_edges_that_go_on_like_dimacs(text):
    assert one(text).edge_count == 4
