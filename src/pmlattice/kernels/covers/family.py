# cython: boundscheck=False, wraparound=False
"""Choose so many listed matchings, repeats allowed, that each edge lies in as many of them as it demands, or more.

With r members still to choose, an edge that demands r lies in all of them. A vertex whose edges demand r in all is
tight: its other edges lie in none. Each level sifts the candidates by these two rules, takes an edge that few of them
hold, and tries those, the most useful first. One that has failed is no candidate for the rest of that level.

A cover demands 1 of each edge. If every vertex is tight from the start, the members add up to the demands exactly.
"""

import cython
from cython.cimports.libc.string import memcpy
from cython.cimports.pmlattice.kernels.buffers import IntList
from cython.cimports.pmlattice.kernels.covers.family import FOUND, GAVE_UP, NONE
from cython.cimports.pmlattice.kernels.covers.listing import Listing
from cython.cimports.pmlattice.kernels.words import Word, WordList, bit, has, lowest, ones, random_below

NODE_WORK = cython.declare(cython.int, 50)
FIRST_RUN = cython.declare(cython.int, 40)  # work for each matching and member, before the first restart


class FamilySearch:
    """A level's frame is the edges at tight vertices, and then `wanted(level, j)`: those that demand j or more.

    The candidates of the levels follow one another in `pool`. `spare` is how often a vertex can still be matched by an
    edge that demands nothing.
    """

    def __init__(self, listing: Listing) -> None:
        self.listing, self.spare, self.scores, self.tally = listing, IntList(), IntList(), IntList()
        self.chosen, self.frames, self.pool, self.masks = WordList(), WordList(), WordList(), WordList()

    def find(self, demand: cython.p_int, members: cython.int, deadline: cython.longlong) -> cython.int:
        """The family is left in `chosen`. No smaller one may exist. It gives up when the work reaches the deadline.

        A bad first choice can take long to refute, so the search starts again with other ties, and twice the patience.
        """
        self.members, self.random_state = members, 0
        patience: cython.longlong = FIRST_RUN * cython.cast(cython.longlong, self.listing.count + NODE_WORK) * members
        while self.start(demand):
            self.deadline = min(deadline, self.listing.work + patience)
            result: cython.int = self.descend(0, 0, self.listing.count)
            if result != GAVE_UP or self.listing.work >= deadline:
                return result
            patience *= 2
        return NONE

    def start(self, demand: cython.p_int) -> cython.int:
        """Returns 0 if a vertex demands more than there are members."""
        width: cython.int = self.listing.width
        edge: cython.int
        i: cython.int
        self.height = self.spare.size = 0
        self.spare.fill(self.listing.order, self.members)
        spare: cython.p_int = self.spare.items
        ends: cython.p_int = self.listing.ends.items
        for edge in range(self.listing.size):
            self.height = max(self.height, demand[edge])
            spare[ends[2 * edge]] -= demand[edge]
            spare[ends[2 * edge + 1]] -= demand[edge]
        self.frames.clear((self.members + 1) * (self.height + 2) * width)
        for edge in range(self.listing.size):
            least: cython.int = min(spare[ends[2 * edge]], spare[ends[2 * edge + 1]])
            if least < 0:
                return 0
            for i in range(least > 0, demand[edge] + 1):
                self.wanted(0, i)[edge >> 6] |= bit(edge)
        self.chosen.reserve(self.members * width)
        self.masks.reserve(2 * width)
        self.pool.reserve(self.listing.count * width + 1)
        memcpy(self.pool.items, self.listing.matching(0), 8 * self.listing.count * width)
        return 1

    def descend(self, level: cython.int, start: cython.Py_ssize_t, stop: cython.Py_ssize_t) -> cython.int:
        """The candidates are among those from `start` to `stop`, which is the end of the pool."""
        if level == self.members:
            return FOUND
        if self.listing.work >= self.deadline:
            return GAVE_UP
        self.listing.spend(NODE_WORK + (stop - start) * self.listing.width)
        start, stop = stop, self.sift(level, start, stop)
        edge: cython.int = self.scarcest(level, start, stop)
        if edge < 0:
            return NONE
        i: cython.Py_ssize_t
        for i in range(start, start + self.rank(level, edge, start, stop)):
            self.take(level, self.pool.items + i * self.listing.width)
            result: cython.int = self.descend(level + 1, i, stop)
            if result != NONE:
                return result
            self.waste(level, 1)
        return NONE

    def sift(self, level: cython.int, start: cython.Py_ssize_t, stop: cython.Py_ssize_t) -> cython.Py_ssize_t:
        """Copy those that obey the two rules to the end of the pool, and return its new end."""
        width: cython.int = self.listing.width
        self.pool.reserve((3 * stop - 2 * start + 1) * width)  # `rank` needs as much again
        forced: cython.pointer(Word) = self.wanted(level, min(self.members - level, self.height + 1))
        fixed: cython.pointer(Word) = self.masks.items
        pool: cython.pointer(Word) = self.pool.items
        end: cython.Py_ssize_t = stop
        i: cython.Py_ssize_t
        w: cython.int
        for w in range(width):
            fixed[w] = forced[w] | self.wanted(level, 0)[w] & ~self.wanted(level, 1)[w]
        if width == 1:
            care: Word = fixed[0]
            held: Word = forced[0]
            for i in range(start, stop):
                matching: Word = pool[i]
                pool[end] = matching  # written for each and kept for some, which saves a branch
                end += matching & care == held
            return end
        for i in range(start, stop):
            faults: Word = 0
            for w in range(width):
                pool[end * width + w] = pool[i * width + w]
                faults |= pool[i * width + w] & fixed[w] ^ forced[w]
            end += not faults
        return end

    def scarcest(self, level: cython.int, start: cython.Py_ssize_t, stop: cython.Py_ssize_t) -> cython.int:
        """An edge in demand that the fewest candidates hold, counting up to four; −1 if none holds it."""
        width: cython.int = self.listing.width
        best: cython.int = -1
        least: cython.int = 5
        holders = cython.declare(Word[5])  # the edges with more than so many
        i: cython.Py_ssize_t
        w: cython.int
        for w in range(width):
            holders[0] = holders[1] = holders[2] = holders[3] = holders[4] = 0
            for i in range(start, stop):
                matching: Word = self.pool.items[i * width + w]
                holders[3] |= holders[2] & matching
                holders[2] |= holders[1] & matching
                holders[1] |= holders[0] & matching
                holders[0] |= matching
            for i in range(least):
                scarce: Word = self.wanted(level, 1)[w] & ~holders[i]
                if scarce:
                    best, least = 64 * w + lowest(scarce), i
                    break
        return best if least else -1

    def rank(
        self, level: cython.int, edge: cython.int, start: cython.Py_ssize_t, stop: cython.Py_ssize_t
    ) -> cython.int:
        """Put those that hold the edge first, by their edges of the highest demand. Returns how many they are."""
        width: cython.int = self.listing.width
        count: cython.int = stop - start
        if count == 1:
            return 1
        urgent: cython.pointer(Word) = self.wanted(level, self.height)
        last: cython.int = self.listing.order // 2 + 1  # the key of those that miss the edge
        i: cython.int
        w: cython.int
        while urgent > self.wanted(level, 1) and not _any(urgent, width):
            urgent -= width
        self.listing.spend(4 * count * width)
        self.tally.size = 0
        self.tally.fill(last + 2, 0)
        self.scores.reserve(count)
        tally: cython.p_int = self.tally.items
        copies: cython.pointer(Word) = self.pool.items + stop * width
        memcpy(copies, self.pool.items + start * width, 8 * count * width)
        for i in range(count):
            key: cython.int = last - 1
            for w in range(width):
                key -= ones(copies[i * width + w] & urgent[w])
            self.scores.items[i] = key = key if has(copies + i * width, edge) else last
            tally[key + 1] += 1
        for i in range(last):
            tally[i + 1] += tally[i]
        holders: cython.int = tally[last]
        i = random_below(cython.address(self.random_state), count)
        for _ in range(count):
            i = (i or count) - 1
            key = self.scores.items[i]
            for w in range(width):
                self.pool.items[(start + tally[key]) * width + w] = copies[i * width + w]
            tally[key] += 1
        return holders

    def take(self, level: cython.int, matching: cython.pointer(Word)) -> cython.void:
        """Make the next level's frame."""
        width: cython.int = self.listing.width
        old: cython.pointer(Word) = self.wanted(level, 0)
        new: cython.pointer(Word) = self.wanted(level + 1, 0)
        w: cython.int
        j: cython.int
        for w in range(width):
            self.chosen.items[level * width + w], new[w] = matching[w], old[w]
            for j in range(1, self.height + 1):
                new[j * width + w] = old[j * width + w] & ~matching[w] | old[(j + 1) * width + w]
        self.waste(level, -1)

    def waste(self, level: cython.int, change: cython.int) -> cython.void:
        """Change what is spare at the ends of this member's edges that demanded nothing."""
        width: cython.int = self.listing.width
        tight: cython.pointer(Word) = self.wanted(level + 1, 0)
        spare: cython.p_int = self.spare.items
        w: cython.int
        side: cython.int
        i: cython.int
        for w in range(width):
            wasted: Word = self.chosen.items[level * width + w] & ~self.wanted(level, 1)[w]
            while wasted:
                for side in range(2):
                    v: cython.int = self.listing.ends.items[2 * (64 * w + lowest(wasted)) + side]
                    spare[v] += change
                    if not spare[v]:
                        for i in range(width):
                            tight[i] |= self.listing.stars.items[v * width + i]
                wasted &= wasted - 1


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _any(words: cython.pointer(Word), width: cython.int) -> cython.bint:
    w: cython.int
    for w in range(width):
        if words[w]:
            return True
    return False
