cimport cython

cdef extern from *:
    """
    #ifdef _MSC_VER
    #include <intrin.h>
    static int bit_length(unsigned long long x) { unsigned long i; return _BitScanReverse64(&i, x) ? i + 1 : 0; }
    #else
    #define bit_length(x) ((x) ? 64 - __builtin_clzll(x) : 0)
    #endif
    """
    int bit_length(unsigned long long x) noexcept nogil

cdef struct Entry:
    long long time
    int vertex
    int what         # a half-edge that starts at the vertex, or a negative kind of event

cdef struct Bucket:
    Entry* items
    Py_ssize_t size, capacity

@cython.final
cdef class Agenda:
    cdef long long now
    cdef unsigned long long filled  # bit i: bucket i may hold entries
    cdef Py_ssize_t served          # entries of bucket 0 that are gone
    cdef Bucket bucket[64]

    cdef int widen(self, Bucket* bucket) except -1 nogil
    cdef int advance(self) except -1 nogil
    cdef Entry* discard(self) noexcept nogil

    cdef inline int push(self, long long time, int vertex, int what) except -1 nogil:
        cdef int i = bit_length(time ^ self.now)
        cdef Bucket* bucket = &self.bucket[i]
        if bucket.size == bucket.capacity:
            self.widen(bucket)
        bucket.items[bucket.size].time = time
        bucket.items[bucket.size].vertex = vertex
        bucket.items[bucket.size].what = what
        bucket.size += 1
        self.filled |= 1ULL << i
        return 0

    cdef inline int push_first(self, int vertex, int what) except -1 nogil:  # for now, ahead of the others if there is room
        if not self.served:
            return self.push(self.now, vertex, what)
        self.served -= 1
        self.bucket[0].items[self.served].time = self.now
        self.bucket[0].items[self.served].vertex = vertex
        self.bucket[0].items[self.served].what = what
        return 0

    cdef inline int pop(self, Entry* entry) except -1 nogil:  # false if there is none
        if self.served == self.bucket[0].size and not self.advance():
            return False
        entry[0] = self.bucket[0].items[self.served]
        self.served += 1
        return True
