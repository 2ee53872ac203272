# cython: boundscheck=True, wraparound=False
"""Check a basis of a small simple graph, as docs/certificates.md argues. A set of vertices is the bits of an int.

A claim is the rank; whether the graph is matching covered; and its numbers of inadmissible edges, bricks and Petersen
bricks. At rank 0 those three are −1, and a Tutte set follows. Otherwise there follow:

1. barriers of the graph, and then 0;
2. for each component of the edges that they leave, in order of least vertex, its cuts. These are 0; or a shore, its
   barrier or 2-separation, the cuts of the shore's side and the cuts of the other. A shrunk side is its least vertex;
3. the members, each as n/2 edge ids.
"""

import cython
import numpy as np
from cython.cimports.pmlattice.certify.small_basis import MAX_ORDER

from pmlattice.certify.flaw import Flaw
from pmlattice.graph import Ints

MAX_ENTRY = cython.declare(cython.longlong, 1 << 30)  # so no product overflows

_POWERS = cython.declare(cython.int[37], [{(1 << v) % 37: v for v in range(32)}.get(rest, 0) for rest in range(37)])


class TooWideForWords(Exception):
    """Neither yes nor no: the entries outgrew a machine word, so the general checker has to decide."""


class SmallBasisChecker:
    """The graph is the first `order` vertices and the first `size` rows of `ends`, so one checker can serve many."""

    def __init__(self, ends: Ints) -> None:
        most = MAX_ORDER * (MAX_ORDER - 1) // 2
        self.ends, self.columns = ends, np.empty((most, most), np.int64)

    def judge(self, claim: cython.const[cython.int][::1]) -> cython.int:
        if not 0 < self.order <= MAX_ORDER or claim.shape[0] < 6:
            raise Flaw("the claim is malformed")
        self.claim, self.at, self.bricks, self.petersen_bricks = claim, 5, 0, 0
        everything: cython.int = (1 << self.order) - 1
        rank: cython.int = claim[0]
        v: cython.int
        for v in range(self.order):
            self.kept[v] = 0
        for v in range(self.size):
            self.kept[self.ends[v, 0]] |= 1 << self.ends[v, 1]
            self.kept[self.ends[v, 1]] |= 1 << self.ends[v, 0]
        if not rank:
            tutte_set: cython.int = self.vertices(everything)
            if _odd_components(self.kept, everything ^ tutte_set, cython.address(v)) <= _count(tutte_set):
                raise Flaw("the Tutte set is false")
            if claim[1] or not claim[2] == claim[3] == claim[4] == -1:
                raise Flaw("there is no perfect matching, but the invariants are misstated")
            return 0
        self.replay_barriers()
        components: cython.int = 0
        while everything:
            piece: cython.int = _flood(self.kept, everything)
            self.replay_cuts(self.kept, piece)
            everything, components = everything ^ piece, components + 1
        admissible: cython.int = self.read_members(rank)
        if rank != admissible - self.order + components + 1 - self.bricks:
            raise Flaw(f"too few matchings: {rank}, where the witnesses leave room for more")
        if self.index(rank) != 1 << self.petersen_bricks:
            raise Flaw("the matchings generate a proper sublattice of the matching lattice")
        is_covered: cython.bint = admissible == self.size and components == 1
        if claim[1] != is_covered or claim[2] != self.size - admissible:
            raise Flaw("the matchings are a basis, but the admissible edges are misstated")
        if claim[3] != self.bricks or claim[4] != self.petersen_bricks:
            raise Flaw("the matchings are a basis, but the bricks are misstated")
        return 0

    def take(self) -> cython.int:
        if self.at == self.claim.shape[0]:
            raise Flaw("the claim is cut short")
        self.at += 1
        return self.claim[self.at - 1]

    def vertices(self, within: cython.int) -> cython.int:
        found: cython.int = self.take()
        if found & ~within:
            raise Flaw("a witness has a vertex that its graph does not")
        return found

    def replay_barriers(self) -> cython.int:
        """A perfect matching spends a barrier on the odd components, so only its edges to those are kept."""
        everything: cython.int = (1 << self.order) - 1
        whole = cython.declare(cython.int[MAX_ORDER], self.kept)
        odd: cython.int = 0
        v: cython.int
        while True:
            barrier: cython.int = self.vertices(everything)
            if not barrier:
                return 0
            if _odd_components(whole, everything ^ barrier, cython.address(odd)) < _count(barrier):
                raise Flaw("a barrier leaves too few odd components")
            for v in range(self.order):
                if not odd >> v & 1:
                    self.kept[v] &= odd if barrier >> v & 1 else ~barrier

    def replay_cuts(self, near: cython.p_int, piece: cython.int) -> cython.int:
        """Count the pieces that are not bipartite, and the Petersen graphs among them."""
        shore: cython.int = self.vertices(piece)
        if not shore:
            self.bricks += _has_odd_cycle(near, piece)
            self.petersen_bricks += _is_petersen(near, piece)
            return 0
        if not _is_tight(near, piece, shore, self.vertices(piece)):
            raise Flaw("a cut is not shown to be tight")
        side = cython.declare(cython.int[MAX_ORDER])
        v: cython.int
        for _ in range(2):
            outside: cython.int = piece ^ shore
            stand_in: cython.int = _least(outside)
            for v in range(self.order):
                side[v] = near[v] & shore | (near[v] & outside != 0) << stand_in if shore >> v & 1 else 0
            side[stand_in] = _neighbours(near, outside) & shore
            self.replay_cuts(side, shore | 1 << stand_in)
            shore = outside
        return 0

    def read_members(self, rank: cython.int) -> cython.int:
        """Check that they are perfect matchings that use just the kept edges. Returns the number of those."""
        if not 0 < rank <= self.size or self.order % 2 or self.claim.shape[0] - self.at != rank * (self.order // 2):
            raise Flaw("the members are not as many as the rank")
        used = cython.declare(cython.int[MAX_ORDER])
        member: cython.int
        i: cython.int
        for i in range(self.order):
            used[i] = 0
        for i in range(self.size):
            for member in range(rank):
                self.columns[i, member] = 0
        for member in range(rank):
            covered: cython.int = 0
            for _ in range(self.order // 2):
                edge: cython.int = self.take()
                if not 0 <= edge < self.size:
                    raise Flaw("a member has an edge that the graph does not")
                u: cython.int = self.ends[edge, 0]
                v: cython.int = self.ends[edge, 1]
                used[u], used[v], covered = used[u] | 1 << v, used[v] | 1 << u, covered | 1 << u | 1 << v
                self.columns[edge, member] = 1
            if covered != (1 << self.order) - 1:
                raise Flaw(f"member {member} is not a perfect matching")
        halves: cython.int = 0
        for i in range(self.order):
            if used[i] != self.kept[i]:
                raise Flaw("an edge lies in no member, and no barrier rules it out")
            halves += _count(used[i])
        return halves // 2

    @cython.boundscheck(False)  # `read_members` has been through the same cells
    def index(self, rank: cython.int) -> cython.int:
        """The gcd of the largest minors. Euclid's algorithm on the columns leaves one entry in a member's row: that is
        a factor, and goes with its row and column."""
        index: cython.longlong = 1
        member: cython.int
        edge: cython.int
        i: cython.int
        for member in range(rank - 1, -1, -1):
            pivot: cython.p_longlong = cython.NULL
            for edge in range(self.size):
                column: cython.p_longlong = cython.address(self.columns[edge, 0])
                while column[member] and pivot:
                    times: cython.longlong = column[member] * pivot[member]
                    if abs(pivot[member]) > 1:
                        times = column[member] // pivot[member]
                    largest: cython.longlong = 0
                    for i in range(member + 1):
                        column[i] -= times * pivot[i]
                        largest |= abs(column[i])
                    if largest >= MAX_ENTRY:
                        raise TooWideForWords
                    if column[member]:
                        column, pivot = pivot, column
                if column[member]:
                    pivot = column
            if not pivot:
                raise Flaw("the matchings are linearly dependent")
            index = min(index * abs(pivot[member]), MAX_ENTRY)
            for i in range(member + 1):
                pivot[i] = 0
        return index


@cython.cfunc
@cython.exceptval(check=False)
def _least(vertices: cython.int) -> cython.int:
    """The powers of two have distinct remainders modulo 37."""
    return _POWERS[(vertices & -vertices) % 37]


@cython.cfunc
@cython.exceptval(check=False)
def _count(vertices: cython.int) -> cython.int:
    count: cython.int = 0
    while vertices:
        vertices, count = vertices & (vertices - 1), count + 1
    return count


@cython.cfunc
@cython.exceptval(check=False)
def _neighbours(near: cython.p_int, vertices: cython.int) -> cython.int:
    found: cython.int = 0
    while vertices:
        found, vertices = found | near[_least(vertices)], vertices & (vertices - 1)
    return found


@cython.cfunc
@cython.exceptval(check=False)
def _flood(near: cython.p_int, within: cython.int) -> cython.int:
    """The component of the least vertex."""
    reached: cython.int = 0
    front: cython.int = within & -within
    while front:
        reached |= front
        front = _neighbours(near, front) & within & ~reached
    return reached


@cython.cfunc
@cython.exceptval(check=False)
def _odd_components(near: cython.p_int, within: cython.int, union: cython.p_int) -> cython.int:
    """Returns their number, and stores their union."""
    count: cython.int = 0
    union[0] = 0
    while within:
        part: cython.int = _flood(near, within)
        within ^= part
        if _count(part) % 2:
            count, union[0] = count + 1, union[0] | part
    return count


@cython.cfunc
@cython.exceptval(check=False)
def _is_tight(near: cython.p_int, piece: cython.int, shore: cython.int, separator: cython.int) -> cython.bint:
    """The shore is an odd component of a barrier, or two vertices cut it off, one of them its own."""
    if _count(shore) % 2 == 0 or not 3 <= _count(shore) <= _count(piece) - 3:
        return False
    inner: cython.int = shore & ~separator
    if _neighbours(near, inner) & ~inner & ~separator:
        return False
    if inner != shore:
        return _count(separator) == 2 and _count(shore & separator) == 1
    odd: cython.int = 0
    is_barrier: cython.bint = _odd_components(near, piece ^ separator, cython.address(odd)) >= _count(separator)
    return is_barrier and _flood(near, shore) == shore


@cython.cfunc
@cython.exceptval(check=False)
def _has_odd_cycle(near: cython.p_int, piece: cython.int) -> cython.bint:
    """Whether walks of even length from the least vertex reach a neighbour of their own ends."""
    even: cython.int = piece & -piece
    before: cython.int = 0
    while even != before:
        before, even = even, even | _neighbours(near, _neighbours(near, even))
    return _neighbours(near, even) & even != 0


@cython.cfunc
@cython.exceptval(check=False)
def _is_petersen(near: cython.p_int, piece: cython.int) -> cython.bint:
    """It is the graph on 10 vertices with A² + A = 2I + J."""
    if _count(piece) != 10:
        return False
    u: cython.int
    v: cython.int
    for u in range(MAX_ORDER):
        for v in range(u + 1 if piece >> u & 1 else 0):
            if piece >> v & 1 and _count(near[u] & near[v]) + (near[u] >> v & 1) != 1 + 2 * (u == v):
                return False
    return True
