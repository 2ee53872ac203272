# cython: boundscheck=False, wraparound=False
"""A basis for a small graph whose rank and Petersen bricks are known: draw matchings, and keep those that fit.

Reduced by the members so far, a matching fits if it has an entry ±1, for then the index in the span stays as it is.
Once for each Petersen brick it may be twice such a vector. At full rank the index is then at most 2^p, so just that.
"""

import cython
from cython.cimports.pmlattice.kernels.batches.tight_cuts import TightCuts
from cython.cimports.pmlattice.kernels.buffers import IntList
from cython.cimports.pmlattice.kernels.words import Word, bit, lowest, ones, random_below

ROUNDS = cython.declare(cython.int, 40)  # of draws through each edge in turn; then the general solver takes the graph
MAX_STRAYS = cython.declare(cython.int, 4)
MAX_ENTRY = cython.declare(cython.int, 1 << 10)  # so the products in a reduction add up to less than 2^31


class Members:
    """`edges` has the members in turn. `rows` has them reduced: each is 1 at its pivot, and 0 at the earlier ones."""

    def __init__(self, cuts: TightCuts) -> None:
        self.cuts, self.edges, self.rows, self.pivots = cuts, IntList(), IntList(), IntList()

    def find(self) -> cython.int:
        """Returns whether it has. The graph is matchable, and decomposed."""
        ends: cython.p_int = self.cuts.graph.ends
        turn: cython.int
        edge: cython.int
        self.edges.size = self.rows.size = self.pivots.size = self.random_state = 0
        self.halvings = self.cuts.petersen_bricks
        for edge in range(2 * self.cuts.graph.size):
            self.edge_at[ends[edge]][ends[edge ^ 1]] = edge >> 1
        for turn in range(ROUNDS):
            for edge in range(self.cuts.graph.size):
                if self.cuts.admissible[ends[2 * edge]] & bit(ends[2 * edge + 1]):
                    self.draw(edge, turn % MAX_STRAYS)
                    if not self.keeps():
                        self.edges.size -= self.cuts.graph.order // 2
                    elif self.pivots.size == self.cuts.rank():
                        return True
        return False

    def draw(self, edge: cython.int, strays: cython.int) -> cython.int:
        """Append a matching with this edge and so many random ones. It is near a member, so entries stay small."""
        ends: cython.p_int = self.cuts.graph.ends
        half: cython.int = self.cuts.graph.order // 2
        left: Word = self.add(ends[2 * edge], ends[2 * edge + 1], self.cuts.everything)
        i: cython.int
        for _ in range(min(strays, half - 1)):
            left = self.add_at(_any_of(left, cython.address(self.random_state)), left)
        if self.pivots.size:
            member: cython.int = random_below(cython.address(self.random_state), self.pivots.size)
            for i in range(member * half, (member + 1) * half):
                u: cython.int = ends[2 * self.edges.items[i]]
                v: cython.int = ends[2 * self.edges.items[i] + 1]
                if left >> u & left >> v & 1 and self.cuts.whole.is_matchable(left ^ bit(u) ^ bit(v)):
                    left = self.add(u, v, left)
        while left:
            left = self.add_at(lowest(left), left)

    def add(self, u: cython.int, v: cython.int, left: Word) -> Word:
        self.edges.push(self.edge_at[u][v])
        return left ^ bit(u) ^ bit(v)

    def add_at(self, v: cython.int, left: Word) -> Word:
        mates: Word = self.cuts.whole.mates(left, v, self.cuts.admissible[v])
        return self.add(_any_of(mates, cython.address(self.random_state)), v, left)

    def keeps(self) -> cython.int:
        """Whether the last matching fits. If so, it gets a row."""
        size: cython.int = self.cuts.graph.size
        start: cython.int = self.pivots.size * size
        i: cython.int
        j: cython.int
        self.rows.size = start
        self.rows.fill(start + size, 0)
        row: cython.p_int = self.rows.items + start
        for i in range(self.edges.size - self.cuts.graph.order // 2, self.edges.size):
            row[self.edges.items[i]] = 1
        for i in range(self.pivots.size):
            times: cython.int = row[self.pivots.items[i]]
            if abs(times) > MAX_ENTRY:
                return False
            if times:
                earlier: cython.p_int = self.rows.items + i * size
                for j in range(size):
                    row[j] -= times * earlier[j]
        every: cython.int = 0  # the bits of all entries
        for j in range(size):
            every |= abs(row[j])
        unit: cython.int = 1 if every & 1 or not self.halvings else 2
        for i in range(size if 0 < every < MAX_ENTRY else 0):
            if abs(row[i]) == unit:
                sign: cython.int = 1 if row[i] > 0 else -1
                for j in range(size):
                    row[j] = row[j] * sign if unit == 1 else row[j] * sign // 2
                self.halvings -= unit - 1
                self.pivots.push(i)
                return True
        return False


@cython.cfunc
@cython.exceptval(check=False)
def _any_of(vertices: Word, random_state: cython.pointer(Word)) -> cython.int:
    for _ in range(random_below(random_state, ones(vertices))):
        vertices &= vertices - 1
    return lowest(vertices)
