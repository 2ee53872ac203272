"""Edges and vertices that an option names, as the commands print them."""

import re
from collections.abc import Container, Iterator

from pmlattice.cli.wording import EdgeNames, label_text
from pmlattice.errors import InputError
from pmlattice.formats.text.source import quoted
from pmlattice.graph import Graph, Label

_WORD = re.compile(r"""(?:"(?:[^"\\]|\\.)*+"|\([^()]*+\)|[^\s,])++""")  # quotes and brackets may hold blanks and commas


def given_edges(graph: Graph, option: str, text: str) -> list[int]:
    """An edge is written as a listing writes it, either way round, or as its id."""
    if not text.strip():
        return []
    known, ways = dict[str, int](), (EdgeNames(graph), EdgeNames(graph, backward=True))
    for edge in range(graph.edge_count):
        known |= dict.fromkeys([str(edge), *(names.name(edge) for names in ways)], edge)
    example = f", such as {ways[0].name(0)} or 0" if graph.edge_count else ""
    fault = f"is not an edge; write u-v, u-v#id if it is parallel{example}"
    return [known[word] for word in _words(option, text, known, fault)]


def given_vertices(graph: Graph, option: str, text: str) -> list[Label]:
    known = {str(label): label for label in graph.labels} | {label_text(label): label for label in graph.labels}
    example = f", such as {label_text(graph.labels[0])}" if graph.vertex_count else ""
    return [known[word] for word in _words(option, text, known, f"is not a vertex{example}")]


def _words(option: str, text: str, known: Container[str], fault: str) -> Iterator[str]:
    """Blanks or commas part them. A comment, such as the weight that `list` adds, is dropped."""
    for word in [text] if text and text in known else _WORD.findall(text.partition("  # ")[0]):
        if word not in known:
            raise InputError(f"{option}: {quoted(word)} {fault}")
        yield word
