"""What the labels of an edge list suggest, once it has been read: numbers in disguise, slips, a header."""

import re
import unicodedata

import numpy as np

from pmlattice.formats.tables.edgelist import Layout
from pmlattice.formats.text.source import Source, quoted
from pmlattice.formats.text.values import NUMBER, numbers
from pmlattice.graph import Graph, trusted
from pmlattice.inputs.convert import number_integers


def with_checked_labels(graph: Graph, source: Source) -> Graph:
    """Make integers of labels such as 1.0e+00, as NumPy saves them, and warn of text that may be a slip."""
    if not graph.vertex_count or not isinstance(graph.labels[0], str):
        return graph
    if graph.vertex_count > 100_000 and str(graph.labels[-1])[0].isalpha():
        return graph  # written by a program
    texts = [label for label in graph.labels if isinstance(label, str)]
    words = [text for text in texts if text[0].isalpha() or not NUMBER.fullmatch(text)]
    if texts and not words and not any(re.match(r"[+]|-?0[0-9]", text) for text in texts):
        values = numbers(texts)
        if all(isinstance(item, int) and abs(item) < 2**62 for item in values):
            ranks, labels = number_integers(np.array(values, dtype=np.int64))
            if len(labels) < len(texts):
                source.warn(None, "labels that spell the same number, such as 1 and 1.0, are read as one vertex")
            return trusted(len(labels), ranks[graph.ends], labels, edge_data=graph.edge_data)
    if words and 4 * len(words) <= len(texts):
        source.warn(None, f"{quoted(words[0])} is read as a vertex, although the others are numbers")
    seen: dict[str, str] = {}
    for text in words:
        key = unicodedata.normalize("NFKC", text)
        if (other := seen.setdefault(key.casefold().rstrip(".") if len(key) > 3 else key, text)) != text:
            source.warn(None, f"{quoted(other)} and {quoted(text)} look alike, but are read as two vertices", "alike")
    return graph


def check_first_edge(graph: Graph, layout: Layout, source: Source) -> None:
    """pandas writes the header 0,1 above unnamed columns. Above vertices from 1 it passes for a pendant edge."""
    suspect = layout.separator != " " and not layout.header and graph.edge_count > graph.vertex_count
    if suspect and graph.vertex_count % 2 and graph.edges([0]) == [(0, 1)] and graph.ends[1:].min() > 0:
        source.warn(layout.start, "the row '0,1' is read as the only edge at 0; if it is a header, put # before it")
