"""The tight cut decomposition, as a tree whose nodes are bricks and braces and whose edges are cuts."""

from __future__ import annotations

from copy import copy
from typing import Any

import numpy as np

from pmlattice.display import Pictured
from pmlattice.errors import InputError
from pmlattice.graph import Edges, Graph, Ints, Label, checked_ids, ints, spanning, trusted
from pmlattice.inputs.arguments import checked_seed
from pmlattice.inputs.convert import GraphLike, as_graph
from pmlattice.readonly import ReadOnly, ReadOnlyList
from pmlattice.structure.contraction import Contraction, Shore, next_level
from pmlattice.structure.covered import require_covered
from pmlattice.structure.matchings import inadmissible_ids, perfect_matching
from pmlattice.structure.pieces import components, mask, traverse, where
from pmlattice.structure.splitting import Decomposer, Split


class TightCut(ReadOnly):
    """A cut that every perfect matching meets once, as an edge of the tree.

    Attributes:
        kind: "barrier", "2-separation", or "bipartite" for a barrier inside a colour class of a bipartite piece.
        pieces: The numbers of the two pieces that it joins; the first lies in `shores[0]`.
    """

    def __init__(
        self, tree: TightCutDecomposition, number: int, split: Split, edges: Edges, pieces: tuple[int, int]
    ) -> None:
        if not isinstance(split, Split):
            raise InputError("a TightCut is not made by hand: use pmlattice.tight_cut_decomposition")
        self.kind, self._edges, self.pieces = split.kind, edges, pieces
        self._tree, self._number, self._separator = tree, number, split.separator

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Release 0.1.0 stored `_edges` as `edges`."""
        vars(self).update({"_edges" if name == "edges" else name: value for name, value in state.items()})

    @property
    def edges(self) -> Edges:
        """The edges of the cut."""
        return copy(self._edges)

    @property
    def shores(self) -> tuple[frozenset[Label], frozenset[Label]]:
        """The vertices on each side, built on demand."""
        return self._tree._shore(self._number, 0), self._tree._shore(self._number, 1)

    @property
    def witness(self) -> list[Label]:
        """The barrier or 2-separation, in the contraction where the cut was found; it may hold `Shore`s."""
        return [self._tree._labels[v] for v in self._separator.tolist()]

    def __repr__(self) -> str:
        return f"<{self.kind} cut of {len(self._edges):,} edges between pieces {self.pieces[0]} and {self.pieces[1]}>"


class TightCutDecomposition(Pictured):
    """The bricks and braces of a graph, and the tight cuts between them.

    Attributes:
        graph: The graph that was decomposed.
        pieces: The bricks and braces. In them, `Shore(k, side)` stands for `cuts[k].shores[side]`.
        cuts: The cuts, in the order found. No two cross.
    """

    graph: Graph
    pieces: list[Contraction]
    cuts: list[TightCut]

    def __init__(self, graph: Graph, admissible: Ints, seed: int) -> None:
        graph = as_graph(graph)
        admissible = ints(checked_ids(admissible, graph.edge_count, "edge id"))
        kept = spanning(graph, admissible)
        perfect_matching(kept)
        if len(inadmissible_ids(kept)):
            raise InputError("a tight cut decomposition needs every edge to lie in a perfect matching")
        self._decompose(graph, admissible, seed)

    def _decompose(self, graph: Graph, admissible: Ints, seed: int) -> None:
        """Each component of these edges must be matching covered: the kernels rely on it."""
        decomposer = Decomposer(spanning(graph, admissible), checked_seed(seed))
        decomposer.split_to_bricks()
        decomposer.split_to_braces()
        split_graph, origin = decomposer.splitter.graph(), admissible[decomposer.splitter.origins()]
        self.graph, self._level, n = graph, next_level(graph), graph.vertex_count
        self._labels = [
            *graph.labels,
            *(Shore(i // 2, i % 2, self._level) for i in range(split_graph.vertex_count - n)),
        ]
        search = traverse(split_graph)
        self.pieces = ReadOnlyList(
            self._contraction(piece.graph, piece.vertex_ids, origin[piece.edge_ids], "brick" if odd else "brace")
            for piece, odd in zip(components(split_graph), search.non_bipartite().tolist(), strict=True)
        )
        home = search.components()[n:].tolist()
        found = [(split, graph.edges(np.sort(admissible[cut]))) for split in decomposer.splits for cut in split.cuts]
        self.cuts = ReadOnlyList(TightCut(self, k, *cut, (home[2 * k + 1], home[2 * k])) for k, cut in enumerate(found))

    def __setstate__(self, state: dict[str, Any]) -> None:
        pieces = ReadOnlyList(piece._replace(edge_ids=ReadOnlyList(piece.edge_ids)) for piece in state["pieces"])
        vars(self).update(state, pieces=pieces, cuts=ReadOnlyList(state["cuts"]))

    @property
    def bricks(self) -> list[Contraction]:
        """The non-bipartite pieces."""
        return [piece for piece in self.pieces if piece.kind == "brick"]

    @property
    def braces(self) -> list[Contraction]:
        """The bipartite pieces."""
        return [piece for piece in self.pieces if piece.kind == "brace"]

    @property
    def petersen_bricks(self) -> list[Contraction]:
        """The bricks that are the Petersen graph, up to parallel edges."""
        return [piece for piece in self.pieces if piece.is_petersen]

    def expand(self, label: Label) -> frozenset[Label]:
        """The vertices of the graph that a vertex of a piece or a witness stands for."""
        if isinstance(label, Shore) and label.level == self._level:
            return self._shore(label.cut, label.side)
        return frozenset([label])

    def to_networkx(self) -> Any:
        """The tree: node i has the attribute "piece", and each edge the attribute "cut"."""
        import networkx as nx

        tree = nx.Graph()
        tree.add_nodes_from((number, {"piece": piece}) for number, piece in enumerate(self.pieces))
        tree.add_edges_from((*cut.pieces, {"cut": cut}) for cut in self.cuts)
        return tree

    def _contraction(self, graph: Graph, vertices: Ints, edges: Ints, kind: str) -> Contraction:
        order, labels = np.argsort(edges), tuple(self._labels[v] for v in vertices.tolist())
        return Contraction(trusted(len(labels), graph.ends[order], labels), ReadOnlyList(edges[order].tolist()), kind)

    def _shore(self, cut: int, side: int) -> frozenset[Label]:
        vertices, stack = [], [(cut, side)]
        while stack:
            cut, side = stack.pop()
            for label in self.pieces[self.cuts[cut].pieces[side]].graph.labels:
                if not isinstance(label, Shore) or label.level != self._level:
                    vertices.append(label)
                elif label.cut != cut:
                    stack.append((label.cut, label.side))
        return frozenset(vertices)

    def __repr__(self) -> str:
        counts = f"bricks {len(self.bricks):,}, Petersen {len(self.petersen_bricks):,}, braces {len(self.braces):,}"
        return f"<TightCutDecomposition: {counts}>"


def tight_cut_decomposition(graph: GraphLike, seed: int = 0, *, admissible: bool = False) -> TightCutDecomposition:
    """Split a matching covered graph along tight cuts until only bricks and braces are left. O(nm).

    The seed chooses among the cuts, but the pieces are the same up to parallel edges (Lovász 1987). With
    `admissible`, any graph with a perfect matching will do: the result is a forest, with a tree for each component
    of the admissible edges.

    >>> tight_cut_decomposition([(i, (i + 1) % 6) for i in range(6)]).pieces
    [<brace: 4 vertices, 4 edges>, <brace: 4 vertices, 4 edges>]
    """
    if admissible:
        graph = as_graph(graph)
        perfect_matching(graph)
        edges = where(~mask(graph.edge_count, inadmissible_ids(graph)))
    else:
        graph = require_covered(graph)
        edges = np.arange(graph.edge_count, dtype=np.int32)
    tree = TightCutDecomposition.__new__(TightCutDecomposition)  # the constructor would check the edges again
    tree._decompose(graph, edges, seed)
    return tree
