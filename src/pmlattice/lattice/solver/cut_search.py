"""Look for the tight cuts of the components that an ascent left short, and count the bricks that they show."""

import random

import numpy as np

from pmlattice.graph import Graph, Ints, Mask, ints, trusted
from pmlattice.kernels.cuts.locator import Locator
from pmlattice.kernels.cuts.pendants import cut_off_pendant_pairs
from pmlattice.kernels.cuts.sides import cut_off_sides
from pmlattice.kernels.cuts.splitter import Splitter
from pmlattice.kernels.graphs.traversal import Traversal
from pmlattice.kernels.graphs.union_find import component_labels
from pmlattice.kernels.pieces.cleaver import Cleaver
from pmlattice.kernels.pieces.shaver import Shaver
from pmlattice.kernels.pieces.simple_graph import SimpleGraph
from pmlattice.lattice.solver.shores import Shores, edges_across
from pmlattice.structure.petersen import petersen_vertices
from pmlattice.structure.pieces import grouped, induced_matched, mask, where
from pmlattice.witness import NONE, Rows

WASTE, LEAST_WASTE = 6, 20_000  # arcs that a pass may scan in vain: for each edge, and anyway
NO_LIMIT = 1 << 62
LEAST_SHORE = 99  # vertices; random ones show the smaller shores
LEAST_BRICK = 4  # vertices
SMALL_PIECE = 16  # vertices; local tests do for it
LOCAL = 256  # arcs for a test that sees a brick of a few vertices
WIDER = 512  # for one that goes on to a large barrier
SHARE, PERSISTING_SHARE = 4, 2  # a pass over random vertices gets one part in so many of the allowance
MIDDLING = 4096  # for one that sees a side of some hundred vertices
SHAVING = 0.95  # a pass that leaves more of the vertices is the last
BUDGETS = (LOCAL, MIDDLING, NO_LIMIT)  # for a test at a shore: a cheap cut at one end saves a dear "no" at the other


class CutSearch:
    """`matching` is a perfect one. Only `cut_pendants`, `cut_barriers`, `cut_sides` and `sample` allow inadmissible
    edges."""

    def __init__(self, graph: Graph, matching: Ints, seed: int, marks: bool) -> None:
        self.graph, self.splitter, self._random = graph, Splitter(graph, seed, marks), random.Random(seed)
        self.splitter.net.match_all(matching)
        self._locator, self._pieces = Locator(self.splitter), Traversal(self.splitter.net)
        self._petersens, self._doors = NONE.reshape(0, 10), NONE.reshape(0, 2)
        self._split, self._origin = graph, self.splitter.origins()
        self._degree = np.bincount(graph.ends.ravel(), minlength=2 * graph.vertex_count + 2)  # 0 for new vertices

    def between(self, edges: Ints, radius: int, allowance: int) -> bool:
        """One pass over those of these edges whose sites share a piece. True if it made a cut."""
        sites = self.sites(edges)
        crowded = sites[self.is_crowded(sites)].tolist()
        self._random.shuffle(crowded)
        self._locator.split_between(ints(crowded), radius, allowance)
        return self._recount()

    def across(self, shores: Shores, allowance: int) -> None:
        """A barrier or a 2-separation has a vertex at every edge of its cuts. So test the ends of each shore's edge."""
        for budget in BUDGETS:
            self._test_ends(self._edges_across(shores), budget, allowance)

    def along(self, shores: Shores, allowance: int) -> None:
        """Another tight cut shows once those with a bipartite side are made. They may lie at any of its edges."""
        self._test_ends(self._edges_across(shores, every=True), MIDDLING, allowance)

    def brick_count(self) -> int:
        return int(self._pieces.non_bipartite().sum())

    def among(self, vertices: Ints) -> None:
        """Test these vertices. If they are whole pieces, those end as bricks or bipartite."""
        self._test_vertices(vertices, NO_LIMIT, NO_LIMIT)

    def shave(self, allowance: int) -> None:
        """Cut off bipartite sides while that makes the pieces smaller: a Petersen brick shows only without them.

        Dominators miss the side that holds their root. If that is most of a piece, random vertices show it.
        """
        before = NO_LIMIT
        while 0 < (size := len(self._open_vertices())) < SHAVING * before:
            self.cut_bipartite_sides()
            self._test_vertices(self._open_vertices(), NO_LIMIT, allowance)
            before = size

    def cut_barriers(self, pairs: Ints) -> None:
        """Through these pairs of vertices, which were the ends of inadmissible edges."""
        piece = self._pieces.components()[pairs]
        pairs = pairs[(piece[:, 0] == piece[:, 1]) & (self._pieces.non_bipartite()[piece[:, 0]] == 1)]
        self._locator.split_at_pairs(pairs, allowance(self.graph.edge_count, 1))
        self._recount()

    def cut_sides(self) -> None:
        """Those of most 2-vertex cuts; where there are many triangles, of nearly all."""
        cut_off_sides(self.splitter, self._roots())
        self._recount()

    def cut_bipartite_sides(self) -> None:
        """Those that one dominator tree shows in each piece. That may leave further 2-vertex cuts."""
        piece = self._pieces.components()
        if len(roots := self._roots()):
            inside = mask(piece.max() + 1, piece[roots])[piece]
            part, matching = induced_matched(self._split, inside, NONE, self.splitter.net.matching())
            barriers = _dominated_barriers(part.graph, matching, ints(part.vertex_ids.searchsorted(roots)))
            self._locator.enclose_all(barriers.renamed(part.vertex_ids))
            self._recount()

    def _roots(self) -> Ints:
        """A vertex of the largest degree in each piece that is not bipartite, nor small."""
        piece, degree = self._pieces.components(), np.bincount(self._split.ends.ravel())
        best = np.zeros(self._pieces.component_count(), dtype=np.int64)
        np.maximum.at(best, piece[: len(degree)], degree << 32 | np.arange(len(degree)))
        return ints(best[np.bincount(piece) * self._pieces.non_bipartite() > SMALL_PIECE] & 0xFFFF_FFFF)

    def cut_pendants(self) -> int:
        """Cut off the pendant pairs, such as those of bisubdivided edges, and count them."""
        count = cut_off_pendant_pairs(self.splitter)
        self._recount()
        return count

    def sample(self, allowance: int, necks: Ints) -> None:
        """Test the ends of the necks and then random vertices, until the `allowance`, or a part of it, is wasted."""
        self._test_ends(ints(np.unique(necks[necks[:, 0] >= LEAST_SHORE, 1] >> 1)), NO_LIMIT, allowance)
        self._test_vertices(self._open_vertices(), LOCAL, allowance // SHARE)
        self._test_vertices(self._open_vertices(), WIDER, allowance // PERSISTING_SHARE, persists=True)
        self._test_vertices(self._open_vertices(), NO_LIMIT, allowance // SHARE)  # in a chain, both sides are large

    def _edges_across(self, shores: Shores, every: bool = False) -> Ints:
        return edges_across(shores, self.graph, self._split, self._origin, self._pieces, every)

    def _open_vertices(self) -> Ints:
        """Those of the pieces that may hold two bricks."""
        piece = self._pieces.components()
        sizes = np.bincount(piece) * self._pieces.non_bipartite()
        return where((sizes > LEAST_BRICK)[piece])

    def _test_ends(self, edges: Ints, budget: int, allowance: int) -> None:
        self._test(self._split.ends[edges].ravel(), edges.repeat(2), budget, allowance)

    def _test_vertices(self, vertices: Ints, budget: int, allowance: int, persists: bool = False) -> None:
        self._test(vertices, np.full_like(vertices, -1), budget, allowance, persists)

    def _test(self, vertices: Ints, edges: Ints, budget: int, allowance: int, persists: bool = False) -> None:
        """In a random order a chain of cuts is split evenly, as by quicksort."""
        order = np.argsort(np.frombuffer(self._random.randbytes(4 * len(vertices)), "<u4"), kind="stable")
        self._locator.split_at(np.column_stack((vertices, edges))[order], budget, allowance, persists)
        self._recount()

    def sites(self, edges: Ints) -> Ints:
        """For each edge, a vertex in the brick that it probably stands for.

        At first that is its end of less degree, since a hub belongs to no one brick. Cuts may then leave it outside.
        """
        ends = self._split.ends[edges]
        degree = self._degree[ends]
        sites = self._locator.heirs(np.where(degree[:, 0] < degree[:, 1], ends[:, 0], ends[:, 1]))
        vacant = self._pieces.non_bipartite() == 1
        vacant[self._pieces.components()[sites]] = False
        self._claim(sites, edges, vacant)
        self._rescue(sites, vacant)
        return sites

    def _claim(self, sites: Ints, edges: Ints, vacant: Mask) -> None:
        """A cut edge has copies in several pieces. A brick with no site takes a spare one by such a copy."""
        piece, origin, ends = self._pieces.components(), self._origin, self._split.ends
        spare = where(self.is_crowded(sites) | (self._pieces.non_bipartite()[piece[sites]] == 0))
        number = np.full(len(origin), -1, dtype=np.int32)
        number[origin[edges[spare]]] = spare
        copies = where(number[origin] >= 0)
        copies = copies[vacant[piece[ends[copies, 0]]]]
        claimants, first = np.unique(piece[ends[copies, 0]], return_index=True)
        sites[number[origin[copies[first]]]], vacant[claimants] = ends[copies[first], 0], False

    def _rescue(self, sites: Ints, vacant: Mask) -> None:
        """Move a site out of a run of bipartite pieces: to a vacant brick that borders it, or else to the largest."""
        piece, odd = self._pieces.components(), self._pieces.non_bipartite() == 1
        joints = piece[self._doors]
        run = component_labels(trusted(len(odd), joints[~odd[joints].any(axis=1)]))
        doors = self._doors[odd[joints[:, 0]] & ~odd[joints[:, 1]]]
        doors = doors[np.argsort(np.where(vacant, len(piece), np.bincount(piece))[piece[doors[:, 0]]], kind="stable")]
        best = np.full(len(odd), -1, dtype=np.int32)
        best[run[piece[doors[:, 1]]]] = doors[:, 0]
        moved = best[run[piece[sites]]]
        sites[moved >= 0] = moved[moved >= 0]

    def is_crowded(self, sites: Ints) -> Mask:
        piece = self._pieces.components()[sites]
        return np.bincount(piece)[piece] > 1

    def is_in_petersen(self, sites: Ints) -> Mask:
        return mask(self.splitter.net.vertex_count, self._petersens.ravel())[sites]

    def bricks(self, component: Ints, count: int) -> tuple[Ints, Ints]:
        """How many non-bipartite pieces, and Petersen graphs, each of `count` components has so far."""
        owner = component[self.splitter.ancestors()]
        owners = np.empty(self._pieces.component_count(), dtype=np.int32)
        owners[self._pieces.components()] = owner
        petersens = owner[self._petersens[:, 0]]
        odd = owners[self._pieces.non_bipartite() == 1]
        return ints(np.bincount(odd, minlength=count)), ints(np.bincount(petersens, minlength=count))

    def _recount(self) -> bool:
        grown = self.splitter.net.vertex_count > len(self._pieces.components())
        if grown:
            self._pieces = Traversal(self.splitter.net)
            self._split, self._origin = self.splitter.graph(), self.splitter.origins()
            self._petersens = petersen_vertices(self._split, self._pieces.components())
            self._doors = _doors(self._split, *self.splitter.joints())
        return grown


def _dominated_barriers(graph: Graph, matching: Ints, roots: Ints) -> Rows:
    """Each leaves one large component, and single vertices."""
    shaver = Shaver(Cleaver(SimpleGraph(graph, matching)))
    pairs = np.concatenate([shaver.barrier_pairs(root) for root in roots.tolist()])
    tops, number = np.unique(pairs[:, 1], return_inverse=True)
    return grouped(ints(np.append(np.arange(len(tops)), number)), len(tops)).renamed(np.append(tops, pairs[:, 0]))


def _doors(split: Graph, twin: Ints, markers: Ints) -> Ints:
    """Pairs of vertices that face each other across a cut, in both orders."""
    halves = np.append(where(twin >= 0), 2 * markers)
    across = np.append(twin[twin >= 0], 2 * markers[np.arange(len(markers)) ^ 1])
    return split.ends.ravel()[np.column_stack((halves, across))]


def allowance(edge_count: int, effort: int) -> int:
    return effort * (WASTE * edge_count + LEAST_WASTE)


def radii(edge_count: int) -> list[int]:
    """From about two rings of neighbours around a small brick, by fours, up to the whole graph."""
    return [64 * 4**k for k in range(13) if k == 0 or 8 * 4**k < edge_count]
