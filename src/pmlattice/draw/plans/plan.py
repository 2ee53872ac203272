"""A plan, and the simplest ones: a single figure, or some matchings side by side."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from pmlattice.draw.marks import MATCHED, Figure, unmarked
from pmlattice.graph import Edges, Graph
from pmlattice.inputs.edge_lookup import EdgeLookup
from pmlattice.inputs.vectors import Number
from pmlattice.phrases import brief, counted

MATCHING_KEY = "Bold: the matching."
EAR_KEY = "Bold: the new ear. Faint: edges still to come."


class Plan(NamedTuple):
    """A figure is made only if its panel is chosen. `as_tiles` asks for dominoes or lozenges, if the graph allows."""

    graph: Graph
    title: str
    panels: int
    figure: Callable[[int], Figure]
    key: str = ""
    as_tiles: bool = False


def single(figure: Figure, title: str, key: str = "") -> Plan:
    return Plan(figure.graph, title, 1, lambda _: figure, key)


def bold(graph: Graph, edges: Edges, caption: str = "") -> Figure:
    figure = unmarked(graph, caption)
    figure.edges.paint(EdgeLookup(graph).ids(edges), MATCHED)
    return figure


def gallery(graph: Graph, title: str, matchings: Sequence[tuple[str, Edges]], as_tiles: bool = False) -> Plan:
    """Each matching comes with its caption."""
    return Plan(
        graph, title, len(matchings), lambda i: bold(graph, matchings[i][1], matchings[i][0]), MATCHING_KEY, as_tiles
    )


def combination(graph: Graph, terms: Sequence[tuple[Number, Edges]]) -> Plan:
    if not terms:
        return single(unmarked(graph, "the empty sum"), "the empty sum")
    title = f"a combination of {counted(len(terms), 'perfect matching')}"
    plan = gallery(graph, title, [(f"{brief(times)} ×", matching) for times, matching in terms])
    return plan._replace(key="The sum of the bold matchings, each times the number below it.")


def joined(title: str, plans: Sequence[Plan]) -> Plan:
    """The panels of one or more plans, in order."""
    places = [(plan, panel) for plan in plans for panel in range(plan.panels)]
    key = " ".join(dict.fromkeys(plan.key for plan in plans if plan.key))
    return Plan(plans[0].graph, title, len(places), lambda i: places[i][0].figure(places[i][1]), key)
