# cython: boundscheck=False, wraparound=False
"""Go through an ascent again, enter its members in the ledger, and pay a debt as soon as it begins to spread.

A new ear takes on the residue of its cycle. Once that is not what other cycles through the ear would give, later ears
pass it on, and the weights can grow exponentially: past what any cycle pays. But just then one of those other cycles
does pay, and it is short.
"""

import cython
from cython.cimports.pmlattice.kernels.debts.accounts import Account, Accounts
from cython.cimports.pmlattice.kernels.debts.probe import Probe
from cython.cimports.pmlattice.kernels.ears.recorder import Recorder
from cython.cimports.pmlattice.kernels.matching.matcher import Matcher
from cython.cimports.pmlattice.kernels.matching.search import UNLIMITED

# Work is counted in arcs scanned.
SPREADING = cython.declare(cython.int, 2)  # the norm of a residue from which on it is worth a search
BUDGET = cython.declare(cython.int, 512)  # for that search, times the norm
INCOME = cython.declare(cython.int, 8)  # what each member adds to the work that may be wasted,
ALARM = cython.declare(cython.int, 64)  # and each unit of a norm past that, since a full ledger loses the whole ascent,
CREDIT = cython.declare(cython.int, 4096)  # and each payment
RESERVE = cython.declare(cython.int, 200)  # for each edge: all alarms together cost less than another ascent
WIDER = cython.declare(cython.int, 2)  # a paying residue has the ear's weights, and at most as much again


@cython.final
@cython.cclass
class Auditor:
    net: Matcher
    recorder: Recorder
    accounts: Accounts
    probe: Probe
    spare: cython.longlong
    reserve: cython.longlong  # for alarms

    def __init__(self, recorder: Recorder, accounts: Accounts) -> None:
        self.net, self.recorder, self.accounts, self.probe = recorder.net, recorder, accounts, Probe(accounts)
        self.spare, self.reserve = CREDIT, RESERVE * (cython.cast(cython.longlong, self.net.edge_count) + CREDIT)

    def audit(self) -> None:
        """The matching and the subgraph end as the ascent left them."""
        self.net.stage = "paying debts"
        number: cython.int
        with cython.nogil:
            for number in range(self.accounts.count):
                if self.accounts.account[number].owed:
                    _audit_component(self, self.accounts.account + number)


@cython.cfunc
@cython.nogil
def _audit_component(auditor: Auditor, account: cython.pointer[Account]) -> cython.int:
    last: cython.int = account.current
    account.first_debt = auditor.accounts.ledger.debt_count
    _go_to_base(auditor, account.base)
    member: cython.int
    for member in range(account.base + 1, account.end):
        account.current = auditor.recorder.parents.items[member + 1] if member + 1 < account.end else last
        _add_member(auditor, member, account.current)
        auditor.spare += INCOME
        if auditor.recorder.shortfall.items[member] > 0:  # those before span all that their edges allow
            _mend(auditor, account, _enter(auditor, account, member))
    account.debt_count = auditor.accounts.ledger.debt_count - account.first_debt


@cython.cfunc
@cython.nogil
def _go_to_base(auditor: Auditor, base: cython.int) -> cython.int:
    """With an empty subgraph."""
    i: cython.int
    half: cython.int
    for i in range(auditor.recorder.rows.starts.items[base], auditor.recorder.rows.starts.items[base + 1]):
        edge: cython.int = auditor.recorder.rows.items.items[i]
        auditor.net.match(edge)
        for half in range(2 * edge, 2 * edge + 2):
            auditor.net.vertex[auditor.net.end(half)].middle = auditor.net.vertex[auditor.net.end(half)].start


@cython.cfunc
@cython.nogil
def _add_member(auditor: Auditor, member: cython.int, next_parent: cython.int) -> cython.int:
    """Go from its parent to that of the next, which is the member itself or an ancestor."""
    row: cython.p_int = auditor.recorder.rows.items.items + auditor.recorder.rows.starts.items[member]
    size: cython.int = auditor.recorder.rows.starts.items[member + 1] - auditor.recorder.rows.starts.items[member]
    i: cython.int
    for i in range(size):
        if not auditor.net.is_adopted(row[i]):
            auditor.net.adopt(row[i])
    auditor.net.spend(size)
    if next_parent == member:
        return _match_half(auditor, member, False)
    while (member := auditor.recorder.parents.items[member]) != next_parent:
        _match_half(auditor, member, True)


@cython.cfunc
@cython.nogil
def _match_half(auditor: Auditor, member: cython.int, lost: cython.bint) -> cython.int:
    start: cython.int = auditor.recorder.rows.starts.items[member]
    half: cython.int = (auditor.recorder.rows.starts.items[member + 1] - start) // 2
    i: cython.int
    for i in range(start + lost * half, start + lost * half + half):
        auditor.net.match(auditor.recorder.rows.items.items[i])


@cython.cfunc
@cython.nogil
@cython.exceptval(-2)
def _enter(auditor: Auditor, account: cython.pointer[Account], member: cython.int) -> cython.int:
    """One ear of a member cancels its residue, and is returned. Each other ear is a debt.

    The first odd ear does not count: the sums at the vertices fix it.
    """
    balance: cython.int = -1
    i: cython.int
    for i in range(auditor.recorder.feet.starts.items[member], auditor.recorder.feet.starts.items[member + 1]):
        if auditor.recorder.feet.items.items[i] != account.odd_foot:
            if balance >= 0:
                auditor.accounts.ledger.open(balance, 2 * auditor.net.random_below(1 << 30) + 1)
            balance = auditor.recorder.feet.items.items[i]
    if account.fill > 0:
        start: cython.int = auditor.recorder.rows.starts.items[member]
        size: cython.int = auditor.recorder.rows.starts.items[member + 1] - start
        auditor.accounts.ledger.weigh(auditor.recorder.rows.items.items + start, size // 2, size)
        auditor.accounts.ledger.charge(balance, -1)
        auditor.net.spend(auditor.accounts.ledger.touched.size)
        auditor.accounts.bill(account)
    return balance


@cython.cfunc
@cython.nogil
def _mend(auditor: Auditor, account: cython.pointer[Account], ear: cython.int) -> cython.int:
    """The residue that the ear took on is still in hand."""
    norm: cython.longlong = auditor.accounts.ledger.norm()
    alarm: cython.longlong = min(ALARM * max(norm - SPREADING, 0), auditor.reserve)
    auditor.spare, auditor.reserve = auditor.spare + alarm, auditor.reserve - alarm
    if norm < SPREADING or auditor.spare <= 0 or account.pivot == 2 or not auditor.accounts.is_open(account):
        return 0
    auditor.accounts.widest = min(WIDER * norm, UNLIMITED)
    debt: cython.int = 0
    while debt >= 0 and auditor.accounts.ledger.first.items[ear] >= 0:
        began: cython.longlong = auditor.net.work
        debt = auditor.probe.through(account, ear, min(BUDGET * norm, auditor.spare + CREDIT), True)
        auditor.spare += CREDIT if debt >= 0 else began - auditor.net.work
        if debt >= 0:
            auditor.accounts.rows.items.extend(auditor.probe.cycle)
            auditor.accounts.pay(account, debt, False)
