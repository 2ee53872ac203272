from pmlattice.kernels.buffers cimport IntList

cdef struct Vertex:
    int label        # the search's epoch plus a kind; an older label means "not reached"
    int mate         # −1 if exposed
    int matched      # the edge to the mate
    int start        # arcs start..middle are the subgraph's, middle..stop the other live ones
    int middle
    int stop
    int tree         # the root that reached this vertex
    int base         # union-find parent, toward the base of its blossom
    int via          # an outer vertex goes on to its root by this unmatched edge,
    int near         # whose ends are these, nearer the vertex and nearer the root
    int far
    int mark         # scratch, valid for one stamp

cdef struct Arc:
    int to
    int half         # 2 * edge + the side of the edge that the arc leaves

cdef class Network:
    cdef readonly int vertex_count, edge_count
    cdef readonly bint has_loop
    cdef int capacity, stamp, done
    cdef readonly long long work
    cdef long long next_pulse
    cdef unsigned long long random_state
    cdef Vertex* vertex
    cdef Arc* arc
    cdef IntList ends, slot
    cdef str stage

    cdef int link(self) except -1 nogil
    cdef int adopt(self, int edge) noexcept nogil
    cdef int delete(self, int edge) noexcept nogil
    cdef int restore(self, int edge) noexcept nogil
    cdef int move(self, int half, int place) noexcept nogil
    cdef int new_stamp(self) noexcept nogil
    cdef int random_below(self, int bound) noexcept nogil
    cdef int pulse(self) except -1 nogil

    cdef inline int spend(self, int work) except -1 nogil:
        self.work += work
        return self.pulse() if self.work >= self.next_pulse else 0

    cdef inline int end(self, int half) noexcept nogil:
        return self.ends.items[half]

    cdef inline int mate(self, int v) noexcept nogil:
        return self.vertex[v].mate

    cdef inline int other(self, int edge, int v) noexcept nogil:
        return self.ends.items[2 * edge] ^ self.ends.items[2 * edge + 1] ^ v

    cdef inline int degree(self, int v) noexcept nogil:
        return self.vertex[v].stop - self.vertex[v].start

    cdef inline void match(self, int edge) noexcept nogil:  # the old mates of its ends must get new ones too
        cdef int u = self.ends.items[2 * edge], v = self.ends.items[2 * edge + 1]
        self.vertex[u].mate, self.vertex[v].mate = v, u
        self.vertex[u].matched = self.vertex[v].matched = edge

    cdef inline bint is_matched(self, int edge) noexcept nogil:  # in a perfect matching
        return self.vertex[self.ends.items[2 * edge]].matched == edge

    cdef inline bint holds(self, int v) noexcept nogil:  # whether the subgraph has the vertex
        return self.vertex[v].middle > self.vertex[v].start

    cdef inline bint is_adopted(self, int edge) noexcept nogil:
        return self.slot.items[2 * edge] < self.vertex[self.ends.items[2 * edge]].middle

    cdef inline bint is_deleted(self, int edge) noexcept nogil:
        return self.slot.items[2 * edge] >= self.vertex[self.ends.items[2 * edge]].stop
