"""The page's first section: the graph, its invariants, and what keeps it from being matching covered."""

from collections.abc import Iterator

from pmlattice.draw.figures import tutte_figure
from pmlattice.draw.limits import STRUCTURE_EDGES
from pmlattice.draw.marks import BROKEN, SHORE, unmarked
from pmlattice.draw.report.entries import HALO, Entry, Section, edge_list, first_entries, vertex_list
from pmlattice.lattice.basis import Basis
from pmlattice.measures.invariants import LATTICE, STRUCTURE, UNKNOWN, invariants, value_or_unknown
from pmlattice.phrases import counted, power_of_two, size_of

TIME_LIMIT = 3.0
_NAMES = {
    "petersen_bricks": "Petersen bricks",
    "birkhoff_von_neumann": "Birkhoff–von Neumann",
    "brick": "is a brick",
    "brace": "is a brace",
}


def overview_section(basis: Basis) -> Section:
    graph = basis.graph
    values = {
        "vertices": graph.vertex_count,
        "edges": graph.edge_count,
        **{name: getattr(basis, name) for name in LATTICE},
    }
    values["index"] = _index(basis)
    intro = ""
    if basis.matching_covered and graph.edge_count <= STRUCTURE_EDGES:
        values.update(_structure(basis))
    elif basis.matching_covered:
        intro = f"Past {STRUCTURE_EDGES} edges, see “pmlattice info --all” for more, and “pmlattice ears” for ears."
    elif not basis.matchable:
        intro = f"Deleting the Tutte set {vertex_list(basis.tutte_set or [])} leaves too many odd components."
    table = [
        (_NAMES.get(name, name.replace("_", " ")), _shown(value)) for name, value in values.items() if value is not None
    ]
    return Section("graph", "Graph", intro, first_entries(graph, _entries(basis)), table=table)


def headline(basis: Basis) -> str:
    if not basis.matchable:
        return f"{size_of(basis.graph)}. There is no perfect matching, so the lattice is {{0}} and its basis is empty."
    span = f"has index {_index(basis)} among" if basis.petersen_bricks else "holds all"
    lattice = f"The matching lattice has rank {basis.rank:,}, and {span} the integer points of its span."
    return f"{size_of(basis.graph)}. {lattice}"


def _index(basis: Basis) -> str | None:
    return None if basis.petersen_bricks is None else power_of_two(basis.petersen_bricks)


def _structure(basis: Basis) -> Iterator[tuple[str, object]]:
    found = invariants(basis.graph, time_limit=TIME_LIMIT)
    for name in STRUCTURE:
        value = value_or_unknown(found, name)
        yield name, f"{UNKNOWN} after {TIME_LIMIT:g} s" if value == UNKNOWN else value


def _shown(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:,}" if isinstance(value, int) else str(value)


def _entries(basis: Basis) -> Iterator[Entry]:
    graph, inadmissible = basis.graph, basis._solution.inadmissible
    if not basis.matchable:
        figure, odd = tutte_figure(basis)
        tutte = basis.tutte_set or []
        text = (
            f"Deleting the set S = {vertex_list(tutte)} leaves {counted(odd, 'odd component')}. A perfect matching "
            f"would match a vertex of each into S, but |S| = {len(tutte):,}."
        )
        key = {HALO: "the Tutte set S", SHORE: "in an odd component"}
        yield Entry("A Tutte set", "no perfect matching", text, [figure], {}, key)
        return
    figure = unmarked(graph)
    figure.edges.paint(inadmissible, BROKEN).halo(inadmissible)
    text = _rank_formula(basis) if graph.vertex_count else "The graph is empty, and so is its one perfect matching."
    if len(inadmissible):
        text = f"No perfect matching uses {edge_list(graph, inadmissible.tolist())}; the rest is what counts. {text}"
    yield Entry("The graph", size_of(graph), text, [figure], {BROKEN.upper(): "inadmissible"})


def _rank_formula(basis: Basis) -> str:
    graph, solution = basis.graph, basis._solution
    m, n, c = graph.edge_count - len(solution.inadmissible), graph.vertex_count, solution.component_count
    if basis.matching_covered:
        return (
            f"Every edge lies in a perfect matching. With {counted(basis.bricks or 0, 'brick')}, the rank is "
            f"m − n + 2 − b = {m:,} − {n:,} + 2 − {basis.bricks:,} = {basis.rank:,}."
        )
    return (
        f"With {counted(m, 'admissible edge')} in {counted(c, 'component')}, "
        f"and {counted(basis.bricks or 0, 'brick')}, "
        f"the rank is m′ − n + c + 1 − b = {m:,} − {n:,} + {c:,} + 1 − {basis.bricks:,} = {basis.rank:,}."
    )
