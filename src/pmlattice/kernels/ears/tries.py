# cython: boundscheck=False, wraparound=False
"""The cheap tries that an edge gets before it has to wait. One that succeeds puts a cycle with its ear in `path`."""

import cython
from cython.cimports.pmlattice.kernels.ears.finder import PATIENCE, EarFinder
from cython.cimports.pmlattice.kernels.matching.plain import MOST_STEPS, PlainSearch
from cython.cimports.pmlattice.kernels.matching.search import FOUND

# Work is counted in arcs scanned.
LEAST_STEPS = cython.declare(cython.int, 16)  # a first try gets these and a few times the usual cost of a success
TIMES_USUAL = cython.declare(cython.int, 4)
MEMORY = cython.declare(cython.int, 16)  # successes, over which that cost is averaged
FIRST_BUDGET = cython.declare(cython.int, 128)  # where the plain search will not do: a cycle around a few faces
SECOND_BUDGET = cython.declare(cython.int, 256)  # more would mostly go to ears that are stuck
SECOND_SHARE = cython.declare(cython.int, 16)  # second tries may lose one part in so many of all work,
SECOND_CREDIT = cython.declare(cython.int, 500)  # and each success saves about a try at the first level of waiting
PRESS_BUDGET = cython.declare(cython.int, 1024)  # a third try, which keeps holes out of the front of H
PRESS_SHARE = cython.declare(cython.int, 32)  # it may lose one part in so many of all work


class Tries:
    def __init__(self, finder: EarFinder) -> None:
        self.net, self.finder, self.plain = finder.net, finder, PlainSearch(finder.net)

    def first(self, edge: cython.int) -> cython.bint:
        if not self.finder.is_plain(edge):
            return self.finder.find_ear(edge, FIRST_BUDGET, PATIENCE) == FOUND
        began: cython.longlong = self.net.work
        found: cython.bint = self.plain.through(edge, LEAST_STEPS + TIMES_USUAL * self.recent // MEMORY)
        if found:
            self.recent += self.net.work - began - self.recent // MEMORY
        return found

    def may_repeat(self) -> cython.bint:
        """Not where the edges that fail all need something from afar."""
        return SECOND_SHARE * self.repeated <= self.net.work

    def second(self, edge: cython.int) -> cython.bint:
        began: cython.longlong = self.net.work
        found: cython.bint = self.finder.is_plain(edge) and self.plain.through(edge, MOST_STEPS)
        found = found or self.finder.find_ear(edge, SECOND_BUDGET, PATIENCE) == FOUND
        self.repeated = max(0, self.repeated + (-SECOND_CREDIT if found else self.net.work - began))
        return found or _press(self, edge)


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _press(tries: Tries, edge: cython.int) -> cython.bint:
    began: cython.longlong = tries.net.work
    if PRESS_SHARE * tries.pressed > began:
        return False
    found: cython.bint = tries.finder.find_ear(edge, PRESS_BUDGET, PRESS_BUDGET // PRESS_SHARE) == FOUND
    tries.pressed = max(0, tries.pressed + (-1 if found else 1) * (tries.net.work - began))
    return found
