cimport cython

from pmlattice.kernels.buffers cimport IntList
from pmlattice.kernels.debts.accounts cimport Account, Accounts
from pmlattice.kernels.debts.ledger cimport Ledger
from pmlattice.kernels.matching.matcher cimport Matcher

@cython.final
cdef class Toggler:
    cdef Matcher net
    cdef Accounts accounts
    cdef Ledger ledger
    cdef IntList flip             # the result: the edges gained, then the as many lost
    cdef IntList gained, lost     # in order; an edge may be in both
    cdef IntList holders, steps   # of the debt in hand, and what toggling each adds to it
    cdef bint only_odd            # whether those of even weight are left out
    cdef IntList kept, banned     # the holders that are to be matched, and the others
    cdef IntList exposed
    cdef IntList others           # the debts that a payment has changed
    cdef int edge                 # the holder that was toggled first

    cdef bint aim(self, Account* account, int debt) except -1 nogil
    cdef int pay(self, Account* account, int debt, long long budget) except -2 nogil
