"""The tight cut decomposition, as a tree whose nodes are bricks and braces and whose edges are cuts."""

from __future__ import annotations

from copy import copy
from typing import Any

import numpy as np

from pmlattice.display import Pictured
from pmlattice.errors import InputError
from pmlattice.graph import Edges, Graph, Ints, Label, checked_ids, ints, spanning
from pmlattice.inputs.arguments import checked_seed
from pmlattice.inputs.convert import as_graph
from pmlattice.readonly import ReadOnlyList
from pmlattice.structure.contraction import Contraction, Shore, next_level
from pmlattice.structure.cut_tree import KINDS, CutTree
from pmlattice.structure.lazy_pieces import PieceSource, labels_of
from pmlattice.structure.matchings import inadmissible_ids, perfect_matching
from pmlattice.structure.splitting import Split, bricks_apart

FEW_CUTS = 100  # with more, a piece lists its edges only when they are read


class TightCut(Pictured):
    """A cut that every perfect matching meets once, as an edge of the tree.

    Attributes:
        kind: "barrier", "2-separation", or "bipartite" for a barrier inside a colour class of a bipartite piece.
        pieces: The numbers of the two pieces that it joins; the first lies in `shores[0]`.
    """

    def __init__(
        self, tree: TightCutDecomposition, number: int, split: Split, edges: Edges | None, pieces: tuple[int, int]
    ) -> None:
        if not isinstance(split, Split):
            raise InputError("a TightCut is not made by hand: use pmlattice.tight_cut_decomposition")
        self.kind, self._edges, self.pieces = split.kind, edges, pieces
        self._tree, self._number, self._separator = tree, number, split.separator

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_edges": self.edges}

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Release 0.1.0 stored `_edges` as `edges`."""
        vars(self).update({"_edges" if name == "edges" else name: value for name, value in state.items()})

    @property
    def edges(self) -> Edges:
        """The edges of the cut."""
        if self._edges is None:
            return self._tree.graph.edges(self._tree._source.cut_edge_ids(self._number))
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
        return f"<{self.kind} cut of {len(self.edges):,} edges between pieces {self.pieces[0]} and {self.pieces[1]}>"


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
        seed, matching = checked_seed(seed), ints(perfect_matching(kept).edge_ids)
        if len(inadmissible_ids(kept)):
            raise InputError("a tight cut decomposition needs every edge to lie in a perfect matching")
        if graph.vertex_count:
            self._present(graph, CutTree(kept, matching, bricks_apart(kept, seed).witnesses(), seed), admissible)
        else:
            self.__setstate__({"graph": graph, "pieces": [], "cuts": [], "_level": 0, "_labels": []})

    def _present(self, graph: Graph, tree: CutTree, edge_ids: Ints) -> None:
        self.graph, self._level, count = graph, next_level(graph), len(tree.kinds)
        self._labels = [*graph.labels, *(Shore(i // 2, i % 2, self._level) for i in range(2 * count))]
        self._source = source = PieceSource(tree, self._labels, edge_ids)
        kinds = ["brick" if is_brick else "brace" for is_brick in tree.is_brick.tolist()]
        self.pieces = ReadOnlyList(map(source.lazy if count > FEW_CUTS else source.spelled, range(len(kinds)), kinds))
        home, separators = tree.home[graph.vertex_count :].tolist(), list(tree.separators)
        splits = (
            Split(KINDS[kind], separators[row], [], []) for kind, row in zip(tree.kinds, tree.separator_of, strict=True)
        )
        self.cuts = ReadOnlyList(
            TightCut(self, k, split, None, (home[2 * k + 1], home[2 * k])) for k, split in enumerate(splits)
        )

    def __getstate__(self) -> dict[str, Any]:
        """The pieces and cuts spell themselves out."""
        return {name: value for name, value in vars(self).items() if name != "_source"}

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

    def _shore(self, cut: int, side: int) -> frozenset[Label]:
        vertices, stack = [], [(cut, side)]
        while stack:
            cut, side = stack.pop()
            for label in labels_of(self.pieces[self.cuts[cut].pieces[side]]):
                if not isinstance(label, Shore) or label.level != self._level:
                    vertices.append(label)
                elif label.cut != cut:
                    stack.append((label.cut, label.side))
        return frozenset(vertices)

    def __repr__(self) -> str:
        counts = f"bricks {len(self.bricks):,}, Petersen {len(self.petersen_bricks):,}, braces {len(self.braces):,}"
        return f"<TightCutDecomposition: {counts}>"


def presented(graph: Graph, tree: CutTree, edge_ids: Ints | None = None) -> TightCutDecomposition:
    """`edge_ids` are the graph's for the edges of the tree, if it has only some. The constructor would check them."""
    decomposition = TightCutDecomposition.__new__(TightCutDecomposition)
    decomposition._present(graph, tree, np.arange(graph.edge_count, dtype=np.int32) if edge_ids is None else edge_ids)
    return decomposition
