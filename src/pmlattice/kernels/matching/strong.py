# cython: boundscheck=False, wraparound=False
"""Strong components of the digraph with an arc v → mate(w) for each edge vw.

It is the bipartite double cover with a perfect matching contracted. So an edge vw is used by some fractional
perfect matching exactly when v and mate(w) share a component. Taking mates maps each component to its mirror: one
that is its own mirror spans a non-bipartite component of those edges, and any other pair a bipartite one.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, filled, prefetch
from cython.cimports.pmlattice.kernels.graphs.network import Network

from pmlattice.graph import Ints

AHEAD = cython.declare(cython.int, 4)  # steps between the request for some memory and its use


def strong_components(network: Network, component: IntList, order: IntList) -> cython.int:
    """Tarjan's algorithm. Numbers the components sinks first, lists the vertices in that order, returns the count."""
    component.fill(network.vertex_count, -1)
    low: IntList = filled(network.vertex_count, -1)  # the least place in `open_` that a vertex is known to reach
    open_: IntList = IntList()
    trail: IntList = IntList()  # (place in `open_`, next arc) for each vertex on the search path
    count: cython.int = 0
    root: cython.int
    with cython.nogil:
        for root in range(network.vertex_count):
            if low.items[root] < 0:
                _enter(network, root, low, open_, trail)
            while trail.size:
                place: cython.int = trail.items[trail.size - 2]
                a: cython.int = trail.items[trail.size - 1]
                v: cython.int = open_.items[place]
                if a < network.vertex[v].stop:
                    w: cython.int = network.vertex[network.arc[a].to].mate
                    if low.items[w] < 0:
                        _enter(network, w, low, open_, trail)  # the arc is read again on return
                        continue
                    if component.items[w] < 0:
                        low.items[v] = min(low.items[v], low.items[w])
                    trail.items[trail.size - 1] += 1
                    continue
                trail.size -= 2
                if low.items[v] == place:
                    while open_.size > place:
                        order.push(open_.pop())
                        component.items[order.items[order.size - 1]] = count
                    count += 1
    return count


@cython.cfunc
@cython.nogil
def _enter(network: Network, v: cython.int, low: IntList, open_: IntList, trail: IntList) -> cython.int:
    low.items[v] = open_.size
    trail.push(open_.size)
    trail.push(network.vertex[v].start)
    open_.push(v)
    network.spend(network.vertex[v].stop - network.vertex[v].start)


def is_one_block(network: Network) -> cython.bint:
    """Whether one strong component and its mirror hold all vertices and arcs: the common case, at less cost.

    A vertex reaches 0 exactly when its mate is reached from the mate of 0. Breadth first, the cache misses overlap.
    """
    queue: IntList = filled(network.vertex_count + 1, 0)
    ahead: IntList = _mates_reached(network, 0, queue.items)
    behind: IntList = _mates_reached(network, network.mate(0), queue.items)
    v: cython.int
    for v in range(network.vertex_count):
        if ahead.items[v] != behind.items[network.mate(v)] or not (ahead.items[v] or behind.items[v]):
            return False
    return True


@cython.cfunc
def _mates_reached(network: Network, root: cython.int, queue: cython.p_int) -> IntList:
    """1 for the mate of each vertex that this one reaches. So an arc needs no look at its end."""
    seen: IntList = filled(network.vertex_count, False)
    head: cython.int = 0
    tail: cython.int = 1
    a: cython.int
    queue[0], seen.items[network.mate(root)] = network.mate(root), True
    with cython.nogil:
        while head < tail:
            if head + 3 * AHEAD < tail:
                prefetch(network.vertex + queue[head + 3 * AHEAD])
                prefetch(network.vertex + network.mate(queue[head + 2 * AHEAD]))
                prefetch(network.arc + network.vertex[network.mate(queue[head + AHEAD])].start)
            v: cython.int = network.mate(queue[head])
            head += 1
            network.spend(network.degree(v))
            for a in range(network.vertex[v].start, network.vertex[v].stop):
                w: cython.int = network.arc[a].to
                queue[tail] = w  # and kept if it is new, which saves a branch
                tail, seen.items[w] = tail + 1 - seen.items[w], True
    return seen


def fractional_support(network: Network) -> tuple[Ints, int]:
    """The edges that some fractional perfect matching uses, and the number of their bipartite components."""
    component: IntList = IntList()
    order: IntList = IntList()
    support: IntList = IntList()
    strong_components(network, component, order)
    i: cython.int
    for i in range(network.edge_count):
        mate: cython.int = network.vertex[network.ends.items[2 * i + 1]].mate
        if not network.is_deleted(i) and component.items[network.ends.items[2 * i]] == component.items[mate]:
            support.push(i)
    bipartite: cython.int = 0
    previous: cython.int = -1
    for i in range(order.size):
        own: cython.int = component.items[order.items[i]]
        bipartite += own != previous and own < component.items[network.vertex[order.items[i]].mate]
        previous = own
    return support.array(), bipartite


def strong_labels(network: Network) -> Ints:
    """Each vertex's component, sinks first."""
    component: IntList = IntList()
    strong_components(network, component, IntList())
    return component.array()
