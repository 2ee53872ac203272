cimport cython

from pmlattice.kernels.buffers cimport IntList

cdef enum:           # the rate at which a node's dual moves
    INNER = -1
    FREE = 0
    OUTER = 1

cdef enum:
    EXPOSED = -1     # a mate below this is `left_out(v)`
    UNLISTED = -2

cdef struct Node:    # one cache line; the fields from `rate` on mean something at a head only
    long long dual   # these two belong to `MachineDuals`
    long long due
    int start, stop  # the vertex's arcs
    int head         # the vertex that stands for the outermost blossom around this one
    int rate
    int mate         # the half of the matched edge that starts in this node
    int parent       # likewise, of the edge from an inner node toward its root
    int tree
    int part         # the outermost blossom, or the vertex itself
    int mark
    int next_member
    int next_border  # −1 at the end of a border, UNLISTED outside it
    int prior_border # the one before, or −1

cdef struct Arc:
    long long cost   # doubled; it belongs to `MachineDuals`
    int to
    int half         # 2 * edge + the side of the edge that the arc leaves

cdef struct Part:    # a vertex, or from `vertex_count` on a blossom
    int head
    int size, last   # its vertices run from `head` to `last` by `next_member`
    int border       # the first of those that may have an edge to the outside
    int highest      # the one with the greatest potential
    int child        # one of the parts of its odd cycle
    int sibling      # the next part of the cycle that it lies on,
    int link         # and the half-edge that leads there

@cython.final
cdef class Nest:
    cdef readonly int vertex_count, edge_count
    cdef readonly long long work
    cdef long long next_pulse
    cdef int done, part_count
    cdef const int[:, ::1] rows
    cdef const int* ends
    cdef list blocks
    cdef Node* node
    cdef Arc* arc
    cdef Part* part
    cdef IntList unused, cycle

    cdef int link(self, const long long* costs) except -1 nogil
    cdef int wrap(self, IntList links) except -1 nogil
    cdef int unwrap(self, int head) except -1 nogil
    cdef int match_cycle(self, int mate) noexcept nogil
    cdef int reopen_borders(self, int head) except -1 nogil
    cdef int pulse(self) except -1 nogil

    cdef inline int spend(self, int work) except -1 nogil:
        self.work += work
        return self.pulse() if self.work >= self.next_pulse else 0

    cdef inline int near(self, int half) noexcept nogil:  # the node where a half-edge starts
        return self.node[self.ends[half]].head

    cdef inline int far(self, int half) noexcept nogil:
        return self.node[self.ends[half ^ 1]].head

    cdef inline bint is_blossom(self, int head) noexcept nogil:
        return self.node[head].part != head

    cdef inline bint ends_path(self, int head, int tree) noexcept nogil:  # whether a tree that reaches it can augment
        return self.node[head].mate < 0 if self.node[head].rate == FREE else self.node[head].tree != tree

    cdef inline int highest(self, int head) noexcept nogil:
        return head if self.node[head].part == head else self.part[self.node[head].part].highest

cdef inline long long intercept(Node* node, int v) noexcept nogil:  # the potential of a vertex, less rate × time
    return node[v].dual + (node[node[v].head].dual if node[v].head != v else 0)

cdef inline void enlist(Node* node, Part* part, int v) noexcept nogil:  # put v first on the part's border
    node[v].next_border, node[v].prior_border = part.border, -1
    if part.border >= 0:
        node[part.border].prior_border = v
    part.border = v

cdef inline void delist(Node* node, Part* part, int v) noexcept nogil:
    cdef int prior = node[v].prior_border, following = node[v].next_border
    if prior >= 0:
        node[prior].next_border = following
    else:
        part.border = following
    if following >= 0:
        node[following].prior_border = prior
    node[v].next_border = UNLISTED

cdef inline int left_out(int v) noexcept nogil:  # the mate of a node whose vertex v may stay exposed; its own inverse
    return -2 - v
