"""Which colour classes of braces lift to barriers of the whole graph.

A barrier leaves a trace in each piece: one vertex, or a colour class of a brace. If the class holds a shore, the trace
across that cut is the class opposite the shore's twin. It can be one vertex instead only if the cut is *loose*: if two
vertices, one of each piece, cover its edges. So without loose cuts the barriers can be read off the tree.
"""

import numpy as np

from pmlattice.graph import Ints, Mask, ints
from pmlattice.structure.cut_tree import CutTree
from pmlattice.structure.pieces import grouped, mask, where


class BraceClasses:
    """Class 2p + c is colour c of piece p. One more, the last, stands for all that is in a brick."""

    def __init__(self, tree: CutTree) -> None:
        self._tree, self._n, self._bricks = tree, tree.graph.vertex_count, 2 * len(tree.members)
        self._class_of = ints(np.where(tree.side < 0, self._bricks, 2 * tree.home + tree.side))
        twins = np.arange(self._n, len(tree.home)) ^ 1
        self._holder = self._class_of[self._n :]  # these three are by shore
        self._across = np.minimum(self._class_of[twins] ^ 1, self._bricks)
        self._loose = np.repeat(_loose_cuts(tree), 2)
        self._sure = ~self._leading_to([self._bricks], np.ones_like(self._loose))

    def sure_pairs(self) -> Ints:
        """A class from which no way leads to a brick is a barrier, with all that it leads to."""
        delegate, own = self._delegates(np.ones_like(self._loose)), self._class_of[: self._n]
        vertices, shores = where(self._sure[own]), self._sure[self._holder]
        firsts = np.append(delegate[own[vertices]], delegate[self._holder[shores]])
        pairs = np.column_stack((firsts, np.append(vertices, delegate[self._across[shores]])))
        return pairs[pairs[:, 0] != pairs[:, 1]]

    def doubtful_vertices(self) -> Ints:
        """Among them is a vertex of each barrier whose traces pass a loose cut."""
        firm = ~self._loose
        doubtful = mask(self._bricks + 1, self._holder[self._loose]) & ~self._leading_to([self._bricks], firm)
        delegate = self._delegates(firm)
        shores = where((doubtful & (delegate < 0))[self._holder])
        shores = shores[np.argsort(self._tree.pieces_behind(self._n + shores), kind="stable")]
        least = shores[np.unique(self._holder[shores], return_index=True)[1]]  # one for each class with no delegate
        return np.append(delegate[doubtful & (delegate >= 0)], where(self._tree.behind(self._n + least)))

    def _leading_to(self, goals: list[int], ways: Mask) -> Mask:
        return self._spread(dict.fromkeys(goals, 0), ways) >= 0

    def _delegates(self, ways: Mask) -> Ints:
        """For each class, a vertex of the graph in it or in one that it leads to; or −1."""
        vertices = where(self._tree.side[: self._n] >= 0)
        return self._spread(dict(zip(self._class_of[vertices].tolist(), vertices.tolist(), strict=True)), ways)

    def _spread(self, values: dict[int, int], ways: Mask) -> Ints:
        """Hand each value on to the classes that lead to its own through these shores; −1 where none arrives."""
        rows = grouped(self._across[ways], self._bricks + 1).renamed(self._holder[ways])
        starts, sources, queue = rows.starts.tolist(), rows.items.tolist(), list(values)
        for number in queue:
            for source in sources[starts[number] : starts[number + 1]]:
                if source not in values and source != self._bricks:
                    values[source] = values[number]
                    queue.append(source)
        result = np.full(self._bricks + 1, -1, dtype=np.int32)
        result[queue] = list(values.values())
        return result


def _loose_cuts(tree: CutTree) -> Mask:
    """Or all cuts, if they are too large to be listed."""
    count, n = len(tree.kinds), tree.graph.vertex_count
    if tree.copies is None:
        return np.ones(count, dtype=np.bool_)
    names, others = tree.copies[:, 1:].ravel(), tree.copies[:, :0:-1].ravel()
    at_shores = where(names >= n)
    at_shores = at_shores[np.argsort(names[at_shores], kind="stable")]  # by edge at each shore, so twins line up
    first = names[at_shores] % 2 == 0
    cut, near, far = (names[at_shores[first]] - n) // 2, others[at_shores[first]], others[at_shores[~first]]
    starts = ints(np.searchsorted(cut, np.arange(count)))
    return _is_covered(cut, starts, near, far) | _is_covered(cut, starts, far, near)


def _is_covered(cut: Ints, starts: Ints, near: Ints, far: Ints) -> Mask:
    """By cut: whether the edges that miss the near end of its first edge all have one far end."""
    missed = near != near[starts][cut]
    highest = np.maximum.reduceat(np.where(missed, far, -1), starts)
    return ~mask(len(starts), cut[missed & (far != highest[cut])])
