# cython: boundscheck=False, wraparound=False
"""Split a graph along cuts, in place, and keep the witnesses of those that are tight."""

import cython
from cython.cimports.libc.limits import INT_MAX
from cython.cimports.pmlattice.kernels.buffers import IntList, RowList
from cython.cimports.pmlattice.kernels.cuts.surgery import Surgery
from cython.cimports.pmlattice.kernels.matching.matcher import Matcher

from pmlattice.graph import Graph, Ints
from pmlattice.witness import Hints, Separators

# A barrier is enclosed only if it has so few arcs, and so many more for each vertex. Each cut copies its edges, and
# a hub would be copied again and again.
WIDEST = cython.declare(cython.int, 64)
SPARSE = cython.declare(cython.int, 8)


class Splitter:
    """With `marks`, 2-separations are split by marker edges where they can be."""

    def __init__(self, graph: Graph, seed: int = 0, marks: cython.bint = False) -> None:
        self.net = Matcher(graph, seed, graph.vertex_count + 2)  # fewer than n / 2 cuts, two vertices each
        self.surgery, self.marks = Surgery(self.net), marks
        self.separators, self.seeds, self.tallies = RowList(), RowList(), RowList()
        self.name, self.even, self.tally_signs = IntList(), IntList(), IntList()
        self.shore, self.leaving, self.star, self.other_star = IntList(), IntList(), IntList(), IntList()
        v: cython.int
        for v in range(self.net.capacity):
            self.name.push(v)

    def graph(self) -> Graph:
        """The disjoint union of all pieces so far. An uncut edge keeps its id."""
        return self.net.graph()

    def origins(self) -> Ints:
        """The edge of the first graph that each edge is a copy of. Markers are numbered on from those."""
        return self.surgery.origin.array()

    def ancestors(self) -> Ints:
        """For each vertex, one of the first graph from the component that its piece was cut from."""
        ancestor: IntList = IntList()
        first_new: cython.int = self.net.vertex_count - 2 * self.seeds.items.size
        v: cython.int
        for v in range(self.net.vertex_count):
            ancestor.push(v if v < first_new else ancestor.items[self.seeds.items.items[(v - first_new) >> 1]])
        return ancestor.array()

    def joints(self) -> tuple[Ints, Ints]:
        """Each half-edge's copy across a cut, or −1; and the markers, in pairs."""
        return self.surgery.twin.array(), self.surgery.markers.array()

    def marker_tallies(self) -> Hints:
        """For each pair of markers, real edges whose weight changes with the second, and against the first."""
        return Hints(self.tallies.rows(), self.tally_signs.array())

    def witnesses(self) -> Separators:
        return Separators(self.separators.rows(), self.seeds.rows())

    def names(self) -> Ints:
        """The number that each vertex has in the witnesses."""
        return self.name.array()

    def separation_flags(self) -> Ints:
        """For each cut of `at_barrier` and `at_pair`, 1 if it is a 2-separation's."""
        return self.even.array()

    def note(self, separator: cython.const[cython.int][::1], seeds: list[int]) -> None:
        """Keep the witness of cuts that the caller makes with `cut`."""
        i: cython.int
        for i in range(separator.shape[0]):
            self.separators.items.push(separator[i])
        for i in seeds:
            self.seeds.items.push(i)
        _end_witness(self)

    def cut(self, shore: cython.const[cython.int][::1]) -> Ints:
        """Replace a component by its two contractions, at the cost of the shore. Returns the cut's origins.

        Of the two new vertices, the first stands for the shore and the second for the rest.
        """
        i: cython.int
        self.shore.size = 0
        for i in range(shore.shape[0]):
            self.shore.push(shore[i])
        _contract_shore(self)
        for i in range(self.leaving.size):
            self.leaving.items[i] = self.surgery.origin.items[self.leaving.items[i] >> 1]
        return self.leaving.array()

    def at_barrier(self, barrier: IntList, seeds: IntList) -> cython.int:
        """Contract the components that the seeds name, single vertices aside."""
        stamp: cython.int = self.net.new_stamp()
        before: cython.int = self.even.size
        most: cython.int = 0
        self.largest = -1
        i: cython.int
        for i in range(barrier.size):
            self.net.vertex[barrier.items[i]].mark = stamp
        for i in range(seeds.size):
            _flood(self, seeds.items[i], stamp, INT_MAX)
            if self.shore.size > 1:
                _contract_component(self)
                self.parted += self.shore.size
                if self.shore.size > most:
                    self.largest, most = self.net.vertex_count - 1, self.shore.size
        self.parted -= most if seeds.size == barrier.size else 0
        if self.even.size > before:
            _note_barrier(self, barrier)

    def enclose(self, barrier: IntList, spare: cython.longlong) -> cython.bint:
        """Contract the one large component of a barrier whose others are single vertices, at the cost of those.

        They and the barrier are then in `shore`, and the last new vertex stands for them. False if the cut is too wide,
        even with some `spare` arcs.
        """
        stamp: cython.int = self.net.new_stamp()
        arcs: cython.longlong = 0
        i: cython.int
        for i in range(barrier.size):
            self.net.vertex[barrier.items[i]].mark = stamp
            arcs += self.net.degree(barrier.items[i])
        if arcs > WIDEST + SPARSE * barrier.size + spare:
            return False
        _list_singles(self, barrier, stamp)
        if self.shore.size != 2 * barrier.size - 1:
            return False
        self.seeds.items.push(self.name.items[self.net.end(self.leaving.items[0])])
        self.even.push(False)
        _note_barrier(self, barrier)
        self.surgery.contract(self.leaving)
        return True

    def at_pair(self, v: cython.int, w: cython.int, seed: cython.int, limit: cython.int) -> cython.int:
        """Cut off the seed's component of G − v − w, unless it has more than `limit` vertices, misses v or w,
        or is the only one.

        Returns the vertex that is v, or stands for it, on the other side.
        """
        stamp: cython.int = self.net.new_stamp()
        self.net.vertex[v].mark = self.net.vertex[w].mark = stamp
        _flood(self, seed, stamp, limit)
        _list_star(self, v, self.star)
        _list_star(self, w, self.other_star)
        if not (1 < self.shore.size <= limit and self.star.size and self.other_star.size):
            return v
        if not _sees_more(self, v, stamp) and not _sees_more(self, w, stamp):
            return v
        self.parted += self.shore.size
        first: cython.int = v if self.net.degree(v) <= self.net.degree(w) else w
        self.separators.items.push(self.name.items[first])
        self.separators.items.push(self.name.items[v ^ w ^ first])
        if self.shore.size % 2:
            _contract_component(self)
            _end_witness(self)
            return v
        self.seeds.items.push(self.name.items[seed])
        self.even.push(True)
        _end_witness(self)
        if self.marks and not _is_shore(self, v) and not _is_shore(self, w):
            if first == v:
                _detach(self, v, self.star, w, self.other_star)
            else:
                _detach(self, w, self.other_star, v, self.star)
            return v
        self.shore.push(first)
        _contract_shore(self)
        return self.net.vertex_count - 2 if first == v else v


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _sees_more(splitter: Splitter, v: cython.int, separator: cython.int) -> cython.bint:
    """After a flood: whether v has a neighbour that is neither in `shore` nor marked `separator`."""
    a: cython.int
    for a in range(splitter.net.vertex[v].start, splitter.net.vertex[v].stop):
        splitter.net.spend(1)
        if splitter.net.vertex[splitter.net.arc[a].to].mark not in (separator, splitter.net.stamp):
            return True
    return False


@cython.cfunc
@cython.nogil
def _list_singles(splitter: Splitter, barrier: IntList, stamp: cython.int) -> cython.int:
    """Put in `shore` the barrier and the vertices that it isolates, and in `leaving` the half-edges into them."""
    single: cython.int = splitter.net.new_stamp()
    splitter.shore.size = splitter.leaving.size = 0
    splitter.shore.extend(barrier)
    i: cython.int
    a: cython.int
    for i in range(barrier.size):
        for a in range(splitter.net.vertex[barrier.items[i]].start, splitter.net.vertex[barrier.items[i]].stop):
            w: cython.int = splitter.net.arc[a].to
            if splitter.net.vertex[w].mark not in (single, stamp):  # an inadmissible edge may join two of the barrier
                b: cython.int = splitter.net.vertex[w].start
                while b < splitter.net.vertex[w].stop and splitter.net.vertex[splitter.net.arc[b].to].mark == stamp:
                    b += 1
                if b < splitter.net.vertex[w].stop:
                    splitter.leaving.push(splitter.net.arc[a].half ^ 1)
                else:
                    splitter.net.vertex[w].mark = single
                    splitter.shore.push(w)


@cython.cfunc
@cython.nogil
def _note_barrier(splitter: Splitter, barrier: IntList) -> cython.int:
    i: cython.int
    for i in range(barrier.size):
        splitter.separators.items.push(splitter.name.items[barrier.items[i]])
    _end_witness(splitter)


@cython.cfunc
@cython.nogil
def _end_witness(splitter: Splitter) -> cython.int:
    splitter.separators.end_row()
    splitter.seeds.end_row()


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _is_shore(splitter: Splitter, v: cython.int) -> cython.bint:
    """Such a vertex must stay whole: one piece lies behind it, and is joined by all its edges."""
    return splitter.surgery.twin.items[splitter.net.arc[splitter.net.vertex[v].start].half] >= 0


@cython.cfunc
@cython.nogil
def _flood(splitter: Splitter, seed: cython.int, separator: cython.int, limit: cython.int) -> cython.int:
    """Put in `shore` a component without the vertices marked `separator`, and in `leaving` its half-edges to those."""
    stamp: cython.int = splitter.net.new_stamp()
    splitter.shore.size = splitter.leaving.size = 0
    splitter.shore.push(seed)
    splitter.net.vertex[seed].mark = stamp
    done: cython.int = 0
    a: cython.int
    while done < splitter.shore.size <= limit:
        v: cython.int = splitter.shore.items[done]
        done += 1
        splitter.net.spend(splitter.net.degree(v))
        for a in range(splitter.net.vertex[v].start, splitter.net.vertex[v].stop):
            w: cython.int = splitter.net.arc[a].to
            if splitter.net.vertex[w].mark == separator:
                splitter.leaving.push(splitter.net.arc[a].half)
            elif splitter.net.vertex[w].mark != stamp:
                splitter.net.vertex[w].mark = stamp
                splitter.shore.push(w)


@cython.cfunc
@cython.nogil
def _list_star(splitter: Splitter, v: cython.int, star: IntList) -> cython.int:
    i: cython.int
    star.size = 0
    for i in range(splitter.leaving.size):
        if splitter.net.end(splitter.leaving.items[i] ^ 1) == v:
            star.push(splitter.leaving.items[i] ^ 1)


@cython.cfunc
@cython.nogil
def _contract_component(splitter: Splitter) -> cython.int:
    splitter.seeds.items.push(splitter.name.items[splitter.shore.items[0]])
    splitter.even.push(False)
    splitter.surgery.contract(splitter.leaving)


@cython.cfunc
@cython.nogil
def _contract_shore(splitter: Splitter) -> cython.int:
    stamp: cython.int = splitter.net.new_stamp()
    i: cython.int
    a: cython.int
    splitter.leaving.size = 0
    for i in range(splitter.shore.size):
        splitter.net.vertex[splitter.shore.items[i]].mark = stamp
    for i in range(splitter.shore.size):
        v: cython.int = splitter.shore.items[i]
        for a in range(splitter.net.vertex[v].start, splitter.net.vertex[v].stop):
            if splitter.net.vertex[splitter.net.arc[a].to].mark != stamp:
                splitter.leaving.push(splitter.net.arc[a].half)
    splitter.surgery.contract(splitter.leaving)


@cython.cfunc
@cython.nogil
def _detach(splitter: Splitter, u: cython.int, star: IntList, v: cython.int, other_star: IntList) -> cython.int:
    """In the witnesses u goes with the component, and the first new vertex takes its place."""
    x: cython.int = splitter.net.vertex_count
    splitter.name.items[x], splitter.name.items[u] = splitter.name.items[u], x
    if _tally_size(splitter, star) <= _tally_size(splitter, other_star):
        _write_tally(splitter, star)
    else:
        _write_tally(splitter, other_star)
    splitter.surgery.detach(u, star, v, other_star)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _tally_size(splitter: Splitter, star: IntList) -> cython.longlong:
    starts: cython.p_int = splitter.tallies.starts.items
    size: cython.longlong = 0
    i: cython.int
    for i in range(star.size):
        marker: cython.int = splitter.surgery.origin.items[star.items[i] >> 1] - splitter.surgery.real_edges
        size += 1 if marker < 0 else starts[(marker >> 1) + 1] - starts[marker >> 1]
    return size


@cython.cfunc
@cython.nogil
def _write_tally(splitter: Splitter, star: IntList) -> cython.int:
    """The marker that stays at u is matched exactly when one of these edges was."""
    i: cython.int
    j: cython.int
    for i in range(star.size):
        edge: cython.int = splitter.surgery.origin.items[star.items[i] >> 1]
        marker: cython.int = edge - splitter.surgery.real_edges
        if marker < 0:
            splitter.tallies.items.push(edge)
            splitter.tally_signs.push(1)
            continue
        for j in range(splitter.tallies.starts.items[marker >> 1], splitter.tallies.starts.items[(marker >> 1) + 1]):
            splitter.tallies.items.push(splitter.tallies.items.items[j])
            splitter.tally_signs.push(splitter.tally_signs.items[j] * (1 if marker & 1 else -1))
    splitter.tallies.end_row()
