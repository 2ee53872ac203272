"""The options that give a number for each edge."""

from collections.abc import Callable
from typing import Annotated, Any, TypeAlias

import typer

from pmlattice.cli.common import Item
from pmlattice.cli.input_file import opened
from pmlattice.cli.vector_file import VectorFile
from pmlattice.cli.wording import first_few
from pmlattice.errors import InputError
from pmlattice.formats.text.source import quoted
from pmlattice.formats.text.values import number
from pmlattice.graph import Graph
from pmlattice.inputs.vectors import Number, edge_vector

VectorSource: TypeAlias = Callable[[Graph], Any]

ConstantOption = Annotated[str | None, typer.Option("--constant", metavar="K", help="K on every edge.")]
WeightOption = Annotated[
    str | None, typer.Option("--weight", metavar="NAME", help="The edge attribute or column of this name.")
]
VectorOption = Annotated[
    str | None, typer.Option("--vector", metavar="FILE", help='One number per edge id, or rows "u v value".')
]


def chosen_vector(source: str, constant: str | None, weight: str | None, path: str | None) -> VectorSource:
    """By default, the attribute "weight"."""
    if source == path == "-":
        raise InputError("GRAPH and --vector cannot both be standard input")
    if [constant, weight, path].count(None) < 2:
        raise InputError("give only one of --constant, --weight and --vector")
    if path is not None:
        with opened(path) as file:
            return VectorFile(file.text()).on
    if constant is None:
        return lambda graph: _column(graph, "weight" if weight is None else weight)
    if (value := number(constant.strip())) is None:
        raise InputError(f"--constant takes a number such as 2, -0.5 or 1/3, not {quoted(constant)}")
    return lambda _: value


def exact_vector(item: Item, vector_on: VectorSource) -> list[Number]:
    try:
        return edge_vector(item.graph, vector_on(item.graph))
    except InputError as error:
        raise InputError(f"{item.title}: {error}") from None


def _column(graph: Graph, name: str) -> Any:
    if name in graph.edge_data or not graph.edge_count:
        return name if graph.edge_count else []
    others = f"--weight NAME (it has {first_few(map(quoted, graph.edge_data), len(graph.edge_data))})"
    ways = f"--constant K, --vector FILE or {others if graph.edge_data else 'a third column in an edge list'}"
    raise InputError(f"the edges have no {quoted(name)}; give the vector by {ways}")
