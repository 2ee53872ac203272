# cython: boundscheck=False, wraparound=False, cdivision=True
"""The arcs of a hub that can be tight soon, so that a hub which is read again and again is not read in full.

No potential rises faster than the clock, so an arc with the slack s is not tight for the next s / 2. That holds
whatever happens to trees and blossoms meanwhile. It pays where all vertices want the same few neighbours, as with
costs a(u) × a(v): there each step of the search makes most of them look again.
"""

import cython
import numpy as np
from cython.cimports.libc.limits import LLONG_MAX
from cython.cimports.pmlattice.kernels.weights.nest import Arc, Nest, Node, intercept
from cython.cimports.pmlattice.kernels.weights.shortlists import Shortlist

MIN_READS = cython.declare(cython.int, 8)  # between two sortings, each of which costs about two
SAMPLES = cython.declare(cython.int, 4)  # the least of their slacks is the bar, so about a fifth of the arcs stay


class Shortlists:
    def __init__(self, nest: Nest) -> None:
        self.nest, self.search = nest, 1
        self.block = np.zeros((nest.vertex_count + 1) * cython.sizeof(Shortlist), np.uint8)
        block: cython.uchar[::1] = self.block
        self.of = cython.cast(cython.pointer[Shortlist], cython.address(block[0]))

    def stop(self, v: cython.int, now: cython.longlong) -> cython.int:
        """Where the reading of a hub's arcs may stop. If that is early, it must be read again at its horizon."""
        own: cython.pointer[Shortlist] = self.of + v
        if own.search != self.search:
            own.search, own.horizon, own.reads = self.search, 0, 0
        own.reads = min(own.reads + 1, MIN_READS)
        if now < own.horizon:
            return own.stop
        if own.reads == MIN_READS:
            self.renew(v, now)
        return self.nest.node[v].stop  # in full, so that horizons alone never keep the clock running

    def renew(self, v: cython.int, now: cython.longlong) -> cython.int:
        """Move the arcs of little slack to the front."""
        node: cython.pointer[Node] = self.nest.node
        arc: cython.pointer[Arc] = self.nest.arc
        own: cython.pointer[Shortlist] = self.of + v
        potential: cython.longlong = _potential(node, v, now)
        degree: cython.int = node[v].stop - node[v].start
        bar: cython.longlong = LLONG_MAX
        slack: cython.longlong
        a: cython.int
        i: cython.int
        own.reads = 0
        for i in range(SAMPLES):
            a = node[v].stop - 1 - i * (degree // SAMPLES)
            slack = arc[a].cost - potential - _potential(node, arc[a].to, now)
            if 2 <= slack < bar:
                bar = slack
        if bar == LLONG_MAX:
            return 0
        own.horizon, own.stop = now + (bar >> 1), node[v].start
        for a in range(node[v].start, node[v].stop):
            if arc[a].cost - potential - _potential(node, arc[a].to, now) < bar:
                arc[a], arc[own.stop] = arc[own.stop], arc[a]
                own.stop += 1
        self.nest.spend(degree)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _potential(node: cython.pointer[Node], v: cython.int, now: cython.longlong) -> cython.longlong:
    """Inside a blossom it understates the slack, which is safe."""
    return intercept(node, v) + node[node[v].head].rate * now
