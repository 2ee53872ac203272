"""Titles above a file, and names around a matrix."""

import json

import pytest
from format_samples import BINARY, PRISM, WRITERS, expected, load, shape, written

from pmlattice import InputError

BODIES = {
    format: written(format).decode() for format in WRITERS if format not in (*BINARY, "graph6", "sparse6", "pairs")
}
BODIES["json on one line"] = json.dumps(json.loads(BODIES["json"]))
BODIES["dot with one word a line"] = (
    "graph\n{\n" + "".join(f"v{v};\n" for v in range(6)) + "".join(f"v{u}--v{v};\n" for u, v in PRISM) + "}"
)
BODIES["dot of mostly vertices"] = (
    "graph G {\n" + "".join(f"{v};\n" for v in "abcdef") + "a--{b c d}; b--{c e}; c--f; d--{e f}; e--f\n}"
)


@pytest.mark.parametrize("title", ["Prism", "C60", '"Prism"', "Prism\n", "Prism\n=====", "My graph", "(draft)\nPrism"])
@pytest.mark.parametrize("format", BODIES)
def test_a_title_changes_nothing(format, title):
    graphs, _ = load(f"{title}\n{BODIES[format]}")
    assert [*map(shape, graphs)] == [expected(6, PRISM)]


def test_numbered_rows_below_a_named_corner():
    (graph,), _ = load("name,u,v,w\n1,1,0,1\n2,0,1,0\n")
    assert graph.edges() == [(1, "u"), (1, "w"), (2, "v")]
    (graph,), warnings = load("name,2,1,3,4\n1,1,0,0,0\n2,0,1,0,0\n3,0,0,0,1\n4,0,0,1,0\n")
    assert graph.edges() == [(1, 2), (3, 4)] and not warnings


def test_a_name_on_two_lines_is_refused():
    with pytest.raises(InputError, match="line 1: a quoted cell is not closed"):
        load(',"a\nz",b,c\n"a\nz",0,1,1\nb,1,0,1\nc,1,1,0\n')
