# cython: boundscheck=False, wraparound=False
"""What the search for single ears may cost, before it is cheaper to force edges in and pay their debts.

Round a ring the matchings fall into a few kinds that differ everywhere, and each ear may need the other kind than the
last. The ascent then *swings* between them by long cycles, and gains little with each. That ends the allowance at once.
"""

import cython

# Work is counted in arcs scanned.
WASTE = cython.declare(cython.int, 60)  # for each edge: enough to rise to a search of the whole graph,
LEAST_WASTE = cython.declare(cython.int, 100_000)  # and a millisecond or two: small graphs never give up
MOST_WASTE = cython.declare(cython.int, 100)  # for each edge. Past it the limit does not rise: debts are paid in bulk
ALWAYS_RISES = cython.declare(cython.int, 4_000_000)  # up to here
OVERDRAFT = cython.declare(cython.int, 4)  # short searches may go on for a quarter more
CREDIT = cython.declare(cython.int, 3)  # nothing is lost while a third of the work succeeds,
MOST_CREDIT = cython.declare(cython.int, 60_000)  # unless each ear costs as much as several debts
CASCADE_CREDIT = cython.declare(cython.int, 1000)  # for each ear of a cascade, which some dear search has set off
DEBT_COST = cython.declare(cython.longlong, 20_000)  # of one whose ear a long search did not find
LONG_CYCLE = cython.declare(cython.int, 256)  # gained edges. It swings once such cycles have gained
SWINGS = cython.declare(cython.int, 4)  # so many for each edge, or as many as the effort


class Allowance:
    def __init__(self, edge_count: cython.longlong, effort: cython.longlong) -> None:
        self.effort, self.room = effort, max(SWINGS, effort) * edge_count
        self.limit = effort * (WASTE * edge_count + LEAST_WASTE)
        self.highest = effort * MOST_WASTE * edge_count + ALWAYS_RISES

    def covers(self, is_far: cython.bint) -> cython.bint:
        """Whether another search may be made."""
        return not self.is_swinging() and self.wasted <= self.limit + (0 if is_far else self.limit // OVERDRAFT)

    def note_search(self, cost: cython.longlong, success: cython.bint) -> cython.int:
        self.wasted += cost - (min(CREDIT * cost, MOST_CREDIT) if success else 0)

    def note_cascade(self) -> cython.int:
        """It saves nothing up, or the cheap ears of a chain would pay for searches along all of it."""
        self.wasted = max(0, self.wasted - self.effort * CASCADE_CREDIT)

    def note_cycle(self, gained: cython.int) -> cython.int:
        self.room -= gained if gained > LONG_CYCLE else 0

    def concede(self, debts: cython.int) -> cython.int:
        self.conceded += DEBT_COST * debts

    def rises(self) -> cython.bint:
        """It doubles once giving up has cost more than the search did. One dear ear may still free all the rest."""
        if self.conceded <= self.limit or self.limit >= self.highest or self.is_swinging():
            return False
        self.limit, self.conceded = 2 * self.limit, 0
        return True
