# cython: boundscheck=False, wraparound=False
"""The order of the searches, and the reading of their result."""

import cython
import numpy as np
from cython.cimports.pmlattice.kernels.buffers import IntList, filled
from cython.cimports.pmlattice.kernels.weights.duals import Duals
from cython.cimports.pmlattice.kernels.weights.forest import UNLIMITED, Forest
from cython.cimports.pmlattice.kernels.weights.nest import EXPOSED, Nest

from pmlattice.kernels.weights.solution import Solution

STEPS_ALONE = cython.declare(cython.int, 32)  # a search this short stays in the cache
WORK_ALONE = cython.declare(cython.int, 256)  # on average; past it, the searches keep reading the same hubs
STEPS_TOGETHER = cython.declare(cython.int, 32)  # at first; among ties, long rounds wrap blossoms that all must read
GROWTH = cython.declare(cython.int, 4)  # of the budget, from round to round
YIELD = cython.declare(cython.int, 4)  # once a round matches less than one root in so many, the next has no budget


def solve(duals: Duals, release_gil: cython.bint) -> Solution | None:
    """None if a perfect matching is asked for and there is none."""
    forest: Forest = Forest(duals)
    roots: IntList = IntList()
    feasible: cython.bint
    if release_gil:
        with cython.nogil:
            feasible = _match(forest, roots)
    else:
        feasible = _match(forest, roots)
    return _unfolded(duals) if feasible else None


@cython.cfunc
@cython.nogil
def _match(forest: Forest, roots: IntList) -> cython.int:
    """First each exposed vertex searches alone, briefly. Then all search at once, in rounds with a growing budget: so
    a tree that is shut in by an odd cut gets out before another has flooded the graph."""
    v: cython.int
    forest.duals.start()
    allowance: cython.longlong = 2 * forest.nest.work
    for v in range(forest.nest.vertex_count):
        if _is_root(forest.nest, v) and forest.nest.work < allowance:
            allowance += WORK_ALONE
            if not forest.search(cython.address(v), 1, STEPS_ALONE):
                return False
    for v in range(forest.nest.vertex_count):
        if _is_root(forest.nest, v):
            roots.push(v)
    budget: cython.longlong = STEPS_TOGETHER
    while roots.size:
        forest.nest.done = forest.nest.vertex_count - roots.size
        if not forest.search(roots.items, roots.size, budget):
            return False
        planted: cython.int = roots.size
        _keep_exposed(forest.nest, roots)
        budget = min(budget * GROWTH, UNLIMITED) if roots.size * YIELD <= planted * (YIELD - 1) else UNLIMITED
    return True


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _is_root(nest: Nest, v: cython.int) -> cython.bint:
    return nest.node[v].head == v and nest.node[v].mate == EXPOSED


@cython.cfunc
@cython.nogil
def _keep_exposed(nest: Nest, roots: IntList) -> cython.int:
    """An exposed blossom is never opened, so it still holds the head that it had."""
    count: cython.int = roots.size
    i: cython.int
    roots.size = 0
    for i in range(count):
        head: cython.int = nest.node[roots.items[i]].head
        if nest.node[head].mate == EXPOSED:
            roots.push(head)


@cython.cfunc
def _unfolded(duals: Duals) -> object:
    """Open all blossoms from the outside in. Those with a positive dual are the odd sets."""
    nest: Nest = duals.nest
    home: IntList = filled(nest.vertex_count, -1)  # at a head: the smallest odd set so far around its node
    parents: IntList = IntList()
    stack: IntList = IntList()
    chosen = np.zeros(nest.edge_count, np.uint8)
    is_chosen: cython.uchar[::1] = chosen
    values = []
    v: cython.int
    i: cython.int
    for v in range(nest.vertex_count):
        if nest.node[v].head == v and nest.is_blossom(v):
            stack.push(v)
    while stack.size:
        head: cython.int = stack.pop()
        if value := duals.value(head):
            values.append(value)
            parents.push(home.items[head])
            home.items[head] = parents.size - 1
        nest.unwrap(head)
        duals.unwrapped(head)
        nest.match_cycle(nest.node[head].mate)
        for i in range(nest.cycle.size):
            v = nest.part[nest.cycle.items[i]].head
            home.items[v] = home.items[head]
            if nest.is_blossom(v):
                stack.push(v)
    for v in range(nest.vertex_count):
        if nest.node[v].mate >= 0:
            is_chosen[nest.node[v].mate >> 1] = True
    return Solution(np.flatnonzero(chosen).astype(np.int32), duals.potentials(), home.array(), parents.array(), values)
