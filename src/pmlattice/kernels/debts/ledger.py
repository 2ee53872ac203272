# cython: boundscheck=False, wraparound=False
"""Exact bookkeeping of what the members do not yet span.

A *debt* is an integer weighting of the edges under which all members so far weigh the same; its *holders* are the
edges of non-zero weight. The *residue* of a cycle is what flipping it adds to each debt. It is zero exactly when the
cycle is in the members' lattice. A cycle that adds ±1 to a debt *pays* it: it raises the rank and keeps the index 1,
and the debt is the checker's hint that it does.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, RowList, filled
from cython.cimports.pmlattice.kernels.debts.ledger import Debt, Entry

from pmlattice.witness import Hints

LARGEST = cython.declare(cython.longlong, 1 << 20)  # of weights and amounts, so that no sum or product overflows
WIDE = cython.declare(cython.int, 256)  # debts at one edge


class Ledger:
    """A sparse matrix of edges by debts. Once it has `overflowed` it is no longer true."""

    def __init__(self, edge_count: cython.int) -> None:
        self.first, self.touched = filled(edge_count, -1), IntList()
        self.digest, self.width, self.place = filled(edge_count, 0), filled(edge_count, 0), filled(edge_count, -1)
        self.entry_room, self.debt_room = IntList(), IntList()
        self.hints, self.hint_weights = RowList(), IntList()

    def paid(self) -> Hints:
        """Each debt as it stood when it was paid."""
        return Hints(self.hints.rows(), self.hint_weights.array())

    def open(self, edge: cython.int, key: cython.uint) -> cython.int:
        """A new debt, of an edge that no member has."""
        self.debt_room.fill((self.debt_count + 1) * cython.sizeof(Debt) // cython.sizeof(cython.int), 0)
        self.debt = cython.cast(cython.pointer[Debt], self.debt_room.items)
        self.debt[self.debt_count] = Debt(-1, 0, edge, key, False, 0)
        self.debt_count += 1
        self.digest.items[edge] = key
        _add_entry(self, edge, self.debt_count - 1, 1)

    def weigh(self, edges: cython.p_int, gained: cython.int, count: cython.int) -> cython.int:
        """Take in hand the residue of a flip that gains the first edges and loses the rest. Returns its size."""
        i: cython.int
        while self.touched.size:
            i = self.touched.pop()
            self.debt[i].amount, self.debt[i].listed = 0, False
        for i in range(count):
            at: cython.int = self.first.items[edges[i]]
            while at >= 0:
                debt: cython.pointer[Debt] = self.debt + self.entry[at].debt
                debt.amount += self.entry[at].weight if i < gained else -self.entry[at].weight
                if not debt.listed:
                    debt.listed = True
                    self.touched.push(self.entry[at].debt)
                at = self.entry[at].next_at_edge
                self.work += 1
        size: cython.int = 0
        self.residue_digest = 0
        for i in range(self.touched.size):
            debt = self.debt + self.touched.items[i]
            debt.listed = debt.amount != 0
            self.overflowed |= not -LARGEST < debt.amount < LARGEST
            self.touched.items[size] = self.touched.items[i]
            size += debt.listed
            self.residue_digest += debt.key * cython.cast(cython.uint, debt.amount)
        self.touched.size = size
        return size

    def charge(self, edge: cython.int, times: cython.longlong) -> cython.int:
        """Add a multiple of the residue to an edge's weights."""
        _charge_digest(self, edge, times)
        link: cython.p_int = self.first.items + edge
        while link[0] >= 0:
            entry: cython.pointer[Entry] = self.entry + link[0]
            if entry.weight:
                _add_weight(self, entry, times * self.debt[entry.debt].amount)
                self.debt[entry.debt].listed = False
            self.work += 1
            if entry.weight:
                link = cython.address(entry.next_at_edge)
            else:
                link[0] = entry.next_at_edge
        i: cython.int
        for i in range(self.touched.size):
            debt: cython.int = self.touched.items[i]
            if self.debt[debt].listed:
                _add_entry(self, edge, debt, _bounded(self, times * self.debt[debt].amount))
            self.debt[debt].listed = True
        self.work += self.touched.size

    def halve(self) -> cython.bint:
        """Halve the residue, if it is even."""
        i: cython.int
        for i in range(self.touched.size):
            if self.debt[self.touched.items[i]].amount & 1:
                return False
        self.residue_digest = 0
        for i in range(self.touched.size):
            debt: cython.pointer[Debt] = self.debt + self.touched.items[i]
            debt.amount //= 2
            self.residue_digest += debt.key * cython.cast(cython.uint, debt.amount)
        return True

    def payable(self) -> cython.int:
        """Of the debts with ±1 in the residue, the one with the fewest holders; −1 if there is none."""
        best: cython.int = -1
        i: cython.int
        for i in range(self.touched.size):
            debt: cython.pointer[Debt] = self.debt + self.touched.items[i]
            if -1 <= debt.amount <= 1 and (best < 0 or debt.holders < self.debt[best].holders):
                best = self.touched.items[i]
        return best

    def norm(self) -> cython.longlong:
        """The sum of the residue's absolute values."""
        total: cython.longlong = 0
        i: cython.int
        for i in range(self.touched.size):
            total += max(self.debt[self.touched.items[i]].amount, -self.debt[self.touched.items[i]].amount)
        return total

    def pay(self, debt: cython.int) -> cython.int:
        """Write the debt down as a hint, and take it out of the others until the residue is zero on them.

        The ear of a cycle round a ring holds nearly all debts. So it goes by edges or by debts, whichever is shorter.
        """
        surplus: cython.longlong = 0  # of the entries at its edges over those of the residue's debts
        first: cython.int = self.hints.items.size
        i: cython.int
        while self.hints.items.size - first < self.debt[debt].holders:
            self.hints.items.push(self.next_holder(debt))
            self.hint_weights.push(self.entry[self.debt[debt].cursor].weight)
            surplus += self.width.items[self.hints.items.items[self.hints.items.size - 1]]
        self.hints.end_row()
        for i in range(self.touched.size):
            surplus -= self.debt[self.touched.items[i]].holders + self.debt[debt].holders
        if surplus > 0:
            return _take_out(self, first, -self.debt[debt].amount)
        for i in range(first, self.hints.items.size):
            self.charge(self.hints.items.items[i], -self.hint_weights.items[i] * self.debt[debt].amount)

    def next_holder(self, debt: cython.int) -> cython.int:
        """The holders of an unpaid debt, round and round."""
        at: cython.pointer[Entry] = self.entry + self.debt[debt].cursor
        while not self.entry[at.next_in_debt].weight:
            at.next_in_debt = self.entry[at.next_in_debt].next_in_debt
        self.debt[debt].cursor = at.next_in_debt
        return self.entry[at.next_in_debt].edge

    def next_narrow_holder(self, debt: cython.int) -> cython.int:
        """If one is at hand. An edge that holds many debts is no nearer to one than to another."""
        edge: cython.int = self.next_holder(debt)
        skips: cython.int = min(self.debt[debt].holders, WIDE)
        while skips and self.width.items[edge] > WIDE:
            edge, skips = self.next_holder(debt), skips - 1
        return edge


@cython.cfunc
@cython.nogil
def _take_out(ledger: Ledger, first: cython.int, sign: cython.longlong) -> cython.int:
    """Debt by debt, for the hint that begins here. Entries of weight 0 stay at their edges, but never in front."""
    edges: cython.p_int = ledger.hints.items.items
    i: cython.int
    for i in range(ledger.touched.size):
        _add_hint(ledger, first, ledger.touched.items[i], sign * ledger.debt[ledger.touched.items[i]].amount)
    for i in range(first, ledger.hints.items.size):
        _charge_digest(ledger, edges[i], sign * ledger.hint_weights.items[i])
        link: cython.p_int = ledger.first.items + edges[i]
        while link[0] >= 0 and not ledger.entry[link[0]].weight:
            link[0] = ledger.entry[link[0]].next_at_edge


@cython.cfunc
@cython.nogil
def _add_hint(ledger: Ledger, first: cython.int, debt: cython.int, times: cython.longlong) -> cython.int:
    edges: cython.p_int = ledger.hints.items.items
    weights: cython.p_int = ledger.hint_weights.items
    place: cython.p_int = ledger.place.items
    ledger.work += ledger.debt[debt].holders + ledger.hints.items.size - first
    _holder: cython.int
    i: cython.int
    for i in range(first, ledger.hints.items.size):
        place[edges[i]] = i
    for _holder in range(ledger.debt[debt].holders):
        edge: cython.int = ledger.next_holder(debt)
        if place[edge] >= 0:
            _add_weight(ledger, ledger.entry + ledger.debt[debt].cursor, times * weights[place[edge]])
            place[edge] = -1
    for i in range(first, ledger.hints.items.size):
        if place[edges[i]] >= 0:
            _add_entry(ledger, edges[i], debt, _bounded(ledger, times * weights[i]))
            place[edges[i]] = -1


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _charge_digest(ledger: Ledger, edge: cython.int, times: cython.longlong) -> cython.int:
    digest: cython.p_uint = cython.cast(cython.p_uint, ledger.digest.items) + edge
    digest[0] += cython.cast(cython.uint, times) * ledger.residue_digest


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _add_weight(ledger: Ledger, entry: cython.pointer[Entry], amount: cython.longlong) -> cython.int:
    entry.weight = _bounded(ledger, entry.weight + amount)
    if not entry.weight:
        ledger.debt[entry.debt].holders -= 1
        ledger.width.items[entry.edge] = ledger.width.items[entry.edge] - 1


@cython.cfunc
@cython.nogil
def _add_entry(ledger: Ledger, edge: cython.int, debt: cython.int, weight: cython.int) -> cython.int:
    new: cython.int = ledger.entry_count
    ledger.entry_room.fill((new + 1) * cython.sizeof(Entry) // cython.sizeof(cython.int), 0)
    ledger.entry = cython.cast(cython.pointer[Entry], ledger.entry_room.items)
    ledger.entry[new] = Entry(edge, debt, weight, ledger.first.items[edge], new)
    before: cython.int = ledger.debt[debt].cursor
    if before >= 0:
        ledger.entry[new].next_in_debt, ledger.entry[before].next_in_debt = ledger.entry[before].next_in_debt, new
    ledger.first.items[edge] = ledger.debt[debt].cursor = new
    ledger.debt[debt].holders += 1
    ledger.width.items[edge] = ledger.width.items[edge] + 1
    ledger.entry_count += 1


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _bounded(ledger: Ledger, weight: cython.longlong) -> cython.int:
    if -LARGEST < weight < LARGEST:
        return weight
    ledger.overflowed = True
    return 1
