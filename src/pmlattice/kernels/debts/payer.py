# cython: boundscheck=False, wraparound=False
"""Pay debts by cycles near their holders, by toggles, and by the cycles that lead to a matching found elsewhere."""

import cython
import numpy as np
from cython.cimports.pmlattice.kernels.buffers import IntList, filled
from cython.cimports.pmlattice.kernels.debts.accounts import Account, Accounts
from cython.cimports.pmlattice.kernels.debts.probe import Probe
from cython.cimports.pmlattice.kernels.debts.toggler import Toggler
from cython.cimports.pmlattice.kernels.debts.tour import Tour
from cython.cimports.pmlattice.kernels.matching.matcher import Matcher
from numpy.typing import NDArray

from pmlattice.graph import Ints
from pmlattice.witness import Flips

# Work is counted in arcs scanned.
WAKE_BUDGET = cython.declare(cython.int, 128)  # for a debt next to a payment: a few faces of a mesh
LEAST_ALLOWANCE = cython.declare(cython.int, 2048)  # so that even a tiny component gets some tries
STEPS = cython.declare(cython.int, 3)  # in an excursion: more flips of residue zero seldom help
CREDIT = cython.declare(cython.int, 8)  # a pass goes on while one part in so many of its work pays
LONG_ROW = cython.declare(cython.int, 32)  # after a longer one, stay
WANDER = cython.declare(cython.int, 4)  # one aim in so many moves on to a neighbouring edge
HUB_DEGREE = cython.declare(cython.int, 16)  # past it a vertex is near everything, and wakes nothing
WATCHED = cython.declare(cython.int, 6)  # holders of a debt that a tour looks at,
STOPS = cython.declare(cython.int, 48)  # and the most stops that it makes for the debt
TOUR_CREDIT = cython.declare(cython.int, 4096)  # what a payment earns a tour: about ten more stops
DEAR = cython.declare(cython.int, 1024)  # a payment that costs more is followed by a harvest,
HARVEST_NORM = cython.declare(cython.int, 4)  # whose many cycles must not mix the debts
FAR = cython.declare(cython.int, 4096)  # from this budget on, toggles do better than probes
NEVER = cython.declare(cython.int, 3)  # no pivot is so large


@cython.final
@cython.cclass
class Payer:
    net: Matcher
    accounts: Accounts
    probe: Probe
    toggler: Toggler
    debts: IntList
    least_pivot: IntList  # by edge: from which pivot on its debt is aimed at
    woken: IntList
    is_woken: IntList
    lost: IntList  # the edges that the excursion has lost, in order
    moved: IntList  # those that it has toggled,
    odd: IntList  # and whether an odd number of times

    def __init__(self, accounts: Accounts) -> None:
        self.net, self.accounts, self.probe, self.toggler = accounts.net, accounts, Probe(accounts), Toggler(accounts)
        self.debts, self.woken, self.lost, self.moved = IntList(), IntList(), IntList(), IntList()
        self.is_woken, self.odd = filled(accounts.ledger.debt_count, False), filled(self.net.edge_count, False)
        self.least_pivot = filled(self.net.edge_count, 1)

    def aim(self, lone: Ints, even: Ints) -> None:
        """From now on leave the debts that began as `lone` edges, and those of `even` ones until the pivot is 2."""
        self.least_pivot.size = 0
        self.least_pivot.fill(self.net.edge_count, 1)
        edge: cython.int
        for edge in lone.tolist():
            self.least_pivot.items[edge] = NEVER
        for edge in even.tolist():
            self.least_pivot.items[edge] = 2

    def search(self, budget: cython.longlong, waste: cython.longlong) -> None:
        """Visit the debts in random order, with this budget for each search. A component may `waste` so much for
        each of its edges."""
        number: cython.int
        with cython.nogil:
            for number in range(self.accounts.count):
                account: cython.pointer[Account] = self.accounts.account + number
                if self.accounts.is_open(account):
                    _visit(self, account, budget, waste * account.size + LEAST_ALLOWANCE)

    def tour(self, flips: Flips, allowance: cython.longlong) -> None:
        """Try short cycles from the members so far, which are these, for the debts aimed at.

        It makes no more stops once it has wasted the `allowance`.
        """
        tour: Tour = Tour(self.net, flips, self.accounts.ledger.debt_count)
        stops: IntList = filled(self.accounts.ledger.debt_count, 0)
        debt: cython.int
        _holder: cython.int
        with cython.nogil:
            for debt in range(stops.size):
                for _holder in range(min(self.accounts.ledger.debt[debt].holders, WATCHED) * _is_wanted(self, debt)):
                    tour.watch(self.accounts.ledger.next_narrow_holder(debt), debt)
            while (debt := tour.next_debt()) >= 0:
                stops.items[debt] += 1
                if stops.items[debt] <= STOPS and allowance > 0:
                    account: cython.pointer[Account] = _account_of(self, debt)
                    account.current = tour.member
                    began: cython.longlong = self.net.work
                    paid: cython.int = _set_out(self, debt, WAKE_BUDGET)
                    _end_excursion(self, account, paid, False)
                    allowance += TOUR_CREDIT if paid >= 0 else began - self.net.work
        for number, base in enumerate(np.flatnonzero(flips.parents < 0).tolist()):
            self.accounts.account[number].current = base

    def mixture(self, one_in: cython.int, spread: cython.int) -> NDArray[np.int64]:
        """The edges' weights in a sum, with random odd factors within twice the `spread`, of one debt in so many."""
        weights = np.zeros(self.net.edge_count, dtype=np.int64)
        total: cython.longlong[::1] = weights
        number: cython.int
        debt: cython.int
        _holder: cython.int
        for number in range(self.accounts.count):
            account: cython.pointer[Account] = self.accounts.account + number
            for debt in range(account.first_debt, account.first_debt + account.debt_count):
                if self.accounts.is_open(account) and _is_wanted(self, debt) and not self.net.random_below(one_in):
                    factor: cython.longlong = 2 * self.net.random_below(2 * spread) - 2 * spread + 1
                    for _holder in range(self.accounts.ledger.debt[debt].holders):
                        edge: cython.int = self.accounts.ledger.next_holder(debt)
                        at: cython.int = self.accounts.ledger.debt[debt].cursor
                        total[edge] += factor * self.accounts.ledger.entry[at].weight
        return weights

    def matching(self) -> Ints:
        return self.net.matching()

    def offer(self, matching: cython.const[cython.int][::1]) -> None:
        """Try each cycle by which a perfect matching differs from the current one."""
        target: IntList = filled(self.net.vertex_count, -1)
        i: cython.int
        with cython.nogil:
            for i in range(2 * matching.shape[0]):
                target.items[self.net.end(2 * matching[i >> 1] + (i & 1))] = matching[i >> 1]
            for i in range(self.net.vertex_count):
                if target.items[i] >= 0 and target.items[i] != self.net.vertex[i].matched:
                    _offer_cycle(self, i, target.items)
            _serve_woken(self)


@cython.cfunc
@cython.nogil
def _offer_cycle(payer: Payer, v: cython.int, target: cython.p_int) -> cython.int:
    account: cython.pointer[Account] = _account_at(payer, v)
    payer.net.path.size = payer.probe.cycle.size = 0
    while target[v] >= 0:
        payer.net.path.push(target[v])
        w: cython.int = payer.net.other(target[v], v)
        target[v] = target[w] = -1
        v = payer.net.mate(w)
    payer.net.write_cycle(payer.probe.cycle)
    debt: cython.int = payer.accounts.payable(account, payer.probe.cycle)
    if debt >= 0:
        _flip(payer)
        _end_excursion(payer, account, debt, True)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _account_at(payer: Payer, v: cython.int) -> cython.pointer[Account]:
    return payer.accounts.account + payer.accounts.component.items[v]


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _account_of(payer: Payer, debt: cython.int) -> cython.pointer[Account]:
    return _account_at(payer, payer.net.end(2 * payer.accounts.ledger.debt[debt].origin))


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _is_wanted(payer: Payer, debt: cython.int) -> cython.bint:
    least: cython.int = payer.least_pivot.items[payer.accounts.ledger.debt[debt].origin]
    return payer.accounts.ledger.debt[debt].holders > 0 and least <= _account_of(payer, debt).pivot


@cython.cfunc
@cython.nogil
def _visit(
    payer: Payer, account: cython.pointer[Account], budget: cython.longlong, allowance: cython.longlong
) -> cython.int:
    debt: cython.int
    payer.debts.size = 0
    for debt in range(account.first_debt, account.first_debt + account.debt_count):
        if _is_wanted(payer, debt):
            payer.debts.push(debt)
    wasted: cython.longlong = 0
    while payer.debts.size and wasted < allowance and payer.accounts.is_open(account):
        i: cython.int = payer.net.random_below(payer.debts.size)
        debt = payer.debts.items[i]
        payer.debts.items[i] = payer.debts.pop()
        began: cython.longlong = payer.net.work
        paid: cython.bint = _excursion(payer, debt, budget, False)
        wasted = max(0, wasted + (-CREDIT if paid else 1) * (payer.net.work - began))
        _serve_woken(payer)


@cython.cfunc
@cython.nogil
def _serve_woken(payer: Payer) -> cython.int:
    """One long cycle can wake thousands, so their payments must not mix the debts either."""
    widest: cython.int = payer.accounts.widest
    payer.accounts.widest = min(widest, HARVEST_NORM)
    while payer.woken.size:
        debt: cython.int = payer.woken.pop()
        payer.is_woken.items[debt] = False
        _excursion(payer, debt, WAKE_BUDGET, True)
    payer.accounts.widest = widest


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _excursion(payer: Payer, debt: cython.int, budget: cython.longlong, woken: cython.bint) -> cython.bint:
    """True if it paid a debt."""
    began: cython.longlong = payer.net.work
    account: cython.pointer[Account] = _account_of(payer, debt)
    toggles: cython.bint = budget >= FAR and _is_wanted(payer, debt) and payer.toggler.aim(account, debt)
    paid: cython.int = _toggle(payer, debt, budget) if toggles else _set_out(payer, debt, budget)
    _end_excursion(payer, account, paid, woken or payer.moved.size > LONG_ROW)
    if paid >= 0 and payer.net.work - began > DEAR:
        _harvest(payer, account, payer.net.work - began)
    return paid >= 0


@cython.cfunc
@cython.nogil
def _harvest(payer: Payer, account: cython.pointer[Account], budget: cython.longlong) -> cython.int:
    """A dear payment has fetched something from afar. The cycles through the same edge now hand it to other debts."""
    widest: cython.int = payer.accounts.widest
    payer.accounts.widest = min(widest, HARVEST_NORM)
    debt: cython.int = payer.probe.through(account, payer.probe.edge, budget, False)
    while debt >= 0:
        payer.accounts.rows.items.extend(payer.probe.cycle)
        payer.accounts.pay(account, debt, False)
        debt = payer.probe.go_on(account, budget, False) if payer.accounts.is_open(account) else -1
    payer.accounts.widest = widest


@cython.cfunc
@cython.nogil
@cython.exceptval(-2)
def _set_out(payer: Payer, debt: cython.int, budget: cython.longlong) -> cython.int:
    """Leave the current member by a few flips of residue zero, until one pays a debt. Returns that debt, or −1."""
    account: cython.pointer[Account] = _account_of(payer, debt)
    paid: cython.int = -1
    steps: cython.int = STEPS if _is_wanted(payer, debt) else 0
    while steps and paid < 0 and payer.accounts.is_open(account):
        paid = payer.probe.through(account, _aim(payer, debt), budget, False)
        _flip(payer)
        steps -= 1
    return paid


@cython.cfunc
@cython.nogil
@cython.exceptval(-2)
def _toggle(payer: Payer, debt: cython.int, budget: cython.longlong) -> cython.int:
    """The same, by toggles."""
    paid: cython.int = payer.toggler.pay(_account_of(payer, debt), debt, budget)
    if paid >= 0:
        payer.probe.cycle.size, payer.probe.edge = 0, payer.toggler.edge
        payer.probe.cycle.extend(payer.toggler.flip)
        _flip(payer)
    return paid


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _aim(payer: Payer, debt: cython.int) -> cython.int:
    """A holder; or now and then an edge near one, since a holder may be locked until its surroundings change."""
    edge: cython.int = payer.accounts.ledger.next_narrow_holder(debt)
    if payer.net.random_below(2):
        edge = payer.accounts.ledger.next_narrow_holder(debt)
    while payer.net.random_below(WANDER) == 0:
        v: cython.int = payer.net.end(2 * edge + payer.net.random_below(2))
        edge = payer.net.arc[payer.net.vertex[v].start + payer.net.random_below(payer.net.degree(v))].half >> 1
    return edge


@cython.cfunc
@cython.nogil
def _flip(payer: Payer) -> cython.int:
    i: cython.int
    for i in range(payer.probe.cycle.size):
        edge: cython.int = payer.probe.cycle.items[i]
        payer.odd.items[edge] = not payer.odd.items[edge]
        payer.moved.push(edge)
        if 2 * i < payer.probe.cycle.size:
            payer.net.match(edge)
        else:
            payer.lost.push(edge)


@cython.cfunc
@cython.nogil
def _end_excursion(payer: Payer, account: cython.pointer[Account], paid: cython.int, stay: cython.bint) -> cython.int:
    """If it has paid, its end is a member. Debts along a long one tend to need the same detour: stay, and try them."""
    if paid >= 0:
        _write_moved(payer, True, stay)
        _write_moved(payer, False, stay)
        payer.accounts.pay(account, paid, stay)
    while payer.moved.size:
        payer.odd.items[payer.moved.pop()] = False
    while payer.lost.size and not (paid >= 0 and stay):
        payer.net.match(payer.lost.pop())
    payer.lost.size = 0


@cython.cfunc
@cython.nogil
def _write_moved(payer: Payer, gained: cython.bint, wakes: cython.bint) -> cython.int:
    i: cython.int
    for i in range(payer.moved.size - 1, -1, -1):
        edge: cython.int = payer.moved.items[i]
        if payer.odd.items[edge] and payer.net.is_matched(edge) == gained:
            payer.odd.items[edge] = False
            payer.accounts.rows.items.push(edge)
            if wakes:
                _wake_at(payer, payer.net.end(2 * edge))


@cython.cfunc
@cython.nogil
def _wake_at(payer: Payer, v: cython.int) -> cython.int:
    a: cython.int
    for a in range(payer.net.vertex[v].start, payer.net.vertex[v].stop if payer.net.degree(v) <= HUB_DEGREE else 0):
        at: cython.int = payer.accounts.ledger.first.items[payer.net.arc[a].half >> 1]
        if at >= 0 and not payer.is_woken.items[payer.accounts.ledger.entry[at].debt]:
            payer.is_woken.items[payer.accounts.ledger.entry[at].debt] = True
            payer.woken.push(payer.accounts.ledger.entry[at].debt)
