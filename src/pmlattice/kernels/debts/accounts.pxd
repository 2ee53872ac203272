cimport cython

from pmlattice.kernels.buffers cimport IntList, RowList
from pmlattice.kernels.debts.ledger cimport Ledger
from pmlattice.kernels.ears.recorder cimport Recorder
from pmlattice.kernels.matching.matcher cimport Matcher

cdef struct Account:
    int owed              # members that the component lacks, if it has at most one brick
    int excused           # of those, the ones that further bricks account for
    int twos              # and the ones that Petersen bricks will pay with a pivot 2
    int current           # the member that its matching is now
    int base, end         # its members from the ascent
    int first_debt, debt_count
    int root, size        # a vertex, and the number of edges
    int odd_foot
    bint is_petersen
    int pivot             # what a cycle must add to a debt: 1, but 2 once only Petersen bricks owe
    long long fill        # the work in the ledger that it may yet cause

@cython.final
cdef class Accounts:
    cdef Matcher net
    cdef readonly Ledger ledger
    cdef IntList room, component
    cdef Account* account
    cdef int widest  # the largest norm that a paying residue may have
    cdef int count, member_count
    cdef IntList parents
    cdef RowList rows

    cdef bint is_open(self, Account* account) noexcept nogil
    cdef int payable(self, Account* account, IntList cycle) except -2 nogil
    cdef int bill(self, Account* account) noexcept nogil
    cdef int pay(self, Account* account, int debt, bint stay) except -1 nogil
