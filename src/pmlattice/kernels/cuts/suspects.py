# cython: boundscheck=False, wraparound=False
"""The suspects for 2-vertex cuts, in O(m): a vertex of every such cut, and seldom any other of low degree.

Label the edges with a random sum of cycles over GF(2)^30, so that the labels of any edge cut add up to 0 (Pritchard
and Thurimella 2011). If {v, w} cuts off K, the edges from K to v add up to the same as those from K to w. At a vertex
of degree 5 or less that is the sum of one edge or two, since all of them add up to 0. Chance adds suspects, and
never loses one.
"""

import cython
from cython.cimports.pmlattice.kernels.buffers import IntList, filled
from cython.cimports.pmlattice.kernels.graphs.network import Network


def separation_suspects(network: Network) -> IntList:
    """1 for each suspect."""
    suspect: IntList = filled(network.vertex_count, False)
    label: IntList = _cycle_labels(network)
    sums: IntList = IntList()  # (sum, and the two vertices that it belongs to)
    v: cython.int
    a: cython.int
    b: cython.int
    for v in range(network.vertex_count):
        start: cython.int = network.vertex[v].start
        degree: cython.int = network.vertex[v].stop - start
        suspect.items[v] = degree > 5
        for a in range(start, start + degree):
            if v < network.arc[a].to:
                _note(sums, label.items[network.arc[a].half >> 1], v, network.arc[a].to)
            if 4 <= degree <= 5 and (degree == 5 or a == start):  # at degree 4 a pair equals the other pair
                for b in range(a + 1, start + degree):
                    _note(sums, label.items[network.arc[a].half >> 1] ^ label.items[network.arc[b].half >> 1], v, v)
    _mark_repeats(sums, suspect)
    return suspect


@cython.cfunc
def _note(sums: IntList, value: cython.int, u: cython.int, v: cython.int) -> cython.int:
    sums.push(value)
    sums.push(u)
    return sums.push(v)


@cython.cfunc
def _mark_repeats(sums: IntList, suspect: IntList) -> cython.int:
    """The sums are random, so they are their own hash."""
    table: IntList = filled(sums.size + 1, -1)
    i: cython.int
    for i in range(0, sums.size, 3):
        slot: cython.int = sums.items[i] % table.size
        while table.items[slot] >= 0 and sums.items[table.items[slot]] != sums.items[i]:
            slot = (slot + 1) % table.size
        earlier: cython.int = table.items[slot]
        if earlier >= 0:
            suspect.items[sums.items[i + 1]] = suspect.items[sums.items[i + 2]] = True
            suspect.items[sums.items[earlier + 1]] = suspect.items[sums.items[earlier + 2]] = True
        table.items[slot] = i
    return 0


@cython.cfunc
def _cycle_labels(network: Network) -> IntList:
    """Start at random; then, from the leaves of a spanning forest up, let each tree edge make its vertex's sum 0."""
    label: IntList = IntList()
    up: IntList = filled(network.vertex_count, -2)  # the edge to the parent, or −1 at a root
    order: IntList = IntList()
    root: cython.int = 0
    i: cython.int
    a: cython.int
    while label.size < network.edge_count:
        label.push(network.random_below(1 << 30))
    for i in range(network.vertex_count):
        if i == order.size:
            while up.items[root] != -2:
                root += 1
            up.items[root] = -1
            order.push(root)
        for a in range(network.vertex[order.items[i]].start, network.vertex[order.items[i]].stop):
            if up.items[network.arc[a].to] == -2:
                up.items[network.arc[a].to] = network.arc[a].half >> 1
                order.push(network.arc[a].to)
    while order.size:
        v: cython.int = order.pop()
        total: cython.int = 0
        for a in range(network.vertex[v].start, network.vertex[v].stop):
            total ^= label.items[network.arc[a].half >> 1]
        if up.items[v] >= 0:
            label.items[up.items[v]] ^= total
        network.spend(network.vertex[v].stop - network.vertex[v].start)
    return label
