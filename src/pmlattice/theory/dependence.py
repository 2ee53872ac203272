"""Classes of mutually dependent edges, and which of them can go. A basis gives the first, and the pieces the second."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from pmlattice.graph import Graph, Ints, Mask, ints, trusted
from pmlattice.kernels.basis.columns import column_classes
from pmlattice.kernels.graphs.renumbering import breadth_first_copy
from pmlattice.kernels.matching.reliance import Reliance
from pmlattice.kernels.weights import cheapest
from pmlattice.structure.pieces import components, induced, mask, maximised, where
from pmlattice.theory.anatomy import Anatomy
from pmlattice.theory.brick_edges import Brick
from pmlattice.witness import Rows

ROUND_COST = 100  # in arcs for each edge: about the least that a round and its matching take
SAMPLES = 64  # random perfect matchings: a bit for each
TRIALS = 16  # edges that are tested alone before a round, to see what that costs


class Dependences:
    """A class is known by its least edge. It is *minimal* if no edge outside it depends on it.

    Attributes:
        class_of: By edge.
    """

    def __init__(self, found: Anatomy) -> None:
        self.anatomy, self._count = found, found.graph.edge_count
        self.class_of = column_classes(found.solution.flips.rows, self._count)
        self.sizes = np.bincount(self.class_of, minlength=self._count)

    @cached_property
    def members(self) -> Rows:
        """The edges of each class, in order."""
        return Rows.sized(self.sizes[self.sizes > 0], np.argsort(self.class_of, kind="stable"))

    def classes(self, which: Mask) -> list[Ints]:
        return [self.members[row] for row in where(which[self.sizes > 0]).tolist()]

    @cached_property
    def minimal(self) -> Mask:
        """By class. An edge outside depends on it in the graph exactly when one does in some piece."""
        tree = self.anatomy.tree
        needed = np.concatenate((self._needed_in_squares(), self._needed_in_bricks()))
        return (self.sizes > 0) & ~mask(self._count, self.class_of[tree.origins[needed]])

    @cached_property
    def removable(self) -> Mask:
        """By edge."""
        return self.minimal & (self.sizes == 1) & (self._count > 1)

    def doubletons(self) -> list[Ints]:
        """One piece holds both edges. If that is a square and no brick, they are a cut."""
        return self.classes(self.minimal & (self.sizes == 2) & mask(self._count, self._classes[self._paired]))

    def keeping_bricks(self, asked: Mask) -> Mask:
        """Those of these minimal classes whose removal splits no brick."""
        kept = asked.copy()
        for piece, edges, classes in self.lone_edges():
            open_ = kept[classes]
            kept[classes[open_]] = ~Brick(piece).splitting(edges[open_])
        return kept

    def lone_edges(self) -> Iterator[tuple[Graph, Ints, Ints]]:
        """Each simple brick but K4; its edges that are all of their classes there, parallels too; those classes."""
        tree = self.anatomy.tree
        lone, large = (tree.origins >= 0) & ~self._has_partner, tree.is_brick & (tree.members.sizes > 4)
        for brick in components(tree.simple, large[tree.home]) if large.any() else ():
            edges = where(lone[brick.edge_ids])
            yield brick.graph, edges, self._classes[brick.edge_ids[edges]]

    @cached_property
    def _classes(self) -> Ints:
        """By edge of the simple pieces. One that stands for several has a class of its own."""
        origins = self.anatomy.tree.origins
        return ints(np.where(origins >= 0, self.class_of[origins], self._count + np.arange(len(origins))))

    @cached_property
    def _homes(self) -> Ints:
        return self.anatomy.tree.home[self.anatomy.tree.simple.ends[:, 0]]

    @cached_property
    def _in_bricks(self) -> Mask:
        return self.anatomy.tree.is_brick[self._homes]

    @cached_property
    def _paired(self) -> Mask:
        """The edges of bricks that have another of their class in the same brick."""
        return self._has_partner & self._in_bricks

    @cached_property
    def _has_partner(self) -> Mask:
        keys = self._classes.astype(np.int64) * len(self.anatomy.tree.members) + self._homes
        _, key, counts = np.unique(keys, return_inverse=True, return_counts=True)
        return counts[key] > 1

    def _needed_in_squares(self) -> Ints:
        """In a larger brace no edge depends on another. In a square each depends on the one opposite."""
        tree = self.anatomy.tree
        in_square = (~tree.is_brick & (tree.members.sizes == 4))[self._homes]
        return where(in_square & (tree.origins >= 0) & ~self._has_partner)

    def _needed_in_bricks(self) -> Ints:
        tree = self.anatomy.tree
        bricks = induced(tree.simple, tree.is_brick[tree.home])
        if not len(bricks.edge_ids):
            return bricks.edge_ids
        ends, _, order = breadth_first_copy(bricks.graph, 0)
        graph, edges = trusted(bricks.graph.vertex_count, ends), bricks.edge_ids[order]
        work = Reliance(graph, self._classes[edges], where(tree.origins[edges] >= 0))
        _settle(graph, work)
        return edges[work.needed()]


def _settle(graph: Graph, work: Reliance) -> None:
    """In rounds while they are the cheaper way, and then one by one. A round matches as few open edges as it can."""
    sampled = False
    while len(open_ := where(work.open_edges())) > TRIALS:
        each = work.settle_each(open_[len(open_) * np.arange(TRIALS) // TRIALS]) // TRIALS
        if not sampled and (sampled := each * len(open_) > SAMPLES * ROUND_COST * graph.edge_count):
            for bit in range(SAMPLES):
                work.note_sample(maximised(graph, seed=bit)[0].matching(), bit)
        is_open = work.open_edges()
        matching = cheapest(graph, is_open.astype(np.int64))
        alone = each * int(is_open.sum() - is_open[matching].sum())
        if alone <= ROUND_COST * graph.edge_count or not work.settle_outside(ints(matching), alone):
            break
    work.settle_each(where(work.open_edges()))
