# cython: boundscheck=False, wraparound=False
"""Make tight cuts in a `SimpleGraph`, keep their witnesses, and replay those of a certificate."""

import cython
from cython.cimports.libc.limits import INT_MAX
from cython.cimports.pmlattice.kernels.buffers import IntList, RowList
from cython.cimports.pmlattice.kernels.pieces.cleaver import BARRIER, SEPARATION
from cython.cimports.pmlattice.kernels.pieces.simple_graph import SimpleGraph

from pmlattice.graph import Ints
from pmlattice.witness import Rows, Separators


class Cleaver:
    def __init__(self, graph: SimpleGraph) -> None:
        self.graph, self.shore, self.separator, self.first = graph, IntList(), IntList(), IntList()
        self.kinds, self.rows, self.separators = IntList(), IntList(), RowList()

    def cuts(self) -> tuple[Ints, Ints, Rows]:
        """For each cut its kind and the number of its separator; and the separators."""
        return self.kinds.array(), self.rows.array(), self.separators.rows()

    def first_shore(self) -> Ints:
        """One side of the first cut, if there is any."""
        return self.first.array()

    def replay(self, witnesses: Separators, most: cython.int = INT_MAX) -> None:
        """Make the cuts of the first witnesses, by the rules of docs/certificates.md."""
        starts: cython.const[cython.int][::1] = witnesses.vertices.starts
        names: cython.const[cython.int][::1] = witnesses.vertices.items
        seed_starts: cython.const[cython.int][::1] = witnesses.seeds.starts
        seeds: cython.const[cython.int][::1] = witnesses.seeds.items
        row: cython.int
        i: cython.int
        with cython.nogil:
            for row in range(min(most, starts.shape[0] - 1)):
                self.separator.size = 0
                for i in range(starts[row], starts[row + 1]):
                    self.separator.push(self.graph.place_of.items[names[i]])
                self.note_separator()
                alone: cython.bint = seed_starts[row + 1] == seed_starts[row] + 1
                for i in range(seed_starts[row], seed_starts[row + 1]):
                    _cut_component(self, self.graph.place_of.items[seeds[i]], alone, i == seed_starts[row])

    def note_separator(self) -> cython.int:
        """It is the witness of the next cuts."""
        i: cython.int
        for i in range(self.separator.size):
            self.separators.items.push(self.graph.vertex[self.separator.items[i]].name)
        self.separators.end_row()

    def cut(self, kind: cython.int, is_rest: cython.bint) -> cython.int:
        """Along `shore`, as `SimpleGraph.contract` does."""
        i: cython.int
        for i in range(0 if self.kinds.size else self.shore.size):
            self.first.push(self.graph.vertex[self.shore.items[i]].name)
        self.kinds.push(kind)
        self.rows.push(self.separators.starts.size - 2)
        self.graph.contract(self.shore, is_rest)


@cython.cfunc
@cython.nogil
def _cut_component(cleaver: Cleaver, seed: cython.int, alone: cython.bint, first: cython.bint) -> cython.int:
    """A lone component that outweighs the separator may be all the graph but for some single vertices."""
    arcs: cython.longlong = 0
    i: cython.int
    for i in range(cleaver.separator.size if first else 0):
        cleaver.graph.vertex[cleaver.separator.items[i]].mark = -cleaver.separators.starts.size
        arcs += cleaver.graph.vertex[cleaver.separator.items[i]].degree
    if not alone or not _flood(cleaver, seed, arcs):
        if alone and _list_singles(cleaver):
            return cleaver.cut(BARRIER, True)
        _flood(cleaver, seed, INT_MAX)
    if cleaver.shore.size % 2:
        return cleaver.cut(BARRIER, False)
    cleaver.shore.push(cleaver.separator.items[0])
    cleaver.cut(SEPARATION, False)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _separates(cleaver: Cleaver, v: cython.int) -> cython.bint:
    """The mark of the separator is negative, so it outlasts the stamps of several cuts."""
    return cleaver.graph.vertex[v].mark == -cleaver.separators.starts.size


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _flood(cleaver: Cleaver, seed: cython.int, arcs: cython.longlong) -> cython.bint:
    """Put in `shore` the seed's component without the separator. False if it has more arcs than that."""
    cleaver.shore.size, cleaver.graph.vertex[seed].mark = 0, cleaver.graph.new_stamp()
    cleaver.shore.push(seed)
    done: cython.int = 0
    while done < cleaver.shore.size:
        v: cython.int = cleaver.shore.items[done]
        done, arcs = done + 1, arcs - cleaver.graph.vertex[v].degree
        if arcs < 0:
            return False
        cleaver.graph.spend(cleaver.graph.vertex[v].degree)
        half: cython.int = cleaver.graph.vertex[v].first
        while half >= 0:
            w: cython.int = cleaver.graph.half[half].to
            if cleaver.graph.vertex[w].mark != cleaver.graph.stamp and not _separates(cleaver, w):
                cleaver.graph.vertex[w].mark = cleaver.graph.stamp
                cleaver.shore.push(w)
            half = cleaver.graph.half[half].following
    return True


@cython.cfunc
@cython.nogil
@cython.exceptval(-1)
def _list_singles(cleaver: Cleaver) -> cython.bint:
    """Put in `shore` the separator and the mates that it isolates. True if that is all its mates but one."""
    cleaver.shore.size = 0
    cleaver.shore.extend(cleaver.separator)
    i: cython.int
    for i in range(cleaver.separator.size):
        mate: cython.int = cleaver.graph.mate(cleaver.separator.items[i])
        half: cython.int = cleaver.graph.vertex[mate].first
        while half >= 0 and _separates(cleaver, cleaver.graph.half[half].to):
            half = cleaver.graph.half[half].following
        if half < 0:
            cleaver.shore.push(mate)
    return cleaver.shore.size == 2 * cleaver.separator.size - 1
