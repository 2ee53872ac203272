# cython: wraparound=False, show_performance_hints=False
"""The checker's own graph, in which it replays the cuts by flooding and counting.

Only the pieces' simple graphs matter. So a cut merges parallel edges and copies none: it costs the
components that its witness names, and the graph stays near its first size.
"""

import cython
import numpy as np

from pmlattice import progress
from pmlattice.certify.flaw import Flaw
from pmlattice.graph import Graph, Ints
from pmlattice.witness import Separators

REMOVED = cython.declare(cython.int, -1)
NO_LIMIT = cython.declare(cython.Py_ssize_t, 1 << 40)
GONE = cython.declare(cython.int, -1)
PULSE_MASK = cython.declare(cython.int, (1 << 18) - 1)  # half-edges between two pulses: a few milliseconds


@cython.final
@cython.cclass
class Residual:
    """Half-edges 2e and 2e + 1 in doubly linked lists. Every method that takes witnesses raises `Flaw`."""

    vertex_count: cython.int
    half_count: cython.int
    spare: cython.int  # a deleted half-edge, from which `following` leads to the next
    place: cython.int[::1]  # where each vertex of the witnesses is kept
    head: cython.int[::1]  # each vertex's first half-edge
    following: cython.int[::1]
    previous: cython.int[::1]
    at: cython.int[::1]  # GONE once deleted
    # A witness removes some vertices and floods some components. These hold for the vertices with the latest stamp.
    stamp: cython.int
    stamps: cython.int[::1]
    region: cython.int[::1]  # REMOVED, or the number of the vertex's component
    flooded: cython.int[::1]  # the components, one after another
    bounds: cython.int[::1]
    regions: cython.int
    joined: cython.int[::1]  # the last new vertex that each vertex was joined to

    def __init__(self, graph: Graph, cuts: int) -> None:
        """Loops are deleted at once. There is room for this many cuts."""
        room = graph.vertex_count + 2 * cuts
        self.vertex_count, self.half_count, self.spare = graph.vertex_count, 2 * graph.edge_count, -1
        self.place = np.arange(room, dtype=np.int32)
        self.head, self.joined = np.full((2, room), -1, dtype=np.int32)
        self.stamps, self.region, self.flooded, self.bounds = np.zeros((4, room + 1), dtype=np.int32)
        self.following, self.previous, self.at = np.full((3, self.half_count), GONE, dtype=np.int32)
        ends: cython.const[cython.int][:, ::1] = graph.ends
        half: cython.int
        with cython.nogil:
            for half in range(self.half_count):
                if half & PULSE_MASK == PULSE_MASK:
                    with cython.gil:
                        progress.pulse("checking the witnesses", half, self.half_count)
                if ends[half >> 1, 0] != ends[half >> 1, 1]:
                    self.link(half, ends[half >> 1, half & 1])

    def edges(self) -> tuple[int, Ints]:
        """The number of vertices, and the ends of the edges that are left, as the witnesses number them."""
        ends = np.asarray(self.at)[: self.half_count].reshape(-1, 2)
        name = np.empty(self.vertex_count, dtype=np.int32)
        name[np.asarray(self.place)[: self.vertex_count]] = np.arange(self.vertex_count)
        return self.vertex_count, name[ends[ends[:, 0] != GONE]]

    def odd_components_without(self, vertices: Ints) -> int:
        self.remove(vertices)
        odd: cython.int = 0
        v: cython.int
        for v in range(self.vertex_count):
            odd += self.flood(v) & 1
        return odd

    def replay(self, witnesses: Separators) -> None:
        """Apply the witnesses of cuts, one after another."""
        if len(witnesses.vertices) != len(witnesses.seeds):
            raise Flaw("not every cut witness has its seeds")
        starts: cython.const[cython.int][::1] = witnesses.vertices.starts
        vertices: cython.const[cython.int][::1] = witnesses.vertices.items
        seed_starts: cython.const[cython.int][::1] = witnesses.seeds.starts
        seeds: cython.const[cython.int][::1] = witnesses.seeds.items
        i: cython.int = 0
        try:
            for i in range(starts.shape[0] - 1):
                if i % 16 == 0:
                    progress.pulse("checking the witnesses", i, starts.shape[0] - 1)
                self.apply_cuts(vertices[starts[i] : starts[i + 1]], seeds[seed_starts[i] : seed_starts[i + 1]])
        except Flaw as flaw:
            raise Flaw(f"cut witness {i} is false: {flaw}") from None

    @cython.cfunc
    def apply_cuts(self, separator: cython.const[cython.int][::1], seeds: cython.const[cython.int][::1]) -> cython.int:
        """Contract the tight cuts of a barrier or a 2-separation."""
        if seeds.shape[0] == 1 and self.leaves_only_singles(separator, self.named(seeds[0])):
            return self.enclose(separator)
        self.remove(separator)
        i: cython.int
        for i in range(seeds.shape[0]):
            size: cython.int = self.flood(self.named(seeds[i]))
            if size == 0:
                raise Flaw(f"its seed {seeds[i]} does not name a further component")
            if size % 2 == 0:
                if separator.shape[0] != 2 or seeds.shape[0] != 1:
                    raise Flaw(f"its seed {seeds[i]} names an even component")
                return self.cut_off_even_component(separator[0], self.place[separator[1]])
        self.require_barrier(separator)
        for i in range(seeds.shape[0]):
            self.contract(i)
        return 0

    @cython.cfunc
    def leaves_only_singles(self, barrier: cython.const[cython.int][::1], seed: cython.int) -> cython.bint:
        """Whether it is a barrier whose other components are single vertices, as seen sooner than the seed's own.
        Every edge left is admissible, or the proof fails anyway; so a barrier leaves no even component."""
        depth: cython.Py_ssize_t = 4
        while True:
            self.remove(barrier)
            if self.flood(seed, depth) <= depth or not self.touches_removed(seed):
                return False
            self.remove(barrier)
            more: cython.bint = self.look_around(barrier, depth, False)
            if self.regions == barrier.shape[0] - 1 or not more:
                return self.regions == barrier.shape[0] - 1
            depth *= 4

    @cython.cfunc
    def enclose(self, barrier: cython.const[cython.int][::1]) -> cython.int:
        """Contract the component that is not flooded, from the barrier's side."""
        x: cython.int = self.vertex_count
        self.vertex_count += 2
        i: cython.int
        for i in range(barrier.shape[0]):
            v: cython.int = self.place[barrier[i]]
            half: cython.int = self.head[v]
            while half >= 0:
                far: cython.int = self.at[half ^ 1]
                following: cython.int = self.following[half]
                if not self.is_stamped(far):
                    self.delete(half)
                    self.join(v, x)
                    self.join(far, x + 1)
                half = following
        return 0

    @cython.cfunc
    def touches_removed(self, v: cython.int) -> cython.bint:
        half: cython.int = self.head[v]
        while half >= 0 and not (self.is_stamped(self.at[half ^ 1]) and self.region[self.at[half ^ 1]] == REMOVED):
            half = self.following[half]
        return half >= 0

    @cython.cfunc
    def cut_off_even_component(self, name: cython.int, v: cython.int) -> cython.int:
        """A perfect matching leaves K + u by an odd number of edges: at most one at u, and at most one at v.

        The shore's vertex would take over all other edges at u. It takes over u's place instead, and u moves.
        """
        u: cython.int = self.place[name]
        x: cython.int = self.vertex_count
        self.vertex_count += 2
        self.place[name], self.place[x] = x, u
        i: cython.int
        for i in range(self.bounds[1]):
            half: cython.int = self.head[self.flooded[i]]
            while half >= 0:
                far: cython.int = self.at[half ^ 1]
                if far in (u, v):
                    self.unlink(half ^ 1)
                    self.link(half ^ 1, x + (far == v))
                half = self.following[half]
        if self.head[x] < 0 or self.head[x + 1] < 0:
            raise Flaw("its component does not touch both vertices of the 2-separation")
        if self.head[u] >= 0:
            self.add_edge(x, x + 1)
        return self.add_edge(u, v)

    @cython.cfunc
    def require_barrier(self, barrier: cython.const[cython.int][::1]) -> cython.int:
        """One odd component fewer than it has vertices will do, for parity gives another. Those without a seed are
        mostly single vertices: look for them first, ever deeper in the lists, and flood the rest only in vain."""
        depth: cython.Py_ssize_t = 1
        odd: cython.int = self.regions
        while odd < barrier.shape[0] - 1 and depth:
            depth = 4 * depth if self.look_around(barrier, 4 * depth, False) else 0
            odd = self.regions
        if odd < barrier.shape[0] - 1:
            self.look_around(barrier, self.half_count, True)
            i: cython.int
            for i in range(odd, self.regions):
                odd += (self.bounds[i + 1] - self.bounds[i]) & 1
        if odd < barrier.shape[0] - 1:
            raise Flaw(f"it has {barrier.shape[0]} vertices but leaves {odd} odd components, so it is no barrier")
        return 0

    @cython.cfunc
    def look_around(
        self, barrier: cython.const[cython.int][::1], depth: cython.Py_ssize_t, any_size: cython.bint
    ) -> cython.bint:
        """Flood from the first neighbours of each vertex. True if some vertex has more."""
        more: cython.bint = False
        i: cython.int
        for i in range(barrier.shape[0]):
            half: cython.int = self.head[self.place[barrier[i]]]
            left: cython.Py_ssize_t = depth
            while half >= 0 and left:
                if not self.is_stamped(self.at[half ^ 1]) and (any_size or self.is_isolated(self.at[half ^ 1])):
                    self.flood(self.at[half ^ 1])
                half, left = self.following[half], left - 1
            more |= half >= 0
        return more

    @cython.cfunc
    def is_isolated(self, v: cython.int) -> cython.bint:
        half: cython.int = self.head[v]
        while half >= 0 and self.is_stamped(self.at[half ^ 1]):
            half = self.following[half]
        return half < 0

    @cython.cfunc
    def contract(self, region: cython.int) -> cython.int:
        """Join the outer ends of a component's cut to a new vertex, and its inner ends to another."""
        x: cython.int = self.vertex_count
        self.vertex_count += 2
        i: cython.int
        for i in range(self.bounds[region], self.bounds[region + 1]):
            half: cython.int = self.head[self.flooded[i]]
            while half >= 0:
                far: cython.int = self.at[half ^ 1]
                following: cython.int = self.following[half]
                if self.region[far] == REMOVED:
                    self.delete(half)
                    self.join(far, x)
                    self.join(self.flooded[i], x + 1)
                half = following
        return 0

    @cython.cfunc
    def join(self, v: cython.int, new: cython.int) -> cython.int:
        if self.joined[v] != new:
            self.joined[v] = new
            self.add_edge(v, new)
        return 0

    @cython.cfunc
    def add_edge(self, u: cython.int, v: cython.int) -> cython.int:
        half: cython.int = self.spare
        if half >= 0:
            self.spare = self.following[half]
        else:
            half, self.half_count = self.half_count, self.half_count + 2
            if self.half_count > self.at.shape[0]:
                wider = np.empty((3, 2 * self.half_count), dtype=np.int32)
                wider[:, :half] = self.following, self.previous, self.at
                self.following, self.previous, self.at = wider
        self.link(half, u)
        return self.link(half ^ 1, v)

    @cython.cfunc
    def delete(self, half: cython.int) -> cython.int:
        self.unlink(half)
        self.unlink(half ^ 1)
        self.following[half], self.spare = self.spare, half
        return 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def link(self, half: cython.int, v: cython.int) -> cython.int:
        self.following[half], self.previous[half], self.at[half] = self.head[v], -1, v
        if self.head[v] >= 0:
            self.previous[self.head[v]] = half
        self.head[v] = half

    @cython.cfunc
    def unlink(self, half: cython.int) -> cython.int:
        if self.following[half] >= 0:
            self.previous[self.following[half]] = self.previous[half]
        if self.previous[half] >= 0:
            self.following[self.previous[half]] = self.following[half]
        else:
            self.head[self.at[half]] = self.following[half]
        self.at[half] = GONE
        return 0

    @cython.cfunc
    def remove(self, vertices: cython.const[cython.int][::1]) -> cython.int:
        """Begin a witness."""
        self.stamp += 1
        self.regions = 0
        i: cython.int
        for i in range(vertices.shape[0]):
            v: cython.int = self.named(vertices[i])
            if self.is_stamped(v):
                raise Flaw(f"it lists vertex {vertices[i]} twice")
            self.stamps[v], self.region[v] = self.stamp, REMOVED
        return 0

    @cython.cfunc
    def flood(self, seed: cython.int, limit: cython.Py_ssize_t = NO_LIMIT) -> cython.int:
        """Make the seed's component the next region, until it passes the limit. Its size; 0 if the seed is stamped."""
        if self.is_stamped(seed):
            return 0
        first: cython.int = self.bounds[self.regions]
        done: cython.int = first
        last: cython.int = first + 1
        self.flooded[first], self.stamps[seed], self.region[seed] = seed, self.stamp, self.regions
        while done < last <= first + limit:
            half: cython.int = self.head[self.flooded[done]]
            done += 1
            while half >= 0:
                v: cython.int = self.at[half ^ 1]
                if not self.is_stamped(v):
                    self.flooded[last], self.stamps[v], self.region[v] = v, self.stamp, self.regions
                    last += 1
                half = self.following[half]
        self.regions += 1
        self.bounds[self.regions] = last
        return last - first

    @cython.cfunc
    def named(self, name: cython.int) -> cython.int:
        if not 0 <= name < self.vertex_count:
            raise Flaw(f"there is no vertex {name}")
        return self.place[name]

    @cython.cfunc
    def is_stamped(self, v: cython.int) -> cython.bint:
        return self.stamps[v] == self.stamp
