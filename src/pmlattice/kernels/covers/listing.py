# cython: boundscheck=False, wraparound=False
"""All perfect matchings of a small graph, each as a set of bits in `width` words.

Backtracking matches the vertices in a fixed sequence, but first those that have only one edge left. The ways to finish
depend only on the edges that are still live, so they are listed once and copied from then on. The cost is the number of
such states, plus one copy for each matching.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList
from cython.cimports.pmlattice.kernels.words import Word, WordList, bit, ones

from pmlattice import progress

PULSE = cython.declare(cython.int, 1 << 20)  # units of work, each about a nanosecond
STATE_WORK = cython.declare(cython.int, 64)
STATES_PER_BUCKET = cython.declare(cython.int, 8)  # at the limit, which few graphs come near
EDGE_PULL = cython.declare(cython.int, 1 << 16)  # more than the steps that break ties
GOLDEN = cython.declare(cython.ulonglong, 0x9E3779B97F4A7C15)  # 2^64 / φ, the multiplier of Fibonacci hashing

# A state is these words, and then its live edges.
NEXT = cython.declare(cython.int, 0)  # in its bucket
DEPTH = cython.declare(cython.int, 1)
START = cython.declare(cython.int, 2)  # the matchings that were listed from it
STOP = cython.declare(cython.int, 3)
LIVE = cython.declare(cython.int, 4)


class Listing:
    """It holds one loopless graph after another. `stars` has each vertex's edges as a set, and `arcs` as a list, with
    their other ends in `heads`."""

    def __cinit__(self) -> None:
        self.ends, self.starts, self.arcs, self.forced = IntList(), IntList(), IntList(), IntList()
        self.heads, self.sequence, self.taken, self.buckets = IntList(), IntList(), IntList(), IntList()
        self.stars, self.matchings, self.path, self.states = WordList(), WordList(), WordList(), WordList()
        self.next_pulse = PULSE

    def load(self, order: cython.int, ends: cython.p_int, size: cython.int) -> cython.int:
        self.order, self.size, self.width, self.count = order, size, max(1, (size + 63) // 64), 0
        self.ends.size = self.starts.size = 0
        self.starts.fill(order + 2, 0)
        self.arcs.reserve(2 * size)
        self.heads.reserve(2 * size)
        self.stars.clear(order * self.width)
        starts: cython.p_int = self.starts.items
        stars: cython.pointer(Word) = self.stars.items
        half: cython.int
        v: cython.int
        for half in range(2 * size):
            self.ends.push(ends[half])
            starts[ends[half] + 2] += 1
            stars[ends[half] * self.width + (half >> 7)] |= bit(half >> 1)
        self.is_cubic = True
        for v in range(order):
            self.is_cubic &= starts[v + 2] == 3
            starts[v + 2] += starts[v + 1]
        for half in range(2 * size):
            self.arcs.items[starts[ends[half] + 1]] = half >> 1
            self.heads.items[starts[ends[half] + 1]] = ends[half ^ 1]
            starts[ends[half] + 1] += 1

    def arrange(self) -> cython.int:
        """Next in the sequence is a vertex with the most edges to those before it, and of those the one with the latest
        neighbours. That closes cycles early, which keeps the states few. O(n²)."""
        self.sequence.size = self.taken.size = 0
        self.taken.fill(self.order, 0)
        pull: cython.p_int = self.taken.items  # far below 0 once the vertex is placed
        step: cython.int
        v: cython.int
        a: cython.int
        for step in range(self.order):
            best: cython.int = 0
            most: cython.int = -1
            for v in range(self.order):
                if pull[v] > most:
                    best, most = v, pull[v]
            self.sequence.push(best)
            pull[best] = -(1 << 30)
            for a in range(self.starts.items[best], self.starts.items[best + 1]):
                pull[self.heads.items[a]] += EDGE_PULL + step

    def fill(self, limit: cython.int) -> cython.int:
        """List them. Returns 0 if the matchings or the states are more than the limit."""
        self.limit, self.count, self.state_count = limit, 0, 0
        self.arrange()
        self.taken.size = self.buckets.size = self.forced.size = 0
        self.forced.reserve(2 * self.size + 1)
        self.taken.fill(self.order, 0)
        self.buckets.fill(1 + limit // STATES_PER_BUCKET, -1)
        self.path.clear((self.order + 2) * self.width)  # for each depth the live edges, then the chosen ones
        edge: cython.int
        live: cython.pointer(Word) = self.path.items
        for edge in range(self.size):
            live[edge >> 6] |= bit(edge)
        return 1 if self.order % 2 else self.extend(0, 0, 0)

    def extend(self, depth: cython.int, place: cython.int, turn: cython.int) -> cython.int:
        """The vertices before `place` in the sequence are taken, as are the forced ones before `turn`.

        Two sets of vertices of one size with the same live edges are equal, or both have an isolated vertex.
        """
        width: cython.int = self.width
        live: cython.pointer(Word) = self.path.items + 2 * depth * width
        w: cython.int
        if 2 * depth == self.order:
            return self.replay(depth, self.count, self.count + 1)  # with no live edge, that copies nothing
        for w in range(turn, self.forced.size):
            if not self.taken.items[self.forced.items[w]]:
                return self.branch(depth, self.forced.items[w], place, w + 1)
        while self.taken.items[self.sequence.items[place]]:
            place += 1
        bucket: cython.int = self.bucket_of(live)
        number: cython.int = self.buckets.items[bucket]
        state: cython.pointer(Word)
        while number >= 0:
            state = self.states.items + number * (LIVE + width)
            difference: Word = state[DEPTH] ^ depth
            for w in range(width):
                difference |= state[LIVE + w] ^ live[w]
            if not difference:
                return self.replay(depth, state[START], state[STOP])
            number = cython.cast(cython.int, state[NEXT])
        start: cython.int = self.count
        v: cython.int = self.sequence.items[place]
        if not self.branch(depth, v, place, self.forced.size) or self.state_count == self.limit:
            return 0
        self.states.reserve((self.state_count + 1) * (LIVE + width))
        state = self.states.items + self.state_count * (LIVE + width)
        state[NEXT], state[DEPTH], state[START], state[STOP] = self.buckets.items[bucket], depth, start, self.count
        for w in range(width):
            state[LIVE + w] = live[w]
        self.buckets.items[bucket] = self.state_count
        self.state_count += 1
        self.spend(STATE_WORK)
        return 1

    def branch(self, depth: cython.int, v: cython.int, place: cython.int, turn: cython.int) -> cython.int:
        """Match v by each of its live edges."""
        width: cython.int = self.width
        live: cython.pointer(Word) = self.path.items + 2 * depth * width
        known: cython.int = self.forced.size
        a: cython.int
        w: cython.int
        for a in range(self.starts.items[v], self.starts.items[v + 1]):
            edge: cython.int = self.arcs.items[a]
            u: cython.int = self.heads.items[a]
            if self.taken.items[u]:
                continue
            for w in range(width):
                live[2 * width + w] = live[w] & ~(self.stars.items[u * width + w] | self.stars.items[v * width + w])
                live[3 * width + w] = live[width + w]
            live[3 * width + (edge >> 6)] |= bit(edge)
            self.taken.items[u] = self.taken.items[v] = True
            is_dead: cython.bint = self.strands(u, live + 2 * width) | self.strands(v, live + 2 * width)
            if not (is_dead or self.extend(depth + 1, place, turn)):
                return 0
            self.taken.items[u] = self.taken.items[v] = False
            self.forced.size = known
        return 1

    def strands(self, v: cython.int, live: cython.pointer(Word)) -> cython.bint:
        """Whether taking v has left a neighbour with no live edge. Those with just one become forced."""
        width: cython.int = self.width
        heads: cython.p_int = self.heads.items
        taken: cython.p_int = self.taken.items
        stars: cython.pointer(Word) = self.stars.items
        forced: cython.p_int = self.forced.items + self.forced.size
        is_dead: cython.bint = False
        a: cython.int
        w: cython.int
        for a in range(self.starts.items[v], self.starts.items[v + 1]):
            u: cython.int = heads[a]
            forced[0] = u
            star: Word = live[0] & stars[u * width]
            degree: cython.int = 2 * taken[u] + (star != 0) + (star & (star - 1) != 0)  # it counts up to two
            for w in range(1, width):
                star = live[w] & stars[u * width + w]
                degree += (star != 0) + (star & (star - 1) != 0)
            forced, is_dead = forced + (degree == 1), is_dead | (degree == 0)
        self.forced.size = forced - self.forced.items
        return is_dead

    def replay(self, depth: cython.int, start: cython.int, stop: cython.int) -> cython.int:
        """Append the chosen edges, with the live edges of each of these matchings."""
        if self.count + stop - start > self.limit:
            return 0
        width: cython.int = self.width
        self.matchings.reserve((self.count + stop - start) * width)
        old: cython.pointer(Word) = self.matching(start)
        new: cython.pointer(Word) = self.matching(self.count)
        w: cython.int
        i: cython.int
        for w in range(width):
            live: Word = self.path.items[2 * depth * width + w]
            chosen: Word = self.path.items[(2 * depth + 1) * width + w]
            for i in range(stop - start):
                new[i * width + w] = old[i * width + w] & live | chosen
        self.count += stop - start
        return 1

    def bucket_of(self, live: cython.pointer(Word)) -> cython.int:
        mixed: Word = 0
        w: cython.int
        for w in range(self.width):
            mixed = (mixed ^ live[w] ^ (mixed ^ live[w]) >> 32) * GOLDEN
        return (mixed >> 32) * self.buckets.size >> 32

    def holds_every_edge(self) -> cython.bint:
        held: cython.int = 0
        w: cython.int
        i: cython.int
        for w in range(self.width):
            union: Word = 0
            for i in range(self.count):
                union |= self.matching(i)[w]
            held += ones(union)
        return held == self.size

    def pulse(self) -> cython.int:
        self.next_pulse = self.work + PULSE
        with cython.gil:
            progress.pulse("searching the perfect matchings", 0, 0)
