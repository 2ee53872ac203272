cimport cython

# Huge pages spare most page faults and misses in the TLB. Where the system has them only on request, NumPy asks too.
cdef extern from *:
    """
    #ifdef __linux__
    #include <sys/mman.h>
    #endif
    static inline void ask_for_huge_pages(void *block, size_t size) {
    #ifdef MADV_HUGEPAGE
        size_t before = (size_t)block % 4096;  /* whole pages, so that realloc can still move them as one */
        if (size >= 2 << 20) madvise((char *)block - before, size + before, MADV_HUGEPAGE);
    #endif
    }
    """
    void ask_for_huge_pages(void* block, size_t size) noexcept nogil

# A hint that memory will soon be read. It lets the cache misses of a loop overlap though its branches are random.
cdef extern from *:
    """
    #ifdef __GNUC__
    /* Without the empty instruction, GCC drops a function that only prefetches. */
    #define prefetch(address) do { __builtin_prefetch(address); __asm__ __volatile__(""); } while (0)
    #else
    #define prefetch(address) ((void)0)
    #endif
    """
    void prefetch(const void* address) noexcept nogil

cdef void* resized(void* block, Py_ssize_t size) except NULL nogil

@cython.final
cdef class IntList:
    cdef int* items
    cdef int size, capacity

    cdef int reserve(self, Py_ssize_t capacity) except -1 nogil
    cdef int fill(self, Py_ssize_t size, int item) except -1 nogil
    cdef int extend(self, IntList other) except -1 nogil
    cdef int extend_from(self, const int* items, int count) except -1 nogil
    cdef object array(self)

    cdef inline int push(self, int item) except -1 nogil:
        if self.size == self.capacity:
            self.reserve(<Py_ssize_t>self.size + 1)
        self.items[self.size] = item
        self.size += 1
        return 0

    cdef inline int pop(self) noexcept nogil:
        self.size -= 1
        return self.items[self.size]

@cython.final
cdef class RowList:
    cdef IntList starts, items

    cdef int end_row(self) except -1 nogil
    cdef object rows(self)

cdef IntList filled(Py_ssize_t size, int item)
