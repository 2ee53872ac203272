# cython: boundscheck=False, wraparound=False
"""Change a debt by a chosen amount: toggle a few of its holders, hold the others fixed, and mend the matching.

A probe sees only some of the cycles through a holder, and misses one that must fetch something from afar. Here the
search is exact. Its long paths change other debts on the way, and short toggles then set those back.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList
from cython.cimports.pmlattice.kernels.debts.accounts import Account, Accounts
from cython.cimports.pmlattice.kernels.matching.search import BLOCKED, EXHAUSTED, STALLED, Queue

# Work is counted in arcs scanned.
FEW_HOLDERS = cython.declare(cython.int, 200)  # with more, a few toggles seldom leave a perfect matching
MOST_TOGGLES = cython.declare(cython.int, 3)
DRAWS = cython.declare(cython.int, 32)  # of holders to toggle, for one change. Most fail within a few arcs
FLOODS = cython.declare(cython.int, 8)  # for each edge: all draws together may cross the component a few times
TURNS = cython.declare(cython.int, 2 * MOST_TOGGLES)  # one for each exposed vertex,
TURN = cython.declare(cython.int, 128)  # in which it may show that it is shut in
GRACE = cython.declare(cython.int, 128)  # before a hop
SETTING_BACK = cython.declare(cython.int, 512)  # for each other debt,
LEAST_SETTING = cython.declare(cython.int, 100_000)  # and for all of them this much, and about one flood


class Toggler:
    def __init__(self, accounts: Accounts) -> None:
        self.net, self.accounts, self.ledger = accounts.net, accounts, accounts.ledger
        self.flip, self.gained, self.lost, self.holders, self.steps = (IntList() for _ in range(5))
        self.kept, self.banned, self.exposed, self.others = (IntList() for _ in range(4))

    def aim(self, account: cython.pointer[Account], debt: cython.int) -> cython.bint:
        """List the holders to toggle. False if there are too many.

        A debt from something close to a Petersen brick has a few odd weights, and spreads by even ones. Nearly all
        cycles then change it by an even amount. So only its odd holders are listed, and the others are left free.
        """
        if account.pivot == 1 and _list_holders(self, debt, True):
            self.only_odd = self.holders.size < self.ledger.debt[debt].holders
            return True
        return _list_holders(self, debt, False)

    def pay(self, account: cython.pointer[Account], debt: cython.int, budget: cython.longlong) -> cython.int:
        """After `aim`: the debt that `flip` pays, or −1. The matching is left as it was."""
        paid: cython.int = -1
        self.gained.size = self.flip.size = 0
        budget = min(budget, FLOODS * cython.cast(cython.longlong, account.size))
        if _shift(self, account.pivot, True, budget):
            self.edge = self.holders.items[0]
            _set_others_back(self, debt, self.net.work + LEAST_SETTING + min(budget, account.size))
            _write_flip(self)
            paid = self.accounts.payable(account, self.flip)
        _undo(self, 0)
        return paid


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _list_holders(toggler: Toggler, debt: cython.int, only_odd: cython.bint) -> cython.bint:
    """With the step that toggling each would make. False if there are too many."""
    left: cython.int = toggler.ledger.debt[debt].holders
    if left > FEW_HOLDERS and not only_odd:
        return False
    toggler.holders.size, toggler.steps.size, toggler.only_odd = 0, 0, only_odd
    while left and toggler.holders.size <= FEW_HOLDERS:
        edge: cython.int = toggler.ledger.next_holder(debt)
        weight: cython.int = toggler.ledger.entry[toggler.ledger.debt[debt].cursor].weight
        left -= 1
        toggler.net.work += 1
        if weight & 1 or not only_odd:
            toggler.holders.push(edge)
            toggler.steps.push(-weight if toggler.net.is_matched(edge) else weight)
    return 0 < toggler.holders.size <= FEW_HOLDERS


@cython.cfunc
@cython.nogil
def _set_others_back(toggler: Toggler, debt: cython.int, limit: cython.longlong) -> cython.int:
    """Wherever that makes the residue smaller, since a payment mixes the debts that it changes. Each costs a look at
    the whole flip."""
    i: cython.int
    norm: cython.longlong = _weigh(toggler)
    own: cython.longlong = toggler.ledger.debt[debt].amount
    toggler.others.size = 0
    toggler.others.extend(toggler.ledger.touched)
    for i in range(toggler.others.size):
        if toggler.net.work > limit:
            break
        other: cython.int = toggler.others.items[i]
        size: cython.int = toggler.lost.size
        amount: cython.longlong = toggler.ledger.debt[other].amount
        is_listed: cython.bint = other != debt and amount != 0 and _list_holders(toggler, other, False)
        if is_listed and _shift(toggler, -amount, False, SETTING_BACK):
            if _weigh(toggler) >= norm or toggler.ledger.debt[debt].amount != own:
                _undo(toggler, size)
            norm = _weigh(toggler)


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _weigh(toggler: Toggler) -> cython.longlong:
    """Take the residue so far in hand, and return its norm. That counts as search, not as fill."""
    _write_flip(toggler)
    toggler.ledger.weigh(toggler.flip.items, toggler.gained.size, toggler.flip.size)
    toggler.net.spend(toggler.flip.size // 4)
    toggler.ledger.work = 0
    return toggler.ledger.norm()


@cython.cfunc
@cython.nogil
def _write_flip(toggler: Toggler) -> cython.int:
    toggler.flip.size = 0
    toggler.flip.extend(toggler.gained)
    toggler.flip.extend(toggler.lost)


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _shift(toggler: Toggler, amount: cython.longlong, either_sign: cython.bint, budget: cython.longlong) -> cython.bint:
    """Move to a perfect matching in which the listed holders weigh so much more, or if `only_odd` any odd amount."""
    limit: cython.longlong = toggler.net.work + budget
    _draw: cython.int
    for _draw in range(DRAWS):
        count: cython.int = _choose(toggler, amount, either_sign)
        if count and toggler.net.work < limit and _toggle(toggler, count, limit):
            return True
    return False


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _choose(toggler: Toggler, amount: cython.longlong, either_sign: cython.bint) -> cython.int:
    """Move random holders to the front until their steps add up to the amount. Returns how many, or 0."""
    holders: cython.p_int = toggler.holders.items
    steps: cython.p_int = toggler.steps.items
    least: cython.int = toggler.net.random_below(min(MOST_TOGGLES, toggler.holders.size))
    total: cython.longlong = 0
    i: cython.int
    for i in range(min(MOST_TOGGLES, toggler.holders.size)):
        j: cython.int = i + toggler.net.random_below(toggler.holders.size - i)
        holders[i], holders[j], steps[i], steps[j] = holders[j], holders[i], steps[j], steps[i]
        total += steps[i]
        if i >= least and (total == amount or (either_sign and total == -amount) or (toggler.only_odd and total & 1)):
            return i + 1
    return 0


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _toggle(toggler: Toggler, count: cython.int, limit: cython.longlong) -> cython.bint:
    """The first holders change, and no others."""
    size: cython.int = toggler.lost.size
    i: cython.int
    toggler.kept.size = toggler.exposed.size = 0
    for i in range(toggler.holders.size):
        edge: cython.int = toggler.holders.items[i]
        if toggler.net.is_matched(edge) != (i < count):
            toggler.kept.push(edge)
        else:
            toggler.banned.push(edge)
    toggler.net.spend(toggler.holders.size)
    for i in range(toggler.banned.size):
        _release(toggler, toggler.banned.items[i])
        toggler.net.delete(toggler.banned.items[i])
    for i in range(toggler.kept.size):
        _take(toggler, toggler.kept.items[i])
    found: cython.bint = _are_kept(toggler) and _mend(toggler, limit)
    while toggler.banned.size:
        toggler.net.restore(toggler.banned.pop())
    if not found:
        _undo(toggler, size)
    return found


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def _are_kept(toggler: Toggler) -> cython.bint:
    """They are not, if two of them share a vertex."""
    i: cython.int
    for i in range(toggler.kept.size):
        if not _is_matched(toggler, toggler.kept.items[i]):
            return False
    return True


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _mend(toggler: Toggler, limit: cython.longlong) -> cython.bint:
    """Each exposed vertex in turn races against the others, so that a "no" costs only the small side.

    A tree that has shut the other in hops, as in `PairSearch`.
    """
    began: cython.longlong = toggler.net.work
    turn: cython.int = 0
    i: cython.int
    while _list_exposed(toggler) and toggler.net.work < limit:
        turn += 1
        _plant(toggler, turn)
        budget: cython.longlong = limit - toggler.net.work
        if toggler.exposed.size > 2 and turn <= TURNS:
            budget = min(budget, TURN)
        outcome: cython.int = toggler.net.race(budget, False, GRACE + toggler.net.work - began)
        if outcome == EXHAUSTED:
            return False
        if outcome == STALLED:
            queue: cython.pointer[Queue] = toggler.net.queue + toggler.net.is_growing(1)
            toggler.net.trace(queue.items[queue.tail - 1])
        for i in range(toggler.net.path.size):
            _take(toggler, toggler.net.path.items[i])
    return not toggler.exposed.size


@cython.cfunc
@cython.nogil
def _plant(toggler: Toggler, turn: cython.int) -> cython.int:
    i: cython.int
    toggler.net.begin()
    for i in range(2 * toggler.kept.size):
        toggler.net.set_kind(toggler.net.end(2 * toggler.kept.items[i >> 1] + (i & 1)), BLOCKED)
    for i in range(toggler.exposed.size):
        toggler.net.plant(toggler.exposed.items[(turn + i) % toggler.exposed.size], i == 0)


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _list_exposed(toggler: Toggler) -> cython.int:
    """Drop the vertices that have a mate again, and repeats. Returns how many are left."""
    stamp: cython.int = toggler.net.new_stamp()
    size: cython.int = 0
    i: cython.int
    for i in range(toggler.exposed.size):
        v: cython.int = toggler.exposed.items[i]
        toggler.exposed.items[size] = v
        size += toggler.net.mate(v) < 0 and toggler.net.vertex[v].mark != stamp
        toggler.net.vertex[v].mark = stamp
    toggler.exposed.size = size
    return size


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _is_matched(toggler: Toggler, edge: cython.int) -> cython.bint:
    return toggler.net.mate(toggler.net.end(2 * edge)) >= 0 and toggler.net.is_matched(edge)


@cython.cfunc
@cython.nogil
def _take(toggler: Toggler, edge: cython.int) -> cython.int:
    half: cython.int
    if not _is_matched(toggler, edge):
        for half in range(2 * edge, 2 * edge + 2):
            _release(toggler, toggler.net.vertex[toggler.net.end(half)].matched)
        toggler.net.match(edge)
        toggler.gained.push(edge)


@cython.cfunc
@cython.nogil
def _release(toggler: Toggler, edge: cython.int) -> cython.int:
    half: cython.int
    if _is_matched(toggler, edge):
        toggler.lost.push(edge)
        for half in range(2 * edge, 2 * edge + 2):
            toggler.net.vertex[toggler.net.end(half)].mate = -1
            toggler.exposed.push(toggler.net.end(half))


@cython.cfunc
@cython.nogil
def _undo(toggler: Toggler, size: cython.int) -> cython.int:
    """Back to the perfect matching that had lost so many edges."""
    while toggler.lost.size > size:
        toggler.net.match(toggler.lost.pop())
    toggler.gained.size = size
