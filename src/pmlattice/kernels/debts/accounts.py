# cython: boundscheck=False, wraparound=False
"""What each component of a finished ascent owes, and the members that have paid some of it."""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, RowList, filled
from cython.cimports.pmlattice.kernels.debts.accounts import Account
from cython.cimports.pmlattice.kernels.debts.ledger import Ledger
from cython.cimports.pmlattice.kernels.ears.recorder import Recorder
from cython.cimports.pmlattice.kernels.matching.matcher import Matcher

from pmlattice.graph import Ints
from pmlattice.witness import Flips


class Accounts:
    def __init__(self, recorder: Recorder, fill: cython.longlong) -> None:
        """A component may cause `fill` steps in the ledger for each of its edges."""
        self.net, self.component, self.ledger = recorder.net, recorder.component, Ledger(recorder.net.edge_count)
        self.count, self.member_count = recorder.component_count, recorder.parents.size
        self.parents, self.rows = IntList(), RowList()
        self.room = filled(self.count * (cython.sizeof(Account) // cython.sizeof(cython.int)), 0)
        self.account = cython.cast(cython.pointer[Account], self.room.items)
        base: cython.int = 0
        number: cython.int
        with cython.nogil:
            for number in range(self.count):
                base = _open_account(self, self.account + number, recorder, base, fill)

    def accept(self, norm: cython.int) -> None:
        """From now on a paying cycle's residue has at most this norm."""
        self.widest = norm

    def payments(self) -> Flips:
        """The new members, numbered on from those of the ascent."""
        return Flips(self.parents.array(), self.rows.rows())

    def owed(self) -> Ints:
        """For each component, how many members it lacks if it has no more bricks than are known."""
        owed: IntList = IntList()
        number: cython.int
        for number in range(self.count):
            owed.push(self.account[number].owed - self.account[number].excused)
        return owed.array()

    def excuse(self, bricks: cython.const[cython.int][::1], petersens: cython.const[cython.int][::1]) -> None:
        """Take in how many bricks, and Petersen bricks, tight cuts have shown in each component.

        Each brick but one lowers the rank by one. Each Petersen brick doubles the index, with one pivot 2.
        """
        number: cython.int
        for number in range(self.count):
            account: cython.pointer[Account] = self.account + number
            if self.is_open(account) and account.pivot == 1:
                account.excused, account.twos = max(bricks[number] - 1, 0), petersens[number]
                account.pivot = 2 if account.owed - account.excused == account.twos else 1

    def petersen_components(self) -> Ints:
        found: IntList = IntList()
        number: cython.int
        for number in range(self.count):
            if self.account[number].is_petersen:
                found.push(number)
        return found.array()

    def sites(self) -> Ints:
        """An edge at each unpaid debt, and at the first odd ear of its component: one for each brick, at best."""
        sites: IntList = IntList()
        number: cython.int
        debt: cython.int
        for number in range(self.count):
            account: cython.pointer[Account] = self.account + number
            short: cython.bint = account.owed > account.excused
            for debt in range(account.first_debt, account.first_debt + account.debt_count if short else 0):
                if self.ledger.debt[debt].holders or account.fill <= 0:
                    sites.push(self.ledger.debt[debt].origin)
            if short and account.odd_foot >= 0:
                sites.push(account.odd_foot)
        return sites.array()

    def payable_debts(self, least: cython.int) -> int:
        """How many may be paid now, in the components with at least so many edges."""
        total: cython.int = 0
        number: cython.int
        for number in range(self.count):
            account: cython.pointer[Account] = self.account + number
            if self.is_open(account) and account.size >= least:
                total += account.owed - account.excused - (account.twos if account.pivot == 1 else 0)
        return total

    def is_open(self, account: cython.pointer[Account]) -> cython.bint:
        """Whether it owes something, and its debts are known."""
        return account.owed > account.excused and account.fill > 0

    def payable(self, account: cython.pointer[Account], cycle: IntList) -> cython.int:
        """Weigh a cycle, its gained edges first. Returns a debt that it pays, or −1."""
        self.ledger.weigh(cycle.items, cycle.size // 2, cycle.size)
        self.net.work += self.ledger.touched.size
        self.bill(account)
        if not self.is_open(account) or (account.pivot == 2 and not self.ledger.halve()):
            return -1
        return self.ledger.payable() if self.ledger.norm() <= self.widest else -1

    def pay(self, account: cython.pointer[Account], debt: cython.int, stay: cython.bint) -> cython.int:
        """The row being written to `rows` leads from the current member to one that pays this debt."""
        self.ledger.pay(debt)
        self.bill(account)
        self.rows.end_row()
        self.parents.push(account.current)
        account.owed -= 1
        if account.owed - account.excused == account.twos:
            account.pivot = 2
        if stay:
            account.current = self.member_count + self.parents.size - 1

    def bill(self, account: cython.pointer[Account]) -> cython.int:
        """Charge it with the latest work in the ledger."""
        account.fill = 0 if self.ledger.overflowed else account.fill - self.ledger.work
        self.ledger.work, self.ledger.overflowed = 0, False


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _open_account(
    accounts: Accounts, account: cython.pointer[Account], recorder: Recorder, base: cython.int, fill: cython.longlong
) -> cython.int:
    """For the component with this base. Returns the next base."""
    end: cython.int = base + 1
    while end < recorder.parents.size and recorder.parents.items[end] >= 0:
        end += 1
    pairs: cython.int = recorder.rows.starts.items[base + 1] - recorder.rows.starts.items[base]
    edges: cython.p_int = recorder.rows.items.items + recorder.rows.starts.items[base]
    number: cython.int = account - accounts.account
    account.owed, account.root = recorder.shortfall.items[end - 1], accounts.net.end(2 * edges[0])
    account.current, account.odd_foot = recorder.last_members.items[number], recorder.odd_feet.items[number]
    account.size = 2 * pairs - 1 + recorder.feet.starts.items[end] - recorder.feet.starts.items[base]
    account.is_petersen = account.owed == 1 and pairs == 5 and _is_petersen(accounts.net, edges)
    account.pivot = 1 + account.is_petersen
    account.fill, account.base, account.end = fill * account.size, base, end
    return end


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _is_petersen(net: Matcher, matching: cython.p_int) -> cython.bint:
    """It is the one cubic graph on 10 vertices in which every vertex is within two steps of every other."""
    vertices = cython.declare(cython.int[10])
    near = cython.declare(cython.int[10])  # as bit sets
    i: cython.int
    j: cython.int
    a: cython.int
    for i in range(10):
        vertices[i], near[i] = net.end(2 * matching[i >> 1] + (i & 1)), 0
    for i in range(10):
        for a in range(net.vertex[vertices[i]].start, net.vertex[vertices[i]].stop):
            for j in range(10):
                near[i] |= (net.arc[a].to == vertices[j]) << j
    for i in range(10):
        degree: cython.int = 0
        reached: cython.int = near[i]
        for j in range(10):
            degree += near[i] >> j & 1
            reached |= near[j] if near[i] >> j & 1 else 0
        if degree != 3 or reached != (1 << 10) - 1:
            return False
    return True
