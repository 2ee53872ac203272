"""Files that are ambiguous get a warning, and those that are wrong an error."""

import pytest
from format_samples import BANNER, load, one, written

from pmlattice.errors import InputError, TooLarge
from pmlattice.formats import read


@pytest.mark.parametrize(
    ("text", "count", "warning"),
    [
        ("0 1\n0 1\n1 2\n", 3, "parallel edges"),
        ("0 1\n1 0\n1 2\n", 3, "parallel edges"),
        ("# multigraph: each row is one edge\n0 1\n1 0\n", 2, None),
        ("p edge 3 3\ne 1 2\ne 2 1\ne 2 3\n", 2, "one edge"),
        ("p sp 3 3\na 1 2 5\na 2 1 5\na 2 3 5\n", 2, "arcs"),
        ("digraph { a -> b -> a -> c }", 2, "arcs"),
        ("graph { a -- b -- a }", 1, None),
        ("graph [ multigraph 1 node [id 0] node [id 1] edge [source 0 target 1] edge [source 1 target 0] ]", 2, None),
        ("1: 2 2\n2: 1 1\n", 2, None),
        (":A_\n", 3, None),
        ("0 1 5\n1 0 6\n", 1, "two different weights"),
        ("1: 2 3\n2: 1\n3:\n", 2, "in return"),
        ("0 1 1\n1 0 0\n0 1 0\n", 3, "not symmetric"),
        ("4 3\n1 2\n2 3\n1 4\n", 3, "4 vertices and 3 edges"),
        ("0 1.0\n1 2\n2 1.0\n2 0\n", 4, "one vertex"),
        ("0,1\n1,2\nNaN,3\n", 3, "the others are numbers"),
        ("Oslo,Rome\nrome,Bern\n", 2, "look alike"),
        ("from,to,weight\na,b,n/a\n", 1, "kept as text"),
        ("from;to;weight\na;b;1.200\n", 1, "decimal point"),
        ("3 1\n3 2\n", 2, "is read as an edge"),
        ("u v\nw x\ny z\nw y\n", 4, None),
        ("person,friend\nA,B\nB,C\nC,A\n", 3, "skipped as a title"),
        ("person,friend\nann,bob\nbob,cy\ncy,ann\n", 4, "if it is a header"),
        ("5 3\n0 1\n1 2\n2 5\n4 3\n0 2\n0 3\n1 4\n", 8, None),
        ("node4,node3\nnode6,node5\nnode2,node1\n", 3, None),
        ('"#a",b\nb,c\nc,"#a"\n', 3, "an unquoted # is a comment"),
        ("4 6\n1 2\n1 3\n1 4\n2 3\n2 4\n", 6, "4 vertices and 6 edges, but 5 follow"),
        ('{"nodes": [{"id": 5}, {"id": 7}], "links": [{"source": 0, "target": 1}]}', 1, "as positions"),
        ("0 1  1 2  2 3\n", 1, "one edge and its attributes"),
        ("0\n1 0\n0 1 0\n1 0 1 0\n", 4, "as holding the diagonal"),
        ("0,1\n1,2\n1,3\n1,4\n2,3\n2,4\n3,4\n", 7, "the only edge at 0"),
        ("0,1\n1,2\n", 2, None),
        ("from to\n1 0 1\n2 0 3\n3 1 2\n", 3, "read as row numbers, not ends"),
        ("A tree\n0 3 5\n1 3 2\n2 1 4\n", 3, "read as ends, not row numbers"),
        ("0,0,1\n1,0,2\n2,0,3\n3,1,2\n4,2,3\n", 5, "add a header such as ',source,target'"),
        ("a,b\n0,1\n", 2, "if it is a header"),
        ("a pp b\nb pp c\nc pp a\n", 3, "'pp' is read as a relation"),
        ("#prog\n# GMT Mon\n# \nAnn Lee Bo Ray\nBo Ray\n", 4, "do its labels hold blanks?"),
        (b"caf\xe9 a\na b\n", 2, "not UTF-8"),
    ],
)
def test_repeats_and_other_ambiguities(text, count, warning):
    assert one(text, warning).edge_count == count


def test_the_flag_overrides_the_rule():
    assert one("0 1\n1 0\n", repeats="parallel").edge_count == 2
    assert one("0 1\n0 1\n1 2\n", repeats="merge").edges() == [(0, 1), (1, 2)]
    assert one(":A_", repeats="merge").edge_count == 1
    assert one("1: 2\n2: 1\n", repeats="parallel").edge_count == 1
    assert one("4 3\n1 2\n2 3\n1 4\n", format="edgelist").edge_count == 4


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [("g.g6", "hello world\n", "line 1: the line is cut short"), ("g.graph", "4 4\n2 4\n1 3\n2 9\n1 3\n", "line 4")],
)
def test_a_damaged_file_is_not_taken_for_an_edge_list_against_its_suffix(name, text, message, tmp_path):
    (tmp_path / name).write_text(text)
    with pytest.raises(InputError, match=message):
        list(read(tmp_path / name))
    (tmp_path / name).write_text("a b\nb c\n")
    assert next(read(tmp_path / name)).edges() == [("a", "b"), ("b", "c")]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A!", "line 1: invalid byte '!'"),
        ("~", "line 1: the line is cut short"),
        ("C~\nC~~\n", "line 2: the line is too long"),
        ("~~???~??", "line 1: the line is cut short"),
        (";o\n", "line 1: an incremental"),
        ("0 1\n1 2\n2\n2 3\n", "line 3: an edge needs two vertices"),
        ("0 1\n1 2\n2 3 4 5\n3 0\n", "line 3: the row has 4 cells"),
        ("a b\nb c\nNew York a\nc a\n", "line 3: the weight 'a' is not a number"),
        ('a,b\n"b,c\nc,d\n', "line 2: a quoted cell is not closed"),
        ("p edge 3 1000000\ne 1 2\n", "line 1: 1,000,000 edges are declared, but 1 follow"),
        ("p edge 3 1\ne 1 4\n", "line 2: 4 is outside the declared range 1..3"),
        (BANNER + "coordinate real general\n2 2 3\n1 2 1\n", "line 2: 3 entries are declared, but 1 follow"),
        (BANNER + "coordinate real general\n2 2 1\n1 2 1e999999999\n", "line 3: the weight"),
        (written("metis")[:-6], "line 2: 6 vertices and 9 edges are declared"),
        (written("neighbours")[:-8], "line 1: 6 vertices are declared, but the file ends after 5 rows"),
        (written("neighbours").replace(b"3 1 2 3", b"3 1 2 4"), "line 5: vertex 3 lists 0, but 0 does not"),
        (written("planar_code")[:-3], "graph 1: the file is cut short"),
        ("0 1 1\n1 0 1\n1 x 0\n", "line 3: the entry 'x' is not a number"),
        ("0 1 1 1\n1 0 1 1\n1 1 0\n1 1 1 0\n", "line 3: the row has 3 entries"),
        ("NaN,1,0,1\n1,0,1,0\n0,1,0,1\n1,0,1,0\n", "line 1: the entry 'NaN' is not a number"),
        (",a,b,c,d\na,x,1,0,1\nb,1,0,1,0\nc,0,1,0,1\nd,1,0,1,0\n", "line 2: the entry 'x' is not a number"),
        ("#REF!,1\n1,2\n", "line 1: the row holds the spreadsheet error"),
        ("0,1\n#N/A,2\n", "line 2: the row holds the spreadsheet error"),
        ("a,b\nb,#DIV/0!\n", "line 2: the row holds the spreadsheet error"),
        ("Graph 1, order 4.\n4 3\n0 1  1 2\n", "line 2: the file ends before"),
        ("Graph 1, order 4.\n4 2\n0 1  1 4\n", "line 3: 4 is outside the declared range 0..3"),
        (written("metis").replace(b"2 3 4\n", b"2 3 5\n"), "line 6: vertex 4 lists 1, but"),
        ("600 9\n" + written("metis").decode().split("\n", 2)[2], "600 vertices are declared, but the file ends after"),
        ("p edge 2 1\ne 0 1\n", "line 2: 0 is outside the declared range 1..2; this format counts from 1"),
        ("1010\n101\n10\n", "line 1: the triangular matrix breaks off after 3 rows"),
        ("6\n101\n10\n1\n", "line 2: 6 vertices are declared, but 3 rows follow"),
        ("1\n01\n101\n1x01\n", "line 4: '1x01' does not fit"),
        ("1\t2,5\t4,5\n2\t1,5\t3,n/a\n3\t2,5\t4,5\n4\t1,5\t3,5\n", "line 2: expected a vertex, then neighbours with"),
        ("*Vertices 1 3\n", "line 1: the first side cannot have 3 of 1 vertices"),
        ("     [,1] [,2]\n[1,]    0    1\n[2,]    1    2\n", "convert it with write.csv"),
        ("     from to\n[1,]    0  1\n[2,]    1  2\n", "convert it with write.csv"),
        (",1,,1\n1,,1,\n,1,,1\n1,,1,\n", "write its zeros out"),
        ("\t1\t\t1\n1\t\t1\t\n\t1\t\t1\n1\t\t1\t\n", "write its zeros out"),
        (";n4g1 2 3;2 3;3.\n", "dretog"),
        ("#prog\n# GMT Mon\n# \n0 1\n1 {}\n1 0\n", "multiline adjacency list"),
        ("2\nwater\nO 0.0 0.0 0.0\nH 0.0 0.7 -0.5\n", "XYZ"),
        ("HETATM    1  C   UNL     1\nCONECT    1\n", "PDB"),
        ("New York New Delhi\nNew Delhi New Haven\n", "line 1: 'New York New Delhi' is not an edge"),
        ('{"format":"pmlattice basis","version":1}\n', "this is a basis file"),
        ("p edge 3\ne 1 2\n", "line 1: expected a graph's problem line"),
        ("e 1 2\ne 2 3\n", "line 1: 'e 1 2' comes before the problem line"),
        ("node [ id 1 ]\n", "line 1: this node stands outside"),
        ("this is no graph\n", "line 1: 'this is no graph' is not an edge"),
        ("# a\nb 2\nc 1\n# b\nc 5\n# c\nd 1\n", "LGL"),
        ("1 one\n2 two\n#\n1 2\n", "Trivial Graph Format"),
        ("version https://git-lfs.github.com/spec/v1\nsize 5\n", "Git LFS pointer"),
        ("graph {\na -- \n}", "line 3: expected a name"),
        ("graph {" + "{" * 500, "nested"),
        ("graph [\nnode [id 0]\nedge [source 0 target 1]\n]", "line 3: an edge ends at '1'"),
        ('<graphml>\n<graph>\n<node id="a"/>', "line 3: the file ends inside <graph>"),
        ('<!DOCTYPE g [<!ENTITY a "b">]><graphml/>', "declares an XML entity"),
        ('{"nodes": [],\n"edges": [}', "line 2: malformed JSON"),
        ('{"version": 1}', "not a graph"),
        ("[" * 100_000 + "1, 2", "nested too deeply"),
        (b"PK\x03\x04rest", "spreadsheet"),
    ],
    ids=lambda item: repr(item[:30]),
)
def test_errors_name_the_place_and_the_cause(text, message):
    with pytest.raises(InputError) as caught:
        load(text)
    assert message in str(caught.value)


@pytest.mark.parametrize(
    "text",
    [
        "~~~~~~~~",
        ":~~~~~~~~",
        "p edge 99999999999 1\n",
        "p tw 5 99999999999\n",
        BANNER + "coordinate pattern general\n999999999 999999999 1\n1 2\n",
        "*Vertices 99999999999\n",
        "99999999999 2\n2\n1 3\n2\n",
        '{"nodes": 99999999999, "edges": []}',
    ],
)
def test_a_header_past_the_limits_is_refused(text):
    with pytest.raises(TooLarge, match=r"line [12]: .* limit"):
        load(text)


def test_files_without_a_graph():
    assert load("\n" * 300_000) == ([], [])
    assert load("") == load("# nothing\n\n") == load(">>graph6<<") == load(">>planar_code<<") == ([], [])


def test_a_row_of_nothing_but_a_control_character_that_counts_as_a_blank():
    with pytest.raises(InputError, match="line"):
        load(" 2 3\n2: 1\n3:\n\x1d")
