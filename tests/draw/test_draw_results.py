"""Every result and witness can be drawn, and the picture marks what the result says."""

import copy
import pickle
import re
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from test_draw_pictures import PETERSEN, bold_edges, elements, saved, texts

import families
import pmlattice as pml
from pmlattice.draw import style
from pmlattice.draw.drawing import drawn

PRISM, CUBE, STAR, HEXAGON = *map(pml.named_graph, ("prism:3", "cube", "k1,3")), pml.named_graph("cycle:6")
C60 = pml.named_graph("c60")
HALVES = [Fraction(int(abs(u - v) != 3), 2) for u, v in PRISM.edges()]
KITE = [(0, 1), (1, 2), (2, 3), (3, 0), (0, 2)]


def refusal(function, *arguments):
    with pytest.raises(ValueError) as caught:
        function(*arguments)
    return caught.value


RESULTS = {
    "graph": lambda: PETERSEN,
    "matching": lambda: pml.perfect_matching(PETERSEN),
    "listed matching": lambda: next(pml.perfect_matchings(CUBE)),
    "member": lambda: pml.basis(CUBE)[2],
    "optimum": lambda: pml.max_weight_matching(PRISM, range(9)),
    "tutte set": lambda: pml.is_matchable(STAR).witness["tutte_set"],
    "tutte set of a basis": lambda: pml.basis(STAR).tutte_set,
    "unmatchable": lambda: pml.is_matchable(pml.named_graph("k3,5")),
    "through": lambda: pml.is_matchable(HEXAGON, [(0, 1), (3, 4)]),
    "barrier": lambda: pml.maximal_barrier(CUBE, 0),
    "partition": lambda: pml.canonical_partition(KITE[:4]),
    "inadmissible": lambda: pml.is_matching_covered(KITE),
    "loop": lambda: pml.is_matching_covered([(0, 1), (1, 1)]),
    "disconnected": lambda: pml.is_matching_covered([(0, 1), (2, 3)]),
    "odd cut": lambda: pml.in_polytope(PRISM, HALVES),
    "vertex sum": lambda: pml.in_polytope(PRISM, 1),
    "robust cut": lambda: pml.robust_cut(PRISM, HALVES),
    "not tight": lambda: pml.is_tight_cut(PETERSEN, range(5)),
    "separating": lambda: pml.is_separating_cut(PRISM, range(3)),
    "not separating": lambda: pml.is_separating_cut(CUBE, [0, 1, 2]),
    "no brick": lambda: pml.is_brick(families.many_bricks(2)),
    "bipartite": lambda: pml.is_brick(CUBE),
    "odd cycle": lambda: pml.is_brace(PRISM),
    "no near-brick": lambda: pml.is_near_brick(families.many_bricks(2)),
    "not bicritical": lambda: pml.is_bicritical(HEXAGON),
    "factor-critical": lambda: pml.is_factor_critical([*nx.wheel_graph(5).edges, (0, 1)]),
    "two odd cycles": lambda: pml.is_birkhoff_von_neumann(PETERSEN),
    "orientation": lambda: pml.is_pfaffian(CUBE),
    "not pfaffian": lambda: pml.is_pfaffian(pml.named_graph("k3,3")),
    "parity": lambda: pml.parity_matching(HEXAGON, [0, 2], "odd"),
    "cover": lambda: pml.berge_fulkerson_cover(PETERSEN),
    "sum": lambda: pml.nonnegative_combination(PETERSEN, 2),
    "no sum": lambda: pml.nonnegative_combination(PETERSEN, 1),
    "lottery": lambda: pml.convex_combination(PRISM, Fraction(1, 3)),
    "coordinates": lambda: pml.express(pml.basis(CUBE), 1),
    "obstruction": lambda: refusal(pml.express, pml.basis(PETERSEN), 1).obstruction,
    "conditions": lambda: pml.lattice_conditions(families.many_bricks(2)),
    "probabilities": lambda: pml.edge_probabilities(pml.named_graph("grid:3x4")),
    "samples": lambda: pml.random_perfect_matchings(CUBE, 3),
    "facets": lambda: pml.facets(PRISM),
    "removable ears": lambda: pml.removable_ears(PRISM),
    "weight class": lambda: pml.weight_class(PRISM, [e * e for e in range(9)]),
    "gallai-edmonds": lambda: pml.gallai_edmonds_decomposition([*KITE, (3, 4), (4, 5), (4, 6)]),
    "blocks": lambda: pml.dulmage_mendelsohn_decomposition(nx.path_graph(4)),
    "tight cut": lambda: pml.tight_cut_decomposition(HEXAGON).cuts[0],
    "edges of a cut": lambda: pml.tight_cut_decomposition(HEXAGON).cuts[0].edges,
    "piece": lambda: pml.tight_cut_decomposition(families.many_bricks(2)).petersen_bricks[0],
    "ear": lambda: pml.ears(PETERSEN)[3],
    "retract": lambda: pml.retract([(0, 4), (4, 5), (5, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)]),
    "generation": lambda: pml.generation_sequence(nx.complete_graph(6)),
}


def vertices_with(svg, attribute, colour):
    labels = texts(svg)
    return {int(labels[i]) for i, dot in enumerate(elements(svg, "circle")) if dot.get(attribute) == colour}


def red_count(svg):
    return sum(path.get("stroke") == style.VERMILION for path in elements(svg, "path"))


@pytest.mark.parametrize("name", RESULTS)
def test_it_shows_in_a_notebook_as_it_is_saved(name, tmp_path):
    result = RESULTS[name]()
    svg = result._repr_svg_()
    assert saved(result, tmp_path / "a.svg").decode() == svg
    marks = (style.BLUE, style.VERMILION, style.PALE_BLUE)
    assert any(colour in svg for colour in marks) == (name != "graph")


def test_a_matching_is_bold_in_its_whole_graph():
    matching = pml.perfect_matching(PETERSEN)
    for svg in (matching._repr_svg_(), copy.copy(matching)._repr_svg_()):
        assert bold_edges(svg, 10) == [set(map(frozenset, matching))] and len(elements(svg, "path")) == 15


def test_a_tutte_set_is_ringed_and_its_odd_components_filled():
    svg = RESULTS["unmatchable"]()._repr_svg_()
    assert vertices_with(svg, "stroke", style.VERMILION) == {0, 1, 2}
    assert vertices_with(svg, "fill", style.PALE_BLUE) == {3, 4, 5, 6, 7}


def test_a_violated_odd_cut_has_its_shore_and_its_edges():
    verdict = RESULTS["odd cut"]()
    for svg in (verdict._repr_svg_(), verdict.witness["vertices"]._repr_svg_()):
        assert vertices_with(svg, "fill", style.PALE_BLUE) == verdict.witness["vertices"] and red_count(svg) == 3


def test_the_drawn_terms_add_up_to_the_vector():
    basis = pml.basis(CUBE)
    vector = np.array([3, -2, 0, 1, 0, 0]) @ np.array([[e in basis.edge_ids(i) for e in range(12)] for i in range(6)])
    svg = pml.express(basis, vector)._repr_svg_()
    times = [int(text.split()[0].replace("−", "-")) for text in texts(svg) if "×" in text]
    total = [sum(t for t, m in zip(times, bold_edges(svg, 8), strict=True) if {*edge} in m) for edge in CUBE.edges()]
    assert total == vector.tolist()


def test_what_knows_its_graph_prints_and_pickles_plainly():
    barrier, lottery = RESULTS["barrier"](), RESULTS["lottery"]()
    assert repr(barrier) == repr({*barrier}) and type(pickle.loads(pickle.dumps(barrier))) is set
    assert type(again := pickle.loads(pickle.dumps(lottery))) is list and again == lottery
    assert pml.picture(again, graph=PRISM)._repr_svg_() == lottery._repr_svg_()
    assert pml.picture({*barrier}, graph=CUBE)._repr_svg_() == barrier._repr_svg_()


def test_a_notebook_falls_back_on_the_repr():
    matching = pml.perfect_matching(CUBE)
    matching.append(("no", "edge"))
    for result in (matching, pml.Edges([(0, 1)]), pml.is_brick(PETERSEN), pml.named_graph("cycle:202")):
        assert result._repr_svg_() is None
    with pytest.raises(pml.InputError, match="give it as graph="):
        pml.picture(pml.is_brick(PETERSEN))


def test_marks_go_on_every_panel_and_leave_the_result_alone():
    svg = pml.picture(pml.basis(PETERSEN), shore=range(5), panels=[4, 1], captions=False)._repr_svg_()
    basis = pml.basis(PETERSEN)
    assert bold_edges(svg, 10) == [set(map(frozenset, basis[i])) for i in (4, 1)]
    assert all(text.isdigit() for text in texts(svg)) and svg.count(style.PALE_BLUE) == 10


def boxes(svg, vertex_count):
    """For each panel: left, top, right and bottom."""
    dots = np.array([[float(dot.get(key)) for key in ("cx", "cy", "r")] for dot in elements(svg, "circle")])
    dots = dots.reshape(-1, vertex_count, 3)
    return np.hstack([(dots[..., :2] - dots[..., 2:]).min(axis=1), (dots[..., :2] + dots[..., 2:]).max(axis=1)])


@pytest.mark.parametrize(("columns", "width", "pixels"), [(None, None, 760), (3, 500, 500), (8, "10in", 960)])
def test_panels_keep_to_the_width_and_apart(columns, width, pixels):
    svg = pml.picture(pml.basis(C60), columns=columns, width=width)._repr_svg_()
    left, top, right, _ = boxes(svg, 60).T
    across = np.count_nonzero(top == top[0])
    assert len(left) == 31 and across == (columns or across)
    assert pixels - 10 * (width is None) <= int(re.search(r'width="(\d+)"', svg)[1]) <= pixels
    assert left.min() > 0 and right.max() < pixels and (left[1:across] - right[: across - 1]).min() >= 24
    assert {text.get("font-size") for text in elements(svg, "text")} == {"12.0"}


def test_labels_can_be_forced_or_left_out():
    assert texts(pml.picture(CUBE, labels=False)._repr_svg_()) == []
    assert len(texts(pml.picture(pml.basis(C60), labels=True, captions=False)._repr_svg_())) == 31 * 60


def test_a_width_is_kept_in_every_format(tmp_path):
    image = pytest.importorskip("matplotlib.image")
    for width, pixels in ((333, 333), ("2in", 600)):
        pml.save_picture(CUBE, tmp_path / "a.png", width=width)
        assert image.imread(tmp_path / "a.png").shape[1] == pixels
    box = re.search(rb"/MediaBox \[ 0 0 ([\d.]+)", saved(CUBE, tmp_path / "a.pdf", width="2in"))
    assert float(box[1]) == pytest.approx(144)
    tex = saved(CUBE, tmp_path / "a.tex", width="400pt").decode()
    unit, side = re.search(r"pmlunit\{([\d.]+)\}.*rectangle \(([\d.]+)", tex, re.DOTALL).groups()
    assert float(unit) * float(side) == pytest.approx(400, abs=0.1)


@pytest.mark.parametrize(
    ("options", "says"),
    [
        ({"panels": "6"}, "no panel 6: the picture has 6 panels"),
        ({"panels": "3-1"}, "rising ranges"),
        ({"panels": []}, "one or more"),
        ({"panels": range(10**12)}, "60 panels at most"),
        ({"columns": 0}, "from 1"),
        ({"columns": 6, "width": 200}, "6 columns need a width of 360"),
        ({"width": "wide"}, "12cm"),
        ({"width": 12}, "from 100 to 8,000"),
        ({"edges": [(0, 2)]}, "not an edge"),
        ({"shore": [10]}, "not a vertex"),
    ],
)
def test_a_bad_choice_is_named(options, says, tmp_path):
    with pytest.raises(pml.InputError, match=says):
        pml.save_picture(pml.basis(PETERSEN), tmp_path / "a.svg", **options)


def clearance(drawing):
    """From an edge to the nearest vertex that is no end of it, in radii."""
    t, least = np.linspace(0, 1, 200)[:, None], np.inf
    for curve, ends in zip(drawing.curves, drawing.graph.ends, strict=True):
        weights = (1 - t, t) if len(curve) == 2 else ((1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3)
        trace = sum(weight * point for weight, point in zip(weights, curve, strict=True))
        least = min(least, abs(trace - np.delete(drawing.points, ends)).min())
    return least / drawing.radius


@pytest.mark.parametrize("bricks", [2, 3, 5])
def test_no_edge_runs_through_a_vertex_of_a_petersen_piece(bricks):
    graph = pml.as_graph(families.many_bricks(bricks))
    doubled = pml.as_graph([*PETERSEN.edges()] * bricks)
    for one in (graph, doubled, *(piece.graph for piece in pml.tight_cut_decomposition(graph).pieces)):
        assert clearance(drawn(one, None, 150, 700)) > 1.1


def test_a_sheet_of_many_large_panels_is_no_strip():
    svg = pml.picture(pml.basis(pml.named_graph("grid:16x16")))._repr_svg_()
    width, height = map(int, re.search(r'width="(\d+)" height="(\d+)"', svg).groups())
    assert width < height < 2 * width


def test_a_result_with_no_parts_shows_its_graph():
    assert elements(pml.dulmage_mendelsohn_decomposition([])._repr_svg_(), "circle") == []
    assert len(elements(pml.removable_doubletons(PETERSEN)._repr_svg_(), "circle")) == 10
